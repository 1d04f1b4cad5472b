import { randomBytes } from "node:crypto";
import { type Page, expect } from "@playwright/test";
import { WORDS, test } from "./playground";

/** Words that do not compress. */
function noise(length: number): string {
  return Buffer.from(randomBytes(length).map((byte, at) => (at % 50 === 49 ? 32 : 97 + (byte % 26)))).toString();
}

function forbidStorage(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException("forbidden", "SecurityError");
    };
    for (const area of ["localStorage", "sessionStorage"]) Object.defineProperty(window, area, { get });
  });
}

test("Your own is the starter, and then the user's work, whatever they do to an example", async ({
  page,
  playground,
}) => {
  await page.goto("/");
  await page.getByLabel("Example").selectOption("Your own");
  await expect(page.locator("#findings-count")).toHaveText("2 passed");
  await expect(playground.spec).toContainText("lexer Mine;");
  await playground.append(playground.input, "precious");
  await page.getByLabel("Example").selectOption("json");
  await expect(playground.spec).toContainText("lexer Json;");
  await playground.append(playground.input, "changed");
  await page.getByLabel("Example").selectOption("Your own");
  await expect(playground.input).toContainText("precious");
  await page.getByLabel("Example").selectOption({ index: 1 });
  await expect(playground.input).toContainText("changed");
  await page.getByRole("button", { name: "Delete draft" }).click();
  await page.goto("/");
  await expect(playground.input).toContainText("precious");
});

test("the last key outlives a reload, Back, and leaving the page", async ({ page, playground }) => {
  await page.goto("/#example=json");
  await expect(playground.spec).toContainText("lexer Json;");
  await playground.open(WORDS, "if");
  await playground.append(playground.input, " a");
  await page.reload();
  await expect(playground.input).toHaveText("if a");
  await playground.append(playground.input, " b");
  await page.goBack();
  await expect(playground.spec).toContainText("lexer Json;");
  await page.goForward();
  await expect(playground.input).toHaveText("if a b");
  await playground.append(playground.input, " c");
  await page.goto("about:blank");
  await page.goto("/");
  await expect(playground.input).toHaveText("if a b c");
});

test("Undo does not reach past the opening of a link", async ({ playground }) => {
  await playground.open(WORDS, "if");
  await playground.append(playground.spec, "// typed");
  for (const editor of [playground.spec, playground.spec, playground.input]) await editor.press("ControlOrMeta+z");
  await expect(playground.spec).toHaveText(/^lexer Words;.*\+;$/);
  await expect(playground.input).toHaveText("if");
});

test("two tabs on one draft do not overwrite each other", async ({ page, context, playground }) => {
  await playground.open(WORDS, "if");
  await playground.append(playground.input, " one");
  await expect(page.getByRole("button", { name: "Delete draft" })).toBeVisible();
  const other = await context.newPage();
  await other.goto("/");
  await expect(other.getByRole("textbox", { name: "Input" })).toHaveText("if one");
  await other.getByRole("textbox", { name: "Input" }).fill("two");
  await other.reload();
  await playground.append(playground.input, " more");
  await page.reload();
  await expect(playground.input).toHaveText("if one more");
  await other.reload();
  await expect(other.getByRole("textbox", { name: "Input" })).toHaveText("two");
});

test("work that is too long for a link says so, and outlives a reload", async ({ page, playground }) => {
  await playground.open(WORDS, "");
  await playground.paste(noise(3_000_000));
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.locator("#notice")).toContainText("too long for a link");
  await page.reload();
  await expect(page.locator("#token-count")).toHaveText("60,000 tokens");
});

test("with the storage full, the page says so and keeps the work in the tab", async ({ page, playground }) => {
  await playground.open(WORDS, "");
  await page.evaluate(() => localStorage.setItem("other", "x".repeat(5_000_000)));
  await playground.paste(noise(2_000_000));
  await expect(page.locator("#storage")).toContainText("only until the tab is closed");
  await page.reload();
  await expect(page.locator("#token-count")).toHaveText("40,000 tokens");
  await expect(page.locator("#storage")).toContainText("only until the tab is closed");
});

test("with no storage, the page says so and keeps the work in the address", async ({ page, playground }) => {
  await forbidStorage(page);
  await playground.open(WORDS, "if");
  await playground.append(playground.input, " mine");
  await expect(page.locator("#storage")).toContainText("only the address holds this work");
  await page.reload();
  await expect(playground.input).toHaveText("if mine");
});

test("the browser asks before work is lost that nothing holds", async ({ context }) => {
  const page = await context.newPage();
  await forbidStorage(page);
  await page.goto("/");
  await page.getByRole("button", { name: "Open file" }).click();
  await page.locator("#file").setInputFiles({ name: "a", mimeType: "text/plain", buffer: Buffer.from(noise(2e6)) });
  await expect(page.locator("#storage")).toContainText("a reload could lose this work");
  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe("beforeunload");
  await dialog.accept();
});
