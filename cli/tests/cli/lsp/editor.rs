//! A small client. It counts lines and UTF-16 columns by itself, so that it checks the server's.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::io::{BufReader, Write};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::Folder;

/// Only keeps a broken server from hanging the tests.
const PATIENCE: Duration = Duration::from_mins(5);

pub struct Editor {
    pub folder: Folder,
    pub capabilities: Value,
    server: Child,
    received: Receiver<Value>,
    /// What came while something else was awaited.
    unread: VecDeque<Value>,
    /// The open files, with their versions and texts.
    buffers: BTreeMap<String, (i32, String)>,
    last_id: i32,
}

impl Editor {
    /// Starts a server, and says nothing to it.
    pub fn connect(folder: Folder) -> Self {
        Self::connect_with(folder, "--stdio")
    }

    /// [`connect`](Self::connect), with these flags.
    pub fn connect_with(folder: Folder, flags: &str) -> Self {
        let mut server =
            folder.command(&format!("lsp {flags}")).stderr(std::process::Stdio::inherit()).spawn().unwrap();
        let (mut output, (sender, received)) = (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it)));
        let (capabilities, unread, buffers, last_id) = Default::default();
        Self { folder, capabilities, server, received, unread, buffers, last_id }
    }

    /// Starts a server with `folder` for its workspace, as a current editor does.
    pub fn start(folder: Folder) -> Self {
        let (formats, kinds) = (["markdown", "plaintext"], json!({ "valueSet": (1..=25).collect::<Value>() }));
        let literals = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
        let features = json!({
            "codeAction": { "codeActionLiteralSupport": literals, "isPreferredSupport": true },
            "completion": { "completionItem": { "documentationFormat": formats }, "completionItemKind": kinds },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds },
            "hover": { "contentFormat": formats },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] } },
            "rename": { "prepareSupport": true },
        });
        Self::announcing(folder, &json!({ "textDocument": features, "workspace": { "applyEdit": true } }))
    }

    /// [`start`](Self::start), as an editor with these capabilities.
    pub fn announcing(folder: Folder, capabilities: &Value) -> Self {
        let mut editor = Self::connect(folder);
        let params = json!({ "capabilities": capabilities, "rootUri": editor.uri("") });
        editor.capabilities = editor.request("initialize", params)["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    /// Starts a server, and opens `text` as `a.lex`.
    pub fn with(text: &str) -> Self {
        let mut editor = Self::start(Folder::new());
        editor.write("a.lex", text);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.root.path().canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl AsRef<[u8]>) {
        self.send_bytes(
            &[format!("Content-Length: {}\r\n\r\n", body.as_ref().len()).as_bytes(), body.as_ref()].concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        let mut message = json!({ "jsonrpc": "2.0", "method": method });
        message["params"] = params;
        self.send(message.to_string());
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let (id, mut message) = (self.last_id, json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method }));
        message["params"] = params;
        self.send(message.to_string());
        self.wait_for(|message| message["id"] == id)
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            self.unread.push_back(self.received.recv_timeout(PATIENCE).expect("the server should go on talking"));
        }
    }

    /// What has come and has not been awaited, by the time that the server answers a request.
    pub fn unawaited(&mut self) -> Vec<Value> {
        self.request("$/anything", Value::Null);
        self.unread.drain(..).collect()
    }

    /// Waits for the server to end while its input is open, and gives its exit status.
    pub fn outlive(&mut self) -> Option<i32> {
        assert_eq!(self.received.recv_timeout(PATIENCE), Err(mpsc::RecvTimeoutError::Disconnected));
        self.hang_up()
    }

    /// Ends the server's input, and gives its exit status.
    pub fn hang_up(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    /// Opens a file with this text, or changes it to that.
    pub fn write(&mut self, name: &str, text: &str) {
        let (uri, version) = (self.uri(name), self.buffers.get(name).map_or(1, |(version, _)| version + 1));
        self.buffers.insert(name.to_owned(), (version, text.to_owned()));
        if version == 1 {
            let document = json!({ "uri": uri, "languageId": "lexgen", "version": version, "text": text });
            self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        } else {
            let params =
                json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": [{ "text": text }] });
            self.notify("textDocument/didChange", params);
        }
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).map_or_else(|| fs::read_to_string(self.folder.path(name)).unwrap(), |it| it.1.clone())
    }

    /// The next that are published for a file's current version.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(name), json!(self.buffers.get(name).map(|(version, _)| version)));
        let message = self.wait_for(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Makes a `textDocument/` request. `at` is a piece of the file's text, with `‸` for the cursor.
    pub fn try_ask(&mut self, method: &str, name: &str, at: &str, mut params: Value) -> Value {
        let text = self.text(name);
        let start = text.find(&at.replace('‸', "")).unwrap_or_else(|| panic!("no {at:?} in {name}"));
        params["position"] = position(&text, start + at.find('‸').unwrap_or(0));
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), params)
    }

    /// The result of [`try_ask`](Self::try_ask), with no further parameters.
    pub fn ask(&mut self, method: &str, name: &str, at: &str) -> Value {
        let response = self.try_ask(method, name, at, json!({}));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// The text in a range of a file.
    pub fn excerpt(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    /// A location as `file:line:text`, with lines from 1.
    pub fn place(&self, location: &Value) -> String {
        let (name, range) = (self.name(location["uri"].as_str().unwrap()), &location["range"]);
        format!("{name}:{}:{}", range["start"]["line"].as_u64().unwrap() + 1, self.excerpt(&name, range))
    }

    /// Applies a `WorkspaceEdit`, which opens its files.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap_or_else(|| panic!("{edit}")) {
            let name = self.name(uri);
            let (mut text, mut edits) = (self.text(&name), edits.as_array().unwrap().clone());
            edits.sort_by_key(|edit| offset(&text, &edit["range"]["start"]));
            for edit in edits.iter().rev() {
                let [start, end] = ["start", "end"].map(|side| offset(&text, &edit["range"][side]));
                text.replace_range(start..end, edit["newText"].as_str().unwrap());
            }
            self.write(&name, &text);
        }
    }

    fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().replace("%20", " ").replace("%C3%A9", "é")
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn read(output: &mut impl std::io::BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&len| len > 0)?;
    }
    let mut body = vec![0; header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n");
    let lines: Vec<_> = before.split(['\n', '\r']).collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

/// Fails unless the position is exactly that of some character, or of the end.
fn offset(text: &str, wanted: &Value) -> usize {
    let splits_crlf = |offset: usize| text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
    let mut offsets = (0..=text.len()).filter(|&offset| text.is_char_boundary(offset) && !splits_crlf(offset));
    offsets.find(|&offset| position(text, offset) == *wanted).unwrap_or_else(|| panic!("no {wanted} in {text:?}"))
}

/// A field of each element of an array, as text.
pub fn each<'v>(array: &'v Value, field: &str) -> Vec<&'v str> {
    array.as_array().unwrap().iter().map(|element| element[field].as_str().unwrap()).collect()
}
