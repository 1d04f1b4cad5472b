import { type Locator, expect } from "@playwright/test";
import { WORDS, test } from "./playground";

const LINES = `${WORDS}skip "\\n";`;

async function drop(target: Locator, name: string, bytes: Buffer): Promise<void> {
  await target.evaluate(
    (element, { name, numbers }) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(numbers)], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, numbers: [...bytes] },
  );
}

for (const [shape, gap, place] of [
  ["many lines", "\n", "100001:6"],
  ["one line", " ", "1:1000006"],
] as const) {
  test(`all of a megabyte in ${shape} is counted, coloured and explained`, async ({ page, playground }) => {
    await playground.open(LINES, "");
    await playground.paste(`if abcdef${gap}`.repeat(100_000) + "last ? ?");
    await expect(page.locator("#token-count")).toHaveText("200,001 tokens, 2 errors");
    await expect(page.locator("#input .chip", { hasText: "last" })).toBeInViewport();
    await playground.input.press("ControlOrMeta+Home");
    await expect(page.locator("#input .chip").first()).toBeInViewport();
    await page.locator("#mistakes").getByRole("button", { name: place }).click();
    await expect(page.locator("#why .outcome")).toContainText('"?" → error');
    await expect(page.locator(".chosen-match")).toBeInViewport();
    await page.locator("#input .chip", { hasText: "last" }).click();
    await expect(page.locator("#why .outcome")).toHaveText('"last" → Name("last")');
  });
}

test("the last of two million errors can be reached", async ({ page, playground }) => {
  await playground.open(LINES, "");
  await playground.paste(`${"?".repeat(100)}\n`.repeat(20_000) + "!a");
  await expect(page.locator("#token-count")).toHaveText("1 token, 2,000,001 errors");
  await page.getByLabel("Only errors").check();
  await page.getByRole("listbox", { name: "Tokens" }).press("End");
  await expect(page.getByRole("option", { selected: true, name: "20001:1" })).toBeInViewport();
  await expect(page.locator("#input .cm-lintRange-error").last()).toContainText("!");
});

test("one match may yield half a million tokens", async ({ page, playground }) => {
  await page.goto("/#example=oz");
  await expect(page.locator("#spec-status")).toContainText("Oz:");
  await playground.input.press("ControlOrMeta+a");
  await playground.paste(`"${"a".repeat(500_000)}"`);
  await expect(page.locator("#token-count")).toHaveText("500,002 tokens");
  await expect(page.locator("#why .outcome")).toHaveText(/Int\("97"\), …$/);
});

test("a file that is too large is refused", async ({ page, playground }) => {
  await playground.open(WORDS, "old");
  await page
    .locator("#file")
    .setInputFiles({ name: "big", mimeType: "text/plain", buffer: Buffer.alloc(10_000_001, 97) });
  await expect(page.locator("#notice")).toContainText("big was not opened: it has more than 10 MB");
  await expect(playground.input).toHaveText("old");
});

test("a file replaces the input, with a word on its encoding, and Undo restores it", async ({ page, playground }) => {
  await playground.open(WORDS, "old");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open file").click()]);
  await chooser.setFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("caf\xE9", "latin1") });
  await expect(playground.input).toHaveText("café");
  await expect(page.locator("#notice")).toContainText(/warning at 1:4: .*Windows-1252/);
  await playground.input.press("ControlOrMeta+z");
  await expect(playground.input).toHaveText("old");
});

test("a dropped file does the same, and a binary one is refused", async ({ page, playground }) => {
  await playground.open(WORDS, "old");
  await drop(playground.input, "a.txt", Buffer.from("na\xEFve", "latin1"));
  await expect(playground.input).toHaveText("naïve");
  await drop(page.locator("#why"), "a.out", Buffer.from("\x7FELF\x02\x01\x01\0\0\0\0\0\0\x03\0\x01".repeat(40)));
  await expect(page.locator("#notice")).toHaveText("a.out was not opened: this is a binary file, not text.");
  await expect(playground.input).toHaveText("naïve");
  await drop(playground.spec, "a.lex", Buffer.from("lexer Raw; input bytes; token Byte(text) = any;"));
  await expect(page.locator("#spec-status")).toContainText("Raw:");
  await drop(playground.input, "a.bin", Buffer.from([0xe9, 13, 10]));
  await expect(playground.rows.locator(".text")).toHaveText(["\\xE9", "\\r", "\\n"]);
  await expect(playground.input).toContainText("\\xE9");
});
