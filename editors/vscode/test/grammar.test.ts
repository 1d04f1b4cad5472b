// The TextMate grammar, run by the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, INITIAL, Registry, parseRawGrammar } from "vscode-textmate";

const EXTENSION = join(__dirname, "../..");
const REPOSITORY = join(EXTENSION, "../..");

/** A piece of text, with its innermost scope. */
interface Piece {
  text: string;
  scope: string;
}

let grammar: IGrammar;

before(async () => {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const path = join(EXTENSION, "lexgen.tmLanguage.json");
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: (): Promise<null> => Promise.resolve(null),
  });
  grammar = await registry.addGrammar(parseRawGrammar(readFileSync(path, "utf8"), path));
});

function pieces(spec: string): Piece[] {
  let state = INITIAL;
  return spec.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => ({
      text: line.slice(token.startIndex, token.endIndex).trim(),
      scope: token.scopes.at(-1) ?? "",
    }));
  });
}

/** The pieces of a spec whose scope starts with `scope`, with blanks between. */
function having(scope: string, spec: string): string {
  const found = pieces(spec).filter((piece) => piece.scope.startsWith(scope) && piece.text !== "");
  return found.map((piece) => piece.text).join(" ");
}

/** Whether a further item would be read as one. It is indented, so it cannot end what was left open. */
function endsBetweenItems(spec: string): boolean {
  return having("keyword.other", `${spec}\n  derive Hash;`).endsWith("derive");
}

void test("each word of the parser's grammar is a keyword", () => {
  const spec = `lexer A extends "b.lex"; input utf8; state S; error E; runtime r; derive D for Kind; remove R;
    enum K for Kind { A } rust { } let p = "p"; tokens g { A = p followed by p code 1; } test "" => ;
    mode m { not after A { token B = c:p limit c to 1 error "" text c push m; } }
    skip p unclosed error "" recover to p pop; more p goto m; on p => { };
    words "a" prefix P; include "i.lex"; token C(u8) = p radix 2 limit 1 bytes error "";`;
  const keywords = having("keyword", spec).split(" ");
  const syntax = readFileSync(join(REPOSITORY, "lexgen/src/syntax/spec.pest"), "utf8");
  const words = [...syntax.matchAll(/^word_(\w+)/gm)].map((match) => match[1] ?? "");
  assert.notEqual(words.length, 0);
  assert.deepEqual(words.filter((word) => !keywords.includes(word)), []);
});

void test("an item's word is a name inside a pattern", () => {
  const spec = `let more = "a"; token skip = more test; tokens g { mode = on; }`;
  assert.equal(having("keyword.other", spec), "let token tokens");
  assert.equal(having("variable.other.pattern", spec), "more more test on");
  assert.equal(having("entity.name.type.token", spec), "skip mode");
});

void test("the words of lists and values are keywords only where they are meant as such", () => {
  const spec = `tokens g { words i"a b"; words = radix bytes text lower(char) lower; }`;
  assert.equal(having("keyword.other", spec), "tokens words");
  assert.equal(having("support.function", spec), "lower");
  assert.equal(having("variable.other.pattern", spec), "radix bytes char lower");
});

void test("payloads, captures, counts and modes have their own scopes", () => {
  const spec = `token A(Vec<[u8; 2]>) = digits:[0-9]{1,3} push inner; skip Blank = " ";`;
  assert.equal(having("entity.name.type", spec), "A Vec u8 Blank");
  assert.equal(having("variable.parameter", spec), "digits");
  assert.equal(having("constant.numeric", spec), "2 {1,3}");
  assert.equal(having("entity.name.namespace", spec), "inner");
});

void test("a literal, a class or a regex hides the signs in it", () => {
  for (const pattern of [`"//;\\""`, `i"😀;"`, `r"\\"`, `r#"";"#`, `[";/]`, `[]";]`, `[^\\]"]`, `[[:alpha:]"]`, `/[/"]\\/;/`]) {
    const spec = `skip ${pattern} pop; // end`;
    assert.equal(having("keyword", spec), "skip pop", spec);
    assert.equal(having("comment", spec), "// end", spec);
  }
});

void test("Rust ends at its own closing brace", () => {
  for (const code of [`{ a; }`, `'}'`, `'"'`, `"}\\""`, `r#""}"#`, `/* /* */ } */`, `// }\n`, `&'s str`]) {
    for (const spec of [`rust { ${code} pop }`, `skip "a" => { ${code} pop };`, `skip "a" error E(${code} pop);`]) {
      assert.match(having("meta.embedded.block.rust", spec), /pop$/, spec);
      assert.ok(endsBetweenItems(spec), spec);
    }
  }
});

void test("an item that lacks its end does not take the next one along", () => {
  assert.equal(having("keyword.other", `token A = [a-\ntoken B = "b"\nskip " ";`), "token token skip");
});

void test("each item of the bundled grammars and of the manual is seen to start and to end", () => {
  const folder = join(REPOSITORY, "grammars/specs");
  const files = readdirSync(folder).filter((name) => name.endsWith(".lex"));
  const manual = ["language", "recipes"].map((page) => readFileSync(join(REPOSITORY, `docs/${page}.md`), "utf8"));
  const examples = [...manual.join("").matchAll(/```lex\n(.*?)```/gs)].map((match) => match[1] ?? "");
  assert.ok(files.length > 0 && examples.length > 0);
  for (const spec of [...files.map((name) => readFileSync(join(folder, name), "utf8")), ...examples]) {
    const tests = having("keyword.other", spec).split(" ").filter((word) => word === "test");
    assert.equal(tests.length, spec.match(/^test /gm)?.length ?? 0, spec);
    assert.ok(endsBetweenItems(spec), spec);
  }
});
