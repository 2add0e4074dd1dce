//! The first pass over a listing: the headers of its sections, and its variables.

use rustc_hash::FxHashMap;

use super::items::{LineItem, span_of};
use super::{FunctionText, ListingReader, has_program};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::quads::QuadsProblem;
use crate::formats::is_name;
use crate::formats::quads::names::{is_reserved, is_temporary, without_suffix};
use crate::quads::verify::{self, VariableKind};
use crate::quads::{Function, MAIN, Type, Variable};

impl<'a> ListingReader<'a> {
    /// Reads a header or a declaration. Any other line is put aside in its section.
    pub(super) fn declaration(
        &mut self,
        line: &'a [LineItem<'a>],
        sections: &mut Vec<FunctionText<'a>>,
    ) -> Result<(), Diagnostic> {
        let keyword = line[0];
        match (keyword.text, sections.last_mut()) {
            ("global", _) => {
                let variable = self.variable(line, VariableKind::Global)?;
                let global = self.program.add_global(variable);
                declare(&mut self.globals, line[1], global)
            }
            ("program", _) => self.program_header(line, sections),
            ("function" | "extern", _) => self.function_header(line, sections),
            (_, None) => Err(keyword.error(QuadsProblem::OutsideFunction)),
            ("param", Some(section)) => self.local(line, VariableKind::Parameter, section),
            ("local" | "ref", Some(section)) => self.local(line, VariableKind::Local, section),
            (_, Some(section)) if section.is_extern => {
                Err(keyword.error(QuadsProblem::ExternWithBody))
            }
            (_, Some(section)) => {
                section.lines.push(line);
                Ok(())
            }
        }
    }

    fn program_header(
        &mut self,
        line: &[LineItem<'a>],
        sections: &mut Vec<FunctionText<'a>>,
    ) -> Result<(), Diagnostic> {
        let is_second = has_program(sections);
        sections.push(FunctionText::new(MAIN, false));
        if is_second {
            return Err(line[0].error(QuadsProblem::SecondProgram));
        }
        self.program.functions[MAIN].span = span_of(line);
        match line.get(1) {
            Some(extra) => Err(extra.error(QuadsProblem::TextAfterProgram)),
            None => Ok(()),
        }
    }

    /// Even a faulty header opens a section, so that the lines under it are read in their place.
    fn function_header(
        &mut self,
        line: &[LineItem<'a>],
        sections: &mut Vec<FunctionText<'a>>,
    ) -> Result<(), Diagnostic> {
        let index = self.program.functions.len();
        sections.push(FunctionText::new(index, line[0].text == "extern"));
        self.program.functions.push(Function {
            span: span_of(line),
            ..Function::default()
        });
        let (name, result) = match *line {
            [_, name] => (name, None),
            [_, name, result] => (name, Some(result)),
            _ => return Err(line[0].error(QuadsProblem::MalformedHeader)),
        };
        check_name(name)?;
        self.program.functions[index].name = name.text.to_owned();
        declare(&mut self.functions, name, index)?;
        if let Some(result) = result {
            self.program.functions[index].result = Some(scalar_type(result)?);
        }
        Ok(())
    }

    fn local(
        &mut self,
        line: &[LineItem<'a>],
        kind: VariableKind,
        section: &mut FunctionText<'a>,
    ) -> Result<(), Diagnostic> {
        let variable = self.variable(line, kind)?;
        let function = &mut self.program.functions[section.function];
        let is_parameter = kind == VariableKind::Parameter;
        let is_late = is_parameter && function.parameters < function.locals.len();
        if is_parameter {
            function.parameters += 1;
        }
        declare(&mut section.locals, line[1], function.add_local(variable))?;
        if is_late {
            return Err(line[0].error(QuadsProblem::LateParameter));
        }
        Ok(())
    }

    fn variable(
        &mut self,
        line: &[LineItem<'a>],
        kind: VariableKind,
    ) -> Result<Variable, Diagnostic> {
        let variable = parse_variable(line, kind);
        if let (Err(_), Some(name)) = (&variable, line.get(1)) {
            self.poisoned.insert(name.text);
        }
        variable
    }
}

impl FunctionText<'_> {
    fn new(function: usize, is_extern: bool) -> Self {
        FunctionText {
            function,
            is_extern,
            locals: FxHashMap::default(),
            lines: Vec::new(),
            targets: FxHashMap::default(),
        }
    }
}

fn declare<'a, T>(
    scope: &mut FxHashMap<&'a str, T>,
    name: LineItem<'a>,
    meaning: T,
) -> Result<(), Diagnostic> {
    match scope.insert(name.text, meaning) {
        Some(_) => Err(name.error(QuadsProblem::DeclaredTwice {
            name: name.text.into(),
        })),
        None => Ok(()),
    }
}

fn check_name(name: LineItem) -> Result<(), Diagnostic> {
    if is_name(name.text) {
        return Ok(());
    }
    let word = name.text.into();
    Err(name.error(QuadsProblem::NotAName { word }))
}

/// `local m i64[3][3] unset`
fn parse_variable(line: &[LineItem], kind: VariableKind) -> Result<Variable, Diagnostic> {
    let (keyword, name, storage, unset) = match *line {
        [keyword, name, storage] => (keyword, name, storage, false),
        [keyword, name, storage, flag] if flag.text == "unset" => (keyword, name, storage, true),
        _ => return Err(line[0].error(QuadsProblem::MalformedVariable)),
    };
    check_name(name)?;
    if is_reserved(name.text) {
        return Err(name.error(QuadsProblem::ReservedName {
            name: name.text.into(),
        }));
    }
    let (ty, dimensions) = parse_storage(storage)?;
    let mut variable = if is_temporary(name.text) {
        Variable::temporary(ty)
    } else {
        Variable::named(without_suffix(name.text), ty)
    };
    variable.unset = unset;
    if !dimensions.is_empty() {
        let is_reference = matches!(keyword.text, "param" | "ref");
        variable = variable.with_dimensions(dimensions, is_reference);
    } else if keyword.text == "ref" {
        return Err(storage.error(QuadsProblem::ReferenceWithoutSize));
    }
    if let Err(reason) = verify::variable(&variable, kind) {
        let reason = reason.into();
        return Err(storage.error(QuadsProblem::ImpossibleVariable { reason }));
    }
    Ok(variable)
}

/// `i64[3][3]`
fn parse_storage(storage: LineItem) -> Result<(Type, Vec<u32>), Diagnostic> {
    let mut parts = storage.text.split('[');
    let text = parts.next().unwrap_or_default();
    let ty = scalar_type(LineItem { text, ..storage })?;
    let mut dimensions = Vec::new();
    for part in parts {
        match part.strip_suffix(']').and_then(|size| size.parse().ok()) {
            Some(size) => dimensions.push(size),
            None => return Err(storage.error(QuadsProblem::MalformedDimension)),
        }
    }
    Ok((ty, dimensions))
}

pub fn scalar_type(item: LineItem) -> Result<Type, Diagnostic> {
    let named = Type::ALL.into_iter().find(|ty| ty.name() == item.text);
    named.ok_or_else(|| {
        item.error(QuadsProblem::NotAType {
            word: item.text.into(),
            types: Type::ALL.map(Type::name).join(", "),
        })
    })
}
