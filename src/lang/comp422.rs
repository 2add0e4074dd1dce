//! COMP 422: classes with multiple inheritance, and numbers that serve as truth values.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::TokenClasses;
use crate::syntax::hints::{Condition, Hint, expects, follows, found, hint, inserts, near, not};
use crate::syntax::idioms::Construct::{self, *};
use crate::syntax::table::{Class, Comment, Syntax};
use crate::syntax::token::Kind;

super::grammar!("comp422");

pub static COMP422: Definition = Definition {
    names: &["comp422", "comp442"],
    extensions: &["src"],
    target: Stage::Quads,
    reader: Reader::Source(&SYNTAX, &super::rules::COMP422),
};

static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);

fn syntax() -> Syntax {
    let mut syntax = parser().syntax(TokenClasses {
        reserved: "",
        classes: &[
            ("[A-Za-z][A-Za-z0-9_]*", Kind::Name),
            ("0|[1-9][0-9]*", Kind::Int),
            (
                r"(0|[1-9][0-9]*)\.([0-9]*[1-9]|0)(e[+-]?(0|[1-9][0-9]*))?",
                Kind::Float,
            ),
        ],
        near_misses: vec![
            (
                "_[A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::StartsWithUnderscore.into()),
            ),
            // Anything else that starts like a number is one error, not several tokens.
            (
                r"[0-9]+(\.[0-9]+)?([eE][+-][0-9])?[A-Za-z0-9_]*",
                Class::BadNumber,
            ),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::to_line_end("//"), Comment::between("/*", "*/")],
    });
    syntax.name_help = Some(Advice::CompName.into());
    syntax.absent_words = vec![("while", Advice::CompNoWhile.into())];
    syntax.add_foreign_symbol("!=", "<>", Advice::CompNotEqual);
    syntax.add_foreign_symbol(":=", "=", Advice::PlainEquals);
    syntax.set_brackets("{ } ( ) [ ]");
    syntax.add_group(SyntaxPhrase::Statement, "<NAME> if for get put return");
    syntax.add_group(SyntaxPhrase::Value, "<NAME> <INT> <FLOAT> ( + - not !");
    syntax.add_group(SyntaxPhrase::Type, "<NAME> int float");
    syntax.add_group(
        SyntaxPhrase::Operator,
        "+ - * / % and or && || == <> < > <= >=",
    );
    syntax.add_group(SyntaxPhrase::Operator, "+ - * / % and or && ||");
    syntax.add_idioms(IDIOMS);
    syntax.hints = hints();
    syntax
}

#[rustfmt::skip]
const IDIOMS: &[(Construct, &str, &str)] = &[
    (Program, "program", "program { … };"),
    (Block, "{", "{ … }"),
    (Declare, "int", "int x;"),
    (DeclareSeveral, "int", "int a; int b;"),
    (Array, "int", "int a[10];"),
    (Assign, "=", "i = i + 1;"),
    (Input, "get", "get(x);"),
    (Output, "put", "put(x);"),
    (If, "if", "if (a < b) then { … } else { … };"),
    (Else, "else", "if (a < b) then { … } else { … };"),
    (For, "for", "for (int i = 0; i < 10; i = i + 1) { … };"),
    (Function, "", "int twice(int n) { return (2 * n); };"),
    (Return, "return", "return (x);"),
    (Construct::Class, "class", "class Point : Base { int x; };"),
    (Add, "+", "+"),
    (Subtract, "-", "-"),
    (Multiply, "*", "*"),
    (Divide, "/", "/"),
    (Remainder, "%", "%"),
    (Negate, "-", "-"),
    (Equal, "==", "=="),
    (NotEqual, "<>", "<>"),
    (Less, "<", "<"),
    (LessOrEqual, "<=", "<="),
    (Greater, ">", ">"),
    (GreaterOrEqual, ">=", ">="),
    (And, "and", "and"),
    (Or, "or", "or"),
    (Not, "not", "not"),
    (Brackets, "(", "( … )"),
];

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([found(";"), near(1, "else"), expects("else")], Advice::CompNoSemicolonBeforeElse),
        hint([expects("else"), follows("} ;"), not(expects("put"))], Advice::CompNeedsElse),
        hint([follows("}"), expects(";"), not(found("else"))], Advice::CompSemicolonAfterBrace),
        hint([follows(";"), expects(";"), inserts(";")], Advice::CompOwnSemicolon),
        hint([found("="), expects("=="), expects(")")], Advice::EqualsStores),
        hint([found("="), expects(";"), near(-2, "int float <NAME>")], Advice::CompNoStartingValue),
        hint([found(","), expects(";"), near(-2, "int float <NAME>")], Advice::CompOneNameEach),
        hint([found(","), expects("]")], Advice::OneIndexEach),
        hint([found("("), follows("<NAME>"), expects("<NAME>"), not(expects("="))], Advice::CompNoConstructors),
        hint([found("; ["), follows("<NAME>"), expects("("), not(expects("= ."))], Advice::CompFieldsFirst),
        hint([found("."), expects("::")], Advice::CompMethodName),
        hint([found(", )"), near(-2, "( ,"), expects("<NAME>"), not(expects("<INT>"))], Advice::CompParameters),
        hint([follows("["), not(expects("<NAME>"))], Advice::CompPlainSize),
        hint([found("int float"), expects("<INT>"), near(1, "( )")], Advice::NoConversions),
        hint([found("int float"), expects("put")], Advice::CompWhereToDeclare),
        hint([found("<NAME>"), follows("<NAME>"), near(-2, "; {")], Advice::CompWhereToDeclare),
        hint([found(";"), follows(")"), expects("."), not(expects("+"))], Advice::CompCallIsNoStatement),
        hint([follows("return put get")], Advice::CompRoundArgument),
        hint([found("< > <= >= == <>"), expects("+")], Advice::CompNoChains),
        hint([found("="), near(-3, "for")], Advice::CompForDeclares),
        hint([found("{"), follows(")"), expects(";"), not(expects("+"))], Advice::CompMethodOutside),
        hint([found("<END>"), expects("program")], Advice::CompProgramLast),
        hint([Condition::PastTheEnd], Advice::CompOrder),
        hint([found("class")], Advice::CompOrder),
    ]
}
