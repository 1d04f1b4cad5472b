// Starts `lexgen lsp` when the first spec is opened.

import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration("lexgen").get("path", "lexgen");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lexgen" }));
  client = new LanguageClient("lexgen", { command, args: ["lsp"] }, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
