//! One student's marks.

use std::time::Duration;

use crate::cli::trial::{Loss, legible};

/// The names that a line of reasons lists before it only counts them.
const NAMES_SHOWN: usize = 3;

pub struct Sheet {
    pub student: String,
    /// The file or project that was marked; empty if there was none.
    pub work: String,
    /// What the instructor should know that costs no marks.
    pub notes: Vec<String>,
    /// The same marks, in the same order, on every student's sheet.
    pub marks: Vec<Mark>,
    pub time: Duration,
}

/// One input, program or construct.
pub struct Mark {
    pub name: String,
    /// `None` if it was earned.
    pub loss: Option<Loss>,
}

impl Sheet {
    pub fn blank(student: &str) -> Self {
        Sheet {
            student: legible(student),
            work: String::new(),
            notes: Vec::new(),
            marks: Vec::new(),
            time: Duration::ZERO,
        }
    }

    pub fn mark(&mut self, name: &str, loss: Option<Loss>) {
        self.marks.push(Mark {
            name: name.to_owned(),
            loss,
        });
    }

    /// Takes away every mark, for one reason.
    pub fn give_nothing(&mut self, names: Vec<String>, loss: &Loss) {
        self.marks.clear();
        for name in names {
            self.mark(&name, Some(loss.clone()));
        }
    }

    pub fn passed(&self) -> usize {
        self.marks.iter().filter(|mark| mark.loss.is_none()).count()
    }

    pub fn is_perfect(&self) -> bool {
        self.passed() == self.marks.len()
    }

    /// Each distinct loss, with the names of the marks that it cost.
    pub fn losses(&self) -> Vec<(&Loss, Vec<&str>)> {
        let mut losses: Vec<(&Loss, Vec<&str>)> = Vec::new();
        for mark in &self.marks {
            let Some(loss) = &mark.loss else { continue };
            match losses.iter_mut().find(|(known, _)| *known == loss) {
                Some((_, names)) => names.push(&mark.name),
                None => losses.push((loss, vec![&mark.name])),
            }
        }
        losses
    }

    /// A line for each reason, after the marks that it cost unless that is all of them.
    pub fn reasons(&self) -> Vec<String> {
        let mut grouped: Vec<(String, Vec<&str>)> = Vec::new();
        for (loss, names) in self.losses() {
            let summary = loss.summary();
            match grouped.iter_mut().find(|(known, _)| *known == summary) {
                Some((_, known)) => known.extend(names),
                None => grouped.push((summary, names)),
            }
        }
        let mut lines = Vec::new();
        for (summary, names) in grouped {
            let line = match names.len() {
                all if all == self.marks.len() => summary,
                ..=NAMES_SHOWN => format!("{}: {summary}", names.join(", ")),
                many => format!("{} and {} more: {summary}", names[0], many - 1),
            };
            lines.push(on_one_line(&line));
        }
        lines
    }
}

/// A reason may hold a file's name or a compiler's words, which a student chose.
pub fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}
