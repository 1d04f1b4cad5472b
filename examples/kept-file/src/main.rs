//! Uses a lexer from a generated file, so that a build compiles nothing of lexgen but its runtime.

#[rustfmt::skip]
mod version;

fn main() {
    for item in version::Version::new("1.20.3-beta") {
        match item {
            Ok(found) => println!("{:?}", found.token),
            Err(diagnostic) => eprintln!("{diagnostic}"),
        }
    }
}
