//! Random loops of the kinds that the passes for speed rewrite, with bounds at and just past the
//! edges. The VM and native code must do exactly what the reference interpreter does.
//!
//! `QC_LOOPS=N` tries that many programs, and `QC_SEED=N` starts from another.

use fastrand::Rng;
use qc::{Engine, Options, Source, Status};

use crate::{ending, setting};

/// The size of every array's every dimension.
const SIZE: i64 = 8;

#[test]
fn loops_at_the_edges_run_as_on_the_reference_interpreter() {
    let (first, count) = (setting("QC_SEED", 0), setting("QC_LOOPS", 150));
    let (mut finished, mut failed) = (0, 0);
    for seed in first..first + count {
        let (source, input) = Writer::program(seed);
        let mut options = Options::default();
        options.max_steps = Some(20_000);
        let expected = ending(&source, &options, Engine::Reference, &input);
        match &expected.status {
            Status::Failed(error) if error.code == "R0008" => {}
            // Counting steps changes the loops, so most programs run without.
            _ if seed % 5 != 0 => options.max_steps = None,
            _ => {}
        }
        for engine in crate::fast_engines() {
            let actual = ending(&source, &options, engine, &input);
            let text = source.text();
            assert_eq!(
                actual, expected,
                "seed {seed}, {engine:?}, input {input}\n{text}"
            );
        }
        finished += u64::from(expected.status == Status::Finished);
        failed += u64::from(expected.status != Status::Finished);
    }
    assert!(
        finished >= count / 8 && failed >= count / 8,
        "{finished} finished, {failed} failed"
    );
}

/// Writes Codecraft, which has unset elements, strings and checked overflow; or else COMP 422, which
/// has objects, array parameters and integers that wrap.
struct Writer {
    random: Rng,
    is_codecraft: bool,
    /// The counters of the loops being written, outermost first.
    counters: Vec<&'static str>,
}

impl Writer {
    fn program(seed: u64) -> (Source, String) {
        let mut writer = Writer {
            random: Rng::with_seed(seed),
            is_codecraft: !seed.is_multiple_of(3),
            counters: Vec::new(),
        };
        let source = if writer.is_codecraft {
            Source::new("loops.craft", writer.codecraft())
        } else {
            Source::new("loops.src", writer.comp422())
        };
        let input = [
            writer.edge(1),
            writer.edge(SIZE - 2),
            writer.edge(1),
            writer.edge(3),
        ];
        (source, input.map(|number| number.to_string()).join(" "))
    }

    fn codecraft(&mut self) -> String {
        let hole = if self.chance(4) {
            self.random.i64(0..SIZE)
        } else {
            -1
        };
        let other_hole = if self.chance(4) {
            self.random.i64(0..SIZE)
        } else {
            -1
        };
        let locals = self.pick(&[
            "var int i = 0, j = 0, k = 0, x = 1, y = 2",
            "var int i = 0, j = 0, k = 0",
            "",
        ]);
        let arguments = self.pick(&["p, q", "p, q", "1, 6", "p, 7"]);
        let body = self.loops();
        format!(
            "craft {{
  var int a[{SIZE}], b[{SIZE}], g[{SIZE}][{SIZE}], p, q, v, w, i = 0, j = 0, k = 0, x = 1, y = 2
  var float f[{SIZE}], z = 0.5
  var bool seen[{SIZE}]
  var char letters[{SIZE}]
  var string names[{SIZE}], text = \"\"
  function int least(int m, int n) {{ if (m < n) {{ return m }} return n }}
  function int bump() {{ x = x + 1  a[2] = x  return 1 }}
  function int work(int low, int high) {{
    {locals}
{body}    return x + y
  }}
  input(p) input(q) input(v) input(w)
  while (i < {SIZE}) {{
    a[i] = i * 5 % 7  f[i] = i  names[i] = \"number \" + i % 3 * 9
    if (i != {hole}) {{ b[i] = w - i }}
    if (i != {other_hole}) {{ seen[i] = i > 3  letters[i] = 'e' }}
    j = 0
    while (j < {SIZE}) {{ g[i][j] = i - j  j = j + 1 }}
    i = i + 1
  }}
  outputln(work({arguments})) outputln(work({arguments}))
  i = 0
  while (i < {SIZE}) {{ outputln(a[i], \" \", f[i], \" \", g[i][3], g[3][i], names[i])  i = i + 1 }}
  outputln(x, \" \", y, \" \", z, text)
}}"
        )
    }

    fn comp422(&mut self) -> String {
        let second = self.pick(&["b", "b", "a", "g[2]"]);
        let body = self.loops();
        format!(
            "class Point {{ int m; float r; int n[2]; int move(int by); int size(); }};
int Point::size() {{ return (m * m + n[1]); }};
int Point::move(int by) {{ if (by > 2) then m = m + by; else n[1] = n[1] - by;; r = r + 0.5; return (size()); }};
int least(int m, int n) {{ if (m < n) then return (m); else; return (n); }};
int work(int low, int high, int v, int w, int a[{SIZE}], int b[{SIZE}], int g[{SIZE}][{SIZE}]) {{
  int x; int y; float z; float f[{SIZE}]; Point o[{SIZE}];
{body}  put(z); put(f[3]); put(o[2].m); put(o[3].r);
  return (x + y);
}};
program {{
  int a[{SIZE}]; int b[{SIZE}]; int g[{SIZE}][{SIZE}]; int p; int q; int v; int w;
  get(p); get(q); get(v); get(w);
  for (int i = 0; i < {SIZE}; i = i + 1) {{ a[i] = i * 5 % 7; b[i] = w - i; g[i][i] = i; }};
  put(work(p, q, v, w, a, {second}, g)); put(work(p, q, v, w, b, a, g));
  for (int i = 0; i < {SIZE}; i = i + 1) {{ put(a[i] + b[i] * 3); put(g[2][i] + g[i][3]); }};
}};"
        )
    }

    fn loops(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.random.usize(1..=2) {
            text += &format!("    {}\n", self.one_loop());
        }
        text
    }

    fn one_loop(&mut self) -> String {
        let counter = ["i", "j", "k"][self.counters.len()];
        let (low, high) = (self.bound("low", 1), self.bound("high", SIZE - 2));
        let stride = self.pick(&["1", "1", "1", "2", "3"]);
        let (first, test, step) = match self.random.u8(..6) {
            0 | 1 => (low, format!("{counter} < {high}"), "+"),
            2 => (low, format!("{counter} <= {high}"), "+"),
            3 => (low, format!("{high} > {counter}"), "+"),
            4 => (high, format!("{counter} >= {low}"), "-"),
            _ => (high, format!("{counter} > {low}"), "-"),
        };
        let step = format!("{counter} = {counter} {step} {stride}");
        self.counters.push(counter);
        let mut statements = Vec::new();
        for _ in 0..self.random.usize(1..=3) {
            statements.push(self.statement(2));
        }
        self.counters.pop();
        if !self.is_codecraft {
            return format!(
                "for (int {counter} = {first}; {test}; {step}) {{ {} }};",
                statements.join(" ")
            );
        }
        let at = if self.chance(4) {
            self.random.usize(..=statements.len())
        } else {
            statements.len()
        };
        let step = if self.chance(12) {
            format!("y = y + 1  if (y % 2 == 0) {{ {step} }}")
        } else {
            step
        };
        statements.insert(at, step);
        format!(
            "{counter} = {first}  while ({test}) {{ {} }}",
            statements.join("  ")
        )
    }

    fn statement(&mut self, depth: u8) -> String {
        let end = if self.is_codecraft { "" } else { ";" };
        let counter = self.counter();
        match self.random.u8(..16) {
            0..=2 if self.counters.len() < 3 && depth == 2 => self.one_loop(),
            3..=5 if depth > 0 => self.choice(depth - 1),
            6 if depth < 2 && self.is_codecraft => {
                self.pick(&["break", "continue", "return x"]).into()
            }
            7 if self.chance(3) => format!(
                "{}{end}",
                self.pick(&["high = high - 1", "low = low + 1", "v = v + 1"])
            ),
            8 => format!(
                "z = z * 0.5 + f[{}]{end} f[{counter}] = z{end}",
                self.index()
            ),
            9 if self.is_codecraft => {
                let (left, right) = (self.index(), self.index());
                format!(
                    "if (names[{left}] == names[{right}]) {{ text = text + {counter} }} else {{ names[{counter}] = text }}"
                )
            }
            9 => format!("x = x + o[{}].move({});", self.index(), self.value()),
            13 if self.is_codecraft => {
                let (left, right) = (self.index(), self.index());
                format!(
                    "if (seen[{left}] or letters[{right}] < 'b') {{ y = y - 1  letters[{counter}] = 'a' }}  seen[{counter}] = x > y"
                )
            }
            12 => {
                let test = format!("{} < {}", self.operand(), self.operand());
                let array = self.pick(&["a", "b", "g[v]"]);
                let then = format!(
                    "{array}[{counter}] = {}{end}",
                    self.pick(&["x", "x + w", "1"])
                );
                let otherwise = format!("{array}[{}] = y{end}", self.pick(&[counter, "3"]));
                self.if_else(&test, &then, &otherwise)
            }
            10 | 11 => format!("{} = {}{end}", self.element(), self.value()),
            _ => format!("{} = {}{end}", self.pick(&["x", "y"]), self.value()),
        }
    }

    fn choice(&mut self, depth: u8) -> String {
        let left = if self.chance(2) {
            self.counter().to_owned()
        } else {
            self.operand()
        };
        let test = format!(
            "{left} {} {}",
            self.pick(&["<", ">", "<=", ">=", "=="]),
            self.operand()
        );
        let then = self.statement(depth);
        let otherwise = if self.chance(2) {
            self.statement(depth)
        } else {
            String::new()
        };
        self.if_else(&test, &then, &otherwise)
    }

    fn if_else(&self, test: &str, then: &str, otherwise: &str) -> String {
        if self.is_codecraft {
            format!("if ({test}) {{ {then} }} else {{ {otherwise} }}")
        } else {
            format!("if ({test}) then {{ {then} }} else {{ {otherwise} }};")
        }
    }

    fn value(&mut self) -> String {
        let (left, right) = (self.operand(), self.operand());
        match self.random.u8(..12) {
            0 => format!("least({left}, {right})"),
            1 if self.is_codecraft => format!("{left} + bump() + {right}"),
            1 => format!("o[{}].size() + o[{}].n[1]", self.index(), self.index()),
            2 => format!("{left} / {}", self.pick(&["2", "3", "w"])),
            3 => left,
            _ => format!("{left} {} {right}", self.pick(&["+", "+", "-", "*"])),
        }
    }

    fn operand(&mut self) -> String {
        match self.random.u8(..7) {
            0..=2 => self.element(),
            3 => self.counter().into(),
            _ => self.pick(&["x", "y", "x", "y", "v", "w", "1", "3"]).into(),
        }
    }

    fn element(&mut self) -> String {
        match self.pick(&["a", "b", "g"]) {
            "g" => format!("g[{}][{}]", self.index(), self.index()),
            array => format!("{array}[{}]", self.index()),
        }
    }

    /// Most of these are just in range while the counter goes from 1 to `SIZE - 2`.
    fn index(&mut self) -> String {
        let form = if self.chance(25) {
            self.pick(&[
                "# + 2",
                "# - 2",
                "2 * #",
                "# * v",
                "# + @",
                "x",
                "w - 2 * #",
                "# * 4194304 * 1024 + 1",
            ])
        } else {
            self.pick(&[
                "#",
                "#",
                "#",
                "# + 1",
                "# - 1",
                "# + v",
                "# - v",
                "7 - #",
                "high - # + 1",
                "v * v + #",
                "2 * # - #",
                "(# + @) / 2",
                "v",
                "3",
                "low + high - #",
            ])
        };
        form.replace('#', self.counter())
            .replace('@', self.counter())
    }

    fn bound(&mut self, parameter: &str, usual: i64) -> String {
        match self.random.u8(..8) {
            0 | 1 => self.edge(usual).clamp(0, SIZE).to_string(),
            2 => format!("{parameter} + v - 1"),
            3 if !self.counters.is_empty() => self.counter().into(),
            _ => parameter.into(),
        }
    }

    /// Mostly `usual`, sometimes a neighbour of it, and now and then near a limit of an integer or a guard.
    fn edge(&mut self, usual: i64) -> i64 {
        let greatest = if self.is_codecraft {
            i64::MAX
        } else {
            i32::MAX.into()
        };
        match self.random.u8(..24) {
            0 => greatest - self.random.i64(0..3),
            1 => -greatest - 1 + self.random.i64(0..3),
            2 => (1 << 26) + self.random.i64(-1..2),
            3..=7 => usual + self.random.i64(-2..=2),
            _ => usual,
        }
    }

    fn counter(&mut self) -> &'static str {
        let innermost = self.counters.len() - 1;
        let at = if self.chance(3) {
            self.random.usize(..=innermost)
        } else {
            innermost
        };
        self.counters[at]
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    /// True once in so many times.
    fn chance(&mut self, times: u32) -> bool {
        self.random.u32(..times) == 0
    }
}
