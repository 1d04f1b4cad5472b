//! The cache of compiled specs. A script that counts its runs stands before `rustc`.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;

use crate::{Folder, Outcome, WORDS, finish};

const COUNTING_RUSTC: &str = "#!/bin/sh\necho run >> \"$0.log\"\nexec rustc \"$@\"\n";

impl Folder {
    fn with_rustc(self, script: &str) -> Self {
        // Another process makes the copy, so that no fork of this one can hold it open for writing.
        let folder = self.with("script", script);
        let mut install = std::process::Command::new("install");
        assert!(install.arg(folder.path("script")).arg(folder.path("my-rustc")).status().unwrap().success());
        folder
    }

    /// The outcome, and whether `rustc` ran.
    fn counted(&self, spec: &str) -> (Outcome, bool) {
        let child = self.command(&format!("run {spec} -f json")).env("RUSTC", self.path("my-rustc")).spawn().unwrap();
        (finish(child, b"ab c"), fs::remove_file(self.path("my-rustc.log")).is_ok())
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
        let (outcome, compiled) = folder.counted(spec);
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
fn runs_at_once_share_a_private_cache_that_mends_itself() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS);
    let children = [(); 3].map(|()| folder.command("run w.lex -f json").spawn().unwrap());
    for child in children {
        assert_eq!(finish(child, b"a b").exits(0).texts(), "a b");
    }
    let [program] = &folder.programs()[..] else { panic!("{:?}", folder.programs()) };
    assert_eq!(fs::metadata(program.parent().unwrap()).unwrap().permissions().mode() & 0o777, 0o700);
    fs::write(program, "").unwrap();
    assert_eq!(folder.pipe("run w.lex -f json", "c").exits(0).texts(), "c");
}

#[test]
fn a_run_that_is_killed_while_it_compiles_leaves_no_entry() {
    // The first time that it is to make a program, it writes half of one and kills lexgen.
    let script = "#!/bin/sh\ncase \"$*\" in *main.rs*) mkdir \"$0.once\" && echo half > program && kill -9 $PPID && exit;; esac\nexec rustc \"$@\"\n";
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS).with_rustc(script);
    assert_eq!((folder.counted("w.lex").0.status, folder.programs().len()), (None, 0));
    assert_eq!(folder.counted("w.lex").0.exits(0).texts(), "ab c");
}

#[test]
fn a_cache_that_others_can_write_to_is_not_used() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS);
    fs::create_dir_all(folder.path("cache/compiled-specs")).unwrap();
    fs::set_permissions(folder.path("cache/compiled-specs"), Permissions::from_mode(0o777)).unwrap();
    assert_eq!(folder.pipe("run w.lex -f json", "a").exits(0).says("other users can write to it").texts(), "a");
    assert!(folder.programs().is_empty());
}

#[test]
fn only_an_own_spec_needs_rustc() {
    let folder = Folder::new().with_own_cache().with("w.lex", WORDS);
    let without_rustc =
        |arguments| finish(folder.command(arguments).env_remove("RUSTC").env("PATH", "").spawn().unwrap(), b"1");
    without_rustc("run w.lex").exits(2).says("cannot find `rustc`");
    for arguments in ["run json", "test json", "check w.lex", "graph w.lex", "diff w.lex w.lex", "generate w.lex"] {
        without_rustc(arguments).exits(0);
    }
}
