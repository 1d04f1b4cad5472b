// Starts `lexgen lsp` when the first spec is opened.

import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const command = workspace.getConfiguration("lexgen").get("path", "lexgen");
  // A spec's base and its Rust files may change while they are not open.
  const fileEvents = workspace.createFileSystemWatcher("**/*.{lex,rs}");
  context.subscriptions.push(fileEvents);
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lexgen" }));
  client = new LanguageClient("lexgen", { command, args: ["lsp"] }, { documentSelector, synchronize: { fileEvents } });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
