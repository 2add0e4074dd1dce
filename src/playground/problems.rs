//! Diagnostics as the page shows them. Offsets count UTF-16 units, as the page's strings do.

use serde::Serialize;

use crate::diagnostic::{Call, Diagnostic, Label, Locale, Severity};
use crate::source::Source;

#[derive(Serialize)]
pub struct ShownProblem {
    code: &'static str,
    severity: Severity,
    message: String,
    help: Option<String>,
    labels: Vec<ShownLabel>,
    calls: Vec<ShownCall>,
}

#[derive(Serialize)]
struct ShownLabel {
    from: usize,
    to: usize,
    line: usize,
    text: String,
}

#[derive(Serialize)]
struct ShownCall {
    function: String,
    /// 0 for a call that is in no source.
    line: usize,
    times: u64,
}

pub fn problems(source: &Source, diagnostics: &[Diagnostic], locale: Locale) -> Vec<ShownProblem> {
    diagnostics
        .iter()
        .map(|diagnostic| show_problem(source, &diagnostic.in_locale(locale)))
        .collect()
}

fn show_problem(source: &Source, diagnostic: &Diagnostic) -> ShownProblem {
    let labels = diagnostic
        .labels
        .iter()
        .map(|label| show_label(source, label));
    let calls = diagnostic.calls.iter().map(|call| show_call(source, call));
    ShownProblem {
        code: diagnostic.code,
        severity: diagnostic.severity,
        message: diagnostic.message.clone(),
        help: diagnostic.help_without_flags(),
        labels: labels.collect(),
        calls: calls.collect(),
    }
}

fn show_label(source: &Source, label: &Label) -> ShownLabel {
    ShownLabel {
        from: utf16_offset(source.text(), label.span.start),
        to: utf16_offset(source.text(), label.span.end),
        line: source.line_of(label.span.start),
        text: label.text.clone(),
    }
}

fn show_call(source: &Source, call: &Call) -> ShownCall {
    ShownCall {
        function: call.function.clone(),
        line: if call.span.is_empty() {
            0
        } else {
            source.line_of(call.span.start)
        },
        times: call.times,
    }
}

fn utf16_offset(text: &str, bytes: u32) -> usize {
    let before = &text[..text.floor_char_boundary(bytes as usize)];
    before.encode_utf16().count()
}
