//! A whole program: its variables, its functions and its string constants.

use super::{Op, Operand, Quad, Site, Type};
use crate::source::Span;

/// The function that runs first. It has no name, parameters or result, and nothing calls it.
pub const MAIN: usize = 0;

/// What every reader makes, and every pass and back end takes.
#[derive(Clone, Debug)]
pub struct Program {
    pub globals: Vec<Variable>,
    /// The first is [`MAIN`].
    pub functions: Vec<Function>,
    /// String constants. The first is empty.
    pub texts: Vec<String>,
    /// The calls that inlining removed, so that a call stack can still show them.
    pub inlined: Vec<Inlined>,
    /// For a debugger, until the optimiser makes them meaningless.
    pub set_flags: Vec<SetFlag>,
}

/// A function, or the main program.
#[derive(Clone, Debug, Default)]
pub struct Function {
    pub name: String,
    /// How many of the first `locals` are parameters.
    pub parameters: usize,
    pub result: Option<Type>,
    pub locals: Vec<Variable>,
    /// Ends with the one `ENDPROC`. Empty if the body is somewhere else, in C.
    pub quads: Vec<Quad>,
    /// Labels are numbered below this.
    pub labels: u32,
    pub span: Span,
}

/// Every variable starts at zero, locals on each call.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// A temporary has none.
    pub name: Option<Box<str>>,
    /// Its own type, or its elements'.
    pub ty: Type,
    pub shape: Option<Box<ArrayShape>>,
    /// Whether it remembers having been set, for `CHECK` or for each `LOAD`.
    pub unset: bool,
}

/// What makes a variable an array. It is indexed flat; the dimensions are for people.
#[derive(Clone, Debug, PartialEq)]
pub struct ArrayShape {
    pub dimensions: Vec<u32>,
    pub cells: u32,
    /// Whether it stands for cells of another array, as a parameter or the result of `REF` does.
    pub reference: bool,
    /// For a debugger, the names of an object's first cells, like `corner.y`. No file keeps them.
    pub members: Vec<String>,
    /// The least and the greatest value that an element can have, if a pass has proved that.
    pub values: Option<(i64, i64)>,
}

/// A bool that preparation added, which is true once `variable` has been set.
#[derive(Clone, Copy, Debug)]
pub struct SetFlag {
    /// Whose locals the two are. Globals count as the main program's.
    pub function: usize,
    /// Blank for the flag that says whether a call gave its result.
    pub variable: Operand,
    pub flag: Operand,
}

/// A call of `function` that was replaced by its body.
#[derive(Clone, Copy, Debug)]
pub struct Inlined {
    pub function: usize,
    pub call: Site,
}

/// The variables that one function's operands can name.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub globals: &'a [Variable],
    pub locals: &'a [Variable],
}

impl Default for Program {
    fn default() -> Self {
        Program {
            globals: Vec::new(),
            functions: vec![Function::default()],
            texts: vec![String::new()],
            inlined: Vec::new(),
            set_flags: Vec::new(),
        }
    }
}

impl Program {
    /// Gives the operand that names it, as the other `add_` functions do.
    pub fn add_global(&mut self, variable: Variable) -> Operand {
        self.globals.push(variable);
        Operand::Global(self.globals.len() as u32 - 1)
    }

    /// Adds a string constant, even if an equal one is there already.
    pub fn add_text(&mut self, text: impl Into<String>) -> Operand {
        self.texts.push(text.into());
        Operand::Text(self.texts.len() as u32 - 1)
    }

    /// The text of a string constant; empty for any other operand.
    pub fn text(&self, operand: Operand) -> &str {
        match operand {
            Operand::Text(index) => &self.texts[index as usize],
            _ => "",
        }
    }

    /// The variables that `function` can name.
    pub fn scope<'a>(&'a self, function: &'a Function) -> Scope<'a> {
        Scope::new(&self.globals, function)
    }

    /// Which functions a run can reach.
    pub fn reachable_functions(&self) -> Vec<bool> {
        let mut reached = vec![false; self.functions.len()];
        let mut pending = vec![MAIN];
        while let Some(function) = pending.pop() {
            if !reached[function] {
                reached[function] = true;
                pending.extend(self.functions[function].calls().filter_map(Quad::callee));
            }
        }
        reached
    }
}

impl Function {
    /// Adds it after the other locals, and gives the operand that names it.
    pub fn add_local(&mut self, variable: Variable) -> Operand {
        self.locals.push(variable);
        Operand::Local(self.locals.len() as u32 - 1)
    }

    /// Adds a local with no name that holds one value, and gives the operand that names it.
    pub fn add_temporary(&mut self, ty: Type) -> Operand {
        self.add_local(Variable::temporary(ty))
    }

    /// A new label, which the caller has yet to place.
    pub fn add_label(&mut self) -> Operand {
        self.labels += 1;
        Operand::Label(self.labels - 1)
    }

    /// Drops the quadruples at the positions that are marked.
    pub fn remove_quads(&mut self, is_unwanted: &[bool]) {
        let marked = self.quads.iter().zip(is_unwanted);
        self.quads = marked
            .filter(|(_, unwanted)| !**unwanted)
            .map(|(quad, _)| *quad)
            .collect();
    }

    /// Whether its body is in C.
    pub fn is_external(&self) -> bool {
        self.quads.is_empty()
    }

    /// The usual reason why `ENDPROC` cannot be reached, which takes no flow graph to see.
    pub fn ends_with_return(&self) -> bool {
        matches!(self.quads[..], [.., Quad { op: Op::Return, .. }, _])
    }

    /// Its `GOSUB`s.
    pub fn calls(&self) -> impl Iterator<Item = &Quad> {
        self.quads.iter().filter(|quad| quad.op == Op::Gosub)
    }

    /// For each label, the index of the quadruple that places it, or `usize::MAX`.
    pub fn label_positions(&self) -> Vec<usize> {
        let mut positions = vec![usize::MAX; self.labels as usize];
        for (index, quad) in self.quads.iter().enumerate() {
            if let Some(label) = quad.placed_label() {
                positions[label] = index;
            }
        }
        positions
    }
}

impl Variable {
    /// A single value with no name, which does not remember having been set.
    pub fn temporary(ty: Type) -> Self {
        Variable {
            name: None,
            ty,
            shape: None,
            unset: false,
        }
    }

    /// A single value, which does not remember having been set.
    pub fn named(name: &str, ty: Type) -> Self {
        Variable {
            name: Some(name.into()),
            ..Variable::temporary(ty)
        }
    }

    /// Makes this an array. The caller has checked its size against the limit.
    pub fn with_dimensions(self, dimensions: Vec<u32>, reference: bool) -> Self {
        let cells = dimensions
            .iter()
            .fold(1, |cells: u32, &size| cells.saturating_mul(size));
        Variable {
            shape: Some(Box::new(ArrayShape {
                dimensions,
                cells,
                reference,
                members: Vec::new(),
                values: None,
            })),
            ..self
        }
    }

    /// Names an array's first cells, for a debugger.
    pub fn with_members(mut self, members: Vec<String>) -> Self {
        if let Some(shape) = &mut self.shape {
            shape.members = members;
        }
        self
    }

    /// See [`ArrayShape::values`].
    pub fn element_values(&self) -> Option<(i64, i64)> {
        self.shape.as_ref()?.values
    }

    /// Empty unless [`with_members`](Self::with_members) gave some.
    pub fn members(&self) -> &[String] {
        self.shape.as_ref().map_or(&[], |shape| &shape.members)
    }

    /// The name to show in a message.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("a temporary")
    }

    /// Whether it has cells: an array, an object, or a reference to either.
    pub fn is_array(&self) -> bool {
        self.shape.is_some()
    }

    /// See [`ArrayShape::reference`].
    pub fn is_reference(&self) -> bool {
        self.shape.as_ref().is_some_and(|shape| shape.reference)
    }

    /// How many values it holds or stands for.
    pub fn cells(&self) -> u32 {
        self.shape.as_ref().map_or(1, |shape| shape.cells)
    }

    /// Empty for a single value.
    pub fn dimensions(&self) -> &[u32] {
        self.shape.as_ref().map_or(&[], |shape| &shape.dimensions)
    }
}

impl<'a> Scope<'a> {
    /// For code that holds a function apart from its program.
    pub fn new(globals: &'a [Variable], function: &'a Function) -> Self {
        Scope {
            globals,
            locals: &function.locals,
        }
    }

    /// The variable that an operand names, if it names one.
    pub fn get(self, operand: Operand) -> Option<&'a Variable> {
        match operand {
            Operand::Local(index) => self.locals.get(index as usize),
            Operand::Global(index) => self.globals.get(index as usize),
            _ => None,
        }
    }

    /// The type of a value or of an array's elements. An integer constant counts as an `i64`.
    pub fn type_of(self, operand: Operand) -> Type {
        match operand {
            Operand::Bool(_) => Type::Bool,
            Operand::Float(_) => Type::Float,
            Operand::Char(_) => Type::Char,
            Operand::Text(_) => Type::Str,
            _ => self.get(operand).map_or(Type::I64, |variable| variable.ty),
        }
    }

    /// False for an operand that is not a variable.
    pub fn is_array(self, operand: Operand) -> bool {
        self.get(operand).is_some_and(Variable::is_array)
    }

    /// How many values a variable holds; 0 for any other operand.
    pub fn cells(self, operand: Operand) -> u32 {
        self.get(operand).map_or(0, Variable::cells)
    }

    /// For a `LOAD`, `STORE` or `REF`: the first index that is too large.
    pub fn index_end(self, quad: &Quad) -> Option<i64> {
        match quad.op {
            Op::Load => Some(self.cells(quad.a).into()),
            Op::Store => Some(self.cells(quad.result).into()),
            Op::Ref => Some(i64::from(self.cells(quad.a)) - i64::from(self.cells(quad.result)) + 1),
            _ => None,
        }
    }

    /// Whether two arrays can have a cell in common. A reference may stand for any array.
    pub fn may_overlap(&self, first: Operand, second: Operand) -> bool {
        let is_reference = |array| self.get(array).is_some_and(Variable::is_reference);
        first == second || is_reference(first) || is_reference(second)
    }

    /// Whether the operand is a variable that remembers having been set.
    pub fn is_unset(self, operand: Operand) -> bool {
        self.get(operand).is_some_and(|variable| variable.unset)
    }
}
