//! Wolf: 2-byte integers, blocks, and `warp` to any label.

use super::{Definition, Reader};
use crate::actions::Rules;
use crate::diagnostic::codes;
use crate::diagnostic::wording::quote;
use crate::quads::Type;
use crate::stage::Stage;
use crate::syntax::Slip;
use crate::syntax::table::{Class, Flaw, Syntax};

super::grammar!("/wolf.rs");

pub static WOLF: Definition = Definition {
    names: &["wolf"],
    extensions: &["wolf"],
    target: Stage::Asm,
    reader: Reader::Source(&SYNTAX, &RULES),
};

static RULES: Rules = Rules {
    int: Type::I16,
    word_sets_int: true,
    shadowing: false,
    labels_are_variables: true,
    ..Rules::PLAIN
};

static SYNTAX: Syntax = Syntax {
    keywords: "begin end do while whole label return input output program warp if then pick declare assign func",
    symbols: "= < > == != : := + - * / ^ . ( ) , { } ; [ ] || &&",
    patterns: &[
        ("#[^#]*#", Class::Comment),
        ("#[^#]*", Class::UnclosedComment("#")),
        ("[A-Za-z_][A-Za-z0-9]*", Class::Name),
        ("[A-Za-z_][A-Za-z0-9_]*", Class::BadName(inner_underscore)),
        ("[0-9]+", Class::Int),
        (
            "//[^\n]*",
            Class::ForeignComment("a comment goes between two `#` signs: `# like this #`"),
        ),
        (r#""[^"\n]*""#, Class::ForeignText),
    ],
    foreign_symbols: &[
        (
            "<=",
            "<",
            "there is no less-or-equal: for `a <= b`, write `a < b + 1`",
        ),
        (
            ">=",
            ">",
            "there is no greater-or-equal: for `a >= b`, write `a > b - 1`",
        ),
        ("<>", "!=", "not-equal is spelt `!=`"),
        (
            "%",
            "/",
            "there is no remainder: for `a % b`, write `a - b * ( a / b )`",
        ),
    ],
    foreign_words: &[
        ("else", "pick"),
        ("int", "whole"),
        ("var", "whole"),
        ("print", "output"),
        ("write", "output"),
        ("read", "input"),
        ("goto", "warp"),
        ("set", "assign"),
        ("let", "assign"),
    ],
    absent_words: &[("for", "count with a variable and a `while`")],
    brackets: &[("begin", "end"), ("(", ")"), ("[", "]")],
    phrases: &[
        (
            "a statement",
            "begin input output assign if while label warp",
        ),
        ("a value", "<NAME> <INT> ( :"),
        ("a comparison", "< > == != ["),
        ("an operator", "+ - * /"),
    ],
    lexical_prefix: None,
    strict_token_length: None,
    refine: |_, _, _| {},
    parse: |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
    advice,
};

fn inner_underscore(name: &str) -> Flaw {
    let help =
        "`_` may only be a name's first character; try joining the words, as in `myTotal`".into();
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("{} has a `_` inside it", quote(name)),
        help,
    }
}

fn advice(slip: &Slip) -> Option<&'static str> {
    Some(if slip.found("pick") {
        "`pick` comes between the two statements, before the `;` that ends the `if`: `if [ a < b ] then output a ; pick output b ; ;`"
    } else if slip.follows("; end") && slip.expects(";") {
        "`if` and `while` end with a `;` of their own, after their body's: `if [ a < b ] then output a ; ;`"
    } else if slip.found(";") && slip.follows("end") {
        "a block takes no `;` after its `end`"
    } else if slip.found("-") && slip.expects(":") {
        "negation is written with a colon: `:5`"
    } else if slip.follows(":=") {
        "a variable starts with a plain number; use `assign` afterwards for anything else"
    } else if slip.expects(":=") {
        "every variable needs a starting number: `whole x := 0 ;`"
    } else if slip.found(":=") {
        "`:=` is only for `whole`; to change a variable, write `assign x = 1 ;`"
    } else if slip.found("<NAME>") && slip.near(1, "= :=") {
        "to change a variable, start with `assign`: `assign x = 1 ;`"
    } else if slip.found("=") && slip.expects("==") {
        "to compare, write `==`"
    } else if slip.found("whole") {
        "variables are declared before `program`, or straight after a `begin`"
    } else if slip.follows("if while") {
        "a condition goes in square brackets: `[ a < b ]`"
    } else if slip.found("&& ||") {
        "a condition is one comparison; to combine two, nest one `if` in another"
    } else if slip.found("{ }") {
        "a block goes between `begin` and `end`"
    } else if slip.found("end") && slip.expects("whole") {
        "a block needs at least one statement"
    } else if slip.found("do") && slip.follows("]") {
        "the body of a `while` follows its condition directly, with no `do`"
    } else {
        return None;
    })
}
