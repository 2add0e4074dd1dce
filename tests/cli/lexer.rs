//! COMP 422's names and numbers against the regular expressions that define them.

use std::sync::LazyLock;

use proptest::prelude::*;
use qc::{Options, Source, Stage};
use regex::Regex;

const KEYWORDS: &str = "if then else for class get put return program int float and or not";

static CLASSES: LazyLock<[(&str, Regex); 3]> = LazyLock::new(|| {
    let integer = "([1-9][0-9]*|0)";
    let float = format!(r"{integer}\.([0-9]*[1-9]|0)(e[+-]?{integer})?");
    [
        ("identifier", "[a-zA-Z][a-zA-Z0-9_]*"),
        ("integer", integer),
        ("float", &float),
    ]
    .map(|(class, pattern)| (class, Regex::new(&format!("^(?:{pattern})$")).unwrap()))
});

/// The class of the one token that the whole of `text` is, if it is one.
fn lexed_class(text: &str) -> Option<String> {
    let emitted = qc::emit(
        &Source::new("word.src", text),
        &Options::default(),
        Stage::Tokens,
    );
    let listing = String::from_utf8(emitted.bytes.clone()).unwrap();
    match listing.split_whitespace().collect::<Vec<_>>()[..] {
        ["1:1", class, token] if token == text && !emitted.has_errors() && class != "symbol" => {
            Some(class.to_owned())
        }
        _ => None,
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_word_has_the_class_whose_expression_matches_it(
        text in prop_oneof![
            "[0-2eEa_.+-]{1,7}",
            "[0-2]{1,3}\\.[0-2]{0,3}([eE][+-]?[0-2]{0,2})?",
            "[a-zA-Z0-9_]{1,9}",
        ]
    ) {
        let defined = CLASSES.iter().find(|(_, pattern)| pattern.is_match(&text)).map(|(class, _)| *class);
        let expected = if KEYWORDS.split(' ').any(|keyword| keyword == text) { Some("keyword") } else { defined };
        prop_assert_eq!(lexed_class(&text), expected.map(String::from));
    }
}

#[test]
fn tokens_are_listed_past_errors() {
    let program = "class A_1 { /* é */ float x; };\n007 _b 1.50 @ 2.5e-3 <> // end\n";
    let ran = crate::Desk::with("a.src", program).qc("a.src --emit tokens --message-format short");
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(format!("{program}\n{}\n{}", ran.out, ran.err));
}

#[test]
fn a_codecraft_name_may_be_in_any_alphabet_unless_strict() {
    let program = "craft { var int año = 6, число = 7, ifé = 0 outputln(año * число + ifé) }";
    let desk = crate::Desk::with("a.craft", program);
    desk.qc("a.craft").prints("42\n");
    desk.qc("a.craft --strict").fails(1, "E0409");
}

#[test]
fn an_accent_is_the_same_joined_to_its_letter_or_not() {
    let program = "craft { var int a\u{f1}o = 7 outputln(an\u{303}o) }";
    crate::Desk::with("a.craft", program)
        .qc("a.craft")
        .prints("7\n");
}
