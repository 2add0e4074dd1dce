//! Programs for the productions that no template stands for, such as `break` or `private`.
//!
//! A short text that uses such a production is put into a right program, at random and with that
//! program's names, until the result is right too. Nothing needs to know what the production means.

use super::{Suite, TestCase};
use crate::diagnostic::messages::testing::TestingPhrase;
use crate::syntax::grammar::Element;
use crate::syntax::token::Terminal;
use crate::testing::Generator;
use crate::testing::analysis::outline_of;
use crate::testing::dice::Dice;
use crate::testing::grammar::Outline;
use crate::testing::specimen::{Lexeme, Specimen, bare_source};

/// How many of the nonterminals around a production are tried as its place, and how often each.
const NEAREST: usize = 8;
const ATTEMPTS: usize = 40;

/// How far from the graft its names are looked for, in tokens.
const NEIGHBOURHOOD: usize = 30;

/// A branch of a right program.
struct GraftSite<'a> {
    host: &'a Specimen,
    outline: &'a Outline,
    branch: usize,
}

impl Suite<'_> {
    pub(super) fn grafts(&mut self, whole_programs: &[TestCase]) {
        let generator = self.generator;
        let mut is_used = vec![false; generator.course.required.len()];
        let mut hosts = Vec::new();
        for case in self.cases.iter().chain(whole_programs) {
            if let Some(outline) = generator.outline(&case.specimen) {
                for production in outline.productions() {
                    is_used[production] = true;
                }
                hosts.push((case.specimen.clone(), outline));
            }
        }
        // A graft may make the place for another, so every production gets a second turn.
        for production in (0..is_used.len()).chain(0..is_used.len()) {
            if is_used[production] || !generator.course.required[production] && !generator.is_hard {
                continue;
            }
            if let Some((specimen, outline)) = self.graft(production, &hosts) {
                for production in outline.productions() {
                    is_used[production] = true;
                }
                hosts.push((specimen, outline));
            }
        }
    }

    /// Adds a case that uses a production, if one is found.
    fn graft(
        &mut self,
        production: usize,
        hosts: &[(Specimen, Outline)],
    ) -> Option<(Specimen, Outline)> {
        let generator = self.generator;
        let spelling = generator.spelling_of(production);
        let construct = TestingPhrase::Spelt { spelling };
        let mut dice = self.dice();
        for (sites, form) in generator.places_for(production, hosts) {
            for _ in 0..ATTEMPTS {
                let site = dice.pick(&sites)?;
                if let Some(specimen) = generator.grafted(&form, site, &mut dice)
                    && let Some(outline) = generator.outline(&specimen)
                    && outline.productions().any(|used| used == production)
                    && self.keep(&specimen, &construct)
                {
                    return Some((specimen, outline));
                }
            }
        }
        None
    }
}

impl Generator {
    pub(in crate::testing) fn outline(&self, specimen: &Specimen) -> Option<Outline> {
        let (tokens, outline) = outline_of(&bare_source(&specimen.lexemes), self.course.syntax)?;
        (tokens.len() == specimen.lexemes.len()).then_some(outline)
    }

    /// A production as a handout has it. Its left side is shown only if the right has no keyword or symbol.
    pub(in crate::testing) fn spelling_of(&self, production: usize) -> String {
        let (grammar, vocabulary) = (self.course.grammar(), &self.course.syntax.vocabulary);
        let production = &grammar.productions[production];
        let mut words = Vec::new();
        let mut has_fixed_token = false;
        for &symbol in &production.right {
            match symbol {
                Element::Terminal(terminal) => {
                    has_fixed_token |= vocabulary.kind(terminal).is_fixed();
                    words.push(vocabulary.spelling(terminal));
                }
                Element::Nonterminal(number) => words.push(&grammar.nonterminals[number].name),
            }
        }
        let right = if words.is_empty() {
            "ε".to_owned()
        } else {
            words.join(" ")
        };
        match has_fixed_token {
            true => right,
            false => format!("{} -> {right}", grammar.nonterminals[production.left].name),
        }
    }

    /// For each nonterminal that can hold a production: where the hosts have it, and the symbols to put
    /// there. The nearest come first, since they leave the least to be guessed.
    fn places_for<'a>(
        &self,
        production: usize,
        hosts: &'a [(Specimen, Outline)],
    ) -> Vec<(Vec<GraftSite<'a>>, Vec<Element>)> {
        let mut places = Vec::new();
        for (number, form) in self
            .sentences
            .forms_using(production)
            .into_iter()
            .enumerate()
        {
            let Some(form) = form else { continue };
            let mut sites = Vec::new();
            for (host, outline) in hosts {
                for branch in 0..outline.branches.len() {
                    if outline[branch].symbol == Element::Nonterminal(number) {
                        sites.push(GraftSite {
                            host,
                            outline,
                            branch,
                        });
                    }
                }
            }
            if !sites.is_empty() {
                places.push((sites, form));
            }
        }
        places.sort_by_key(|place| place.1.len());
        places.truncate(NEAREST);
        places
    }

    /// The host with a text for `form` in the place of the site, or just before it. That text may be
    /// made of the site's own parts, as `member` gives `public member`.
    fn grafted(&self, form: &[Element], site: &GraftSite, dice: &mut Dice) -> Option<Specimen> {
        let GraftSite {
            host,
            outline,
            branch,
        } = *site;
        let mut tokens = outline[branch].tokens.clone();
        let mut parts = Vec::new();
        match dice.number(0..=2) {
            0 => tokens.end = tokens.start,
            1 => parts = outline.downwards(branch),
            _ => {}
        }
        let mut lexemes = Vec::new();
        for &symbol in form {
            if let Some(found) = parts
                .iter()
                .position(|&part| outline[part].symbol == symbol)
            {
                let part = &outline[parts.remove(found)];
                lexemes.extend_from_slice(&host.lexemes[part.tokens.clone()]);
            } else {
                // Of the shortest sentences, `true` may fit where `a` does not.
                let sentence = self.sentences.random(symbol, 0, dice)?;
                lexemes.extend(self.spell_near(&sentence, host, tokens.start, dice)?);
            }
        }
        Some(host.spliced(tokens, &lexemes))
    }

    /// Texts for a sentence. Most of its names are ones that stand near `position` in the host.
    fn spell_near(
        &self,
        sentence: &[Terminal],
        host: &Specimen,
        position: usize,
        dice: &mut Dice,
    ) -> Option<Vec<Lexeme>> {
        let is_name = |terminal: Terminal| self.course.syntax.vocabulary.kind(terminal).is_name();
        let near = host
            .lexemes
            .iter()
            .take(position + NEIGHBOURHOOD)
            .skip(position.saturating_sub(NEIGHBOURHOOD));
        let names: Vec<Lexeme> = near
            .filter(|lexeme| is_name(lexeme.terminal))
            .cloned()
            .collect();
        let mut lexemes = Vec::new();
        for &terminal in sentence {
            let is_known_name = is_name(terminal) && !names.is_empty() && dice.chance(75);
            let choices = if is_known_name {
                &names
            } else {
                &self.lexicon.examples[terminal.index()]
            };
            lexemes.push(dice.pick(choices)?.clone());
        }
        Some(lexemes)
    }

    /// The productions that none of some cases uses, as a handout has them.
    pub fn unused_productions(&self, cases: &[TestCase]) -> Vec<String> {
        let mut is_missing: Vec<bool> = self
            .course
            .required
            .iter()
            .map(|&is_required| is_required || self.is_hard)
            .collect();
        for outline in cases
            .iter()
            .filter(|case| case.is_valid())
            .filter_map(|case| self.outline(&case.specimen))
        {
            for production in outline.productions() {
                is_missing[production] = false;
            }
        }
        let missing = (0..is_missing.len()).filter(|&production| is_missing[production]);
        missing
            .map(|production| self.spelling_of(production))
            .collect()
    }
}
