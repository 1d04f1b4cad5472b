//! One request about a spec, as its handler gets it.

use std::path::Path;

use lexgen_tools::ide::Document;
use serde_json::Value;

use super::client::Client;
use super::positions::Positions;
use super::transport::{Answer, Code};
use super::workspace::Workspace;

/// The error for parameters that lack something.
pub fn missing(what: &str) -> (Code, String) {
    (Code::InvalidParams, format!("the request's parameters lack {what}"))
}

/// A request, with the spec that it is about.
pub struct Request<'a> {
    pub params: &'a Value,
    pub client: &'a Client,
    pub workspace: &'a Workspace,
    pub uri: &'a str,
    pub path: &'a Path,
    pub document: Document,
    pub positions: Positions<'a>,
}

impl Request<'_> {
    pub fn offset(&self, position: &Value) -> Answer<usize> {
        self.positions.offset(position).ok_or_else(|| missing("a position"))
    }

    pub fn cursor(&self) -> Answer<usize> {
        self.offset(&self.params["position"])
    }
}
