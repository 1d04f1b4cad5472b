// `lexgen.vsix`, unpacked where no `node_modules` can supply what it lacks.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { compileFunction } from "node:vm";

import { unzipSync } from "fflate";

import { vscode } from "./vscode";

const SOURCE = join(__dirname, "../..");

interface Manifest {
  main: string;
  engines: { vscode: string };
  contributes: { languages: { configuration: string }[]; grammars: { path: string }[] };
}

interface Extension {
  activate: (context: object) => Promise<void>;
  deactivate: () => Promise<void>;
}

const scratch = mkdtempSync(join(tmpdir(), "lexgen-vsix-"));
after(() => {
  process.chdir(SOURCE);
  rmSync(scratch, { recursive: true });
});
for (const [name, bytes] of Object.entries(unzipSync(readFileSync(join(SOURCE, "lexgen.vsix"))))) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), bytes);
}

function packaged(name: string): string {
  return readFileSync(join(scratch, "extension", name), "utf8");
}

const manifest = JSON.parse(packaged("package.json")) as Manifest;

/** Runs `main` as the editor does: `vscode` is given, and any other module is sought from its folder. */
function load(editor: object): Extension {
  const filename = join(scratch, "extension", manifest.main);
  const find = createRequire(filename);
  const require = (name: string): unknown => (name === "vscode" ? editor : find(name));
  const module = { exports: {} };
  const run = compileFunction(packaged(manifest.main), ["module", "exports", "require"], { filename });
  Reflect.apply(run, undefined, [module, module.exports, require]);
  return module.exports as Extension;
}

// A packaged link would hold its target's path, not its text.
void test("the package holds the text of the grammar, the language's configuration and the licences", () => {
  const { languages, grammars } = manifest.contributes;
  const names = [...languages.map((it) => it.configuration), ...grammars.map((it) => it.path)];
  assert.deepEqual(names, ["language-configuration.json", "lexgen.tmLanguage.json"]);
  for (const name of names) {
    assert.equal(packaged(name), readFileSync(join(SOURCE, name), "utf8"));
  }
  for (const name of ["../../LICENSE-MIT", "../../LICENSE-APACHE", "node_modules/vscode-languageclient/License.txt"]) {
    assert.ok(packaged("LICENSE.txt").includes(readFileSync(join(SOURCE, name), "utf8")), name);
  }
});

void test("in the oldest editor that it allows, the extension starts and stops `lexgen lsp`", { timeout: 60_000 }, async () => {
  // With Node.js for `lexgen`, the argument `lsp` names this script.
  process.chdir(scratch);
  writeFileSync("lsp", `require(${JSON.stringify(join(__dirname, "server.js"))});`);
  const extension = load(vscode(manifest.engines.vscode.replace("^", ""), { "lexgen.path": process.execPath }));
  await extension.activate({ subscriptions: [] });
  await extension.deactivate();
  assert.equal(readFileSync("requests", "utf8"), "initialize\nshutdown\n");
});
