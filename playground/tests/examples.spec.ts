import { readdirSync, writeFileSync } from "node:fs";
import { type Locator, expect } from "@playwright/test";
import { CHECKOUT, lexgen, rowsByCommand } from "./commands";
import { test } from "./playground";

// So tall that every row is drawn.
test.use({ viewport: { width: 1000, height: 9000 } });

function cells(rows: Locator): Promise<string[][]> {
  const parts = [".position", ".name", ".text"];
  return rows.evaluateAll(
    (all, parts) => all.map((row) => parts.map((part) => row.querySelector(part)?.firstChild?.nodeValue ?? "")),
    parts,
  );
}

test("each example has the tokens and the test results of the command line", async ({ page, playground }) => {
  await page.goto("/");
  const names = readdirSync(`${CHECKOUT}/grammars/specs`).flatMap((file) => /^(.*)\.lex$/.exec(file)?.[1] ?? []);
  expect(names).toContain("oz");
  for (const name of names) {
    await page.getByLabel("Example").selectOption(name);
    await expect(page.locator("#spec-status")).toHaveText(new RegExp(`^${name}: \\d+ rules`, "i"));
    await expect.poll(() => cells(playground.rows), name).toEqual(rowsByCommand(name, `samples/${name}.txt`));
    const verdict = /\d+ tests? passed/.exec(lexgen(["test", name]).stdout)?.[0] ?? "a failure";
    await expect(page.locator("#findings-count")).toHaveText(verdict.replace(/ tests?/, ""));
    await expect(page.locator(".badge, .unrun")).toHaveCount(0);
    await expect(page.locator("#dfa svg")).toBeVisible();
  }
});

test("an example lexes any file as the command line does", async ({ page, playground }, info) => {
  const files = {
    oz: Buffer.from('X = "caf\xE9\\x41"\r\n&\\n 0x1F \'\\q\' "open', "latin1"),
    python313: Buffer.from('if a:\r\n\tf"{b!r:>{c}}{{"\r\n  d = (1,\r\n'),
    snupl: Buffer.from("\uFEFFx := '\\q' + \"a\\tb\" 99999999999", "utf16le"),
  };
  for (const [name, bytes] of Object.entries(files)) {
    const file = info.outputPath(name);
    writeFileSync(file, bytes);
    await page.goto(`/#example=${name}`);
    await expect(page.locator("#spec-status")).toHaveText(new RegExp(`^${name}:`, "i"));
    await page.locator("#file").setInputFiles(file);
    await expect.poll(() => cells(playground.rows), name).toEqual(rowsByCommand(name, file));
  }
});
