//! What the relexer keeps is enough to stay right, and grows no faster than the text.

use allocation_counter::measure;
use lexgen_runtime::Span;

use crate::lexer;

lexer!(layout, r"lexer Layout; skip [ \n]+; token Word(usize) = [a-zé]+ => { lex.column() };");

#[test]
fn an_edit_early_in_a_long_line_moves_every_column_on_it() {
    let mut text = "word ".repeat(500) + "\n" + &"next ".repeat(500);
    let mut relexer = layout::Layout::relexer_keeping(&text, |token| format!("{token:?}"));
    // The second and third edits keep the number of bytes, and the fourth that of characters.
    for (replaced, inserted) in [(2..2, "xyz"), (0..2, "é"), (6..7, "\n"), (0..2, "e"), (5..6, "")] {
        text.replace_range(replaced.clone(), inserted);
        relexer.edit(&text, Span::from(replaced)).unwrap();
        let kept: Vec<_> = relexer.items().map(|item| item.unwrap().token).collect();
        let fresh: Vec<_> = layout::Layout::new(&text).map(|item| format!("{:?}", item.unwrap().token)).collect();
        assert_eq!(kept, fresh, "after {inserted:?}");
    }
}

lexer!(
    strings,
    r#"
    lexer Strings;
    more "'" text "" push string;
    mode string {
        more [a-z]+;
        more "\\" same:any text same warning "needless escape";
        token Text(text) = "'" text "" pop;
    }
    "#
);

#[test]
fn memory_is_linear_in_a_string_of_many_pieces() {
    let peak = |pieces: usize| {
        let text = format!("'{}'", r"some\text".repeat(pieces));
        let used = measure(|| {
            let mut relexer = strings::Strings::relexer(&text);
            relexer.edit(&text, Span::new(text.len() / 2, text.len() / 2)).unwrap();
            assert_eq!(relexer.len(), pieces + 1);
        });
        used.bytes_max
    };
    let (small, large) = (peak(4_000), peak(32_000));
    assert!(large < 10 * small, "8 times the text took {large} bytes, against {small}");
}
