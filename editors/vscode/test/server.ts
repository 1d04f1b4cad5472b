// Stands in for `lexgen lsp`, so that the package can be tested without building Rust.

import { appendFileSync } from "node:fs";

import { createMessageConnection } from "vscode-jsonrpc/node";

const connection = createMessageConnection(process.stdin, process.stdout);
connection.onRequest((method) => {
  appendFileSync("requests", `${method}\n`);
  return method === "initialize" ? { capabilities: {} } : null;
});
connection.onNotification("exit", () => process.exit());
connection.listen();
