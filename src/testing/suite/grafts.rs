//! Programs for the productions that no template stands for, such as `break` or `self`.
//!
//! The shortest text that uses such a production is put into a right program, at random and with that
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

const ATTEMPTS: usize = 120;

/// How far from the graft its names are looked for, in tokens.
const NEIGHBOURHOOD: usize = 30;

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
        let sentences = generator.sentences.using(production);
        let mut sites = Vec::new();
        for (host, outline) in hosts {
            for (index, branch) in outline.branches.iter().enumerate() {
                if let Element::Nonterminal(number) = branch.symbol
                    && let Some(sentence) = &sentences[number]
                {
                    sites.push((host, (outline, index), sentence));
                }
            }
        }
        // The nearer a site is to the production, the less has to be guessed.
        let shortest = sites.iter().map(|site| site.2.len()).min()?;
        sites.retain(|site| site.2.len() <= shortest + 4);

        let spelling = generator.spelling_of(production);
        let construct = TestingPhrase::Spelt { spelling };
        let mut dice = self.dice();
        for _ in 0..ATTEMPTS {
            let (host, (outline, branch), sentence) = *dice.pick(&sites)?;
            let mut tokens = outline[branch].tokens.clone();
            let mut graft = generator.spell_near(sentence, host, tokens.start, &mut dice)?;
            match dice.number(0..=2) {
                0 => tokens.end = tokens.start,
                1 => {
                    graft = generator
                        .rebuilt(production, host, outline, branch, &mut dice)
                        .unwrap_or(graft)
                }
                _ => {}
            }
            let specimen = host.spliced(tokens, &graft);
            if let Some(outline) = generator.outline(&specimen)
                && outline.productions().any(|used| used == production)
                && self.keep(&specimen, &construct)
            {
                return Some((specimen, outline));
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

    /// A production made of the parts of a branch, as far as that has them: `member` gives `public member`.
    fn rebuilt(
        &self,
        production: usize,
        host: &Specimen,
        outline: &Outline,
        branch: usize,
        dice: &mut Dice,
    ) -> Option<Vec<Lexeme>> {
        let mut parts = outline.downwards(branch);
        let mut lexemes = Vec::new();
        for &symbol in &self.course.grammar().productions[production].right {
            match parts
                .iter()
                .position(|&part| outline[part].symbol == symbol)
            {
                Some(found) => lexemes
                    .extend_from_slice(&host.lexemes[outline[parts.remove(found)].tokens.clone()]),
                None => {
                    let sentence = self.sentences.shortest(&[symbol])?;
                    lexemes.extend(self.spell_near(
                        &sentence,
                        host,
                        outline[branch].tokens.start,
                        dice,
                    )?);
                }
            }
        }
        Some(lexemes)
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
