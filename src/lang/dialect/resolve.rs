//! Looks up every word of the grammar: is it a nonterminal, a token, or a keyword or operator?
//!
//! Only the rules that can be reached from the start symbol are looked at, so the keywords of an
//! inherited rule that nothing uses any more are not reserved.

use rustc_hash::FxHashMap;

use super::draft::{Draft, DraftRule};
use super::model::*;
use super::too_large;
use super::written::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::limits::{
    MAX_DIAGNOSTICS, MAX_DIALECT_ITEMS, MAX_DIALECT_PRODUCTIONS, MAX_DIALECT_TERMINALS,
};
use crate::source::Span;
use crate::syntax::token::{Kind, Terminal, Vocabulary};

/// The ways in which handouts write the empty alternative.
const EMPTY: &[&str] = &[
    "empty", "Empty", "EMPTY", "epsilon", "EPSILON", "ε", "ϵ", "ɛ", "λ",
];

pub struct Resolved<'a> {
    /// Whole, but for the meanings and their kinds.
    pub specification: Specification,
    pub vocabulary: Vocabulary,
    /// Each keyword and operator, where it first occurs.
    pub fixed: Vec<&'a WrittenWord>,
    /// For each alternative, the meaning written beside it.
    pub meanings: Vec<Option<&'a WrittenMeaning>>,
}

struct Resolver<'a> {
    draft: &'a Draft,
    defined: FxHashMap<&'a str, &'a DraftRule>,
    tokens: FxHashMap<&'a str, Terminal>,
    /// The rules reached so far, by name.
    numbers: FxHashMap<String, usize>,
    /// For each of them, its alternatives.
    reached: Vec<&'a [WrittenAlternative]>,
    out: Resolved<'a>,
    errors: Vec<Diagnostic>,
}

pub fn resolve(draft: &Draft) -> Result<Resolved<'_>, Vec<Diagnostic>> {
    let Some(first) = draft.grammar.first() else {
        return Err(Diagnostic::new(DialectProblem::NoGrammar).into());
    };
    let mut resolver = Resolver {
        draft,
        defined: draft
            .grammar
            .iter()
            .map(|rule| (rule.left.text.as_str(), rule))
            .collect(),
        tokens: FxHashMap::default(),
        numbers: FxHashMap::default(),
        reached: Vec::new(),
        out: Resolved {
            specification: Specification::default(),
            vocabulary: Vocabulary::default(),
            fixed: Vec::new(),
            meanings: Vec::new(),
        },
        errors: Vec::new(),
    };
    resolver.declare_tokens()?;
    resolver.nonterminal(draft.start.as_ref().unwrap_or(&first.left));
    let mut rule = 0;
    while rule < resolver.reached.len() && resolver.errors.len() <= MAX_DIAGNOSTICS {
        for alternative in resolver.reached[rule] {
            resolver.alternative(rule, alternative)?;
        }
        rule += 1;
    }
    for word in &draft.reserved {
        resolver.fixed(word)?;
    }
    // A misspelt nonterminal leaves the right one unreached, which is no second fault.
    if resolver.errors.is_empty() {
        resolver.report_unreachable();
        resolver.report_endless();
    }
    if !resolver.errors.is_empty() {
        return Err(resolver.errors);
    }
    resolver.sort_rules();
    Ok(resolver.out)
}

impl<'a> Resolver<'a> {
    fn declare_tokens(&mut self) -> Result<(), Diagnostic> {
        for line in &self.draft.tokens {
            let name = &line.name;
            let kind = match line.reading {
                Reading::Name => Kind::Name,
                Reading::Number | Reading::Negative => Kind::Int,
                Reading::Float => Kind::Float,
                Reading::Text => Kind::Text,
            };
            let vocabulary = &mut self.out.vocabulary;
            let terminal = *self
                .tokens
                .entry(&name.text)
                .or_insert_with(|| vocabulary.add(&name.text, kind));
            if vocabulary.kind(terminal) != kind || self.defined.contains_key(name.text.as_str()) {
                return Err(Diagnostic::new(DialectProblem::TokenTwice {
                    name: name.text.clone(),
                })
                .at(name.span));
            }
            self.out.specification.patterns.push(TokenPattern {
                terminal,
                reading: line.reading,
                pattern: line.pattern.text.clone(),
                extension: line.extension.clone(),
            });
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        rule: usize,
        written: &'a WrittenAlternative,
    ) -> Result<(), Diagnostic> {
        if written.items.len() > MAX_DIALECT_ITEMS {
            return Err(too_large(DialectPhrase::Items, MAX_DIALECT_ITEMS).at(written.span));
        }
        if self.out.meanings.len() == MAX_DIALECT_PRODUCTIONS {
            return Err(
                too_large(DialectPhrase::Productions, MAX_DIALECT_PRODUCTIONS).at(written.span),
            );
        }
        let mut items = Vec::new();
        for item in &written.items {
            let part = match &item.part {
                WrittenPart::Word(word) if self.is_empty_word(word) => {
                    if written.items.len() > 1 {
                        let problem = DialectProblem::EmptyAmongItems {
                            word: word.text.clone(),
                        };
                        self.report(Diagnostic::new(problem).at(word.span));
                    }
                    continue;
                }
                WrittenPart::Word(word) => self.word(word)?,
                WrittenPart::Group(alternatives) => {
                    let name = format!("({})", item.part.text(true));
                    Part::Rule(self.number(name, true, alternatives, item.span))
                }
            };
            items.push(Item {
                part,
                repetition: item.repetition,
                span: item.span,
            });
        }
        let specification = &mut self.out.specification;
        let text = format!("{} -> {}", specification.rules[rule].name, written.text());
        specification.rules[rule]
            .alternatives
            .push(specification.alternatives.len());
        specification.alternatives.push(Alternative {
            rule,
            items,
            meaning: Meaning::default(),
            precedence: written.precedence.clone(),
            text,
            span: written.span,
        });
        specification.has_meanings |= written.meaning.is_some();
        self.out.meanings.push(written.meaning.as_ref());
        Ok(())
    }

    fn is_empty_word(&self, word: &WrittenWord) -> bool {
        let name = word.text.trim_matches(['<', '>']);
        word.form != Form::Quoted
            && EMPTY.contains(&name)
            && !self.defined.contains_key(word.text.as_str())
    }

    fn word(&mut self, word: &'a WrittenWord) -> Result<Part, Diagnostic> {
        let text = word.text.as_str();
        if word.form == Form::Quoted {
            return self.fixed(word).map(Part::Fixed);
        }
        if self.defined.contains_key(text) {
            return Ok(Part::Rule(self.nonterminal(word)));
        }
        // Some handouts put a token's name in angle brackets too.
        let name = if word.form == Form::Angled {
            &text[1..text.len() - 1]
        } else {
            text
        };
        if let Some(&terminal) = self.tokens.get(name) {
            return Ok(Part::Token(terminal));
        }
        if word.form == Form::Angled || self.looks_like_nonterminal(text) {
            return Ok(Part::Rule(self.nonterminal(word)));
        }
        if self.looks_like_token(text) {
            let error = Diagnostic::new(DialectProblem::UndefinedToken {
                name: text.to_owned(),
            });
            let suggestion = did_you_mean(text, self.tokens.keys().copied());
            self.report(error.at(word.span).maybe_help(suggestion));
        }
        self.fixed(word).map(Part::Fixed)
    }

    /// Where nonterminals are bare, a lone capital is never meant as a keyword.
    fn looks_like_nonterminal(&self, text: &str) -> bool {
        let letter = text.trim_end_matches('\'');
        let is_capital = letter.len() == 1 && letter.starts_with(|c: char| c.is_ascii_uppercase());
        is_capital && self.draft.grammar[0].left.form == Form::Bare
    }

    /// Taking `Identifier` for a keyword would load, and then refuse every program.
    fn looks_like_token(&self, text: &str) -> bool {
        let lacks = |reading| self.draft.tokens.iter().all(|line| line.reading != reading);
        let lower = text.to_ascii_lowercase();
        let word = lower.trim_start_matches(|c: char| !c.is_ascii_alphanumeric());
        let is_near = |name: &&str| {
            name.len() > 5 && strsim::osa_distance(&name.to_ascii_lowercase(), word) <= 1
        };
        word == "identifier"
            || (["id", "idtk", "id_tk"].contains(&word) && lacks(Reading::Name))
            || (["integer", "number"].contains(&word) && lacks(Reading::Number))
            || self.tokens.keys().any(is_near)
    }

    fn fixed(&mut self, word: &'a WrittenWord) -> Result<Terminal, Diagnostic> {
        if let Some(terminal) = self.out.vocabulary.fixed(&word.text) {
            return Ok(terminal);
        }
        if let Some(found) = word.text.chars().find(|c| !c.is_ascii_graphic()) {
            return Err(Diagnostic::new(DialectProblem::NotAscii { found }).at(word.span));
        }
        if self.out.fixed.len() == MAX_DIALECT_TERMINALS {
            return Err(too_large(DialectPhrase::Terminals, MAX_DIALECT_TERMINALS).at(word.span));
        }
        self.out.fixed.push(word);
        Ok(self.out.vocabulary.add_fixed(&word.text))
    }

    fn nonterminal(&mut self, word: &WrittenWord) -> usize {
        let name = word.text.clone();
        if let Some(&rule) = self.defined.get(name.as_str()) {
            return self.number(name, false, &rule.alternatives, rule.left.span);
        }
        if !self.numbers.contains_key(&name) && self.errors.len() <= MAX_DIAGNOSTICS {
            let known = self
                .draft
                .grammar
                .iter()
                .map(|rule| rule.left.text.as_str());
            let suggestion = did_you_mean(&name, known);
            let error = Diagnostic::new(DialectProblem::UndefinedRule { name: name.clone() });
            self.report(error.at(word.span).maybe_help(suggestion));
        }
        self.number(name, false, &[], word.span)
    }

    /// Equal groups get one number. As two rules, they would conflict wherever both could start.
    fn number(
        &mut self,
        name: String,
        is_group: bool,
        alternatives: &'a [WrittenAlternative],
        span: Span,
    ) -> usize {
        if let Some(&number) = self.numbers.get(&name) {
            return number;
        }
        self.numbers.insert(name.clone(), self.reached.len());
        self.reached.push(alternatives);
        self.out.specification.rules.push(GrammarRule {
            name,
            is_group,
            alternatives: Vec::new(),
            kind: Default::default(),
            span,
        });
        self.reached.len() - 1
    }

    /// Numbers the rules as the file has them, for `qc grammar` to list. The start stays first.
    fn sort_rules(&mut self) {
        let written = self
            .draft
            .grammar
            .iter()
            .filter_map(|rule| self.numbers.get(&rule.left.text));
        let Specification {
            rules,
            alternatives,
            ..
        } = &mut self.out.specification;
        let mut renumbered = vec![None; rules.len()];
        let mut sorted = Vec::new();
        for old in [0]
            .into_iter()
            .chain(written.copied())
            .chain(0..rules.len())
        {
            if renumbered[old].is_none() {
                renumbered[old] = Some(sorted.len());
                sorted.push(std::mem::take(&mut rules[old]));
            }
        }
        *rules = sorted;
        for alternative in alternatives {
            alternative.rule = renumbered[alternative.rule].unwrap_or_default();
            for item in &mut alternative.items {
                if let Part::Rule(rule) = &mut item.part {
                    *rule = renumbered[*rule].unwrap_or_default();
                }
            }
        }
    }

    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() <= MAX_DIAGNOSTICS {
            self.errors.push(error);
        }
    }

    fn report_unreachable(&mut self) {
        for rule in &self.draft.grammar {
            if !rule.is_inherited && !self.numbers.contains_key(&rule.left.text) {
                let name = rule.left.text.clone();
                let start = self.out.specification.rules[0].name.clone();
                self.report(
                    Diagnostic::new(DialectProblem::Unreachable { name, start }).at(rule.left.span),
                );
            }
        }
    }

    /// A rule ends if one of its alternatives needs only rules that end.
    fn report_endless(&mut self) {
        let Specification {
            rules,
            alternatives,
            ..
        } = &self.out.specification;
        let mut ends = vec![false; rules.len()];
        let endless_item = |alternative: &Alternative, ends: &[bool]| {
            alternative
                .items
                .iter()
                .find_map(|item| match (item.part, item.repetition) {
                    (Part::Rule(rule), Repetition::Once | Repetition::OneOrMore) if !ends[rule] => {
                        Some(rule)
                    }
                    _ => None,
                })
        };
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for alternative in alternatives.iter().rev() {
                if !ends[alternative.rule] && endless_item(alternative, &ends).is_none() {
                    ends[alternative.rule] = true;
                    has_changed = true;
                }
            }
        }
        // Whatever needs an endless rule is endless too. Following the need leads to the one at fault.
        let Some(mut culprit) = ends.iter().position(|ends| !ends) else {
            return;
        };
        let mut is_visited = vec![false; rules.len()];
        while !std::mem::replace(&mut is_visited[culprit], true) {
            let first = rules[culprit].alternatives.first();
            culprit = first
                .and_then(|&index| endless_item(&alternatives[index], &ends))
                .unwrap_or(culprit);
        }
        let GrammarRule { name, span, .. } = &rules[culprit];
        self.errors
            .push(Diagnostic::new(DialectProblem::Endless { name: name.clone() }).at(*span));
    }
}
