//! Wolf: 2-byte integers, blocks, and `warp` to any label.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::TokenClasses;
use crate::syntax::hints::{Hint, expects, follows, found, hint, near, not};
use crate::syntax::idioms::Construct::{self, *};
use crate::syntax::table::{Class, Comment, Syntax};
use crate::syntax::token::Kind;

super::grammar!("wolf");

pub static WOLF: Definition = Definition {
    names: &["wolf"],
    extensions: &["wolf"],
    target: Stage::Asm,
    reader: Reader::Source(&SYNTAX, &super::rules::WOLF),
};

static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);

fn syntax() -> Syntax {
    let mut syntax = parser().syntax(TokenClasses {
        reserved: "do return declare func ^ . , { } || &&",
        classes: &[("[A-Za-z_][A-Za-z0-9]*", Kind::Name), ("[0-9]+", Kind::Int)],
        near_misses: vec![
            (
                "[A-Za-z_][A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::HasInnerUnderscore.into()),
            ),
            ("//[^\n]*", Class::ForeignComment),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::between("#", "#")],
    });
    syntax.name_help = Some(Advice::WolfName.into());
    syntax.absent_words = vec![("for", Advice::CountWithWhile.into())];
    syntax.foreign_words = &[("let", "assign")];
    syntax.add_foreign_symbol("<=", "<", Advice::NoLessOrEqual);
    syntax.add_foreign_symbol(">=", ">", Advice::NoGreaterOrEqual);
    syntax.add_foreign_symbol("<>", "!=", Advice::NotEqualIsBang);
    syntax.add_foreign_symbol("%", "/", Advice::WolfNoRemainder);
    syntax.set_brackets("begin end ( ) [ ]");
    syntax.add_group(
        SyntaxPhrase::Statement,
        "begin input output assign if while label warp",
    );
    syntax.add_group(SyntaxPhrase::Value, "<NAME> <INT> ( :");
    syntax.add_group(SyntaxPhrase::Comparison, "< > == != [");
    syntax.add_group(SyntaxPhrase::Operator, "+ - * /");
    syntax.add_idioms(IDIOMS);
    syntax.hints = hints();
    syntax
}

#[rustfmt::skip]
const IDIOMS: &[(Construct, &str, &str)] = &[
    (Program, "program", "program begin … end"),
    (Block, "begin", "begin … end"),
    (Declare, "whole", "whole x := 0 ;"),
    (DeclareSeveral, "whole", "whole a := 0 ; whole b := 0 ;"),
    (Assign, "assign", "assign x = x + 1 ;"),
    (Input, "input", "input x ;"),
    (Output, "output", "output x ;"),
    (If, "if", "if [ a < b ] then output a ; ;"),
    (Else, "pick", "if [ a < b ] then output a ; pick output b ; ;"),
    (While, "while", "while [ i < 10 ] begin … end ;"),
    (Label, "label", "label again ;"),
    (Goto, "warp", "warp again ;"),
    (Add, "+", "+"),
    (Subtract, "-", "-"),
    (Multiply, "*", "*"),
    (Divide, "/", "/"),
    (Negate, ":", ":"),
    (Equal, "==", "=="),
    (NotEqual, "!=", "!="),
    (Less, "<", "<"),
    (Greater, ">", ">"),
    (Brackets, "(", "( … )"),
];

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([found("pick"), not(expects("<NAME>"))], Advice::WolfPickComesBetween),
        hint([follows("; end"), expects(";"), not(found("else . :"))], Advice::WolfOwnSemicolon),
        hint([found(";"), follows("end")], Advice::WolfNoSemicolonAfterEnd),
        hint([found("-"), expects(":")], Advice::WolfNegationIsColon),
        hint([found(","), near(-2, "whole")], Advice::WolfOneNameEach),
        hint([follows(":=")], Advice::WolfPlainStartingNumber),
        hint([expects(":="), not(found("<NAME> -"))], Advice::WolfNeedsStartingNumber),
        hint([found(":="), expects("=")], Advice::WolfColonEqualsDeclares),
        hint([found("<NAME>"), near(1, "= :="), expects("assign")], Advice::WolfStartWithAssign),
        hint([found("="), expects("==")], Advice::CompareWithTwo),
        hint([found("whole"), not(expects("; <NAME>"))], Advice::WolfWhereToDeclare),
        hint([follows("if while")], Advice::WolfSquareCondition),
        hint([found("&& ||")], Advice::WolfOneComparison),
        hint([found("{ }")], Advice::WolfBeginEnd),
        hint([found("end"), expects("whole")], Advice::EmptyBlock),
        hint([found("do"), follows("]")], Advice::WolfNoDo),
    ]
}
