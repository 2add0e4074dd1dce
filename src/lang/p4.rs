//! Janikow's P4: integers, nested scopes, and a `:` after every statement.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::{Advice, HintProblem};
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::TokenClasses;
use crate::syntax::hints::{Condition, Hint, expects, follows, found, hint, line_has, near, not};
use crate::syntax::idioms::Construct::{self, *};
use crate::syntax::table::{Class, Comment, FalseFriend, Syntax};
use crate::syntax::token::Kind;

super::grammar!("p4");

pub static P4: Definition = Definition {
    names: &["p4", "janikow"],
    extensions: &["p4", "input1"],
    target: Stage::Asm,
    reader: Reader::Source(&SYNTAX, &super::rules::P4),
};

static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);

/// The tokens that the grammar does not spell out, and then what only error messages need.
fn syntax() -> Syntax {
    let mut syntax = parser().syntax(TokenClasses {
        reserved: "Void Return Program Then Let % . ( ) , { } ;",
        classes: &[("[A-Z][A-Za-z0-9]*", Kind::Name), ("[0-9]+", Kind::Int)],
        near_misses: vec![
            (
                "[a-z][A-Za-z0-9]*",
                Class::BadName(SyntaxPhrase::StartsSmall.into()),
            ),
            (
                "[A-Za-z_][A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::HasUnderscore.into()),
            ),
            ("(//|#)[^\n]*", Class::ForeignComment),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::to_line_end("\\")],
    });
    syntax.strict_token_length = Some(8);
    syntax.lexical_prefix = Some("Scanner Error:".to_owned());
    syntax.false_friend = Some(FalseFriend {
        spelling: "==",
        after: "<NAME> <INT> ]",
        warning: HintProblem::DoubleEqualsIsNotEqual,
    });
    syntax.name_help = Some(Advice::P4Name.into());
    syntax.absent_words = vec![
        ("Else", Advice::P4NoElse.into()),
        ("For", Advice::P4CountWithLoop.into()),
    ];
    syntax.add_foreign_symbol("<=", "= <", Advice::P4LessOrEqual);
    syntax.add_foreign_symbol(">=", "= >", Advice::P4GreaterOrEqual);
    syntax.add_foreign_symbol("!=", "= =", Advice::P4NotEqual);
    syntax.add_foreign_symbol("<>", "= =", Advice::P4NotEqual);
    syntax.set_brackets("Begin End [ ]");
    syntax.add_group(SyntaxPhrase::Statement, "Begin Read Output IFF Loop <NAME>");
    syntax.add_group(SyntaxPhrase::Value, "<NAME> <INT> [ -");
    syntax.add_group(SyntaxPhrase::Comparison, "< > =");
    syntax.add_group(SyntaxPhrase::Operator, "+ - * /");
    syntax.add_idioms(IDIOMS);
    syntax.hints = hints();
    syntax
}

/// Each construct, the token by which it is known, and an example to show someone who wrote it wrongly.
#[rustfmt::skip]
const IDIOMS: &[(Construct, &str, &str)] = &[
    (Block, "Begin", "Begin … End"),
    (Program, "Begin", "Begin … End"),
    (Declare, "INT", "INT X 5"),
    (DeclareSeveral, "INT", "INT A 0 INT B 0"),
    (Assign, "=", "X = X + 1 :"),
    (Input, "Read", "Read [ X ] :"),
    (Output, "Output", "Output [ X ] :"),
    (If, "IFF", "IFF [ A < B ] Output [ A ] :"),
    (While, "Loop", "Loop [ I < 10 ] Begin … End :"),
    (Add, "+", "+"),
    (Subtract, "-", "-"),
    (Multiply, "*", "*"),
    (Divide, "/", "/"),
    (Negate, "-", "-"),
    (Equal, "=", "="),
    (Less, "<", "<"),
    (Greater, ">", ">"),
    (NotEqual, "=", "= ="),
    (LessOrEqual, "=", "= <"),
    (GreaterOrEqual, "=", "= >"),
    (Brackets, "[", "[ … ]"),
];

/// Advice for a syntax error, and when to give it; see `syntax/hints.rs`. `found(": ;")` means that
/// the parser stopped at either token, and `near(-3, "INT")` that `INT` came three tokens before.
#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([follows("End"), expects(":"), not(found("<END>"))], Advice::P4InnerBlockColon),
        hint([found(":"), Condition::PastTheEnd], Advice::P4NoLastColon),
        hint([found(";"), expects(":")], Advice::P4ColonNotSemicolon),
        hint([found(": ;"), near(-3, "INT")], Advice::P4NothingAfterNumber),
        hint([found(":"), follows(": ]")], Advice::P4OneColon),
        hint([near(-2, "INT"), not(found("<NAME> ,"))], Advice::P4Declaration),
        hint([found("INT"), not(expects(":"))], Advice::P4WhereToDeclare),
        hint([found("="), follows("="), not(line_has("IFF Loop"))], Advice::P4OneEquals),
        hint([found("( )")], Advice::P4SquareEverywhere),
        hint([found("{ }")], Advice::P4BeginEnd),
        hint([found("Then Let Program"), not(follows("INT"))], Advice::P4OnlyReserved),
        hint([found("%")], Advice::P4NoRemainder),
        hint([found("End"), expects("INT")], Advice::EmptyBlock),
        hint([follows("Read Output"), not(found("="))], Advice::P4SquareArgument),
    ]
}
