//! Reads commands such as `LED 3 on` from a serial line, with `core` and `alloc` alone.

#![no_std]

use lexgen_runtime::Diagnostic;

lexgen_macros::lexgen!(
    inline = r#"
        lexer Commands;
        input bytes;

        skip [ \r\n]+;
        token Led = i"led";
        token Switch(bool) = i"on" | i"off" => { text.eq_ignore_ascii_case(b"on") };
        token Digit(u8) = [0-7] => { text[0] - b'0' };
    "#
);

/// The state of eight lamps, one bit each, after the commands in `line`.
///
/// # Errors
/// At the first byte that belongs to no command.
pub fn run(line: &[u8], mut lamps: u8) -> Result<u8, Diagnostic> {
    let mut chosen = 0;
    for item in Commands::new(line) {
        match item?.token {
            Token::Led => chosen = 0,
            Token::Digit(lamp) => chosen |= 1 << lamp,
            Token::Switch(true) => lamps |= chosen,
            Token::Switch(false) => lamps &= !chosen,
        }
    }
    Ok(lamps)
}

#[test]
fn commands_switch_the_chosen_lamps() {
    assert_eq!(run(b"LED 0 3 on\r\nled 7 OFF\r\n", 0x80), Ok(0b1001));
    assert_eq!(run(b"led \xFF", 0).map_err(|error| error.span().start), Err(4));
}
