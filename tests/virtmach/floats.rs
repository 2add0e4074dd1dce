//! The float routines, as emitted, against Rust's `f64`.
//!
//! No language can see a float's bits. So each test compiles a loop whose `READ`s and `WRITE`s are
//! then pointed at the two words of its floats. `QC_FLOAT_OPERANDS` asks for more operands.

use fastrand::Rng;

use super::*;

/// Operands come in batches, each with its own seed, so that a long run needs little memory.
const BATCH: usize = 2000;

const EDGES: [f64; 16] = [
    0.0,
    5e-324,
    f64::MIN_POSITIVE,
    0.0001,
    0.1,
    0.5,
    1.0,
    1.5,
    3.0,
    999_999_999_999.5,
    4_294_967_296.0,
    9_007_199_254_740_992.0,
    9_223_372_036_854_775_808.0,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];

/// Checks a batch at a time, on `1 / cost` of the operands that were asked for.
fn in_batches(cost: usize, check: impl Fn(&mut Rng, usize)) {
    let asked = std::env::var("QC_FLOAT_OPERANDS").map_or(BATCH, |text| text.parse().unwrap());
    let mut left = asked / cost;
    let mut seed = 0;
    while left > 0 {
        let count = left.min(BATCH);
        check(&mut Rng::with_seed(seed), count);
        left -= count;
        seed += 1;
    }
}

/// An edge or its neighbour, any bits at all, or a number of everyday size. Runs of equal bits at
/// the end make ties and carries common.
fn float(rng: &mut Rng) -> f64 {
    let kept = u64::MAX << rng.u32(0..52);
    let bits = match rng.u32(0..4) {
        0 => EDGES[rng.usize(..EDGES.len())].to_bits(),
        1 => (EDGES[rng.usize(1..EDGES.len())].to_bits() + rng.u64(0..3)) - 1,
        2 => rng.u64(..),
        _ => {
            let everyday = (rng.u64(990..1090) << 52) | (rng.u64(..) >> 12);
            [everyday, everyday & kept, everyday | !kept][rng.usize(..3)]
        }
    };
    f64::from_bits(bits ^ (u64::from(rng.bool()) << 63))
}

/// Now and then the second nearly cancels the first.
fn pair(rng: &mut Rng) -> (f64, f64) {
    let first = float(rng);
    match rng.u32(0..8) {
        0 => (first, f64::from_bits(first.to_bits() ^ rng.u64(0..4))),
        1 => (first, -f64::from_bits(first.to_bits() ^ rng.u64(0..4))),
        _ => (first, float(rng)),
    }
}

fn as_words(bits: u64) -> String {
    format!("{} {}\n", bits as i32, (bits >> 32) as i32)
}

/// The assembly of an endless loop of these steps, on the floats `p` and `q`, the 64-bit `n`, and
/// others. `GET x` and `PUT x` read and write the two words of `x`.
fn assembly(steps: &[&str]) -> String {
    let mut text = String::from("quads 1\nglobal p float\nglobal q float\nglobal n i64\n");
    text += "global holds bool\nglobal word i32\n";
    let mut quads = Vec::new();
    for step in steps {
        match step.split_once(' ') {
            Some(("GET", name)) => {
                quads.extend(["L", "H"].map(|half| format!("INPUT _ _ {name}{half} i32")))
            }
            Some(("PUT", name)) => {
                quads.extend(["L", "H"].map(|half| format!("OUTPUTLN {name}{half} _ _ i32")))
            }
            _ => quads.push(step.to_string()),
        }
    }
    // A high word that nothing reads would be left out, so these read each one.
    quads.extend(
        [
            "NEG p _ p float",
            "+ n n n i64 wrap",
            "GOTO _ _ 0",
            "ENDPROC _ _ _",
        ]
        .map(String::from),
    );
    for name in ["p", "q", "n"] {
        text += &format!("global {name}L i32\nglobal {name}H i32\n");
    }
    text += "program\n";
    for (number, quad) in quads.iter().enumerate() {
        text += &format!("{number} {quad}\n");
    }
    let mut listing = emit("a.quads", &text, |it| it.optimise = false);
    for name in ["p", "q", "n"] {
        listing = listing
            .replace(&format!(" {name}L\n"), &format!(" {name}\n"))
            .replace(&format!(" {name}H\n"), &format!(" {name}Hi\n"));
    }
    listing
}

/// Each pair of lines that the loop writes, as 64 bits.
fn results(listing: &str, input: &str) -> Vec<u64> {
    let output = asm(listing, input).output;
    let words: Vec<i32> = output.lines().map(|line| line.parse().unwrap()).collect();
    let join = |pair: &[i32]| (u64::from(pair[1] as u32) << 32) | u64::from(pair[0] as u32);
    words.chunks(2).map(join).collect()
}

/// Which NaN results is left open, by Rust as by the standard.
fn is_same(bits: u64, expected: f64) -> bool {
    bits == expected.to_bits() || (f64::from_bits(bits).is_nan() && expected.is_nan())
}

fn check_operator(symbol: &str, cost: usize, expected: fn(f64, f64) -> f64) {
    let listing = assembly(&["GET p", "GET q", &format!("{symbol} p q p float"), "PUT p"]);
    in_batches(cost, |rng, count| {
        let divides = matches!(symbol, "/" | "%");
        let mut pairs: Vec<_> = (0..count).map(|_| pair(rng)).collect();
        pairs.retain(|&(_, b)| !divides || b != 0.0);
        let input = pairs.iter().flat_map(|&(a, b)| [a, b]);
        let input: String = input.map(|float| as_words(float.to_bits())).collect();
        let results = results(&listing, &input);
        assert_eq!(results.len(), pairs.len());
        for ((a, b), bits) in pairs.into_iter().zip(results) {
            assert!(
                is_same(bits, expected(a, b)),
                "{a:e} {symbol} {b:e}: {bits:#x}"
            );
        }
    });
}

#[test]
fn adding_and_subtracting() {
    check_operator("+", 1, |a, b| a + b);
    check_operator("-", 1, |a, b| a - b);
}

#[test]
fn multiplying() {
    check_operator("*", 1, |a, b| a * b);
}

#[test]
fn dividing() {
    check_operator("/", 1, |a, b| a / b);
}

#[test]
fn the_remainder_has_the_divisors_sign() {
    check_operator("%", 4, |a, b| match a % b {
        0.0 => 0_f64.copysign(b),
        rest if (rest < 0.0) != (b < 0.0) => rest + b,
        rest => rest,
    });
}

#[test]
fn comparing() {
    let comparisons = ["<", "<=", ">", ">=", "==", "!="].map(|op| format!("{op} p q holds float"));
    let mut steps = vec!["GET p", "GET q"];
    for comparison in &comparisons {
        steps.extend([comparison, "CONV holds _ word i32", "OUTPUTLN word _ _ i32"]);
    }
    let listing = assembly(&steps);
    in_batches(2, |rng, count| {
        let pairs: Vec<_> = (0..count).map(|_| pair(rng)).collect();
        let input = pairs.iter().flat_map(|&(a, b)| [a, b]);
        let input: String = input.map(|float| as_words(float.to_bits())).collect();
        let output = asm(&listing, &input).output;
        let answers: Vec<bool> = output.lines().map(|line| line == "1").collect();
        assert_eq!(answers.len(), 6 * count);
        for ((a, b), answers) in pairs.into_iter().zip(answers.chunks(6)) {
            let expected = [a < b, a <= b, a > b, a >= b, a == b, a != b];
            assert_eq!(answers, expected, "{a:e} and {b:e}");
        }
    });
}

#[test]
fn from_an_integer() {
    let listing = assembly(&["GET n", "CONV n _ p float", "PUT p"]);
    in_batches(1, |rng, count| {
        let mut integer = || (rng.i64(..) >> rng.u32(0..64) << rng.u32(0..16)) ^ rng.i64(-1..=1);
        let mut integers: Vec<i64> = (0..count).map(|_| integer()).collect();
        integers.extend([i64::MIN, i64::MAX, i32::MIN.into(), 1 << 31, (1 << 53) + 1]);
        let input: String = integers.iter().map(|&n| as_words(n as u64)).collect();
        let expected: Vec<u64> = integers.iter().map(|&n| (n as f64).to_bits()).collect();
        assert_eq!(results(&listing, &input), expected);
    });
}

#[test]
fn to_an_integer() {
    let listing = assembly(&["GET p", "CONV p _ n i64 checked", "PUT n"]);
    let fits = |float: &f64| (i64::MIN as f64..-(i64::MIN as f64)).contains(float);
    in_batches(1, |rng, count| {
        let floats: Vec<f64> = (0..count).map(|_| float(rng)).filter(fits).collect();
        let input: String = floats.iter().map(|it| as_words(it.to_bits())).collect();
        let expected: Vec<u64> = floats.iter().map(|&it| it as i64 as u64).collect();
        assert_eq!(results(&listing, &input), expected);
    });
    let below_the_least = (i64::MIN as f64).next_down();
    for float in EDGES
        .into_iter()
        .chain([below_the_least])
        .filter(|it| !fits(it))
    {
        let ended = asm(&listing, &as_words(float.to_bits()));
        assert_eq!(
            (&*ended.output, ended.codes()),
            ("", vec!["R0001"]),
            "{float}"
        );
    }
}

/// Twelve digits as Rust rounds them, laid out as C's `%g` would, but never like an integer.
fn twelve_digits(float: f64) -> String {
    let scientific = format!("{float:.11e}");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific.to_lowercase();
    };
    match exponent.parse::<i32>().unwrap() {
        -4..12 => format!("{:?}", scientific.parse::<f64>().unwrap()),
        exponent => {
            let digits = digits.trim_end_matches('0').trim_end_matches('.');
            format!("{digits}e{exponent:+03}")
        }
    }
}

#[test]
fn printing() {
    let listing = assembly(&["GET p", "OUTPUTLN p _ _ float"]);
    in_batches(10, |rng, count| {
        let mut floats: Vec<f64> = (0..count).map(|_| float(rng)).collect();
        // Exactly half way between two numbers of twelve digits.
        floats.extend((0..20).map(|_| rng.u64(100_000_000_000..1_000_000_000_000) as f64 + 0.5));
        let input: String = floats.iter().map(|it| as_words(it.to_bits())).collect();
        let output = asm(&listing, &input).output;
        assert_eq!(output.lines().count(), floats.len());
        for (float, line) in floats.into_iter().zip(output.lines()) {
            assert_eq!(line, twelve_digits(float), "{float:e}");
        }
    });
}

/// A float's shortest text, one with more or fewer digits, or one that is at or near a tie.
fn numeral(rng: &mut Rng) -> String {
    let tie = (1_u64 << 53) + 2 * rng.u64(0..1000) + 1;
    match rng.u32(0..16) {
        0 => format!("{tie}.{}{}", "0".repeat(rng.usize(0..900)), rng.u32(0..2)),
        1 => format!("{:.*e}", rng.usize(0..900), float(rng)),
        2..6 => format!("{:.*E}", rng.usize(0..25), float(rng)),
        6..8 => format!("{}", float(rng)),
        _ => format!("{:e}", float(rng)),
    }
}

#[test]
fn reading() {
    let listing = assembly(&["INPUT _ _ p float", "PUT p"]);
    in_batches(20, |rng, count| {
        let mut numerals: Vec<String> = (0..count).map(|_| numeral(rng)).collect();
        numerals.retain(|numeral| numeral.parse::<f64>().unwrap().is_finite());
        let results = results(&listing, &numerals.join(" "));
        assert_eq!(results.len(), numerals.len());
        for (numeral, bits) in numerals.into_iter().zip(results) {
            assert!(
                is_same(bits, numeral.parse().unwrap()),
                "{numeral}: {bits:#x}"
            );
        }
    });
}

#[test]
fn errors_are_the_vms() {
    for (statement, input, code) in [
        ("outputln(x / y)", "2.5 -0.0", "R0001"),
        ("outputln(x % y)", "-1e300 0", "R0001"),
        ("outputln(x / 0)", "1 1", "R0001"),
        ("var int n = x * y", "1e10 1e10", "R0002"),
        ("var int n = x * x - y * y", "1e200 1e200", "R0002"),
    ] {
        let text = format!("craft {{ var float x, y input(x) input(y) {statement} }}");
        let ended = agrees_with_the_vm("a.craft", &text, input);
        assert_eq!(ended.codes().last(), Some(&code), "{statement}");
    }
}

#[test]
fn computing_and_printing_leaves_half_of_moon_free() {
    // An element has a flag beside it, so the array takes 2,000 of the 4,000 words.
    let text = "craft {
      var bool half[1000]
      var float x = 2.0, g = 1.0
      var int i = 3
      while (i < 600) { g = (g + x / g) * 0.5 - g % x / i  i = i * i / 2 + i % 7 - 1 }
      i = g
      half[i] = g > x
      outputln(-g, ' ', i, ' ', half[i])
    }";
    let source = Source::new("a.craft", text);
    let [vm, moon] =
        [Engine::Vm, Engine::Moon].map(|engine| finish(&source, "", &Options::default(), engine));
    assert_eq!((moon.codes(), &moon.output), (vec![], &vm.output));
    assert!(vm.output.starts_with("-1."), "{}", vm.output);
}
