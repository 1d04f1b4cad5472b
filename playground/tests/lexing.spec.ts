import { expect } from "@playwright/test";
import { WORDS, test } from "./playground";

test("the page opens on a repair, with its rule and its DFA", async ({ page, playground }) => {
  await page.goto("/");
  await expect(page.locator("#why .outcome")).toHaveText(
    '"3F" → error "illegal hex integer literal", T_INT_LITERAL("3FH")',
  );
  await expect(playground.rows.filter({ hasText: "3FH was 3F" })).toBeInViewport();
  await expect(page.locator(".chosen-rule").first()).toHaveText("token T_INT_LITERAL(text) = hexadecimal");
  await expect(page.locator("#dfa svg")).toContainText("T_INT_LITERAL");
});

test("tokens follow the typing in both editors", async ({ page, playground }) => {
  await playground.open(WORDS, "");
  await playground.input.pressSequentially("if 😀 x1");
  await expect(playground.names).toHaveText(["If", "error", "Name", "error"]);
  await expect(page.locator("#input .cm-lintRange-error")).toHaveText(["😀", "1"]);
  await playground.append(playground.spec, "token Number(text) = [0-9]+;");
  await expect(page.locator("#input .chip")).toHaveText(["if", "x", "1"]);
  await page.getByLabel("Skips").check();
  await expect(playground.names).toHaveText(["If", "skip", "error", "skip", "Name", "Number"]);
});

test("a click on a token explains it, and a click on a rival shows that rule", async ({ page, playground }) => {
  await playground.open(WORDS, "abc if");
  await page.locator("#input .chip", { hasText: "if" }).click();
  await expect(page.locator("#why")).toContainText("as long, but later");
  await expect(page.locator(".chosen-rule")).toHaveText('token If = "if";');
  await page.locator("#why").getByRole("button", { name: "Name" }).click();
  await expect(page.locator(".chosen-rule")).toHaveText("token Name(text) = [a-z]+;");
  await expect(page.locator("#dfa svg")).toContainText("[a-z]");
  await playground.rows.first().click();
  await expect(page.locator(".chosen-match")).toHaveText("abc");
});

test("a mistake in the spec is underlined and can be fixed, and the last lexer stays", async ({ page, playground }) => {
  await playground.open(`// 😀\nlet digit = [0-9];${WORDS}token One = "1" digit;`, "if 22");
  await playground.append(playground.spec, "token Number = digt+;");
  await expect(page.locator("#spec .cm-lintRange-error")).toHaveText("digt");
  await expect(page.locator("#input-note")).toContainText("the last spec that compiled");
  await expect(playground.names).toHaveText(["If", "error", "error"]);
  await page.locator("#spec .cm-lintRange-error").hover();
  await page.getByRole("button", { name: "Replace `digt` with `digit`" }).click();
  await expect(playground.names).toHaveText(["If", "Number"]);
});

test("a word of the language is completed", async ({ page, playground }) => {
  await playground.open(WORDS, "");
  await playground.append(playground.spec, "skip ");
  await page.keyboard.type("nes");
  await expect(page.locator(".cm-completionLabel").first()).toHaveText("nested");
});

test("tests pass, fail, or are left to Rust, which is marked as not run", async ({ page, playground }) => {
  const rule = "token N(u8) = [0-9] => { text.parse()? };";
  await playground.open(`${WORDS}${rule} test "if" => If; test "a" => If; test "1" => N(1);`, "1");
  await expect(page.locator("#findings-count")).toHaveText("1 passed, 1 failed, 1 undecided, since Rust is not run");
  await expect(page.locator("#spec .cm-lintRange-error")).toHaveText('test "a" => If;');
  await expect(page.locator("#spec .unrun")).toContainText("text.parse()?");
  await expect(playground.rows.locator(".badge")).toHaveText("Rust");
  await expect(page.locator("#why")).toContainText("the action was not run");
});

test("a pattern that explodes gets an error, and the page goes on", async ({ page, playground }) => {
  await playground.open(WORDS, "if");
  await playground.append(playground.spec, 'token Bad = [ab]* "a" [ab]{30};');
  await playground.append(playground.input, " x");
  await expect(page.locator("#findings")).toContainText("the rule for `Bad` needs");
  await expect(playground.names).toHaveText(["If", "Name"]);
});

test("an edit takes over from a compiler that is busy", async ({ page, playground }) => {
  await playground.open(WORDS, "1");
  await playground.append(playground.spec, 'token Bad = [ab]* "a" [ab]{30};');
  await expect(page.locator("body")).toHaveAttribute("aria-busy", "true");
  await playground.spec.fill('lexer Other; token One = "1";');
  await expect(playground.names).toHaveText(["One"]);
});

test("a pattern as deep as a spec may have fits the stack", async ({ playground }) => {
  await playground.open(`lexer Deep; token A = ${"(".repeat(45)}"a"${' "b"?)+'.repeat(45)};`, "ab");
  await expect(playground.names).toHaveText(["A"]);
});

test("a click on either half of a character explains that character's token", async ({ page, playground }) => {
  await playground.open(`${WORDS}token Eq = "=";`, "y=z");
  for (const text of ["y", "=", "z"]) {
    for (const x of [6, 1]) {
      await page.locator("#input .chip", { hasText: text }).click({ position: { x, y: 8 }, delay: 20 });
      await expect(page.locator("#why .outcome strong")).toHaveText(`"${text}"`);
      // Else the next click would make a double one.
      await playground.input.press("Home");
    }
  }
});

test("a failed test shows its input and its line, and a problem its line", async ({ page, playground }) => {
  await playground.open(`${WORDS}test "if abc" => If If;`, "");
  await expect(page.locator("#findings li")).toHaveText([/line 5"if abc" fails.*- If.*\+ Name\("abc"\)/s]);
  await playground.append(playground.spec, "\ntoken A = nothing;");
  await expect(page.locator("#findings li")).toHaveText([/line 6.*nothing/]);
});

test("Enter breaks the line after a whole word, and completes a part of one", async ({ page, playground }) => {
  for (const [typed, lines] of [
    ["skip any", ["skip any", "!"]],
    ["skip nes", ["skip nested!"]],
    ["skip nsd", ["skip nsd", "!"]],
  ] as const) {
    await playground.open("lexer T;\n", typed);
    await expect(playground.input).toHaveText(typed);
    await playground.spec.press("ControlOrMeta+End");
    await page.keyboard.type(typed);
    await expect(page.locator(".cm-completionLabel").first()).toBeVisible();
    // CodeMirror ignores Enter on a list that has only just opened.
    await page.waitForTimeout(200);
    await page.keyboard.type("\n!");
    await expect(playground.spec.locator(".cm-line")).toHaveText(["lexer T;", ...lines]);
  }
});
