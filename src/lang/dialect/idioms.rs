//! How a dialect writes the things that other languages have too, as its meanings reveal.
//!
//! `<out> -> cout <expr> => output $2` is the dialect's output. If `<stat> -> <out> ;` is the only
//! use of that rule, its example is `cout <expr> ;`.

use super::kinds::VALUE;
use super::model::{Alternative, Item, Part, Repetition, Specification, Term};
use super::primitives::Primitive;
use crate::syntax::idioms::{Construct, Idiom};
use crate::syntax::token::{Terminal, Vocabulary};

/// How many rules deep an example is written out.
const DEPTH: usize = 2;
/// The most idioms that are kept, so that a huge grammar loads no slower for them.
const MAX_IDIOMS: usize = 200;

pub fn idioms(specification: &Specification, vocabulary: &Vocabulary) -> Vec<Idiom> {
    let mut writer = Writer {
        specification,
        vocabulary,
        idioms: Vec::new(),
    };
    for alternative in &specification.alternatives {
        if alternative.rule != 0 && writer.idioms.len() < MAX_IDIOMS {
            writer.add_alternative(alternative);
        }
    }
    // Last, since its first keyword may be a block's too.
    if let Some(&start) = specification
        .rules
        .first()
        .and_then(|rule| rule.alternatives.last())
        && specification.has_meanings
    {
        let alternative = &specification.alternatives[start];
        let items = writer.with_a_keyword(alternative.items.clone());
        if writer.keywords(&items).next().is_some() || !items.iter().any(is_repeated) {
            writer.add(Construct::Program, &items);
        }
        if construct(alternative) == Some(Construct::Block) {
            writer.add(Construct::Block, &items);
        }
    }
    writer.idioms
}

struct Writer<'a> {
    specification: &'a Specification,
    vocabulary: &'a Vocabulary,
    idioms: Vec<Idiom>,
}

impl<'a> Writer<'a> {
    fn add_alternative(&mut self, alternative: &Alternative) {
        let is_value = self.specification.rules[alternative.rule].kind == VALUE.into();
        if let [open, _, close] = alternative.items[..]
            && let (Part::Fixed(_), Part::Fixed(_)) = (open.part, close.part)
            && is_value
        {
            return self.add(Construct::Brackets, &alternative.items);
        }
        // Some dialects declare a variable by reading it.
        if let Term::List(terms) = &alternative.meaning.body
            && let [_, Term::Primitive(Primitive::Input, _)] = terms[..]
        {
            self.add(Construct::Input, &alternative.items);
        }
        match construct(alternative) {
            None => {}
            Some(operator) if operator.is_operator() => {
                let mut symbols = alternative.items.clone();
                symbols.retain(|item| matches!(item.part, Part::Fixed(_)));
                self.add(operator, &symbols);
            }
            Some(Construct::Declare) => self.add_declaration(alternative),
            Some(found) => {
                let items = self.in_context(alternative.rule, alternative.items.clone());
                let items = self.with_a_keyword(items);
                if found == Construct::Else {
                    self.add(Construct::If, &items);
                }
                self.add(found, &items);
            }
        }
    }

    /// Adds the idioms for one variable, for several, and for an array.
    fn add_declaration(&mut self, alternative: &Alternative) {
        let declares =
            |alternative: &&Alternative| construct(alternative) == Some(Construct::Declare);
        let rest = alternative
            .items
            .iter()
            .position(|item| self.alternatives_of(item).any(|other| declares(&other)));
        let mut one = alternative.items.clone();
        let Some(rest) = rest else {
            let one = self.written_out(self.in_context(alternative.rule, one), false);
            let plain: Vec<Item> = one
                .iter()
                .copied()
                .filter(|item| !is_repeated(item))
                .collect();
            self.add(Construct::Declare, &plain);
            let array = self.written_out(one.clone(), true);
            if array.len() > one.len() && self.has_indexing() {
                self.add(Construct::Array, &array);
            }
            return;
        };
        let list = one.remove(rest);
        let may_be_empty = self
            .alternatives_of(&list)
            .any(|other| other.items.is_empty());
        let mut several = one.clone();
        if let Some(next) = self.alternatives_of(&list).find(declares) {
            let more = next.items.iter().filter(|item| item.part != list.part);
            several.splice(rest..rest, more.copied());
        }
        if may_be_empty {
            let one = self.in_context(alternative.rule, one);
            self.add(Construct::Declare, &one);
        }
        let several = self.in_context(alternative.rule, several);
        self.add(Construct::DeclareSeveral, &several);
    }

    fn add(&mut self, construct: Construct, items: &[Item]) {
        let mut words: Vec<String> = Vec::new();
        for item in items {
            let word = self.word(item);
            if word != "…" || words.last() != Some(&word) {
                words.push(word);
            }
        }
        let mut symbols = items.iter().filter_map(|item| match item.part {
            Part::Fixed(terminal) => Some(terminal),
            _ => None,
        });
        let mark = match construct {
            Construct::Else => self.keywords(items).last(),
            _ => self.keywords(items).next(),
        };
        // Where there are keywords, punctuation does not mark a statement.
        let is_marked_by_symbol = construct.is_operator()
            || matches!(
                construct,
                Construct::Assign | Construct::Block | Construct::Brackets
            )
            || self.vocabulary.keywords().next().is_none();
        let mark = mark.or_else(|| symbols.next().filter(|_| is_marked_by_symbol));
        self.idioms.push(Idiom {
            construct,
            mark,
            example: words.join(" "),
        });
    }

    fn word(&self, item: &Item) -> String {
        match item.part {
            _ if is_repeated(item) => "…".to_owned(),
            Part::Fixed(terminal) | Part::Token(terminal) => {
                self.vocabulary.spelling(terminal).to_owned()
            }
            Part::Rule(rule) if self.specification.rules[rule].is_group => "…".to_owned(),
            Part::Rule(rule) => {
                let name = &self.specification.rules[rule].name;
                format!("<{}>", name.trim_matches(['<', '>']))
            }
        }
    }

    fn keywords(&self, items: &[Item]) -> impl Iterator<Item = Terminal> {
        items.iter().filter_map(|item| match item.part {
            Part::Fixed(terminal) if self.vocabulary.is_keyword(terminal) => Some(terminal),
            _ => None,
        })
    }

    fn alternatives_of(&self, item: &Item) -> impl Iterator<Item = &'a Alternative> + use<'a> {
        let specification = self.specification;
        let numbers = match item.part {
            Part::Rule(rule) => &specification.rules[rule].alternatives[..],
            _ => &[],
        };
        numbers
            .iter()
            .map(move |&number| &specification.alternatives[number])
    }

    fn has_indexing(&self) -> bool {
        let mut alternatives = self.specification.alternatives.iter();
        alternatives.any(|other| matches!(other.meaning.body, Term::Primitive(Primitive::Index, _)))
    }

    /// Items that stand for a rule, with what its only user puts around it: punctuation, or a
    /// keyword if they have none.
    fn in_context(&self, rule: usize, items: Vec<Item>) -> Vec<Item> {
        let is_this = |item: &Item| item.part == Part::Rule(rule);
        let alternatives = self.specification.alternatives.iter();
        let mut users =
            alternatives.filter(|user| user.rule != rule && user.items.iter().any(is_this));
        let (Some(user), None) = (users.next(), users.next()) else {
            return items;
        };
        let has_keyword = self.keywords(&items).next().is_some();
        let is_punctuation = |item: &Item| is_this(item) || matches!(item.part, Part::Fixed(_));
        let adds_keyword = self.keywords(&user.items).next().is_some();
        let is_wanted = if adds_keyword {
            !has_keyword
        } else {
            user.items.iter().all(is_punctuation)
        };
        let Some(place) = user
            .items
            .iter()
            .position(is_this)
            .filter(|_| is_wanted && user.rule != 0)
        else {
            return items;
        };
        [&user.items[..place], &items, &user.items[place + 1..]].concat()
    }

    /// `<head> <body>` says too little, so it is written out.
    fn with_a_keyword(&self, items: Vec<Item>) -> Vec<Item> {
        let starts_with_rule = items
            .first()
            .is_some_and(|first| matches!(first.part, Part::Rule(_)));
        let written_out = self.written_out(items.clone(), false);
        let gains_keyword =
            self.keywords(&items).next().is_none() && self.keywords(&written_out).next().is_some();
        if starts_with_rule && gains_keyword {
            written_out
        } else {
            items
        }
    }

    /// Replaces each rule that has one alternative by that, and perhaps each repetition by one round.
    fn written_out(&self, mut items: Vec<Item>, repetitions: bool) -> Vec<Item> {
        for _ in 0..DEPTH {
            let mut longer = Vec::new();
            for item in items {
                let has_one_form = self.alternatives_of(&item).count() == 1;
                let is_replaced = if is_repeated(&item) {
                    repetitions
                } else {
                    has_one_form
                };
                match self.alternatives_of(&item).next() {
                    Some(first) if is_replaced && longer.len() < MAX_IDIOMS => {
                        longer.extend(&first.items)
                    }
                    _ => longer.push(item),
                }
            }
            items = longer;
        }
        items
    }
}

fn is_repeated(item: &Item) -> bool {
    item.repetition != Repetition::Once
}

pub fn fixed_items(alternative: &Alternative) -> impl Iterator<Item = Terminal> {
    alternative.items.iter().filter_map(|item| match item.part {
        Part::Fixed(terminal) => Some(terminal),
        _ => None,
    })
}

/// What an alternative is, if its meaning is one primitive on its own items and no formula.
pub fn construct(alternative: &Alternative) -> Option<Construct> {
    let mut term = &alternative.meaning.body;
    // A declaration is often followed by the rest of its list, and an operator's step by the next step.
    while let Term::List(terms)
    | Term::Apply {
        arguments: terms, ..
    } = term
    {
        term = terms.first()?;
    }
    let Term::Primitive(primitive, arguments) = term else {
        return None;
    };
    let is_formula = arguments
        .iter()
        .any(|argument| matches!(argument, Term::Primitive(..) | Term::Number(_)));
    Some(match primitive {
        Primitive::Block => Construct::Block,
        Primitive::Declare | Primitive::Initialise => Construct::Declare,
        Primitive::Input => Construct::Input,
        Primitive::Output => Construct::Output,
        Primitive::If if !is_formula => Construct::If,
        Primitive::IfElse if !is_formula => Construct::Else,
        Primitive::While => Construct::While,
        Primitive::Until | Primitive::Times => Construct::Repeat,
        Primitive::Label => Construct::Label,
        Primitive::Goto => Construct::Goto,
        Primitive::Function | Primitive::Routine => Construct::Function,
        Primitive::Return => Construct::Return,
        Primitive::Class => Construct::Class,
        _ if is_formula => return None,
        Primitive::Assign => Construct::Assign,
        Primitive::Add => Construct::Add,
        Primitive::Subtract => Construct::Subtract,
        Primitive::Multiply => Construct::Multiply,
        Primitive::Divide => Construct::Divide,
        Primitive::Remainder => Construct::Remainder,
        Primitive::Negate => Construct::Negate,
        Primitive::Equal => Construct::Equal,
        Primitive::NotEqual => Construct::NotEqual,
        Primitive::Less => Construct::Less,
        Primitive::LessOrEqual => Construct::LessOrEqual,
        Primitive::Greater => Construct::Greater,
        Primitive::GreaterOrEqual => Construct::GreaterOrEqual,
        Primitive::And => Construct::And,
        Primitive::Or => Construct::Or,
        Primitive::Not => Construct::Not,
        _ => return None,
    })
}
