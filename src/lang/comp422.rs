//! COMP 422: classes with multiple inheritance, and numbers that serve as truth values.

use super::{Definition, Reader};
use crate::actions::{Passing, Rules};
use crate::diagnostic::codes;
use crate::diagnostic::wording::quote;
use crate::quads::Type;
use crate::stage::Stage;
use crate::syntax::Slip;
use crate::syntax::table::{Class, Flaw, Syntax};

super::grammar!("/comp422.rs");

pub static COMP422: Definition = Definition {
    names: &["comp422", "comp442"],
    extensions: &["src"],
    target: Stage::Quads,
    reader: Reader::Source(&SYNTAX, &RULES),
};

static RULES: Rules = Rules {
    types: &[("int", Type::I32), ("float", Type::Float)],
    signed_literals: true,
    numbers_are_truth: true,
    use_before_definition: true,
    arrays: Passing::ByReference,
    records: true,
    ..Rules::PLAIN
};

static SYNTAX: Syntax = Syntax {
    keywords: "if then else for class get put return program int float and or not",
    symbols: "== <> < > <= >= + - * / % = ( ) { } [ ] ; , . : :: && || !",
    patterns: &[
        (r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", Class::Comment),
        (r"/\*([^*]|\*+[^*/])*\**", Class::UnclosedComment("*/")),
        ("[A-Za-z][A-Za-z0-9_]*", Class::Name),
        ("_[A-Za-z0-9_]*", Class::BadName(leading_underscore)),
        ("0|[1-9][0-9]*", Class::Int),
        (
            r"(0|[1-9][0-9]*)\.([0-9]*[1-9]|0)(e[+-]?(0|[1-9][0-9]*))?",
            Class::Float,
        ),
        // Anything else that starts like a number is one error, not several tokens.
        (
            r"[0-9]+(\.[0-9]+)?([eE][+-][0-9])?[A-Za-z0-9_]*",
            Class::BadNumber(bad_number),
        ),
        (r#""[^"\n]*""#, Class::ForeignText),
    ],
    foreign_symbols: &[
        ("!=", "<>", "not-equal is spelt `<>`"),
        (":=", "=", "a value is stored with a plain `=`"),
    ],
    foreign_words: &[
        ("print", "put"),
        ("write", "put"),
        ("read", "get"),
        ("main", "program"),
        ("double", "float"),
        ("integer", "int"),
    ],
    absent_words: &[("while", "use `for (int i = 0; condition; i = i + 1)`")],
    brackets: &[("{", "}"), ("(", ")"), ("[", "]")],
    phrases: &[
        ("a statement", "<NAME> if for get put return"),
        ("a value", "<NAME> <INT> <FLOAT> ( + - not !"),
        ("a type", "<NAME> int float"),
        ("an operator", "+ - * / % and or && || == <> < > <= >="),
        ("an operator", "+ - * / % and or && ||"),
    ],
    lexical_prefix: None,
    strict_token_length: None,
    refine: |_, _, _| {},
    parse: |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
    advice,
};

fn leading_underscore(name: &str) -> Flaw {
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("{} starts with `_`", quote(name)),
        help: "a name starts with a letter".into(),
    }
}

fn bad_number(number: &str) -> Flaw {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = number.split_at(digits(number));
    let (fraction, rest) = rest
        .strip_prefix('.')
        .map_or(("", rest), |rest| rest.split_at(digits(rest)));
    let exponent = rest
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.trim_start_matches(['+', '-']));
    let exponent =
        exponent.filter(|exponent| !exponent.is_empty() && digits(exponent) == exponent.len());
    let (fault, help) = if !rest.is_empty() && exponent.is_none() {
        (
            "has a letter or `_` after its digits",
            "a name starts with a letter, and an exponent is `e` and digits",
        )
    } else if whole.len() > 1 && whole.starts_with('0') {
        ("has a leading zero", "leave out the zeros in front")
    } else if fraction.len() > 1 && fraction.ends_with('0') {
        (
            "has a trailing zero",
            "a fraction does not end in 0 unless it is just `.0`: write `1.5` or `1.0`",
        )
    } else if fraction.is_empty() {
        (
            "has an exponent but no fraction",
            "a float always has a point: write `1.0e5`",
        )
    } else if rest.starts_with('E') {
        (
            "has a capital `E`",
            "the exponent is marked with a small `e`",
        )
    } else {
        (
            "has a leading zero in its exponent",
            "leave out the zeros in front: write `1.0e5`",
        )
    };
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("the number {} {fault}", quote(number)),
        help: help.into(),
    }
}

fn advice(slip: &Slip) -> Option<&'static str> {
    Some(
        if slip.expects("else") && slip.follows("} ;") && !slip.expects("put") {
            "every `if` has an `else`, even an empty one: `if (a < b) then { … } else ;`"
        } else if slip.follows("}") && slip.expects(";") {
            "a class, a function, `program`, `if` and `for` each end with `;`, after the `}`"
        } else if slip.follows(";") && slip.expects(";") && slip.inserts(";") {
            "`if` and `for` end with a `;` of their own, after their body's"
        } else if slip.found("=") && slip.expects("==") {
            "`=` stores a value; to compare, write `==`"
        } else if slip.found("=") && slip.expects(";") && slip.near(-2, "int float <NAME>") {
            "a declaration takes no value; assign it after the last declaration"
        } else if slip.found(",") && slip.expects(";") && slip.near(-2, "int float <NAME>") {
            "each variable has a declaration of its own: `int a; int b;`"
        } else if slip.found("int float") && slip.expects("put")
            || slip.found("<NAME>") && slip.follows("<NAME>") && slip.near(-2, "; {")
        {
            "variables are declared at the top of a function, before its first statement"
        } else if slip.found("+ - * /") && slip.expects("=") && slip.near(1, "+ - =") {
            "there is no `++` or `+=`; write it out: `i = i + 1`"
        } else if slip.found(";") && slip.follows(")") && slip.expects(".") && !slip.expects("+") {
            "a call is not a statement; assign its result: `unused = f();`"
        } else if slip.follows("return put get") {
            "what follows goes in parentheses: `return (x);`"
        } else if slip.found("< > <= >= == <>") && slip.expects("+") {
            "comparisons do not chain; put each in parentheses: `(a < b) and (b < c)`"
        } else if slip.found("=") && slip.near(-3, "for") {
            "a `for` declares its own variable: `for (int i = 0; i < 10; i = i + 1)`"
        } else if slip.found("{") && slip.follows(")") && slip.expects(";") && !slip.expects("+") {
            "a class only declares its methods; define this one after the classes: `int Name::method() { … };`"
        } else if slip.found("<END>") && slip.expects("program") {
            "the file ends with the main program: `program { … };`"
        } else if slip.is_past_the_end() || slip.found("class") {
            "classes come first, then functions, and `program` last"
        } else {
            return None;
        },
    )
}
