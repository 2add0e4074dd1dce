//! Recognises habits brought from other languages, and says how this one does the same thing.
//!
//! `tables` has the habits, and a language's idioms supply the examples: `printf` means output, so
//! Wolf answers "output is written `output x ;`". Habits are looked for only at an error, so they
//! cannot change what a right program means.

mod shapes;
mod tables;

use super::idioms::{Construct, Idiom};
use super::site::{ErrorSite, NEARBY};
use super::table::Syntax;
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::{AllOf, Message};
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::{Advice, HintProblem};
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::source::{Source, Span};
use tables::{Row, SYMBOLS, WORDS};

pub use shapes::{aside, is_type_word};

/// The error for a habit.
pub struct Habit {
    pub error: Diagnostic,
    /// The text in which any other error is only this one again.
    pub extent: Span,
    /// The same for all the errors that one change of habit would mend.
    pub topic: String,
}

/// The habit that caused an error, if it is a known one.
pub fn recognise(site: &ErrorSite) -> Option<Habit> {
    let starts_statement = |&index: &usize| site.starts_statement(index);
    let mut candidates = word_candidates(site).filter(starts_statement);
    shapes::aside(site)
        .or_else(|| shapes::main_function(site))
        .or_else(|| candidates.find_map(|index| word(site, index)))
        .or_else(|| shapes::within_statement(site))
        .or_else(|| symbol(site))
        .or_else(|| word_candidates(site).find_map(|index| word(site, index)))
}

impl Syntax {
    /// This language's keywords for a word from another one.
    pub fn keyword_for(&self, word: &str) -> Option<&str> {
        let mut own = self.foreign_words.iter();
        if let Some(row) = own.find(|row| row.0.eq_ignore_ascii_case(word)) {
            return Some(row.1);
        }
        let row = row_of(word)?;
        let terminal = match synonym(self, row) {
            Some(synonym) => self.in_use(synonym)?,
            None if has_a_counterpart(word) => self.mark_of(*row.constructs.first()?)?,
            None => return None,
        };
        let is_keyword = self.vocabulary.is_keyword(terminal);
        is_keyword.then(|| self.vocabulary.spelling(terminal))
    }
}

/// These words belong to a construct without starting it, so its keyword cannot take their place.
fn has_a_counterpart(word: &str) -> bool {
    let parts = "do then until end stop close endif endwhile endfor fi done wend elif elseif elsif \
                 extends inherits isa implements system console scanner array list";
    !parts.split(' ').any(|part| part.eq_ignore_ascii_case(word))
}

/// Help for a name that is not declared, if the name or its neighbour shows a habit.
pub fn help_for_name(source: &Source, syntax: &Syntax, span: Span) -> Option<Message> {
    let word = source.slice(span);
    let line = source.line_span(source.line_of(span.start));
    let before = source.slice(Span {
        end: span.start,
        ..line
    });
    if let Some(first) = word_before(before, syntax) {
        let joined = format!("{first}{word}");
        return Some(Advice::NoSpaceInName { joined }.into());
    }
    if let Some(name) = own_keyword(syntax, word) {
        return Some(Common::DidYouMean { name }.into());
    }
    let row = row_of(word)?;
    // Most of the other words are likely names for a variable, too.
    let is_sure = row.are_synonyms
        || row.constructs.is_empty() && !matches!(word, "len" | "length" | "case" | "match")
        || source.text()[span.end as usize..]
            .trim_start()
            .starts_with(['(', '.'])
        || source.text()[span.end as usize..]
            .trim_start_matches(' ')
            .starts_with(char::is_alphabetic);
    if !is_sure {
        return None;
    }
    match syntax.keyword_for(word) {
        Some(keyword) => Some(
            Common::DidYouMean {
                name: keyword.to_owned(),
            }
            .into(),
        ),
        None => advice(syntax, word, row),
    }
}

/// The name that ends a declaration, if the text is one: `var int my ` gives `my`.
fn word_before<'a>(text: &'a str, syntax: &Syntax) -> Option<&'a str> {
    let keyword = syntax
        .vocabulary
        .spelling(syntax.mark_of(Construct::Declare)?);
    let last = text.strip_suffix(' ')?.rsplit(' ').next()?;
    let is_name = last.starts_with(char::is_alphabetic)
        && last.chars().all(char::is_alphanumeric)
        && syntax.vocabulary.fixed(last).is_none();
    let declares = text.trim_start().starts_with(keyword) && !text.contains(['=', ':']);
    (is_name && declares).then_some(last)
}

/// The keyword that differs from a word only in its letters' case.
fn own_keyword(syntax: &Syntax, word: &str) -> Option<String> {
    let mut keywords = syntax.vocabulary.keywords();
    let keyword = keywords.find(|keyword| keyword.eq_ignore_ascii_case(word))?;
    syntax.in_use(keyword).map(|_| keyword.to_owned())
}

fn row_of(word: &str) -> Option<&'static Row> {
    let has_word = |row: &&Row| {
        let mut spellings = row.spellings.split(' ');
        spellings.any(|spelling| spelling.eq_ignore_ascii_case(word))
    };
    WORDS.iter().find(has_word)
}

fn synonym(syntax: &Syntax, row: &Row) -> Option<&'static str> {
    let mut spellings = row.spellings.split(' ').filter(|_| row.are_synonyms);
    spellings.find(|spelling| syntax.in_use(spelling).is_some())
}

fn idiom_for<'a>(syntax: &'a Syntax, row: &Row) -> Option<&'a Idiom> {
    let mut constructs = row.constructs.iter();
    constructs.find_map(|&construct| syntax.idiom(construct))
}

/// What to write in place of a row's spelling.
fn advice(syntax: &Syntax, spelling: &str, row: &Row) -> Option<Message> {
    let mut own = syntax.absent_words.iter();
    if let Some((_, advice)) = own.find(|own| own.0.eq_ignore_ascii_case(spelling)) {
        return Some(advice.clone());
    }
    if let Some(idiom) = idiom_for(syntax, row) {
        return Some(idiom.advice().into());
    }
    if let Some(name) = synonym(syntax, row).or_else(|| syntax.keyword_for(spelling)) {
        let name = name.to_owned();
        return Some(Common::DidYouMean { name }.into());
    }
    if row
        .constructs
        .iter()
        .any(|construct| construct.is_comparison())
    {
        return comparisons(syntax).map(Message::from);
    }
    // Of a grammar with no meanings, it is not known what it lacks.
    let is_known = row.constructs.is_empty() || !syntax.idioms.is_empty();
    let advice = row.otherwise.clone().filter(|_| is_known)?;
    let has_classes = syntax.idiom(Construct::Class).is_some();
    let has_functions = syntax.idiom(Construct::Function).is_some();
    Some(Message::from(match advice {
        Advice::NoInputOrOutput if syntax.idiom(Construct::Output).is_some() => return None,
        Advice::NoThis if !has_classes => Advice::NoClasses,
        Advice::NoNew if !has_classes => syntax
            .idiom(Construct::Array)
            .map_or(Advice::NoClassesOrArrays, Idiom::advice),
        Advice::NoVoid if !has_functions => Advice::NoFunctions,
        Advice::NoLength if syntax.idiom(Construct::Array).is_none() => Advice::NoArrays,
        advice => advice,
    }))
}

/// Lists the comparisons that a language does have.
fn comparisons(syntax: &Syntax) -> Option<Advice> {
    let mut list = Vec::new();
    for idiom in syntax
        .idioms
        .iter()
        .filter(|idiom| idiom.construct.is_comparison())
    {
        let (symbol, construct) = (idiom.example.clone(), idiom.construct.noun());
        list.push(Advice::SymbolFor { symbol, construct }.into());
    }
    (!list.is_empty()).then_some(Advice::ComparisonsAre { list: AllOf(list) })
}

/// The tokens that may be a foreign word: those that start a statement on the error's line, the one
/// before the error if a word follows it, and the one at the error.
fn word_candidates<'a>(site: &'a ErrorSite) -> impl Iterator<Item = usize> + 'a {
    let mut first = site.line_before().start.max(site.at.saturating_sub(NEARBY));
    if site.starts_line() && !site.follows_unfinished_line() {
        first = site.at;
    }
    let is_candidate = move |&index: &usize| {
        if index == site.at {
            return site.found().is_some();
        }
        site.starts_statement(index) || index + 1 == site.at && is_prefix(site, index)
    };
    (first..=site.at).filter(is_candidate)
}

/// Whether the token before the error applies to the one after it, as `new` and `not` do.
fn is_prefix(site: &ErrorSite, index: usize) -> bool {
    let is_operand = |token: &Token| site.kind(token) != Kind::Symbol;
    let names_function =
        Some(site.tokens[index - 1].terminal) == site.syntax.mark_of(Construct::Function);
    let is_being_declared =
        names_function || site.is_in(Construct::Declare) && !site.is_at(index - 1, "= := :");
    let is_applied = site.found().is_some_and(is_operand) || site.source.slice(site.span) == "(";
    !site.starts_line() && is_applied && !is_being_declared
}

fn word(site: &ErrorSite, index: usize) -> Option<Habit> {
    let ErrorSite { source, syntax, .. } = *site;
    let token = &site.tokens[index];
    let spelling = source.slice(token.span);
    let is_reserved = site.is_only_reserved(token);
    if !(is_reserved || site.kind(token).is_name()) || is_variable(site, index) {
        return None;
    }
    let line = source.line_span(site.line(token));
    let extent = Span {
        end: line.end.max(token.span.end),
        ..token.span
    };
    let is_expected =
        |keyword: &&str| index == site.at && !site.starts_statement(index) && site.expects(keyword);
    let counterpart = syntax
        .keyword_for(spelling)
        .filter(is_expected)
        .map(str::to_owned);
    if let Some(keyword) = own_keyword(syntax, spelling)
        .or(counterpart)
        .or_else(|| last_keyword(site, index))
        .filter(|_| !is_reserved)
    {
        return Some(Habit {
            error: not_a_keyword(spelling.to_owned(), keyword, token.span),
            extent: token.span,
            topic: spelling.to_owned(),
        });
    }
    let row = row_of(spelling)?;
    let problem = if is_reserved {
        HintProblem::OnlyReserved {
            word: spelling.to_owned(),
        }
    } else {
        HintProblem::NoSuchSpelling {
            spelling: spelling.to_owned(),
        }
    };
    let help = advice(syntax, spelling, row);
    Some(Habit {
        error: Diagnostic::new(problem).at(token.span).maybe_help(help),
        extent,
        topic: topic(row, spelling),
    })
}

/// The keyword that ends every program, if the program's last word is in its place.
fn last_keyword(site: &ErrorSite, index: usize) -> Option<String> {
    let &[keyword] = site.expected else {
        return None;
    };
    let is_last = index == site.at && index + 1 == site.tokens.len();
    (is_last && site.syntax.vocabulary.is_keyword(keyword)).then(|| site.spelling(keyword))
}

/// The two ends of a block are one habit, and so are the parts of a statement that is absent.
fn topic(row: &Row, spelling: &str) -> String {
    let is_one_habit = matches!(row.constructs, [Construct::Block] | [Construct::Repeat, ..])
        || row.constructs.is_empty() && !row.are_synonyms;
    let topic = if is_one_habit {
        row.spellings
    } else {
        spelling
    };
    topic.to_owned()
}

/// The topic of a word that was meant as a keyword.
pub fn topic_of(word: &str) -> String {
    row_of(word).map_or(word.to_owned(), |row| topic(row, word))
}

/// The error for a word that was meant as a keyword.
pub fn not_a_keyword(word: String, keyword: String, span: Span) -> Diagnostic {
    let has_same_letters = keyword.eq_ignore_ascii_case(&word);
    Diagnostic::new(SyntaxProblem::NotAKeyword { word, keyword })
        .at(span)
        .maybe_help(has_same_letters.then_some(SyntaxPhrase::CaseMatters))
}

/// Whether a name is the program's own, though it is spelt like another language's keyword.
fn is_variable(site: &ErrorSite, index: usize) -> bool {
    let is_typed = site.is_at(index + 1, ":")
        && site.syntax.terminator() != site.syntax.vocabulary.fixed(":")
        && site.line_around(index).end > index + 2
        && site.is_in(Construct::Declare);
    let is_declared_here = index == site.at
        && site.is_in(Construct::Declare)
        && site.expects("<NAME>")
        && !site.is_at(index + 1, "<NAME>");
    is_typed || is_declared_here || site.is_at(index + 1, "= := ~") || site.is_known_name(index)
}

/// The longest spelling in the table that covers the start of the error.
fn symbol_at(site: &ErrorSite) -> Option<(&'static str, Span)> {
    let offset = site.span.start as usize;
    let mut best: Option<(&str, Span)> = None;
    for spelling in SYMBOLS.iter().flat_map(|row| row.spellings.split(' ')) {
        for start in offset.saturating_sub(spelling.len() - 1)..=offset {
            let span = Span::new(start, start + spelling.len());
            if site.source.slice(span) == spelling
                && span.end >= site.span.end
                && best.is_none_or(|(longest, _)| spelling.len() > longest.len())
            {
                best = Some((spelling, span));
            }
        }
    }
    best
}

fn symbol(site: &ErrorSite) -> Option<Habit> {
    let syntax = site.syntax;
    let (spelling, span) = symbol_at(site).filter(|_| !site.span.is_empty())?;
    let has_spelling = |row: &&Row| row.spellings.split(' ').any(|known| known == spelling);
    let rows: Vec<&Row> = SYMBOLS.iter().filter(has_spelling).collect();
    let in_use = syntax.in_use(spelling);
    // A closer that comes too soon shows that something before it is missing.
    if in_use.is_some_and(|terminal| syntax.is_closer(terminal)) {
        return None;
    }
    let mut meant = rows.iter().flat_map(|row| row.constructs);
    if meant.any(|&construct| in_use.is_some() && syntax.mark_of(construct) == in_use) {
        // It is spelt rightly, so the fault is another. Only `-` has a second meaning to try.
        if spelling != "-" || syntax.mark_of(Construct::Negate) == in_use {
            return None;
        }
    }
    let mut meant = rows.iter().flat_map(|row| row.constructs);
    let fits = |construct: &&Construct| {
        let is_assignment = site.is_in(Construct::Assign) || site.is_in(Construct::Declare);
        site.expects_mark_of(**construct)
            && (**construct != Construct::Assign || !site.expects_statement())
            && !(construct.is_comparison() && is_assignment)
    };
    let is_assignment_sign = rows.iter().any(|row| row.constructs == [Construct::Assign]);
    let help = match meant.find(fits) {
        Some(&construct) => syntax.idiom(construct)?.advice().into(),
        None if in_use.is_some() || is_assignment_sign => return None,
        None if rows[0].constructs == [Construct::Brackets] => return None,
        None if spelling == "=>" && site.expects("->") => return None,
        None if spelling == "==" && !site.is_in_brackets(site.at) => return None,
        None => advice(syntax, spelling, rows[0])?,
    };
    let topic = topic(rows[0], spelling);
    let spelling = spelling.to_owned();
    let problem = match in_use {
        Some(_) => HintProblem::MeansSomethingElse { spelling },
        None => HintProblem::NoSuchSpelling { spelling },
    };
    Some(Habit {
        error: Diagnostic::new(problem).at(span).help(help),
        extent: span,
        topic,
    })
}

/// What a symbol means here, if that is not what it means elsewhere.
pub fn unusual_meaning<'a>(site: &ErrorSite<'a>) -> Option<&'a Idiom> {
    let found = site.found()?;
    let idiom = site.syntax.idiom_marked(found.terminal)?;
    let spelling = site.source.slice(found.span);
    let has_spelling = |row: &&Row| row.spellings.split(' ').any(|known| known == spelling);
    let rows: Vec<&Row> = SYMBOLS.iter().filter(has_spelling).collect();
    let is_usual = |row: &&Row| row.constructs.contains(&idiom.construct);
    (!rows.is_empty() && !rows.iter().any(is_usual)).then_some(idiom)
}
