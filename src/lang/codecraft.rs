//! Codecraft: five types, checked 64-bit integers, and nothing between statements.

use std::sync::LazyLock;

use super::{Definition, Reader};
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::stage::Stage;
use crate::syntax::generated::TokenClasses;
use crate::syntax::hints::{
    Condition, Hint, expects, follows, found, hint, inserts, line_has, near, not,
};
use crate::syntax::idioms::Construct::{self, *};
use crate::syntax::table::{Class, Comment, Syntax};
use crate::syntax::token::{Kind, Token, Vocabulary};

super::grammar!("codecraft");

pub static CODECRAFT: Definition = Definition {
    names: &["codecraft", "craft"],
    extensions: &["craft"],
    target: Stage::Crafted,
    reader: Reader::Source(&SYNTAX, &super::rules::CODECRAFT),
};

static SYNTAX: LazyLock<Syntax> = LazyLock::new(syntax);

fn syntax() -> Syntax {
    let mut syntax = parser().syntax(TokenClasses {
        reserved: "",
        classes: &[
            ("[A-Za-z_][A-Za-z0-9_]*", Kind::Name),
            ("[0-9]+", Kind::Int),
            (r"[0-9]+\.[0-9]+([Ee][+-]?[0-9]+)?", Kind::Float),
            (r"'(\\.|[^'\\\n])*'", Kind::Char),
            (r#""(\\.|[^"\\])*""#, Kind::Text),
        ],
        near_misses: vec![
            (r#"'(\\.|[^'\\\n])*|"(\\.|[^"\\\n])*"#, Class::UnclosedQuote),
            (r"[0-9]+\.|\.[0-9]+", Class::BadNumber),
            (r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", Class::ForeignComment),
        ],
        comments: vec![Comment::to_line_end("#")],
    });
    syntax.any_alphabet = true;
    syntax.escapes = true;
    syntax.refine = mark_bare_returns;
    syntax.absent_words = vec![
        ("for", Advice::CountWithWhile.into()),
        ("switch", Advice::CraftNoSwitch.into()),
    ];
    syntax.foreign_words = &[
        ("print", "output"),
        ("printf", "output"),
        ("write", "output"),
        ("elif", "else if"),
        ("elseif", "else if"),
        ("elsif", "else if"),
    ];
    syntax.add_foreign_symbol(";", "", Advice::CraftNoSemicolons);
    syntax.add_foreign_symbol("&&", "and", Advice::CraftAnd);
    syntax.add_foreign_symbol("||", "or", Advice::CraftOr);
    syntax.add_foreign_symbol("!", "", Advice::CraftNoNot);
    syntax.add_foreign_symbol("<>", "!=", Advice::NotEqualIsBang);
    syntax.add_foreign_symbol("=<", "<=", Advice::CraftLessOrEqual);
    syntax.add_foreign_symbol("=>", ">=", Advice::CraftGreaterOrEqual);
    syntax.add_foreign_symbol(":=", "=", Advice::PlainEquals);
    syntax.add_foreign_symbol("===", "==", Advice::CompareWithTwo);
    syntax.add_foreign_symbol("^", "*", Advice::NoPower);
    syntax.set_brackets("{ } ( ) [ ]");
    syntax.add_group(
        SyntaxPhrase::Statement,
        "<NAME> <MARKED> var if while break continue return input output outputln",
    );
    syntax.add_group(
        SyntaxPhrase::Value,
        "<NAME> <INT> <FLOAT> <CHAR> <STRING> true false ( -",
    );
    syntax.add_group(
        SyntaxPhrase::Value,
        "<NAME> <INT> <FLOAT> <CHAR> <STRING> true false (",
    );
    syntax.add_group(SyntaxPhrase::Operator, "+ - * / % < > <= >= == != and or");
    syntax.add_group(SyntaxPhrase::Operator, "+ - * / %");
    syntax.add_group(SyntaxPhrase::Operator, "and or");
    syntax.add_type_group(
        "int float bool char string",
        "int float bool char string void",
    );
    syntax.add_idioms(IDIOMS);
    syntax.hints = hints();
    syntax
}

/// Marks each `return` that has no value starting on its own line.
fn mark_bare_returns(tokens: &mut [Token], vocabulary: &Vocabulary, text: &str) {
    let [keyword, marked] = vocabulary.terminals("return <MARKED>")[..] else {
        return;
    };
    for index in 0..tokens.len() {
        let token = tokens[index];
        let is_value = |next: &Token| {
            let between = token.span.end as usize..next.span.start as usize;
            let between = text.as_bytes().get(between).unwrap_or_default();
            let starts_value = !vocabulary.kind(next.terminal).is_fixed()
                || vocabulary.is_among(next.terminal, "( - true false");
            starts_value && !between.contains(&b'\n')
        };
        if token.terminal == keyword && !tokens.get(index + 1).is_some_and(is_value) {
            tokens[index].terminal = marked;
        }
    }
}

#[rustfmt::skip]
const IDIOMS: &[(Construct, &str, &str)] = &[
    (Program, "craft", "craft { … }"),
    (Block, "{", "{ … }"),
    (Declare, "var", "var int age = 10"),
    (DeclareSeveral, "var", "var int a = 1, b = 2"),
    (Array, "var", "var int scores[10]"),
    (Assign, "=", "i = i + 1"),
    (Input, "input", "input(age)"),
    (Output, "outputln", "outputln(\"Hello, \", name)"),
    (Output, "output", "output(\"Hello, \", name)"),
    (If, "if", "if (a < b) { … }"),
    (Else, "else", "if (a < b) { … } else { … }"),
    (While, "while", "while (i < 10) { … }"),
    (Function, "function", "function int twice(int n) { … }"),
    (Return, "return", "return x"),
    (Add, "+", "+"),
    (Subtract, "-", "-"),
    (Multiply, "*", "*"),
    (Divide, "/", "/"),
    (Remainder, "%", "%"),
    (Negate, "-", "-"),
    (Equal, "==", "=="),
    (NotEqual, "!=", "!="),
    (Less, "<", "<"),
    (LessOrEqual, "<=", "<="),
    (Greater, ">", ">"),
    (GreaterOrEqual, ">=", ">="),
    (And, "and", "and"),
    (Or, "or", "or"),
    (Brackets, "(", "( … )"),
];

#[rustfmt::skip]
fn hints() -> Vec<Hint> {
    const TYPES: &str = "int float bool char string void";
    vec![
        hint([expects("craft")], Advice::CraftInsideCraft),
        hint([found("function"), expects("var"), Condition::BlocksBalance], Advice::CraftNestedFunction),
        hint([found("<NAME>"), follows("<NAME>"), expects(","), line_has("output outputln")], Advice::CraftTextInQuotes),
        hint([found("="), expects("=="), expects(")")], Advice::EqualsStores),
        hint([follows("else"), found("(")], Advice::CraftElseTakesNoCondition),
        hint([found("else")], Advice::CraftElseFollowsIf),
        hint([near(-2, "input"), found("<STRING> <CHAR>")], Advice::CraftInputTakesVariable),
        hint([found(","), expects("]")], Advice::OneIndexEach),
        hint([follows(")"), found("- :"), line_has("function")], Advice::CraftReturnType),
        hint([found("<NAME> <STRING>"), follows("<NAME> <STRING> <INT> )"), expects(","), line_has("output outputln"), not(inserts(")"))], Advice::CraftCommas),
        hint([found(TYPES), expects("<INT>"), near(1, "( )")], Advice::NoConversions),
        hint([found("=="), expects("=")], Advice::CraftEqualsCompares),
        hint([found(TYPES), expects("var"), near(2, "(")], Advice::CraftStartWithFunction),
        hint([found(TYPES), expects("var"), near(1, "<NAME>")], Advice::CraftStartWithVar),
        hint([follows("var")], Advice::CraftTypeFirst),
        hint([follows("function")], Advice::CraftResultType),
        hint([expects("void"), found("<NAME> var")], Advice::CraftParameters),
        hint([follows("["), not(expects("<NAME>"))], Advice::CraftPlainSize),
        hint([found("["), line_has("function")], Advice::CraftArrayParameter),
        hint([found("[ {"), follows("=")], Advice::CraftOneElementAtATime),
        hint([follows("if while"), not(found("="))], Advice::CraftRoundCondition),
        hint([expects("{"), follows(") else"), Condition::BlocksBalance], Advice::CraftBraces),
        hint([follows("not")], Advice::CraftNoNotWord),
        hint([follows("<MARKED>")], Advice::CraftReturnOnOneLine),
        hint([near(-2, "<MARKED>"), follows("<NAME>")], Advice::CraftReturnOnOneLine),
        hint([found("input"), follows("=")], Advice::CraftInputFills),
        hint([follows("output outputln input"), expects("(")], Advice::CraftRoundArgument),
        hint([Condition::PastTheEnd], Advice::CraftExtraBrace),
    ]
}
