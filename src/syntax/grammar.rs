//! A context-free grammar as data, and derivations in it.

use super::token::{Kind, Terminal, Vocabulary};

/// The most tokens in a sentence that is made up as an example.
const LONGEST_EXAMPLE: usize = 24;

/// Plain BNF. Nonterminal 0 is the start.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    pub name: String,
    /// Made up to stand for shorthand such as a repetition. A parse tree shows only its children.
    pub is_helper: bool,
}

/// One alternative of a rule. `left` is an index into the grammar's `nonterminals`.
#[derive(Clone, Debug)]
pub struct Production {
    pub left: usize,
    pub right: Vec<Element>,
}

/// One item of a production's right side. A nonterminal is an index into the grammar's `nonterminals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Terminal(Terminal),
    Nonterminal(usize),
}

/// The numbers of the productions that an LR parser reduced by, in order: a rightmost derivation,
/// backwards.
#[derive(Clone, Debug, Default)]
pub struct Derivation(pub Vec<usize>);

impl Grammar {
    /// The pairs of terminals that enclose something, those of blocks first.
    ///
    /// `<block> -> start <stats> stop` gives a pair, and so do `(` and `)` if no production has one
    /// without the other.
    pub fn brackets(&self, vocabulary: &Vocabulary) -> Vec<(Terminal, Terminal)> {
        let mut inner = Vec::new();
        let mut outermost = Vec::new();
        for production in &self.productions {
            if let [Element::Terminal(open), _, .., Element::Terminal(close)] = production.right[..]
                && [open, close].map(|end| vocabulary.kind(end)) == [Kind::Keyword; 2]
                && open != close
            {
                let pairs = match production.left {
                    0 => &mut outermost,
                    _ => &mut inner,
                };
                pairs.push((open, close));
            }
        }
        for symbols in ["{ }", "( )", "[ ]"] {
            if let [open, close] = vocabulary.terminals(symbols)[..]
                && self.always_pairs(open, close)
            {
                inner.push((open, close));
            }
        }
        [inner, outermost].concat()
    }

    fn always_pairs(&self, open: Terminal, close: Terminal) -> bool {
        let has = |production: &Production, terminal| {
            production.right.contains(&Element::Terminal(terminal))
        };
        let mut productions = self.productions.iter();
        self.uses(open) && productions.all(|rule| has(rule, open) == has(rule, close))
    }

    /// For each nonterminal, a shortest sentence, unless that is too long to be of use as an example.
    pub fn shortest_sentences(&self) -> Vec<Option<Vec<Terminal>>> {
        let mut shortest = vec![None; self.nonterminals.len()];
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for production in &self.productions {
                let known: &Option<Vec<Terminal>> = &shortest[production.left];
                let to_beat = known.as_ref().map_or(LONGEST_EXAMPLE + 1, Vec::len);
                if let Some(sentence) = sentence_of(&production.right, &shortest)
                    && sentence.len() < to_beat
                {
                    shortest[production.left] = Some(sentence);
                    has_changed = true;
                }
            }
        }
        shortest
    }

    /// Whether any production has the terminal. A reserved word is in none.
    pub fn uses(&self, terminal: Terminal) -> bool {
        let element = Element::Terminal(terminal);
        let mut productions = self.productions.iter();
        productions.any(|production| production.right.contains(&element))
    }
}

/// The elements with each nonterminal replaced by its sentence, if each has one.
pub fn sentence_of(
    elements: &[Element],
    sentences: &[Option<Vec<Terminal>>],
) -> Option<Vec<Terminal>> {
    let mut sentence = Vec::new();
    for &element in elements {
        match element {
            Element::Terminal(terminal) => sentence.push(terminal),
            Element::Nonterminal(number) => sentence.extend(sentences[number].as_ref()?),
        }
    }
    Some(sentence)
}
