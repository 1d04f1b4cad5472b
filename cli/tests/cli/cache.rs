//! The cache of compiled specs. A script that counts its runs stands before `rustc`.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use crate::{Folder, Outcome, QUICK_RUSTC, WORDS, finish};

const COUNTING_RUSTC: &str = "#!/bin/sh\necho run >> \"$0.log\"\nexec \"$QUICK\" \"$@\"\n";

/// A script that first tries a `case` arm on each argument, `$a`.
fn rustc_with(arm: &str) -> String {
    format!("#!/bin/sh\nfor a; do case $a in {arm};; esac; done\nexec \"$QUICK\" \"$@\"\n")
}

impl Folder {
    fn with_own_cache(self) -> Self {
        Self { cache: self.path("cache"), ..self }
    }

    fn with_rustc(self, script: &str) -> Self {
        // Another process makes the copy, so that no fork of this one can hold it open for writing.
        let folder = self.with("script", script);
        let mut install = Command::new("install");
        assert!(install.arg(folder.path("script")).arg(folder.path("my-rustc")).status().unwrap().success());
        folder
    }

    /// A command whose `RUSTC` is the folder's script.
    fn scripted(&self, arguments: &str) -> Command {
        let mut command = self.command(arguments);
        command.env("RUSTC", self.path("my-rustc")).env("QUICK", QUICK_RUSTC);
        command
    }

    /// The outcome, and whether `rustc` ran.
    fn counted(&self, command: &mut Command, input: &[u8]) -> (Outcome, bool) {
        (finish(command.spawn().unwrap(), input), fs::remove_file(self.path("my-rustc.log")).is_ok())
    }

    fn compiled(&self, spec: &str) -> (Outcome, bool) {
        self.counted(&mut self.scripted(&format!("run {spec} -f json --compile")), b"ab c")
    }

    fn programs(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.cache.join("compiled-specs")).unwrap().map(|entry| entry.unwrap().path());
        entries.filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("lexer-")).collect()
    }
}

#[test]
fn rustc_runs_again_only_when_the_spec_its_base_or_rustc_changes() {
    let dialect = "lexer D extends \"base.lex\"; let unused = \"u\";";
    let folder =
        Folder::new().with_own_cache().with("base.lex", WORDS).with("d.lex", dialect).with_rustc(COUNTING_RUSTC);
    let run = |folder: &Folder, spec| {
        let (outcome, compiled) = folder.compiled(spec);
        (outcome.exits(0).says(&format!("--> {spec}:1:")).texts(), compiled)
    };
    assert_eq!(run(&folder, "d.lex"), ("ab c".into(), true));
    assert_eq!(run(&folder, "d.lex"), ("ab c".into(), false));
    let folder = folder.with("copy.lex", dialect);
    assert_eq!(run(&folder, "copy.lex"), ("ab c".into(), false));
    let folder = folder.with("base.lex", WORDS.replace("[a-z]+", "[a-z] "));
    assert_eq!(run(&folder, "d.lex"), ("a b c".into(), true));
    let folder = folder.with("d.lex", format!("{dialect} skip \"b\";"));
    assert_eq!(run(&folder, "d.lex"), ("a c".into(), true));
    let folder = folder.with_rustc(&format!("{COUNTING_RUSTC}# newer\n"));
    assert_eq!(run(&folder, "d.lex"), ("a c".into(), true));
}

#[test]
fn an_edit_to_a_comment_or_a_test_compiles_nothing_and_a_panic_keeps_to_its_line() {
    let plain = "lexer A;\ntoken N(u8) = d:[0-9] => {\n    let n = text.parse()?;\n    assert!(n > 0);\n    n\n};\ntest \"0\" => N;";
    let edited = "// One.\n/// ```\nlexer A;\ntest \"1\" => N(1);\n/// Two.\ntoken N(u8) = d:[0-9] => { // d\n    \
                  let n = /* three */ text.parse()?; /* four\n */\n\n    assert!(n > 0);\n    n\n};\ntest \"0\" => N;";
    let mut folder = Folder::new().with_own_cache().with_rustc(COUNTING_RUSTC);
    for (spec, line, is_new) in [(plain, 4, true), (edited, 10, false), (&edited.replace('\n', "\r\n"), 10, false)] {
        folder = folder.with("a.lex", spec);
        let (outcome, compiled) = folder.counted(&mut folder.scripted("test a.lex"), b"");
        outcome.exits(1).prints(&format!("panicked at a.lex:{line}: assertion failed"));
        assert_eq!(compiled, is_new);
    }
    let folder = folder.with("a.lex", edited.replace("text.parse", "texts.parse"));
    folder.counted(&mut folder.scripted("test a.lex"), b"").0.exits(2).says("--> a.lex:7:25");
}

#[test]
fn a_spec_without_rust_is_compiled_only_on_request_or_for_large_files() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS).with("small", "ab").with_rustc(COUNTING_RUSTC);
    // Being binary, it counts by its size and is then refused.
    fs::File::create(folder.path("half")).unwrap().set_len(16 << 20).unwrap();
    for (arguments, printed, compiles) in [
        ("test w.lex", "0 tests passed", false),
        ("run w.lex", "ab", false),
        ("run w.lex small half", "ab", false),
        ("run w.lex small half half", "ab", true),
        ("test w.lex --compile", "0 tests passed", true),
    ] {
        let (outcome, compiled) = folder.counted(&mut folder.scripted(arguments), b"ab");
        outcome.prints(printed);
        assert_eq!(compiled, compiles, "{arguments}");
    }
}

#[test]
fn runs_at_once_share_a_private_cache_that_mends_itself() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS);
    let children = [(); 3].map(|()| folder.command("run w.lex -f json --compile").spawn().unwrap());
    for child in children {
        assert_eq!(finish(child, b"a b").exits(0).texts(), "a b");
    }
    let [program] = &folder.programs()[..] else { panic!("{:?}", folder.programs()) };
    assert_eq!(fs::metadata(program.parent().unwrap()).unwrap().permissions().mode() & 0o777, 0o700);
    fs::write(program, "").unwrap();
    assert_eq!(folder.pipe("run w.lex -f json --compile", "c").exits(0).texts(), "c");
}

#[test]
fn a_run_that_is_killed_while_it_compiles_leaves_no_entry() {
    // The first time that it is to make a program, it writes half of one and kills lexgen.
    let script = &rustc_with(r#"*/main.rs) mkdir "$0.once" && echo half > "${a%/*}/program" && kill -9 $PPID && exit"#);
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS).with_rustc(script);
    assert_eq!((folder.compiled("w.lex").0.status, folder.programs().len()), (None, 0));
    assert_eq!(folder.compiled("w.lex").0.exits(0).texts(), "ab c");
}

#[test]
fn a_cache_that_others_can_write_to_is_not_used() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS);
    fs::create_dir_all(folder.path("cache/compiled-specs")).unwrap();
    fs::set_permissions(folder.path("cache/compiled-specs"), Permissions::from_mode(0o777)).unwrap();
    assert_eq!(
        folder.pipe("run w.lex -f json --compile", "a").exits(0).says("other users can write to it").texts(),
        "a"
    );
    assert!(folder.programs().is_empty());
}

#[test]
fn a_cache_that_cannot_be_written_or_run_from_gives_way_to_a_temporary_one() {
    let refuses_writes = r#"*/cache/*/main.rs) rm -r "${a%/*}"; exit 1"#;
    let refuses_to_run = r#"*/cache/*/main.rs) "$QUICK" "$@" && chmod -x "${a%/*}/program"; exit"#;
    for arm in [refuses_writes, refuses_to_run] {
        let folder = Folder::new().with_own_cache().with("w.lex", WORDS).with_rustc(&rustc_with(arm));
        let outcome =
            folder.compiled("w.lex").0.exits(0).says("warning: cannot use the cache").says("LEXGEN_CACHE_DIR");
        assert_eq!((outcome.texts(), outcome.stderr.lines().count()), ("ab c".into(), 1));
    }
}

#[test]
fn only_an_error_in_the_specs_rust_is_blamed_on_it() {
    let spoils = |root, file| format!(r#"*/{root}) echo 'const _: u8 = "";' >> "${{a%/*}}/{file}""#);
    let cases = [
        (spoils("main.rs", "serve.rs"), "cannot compile lexgen's own code"),
        (r#"*/lib.rs) echo '}' > "$a""#.into(), "cannot compile lexgen's own code"),
        (spoils("main.rs", "main.rs"), "refuses the code that lexgen generated"),
        (r#"*/main.rs) exec "$QUICK" "$@" -Clinker=no-such-linker"#.into(), "check that it can build and link"),
        (r#"--extern=*) echo junk > "${a##*=}""#.into(), "delete the cache in"),
        (r#"*/main.rs) exec "$QUICK" "$@" --sysroot=."#.into(), "install Rust again"),
        ("*/main.rs) kill -9 $$".into(), "check that it can build and link"),
        (
            "--version) echo 'rustc 1.70.0'; exit;; *.rs) exit 1".into(),
            "rustc 1.70.0 is too old: lexgen needs Rust 1.88",
        ),
    ];
    let spec = "lexer A; token N(usize) = any => { text.len() };";
    for (arm, message) in cases {
        let folder = Folder::new().with_own_cache().with("a.lex", spec).with_rustc(&rustc_with(&arm));
        let outcome = folder.compiled("a.lex").0.exits(2).says(message);
        assert!(!outcome.stderr.contains("the spec's Rust") && !outcome.stderr.contains("a.lex"), "{}", outcome.stderr);
    }
    Folder::new().with("a.lex", spec.replace("len", "size")).run("run a.lex").says("cannot compile the spec's Rust");
}

#[test]
fn a_toolchain_file_above_the_cache_has_no_say() {
    // Like rustup, the script looks for the file in its working folder and in those above it.
    let script = "#!/bin/sh\nd=$(pwd)\nwhile [ -n \"$d\" ]; do [ -f \"$d/rust-toolchain.toml\" ] && exit 1; d=${d%/*}; done\nexec \"$QUICK\" \"$@\"\n";
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS).with("rust-toolchain.toml", "").with_rustc(script);
    assert_eq!(folder.compiled("w.lex").0.exits(0).texts(), "ab c");
}

#[test]
fn what_an_action_includes_is_part_of_the_key() {
    let folder = Folder::new().with_own_cache().with("a note", "one").with_rustc(COUNTING_RUSTC);
    let action = format!(r#"[include_str!("{}"), env!("NOTE")].concat()"#, folder.path("a note").display());
    let folder = folder.with("i.lex", format!("lexer I; token A(text) = any+ => {{ {action} }};"));
    let run = |folder: &Folder, note| {
        let (outcome, compiled) = folder.counted(folder.scripted("run i.lex -f json").env("NOTE", note), b"a");
        (outcome.exits(0).texts(), compiled)
    };
    assert_eq!(run(&folder, "!"), ("one!".into(), true));
    assert_eq!(run(&folder, "!"), ("one!".into(), false));
    let folder = folder.with("a note", "two");
    assert_eq!(run(&folder, "!"), ("two!".into(), true));
    assert_eq!(run(&folder, "?"), ("two?".into(), true));
}
