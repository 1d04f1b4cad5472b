//! A user's crate in a temporary folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// How a crate takes in its spec.
#[derive(Clone, Copy, Debug)]
pub enum Route {
    Macro,
    BuildScript,
}

pub const ROUTES: [Route; 2] = [Route::Macro, Route::BuildScript];

pub struct Crate {
    folder: PathBuf,
    route: Route,
}

/// All crates share one target folder and one set of dependencies, which are thus built once.
fn shared() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates")
}

impl Crate {
    pub fn new(name: &str, route: Route, edition: u32) -> Self {
        let name = format!("{name}-{route:?}").to_lowercase();
        let this = Self { folder: shared().join(&name), route };
        let _ = fs::remove_dir_all(&this.folder);
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let path = |folder| root.join(folder).display().to_string();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\nresolver = '3'\n\
             [profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\n\
             lexgen-runtime = {{ path = '{}', default-features = false, features = ['simd'] }}\n\
             lexgen-macros.path = '{}'\n\
             [build-dependencies]\nlexgen-compiler.path = '{}'\n",
            path("runtime"),
            path("lexgen-macros"),
            path("lexgen"),
        );
        this.write("Cargo.toml", manifest);
        this.write("Cargo.lock", fs::read(root.join("Cargo.lock")).unwrap());
        this
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Replaces text that a file must have.
    pub fn edit(&self, path: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.folder.join(path)).unwrap();
        assert!(text.contains(from), "no {from:?} in {path}");
        self.write(path, text.replace(from, to));
    }

    /// Adds `src/NAME.lex`. Returns the Rust that takes it in.
    pub fn spec(&self, name: &str, text: impl AsRef<[u8]>) -> String {
        self.write(&format!("src/{name}.lex"), text);
        match self.route {
            Route::Macro => format!("::lexgen_macros::lexgen!(\"src/{name}.lex\");\n"),
            Route::BuildScript => {
                let script = fs::read_to_string(self.folder.join("build.rs"));
                let start = script.as_deref().map_or("fn main() {\n", |script| script.trim_end_matches('}'));
                self.write("build.rs", format!("{start}    lexgen::build(\"src/{name}.lex\");\n}}"));
                format!("::core::include!(::core::concat!(::core::env!(\"OUT_DIR\"), \"/{name}.rs\"));\n")
            }
        }
    }

    /// Runs Cargo. Returns standard output and then standard error, as `Err` if it failed.
    pub fn cargo(&self, arguments: &str) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(["--offline", "--color=never"])
            .args(arguments.split(' '))
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", shared().join("target"))
            .env("CARGO_NET_OFFLINE", "true")
            .output()
            .unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        if output.status.success() { Ok(text) } else { Err(text) }
    }

    #[track_caller]
    pub fn succeeds(&self, arguments: &str) -> String {
        self.cargo(arguments).unwrap_or_else(|output| panic!("in {}:\n{output:.6000}", self.folder.display()))
    }
}
