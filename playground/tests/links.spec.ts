import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { WORDS, linkTo, test } from "./playground";

test("a copied link carries the spec and the input", async ({ page, context, playground }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open(WORDS, "if");
  await playground.append(playground.input, " é😀#&%");
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.locator("#notice")).toContainText("Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(playground.input).toHaveText("if é😀#&%");
  await expect(playground.spec).toContainText("lexer Words;");
});

test("going back from an example returns to the work before it", async ({ page, playground }) => {
  await playground.open(WORDS, "if");
  await playground.append(playground.input, " mine");
  await page.getByLabel("Example").selectOption("json");
  await expect(playground.spec).toContainText("lexer Json;");
  await page.goBack();
  await expect(playground.input).toHaveText("if mine");
});

test("markup in a link stays text in every pane", async ({ page, playground }) => {
  const markup = "<b id=made>&lt;</b>";
  await playground.open(`lexer T; token A(text) = "${markup}" error "${markup}"; test "${markup}" => error A;`, markup);
  for (const pane of ["#spec", "#input", "#tokens", "#why", "#findings", "#dfa-rule"]) {
    await expect(page.locator(pane)).toContainText(markup);
  }
  await expect(page.locator("#dfa .edge text").first()).toContainText("<");
  await expect(page.locator("#made")).toHaveCount(0);
});

for (const [fault, link] of Object.entries({
  "cut short": linkTo(WORDS, "if").slice(0, -9),
  "too large": linkTo(WORDS, "a".repeat(9 << 20)),
  "to no example": "/#example=cobol",
})) {
  test(`a link ${fault} gets a notice, and stays in the address bar`, async ({ page, baseURL, playground }) => {
    await page.goto(link);
    await expect(page.locator("#notice")).toContainText("could not be opened");
    await expect(playground.names.first()).toBeAttached();
    expect(page.url()).toBe(baseURL + link);
  });
}

test("the page works from a file, with no server", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.locator("#dfa svg")).toContainText("T_INT_LITERAL");
});
