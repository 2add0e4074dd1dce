//! Each limit of a dialect, on both sides, and files made to blow up.

use qc::Engine;

use crate::{TOKENS, behaviour, codes, load, options_for};

/// A file of size `most` loads, and the next is refused for this reason.
#[track_caller]
fn limit(most: usize, reason: &str, file: impl Fn(usize) -> String) {
    options_for(&file(most));
    refused(&file(most + 1), reason);
}

#[track_caller]
fn refused(file: &str, reason: &str) {
    let errors = load(file).unwrap_err();
    assert!(
        errors[0].code == "E1013" && errors[0].message.contains(reason),
        "{errors:?}"
    );
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn the_size_of_a_file() {
    let file = "dialect 1\ngrammar\nS -> go";
    limit(256 << 10, "bytes", |size| {
        format!("{file}{}", "\n".repeat(size - file.len()))
    });
    limit(1_000, "in one line", |size| {
        format!("dialect 1\ngrammar\nS -> {}", "x".repeat(size - 5))
    });
}

#[test]
fn the_size_of_a_grammar() {
    let grammar = |rules: String| format!("dialect 1\ngrammar ebnf\n{rules}");
    limit(1_000, "productions", |count| {
        grammar(lines(count, |i| format!("S -> a{} b{}", i / 40, i % 40)))
    });
    limit(9, "productions", |count| {
        grammar(format!("S -> {}", lines(count, |i| format!("[a{i}]"))))
    });
    limit(64, "items", |count| {
        grammar(format!("S -> {}", "go ".repeat(count)))
    });
    limit(500, "keywords", |count| {
        grammar(lines(count, |i| format!("S -> k{i}")))
    });
    limit(16, "brackets", |depth| {
        grammar(format!("S -> {}go{}", "(".repeat(depth), ")".repeat(depth)))
    });
    limit(199, "one meaning", |signs| {
        grammar(format!(
            "S -> go => {}nothing",
            "block "
                .repeat(signs)
                .replace("block block ", "block block\n")
        ))
    });
}

#[test]
fn the_size_of_patterns() {
    let file = |tokens: String| format!("dialect 1\ntokens\n{tokens}\ngrammar\nS -> t0");
    limit(50, "patterns", |count| {
        file(lines(count, |i| format!("t{i} name /a{i}/")))
    });
    options_for(&file("t0 name /[a-z][a-z0-9]{0,63}/".into()));
    refused(
        &file("t0 name /((a{1000}){1000}){1000}/".into()),
        "one compiled pattern",
    );
    refused(&file("t0 name /[ab]*a[ab]{30}/".into()), "automaton");
}

/// The parser must remember which of the letters it has seen, so it has 2ⁿ states.
#[test]
fn a_small_grammar_with_a_huge_parser() {
    let file = |letters: usize| {
        let rule = |i| {
            let others = lines(letters, |j| {
                if i == j {
                    String::new()
                } else {
                    format!("<A{i}> -> a{j} <A{i}>")
                }
            });
            format!("<S> -> <A{i}>\n<A{i}> -> b{i}\n{others}")
        };
        format!("dialect 1\ngrammar\n{}", lines(letters, rule))
    };
    options_for(&file(5));
    refused(&file(24), "LR(1)");
}

#[test]
fn meanings_that_double_are_stopped() {
    let file = format!(
        "{TOKENS}grammar
        <s> -> say <e> => output $2 | twice <s> => $2; $2 | apply <f> => output $2(1)
        <e> -> n | ^ <e> => $2 + $2
        <f> -> . => (v) 0 | ^ <f> => (v) $2($2(v))"
    );
    let options = options_for(&file);
    assert_eq!(
        behaviour(&options, "twice say ^^^^^^^^^^ 1", "", Engine::Vm),
        "1024 1024"
    );
    let many = "^".repeat(200);
    for program in [
        format!("say {many} 1"),
        format!("{} say 1", "twice ".repeat(200)),
        format!("apply {many} ."),
    ] {
        assert_eq!(codes(&options, &program), ["E1014"]);
    }
}

#[test]
fn a_grammar_that_takes_for_ever_to_derive_nothing_is_stopped() {
    let doubling = lines(60, |i| format!("<A{i}> -> <A{0}> <A{0}>", i + 1));
    let options = options_for(&format!(
        "dialect 1\ngrammar\n<S> -> <A0> go\n{doubling}<A60> -> empty"
    ));
    assert!(!codes(&options, "go").is_empty());
}

#[test]
fn long_lists_and_chains_need_no_deep_stack() {
    let options = options_for("dialect 1\nextends cs4280-s26");
    let chain = |steps: usize| format!("$ #1 - #1 ' a0 {} * #1 ' ' '", "( a1 ".repeat(steps));
    assert_eq!(
        behaviour(&options, &chain(100_000), "0", Engine::Vm),
        "100000"
    );
    assert_eq!(codes(&options, &chain(250_001)), ["E1014"]);
    let list = format!("$ #1 {} * #1 ' '", "- #1 ' #1 ( a1 ' ".repeat(30_000));
    assert_eq!(behaviour(&options, &list, "0", Engine::Vm), "30000");
}
