//! Puts finished pieces of a program together, with the fewest keywords and symbols that the grammar
//! needs around them.
//!
//! Two statements, embedded in a `<stat>`, may come out as `start S1 S2 stop`, `( S1 S2 )` or
//! `Begin S1 : S2 : End`. So whoever composes a program need not know how a language writes a list
//! or a block. No name or number is ever added, so no `if` or loop is.
//!
//! This is the CYK parser, over pieces, with a price for each token that it has to supply.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::syntax::grammar::{Element, Grammar, Production};
use crate::syntax::token::Vocabulary;
use crate::testing::specimen::Lexeme;

const IMPOSSIBLE: u32 = u32::MAX / 4;
const PRICE_OF_TOKEN: u32 = 32;
/// Not 0, so that the cheapest derivation never goes round in a circle.
const PRICE_OF_PRODUCTION: u32 = 1;

/// Tokens that may stand wherever a production has these symbols side by side.
#[derive(Clone, Debug)]
pub struct Piece {
    pub symbols: Vec<Element>,
    pub lexemes: Vec<Lexeme>,
}

pub struct Embedder<'a> {
    grammar: &'a Grammar,
    vocabulary: &'a Vocabulary,
    /// The productions that may be used, each with the index of its first entry in `Prices::prefixes`.
    productions: Vec<(&'a Production, usize)>,
    prefixes: usize,
    /// The different `symbols` of the pieces seen so far. An index into this is a piece's sort.
    sorts: Vec<Vec<Element>>,
    chart: FxHashMap<Vec<usize>, Rc<Prices>>,
}

/// What it costs to hold one list of pieces, and nothing else.
struct Prices {
    nonterminals: Vec<u32>,
    /// For the first 0, 1, 2, … symbols of each production.
    prefixes: Vec<u32>,
}

impl Piece {
    pub fn of(symbol: Element, lexemes: Vec<Lexeme>) -> Self {
        Piece {
            symbols: vec![symbol],
            lexemes,
        }
    }

    pub fn token(lexeme: Lexeme) -> Self {
        Piece::of(Element::Terminal(lexeme.terminal), vec![lexeme])
    }
}

impl<'a> Embedder<'a> {
    pub fn new(grammar: &'a Grammar, vocabulary: &'a Vocabulary, allowed: &[bool]) -> Self {
        let mut productions = Vec::new();
        let mut prefixes = 0;
        for (production, &is_allowed) in grammar.productions.iter().zip(allowed) {
            if is_allowed {
                productions.push((production, prefixes));
                prefixes += production.right.len() + 1;
            }
        }
        Embedder {
            grammar,
            vocabulary,
            productions,
            prefixes,
            sorts: Vec::new(),
            chart: FxHashMap::default(),
        }
    }

    /// The shortest `goal` that holds the pieces, in their order.
    pub fn embed(&mut self, goal: Element, pieces: &[Piece]) -> Option<Piece> {
        let pieces: Vec<Piece> = pieces.iter().map(|piece| self.lift(piece, goal)).collect();
        if let [only] = &pieces[..]
            && only.symbols == [goal]
        {
            return Some(only.clone());
        }
        let mut sorts = Vec::new();
        for piece in &pieces {
            sorts.push(self.sort_of(piece));
        }
        let mut lexemes = Vec::new();
        self.write(goal, &sorts, &pieces, &mut lexemes)?;
        Some(Piece::of(goal, lexemes))
    }

    /// Completes a piece for as long as the grammar leaves no choice: `print a` becomes the `<stat>`
    /// `print a ;`. Statements are then all of one sort, and lists of them share their prices.
    fn lift(&self, piece: &Piece, goal: Element) -> Piece {
        let mut piece = piece.clone();
        while piece.symbols != [goal]
            && let Some((production, start)) = self.only_use(&piece.symbols)
            && let Some(before) = self.spell(&production.right[..start])
            && let Some(after) = self.spell(&production.right[start + piece.symbols.len()..])
            && piece.symbols != [Element::Nonterminal(0)]
        {
            let lexemes = [before, piece.lexemes, after].concat();
            piece = Piece::of(Element::Nonterminal(production.left), lexemes);
        }
        piece
    }

    /// The production and the position of some symbols, if they stand together nowhere else.
    fn only_use(&self, symbols: &[Element]) -> Option<(&'a Production, usize)> {
        let mut found = None;
        for &(production, _) in &self.productions {
            for (start, window) in production.right.windows(symbols.len()).enumerate() {
                if window == symbols && found.replace((production, start)).is_some() {
                    return None;
                }
            }
        }
        found
    }

    /// The tokens for symbols that are all keywords or punctuation.
    fn spell(&self, symbols: &[Element]) -> Option<Vec<Lexeme>> {
        let spell_one = |symbol: &Element| match *symbol {
            Element::Terminal(terminal) if self.vocabulary.kind(terminal).is_fixed() => {
                Some(Lexeme::new(terminal, self.vocabulary.spelling(terminal)))
            }
            _ => None,
        };
        symbols.iter().map(spell_one).collect()
    }

    fn sort_of(&mut self, piece: &Piece) -> usize {
        if let Some(sort) = self.sorts.iter().position(|known| *known == piece.symbols) {
            return sort;
        }
        self.sorts.push(piece.symbols.clone());
        self.sorts.len() - 1
    }

    fn prices(&mut self, sorts: &[usize]) -> Rc<Prices> {
        if let Some(known) = self.chart.get(sorts) {
            return known.clone();
        }
        let mut prices = Prices {
            nonterminals: vec![IMPOSSIBLE; self.grammar.nonterminals.len()],
            prefixes: vec![IMPOSSIBLE; self.prefixes],
        };
        if sorts.is_empty() {
            for &(_, first) in &self.productions {
                prices.prefixes[first] = 0;
            }
            while self.lower(&mut prices, None) {}
        } else {
            self.price_splits(sorts, &mut prices);
            let of_nothing = self.prices(&[]);
            while self.lower(&mut prices, Some(&of_nothing)) {}
        }
        let prices = Rc::new(prices);
        self.chart.insert(sorts.to_vec(), prices.clone());
        prices
    }

    /// Prices each prefix that ends with the last piece itself, or with a nonterminal that holds
    /// some of the pieces but not all.
    fn price_splits(&mut self, sorts: &[usize], prices: &mut Prices) {
        let last = sorts.len() - 1;
        let before_last = self.prices(&sorts[..last]);
        let mut splits = Vec::new();
        for split in 1..sorts.len() {
            splits.push((self.prices(&sorts[..split]), self.prices(&sorts[split..])));
        }
        let last = &self.sorts[sorts[last]];
        for &(production, first) in &self.productions {
            for (position, &symbol) in production.right.iter().enumerate() {
                let mut best = IMPOSSIBLE;
                if production.right[..=position].ends_with(last) {
                    best = before_last.prefixes[first + position + 1 - last.len()];
                }
                if let Element::Nonterminal(number) = symbol {
                    for (left, right) in &splits {
                        best =
                            best.min(left.prefixes[first + position] + right.nonterminals[number]);
                    }
                }
                prices.prefixes[first + position + 1] = best;
            }
        }
    }

    /// One round over the prefixes whose last symbol holds all the pieces or none. Says whether a
    /// nonterminal got cheaper. `of_nothing` is `None` while it is itself being worked out.
    fn lower(&self, prices: &mut Prices, of_nothing: Option<&Prices>) -> bool {
        let mut has_fallen = false;
        for &(production, first) in &self.productions {
            for (position, &symbol) in production.right.iter().enumerate() {
                let at = first + position;
                let of_nothing = of_nothing.unwrap_or(&*prices);
                let holds_none = prices.prefixes[at] + self.price(symbol, of_nothing, true);
                let holds_all = of_nothing.prefixes[at] + self.price(symbol, prices, false);
                prices.prefixes[at + 1] = prices.prefixes[at + 1].min(holds_none).min(holds_all);
            }
            let price = prices.prefixes[first + production.right.len()] + PRICE_OF_PRODUCTION;
            if price < prices.nonterminals[production.left] {
                prices.nonterminals[production.left] = price;
                has_fallen = true;
            }
        }
        has_fallen
    }

    fn price(&self, symbol: Element, prices: &Prices, holds_nothing: bool) -> u32 {
        match symbol {
            Element::Nonterminal(number) => prices.nonterminals[number],
            Element::Terminal(terminal)
                if holds_nothing && self.vocabulary.kind(terminal).is_fixed() =>
            {
                PRICE_OF_TOKEN
            }
            Element::Terminal(_) => IMPOSSIBLE,
        }
    }

    /// Writes out the derivation that has the chart's price.
    fn write(
        &mut self,
        symbol: Element,
        sorts: &[usize],
        pieces: &[Piece],
        out: &mut Vec<Lexeme>,
    ) -> Option<()> {
        let prices = self.prices(sorts);
        let price = self.price(symbol, &prices, sorts.is_empty());
        if price >= IMPOSSIBLE {
            return None;
        }
        let Element::Nonterminal(left) = symbol else {
            out.extend(self.spell(&[symbol])?);
            return Some(());
        };
        let &(production, first) = self.productions.iter().find(|(production, first)| {
            let whole = prices.prefixes[first + production.right.len()];
            production.left == left && whole + PRICE_OF_PRODUCTION == price
        })?;
        self.write_prefix(&production.right, first, sorts, pieces, out)
    }

    fn write_prefix(
        &mut self,
        prefix: &[Element],
        first: usize,
        sorts: &[usize],
        pieces: &[Piece],
        out: &mut Vec<Lexeme>,
    ) -> Option<()> {
        let Some((&last_symbol, shorter)) = prefix.split_last() else {
            return Some(());
        };
        let price = self.prices(sorts).prefixes[first + prefix.len()];
        if let Some((last, others)) = pieces.split_last()
            && let Some(before) = prefix.strip_suffix(&last.symbols[..])
            && self.prices(&sorts[..others.len()]).prefixes[first + before.len()] == price
        {
            self.write_prefix(before, first, &sorts[..others.len()], others, out)?;
            out.extend_from_slice(&last.lexemes);
            return Some(());
        }
        for split in (0..=sorts.len()).rev() {
            let (left, right) = sorts.split_at(split);
            let of_left = self.prices(left).prefixes[first + shorter.len()];
            let of_right = self.prices(right);
            if of_left + self.price(last_symbol, &of_right, right.is_empty()) == price {
                self.write_prefix(shorter, first, left, &pieces[..split], out)?;
                return self.write(last_symbol, right, &pieces[split..], out);
            }
        }
        None
    }
}
