//! The symbol table as text, for `--emit symbols`: a row a name, indented under its scope.

use super::members::{Member, NameSpace};
use super::{Actions, Ty};
use crate::source::Span;
use crate::source::listing::Listing;
use crate::syntax::tree::Name;

/// Deeper scopes are indented no further, so that the text stays linear in the program's size.
const MAX_INDENT: usize = 40;

pub struct SymbolListing {
    is_wanted: bool,
    pub listing: Listing,
    /// Where each open scope starts.
    open: Vec<Span>,
    /// How many of those have their heading. A block gets one only when it declares something.
    headed: usize,
}

impl SymbolListing {
    pub fn new(is_wanted: bool) -> Self {
        let mut listing = Listing::default();
        if is_wanted {
            listing.row(Span::default(), format_args!("line  program"));
        }
        SymbolListing {
            is_wanted,
            listing,
            open: Vec::new(),
            headed: 0,
        }
    }

    pub fn stop(&mut self) {
        self.is_wanted = false;
    }

    pub fn open_block(&mut self, span: Span) {
        self.open.push(span);
    }

    pub fn close(&mut self) {
        self.open.pop();
        self.headed = self.headed.min(self.open.len());
    }

    /// Opens the scope whose heading is the last row.
    fn open_under_last_row(&mut self) {
        self.open.push(Span::default());
        self.headed = self.open.len();
    }
}

impl Actions<'_> {
    pub(super) fn list_variable(&mut self, role: &str, name: Name, ty: Ty) {
        if self.symbols.is_wanted {
            let row = format!("{role} {}: {}", self.tree.text(name), self.spell(ty));
            self.list(name.span, &row);
        }
    }

    /// Opens the function's scope in the listing.
    pub(super) fn list_function(&mut self, function: usize, span: Span) {
        if self.symbols.is_wanted {
            let info = &self.functions[function];
            let (name, parameters) = (self.qualified_name(info), self.spell_all(&info.parameters));
            let row = format!("function {name}({parameters}): {}", self.spell(info.result));
            self.list(span, &row);
        }
        self.symbols.open_under_last_row();
    }

    pub(super) fn list_class(&mut self, class: usize) {
        if !self.symbols.is_wanted {
            return;
        }
        let layout = &self.classes.all[class];
        let tree = layout.tree;
        let mut heading = format!("class {}", self.class_text(class));
        for (position, &(base, _)) in layout.bases.iter().enumerate() {
            heading += if position == 0 { ": " } else { ", " };
            heading += &self.class_text(base);
        }
        let mut rows: Vec<(Span, String)> = Vec::new();
        for declaration in &tree.fields {
            let key = self.member_key(declaration.name, NameSpace::Variables);
            if let Some(Member::Field(field)) = layout.members.get(&key) {
                let (name, ty) = (self.tree.text(field.name), self.spell(field.ty));
                rows.push((
                    field.name.span,
                    format!("{}field {name}: {ty}", field.visibility.prefix()),
                ));
            }
        }
        for member in layout.members.values() {
            let Member::Methods(overloads) = member else {
                continue;
            };
            for &method in overloads {
                let info = &self.functions[method];
                let (heading, result) = (self.heading(info), self.spell(info.result));
                rows.push((
                    info.name.span,
                    format!("{}method {heading}: {result}", info.visibility.prefix()),
                ));
            }
        }
        rows.sort();

        self.list(tree.name.span, &heading);
        self.symbols.open_under_last_row();
        for (span, row) in rows {
            self.list(span, &row);
        }
        self.symbols.close();
    }

    /// Adds a row, after the headings that its blocks still lack.
    fn list(&mut self, span: Span, row: &str) {
        while let Some(&block) = self.symbols.open.get(self.symbols.headed) {
            self.list_at_depth(self.symbols.headed, block, "block");
            self.symbols.headed += 1;
        }
        self.list_at_depth(self.symbols.headed, span, row);
    }

    fn list_at_depth(&mut self, depth: usize, span: Span, row: &str) {
        let line = self.source.line_of(span.start);
        let indent = "  ".repeat(1 + depth.min(MAX_INDENT));
        self.symbols
            .listing
            .row(span, format_args!("{line:>4}  {indent}{row}"));
    }
}
