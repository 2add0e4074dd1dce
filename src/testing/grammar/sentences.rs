//! Sentences of a grammar: the shortest, the shortest that uses a given production, and random ones.
//!
//! A shortest sentence is found as FIRST sets are, by going over the productions until none improves.
//! With `E -> T + E | T` and `T -> id`, one round gives `T: id` and the next `E: id`.

use crate::syntax::grammar::{Element, Production};
use crate::syntax::table::Syntax;
use crate::syntax::token::{Kind, Terminal};
use crate::testing::dice::Dice;

/// How often a random sentence takes a longer production where it could.
const PERCENT_LONGER: u32 = 35;

/// A longer shortest sentence counts as none. With `A -> B B`, `B -> C C`, … they double each time.
const LONGEST: usize = 400;

/// For each nonterminal, a sentence if it has one.
type Table = Vec<Option<Vec<Terminal>>>;

/// A grammar, cut down to some of its productions.
#[derive(Default)]
pub struct Sentences {
    productions: Vec<Production>,
    /// For each production, whether it may be used.
    pub allowed: Vec<bool>,
    shortest: Table,
    /// For each terminal, whether it is a name or a whole number.
    is_plain: Vec<bool>,
}

impl Sentences {
    pub fn new(syntax: &Syntax, allowed: Vec<bool>) -> Self {
        let (grammar, vocabulary) = (syntax.parser.grammar(), &syntax.vocabulary);
        let is_plain = |terminal| matches!(vocabulary.kind(terminal), Kind::Name | Kind::Int);
        let mut sentences = Sentences {
            productions: grammar.productions.clone(),
            allowed,
            shortest: vec![None; grammar.nonterminals.len()],
            is_plain: vocabulary.all().map(is_plain).collect(),
        };
        let mut has_improved = true;
        while has_improved {
            has_improved = false;
            for (number, production) in grammar.productions.iter().enumerate() {
                if sentences.allowed[number] {
                    let sentence = sentences.shortest(&production.right);
                    has_improved |= improve(
                        &mut sentences.shortest[production.left],
                        sentence,
                        &sentences.is_plain,
                    );
                }
            }
        }
        sentences
    }

    /// The shortest sentence that some symbols derive.
    pub fn shortest(&self, symbols: &[Element]) -> Option<Vec<Terminal>> {
        let mut sentence = Vec::new();
        for &symbol in symbols {
            match symbol {
                Element::Terminal(terminal) => sentence.push(terminal),
                Element::Nonterminal(number) => sentence.extend(self.shortest[number].as_ref()?),
            }
        }
        Some(sentence)
    }

    /// For each nonterminal, its shortest sentence that uses `wanted`, which need not be allowed.
    pub fn using(&self, wanted: usize) -> Table {
        self.ways_to(wanted).0
    }

    /// The same, but expanded only on the way to `wanted`: `Expr -> and Expr Expr` for `Operator -> and`.
    pub fn forms_using(&self, wanted: usize) -> Vec<Option<Vec<Element>>> {
        self.ways_to(wanted).1
    }

    fn ways_to(&self, wanted: usize) -> (Table, Vec<Option<Vec<Element>>>) {
        let mut table = vec![None; self.shortest.len()];
        let mut forms = vec![None; self.shortest.len()];
        let wanted = &self.productions[wanted];
        table[wanted.left] = self.shortest(&wanted.right);
        forms[wanted.left] = Some(wanted.right.clone());
        let mut has_improved = true;
        while has_improved {
            has_improved = false;
            for (production, &is_allowed) in self.productions.iter().zip(&self.allowed) {
                for (position, &symbol) in production.right.iter().enumerate() {
                    if let Element::Nonterminal(inner) = symbol
                        && is_allowed
                        && let Some(middle) = &table[inner]
                    {
                        let sentence = self.around(&production.right, position, middle);
                        if improve(&mut table[production.left], sentence, &self.is_plain) {
                            let mut form = production.right.clone();
                            form.splice(
                                position..=position,
                                forms[inner].iter().flatten().copied(),
                            );
                            forms[production.left] = Some(form);
                            has_improved = true;
                        }
                    }
                }
            }
        }
        (table, forms)
    }

    /// The sentence of `symbols` in which one symbol's part is `middle`, and the rest is shortest.
    fn around(
        &self,
        symbols: &[Element],
        position: usize,
        middle: &[Terminal],
    ) -> Option<Vec<Terminal>> {
        let mut sentence = self.shortest(&symbols[..position])?;
        sentence.extend(middle);
        sentence.extend(self.shortest(&symbols[position + 1..])?);
        Some(sentence)
    }

    /// A sentence with at most `spare` more tokens than the shortest.
    pub fn random(&self, symbol: Element, spare: usize, dice: &mut Dice) -> Option<Vec<Terminal>> {
        let mut spare = spare;
        let mut sentence = Vec::new();
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Element::Terminal(terminal) => sentence.push(terminal),
                Element::Nonterminal(number) => {
                    let (production, extra) = self.choose(number, spare, dice)?;
                    spare -= extra;
                    pending.extend(production.right.iter().rev());
                }
            }
        }
        Some(sentence)
    }

    /// One of a nonterminal's productions, with how many tokens longer it is than the shortest.
    fn choose(&self, left: usize, spare: usize, dice: &mut Dice) -> Option<(&Production, usize)> {
        let least = self.shortest[left].as_ref()?.len();
        let mut shortest = Vec::new();
        let mut longer = Vec::new();
        for (production, &is_allowed) in self.productions.iter().zip(&self.allowed) {
            if production.left != left || !is_allowed {
                continue;
            }
            match self.length(&production.right) {
                Some(length) if length == least => shortest.push((production, 0)),
                Some(length) if length <= least + spare => {
                    longer.push((production, length - least))
                }
                _ => {}
            }
        }
        if !longer.is_empty() && dice.chance(PERCENT_LONGER) {
            return dice.pick(&longer).copied();
        }
        dice.pick(&shortest).copied()
    }

    fn length(&self, symbols: &[Element]) -> Option<usize> {
        let length_of = |symbol: &Element| match *symbol {
            Element::Terminal(_) => Some(1),
            Element::Nonterminal(number) => self.shortest[number].as_ref().map(Vec::len),
        };
        symbols.iter().map(length_of).sum()
    }
}

/// Keeps the shorter of two sentences, and says whether that is the new one. Of two that are as long,
/// `a` is kept and not `true` or `1.5`, since a plain operand fits in more places.
fn improve(
    best: &mut Option<Vec<Terminal>>,
    new: Option<Vec<Terminal>>,
    is_plain: &[bool],
) -> bool {
    let rank = |sentence: &Vec<Terminal>| {
        let others = sentence
            .iter()
            .filter(|terminal| !is_plain[terminal.index()]);
        (sentence.len(), others.count())
    };
    let to_beat = best.as_ref().map_or((LONGEST, 0), rank);
    let is_better = new.as_ref().is_some_and(|new| rank(new) < to_beat);
    if is_better {
        *best = new;
    }
    is_better
}
