//! Classes. An object is a flat record: each base in order, then the class's own fields.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Ty;
use super::{Actions, Value};
use crate::diagnostic::wording::{did_you_mean, quote};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_ARRAY_CELLS;
use crate::source::Span;
use crate::syntax::tree::{Class, Name, Symbol, Tree};

#[derive(Default)]
pub struct Classes<'a> {
    all: Vec<Layout>,
    trees: Vec<&'a Class>,
    by_symbol: FxHashMap<Symbol, usize>,
    /// The classes being laid out, each needed by the one before.
    in_progress: Vec<usize>,
}

struct Layout {
    name: Name,
    state: State,
    cells: u32,
    /// Each base with its offset.
    bases: Vec<(usize, u32)>,
    members: FxHashMap<Symbol, (Member, Span)>,
    /// Whether a base is missing through an error, and with it perhaps some members.
    incomplete: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    InProgress,
    Done,
}

/// Offsets count from the start of the object in which the member was looked up.
#[derive(Clone, Copy)]
pub enum Member {
    Field {
        ty: Ty,
        offset: u32,
    },
    /// `offset` is where the part that belongs to the method's class starts.
    Method {
        function: usize,
        class: usize,
        offset: u32,
    },
}

impl Classes<'_> {
    /// Even an empty object takes a cell, so that there is something to refer to.
    pub fn cells(&self, class: usize) -> u32 {
        self.all[class].cells.max(1)
    }

    pub fn name<'a>(&self, class: usize, tree: &Tree<'a>) -> &'a str {
        tree.text(self.all[class].name)
    }

    pub fn names<'a>(&self, tree: &Tree<'a>) -> Vec<&'a str> {
        self.all
            .iter()
            .map(|layout| tree.text(layout.name))
            .collect()
    }

    pub fn member_names<'a>(&self, class: usize, tree: &Tree<'a>) -> Vec<&'a str> {
        self.lineage(class)
            .flat_map(|(class, _)| self.all[class].members.keys())
            .map(|symbol| tree.names[symbol.index()])
            .collect()
    }

    pub fn own_member(&self, class: usize, name: Symbol) -> Option<Member> {
        self.all[class]
            .members
            .get(&name)
            .map(|&(member, _)| member)
    }

    pub fn find(&self, class: usize, name: Symbol) -> Option<Member> {
        self.lineage(class).find_map(|(holder, start)| {
            Some(match self.own_member(holder, name)? {
                Member::Field { ty, offset } => Member::Field {
                    ty,
                    offset: start + offset,
                },
                Member::Method {
                    function, class, ..
                } => Member::Method {
                    function,
                    class,
                    offset: start,
                },
            })
        })
    }

    /// The class, then its bases in order, depth first, each once and with its offset.
    fn lineage(&self, class: usize) -> impl Iterator<Item = (usize, u32)> {
        let (mut pending, mut seen) = (vec![(class, 0)], FxHashSet::default());
        std::iter::from_fn(move || {
            let (class, start) =
                std::iter::from_fn(|| pending.pop()).find(|&(class, _)| seen.insert(class))?;
            pending.extend(
                self.all[class]
                    .bases
                    .iter()
                    .rev()
                    .map(|&(base, offset)| (base, start + offset)),
            );
            Some((class, start))
        })
    }
}

impl Actions<'_> {
    pub(super) fn declare_classes(&mut self) {
        let mut declared = Vec::new();
        for class in self.tree.classes() {
            if let Some(&first) = self.classes.by_symbol.get(&class.name.symbol) {
                self.declared_twice(
                    class.name,
                    self.classes.all[first].name.span,
                    "choose another name",
                );
                continue;
            }
            self.classes
                .by_symbol
                .insert(class.name.symbol, declared.len());
            let members = FxHashMap::default();
            self.classes.all.push(Layout {
                name: class.name,
                state: State::Waiting,
                cells: 0,
                bases: Vec::new(),
                members,
                incomplete: false,
            });
            declared.push(class);
        }
        self.classes.trees = declared.clone();
        // Methods come after all the sizes: a signature may name any class, its own included.
        (0..declared.len()).for_each(|class| self.lay_out(class));
        for (class, tree) in declared.iter().enumerate() {
            for signature in &tree.methods {
                let info = self.signature(signature, Some(class));
                let function = self.add_function(info, signature);
                self.add_member(
                    class,
                    signature.name,
                    Member::Method {
                        function,
                        class,
                        offset: 0,
                    },
                );
            }
        }
        declared
            .iter()
            .enumerate()
            .for_each(|(class, tree)| self.warn_of_hidden_members(class, tree));
    }

    /// The type that a class's name stands for, laid out first if it has not been.
    pub(super) fn class_type(&mut self, name: Name) -> Ty {
        let Some(&class) = self.classes.by_symbol.get(&name.symbol) else {
            return self.undeclared(name, "class").ty;
        };
        if self.classes.all[class].state == State::InProgress {
            return self.cycle(class, name.span);
        }
        self.with_stack(self.classes.in_progress.len(), |this| this.lay_out(class));
        Ty::Object(class)
    }

    fn lay_out(&mut self, class: usize) {
        if self.classes.all[class].state != State::Waiting {
            return;
        }
        self.classes.all[class].state = State::InProgress;
        self.classes.in_progress.push(class);
        let tree = self.classes.trees[class];
        for (position, &name) in tree.bases.iter().enumerate() {
            match (
                tree.bases[..position]
                    .iter()
                    .find(|earlier| earlier.symbol == name.symbol),
                self.class_type(name),
            ) {
                (Some(earlier), _) => {
                    self.declared_twice(name, earlier.span, "a class can be a base only once")
                }
                (None, ty @ Ty::Object(base)) => match self.take_cells(class, ty) {
                    Some(offset) => self.classes.all[class].bases.push((base, offset)),
                    None => self.classes.all[class].incomplete = true,
                },
                _ => self.classes.all[class].incomplete = true,
            }
        }
        for field in &tree.fields {
            let ty = self.declared_type(field);
            let (ty, offset) = self
                .take_cells(class, ty)
                .map_or((Ty::Unknown, 0), |offset| (ty, offset));
            self.add_member(class, field.name, Member::Field { ty, offset });
        }
        self.classes.in_progress.pop();
        self.classes.all[class].state = State::Done;
    }

    /// Makes room for a part at the end of the class, and gives its offset.
    fn take_cells(&mut self, class: usize, ty: Ty) -> Option<u32> {
        let (offset, cells) = (self.classes.all[class].cells, self.cells(ty));
        if u64::from(offset) + u64::from(cells) > MAX_ARRAY_CELLS {
            self.too_large(self.classes.all[class].name.span, "class");
            return None;
        }
        self.classes.all[class].cells += cells;
        Some(offset)
    }

    fn add_member(&mut self, class: usize, name: Name, member: Member) {
        match self.classes.all[class].members.get(&name.symbol) {
            Some(&(_, first)) => self.declared_twice(
                name,
                first,
                "each field and method of a class needs a name of its own",
            ),
            None => drop(
                self.classes.all[class]
                    .members
                    .insert(name.symbol, (member, name.span)),
            ),
        }
    }

    fn cycle(&mut self, class: usize, span: Span) -> Ty {
        let path = self
            .classes
            .in_progress
            .iter()
            .skip_while(|&&other| other != class)
            .take(10)
            .chain([&class]);
        let path: Vec<_> = path
            .map(|&class| self.classes.name(class, self.tree))
            .collect();
        let error = Diagnostic::untyped(
            codes::CLASS_CYCLE,
            format!(
                "class {} contains itself: {}",
                quote(path[0]),
                path.join(" → ")
            ),
        );
        self.report(
            error
                .label(span, "the cycle closes here")
                .help("an object holds its bases and members whole, so it would never end"),
        )
        .ty
    }

    fn warn_of_hidden_members(&mut self, class: usize, tree: &Class) {
        for name in tree
            .fields
            .iter()
            .map(|field| field.name)
            .chain(tree.methods.iter().map(|method| method.name))
        {
            let inherited = self
                .classes
                .lineage(class)
                .skip(1)
                .find_map(|(base, _)| self.classes.all[base].members.get(&name.symbol));
            if let Some(&(_, hidden)) = inherited {
                let warning = Diagnostic::untyped(
                    codes::HIDDEN_MEMBER,
                    format!("{} hides an inherited member", self.quoted(name)),
                );
                let warning = warning
                    .label(name.span, "declared again here")
                    .label(hidden, "inherited from here");
                self.report(
                    warning.help("the base's own methods still use the base's member; rename one if that is not meant"),
                );
            }
        }
    }

    pub(super) fn report_undefined_methods(&mut self) {
        let undefined = self.functions.iter().filter(|(index, info)| {
            let member = info
                .class
                .and_then(|class| self.classes.own_member(class, info.name.symbol));
            info.definition.is_none()
                && matches!(member, Some(Member::Method { function, .. }) if function == *index)
        });
        let names: Vec<_> = undefined
            .map(|(index, info)| (index, info.name))
            .filter(|&(_, name)| !self.tree.is_doubtful(name))
            .collect();
        for (index, name) in names {
            let help = format!(
                "after the classes, define it as `{}`",
                self.program.functions[index].name
            );
            let error = Diagnostic::untyped(
                codes::DECLARATION_MISMATCH,
                format!("the method {} is never defined", self.quoted(name)),
            );
            self.report(error.label(name.span, "declared here").help(help));
        }
    }

    /// The member that `object.name` means, or an error.
    pub(super) fn member(&mut self, object: Value, span: Span, name: Name) -> Option<Member> {
        let error = match object.ty {
            Ty::Unknown => return None,
            Ty::Object(class) => {
                let found = self.classes.find(class, name.symbol);
                if found.is_some()
                    || self.tree.is_doubtful(name)
                    || self
                        .classes
                        .lineage(class)
                        .any(|(class, _)| self.classes.all[class].incomplete)
                {
                    return found;
                }
                let message = format!(
                    "class `{}` has no member {}",
                    self.classes.name(class, self.tree),
                    self.quoted(name)
                );
                let help = did_you_mean(
                    self.tree.text(name),
                    self.classes.member_names(class, self.tree),
                );
                Diagnostic::untyped(codes::UNKNOWN_MEMBER, message)
                    .label(name.span, "used here")
                    .maybe_help(help)
            }
            other => Diagnostic::untyped(
                codes::UNKNOWN_MEMBER,
                format!(
                    "{} is not an object, so it has no members",
                    quote(self.source.slice(span))
                ),
            )
            .label(span, format!("this is {}", self.describe(other))),
        };
        self.report(error);
        None
    }
}
