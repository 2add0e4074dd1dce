//! Spells out what the quadruples leave implicit, so that passes and engines need not know of it.
//!
//! Afterwards no scalar is `unset`, there is no `CHECK`, and a function that can end without its
//! result says so in a flag that its callers test. Such an exit then counts as returning zero.

use super::analysis::Cfg;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type, Variable};

pub fn make_checks_explicit(program: &mut Program) {
    flag_unset_variables(program);
    flag_missing_results(program);
}

/// Keeps track of even the variables that are never read too early, for a debugger to show as not yet set.
pub fn watch_every_variable(program: &mut Program) {
    let locals = program
        .functions
        .iter_mut()
        .flat_map(|function| &mut function.locals[function.parameters..]);
    for variable in program.globals.iter_mut().chain(locals) {
        variable.unset |= variable.name.is_some() && !variable.is_array();
    }
}

/// Gives each `unset` variable a bool that turns true when it is set.
fn flag_unset_variables(program: &mut Program) {
    let Program {
        globals,
        functions,
        texts,
        ..
    } = program;
    let mut global_flags = Flags::new(globals.len());
    for index in 0..globals.len() {
        global_flags.add(index, globals, Operand::Global, texts);
    }
    for function in functions {
        let mut local_flags = Flags::new(function.locals.len());
        for index in 0..function.locals.len() {
            local_flags.add(index, &mut function.locals, Operand::Local, texts);
        }
        if local_flags.any || global_flags.any {
            use_flags(function, |operand| {
                local_flags
                    .get(operand.local())
                    .or(global_flags.get(operand.global()))
            });
        }
        forget_unset(&mut function.locals);
    }
    forget_unset(globals);
}

/// For each variable, its flag and its name as a string constant.
struct Flags {
    of: Vec<Option<(Operand, Operand)>>,
    variables: usize,
    any: bool,
}

impl Flags {
    fn new(variables: usize) -> Self {
        Flags {
            of: Vec::new(),
            variables,
            any: false,
        }
    }

    fn add(
        &mut self,
        index: usize,
        variables: &mut Vec<Variable>,
        operand: fn(u32) -> Operand,
        texts: &mut Vec<String>,
    ) {
        if !variables[index].unset || variables[index].is_array() {
            return;
        }
        let name = variables[index].name().to_owned();
        let flag = variables[index]
            .name
            .as_ref()
            .map(|name| format!("{name}.set").into());
        variables.push(Variable {
            name: flag,
            ..Variable::temporary(Type::Bool)
        });
        texts.push(name);
        self.of.resize(self.variables, None);
        self.of[index] = Some((
            operand(variables.len() as u32 - 1),
            Operand::Text(texts.len() as u32 - 1),
        ));
        self.any = true;
    }

    fn get(&self, index: Option<usize>) -> Option<(Operand, Operand)> {
        *self.of.get(index?)?
    }
}

fn use_flags(function: &mut Function, flag_of: impl Fn(Operand) -> Option<(Operand, Operand)>) {
    for quad in std::mem::take(&mut function.quads) {
        function.quads.push(match flag_of(quad.a) {
            Some((flag, name)) if quad.op == Op::Check => Quad::new(
                Op::NeedSet,
                Type::Bool,
                flag,
                name,
                Operand::None,
                quad.site,
            ),
            _ => quad,
        });
        if let Some((flag, _)) = quad.written().and_then(&flag_of) {
            function
                .quads
                .push(Quad::assign(Type::Bool, Operand::Bool(true), flag, quad.site).hide());
        }
    }
}

fn forget_unset(variables: &mut [Variable]) {
    variables
        .iter_mut()
        .for_each(|variable| variable.unset &= variable.is_array());
}

fn flag_missing_results(program: &mut Program) {
    let doubtful: Vec<bool> = program
        .functions
        .iter()
        .map(can_end_without_result)
        .collect();
    if !doubtful.contains(&true) {
        return;
    }
    let returned = program.add_global(Variable::named("result.set", Type::Bool));
    let names: Vec<_> = (0..doubtful.len())
        .map(|index| {
            doubtful[index].then(|| program.add_text(program.functions[index].name.clone()))
        })
        .collect();
    for (function, doubtful) in program.functions.iter_mut().zip(doubtful) {
        for quad in std::mem::take(&mut function.quads) {
            if doubtful && matches!(quad.op, Op::Return | Op::EndProc) {
                function.quads.push(
                    Quad::assign(
                        Type::Bool,
                        Operand::Bool(quad.a != Operand::None),
                        returned,
                        quad.site,
                    )
                    .hide(),
                );
                // A value keeps a second preparation, of the listing read back, from flagging it again.
                if let (Operand::None, Some(ty)) = (quad.a, function.result) {
                    function.quads.push(Quad {
                        op: Op::Return,
                        ty,
                        a: Operand::zero(ty),
                        ..quad
                    });
                    function
                        .quads
                        .extend((quad.op == Op::EndProc).then_some(quad.hide()));
                    continue;
                }
            }
            function.quads.push(quad);
            if let Some(name) = quad
                .callee()
                .and_then(|callee| names[callee])
                .filter(|_| quad.written().is_some())
            {
                function.quads.push(
                    Quad::new(
                        Op::NeedValue,
                        Type::Bool,
                        returned,
                        name,
                        Operand::None,
                        quad.site,
                    )
                    .hide(),
                );
            }
        }
    }
}

fn can_end_without_result(function: &Function) -> bool {
    let is_bare_exit =
        |quad: &Quad| matches!(quad.op, Op::Return | Op::EndProc) && quad.a == Operand::None;
    let always_gives_value =
        || function.ends_with_return() && !function.quads.iter().rev().skip(1).any(is_bare_exit);
    if function.result.is_none() || function.is_external() || always_gives_value() {
        return false;
    }
    let cfg = Cfg::new(function);
    let reached = cfg.reachable();
    cfg.blocks
        .iter()
        .zip(reached)
        .any(|(block, reached)| reached && is_bare_exit(&function.quads[block.end - 1]))
}

/// Puts a `STEP` at the start of every function and every loop. This comes before the optimiser, so
/// a program takes the same number of steps at every level, and none without a limit.
pub fn count_steps(program: &mut Program) {
    for (index, function) in program
        .functions
        .iter_mut()
        .enumerate()
        .filter(|(_, function)| !function.is_external())
    {
        let positions = function.label_positions();
        let mut starts_loop = vec![false; positions.len()];
        for (position, quad) in function.quads.iter().enumerate() {
            if let Some(label) = quad.jump_target() {
                starts_loop[label] |= positions[label] < position;
            }
        }
        let entry =
            (index != MAIN).then(|| Quad::control(Op::Step, Operand::None, function.span).hide());
        for quad in std::mem::replace(&mut function.quads, entry.into_iter().collect()) {
            function.quads.push(quad);
            if quad.op == Op::Label && quad.label().is_some_and(|label| starts_loop[label]) {
                function
                    .quads
                    .push(Quad::control(Op::Step, Operand::None, quad.site).hide());
            }
        }
    }
}

/// Gives bodies to C's `putchar` and `getchar`, where a program declares them without one.
pub fn define_builtins(program: &mut Program) {
    for function in program
        .functions
        .iter_mut()
        .filter(|function| function.is_external())
    {
        let Some(result) = function.result.filter(|ty| ty.is_int()) else {
            continue;
        };
        let (site, none) = (function.span, Operand::None);
        let byte = Operand::Local(function.locals.len() as u32);
        let mut quads = match (function.name.as_str(), &function.locals[..]) {
            ("getchar", []) => vec![Quad::new(Op::GetByte, Type::I32, none, none, byte, site)],
            ("putchar", [c]) if c.ty.is_int() && !c.is_array() => vec![
                Quad::new(Op::Convert, Type::I32, Operand::Local(0), none, byte, site),
                Quad::new(Op::Mod, Type::I32, byte, Operand::Int(256), byte, site),
                Quad::new(Op::PutByte, Type::I32, byte, none, none, site),
            ],
            _ => continue,
        };
        function.add_temporary(Type::I32);
        let returned = function.add_temporary(result);
        quads.push(Quad::new(Op::Convert, result, byte, none, returned, site));
        quads.push(Quad::new(Op::Return, result, returned, none, none, site));
        quads.push(Quad::control(Op::EndProc, none, site));
        function.quads = quads.into_iter().map(Quad::hide).collect();
    }
}
