//! Compiled arithmetic against Rust's, edge values included.

use proptest::prelude::*;

use super::*;

const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// Near each place where a word, a half word or a digit count turns over, and of every length.
fn integer() -> impl Strategy<Value = i64> {
    let edges = [
        0,
        1 << 15,
        1 << 16,
        1 << 31,
        1 << 32,
        3_037_000_500,
        1 << 62,
        i64::MAX,
        1_000_000_000,
        10_i64.pow(18),
    ];
    let edge = (
        prop::sample::select(edges.to_vec()),
        -2..=2_i64,
        any::<bool>(),
    )
        .prop_map(|(edge, off, negative)| if negative { -edge } else { edge }.wrapping_add(off));
    prop_oneof![
        edge,
        (any::<i64>(), 0..64).prop_map(|(bits, shift)| bits >> shift)
    ]
}

/// What Codecraft prints, or its error.
fn expected(a: i64, op: &str, b: i64) -> Result<String, &'static str> {
    let truth = |holds| Ok(if holds { "True\n" } else { "False\n" }.into());
    let number = match op {
        "/" | "%" if b == 0 => return Err("R0001"),
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        "%" => Some(((i128::from(a.wrapping_rem(b)) + i128::from(b)) % i128::from(b)) as i64),
        "==" => return truth(a == b),
        "!=" => return truth(a != b),
        _ => {
            return truth(if a == b {
                op.ends_with('=')
            } else {
                (a < b) == op.starts_with('<')
            });
        }
    };
    number.map(|number| format!("{number}\n")).ok_or("R0002")
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, failure_persistence: None, ..ProptestConfig::default() })]

    /// A constant operand gets code of its own.
    #[test]
    fn two_words_agree_with_rusts_checked_i64(a in integer(), b in integer(), constant in 0..4, optimise: bool) {
        let [left, right] = [(1, "a", a), (2, "b", b)].map(|(side, name, value)| if side == constant { format!("({value})") } else { name.into() });
        for op in ["+", "-", "*", "/", "%"].into_iter().chain(COMPARISONS) {
            let text = format!("craft {{ var int a, b input(a) input(b) outputln({left} {op} {right}) }}");
            let ended = run("a.craft", &text, &format!("{a} {b}"), |it| it.optimise = optimise);
            let actual = ended.codes().first().map_or(Ok(ended.output), |&code| Err(code));
            prop_assert_eq!(actual, expected(a, op, b), "{}", text);
        }
    }

    /// Quadruples have more kinds of arithmetic than any one language.
    #[test]
    fn every_width_wraps_or_checks_as_on_the_vm(
        a in integer(),
        b in integer(),
        bits in prop::sample::select(vec![8, 16, 32, 64]),
        (op, overflow) in prop_oneof![
            (prop::sample::select(vec!["+", "-", "*", "/"]), prop::sample::select(vec!["wrap", "checked"])),
            (prop::sample::select(vec!["REM", "%"]), Just("")),
        ],
    ) {
        let [a, b] = [a, b].map(|value| value << (64 - bits) >> (64 - bits));
        let text = format!(
            "quads 1\nprogram\nlocal a i{bits}\nlocal b i{bits}\n0 INPUT _ _ a i{bits}\n1 INPUT _ _ b i{bits}\n\
             2 {op} a b a i{bits} {overflow}\n3 OUTPUTLN a _ _ i{bits}\n4 ENDPROC _ _ _\n"
        );
        let ended = agrees_with_the_vm("a.quads", &text, &format!("{a} {b}"));
        prop_assert!(ended.codes().iter().all(|code| code.starts_with('R')), "{:?}", ended.diagnostics);
    }

    #[test]
    fn a_2_byte_program_is_right_on_both_word_sizes(a in integer(), b in integer(), optimise: bool) {
        let tests = ["<", ">", "==", "!=", "[=]"].map(|op| format!("if [ a {op} b ] then output 1 ; ; output 0 ;"));
        let text = format!(
            "whole a := 0 ; whole b := 0 ; program begin input a ; input b ; {} if [ a + b > 32767 - b ] then output 2 ; ;\n\
             output a + b ; output a - b ; output a * b * 3 ; output : a ; output ( a + 1 ) / b ; end",
            tests.concat()
        );
        let input = format!("{} {}", a as i16, b as i16);
        let expected = finish(&Source::new("a.wolf", &text), &input, &Options::default(), Engine::Vm);
        prop_assert!(expected.output.lines().count() > 8, "{:?}", expected.diagnostics);
        let listing = emit("a.wolf", &text, |it| it.optimise = optimise);
        for word in [Word::Bits16, Word::Bits32] {
            let ended = run("a.asm", &listing, &input, |it| it.word = Some(word));
            prop_assert_eq!((&ended.output, ended.codes()), (&expected.output, expected.codes()));
        }
    }
}
