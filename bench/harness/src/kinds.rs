//! The token kinds of each language, in the order in which its `.lex` file declares them.

/// What a parser does with a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A reserved word.
    Keyword,
    /// A name, which has a value.
    Name,
    /// A literal, which has a value.
    Literal,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A mark between items.
    Separator,
    /// Any other mark.
    Operator,
}

/// The role of each kind, by its number.
pub type Roles = [Role; 256];

macro_rules! kinds {
    ($(#[$doc:meta])* mod $language:ident { $($role:ident: $($kind:ident)+;)+ }) => {
        $(#[$doc])*
        pub mod $language {
            use super::{Role, Roles};

            /// A kind of token.
            #[allow(missing_docs, non_camel_case_types)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum Kind { $($($kind,)+)+ }

            /// Every kind, in order.
            pub const ALL: &[Kind] = &[$($(Kind::$kind,)+)+];

            /// The role of each kind.
            pub const ROLES: &Roles = &{
                let mut roles = [Role::Operator; 256];
                $($(roles[Kind::$kind as usize] = Role::$role;)+)+
                roles
            };
        }
    };
}

kinds! {
    /// C11 preprocessing tokens.
    mod c {
        Keyword: Auto Break Case Char Const Continue Default Do Double Else Enum Extern Float For
        Goto If Inline Int Long Register Restrict Return Short Signed Sizeof Static Struct Switch
        Typedef Union Unsigned Void Volatile While Alignas Alignof Atomic Bool Complex Generic
        Imaginary Noreturn StaticAssert ThreadLocal;
        Name: Identifier;
        Literal: Number Character String;
        Open: LBracket LParen LBrace;
        Close: RBracket RParen RBrace;
        Separator: Comma Semicolon Colon;
        Operator: Question Ellipsis Dot Arrow PlusPlus MinusMinus Plus Minus Star Slash Percent Amp
        Pipe Caret Tilde Shl Shr Bang AmpAmp PipePipe Lt Gt LtEq GtEq EqEq BangEq Eq PlusEq MinusEq
        StarEq SlashEq PercentEq AmpEq PipeEq CaretEq ShlEq ShrEq Hash HashHash;
        Literal: Other HeaderName;
    }
}

kinds! {
    /// JSON.
    mod json {
        Open: LBrace LBracket;
        Close: RBrace RBracket;
        Separator: Colon Comma;
        Keyword: True False Null;
        Literal: Number;
        Name: String;
    }
}

kinds! {
    /// Oberon.
    mod oberon {
        Keyword: T_ARRAY T_BEGIN T_BY T_CASE T_CONST T_DIV T_DO T_ELSE T_ELSIF T_END T_EXIT T_FOR
        T_IF T_IMPORT T_IN T_IS T_LOOP T_MOD T_MODULE T_NIL T_OF T_OR T_POINTER T_PROCEDURE T_RECORD
        T_REPEAT T_RETURN T_THEN T_TO T_TYPE T_UNTIL T_VAR T_WHILE T_WITH T_BOOLEAN T_CHAR T_FALSE
        T_INTEGER T_NEW T_REAL T_TRUE;
        Open: T_LPAREN T_LBRACKET T_LBRACE;
        Close: T_RPAREN T_RBRACKET T_RBRACE;
        Separator: T_COMMA T_SEMI T_COLON T_BAR;
        Operator: T_ASSIGN T_DOT T_DOTDOT T_ARROW T_PLUS T_MINUS T_STAR T_SLASH T_AMPERSAND T_TILDE
        T_EQU T_NEQ T_LT T_LTE T_GT T_GTE;
        Name: T_ID;
        Literal: T_INT_LITERAL T_CHAR_LITERAL T_REAL_LITERAL T_STR_LITERAL;
    }
}

kinds! {
    /// Oz. No consumer sees a `String`: it is delivered as the tokens of a list.
    mod oz {
        Keyword: Andthen At Attr Case Catch Choice Class Cond Declare Define Dis Div Else Elsecase
        Elseif End Export Fail False Feat Finally From Fun Functor If Import In Local Lock Meth Mod
        Not Of Or Orelse Prepare Proc Prop Raise Require SelfRef Skip Then Thread True Try Unit;
        Open: LParen LBracket LBrace;
        Close: RParen RBracket RBrace;
        Separator: Bar Hash Colon Alternative;
        Operator: Ellipsis Eq Dot ColonEq Caret Dollar Bang Underscore Tilde Plus Minus Star Slash
        AtSign LeftArrow Comma BangBang DefaultTo EqEq NotEq Lt LtEq Gt GtEq FdEq FdNotEq FdLt
        FdLtEq FdGt FdGtEq FdIn FdAllIn;
        Name: Variable Atom VariableLabel AtomLabel;
        Keyword: TrueLabel FalseLabel UnitLabel;
        Literal: Int Float String;
    }
}

kinds! {
    /// The SQL-like language.
    mod sql {
        Keyword: Abort Action Add After All Alter Always Analyze And As Asc Attach Autoincrement
        Before Begin Between By Cascade Case Cast Check Collate Column Commit Conflict Constraint
        Create Cross Current CurrentDate CurrentTime CurrentTimestamp Database Default Deferrable
        Deferred Delete Desc Detach Distinct Do Drop Each Else End Escape Except Exclude Exclusive
        Exists Explain Fail Filter First Following For Foreign From Full Generated Glob Group Groups
        Having If Ignore Immediate In Index Indexed Initially Inner Insert Instead Intersect Into Is
        Isnull Join Key Last Left Like Limit Match Materialized Natural No Not Nothing Notnull Null
        Nulls Of Offset On Or Order Others Outer Over Partition Plan Pragma Preceding Primary Query
        Raise Range Recursive References Regexp Reindex Release Rename Replace Restrict Returning
        Right Rollback Row Rows Savepoint Select Set Table Temp Temporary Then Ties To Transaction
        Trigger Unbounded Union Unique Update Using Vacuum Values View Virtual When Where Window
        With Without;
        Name: Name QuotedName Parameter;
        Literal: Number String;
        Open: LParen;
        Close: RParen;
        Separator: Comma Semicolon;
        Operator: Dot Plus Minus Star Slash Percent Concat Eq NotEq Lt LtEq Gt GtEq;
    }
}

kinds! {
    /// The language with Unicode identifiers.
    mod unicode {
        Keyword: Else Fn For If In Let Return While;
        Name: Name;
        Literal: Number String;
        Open: LParen LBrace;
        Close: RParen RBrace;
        Separator: Comma Semicolon;
        Operator: Dot Plus Minus Star Slash Eq EqEq Lt Gt;
    }
}

kinds! {
    /// The rules that make a naive lexer quadratic.
    mod adversarial {
        Operator: A Ab Comment String Head Nested Other;
    }
}
