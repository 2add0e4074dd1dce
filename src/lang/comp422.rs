//! COMP 422: classes with multiple inheritance, and numbers that serve as truth values.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::Lexicon;
use crate::syntax::hints::{Condition, Hint, expects, follows, found, hint, inserts, near, not};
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
    let mut syntax = parser().syntax(Lexicon {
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
    syntax.foreign_words = &[
        ("print", "put"),
        ("write", "put"),
        ("read", "get"),
        ("main", "program"),
        ("double", "float"),
        ("integer", "int"),
    ];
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
    syntax.hints = hints();
    syntax
}

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([expects("else"), follows("} ;"), not(expects("put"))], Advice::CompNeedsElse),
        hint([follows("}"), expects(";")], Advice::CompSemicolonAfterBrace),
        hint([follows(";"), expects(";"), inserts(";")], Advice::CompOwnSemicolon),
        hint([found("="), expects("==")], Advice::EqualsStores),
        hint([found("="), expects(";"), near(-2, "int float <NAME>")], Advice::CompNoStartingValue),
        hint([found(","), expects(";"), near(-2, "int float <NAME>")], Advice::CompOneNameEach),
        hint([found("int float"), expects("put")], Advice::CompWhereToDeclare),
        hint([found("<NAME>"), follows("<NAME>"), near(-2, "; {")], Advice::CompWhereToDeclare),
        hint([found("+ - * /"), expects("="), near(1, "+ - =")], Advice::NoIncrement),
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
