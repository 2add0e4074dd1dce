//! Q: prefix notation, three widths of integer, and functions that link with C.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::Lexicon;
use crate::syntax::hints::{
    Condition, Hint, expects, follows, found, hint, inserts, line_has, near, not,
};
use crate::syntax::table::{Class, Comment, Syntax};
use crate::syntax::token::{Kind, Terminal, Token, Vocabulary};

super::grammar!("q");

pub static Q: Definition = Definition {
    names: &["q"],
    extensions: &["q"],
    target: Stage::Object,
    reader: Reader::Source(&SYNTAX, &super::rules::Q),
};

const OPERATORS: &str = "+ - * / % < > <= >= = <> and or";
const ENDS_A_VALUE: &str = "<NAME> <INT> ] ! true false";

static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);

fn syntax() -> Syntax {
    let mut syntax = parser().syntax(Lexicon {
        reserved: "",
        classes: &[("[A-Za-z][A-Za-z0-9]*", Kind::Name), ("[0-9]+", Kind::Int)],
        near_misses: vec![
            (
                "[A-Za-z_][A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::HasUnderscore.into()),
            ),
            ("#[^\n]*", Class::ForeignComment(Advice::QComment.into())),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::to_line_end("==")],
    });
    syntax.refine = mark_functions;
    syntax.name_help = Some(Advice::QName.into());
    syntax.absent_words = vec![
        ("while", Advice::QLoop.into()),
        ("for", Advice::QLoop.into()),
    ];
    syntax.foreign_words = &[
        ("int", "long"),
        ("boolean", "bool"),
        ("char", "byte"),
        ("func", "function"),
        ("def", "function"),
        ("begin", "do"),
        ("let", "set"),
    ];
    syntax.add_foreign_symbol("(", "", Advice::QNoParentheses);
    syntax.add_foreign_symbol(")", "", Advice::QNoParentheses);
    syntax.add_foreign_symbol(",", "", Advice::QNoCommas);
    syntax.add_foreign_symbol("&&", "and", Advice::QAnd);
    syntax.add_foreign_symbol("||", "or", Advice::QOr);
    syntax.set_brackets("{ } [ ]");
    syntax.add_group(
        SyntaxPhrase::Statement,
        "set { <NAME> <FUNCTION> <INT> true false neg not ++ -- + - * / % < > <= >= = <> and or",
    );
    syntax.add_group(
        SyntaxPhrase::Value,
        "<NAME> <FUNCTION> <INT> true false neg not ++ -- + - * / % < > <= >= = <> and or",
    );
    syntax.add_type_group("bool byte short long", "bool byte short long");
    syntax.hints = hints();
    syntax
}

/// Turns each use of a function's name into a `FUNCTION` token, in one pass.
fn mark_functions(tokens: &mut [Token], vocabulary: &Vocabulary, _: &str) {
    let Some(function) = vocabulary.first(Kind::Function) else {
        return;
    };
    let mut functions = FxHashSet::default();
    let mut globals = FxHashSet::default();
    let mut locals = FxHashSet::default();
    // From `function` to its `return` or `end`, what is declared is the function's own.
    let mut in_header = false;
    let mut statement = Statement::default();
    for index in 0..tokens.len() {
        let spelling = |index: usize| match tokens.get(index) {
            Some(token) => vocabulary.spelling(token.terminal),
            None => "",
        };
        let (previous, name) = (index.wrapping_sub(1), tokens[index].symbol);
        match spelling(index) {
            "<NAME>" if spelling(index + 1) == ":" => {
                if spelling(previous) == "function" {
                    functions.insert(name);
                } else if in_header {
                    locals.insert(name);
                } else {
                    globals.insert(name);
                }
            }
            "<NAME>" if locals.contains(&name) => {}
            "<NAME>" if functions.contains(&name) => {
                tokens[index].terminal = function;
                statement.unmatched_bangs -= 1;
            }
            "<NAME>" if !globals.contains(&name) && spelling(previous) != "set" => {
                statement.undeclared.push(index);
            }
            "!" => statement.unmatched_bangs += 1,
            boundary @ ("function" | "return" | "end" | "vars" | "do" | ";" | "{" | "}") => {
                if boundary == "function" {
                    in_header = true;
                    locals = FxHashSet::default();
                } else if matches!(boundary, "return" | "end") {
                    in_header = false;
                }
                statement.mark_undeclared_calls(tokens, function);
                statement = Statement::default();
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct Statement {
    /// The indices of the names that nothing has declared.
    undeclared: Vec<usize>,
    unmatched_bangs: isize,
}

impl Statement {
    /// A `!` with no function must end a call of an undeclared one. Marking that name lets the call
    /// parse, so that the error can say so.
    fn mark_undeclared_calls(&self, tokens: &mut [Token], function: Terminal) {
        let calls = self.unmatched_bangs.max(0) as usize;
        for &index in self.undeclared.iter().take(calls) {
            tokens[index].terminal = function;
        }
    }
}

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([Condition::FollowsComment("==".into()), expects("<INT>"), not(expects("set"))], Advice::QEqualsIsComment),
        hint([near(-4, "set"), near(-2, "="), expects("<INT>")], Advice::QSetWithoutEquals),
        hint([found("="), near(1, "<NAME> <INT> <FUNCTION>"), follows("<NAME> ]"), not(line_has("if ^ return set"))], Advice::QAssignment),
        hint([found("++ --"), follows(ENDS_A_VALUE), near(1, "; } return")], Advice::QIncrementFirst),
        hint([found(OPERATORS), follows(ENDS_A_VALUE), not(expects("<INT>"))], Advice::QOperatorFirst),
        hint([follows(";"), found("} return end do")], Advice::QSemicolonSeparates),
        hint([follows("{"), found("}")], Advice::EmptyBlock),
        hint([found("if"), expects("set")], Advice::QBlockFirst),
        hint([found("bool byte short long"), near(1, "<NAME>")], Advice::QNameFirst),
        hint([found("return"), expects("set"), follows("{")], Advice::QOneReturn),
        hint([found("return"), expects("do"), not(expects("end"))], Advice::QVarsNeedDo),
        hint([found("!")], Advice::QStrayBang),
        hint([found("<FUNCTION>"), follows("set ++ --")], Advice::QFunctionChanged),
        hint([inserts("!")], Advice::QCallEndsWithBang),
        hint([found("<END>"), expects("function")], Advice::QModuleEnd),
        hint([Condition::PastTheEnd], Advice::QEndClosesModule),
        hint([follows(ENDS_A_VALUE), expects("<INT>"), not(expects("!")), line_has("-"), near(-2, "-")], Advice::QNegativeNumber),
        hint([follows(ENDS_A_VALUE), expects("<INT>"), not(expects("!"))], Advice::QShortOfOperand),
    ]
}
