use lexgen_grammars::oberon2::Oberon2Grammar as G;

use crate::support::check;

#[test]
fn names_may_hold_underscores() {
    check::<G>("_a b_1 END END_", "T_ID<_a> T_ID<b_1> T_END T_ID<END_>");
}

#[test]
fn nothing_is_too_long() {
    let digits = "123456789".repeat(12);
    check::<G>(&format!("n{digits} '{digits}'"), &format!("T_ID<n{digits}> T_STR_LITERAL<{digits}>"));
    check::<G>(&format!("0{digits}..{digits}H"), &format!("T_INT_LITERAL<{digits}> T_DOTDOT T_INT_LITERAL<{digits}H>"));
    check::<G>(&format!("{digits} {digits}X"), &format!("T_INT_LITERAL<{digits}> T_CHAR_LITERAL<{digits}X>"));
    check::<G>(&format!("1.{digits}E0{digits}"), &format!("T_REAL_LITERAL<1.{digits}E{digits}>"));
}

#[test]
fn the_other_repairs_remain() {
    check::<G>("0FF", "error<illegal hex integer literal> T_INT_LITERAL<FFH>");
    check::<G>("'a\n", "error<newline in string literal> T_STR_LITERAL<a>");
    check::<G>("$'a", "error<illegal character '$'> error<EOF in string literal> T_STR_LITERAL<a>");
}
