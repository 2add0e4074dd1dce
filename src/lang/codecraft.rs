//! Codecraft: five types, checked 64-bit integers, and nothing between statements.

use super::{Definition, Reader};
use crate::actions::{MissingResult, Rules};
use crate::diagnostic::codes;
use crate::diagnostic::wording::quote;
use crate::quads::{Op, Type};
use crate::stage::Stage;
use crate::syntax::Slip;
use crate::syntax::table::{Class, Flaw, Syntax, Vocabulary};
use crate::syntax::token::{Kind, Lexeme};

super::grammar!("/codecraft.rs");

pub static CODECRAFT: Definition = Definition {
    names: &["codecraft", "craft"],
    extensions: &["craft"],
    target: Stage::Crafted,
    reader: Reader::Source(&SYNTAX, &RULES),
};

static RULES: Rules = Rules {
    types: &[
        ("int", Type::I64),
        ("float", Type::Float),
        ("bool", Type::Bool),
        ("char", Type::Char),
        ("string", Type::Str),
    ],
    int: Type::I64,
    checks_overflow: true,
    signed_literals: true,
    remainder: Op::Mod,
    assignment_truncates: true,
    short_circuit: true,
    block_scopes: false,
    calls_skip_variables: true,
    starts_unset: true,
    missing_result: MissingResult::Error,
    ..Rules::PLAIN
};

static SYNTAX: Syntax = Syntax {
    keywords: "craft var function return if else while break continue input output outputln true false and or int float bool char string void",
    symbols: "( ) { } [ ] , = + - * / % < > <= >= == !=",
    patterns: &[
        ("#[^\n]*", Class::Comment),
        ("[A-Za-z_][A-Za-z0-9_]*", Class::Name),
        ("[0-9]+", Class::Int),
        (r"[0-9]+\.[0-9]+([Ee][+-]?[0-9]+)?", Class::Float),
        (r"'(\\.|[^'\\\n])*'", Class::Char),
        (r#""(\\.|[^"\\])*""#, Class::Text),
        (r#"'(\\.|[^'\\\n])*|"(\\.|[^"\\\n])*"#, Class::UnclosedQuote),
        (r"[0-9]+\.|\.[0-9]+", Class::BadNumber(half_a_float)),
        (
            r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/",
            Class::ForeignComment("a comment starts with `#` and runs to the end of the line"),
        ),
    ],
    foreign_symbols: &[
        (
            ";",
            "",
            "statements need no `;` after them; remove every one",
        ),
        ("&&", "and", "write `and`: `a < b and b < c`"),
        ("||", "or", "write `or`: `a < b or b < c`"),
        (
            "!",
            "",
            "there is no \"not\"; compare with `false` instead: `done == false`",
        ),
        ("<>", "!=", "not-equal is spelt `!=`"),
        ("=<", "<=", "the `=` comes second: `<=`"),
        ("=>", ">=", "the `=` comes second: `>=`"),
        (":=", "=", "a value is stored with a plain `=`"),
        ("===", "==", "to compare, write `==`"),
        ("^", "*", "there is no power operator; multiply in a loop"),
    ],
    foreign_words: &[
        ("print", "output"),
        ("println", "outputln"),
        ("printf", "output"),
        ("read", "input"),
        ("elif", "else if"),
        ("elseif", "else if"),
        ("def", "function"),
        ("func", "function"),
        ("let", "var"),
        ("boolean", "bool"),
        ("double", "float"),
        ("str", "string"),
        ("integer", "int"),
    ],
    absent_words: &[
        ("for", "count with a variable and a `while`"),
        ("switch", "use `if` and `else if`"),
    ],
    brackets: &[("{", "}"), ("(", ")"), ("[", "]")],
    phrases: &[
        (
            "a statement",
            "<NAME> <MARKED> var if while break continue return input output outputln",
        ),
        (
            "a value",
            "<NAME> <INT> <FLOAT> <CHAR> <STRING> true false ( -",
        ),
        (
            "a value",
            "<NAME> <INT> <FLOAT> <CHAR> <STRING> true false (",
        ),
        ("an operator", "+ - * / % < > <= >= == != and or"),
        ("an operator", "+ - * / %"),
        ("an operator", "and or"),
        (
            "a type (`int`, `float`, `bool`, `char` or `string`)",
            "int float bool char string void",
        ),
    ],
    lexical_prefix: None,
    strict_token_length: None,
    refine: mark_bare_returns,
    parse: |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
    advice,
};

fn half_a_float(number: &str) -> Flaw {
    let help = "write digits on both sides of the point, as in `0.5` or `5.0`".into();
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("the number {} is incomplete", quote(number)),
        help,
    }
}

/// Marks each `return` that has no value starting on its own line.
fn mark_bare_returns(tokens: &mut [Lexeme], vocabulary: &Vocabulary, text: &str) {
    let keyword = vocabulary.kind("return");
    for index in 0..tokens.len() {
        let token = tokens[index];
        let is_value = |next: &Lexeme| {
            let starts_value = !matches!(next.kind, Kind::Fixed(_))
                || matches!(vocabulary.spelling(next.kind), "(" | "-" | "true" | "false");
            starts_value && !between(text, token, *next).contains(&b'\n')
        };
        if Some(token.kind) == keyword && !tokens.get(index + 1).is_some_and(is_value) {
            tokens[index].kind = Kind::Marked;
        }
    }
}

fn between(text: &str, first: Lexeme, second: Lexeme) -> &[u8] {
    text.as_bytes()
        .get(first.span.end as usize..second.span.start as usize)
        .unwrap_or_default()
}

fn advice(slip: &Slip) -> Option<&'static str> {
    const TYPES: &str = "int float bool char string void";
    Some(if slip.expects("craft") {
        "a program is written inside `craft { … }`"
    } else if slip.found("function") && slip.expects("var") && slip.blocks_balance() {
        "a function cannot be inside another function, an `if` or a `while`; move it out, straight into `craft`"
    } else if slip.found("<NAME>")
        && slip.follows("<NAME>")
        && slip.expects(",")
        && slip.line_has("output outputln")
    {
        "text goes in quotes, and commas go between values: `outputln(\"Hello, \", name)`"
    } else if slip.found("=") && slip.expects("==") && slip.expects(")") {
        "`=` stores a value; to compare, write `==`"
    } else if slip.found("==") && slip.expects("=") {
        "`==` compares; to store a value, write one `=`"
    } else if slip.found("+ - * /") && slip.expects("=") && slip.near(1, "+ - =") {
        "there is no `++` or `+=`; write it out: `i = i + 1`"
    } else if slip.found(TYPES) && slip.expects("var") && slip.near(2, "(") {
        "a function starts with `function`: `function int twice(int n) { … }`"
    } else if slip.found(TYPES) && slip.expects("var") && slip.near(1, "<NAME>") {
        "a declaration starts with `var`: `var int age = 10`"
    } else if slip.follows("var") {
        "the type comes before the name: `var int age = 10`"
    } else if slip.follows("function") {
        "say what the function gives back, or `void` for nothing: `function void greet() { … }`"
    } else if slip.expects("void") && slip.found("<NAME> var") {
        "each parameter is a type and a name: `function int add(int a, int b)`"
    } else if slip.found("[") && slip.follows(TYPES) {
        "an array's size comes after its name: `var int scores[10]`"
    } else if slip.follows("[") && !slip.expects("<NAME>") {
        "an array's size is a plain whole number, like `[10]`"
    } else if slip.found("[") && slip.line_has("function") {
        "an array cannot be a parameter; declare it above the function, which can then use it"
    } else if slip.found("[ {") && slip.follows("=") {
        "an array's elements are set one at a time: `a[0] = 1`"
    } else if slip.follows("if while") {
        "the condition goes in parentheses: `if (a < b) { … }`"
    } else if slip.expects("{") && slip.follows(") else") && !slip.inserts("{") {
        "a body always goes in braces, even a single statement: `{ … }`"
    } else if slip.follows("not") {
        "there is no `not`; compare with `false` instead: `done == false`"
    } else if slip.follows("<MARKED>") || slip.near(-2, "<MARKED>") && slip.follows("<NAME>") {
        "a `return`'s value starts on the same line as the `return`"
    } else if slip.found("input") && slip.follows("=") {
        "`input` takes the variable to fill: `input(age)`"
    } else if slip.follows("output outputln input") && slip.expects("(") {
        "what follows goes in parentheses: `outputln(\"Hello\")`"
    } else if slip.is_past_the_end() {
        "a `}` above has closed `craft` already; look for one `}` too many"
    } else {
        return None;
    })
}
