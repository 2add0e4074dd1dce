//! Janikow's P4: integers, nested scopes, and a `:` after every statement.

use super::{Definition, Reader};
use crate::actions::Rules;
use crate::diagnostic::codes;
use crate::diagnostic::wording::quote;
use crate::stage::Stage;
use crate::syntax::Slip;
use crate::syntax::table::{Class, Flaw, Syntax};

super::grammar!("/p4.rs");

pub static P4: Definition = Definition {
    names: &["p4", "janikow"],
    extensions: &["p4", "input1"],
    target: Stage::Asm,
    reader: Reader::Source(&SYNTAX, &RULES),
};

static RULES: Rules = Rules {
    word_sets_int: true,
    ..Rules::PLAIN
};

static SYNTAX: Syntax = Syntax {
    keywords: "Begin End Loop Void INT Return Read Output Program IFF Then Let",
    symbols: "= < > : + - * / % . ( ) , { } ; [ ]",
    patterns: &[
        (r"\\[^\n]*", Class::Comment),
        ("[A-Z][A-Za-z0-9]*", Class::Name),
        ("[A-Za-z_][A-Za-z0-9_]*", Class::BadName(bad_name)),
        ("[0-9]+", Class::Int),
        (
            "(//|#)[^\n]*",
            Class::ForeignComment("a comment starts with `\\` and runs to the end of the line"),
        ),
        (r#""[^"\n]*""#, Class::ForeignText),
    ],
    foreign_symbols: &[
        ("<=", "= <", "less-or-equal is spelt `= <`"),
        (">=", "= >", "greater-or-equal is spelt `= >`"),
        (
            "!=",
            "= =",
            "not-equal is spelt `= =`; a single `=` tests for equality",
        ),
        (
            "<>",
            "= =",
            "not-equal is spelt `= =`; a single `=` tests for equality",
        ),
    ],
    foreign_words: &[
        ("if", "IFF"),
        ("while", "Loop"),
        ("print", "Output"),
        ("write", "Output"),
        ("input", "Read"),
        ("var", "INT"),
    ],
    absent_words: &[
        ("Else", "write a second `IFF` with the opposite test"),
        ("For", "count with a variable and a `Loop`"),
    ],
    brackets: &[("Begin", "End"), ("[", "]")],
    phrases: &[
        ("a statement", "Begin Read Output IFF Loop <NAME>"),
        ("a value", "<NAME> <INT> [ -"),
        ("a comparison", "< > ="),
        ("an operator", "+ - * /"),
    ],
    lexical_prefix: Some("Scanner Error:"),
    strict_token_length: Some(8),
    refine: |_, _, _| {},
    parse: |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
    advice,
};

fn bad_name(name: &str) -> Flaw {
    let fault = if name.contains('_') {
        "has a `_`"
    } else {
        "starts with a small letter"
    };
    let help = "a name is a capital letter, then letters and digits".into();
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("{} {fault}", quote(name)),
        help,
    }
}

fn advice(slip: &Slip) -> Option<&'static str> {
    Some(
        if slip.follows("End") && slip.expects(":") && !slip.found("<END>") {
            "an inner block is a statement, so it ends with a colon too: `End :`"
        } else if slip.found(":") && slip.is_past_the_end() {
            "no `:` follows the program's last `End`"
        } else if slip.found(";") && slip.expects(":") {
            "a statement ends with `:`, not `;`"
        } else if slip.found(": ;") && slip.near(-3, "INT") {
            "a declaration has nothing after its number: `INT X 5`"
        } else if slip.found(":") && slip.follows(": ]") {
            "`IFF` or `Loop` and its body take one `:` in all, after the body"
        } else if slip.near(-2, "INT") {
            "a declaration is `INT`, a name and a plain starting number, with no `=`: `INT X 5`"
        } else if slip.found("INT") && !slip.expects(":") {
            "variables are declared before the first `Begin`, or straight after a `Begin`"
        } else if slip.found("( )") {
            "this language uses square brackets everywhere: `Output [ [ A + B ] * 2 ] :`"
        } else if slip.found("{ }") {
            "a block goes between `Begin` and `End`"
        } else if slip.found("Then Let Program Void Return") && !slip.follows("INT") {
            "this word is reserved, but no statement uses it; leave it out"
        } else if slip.found("%") {
            "there is no remainder: for `A % B`, write `A - B * [ A / B ]`"
        } else if slip.found("End") && slip.expects("INT") {
            "a block needs at least one statement"
        } else if slip.follows("Read Output IFF Loop") {
            "what follows goes in square brackets: `Output [ X ] :`"
        } else {
            return None;
        },
    )
}
