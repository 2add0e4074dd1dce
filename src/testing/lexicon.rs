//! How a language spells names, numbers and comments, found by trying texts on its lexer.
//!
//! Random matches of a token's pattern show how it may start. After such a start, readable endings
//! are tried: `x` and `a` give `xa` where names start with `x`, and `%` and `1` give `%1`.

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, dense};
use regex_automata::util::{start, syntax};

use super::dice::Dice;
use super::specimen::Lexeme;
use crate::source::Source;
use crate::syntax::Mode;
use crate::syntax::table::{Class, Syntax};
use crate::syntax::token::{Kind, Terminal};

const SAMPLES: usize = 200;
const PLAIN_NAMES: usize = 90;
/// The longest name on VirtMach's sheet. It serves where a language sets no limit.
const LONG_NAME: usize = 8;
const AUTOMATON_BYTES: usize = 1 << 20;

/// There is no `j`, which is an instruction of Moon, and no `l` or `o`, which look like digits.
const LETTERS: &str = "abcdefghikmnpqrstuvwxyz";

/// The instructions and directives of VirtMach and Moon, and the routines of Moon's library.
const MACHINE_WORDS: &str = "BR BRNEG BRZNEG BRPOS BRZPOS BRZERO COPY ADD SUB DIV MULT READ WRITE \
    STOP STORE LOAD NOOP PUSH POP STACKW STACKR TEXTIO TEXTIN lw lb sw sb mul mod and or not ceq cne \
    clt cle cgt cge addi subi muli divi modi andi ori ceqi cnei clti clei cgti cgei sl sr getc putc \
    bz bnz j jr jl jlr nop hlt entry align org dw db res topaddr putstr getstr intstr strint main";

/// What compilers like to call their temporaries and labels.
const TEMPORARIES: &str = "T0 T1 T2 t0 t1 t2 L0 L1 L2 V0 V1 temp temp0 temp1 Temp0 Temp1 tmp0 tmp1";

/// What is awkward about a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Oddity {
    /// As long as can be, and like another but for its last character.
    Long,
    /// Like another but for case.
    Case,
    /// It starts with a keyword.
    Keyword,
    /// It has the rarer characters that its pattern allows.
    Characters,
    /// A compiler may use it for a temporary or a label.
    Temporary,
    Opcode,
}

pub struct Lexicon {
    /// For each terminal: plain names if it is a name, and some texts for any other class.
    pub examples: Vec<Vec<Lexeme>>,
    /// Groups of names that are awkward together.
    pub odd_names: Vec<(Oddity, Vec<Lexeme>)>,
    /// What may stand before a number's digits, if it is positive, and if it is negative.
    pub signs: [Vec<Lexeme>; 2],
    /// Whole comments, some of them beyond the course. One that ends with its line has the line end.
    pub comments: Vec<String>,
}

impl Lexicon {
    /// Takes every number to be positive, until `signs` is put right.
    pub fn new(syntax: &Syntax) -> Self {
        let mut lexicon = Lexicon {
            examples: Vec::new(),
            odd_names: Vec::new(),
            signs: Default::default(),
            comments: comments(syntax),
        };
        for terminal in syntax.vocabulary.all() {
            let speller = Speller::new(syntax, terminal);
            let examples = match syntax.vocabulary.kind(terminal) {
                Kind::Keyword | Kind::Symbol => {
                    vec![Lexeme::new(terminal, syntax.vocabulary.spelling(terminal))]
                }
                Kind::Name => {
                    let plain = speller.plain_names();
                    if lexicon.odd_names.is_empty() {
                        lexicon.odd_names = speller.odd_names(&plain);
                    }
                    plain
                }
                Kind::Int => {
                    lexicon.signs[0].extend(speller.signs());
                    speller.numbers()
                }
                Kind::Marked => speller.tokens(syntax.vocabulary.keywords()),
                _ => speller.literals(),
            };
            lexicon.examples.push(examples);
        }
        // A function's name is an ordinary one until the language's `refine` has seen it.
        if let Some(name) = syntax.vocabulary.first(Kind::Name)
            && let Some(function) = syntax.vocabulary.first(Kind::Function)
        {
            lexicon.examples[function.index()] = lexicon.examples[name.index()].clone();
        }
        lexicon
    }

    /// What is awkward about a name. One that is not listed was taken from a compiler's own output.
    pub fn oddity(&self, name: &str) -> Option<Oddity> {
        let is_it = |lexeme: &Lexeme| &*lexeme.text == name;
        if name == "main" || self.examples.iter().flatten().any(is_it) {
            return None;
        }
        let group = self
            .odd_names
            .iter()
            .find(|group| group.1.iter().any(is_it));
        Some(group.map_or(Oddity::Temporary, |group| group.0))
    }

    /// A literal, unless the language has none for a negative number.
    pub fn number(&self, value: i64, dice: &mut Dice) -> Option<Lexeme> {
        let signs = &self.signs[usize::from(value < 0)];
        let sign = if dice.chance(80) {
            signs.first()
        } else {
            dice.pick(signs)
        }?;
        let text = format!("{}{}", sign.text, value.unsigned_abs());
        Some(Lexeme::new(sign.terminal, &text))
    }
}

/// A literal's sign or prefix, and its digits.
pub fn split_number(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// Whether a name means something to an assembler, in any letter case.
pub fn is_machine_word(name: &str) -> bool {
    let is_register = matches!(split_number(name), ("r" | "R", digits) if !digits.is_empty());
    is_register
        || MACHINE_WORDS
            .split_whitespace()
            .any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `--strict` takes a text as one token of this terminal.
pub fn is_token(syntax: &Syntax, terminal: Terminal, text: &str) -> bool {
    strict_terminals(syntax, text) == Some(vec![terminal]) && !text.contains(char::is_whitespace)
}

fn strict_terminals(syntax: &Syntax, text: &str) -> Option<Vec<Terminal>> {
    let source = Source::new("token", text);
    let mode = Mode {
        strict: true,
        ..Mode::default()
    };
    let lexed = crate::syntax::lex(&source, syntax, mode);
    let terminals = lexed.tokens.iter().map(|token| token.terminal);
    lexed.errors.is_empty().then(|| terminals.collect())
}

/// Finds texts for one class of tokens.
struct Speller<'a> {
    syntax: &'a Syntax,
    terminal: Terminal,
    /// Random matches of its patterns, shortest first.
    samples: Vec<String>,
}

impl<'a> Speller<'a> {
    fn new(syntax: &'a Syntax, terminal: Terminal) -> Self {
        let mut samples = Vec::new();
        for (pattern, class) in &syntax.patterns.rows {
            if matches!(class, Class::Token(own) if *own == terminal) {
                samples.extend(matches_of(pattern).unwrap_or_default());
            }
        }
        samples.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        samples.dedup();
        Speller {
            syntax,
            terminal,
            samples,
        }
    }

    /// Those of some texts that are tokens of this class.
    fn tokens<T: AsRef<str>>(&self, texts: impl IntoIterator<Item = T>) -> Vec<Lexeme> {
        let mut tokens = Vec::new();
        for text in texts {
            if is_token(self.syntax, self.terminal, text.as_ref()) {
                tokens.push(Lexeme::new(self.terminal, text.as_ref()));
            }
        }
        tokens
    }

    fn plain_names(&self) -> Vec<Lexeme> {
        let mut small: Vec<String> = LETTERS.chars().map(String::from).collect();
        for first in ['k', 'q', 'z'] {
            small.extend(LETTERS.chars().map(|second| format!("{first}{second}")));
        }
        let capital = small.iter().map(|name| name.to_uppercase()).collect();
        let numerals = (1..=PLAIN_NAMES).map(|number| number.to_string()).collect();
        let families: [Vec<String>; 3] = [small, capital, numerals];
        for stem in self.stems() {
            for endings in &families {
                let spell = |ending| format!("{stem}{ending}");
                if self.tokens(endings[..3].iter().map(spell)).len() == 3 {
                    return self.tokens(endings.iter().map(spell));
                }
            }
        }
        let harmless = self.samples.iter().filter(|name| !is_machine_word(name));
        self.tokens(harmless.take(PLAIN_NAMES))
    }

    /// How the samples start, shortest first. The first stem is empty.
    fn stems(&self) -> Vec<&str> {
        let mut stems = vec![""];
        for length in 1..LONG_NAME {
            for stem in self
                .samples
                .iter()
                .filter_map(|sample| sample.get(..length))
            {
                if !stems.contains(&stem) {
                    stems.push(stem);
                }
            }
        }
        stems
    }

    fn odd_names(&self, plain: &[Lexeme]) -> Vec<(Oddity, Vec<Lexeme>)> {
        let Some(first) = plain.first().map(|name| &*name.text) else {
            return Vec::new();
        };
        let length = self.syntax.strict_token_length.unwrap_or(LONG_NAME);
        let long = |filling: &str| {
            let most = format!("{first}{}", filling.repeat(length));
            let most = &most[..length.max(1) - 1];
            self.tokens(filling.chars().take(3).map(|last| format!("{most}{last}")))
        };
        let longest = [long("bcdefg"), long("234567"), long("BCDEFG")];
        let keywords = self.syntax.vocabulary.keywords();
        let after_keywords = keywords.flat_map(|word| [format!("{word}x"), format!("{word}1")]);
        let mut rare = self.samples.clone();
        rare.sort_by_key(|name| name.chars().all(char::is_alphabetic));
        let varied = rare.iter().step_by(7).take(12);
        let groups = [
            (
                Oddity::Long,
                longest
                    .into_iter()
                    .find(|names| !names.is_empty())
                    .unwrap_or_default(),
            ),
            (
                Oddity::Case,
                self.tokens(["ab", "aB", "AB"].map(|end| format!("{first}{end}"))),
            ),
            (Oddity::Keyword, self.tokens(after_keywords)),
            (Oddity::Temporary, self.tokens(TEMPORARIES.split(' '))),
            (Oddity::Characters, self.tokens(varied)),
            (
                Oddity::Opcode,
                self.tokens(["ADD", "LOAD", "STOP", "add", "j", "r1"]),
            ),
        ];
        let mut kept = Vec::new();
        for (oddity, names) in groups {
            let is_fair = |name: &Lexeme| oddity == Oddity::Opcode || !is_machine_word(&name.text);
            let names: Vec<Lexeme> = names.into_iter().filter(is_fair).collect();
            if !names.is_empty() {
                kept.push((oddity, names));
            }
        }
        kept
    }

    /// What may stand before the digits of a number: a few of each length and letter case.
    fn signs(&self) -> Vec<Lexeme> {
        let mut signs: Vec<&str> = Vec::new();
        for sample in &self.samples {
            let (sign, _) = split_number(sample);
            let form = |sign: &str| (sign.len(), sign.starts_with(char::is_lowercase));
            let alike = signs.iter().filter(|known| form(known) == form(sign));
            if sign.len() <= 3
                && alike.count() < 3
                && !signs.contains(&sign)
                && is_token(self.syntax, self.terminal, &format!("{sign}7"))
            {
                signs.push(sign);
            }
        }
        signs
            .iter()
            .map(|sign| Lexeme::new(self.terminal, sign))
            .collect()
    }

    fn numbers(&self) -> Vec<Lexeme> {
        match self.signs().first() {
            Some(sign) => self.tokens((1..=9).map(|digit| format!("{}{digit}", sign.text))),
            None => self.tokens(self.samples.iter().take(9)),
        }
    }

    fn literals(&self) -> Vec<Lexeme> {
        let familiar = self.tokens(["1.5", "0.25", "'c'", "\"text\""]);
        if familiar.is_empty() {
            return self.tokens(self.samples.iter().take(9));
        }
        familiar
    }
}

/// Random texts that a pattern matches, from random walks through its automaton.
fn matches_of(pattern: &str) -> Option<Vec<String>> {
    let limits = dense::Config::new()
        .start_kind(regex_automata::dfa::StartKind::Anchored)
        .match_kind(regex_automata::MatchKind::All)
        .dfa_size_limit(Some(AUTOMATON_BYTES))
        .determinize_size_limit(Some(AUTOMATON_BYTES));
    let automaton = dense::Builder::new()
        .configure(limits)
        .syntax(syntax::Config::new().unicode(false).utf8(false))
        .build(&format!("(?:{pattern})$"))
        .ok()?;
    let start = automaton
        .start_state(&start::Config::new().anchored(Anchored::Yes))
        .ok()?;
    let mut dice = Dice::new(0, 0);
    let mut matches = Vec::new();
    for _ in 0..SAMPLES {
        let least = dice.count(1..=6);
        let mut state = start;
        let mut text = String::new();
        while text.len() < 4 * LONG_NAME {
            let goes_on = |&byte: &u8| !automaton.is_dead_state(automaton.next_state(state, byte));
            let bytes: Vec<u8> = (b'!'..=b'~').filter(goes_on).collect();
            let Some(&byte) = dice.pick(&bytes) else {
                break;
            };
            state = automaton.next_state(state, byte);
            text.push(char::from(byte));
            if automaton.is_match_state(automaton.next_eoi_state(state)) {
                matches.push(text.clone());
                if text.len() >= least {
                    break;
                }
            }
        }
    }
    Some(matches)
}

/// Comments of each kind that the language has: a word, several, some tokens, two lines, one nested.
fn comments(syntax: &Syntax) -> Vec<String> {
    let vocabulary = &syntax.vocabulary;
    let keywords: Vec<&str> = vocabulary.keywords().take(3).collect();
    let like_a_program = format!(" {} 12 ; ", keywords.join(" "));
    let mut comments = Vec::new();
    for comment in &syntax.comments {
        let open = &comment.open;
        let close = comment.close.as_deref().unwrap_or("\n");
        let nested = format!(" outer {open} inner {close} outer ");
        let mut contents = vec!["note", " a few words ", &like_a_program];
        if comment.close.is_some() {
            contents.push(" one line\nand another ");
        }
        if comment.nests {
            contents.push(&nested);
        }
        comments.extend(
            contents
                .iter()
                .map(|content| format!("{open}{content}{close}")),
        );
    }
    for (pattern, class) in &syntax.patterns.rows {
        if let Class::Comment = class {
            let matches = matches_of(pattern).unwrap_or_default();
            let longest = matches
                .iter()
                .filter(|text| text.len() <= LONG_NAME)
                .max_by_key(|text| text.len());
            comments.extend(longest.map(|text| format!("{text}\n")));
        }
    }
    let is_comment = |text: &String| strict_terminals(syntax, text) == Some(Vec::new());
    comments.into_iter().filter(is_comment).collect()
}
