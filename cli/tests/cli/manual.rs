//! Keeps the examples in `docs/cli.md` true.

use crate::Folder;

/// An example is `$ lexgen …` or `$ echo '…' | lexgen …`, then its standard output, which a last `…` cuts short.
#[test]
fn each_example_prints_what_the_manual_shows() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/cli.md")).unwrap();
    let examples: Vec<_> = page.split("```").filter_map(|block| block.strip_prefix("console\n$ ")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let (echo, arguments) = command.split_once("lexgen ").unwrap();
        let printed =
            Folder::new().pipe(arguments, echo.split('\'').nth(1).unwrap_or_default().to_owned() + "\n").stdout;
        match shown.strip_suffix("…\n") {
            Some(start) => assert!(printed.starts_with(start), "{command}:\n{printed}"),
            None => assert_eq!(printed, shown, "{command}"),
        }
    }
}
