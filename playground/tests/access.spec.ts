import { expect } from "@playwright/test";
import { WORDS, test } from "./playground";

test("the keyboard leaves both editors, and reaches a token and its rule", async ({ page, playground }) => {
  await playground.open(WORDS, "abc if");
  await expect(playground.names).toHaveText(["Name", "If"]);
  await playground.spec.press("Tab");
  await expect(page.getByRole("button", { name: "Open file" })).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(playground.input).toBeFocused();
  for (const key of ["Tab", "Tab", "Tab", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.locator("#why .outcome")).toHaveText('"if" → If');
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator("#dfa-rule")).toHaveText("Name = [a-z]+");
  await playground.input.press("Home");
  await expect(page.locator("#why .outcome")).toHaveText('"abc" → Name("abc")');
});

test("on a narrow screen the panes stack, and nothing sticks out", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto("/");
  await expect(page.locator("#dfa svg")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  for (const pane of await page.locator("section").all()) expect((await pane.boundingBox())?.width).toBe(340);
});

test("on a narrow screen the explanation is in view with the token", async ({ page, playground }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await playground.open(WORDS, "abc if");
  for (const token of [page.locator("#input .chip", { hasText: "if" }), playground.rows.first()]) {
    await token.click();
    await expect(token).toBeInViewport();
    // This fails if the explanation covers the token.
    await token.click({ trial: true });
    await expect(page.locator("#why .outcome")).toBeInViewport({ ratio: 1 });
  }
});

test("the colours follow the system, until the button turns them for good", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("/");
  await expect(page.locator("section.spec")).toHaveCSS("background-color", "rgb(25, 28, 37)");
  await page.getByRole("button", { name: "Light theme" }).click();
  await expect(page.locator("section.spec")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.reload();
  await expect(page.locator("section.spec")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
