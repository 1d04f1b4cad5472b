//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_');
const FORBIDDEN: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Escapes what may not stand in the URIs of a message. [`Uri`] would refuse it, but some editors
/// send it, as Helix does the brackets in a folder's name.
pub fn escape_all(message: &mut Value) {
    match message {
        Value::Array(elements) => elements.iter_mut().for_each(escape_all),
        Value::Object(fields) => {
            for (name, value) in fields {
                match value {
                    Value::String(uri) if name == "uri" || name == "rootUri" => {
                        *uri = percent_encode(uri.as_bytes(), FORBIDDEN).to_string();
                    }
                    _ => escape_all(value),
                }
            }
        }
        _ => {}
    }
}

/// `None` for a URI that names no file, such as that of a new buffer.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let rest = uri.as_str().strip_prefix("file:")?;
    let rest =
        rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|it| it.starts_with('/')).unwrap_or(rest);
    Some(path_of_bytes(percent_decode_str(rest).collect()))
}

/// The URI of an absolute path.
pub fn from_path(path: &Path) -> Option<Uri> {
    format!("file://{}", percent_encode(&bytes_of_path(path), ESCAPED)).parse().ok()
}

#[cfg(unix)]
fn path_of_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(unix)]
fn bytes_of_path(path: &Path) -> Vec<u8> {
    path.as_os_str().as_encoded_bytes().to_vec()
}

/// In a URI, a slash stands before the drive: `/C:/specs`.
#[cfg(not(unix))]
fn path_of_bytes(bytes: Vec<u8>) -> PathBuf {
    let start = usize::from(bytes.get(2) == Some(&b':'));
    String::from_utf8_lossy(&bytes[start..]).into_owned().into()
}

/// A canonical path starts with `\\?\C:`, or with `\\?\UNC\host`.
#[cfg(not(unix))]
fn bytes_of_path(path: &Path) -> Vec<u8> {
    let path = path.to_string_lossy().replace('\\', "/");
    let path = path.trim_start_matches("//?/");
    path.strip_prefix("UNC/").map_or_else(|| format!("/{path}"), str::to_owned).into_bytes()
}
