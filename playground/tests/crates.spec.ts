import { copyFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { TOPICS } from "../src/reference";
import { CHECKOUT, TARGET, run } from "./commands";
import { WORDS, test } from "./playground";

const RULE = 'token A = "a";';

/** A spec, an input, and a part of what the program must print. */
const CRATES: Record<string, [string, string | Buffer, string]> = {
  words: [`${WORDS} token N(text) = [0-9]+ limit 1 warning "too long";`, "if 12", "long\n --> <stdin>:1:4"],
  bytes: [String.raw`lexer Bytes; input bytes; token High = "\xFF";`, Buffer.from([0xff]), "High at"],
  actions: [TOPICS.at(-1)?.spec ?? "", "one two", "Word(6)"],
  borrows: [
    `lexer Borrows; state Seen<'s>; rust { #[derive(Default)] struct Seen<'s>(&'s str); } ${RULE}`,
    "a",
    "A at",
  ],
  given: [`lexer Given; state Depth; rust { struct Depth(u8); } ${RULE}`, "a", "the first state"],
  // Its file must not take the name of its base.
  my_oz: ['lexer Oz extends "oz.lex";', "42", "Int("],
  layout2: ['lexer Layout2 extends "python313.lex";', "if a:\n b\n", "INDENT"],
  sql: ['lexer Sql; include "postgresql/keywords.lex";', "select", "Select at"],
};

test("the files that the page hands out build and run", async ({ page, playground }) => {
  test.setTimeout(600_000);
  // One workspace, always in one place, so that lexgen is compiled once.
  const root = `${TARGET}/tmp/playground`;
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  symlinkSync(CHECKOUT, `${root}/lexgen`);
  copyFileSync(`${CHECKOUT}/Cargo.lock`, `${root}/Cargo.lock`);
  const members = JSON.stringify(Object.keys(CRATES));
  const workspace = `[workspace]\nresolver = "3"\nmembers = ${members}\nexclude = ["lexgen"]\n[profile.dev]\ndebug = false`;
  writeFileSync(`${root}/Cargo.toml`, workspace);

  for (const [name, [spec]] of Object.entries(CRATES)) {
    await playground.open(spec, "");
    await page.getByRole("button", { name: "Use in Rust" }).click();
    await expect(page.getByRole("dialog")).toContainText("src/main.rs");
    for (const figure of await page.locator("#crate figure").all()) {
      const [download] = await Promise.all([page.waitForEvent("download"), figure.getByText("Download").click()]);
      await download.saveAs(`${root}/${name}/${await figure.locator("strong").innerText()}`);
    }
    // Chromium drops downloads that come too fast from one page.
    await page.goto("about:blank");
  }

  const built = run("cargo", ["build", "--manifest-path", `${root}/Cargo.toml`, "--target-dir", TARGET]);
  expect(built.status, built.stderr).toBe(0);
  for (const [name, [, input, wanted]] of Object.entries(CRATES)) {
    const { stdout, stderr } = run(`${TARGET}/debug/try-${name}`, [], input);
    expect(stdout + stderr).toContain(wanted);
  }
});

test("each spec of the reference compiles, and passes its test", async ({ page, playground }) => {
  await page.goto("/");
  for (const [index, { spec, title }] of TOPICS.entries()) {
    await page.getByRole("button", { name: "Reference" }).click();
    await expect(page.locator("#topics pre").nth(index)).toHaveText(spec);
    await page.getByRole("button", { name: "Try it" }).nth(index).click();
    await expect(page.locator("#spec-status")).toHaveText(new RegExp(`^${/lexer (\w+)/.exec(spec)?.[1] ?? ""}: `));
    await expect(page.locator("#findings-count")).toHaveText(title.startsWith("Rust") ? /^1 undecided/ : "1 passed");
    await expect(playground.rows.first()).toBeVisible();
  }
});
