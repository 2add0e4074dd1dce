//! Q: prefix notation, three widths of integer, and functions that link with C.

use rustc_hash::FxHashSet;

use super::{Definition, Reader};
use crate::actions::{Passing, Rules};
use crate::diagnostic::codes;
use crate::diagnostic::wording::quote;
use crate::quads::Type;
use crate::stage::Stage;
use crate::syntax::Slip;
use crate::syntax::table::{Class, Flaw, Syntax, Vocabulary};
use crate::syntax::token::{Kind, Lexeme};
use crate::syntax::tree::Symbol;

super::grammar!("/q.rs");

pub static Q: Definition = Definition {
    names: &["q"],
    extensions: &["q"],
    target: Stage::Object,
    reader: Reader::Source(&SYNTAX, &RULES),
};

static RULES: Rules = Rules {
    types: &[
        ("bool", Type::Bool),
        ("byte", Type::I8),
        ("short", Type::I16),
        ("long", Type::I32),
    ],
    constants_adapt: true,
    signed_literals: true,
    arrays: Passing::ByValue,
    is_module: true,
    ..Rules::PLAIN
};

const OPERATORS: &str = "+ - * / % < > <= >= = <> and or";
const LOOP: &str = "a loop is a block, `^`, and a condition or a count: `{ ++ i } ^ < i 10`";
const ENDS_A_VALUE: &str = "<NAME> <INT> ] ! true false";

static SYNTAX: Syntax = Syntax {
    keywords: "function vars do return end byte short long bool true false and or not neg set if else",
    symbols: ": ; [ ] + - * / % < > <= >= = <> { } ^ ! ++ --",
    patterns: &[
        ("==[^\n]*", Class::Comment),
        ("[A-Za-z][A-Za-z0-9]*", Class::Name),
        ("[A-Za-z_][A-Za-z0-9_]*", Class::BadName(underscore)),
        ("[0-9]+", Class::Int),
        (
            "#[^\n]*",
            Class::ForeignComment("a comment starts with `==` and runs to the end of the line"),
        ),
        (r#""[^"\n]*""#, Class::ForeignText),
    ],
    foreign_symbols: &[
        (
            "(",
            "",
            "prefix notation needs no parentheses: `* + a b c` is (a + b) × c, and `f a b !` is a call",
        ),
        (
            ")",
            "",
            "prefix notation needs no parentheses: `* + a b c` is (a + b) × c, and `f a b !` is a call",
        ),
        (
            ",",
            "",
            "arguments are separated by spaces, and declarations by `;`",
        ),
        ("&&", "and", "the operator comes first: `and a b`"),
        ("||", "or", "the operator comes first: `or a b`"),
    ],
    foreign_words: &[
        ("int", "long"),
        ("boolean", "bool"),
        ("char", "byte"),
        ("func", "function"),
        ("def", "function"),
        ("begin", "do"),
        ("let", "set"),
    ],
    absent_words: &[("while", LOOP), ("for", LOOP)],
    brackets: &[("{", "}"), ("[", "]")],
    phrases: &[
        (
            "a statement",
            "set { <NAME> <FUNCTION> <INT> true false neg not ++ -- + - * / % < > <= >= = <> and or",
        ),
        (
            "a value",
            "<NAME> <FUNCTION> <INT> true false neg not ++ -- + - * / % < > <= >= = <> and or",
        ),
        (
            "a type (`bool`, `byte`, `short` or `long`)",
            "bool byte short long",
        ),
    ],
    lexical_prefix: None,
    strict_token_length: None,
    refine: mark_functions,
    parse: |builder, tokens| grammar::ProgramParser::new().parse(builder, tokens),
    advice,
};

fn underscore(name: &str) -> Flaw {
    let help = "a name is a letter, then letters and digits".into();
    Flaw {
        code: codes::MALFORMED_TOKEN,
        message: format!("{} has a `_`", quote(name)),
        help,
    }
}

/// Turns each use of a function's name into a `FUNCTION` token, in one pass.
fn mark_functions(tokens: &mut [Lexeme], vocabulary: &Vocabulary, _: &str) {
    let (mut functions, mut globals, mut locals) =
        <(FxHashSet<Symbol>, FxHashSet<Symbol>, FxHashSet<Symbol>)>::default();
    // From `function` to its `return` or `end`, what is declared is the function's own.
    let mut in_header = false;
    let mut statement = Statement::default();
    for index in 0..tokens.len() {
        let spelling = |index: usize| {
            tokens
                .get(index)
                .map_or("", |token| vocabulary.spelling(token.kind))
        };
        match (tokens[index].kind, spelling(index)) {
            (Kind::Name(name), _) if spelling(index + 1) == ":" => {
                let is_function = spelling(index.wrapping_sub(1)) == "function";
                if is_function {
                    &mut functions
                } else if in_header {
                    &mut locals
                } else {
                    &mut globals
                }
                .insert(name);
            }
            (Kind::Name(name), _) if locals.contains(&name) => {}
            (Kind::Name(name), _) if functions.contains(&name) => {
                tokens[index].kind = Kind::Function(name);
                statement.unmatched_bangs -= 1;
            }
            (Kind::Name(name), _)
                if !globals.contains(&name) && spelling(index.wrapping_sub(1)) != "set" =>
            {
                statement.undeclared.push((index, name))
            }
            (_, "!") => statement.unmatched_bangs += 1,
            (_, boundary @ ("function" | "return" | "end" | "vars" | "do" | ";" | "{" | "}")) => {
                in_header =
                    boundary == "function" || (in_header && !matches!(boundary, "return" | "end"));
                if boundary == "function" {
                    locals = FxHashSet::default();
                }
                std::mem::take(&mut statement).mark_undeclared_calls(tokens);
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct Statement {
    undeclared: Vec<(usize, Symbol)>,
    unmatched_bangs: isize,
}

impl Statement {
    /// A `!` with no function must end a call of an undeclared one. Marking that name lets the call
    /// parse, so that the error can say so.
    fn mark_undeclared_calls(self, tokens: &mut [Lexeme]) {
        for (index, name) in self
            .undeclared
            .into_iter()
            .take(self.unmatched_bangs.max(0) as usize)
        {
            tokens[index].kind = Kind::Function(name);
        }
    }
}

fn advice(slip: &Slip) -> Option<&'static str> {
    Some(
        if slip.follows_comment("==") && slip.expects("<INT>") && !slip.expects("set") {
            "`==` starts a comment, so the rest of that line is left out; equality is `= a b`"
        } else if slip.near(-4, "set") && slip.near(-2, "=") && slip.expects("<INT>") {
            "`set` takes no `=`: write `set x 5`"
        } else if slip.found("=")
            && slip.near(1, "<NAME> <INT> <FUNCTION>")
            && slip.follows("<NAME> ]")
            && !slip.line_has("if ^ return set")
        {
            "assignment is written `set x 5`"
        } else if slip.found("++ --") && slip.follows(ENDS_A_VALUE) && slip.near(1, "; } return") {
            "`++` and `--` come before the variable: `++ i`"
        } else if slip.found(OPERATORS) && slip.follows(ENDS_A_VALUE) && !slip.expects("<INT>") {
            "an operator comes before its operands: write `+ a b`, not `a + b`"
        } else if slip.follows(";") && slip.found("} return end do") {
            "`;` goes between statements or declarations, so the last one has none"
        } else if slip.follows("{") && slip.found("}") {
            "a block needs at least one statement"
        } else if slip.found("if") && slip.expects("set") {
            "the block comes first, then its condition: `{ set x 1 } if < a b`"
        } else if slip.found("bool byte short long") && slip.near(1, "<NAME>") {
            "the name comes first, then `:` and the type: `n:long`"
        } else if slip.found("return") && slip.expects("set") && slip.follows("{") {
            "a function has one `return`, at its end; set a variable here and return that"
        } else if slip.found("return") && slip.expects("do") && !slip.expects("end") {
            "`vars` must be followed by `do` and at least one statement"
        } else if slip.found("!") {
            "`!` ends a call, but no function's name comes before it here; negation is `not`, and not-equal is `<>`"
        } else if slip.found("<FUNCTION>") && slip.follows("set ++ --") {
            "this is a function's name, and only a variable can be changed"
        } else if slip.inserts("!") {
            "a call ends with `!`: `f a b !`"
        } else if slip.found("<END>") && slip.expects("function") {
            "a module ends with `end`"
        } else if slip.is_past_the_end() {
            "`end` closes the whole module; a function with a body ends with its `return`, not with `end`"
        } else if slip.follows(ENDS_A_VALUE)
            && slip.expects("<INT>")
            && !slip.expects("!")
            && slip.line_has("-")
            && slip.near(-2, "-")
        {
            "`-` takes two operands; a negative number is `neg 5`"
        } else if slip.follows(ENDS_A_VALUE) && slip.expects("<INT>") && !slip.expects("!") {
            "an operator or a `set` before this is short of an operand: each takes two, as in `+ a b`"
        } else {
            return None;
        },
    )
}
