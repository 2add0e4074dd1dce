//! Wolf: 2-byte integers, blocks, and `warp` to any label.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::Lexicon;
use crate::syntax::hints::{Hint, expects, follows, found, hint, near};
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
    let mut syntax = parser().syntax(Lexicon {
        reserved: "do return declare func ^ . , { } || &&",
        classes: &[("[A-Za-z_][A-Za-z0-9]*", Kind::Name), ("[0-9]+", Kind::Int)],
        near_misses: vec![
            (
                "[A-Za-z_][A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::HasInnerUnderscore.into()),
            ),
            (
                "//[^\n]*",
                Class::ForeignComment(Advice::WolfComment.into()),
            ),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::between("#", "#")],
    });
    syntax.name_help = Some(Advice::WolfName.into());
    syntax.absent_words = vec![("for", Advice::CountWithWhile.into())];
    syntax.foreign_words = &[
        ("else", "pick"),
        ("int", "whole"),
        ("var", "whole"),
        ("print", "output"),
        ("write", "output"),
        ("read", "input"),
        ("goto", "warp"),
        ("set", "assign"),
        ("let", "assign"),
    ];
    syntax.add_foreign_symbol("<=", "<", Advice::WolfNoLessOrEqual);
    syntax.add_foreign_symbol(">=", ">", Advice::WolfNoGreaterOrEqual);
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
    syntax.hints = hints();
    syntax
}

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([found("pick")], Advice::WolfPickComesBetween),
        hint([follows("; end"), expects(";")], Advice::WolfOwnSemicolon),
        hint([found(";"), follows("end")], Advice::WolfNoSemicolonAfterEnd),
        hint([found("-"), expects(":")], Advice::WolfNegationIsColon),
        hint([follows(":=")], Advice::WolfPlainStartingNumber),
        hint([expects(":=")], Advice::WolfNeedsStartingNumber),
        hint([found(":=")], Advice::WolfColonEqualsDeclares),
        hint([found("<NAME>"), near(1, "= :=")], Advice::WolfStartWithAssign),
        hint([found("="), expects("==")], Advice::CompareWithTwo),
        hint([found("whole")], Advice::WolfWhereToDeclare),
        hint([follows("if while")], Advice::WolfSquareCondition),
        hint([found("&& ||")], Advice::WolfOneComparison),
        hint([found("{ }")], Advice::WolfBeginEnd),
        hint([found("end"), expects("whole")], Advice::EmptyBlock),
        hint([found("do"), follows("]")], Advice::WolfNoDo),
    ]
}
