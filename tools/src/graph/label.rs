//! A set of characters, as short as a class can write it.

use lexgen::internal::Class;

/// The most ranges that a label spells out.
const SPELLED: usize = 12;

/// `ranges` need not be sorted or apart.
pub fn label(ranges: Vec<(u32, u32)>, is_text: bool) -> String {
    // Taking the complement twice joins the ranges on either side of the surrogates.
    let all = Class::any(is_text);
    let others = all.difference(&Class::new(ranges, !is_text));
    let (ranges, others) = (all.difference(&others).ranges, others.ranges);
    match (&ranges[..], others.len()) {
        (_, 0) => "any".into(),
        (&[(first, last)], _) if first == last => format!("\"{}\"", character(first, is_text, "\"\\")),
        (_, count) if count < ranges.len() => format!("[^{}]", spelled(&others, is_text)),
        _ => format!("[{}]", spelled(&ranges, is_text)),
    }
}

fn spelled(ranges: &[(u32, u32)], is_text: bool) -> String {
    let member = |code| character(code, is_text, "\\[]^-");
    let range = |&(first, last): &(u32, u32)| match last - first {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    let shown = if ranges.len() > SPELLED + 4 { SPELLED / 2 } else { ranges.len() };
    let text: String = ranges[..shown].iter().map(range).collect();
    if shown < ranges.len() { format!("{text} … {} more ranges", ranges.len() - shown) } else { text }
}

fn character(code: u32, is_text: bool, special: &str) -> String {
    match char::from_u32(code).unwrap_or_default() {
        c if special.contains(c) => format!("\\{c}"),
        c @ ('\n' | '\r' | '\t') => c.escape_default().to_string(),
        c if matches!(c, ' '..='~') || (is_text && c.is_alphanumeric()) => c.to_string(),
        _ if code < 0x80 || !is_text => format!("\\x{code:02X}"),
        c => c.escape_unicode().to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_the_shortest_of_literal_class_and_negated_class() {
        assert_eq!(label(vec![(34, 34)], true), r#""\"""#);
        assert_eq!(label(vec![(98, 122), (45, 45), (97, 97), (9, 10)], true), r"[\t\n\-a-z]");
        assert_eq!(label(vec![(0, 9), (11, 0xD7FF), (0xE000, 0x10_FFFF)], true), r"[^\n]");
        assert_eq!(label(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)], true), "any");
        assert_eq!(label(vec![(0x80, 0xFF)], false), r"[\x80-\xFF]");
    }

    #[test]
    fn a_long_class_is_cut_and_counted() {
        assert_eq!(label((0..20).map(|n| (65 + 2 * n, 65 + 2 * n)).collect(), true), "[ACEGIK … 14 more ranges]");
    }
}
