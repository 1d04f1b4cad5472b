// The SQL-like language.
use harness::kinds::sql::Kind::{self, *};

#[inline]
pub fn next<'s>(cursor: &mut crate::Cursor<'s>, _: &mut ()) -> Option<Kind> {
    let yyinput = cursor.padded;
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";

        name = [A-Za-z_] [A-Za-z0-9_]*;

        [ \t\r\n]+ | "--" [^\n\x00]* { continue 'skip }
        "/" "*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { continue 'skip }
        'abort' { break 'token Abort } 'action' { break 'token Action } 'add' { break 'token Add }
        'after' { break 'token After } 'all' { break 'token All } 'alter' { break 'token Alter }
        'always' { break 'token Always } 'analyze' { break 'token Analyze }
        'and' { break 'token And } 'as' { break 'token As } 'asc' { break 'token Asc }
        'attach' { break 'token Attach } 'autoincrement' { break 'token Autoincrement }
        'before' { break 'token Before } 'begin' { break 'token Begin }
        'between' { break 'token Between } 'by' { break 'token By }
        'cascade' { break 'token Cascade } 'case' { break 'token Case } 'cast' { break 'token Cast }
        'check' { break 'token Check } 'collate' { break 'token Collate }
        'column' { break 'token Column } 'commit' { break 'token Commit }
        'conflict' { break 'token Conflict } 'constraint' { break 'token Constraint }
        'create' { break 'token Create } 'cross' { break 'token Cross }
        'current' { break 'token Current } 'current_date' { break 'token CurrentDate }
        'current_time' { break 'token CurrentTime }
        'current_timestamp' { break 'token CurrentTimestamp } 'database' { break 'token Database }
        'default' { break 'token Default } 'deferrable' { break 'token Deferrable }
        'deferred' { break 'token Deferred } 'delete' { break 'token Delete }
        'desc' { break 'token Desc } 'detach' { break 'token Detach }
        'distinct' { break 'token Distinct } 'do' { break 'token Do } 'drop' { break 'token Drop }
        'each' { break 'token Each } 'else' { break 'token Else } 'end' { break 'token End }
        'escape' { break 'token Escape } 'except' { break 'token Except }
        'exclude' { break 'token Exclude } 'exclusive' { break 'token Exclusive }
        'exists' { break 'token Exists } 'explain' { break 'token Explain }
        'fail' { break 'token Fail } 'filter' { break 'token Filter } 'first' { break 'token First }
        'following' { break 'token Following } 'for' { break 'token For }
        'foreign' { break 'token Foreign } 'from' { break 'token From } 'full' { break 'token Full }
        'generated' { break 'token Generated } 'glob' { break 'token Glob }
        'group' { break 'token Group } 'groups' { break 'token Groups }
        'having' { break 'token Having } 'if' { break 'token If } 'ignore' { break 'token Ignore }
        'immediate' { break 'token Immediate } 'in' { break 'token In }
        'index' { break 'token Index } 'indexed' { break 'token Indexed }
        'initially' { break 'token Initially } 'inner' { break 'token Inner }
        'insert' { break 'token Insert } 'instead' { break 'token Instead }
        'intersect' { break 'token Intersect } 'into' { break 'token Into } 'is' { break 'token Is }
        'isnull' { break 'token Isnull } 'join' { break 'token Join } 'key' { break 'token Key }
        'last' { break 'token Last } 'left' { break 'token Left } 'like' { break 'token Like }
        'limit' { break 'token Limit } 'match' { break 'token Match }
        'materialized' { break 'token Materialized } 'natural' { break 'token Natural }
        'no' { break 'token No } 'not' { break 'token Not } 'nothing' { break 'token Nothing }
        'notnull' { break 'token Notnull } 'null' { break 'token Null }
        'nulls' { break 'token Nulls } 'of' { break 'token Of } 'offset' { break 'token Offset }
        'on' { break 'token On } 'or' { break 'token Or } 'order' { break 'token Order }
        'others' { break 'token Others } 'outer' { break 'token Outer } 'over' { break 'token Over }
        'partition' { break 'token Partition } 'plan' { break 'token Plan }
        'pragma' { break 'token Pragma } 'preceding' { break 'token Preceding }
        'primary' { break 'token Primary } 'query' { break 'token Query }
        'raise' { break 'token Raise } 'range' { break 'token Range }
        'recursive' { break 'token Recursive } 'references' { break 'token References }
        'regexp' { break 'token Regexp } 'reindex' { break 'token Reindex }
        'release' { break 'token Release } 'rename' { break 'token Rename }
        'replace' { break 'token Replace } 'restrict' { break 'token Restrict }
        'returning' { break 'token Returning } 'right' { break 'token Right }
        'rollback' { break 'token Rollback } 'row' { break 'token Row } 'rows' { break 'token Rows }
        'savepoint' { break 'token Savepoint } 'select' { break 'token Select }
        'set' { break 'token Set } 'table' { break 'token Table } 'temp' { break 'token Temp }
        'temporary' { break 'token Temporary } 'then' { break 'token Then }
        'ties' { break 'token Ties } 'to' { break 'token To }
        'transaction' { break 'token Transaction } 'trigger' { break 'token Trigger }
        'unbounded' { break 'token Unbounded } 'union' { break 'token Union }
        'unique' { break 'token Unique } 'update' { break 'token Update }
        'using' { break 'token Using } 'vacuum' { break 'token Vacuum }
        'values' { break 'token Values } 'view' { break 'token View }
        'virtual' { break 'token Virtual } 'when' { break 'token When }
        'where' { break 'token Where } 'window' { break 'token Window } 'with' { break 'token With }
        'without' { break 'token Without }
        name { break 'token Name }
        ["] ([^"\x00] | ["] ["])* ["] { break 'token QuotedName }
        "?" [0-9]* | ":" name { break 'token Parameter }
        [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { break 'token Number }
        ['] ([^'\x00] | "''")* ['] { break 'token String }
        "(" { break 'token LParen }
        ")" { break 'token RParen }
        "," { break 'token Comma } ";" { break 'token Semicolon }
        "." { break 'token Dot } "+" { break 'token Plus } "-" { break 'token Minus }
        "*" { break 'token Star } "/" { break 'token Slash } "%" { break 'token Percent }
        "||" { break 'token Concat } "=" { break 'token Eq } "<>" | "!=" { break 'token NotEq }
        "<" { break 'token Lt } "<=" { break 'token LtEq } ">" { break 'token Gt }
        ">=" { break 'token GtEq }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
