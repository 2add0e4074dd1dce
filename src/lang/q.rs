//! Q: prefix notation, three widths of integer, and functions that link with C.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::{Advice, HintProblem};
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::TokenClasses;
use crate::syntax::hints::{
    Condition, Hint, expects, follows, found, hint, inserts, line_has, near, not,
};
use crate::syntax::idioms::Construct::{self, *};
use crate::syntax::table::{Class, Comment, FalseFriend, Syntax};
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
    let mut syntax = parser().syntax(TokenClasses {
        reserved: "",
        classes: &[("[A-Za-z][A-Za-z0-9]*", Kind::Name), ("[0-9]+", Kind::Int)],
        near_misses: vec![
            (
                "[A-Za-z_][A-Za-z0-9_]*",
                Class::BadName(SyntaxPhrase::HasUnderscore.into()),
            ),
            ("#[^\n]*", Class::ForeignComment),
            (r#""[^"\n]*""#, Class::ForeignText),
        ],
        comments: vec![Comment::to_line_end("==")],
    });
    syntax.refine = mark_functions;
    syntax.false_friend = Some(FalseFriend {
        spelling: "==",
        after: "if ^ and or not",
        warning: HintProblem::DoubleEqualsIsComment,
    });
    syntax.name_help = Some(Advice::QName.into());
    syntax.absent_words = vec![
        ("while", Advice::QLoop.into()),
        ("for", Advice::QLoop.into()),
    ];
    syntax.foreign_words = &[
        ("int", "long"),
        ("integer", "long"),
        ("char", "byte"),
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
    syntax.add_idioms(IDIOMS);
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
const IDIOMS: &[(Construct, &str, &str)] = &[
    (Function, "function", "function twice:long n:long return * 2 n"),
    (Program, "function", "function main:long return 0 end"),
    (Block, "{", "{ set a 1; set b 2 }"),
    (Declare, "vars", "vars n:long"),
    (DeclareSeveral, "vars", "vars a:long; b:long"),
    (Array, "vars", "vars a:long[5]"),
    (Assign, "set", "set x + x 1"),
    (If, "if", "{ set x 1 } if < a b"),
    (Else, "else", "{ set x 1 } if < a b else { set x 2 }"),
    (While, "^", "{ ++ i } ^ < i 10"),
    (Return, "return", "return x"),
    (Multiply, "*", "* a b"),
    (Divide, "/", "/ a b"),
    (Remainder, "%", "% a b"),
    (Negate, "neg", "neg 5"),
    (Equal, "=", "= a b"),
    (NotEqual, "<>", "<> a b"),
    (LessOrEqual, "<=", "<= a b"),
    (GreaterOrEqual, ">=", ">= a b"),
    (And, "and", "and a b"),
    (Or, "or", "or a b"),
    (Not, "not", "not a"),
];

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    vec![
        hint([Condition::FollowsComment("==".into()), expects("<INT>"), not(expects("set"))], Advice::QEqualsIsComment),
        hint([found("["), expects(":")], Advice::QArray),
        hint([found("[ ]"), follows(": [ bool byte short long")], Advice::QArray),
        hint([near(-3, "+ - * /"), near(-2, "="), near(-5, "set"), expects("<INT>")], Advice::QNoCompound),
        hint([found("="), follows("bool byte short long"), expects(";"), not(expects("+"))], Advice::QNoStartingValue),
        hint([found("^"), expects("<INT>")], Advice::NoPower),
        hint([near(-4, "set"), near(-2, "="), expects("<INT>")], Advice::QSetWithoutEquals),
        hint([found("="), near(1, "<NAME> <INT> <FUNCTION>"), follows("<NAME> ]"), not(line_has("if ^ return set"))], Advice::QAssignment),
        hint([found("++ --"), follows(ENDS_A_VALUE), near(1, "; } return")], Advice::QIncrementFirst),
        hint([found(OPERATORS), follows(ENDS_A_VALUE), not(expects("<INT>"))], Advice::QOperatorFirst),
        hint([found("return"), line_has("{"), follows("{ ;"), not(line_has("}"))], Advice::QOneReturn),
        hint([follows(";"), found("} return end do"), not(near(-2, "end"))], Advice::QSemicolonSeparates),
        hint([follows("{"), found("}")], Advice::EmptyBlock),
        hint([found("if"), expects("set")], Advice::QBlockFirst),
        hint([found("bool byte short long"), near(1, "<NAME>")], Advice::QNameFirst),
        hint([found("return"), expects("do"), not(expects("end"))], Advice::QVarsNeedDo),
        hint([follows("<NAME> <INT>"), near(-2, OPERATORS), near(-3, ENDS_A_VALUE), not(near(-4, "set")), expects("<INT>")], Advice::QInfixOrSign),
        hint([found("!")], Advice::QStrayBang),
        hint([found("<FUNCTION>"), follows("set ++ --")], Advice::QFunctionChanged),
        hint([inserts("!")], Advice::QCallEndsWithBang),
        hint([expects(":"), follows("<NAME>")], Advice::QNeedsType),
        hint([follows("}"), expects("^"), not(found("while for until"))], Advice::QConditionAfterBlock),
        hint([follows("else")], Advice::QElseBlock),
        hint([found("set {"), expects("do")], Advice::QNeedsDo),
        hint([found("vars"), expects("set ;")], Advice::QNeedsDo),
        hint([found("end function <END>"), expects("return"), not(expects("do"))], Advice::QNeedsReturn),
        hint([found("set { do"), expects("function")], Advice::QStatementInFunction),
        hint([found("<END>"), expects("function")], Advice::QModuleEnd),
        hint([Condition::PastTheEnd], Advice::QEndClosesModule),
        hint([follows(ENDS_A_VALUE), expects("<INT>"), not(expects("!")), line_has("-"), near(-2, "-")], Advice::QNegativeNumber),
        hint([follows(ENDS_A_VALUE), expects("<INT>"), not(expects("!"))], Advice::QShortOfOperand),
    ]
}
