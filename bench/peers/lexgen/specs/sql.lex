/// A SQL-like language with SQLite's 147 keywords, in any case.
lexer Sql;

skip [ \t\r\n]+;
skip "--" [^\n]*;
skip "/*" until "*/";

tokens keyword {
    Abort = i"abort"; Action = i"action"; Add = i"add"; After = i"after"; All = i"all";
    Alter = i"alter"; Always = i"always"; Analyze = i"analyze"; And = i"and"; As = i"as";
    Asc = i"asc"; Attach = i"attach"; Autoincrement = i"autoincrement"; Before = i"before";
    Begin = i"begin"; Between = i"between"; By = i"by"; Cascade = i"cascade"; Case = i"case";
    Cast = i"cast"; Check = i"check"; Collate = i"collate"; Column = i"column"; Commit = i"commit";
    Conflict = i"conflict"; Constraint = i"constraint"; Create = i"create"; Cross = i"cross";
    Current = i"current"; CurrentDate = i"current_date"; CurrentTime = i"current_time";
    CurrentTimestamp = i"current_timestamp"; Database = i"database"; Default = i"default";
    Deferrable = i"deferrable"; Deferred = i"deferred"; Delete = i"delete"; Desc = i"desc";
    Detach = i"detach"; Distinct = i"distinct"; Do = i"do"; Drop = i"drop"; Each = i"each";
    Else = i"else"; End = i"end"; Escape = i"escape"; Except = i"except"; Exclude = i"exclude";
    Exclusive = i"exclusive"; Exists = i"exists"; Explain = i"explain"; Fail = i"fail";
    Filter = i"filter"; First = i"first"; Following = i"following"; For = i"for";
    Foreign = i"foreign"; From = i"from"; Full = i"full"; Generated = i"generated"; Glob = i"glob";
    Group = i"group"; Groups = i"groups"; Having = i"having"; If = i"if"; Ignore = i"ignore";
    Immediate = i"immediate"; In = i"in"; Index = i"index"; Indexed = i"indexed";
    Initially = i"initially"; Inner = i"inner"; Insert = i"insert"; Instead = i"instead";
    Intersect = i"intersect"; Into = i"into"; Is = i"is"; Isnull = i"isnull"; Join = i"join";
    Key = i"key"; Last = i"last"; Left = i"left"; Like = i"like"; Limit = i"limit";
    Match = i"match"; Materialized = i"materialized"; Natural = i"natural"; No = i"no";
    Not = i"not"; Nothing = i"nothing"; Notnull = i"notnull"; Null = i"null"; Nulls = i"nulls";
    Of = i"of"; Offset = i"offset"; On = i"on"; Or = i"or"; Order = i"order"; Others = i"others";
    Outer = i"outer"; Over = i"over"; Partition = i"partition"; Plan = i"plan"; Pragma = i"pragma";
    Preceding = i"preceding"; Primary = i"primary"; Query = i"query"; Raise = i"raise";
    Range = i"range"; Recursive = i"recursive"; References = i"references"; Regexp = i"regexp";
    Reindex = i"reindex"; Release = i"release"; Rename = i"rename"; Replace = i"replace";
    Restrict = i"restrict"; Returning = i"returning"; Right = i"right"; Rollback = i"rollback";
    Row = i"row"; Rows = i"rows"; Savepoint = i"savepoint"; Select = i"select"; Set = i"set";
    Table = i"table"; Temp = i"temp"; Temporary = i"temporary"; Then = i"then"; Ties = i"ties";
    To = i"to"; Transaction = i"transaction"; Trigger = i"trigger"; Unbounded = i"unbounded";
    Union = i"union"; Unique = i"unique"; Update = i"update"; Using = i"using"; Vacuum = i"vacuum";
    Values = i"values"; View = i"view"; Virtual = i"virtual"; When = i"when"; Where = i"where";
    Window = i"window"; With = i"with"; Without = i"without";
}

token Name(text) = [A-Za-z_] [A-Za-z0-9_]*;
token QuotedName(text) = "\"" ([^"] | "\"\"")* "\"";
token Parameter(text) = "?" [0-9]* | ":" [A-Za-z_] [A-Za-z0-9_]*;
token Number(text) = [0-9]+ ("." [0-9]+)? ([eE] [+\-]? [0-9]+)?;
token String(text) = "'" ([^'] | "''")* "'";

tokens punctuation {
    LParen = "(";
    RParen = ")";
    Comma = ","; Semicolon = ";";
    Dot = "."; Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Concat = "||";
    Eq = "="; NotEq = "<>" | "!="; Lt = "<"; LtEq = "<="; Gt = ">"; GtEq = ">=";
}
