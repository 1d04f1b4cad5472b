//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_');

/// `None` for a URI that names no file, such as that of a new buffer.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest =
        rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|it| it.starts_with('/')).unwrap_or(rest);
    Some(path_of_bytes(percent_decode_str(rest).collect()))
}

/// The URI of an absolute path.
pub fn from_path(path: &Path) -> String {
    format!("file://{}", percent_encode(&bytes_of_path(path), ESCAPED))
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
#[allow(clippy::needless_pass_by_value, reason = "on Unix the path keeps the bytes")]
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
