//! The bounds on a spec, which keep the compiler's time, memory and stack in check.

/// Bytes in one spec file.
pub const FILE_BYTES: usize = 1 << 20;
/// Files in a chain of `extends`.
pub const EXTENDS_DEPTH: usize = 16;
/// Files that `include` and `rust` items name.
pub const NAMED_FILES: usize = 64;
/// Levels in a pattern, with its names expanded; also of brackets in Rust code.
pub const NESTING: usize = 100;
/// The count in `{m,n}`.
pub const REPETITION: u32 = 1000;
/// Characters and class ranges in all patterns, with their names expanded.
pub const PATTERN_SIZE: usize = 2_000_000;
/// Tokens; also rules, where `unclosed` and each `nested` count as one more.
pub const RULES: usize = 20_000;
/// Modes.
pub const MODES: usize = 256;
/// Rules in one file, each counted once for every mode that it is in.
pub const SHARED_RULES: usize = 200_000;
/// Tokens that `after` names, with groups expanded, counted for each block and again for each rule in it.
pub const AFTER_TOKENS: usize = 2_000_000;
/// Sorts of token that `after` blocks tell apart.
pub const AFTER_CLASSES: usize = 64;
/// Captures in one rule; also its clauses.
pub const CAPTURES: usize = 64;
/// Functions in a `text` clause that stand one inside the other.
pub const CALLS: usize = 8;
/// Bytes that `replace` looks for; also by how many times it may lengthen a text.
pub const REPLACED_BYTES: usize = 64;
/// Characters that `not followed by` looks at.
pub const LOOK_AHEAD: usize = 8;
/// Bytes in a Rust type or path; also in a name that `words` makes.
pub const TYPE_BYTES: usize = 200;
/// Bytes in a delimiter of `nested`; also in the literals of a delimiter with a capture.
pub const DELIMITER_BYTES: usize = lexgen_runtime::private::MAX_DELIMITER;
/// `nested` patterns in one rule, together with its `until` patterns if it has an `unclosed` clause.
pub const DELIMITED: usize = 16;
/// States in one NFA.
pub const NFA_STATES: usize = 500_000;
/// States in one DFA, before it is minimized, beyond as many as its NFA has.
pub const DFA_STATES: usize = 100_000;
/// Transitions in all of a spec's DFAs, before they are minimized.
pub const DFA_CELLS: usize = 24_000_000;
/// Steps in building all of a spec's automata.
pub const WORK: usize = 80_000_000;
/// Bytes of one file that are read in vain, for the ends of broken items, before the parser stops.
pub const VAIN_SEARCH: usize = 200_000;
/// Errors reported in one run; also warnings.
pub const PROBLEMS: usize = 50;
