// Makes the two files of the package that are not in the repository: the extension with its
// dependencies in one script, and the licences of all that is in that script.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { buildSync } from "esbuild";

function licences(title: string, folder: string): string {
  const names = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
  if (names.length === 0) {
    throw new Error(`${folder} has no licence file`);
  }
  return [`==== ${title} ====`, ...names.map((name) => readFileSync(join(folder, name), "utf8"))].join("\n\n");
}

const { metafile } = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
  metafile: true,
});

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
const theirs = [...bundled].map((folder) => licences(folder.replace(/^.*node_modules\//, ""), folder));
writeFileSync("LICENSE.txt", [licences("lexgen, under either of two licences", "../.."), ...theirs].join("\n"));
