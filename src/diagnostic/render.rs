//! Diagnostics as text: for people, for editors and for programs.

use std::fmt::{self, Display};

use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode};
use serde_json::{Value, json};

use super::excerpt::Excerpt;
use super::messages::common::Common;
use super::{Call, Diagnostic, Severity};
use crate::source::{Position, Source, Span};

/// How [`Diagnostic::render`] lays a diagnostic out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The source lines, with the fault underlined.
    Human,
    /// The same with terminal colours.
    Coloured,
    /// `file:line:col: error[CODE]: text`
    Short,
    /// One object on one line.
    Json,
}

impl Diagnostic {
    /// The diagnostic as text that ends with a newline.
    pub fn render(&self, source: &Source, format: Format) -> String {
        let (start, file) = source.file_at(self.span().unwrap_or_default().start);
        let mut in_file = self.clone();
        // Spans count through all the files of a joined source.
        for label in &mut in_file.labels {
            label.span.start = label.span.start.saturating_sub(start as u32);
            label.span.end = label.span.end.saturating_sub(start as u32);
        }
        in_file.render_in(file, format)
    }

    fn render_in(&self, source: &Source, format: Format) -> String {
        match format {
            Format::Human => self.graphical(source, GraphicalTheme::unicode_nocolor()),
            Format::Coloured => self.graphical(source, GraphicalTheme::unicode()),
            Format::Short => self.short(source),
            Format::Json => format!("{}\n", self.json(source)),
        }
    }

    fn heading(&self) -> String {
        let severity = if self.is_error() {
            Common::Error
        } else {
            Common::Warning
        };
        format!("{}[{}]", self.say(severity), self.code)
    }

    fn say(&self, phrase: Common) -> String {
        self.data.words(&phrase.into())
    }

    /// Editors look for `error` and `warning` here, so those stay in English.
    fn short(&self, source: &Source) -> String {
        let Position { line, column } = source.position(self.span().unwrap_or_default().start);
        let severity = if self.is_error() { "error" } else { "warning" };
        let Diagnostic { code, message, .. } = self;
        format!(
            "{}:{line}:{column}: {severity}[{code}]: {message}\n",
            source.name()
        )
    }

    fn graphical(&self, source: &Source, theme: GraphicalTheme) -> String {
        let report = MietteReport {
            diagnostic: self,
            source,
            excerpt: Excerpt::new(source, &self.labels),
        };
        let handler = GraphicalReportHandler::new_themed(theme)
            .with_links(false)
            .with_wrap_lines(false);
        let mut text = String::new();
        if handler.render_report(&mut text, &report).is_err() {
            return self.short(source);
        }
        let mut text = text.trim_start_matches('\n').to_owned();
        self.translate_help_heading(&mut text);
        for call in &self.calls {
            text += &format!("  {}\n", self.say(describe_call(call, source)));
        }
        text
    }

    /// miette has its own word for help, which it writes just before the help itself.
    fn translate_help_heading(&self, text: &mut String) {
        const MIETTE_HEADING: &str = "help: ";
        let Some(first_line) = self.help.as_ref().and_then(|help| help.lines().next()) else {
            return;
        };
        let help_start = text.rfind(first_line).unwrap_or_default();
        if let Some(start) = text[..help_start].rfind(MIETTE_HEADING) {
            let heading = format!("{}: ", self.say(Common::Help));
            text.replace_range(start..start + MIETTE_HEADING.len(), &heading);
        }
    }

    fn json(&self, source: &Source) -> Value {
        let located = |span: Span, mut object: Value| {
            let (start, end) = (source.position(span.start), source.position(span.end));
            object["line"] = start.line.into();
            object["column"] = start.column.into();
            object["end_line"] = end.line.into();
            object["end_column"] = end.column.into();
            object
        };
        let labels = self
            .labels
            .iter()
            .map(|label| located(label.span, json!({ "text": label.text })));
        let calls = self.calls.iter().map(|call| {
            located(
                call.span,
                json!({ "function": call.function, "times": call.times }),
            )
        });
        let object = json!({
            "file": source.name(),
            "code": self.code,
            "severity": self.severity,
            "message": self.message,
            "help": self.help,
            "labels": labels.collect::<Value>(),
            "calls": calls.collect::<Value>(),
        });
        located(self.span().unwrap_or_default(), object)
    }
}

fn describe_call(call: &Call, source: &Source) -> Common {
    let Call {
        function,
        span,
        times,
    } = call.clone();
    if function.is_empty() {
        return Common::MoreCalls { times };
    }
    let Position { line, column } = source.position(span.start);
    let place = format!("{}:{line}:{column}", source.name());
    Common::CalledAt {
        function,
        place,
        times,
    }
}

/// A diagnostic in the form that miette draws.
struct MietteReport<'a> {
    diagnostic: &'a Diagnostic,
    source: &'a Source,
    excerpt: Excerpt<'a>,
}

impl Display for MietteReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: ", self.diagnostic.heading())?;
        if self.diagnostic.labels.is_empty() && !self.source.name().is_empty() {
            write!(f, "{}: ", self.source.name())?;
        }
        f.write_str(&self.diagnostic.message)
    }
}

impl fmt::Debug for MietteReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.diagnostic, f)
    }
}

impl std::error::Error for MietteReport<'_> {}

impl miette::Diagnostic for MietteReport<'_> {
    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.diagnostic.severity {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        self.diagnostic
            .help
            .as_ref()
            .map(|help| Box::new(help) as _)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = self.diagnostic.labels.iter().enumerate();
        Some(Box::new(labels.filter_map(|(index, label)| {
            self.excerpt.place(label, index == 0)
        })))
    }
}
