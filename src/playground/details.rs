//! What the page's editor needs to know of a program, besides what is wrong with it.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::options::Options;
use crate::pipeline;
use crate::source::Source;
use crate::syntax::table::Syntax;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Details {
    /// The lines that a run can stop at. `None` for a program with errors.
    code_lines: Option<BTreeSet<usize>>,
    words: Colouring,
}

/// Enough of a language to colour it.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Colouring {
    /// With spaces between.
    keywords: String,
    line_comment: Option<String>,
    block_comment: Option<(String, String)>,
}

impl Details {
    pub fn new(source: &Source, options: &Options) -> Self {
        let syntax = match (&options.dialect, options.language) {
            (Some(dialect), _) => Some(&dialect.syntax),
            (None, language) => {
                language.and_then(|language| Some(language.reader().syntax_and_rules()?.0))
            }
        };
        Details {
            code_lines: pipeline::lines_with_code(source, options),
            words: syntax.map(Colouring::new).unwrap_or_default(),
        }
    }
}

impl Colouring {
    fn new(syntax: &Syntax) -> Self {
        let keywords: Vec<&str> = syntax.vocabulary.keywords().collect();
        let mut colouring = Colouring {
            keywords: keywords.join(" "),
            ..Colouring::default()
        };
        for comment in &syntax.comments {
            let open = comment.open.clone();
            match comment.close.clone() {
                Some(close) => colouring.block_comment = Some((open, close)),
                None => colouring.line_comment = Some(open),
            }
        }
        colouring
    }
}
