// The page as the tests drive it.

import { deflateSync } from "node:zlib";
import { type Locator, type Page, test as base, expect } from "@playwright/test";

export const WORDS = `lexer Words;
skip " "+;
token If = "if";
token Name(text) = [a-z]+;
`;

export function linkTo(spec: string, input: string): string {
  return `/#work=${deflateSync(JSON.stringify({ spec, input })).toString("base64url")}`;
}

export class Playground {
  readonly spec: Locator;
  readonly input: Locator;
  readonly rows: Locator;
  readonly names: Locator;

  constructor(private readonly page: Page) {
    this.spec = page.getByRole("textbox", { name: "Spec" });
    this.input = page.getByRole("textbox", { name: "Input" });
    this.rows = page.getByRole("listbox", { name: "Tokens" }).getByRole("option");
    this.names = this.rows.locator(".name");
  }

  async open(spec: string, input: string): Promise<void> {
    await this.page.goto(linkTo(spec, input));
    await expect(this.page.locator("#spec-status")).not.toBeEmpty();
  }

  /** Pastes into the input. Typing so much would take the browser minutes. */
  async paste(text: string): Promise<void> {
    await this.input.focus();
    await this.input.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async append(editor: Locator, text: string): Promise<void> {
    await expect(this.page.locator("body")).not.toHaveAttribute("inert");
    await editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }
}

/** Every test also fails if the page throws, logs an error, opens a dialog or asks another host for anything. */
export const test = base.extend<{ playground: Playground }>({
  playground: [
    async ({ page, baseURL }, use) => {
      const mishaps: string[] = [];
      page.on("pageerror", (error) => mishaps.push(error.message));
      page.on("dialog", (dialog) => mishaps.push(dialog.message()));
      page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
      page.on("request", (request) => {
        const isOwn = [`${baseURL}/`, "blob:", "data:", "file:"].some((start) => request.url().startsWith(start));
        if (!isOwn) mishaps.push(request.url());
      });
      await use(new Playground(page));
      expect(mishaps).toEqual([]);
    },
    { auto: true },
  ],
});
