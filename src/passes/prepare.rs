//! Spells out what the quadruples leave implicit, so that passes and fast engines need not know of it.
//!
//! ```text
//! x := 1;  CHECK x        →        x := 1;  x.set := true;  NEEDSET x.set "x"
//! ```

use super::analysis::{Cfg, loops};
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, SetFlag, Site, Type, Variable};

/// Afterwards no scalar is `unset`, there is no `CHECK`, and a function that can end without its
/// result says so in a flag that its callers test. Such an exit then counts as returning zero.
pub fn make_checks_explicit(program: &mut Program) {
    flag_unset_variables(program);
    flag_missing_results(program);
}

/// Keeps track of even the variables that are never read too early, for a debugger to show as not yet set.
pub fn watch_every_variable(program: &mut Program) {
    let functions = program.functions.iter_mut();
    let locals = functions.flat_map(|function| &mut function.locals[function.parameters..]);
    for variable in program.globals.iter_mut().chain(locals) {
        variable.unset |= variable.name.is_some() && !variable.is_array();
    }
}

/// For each variable up to the last that has one: its flag, and its name as a string constant.
type FlagList = Vec<Option<(Operand, Operand)>>;

/// Gives each `unset` variable a bool that turns true when it is set.
fn flag_unset_variables(program: &mut Program) {
    let (texts, table) = (&mut program.texts, &mut program.set_flags);
    let global_flags = add_flags(&mut program.globals, Operand::Global, texts);
    record_flags(&global_flags, MAIN, Operand::Global, table);
    for (index, function) in program.functions.iter_mut().enumerate() {
        let local_flags = add_flags(&mut function.locals, Operand::Local, texts);
        record_flags(&local_flags, index, Operand::Local, table);
        if local_flags.is_empty() && global_flags.is_empty() {
            continue;
        }
        use_flags(function, |operand| match operand {
            Operand::Local(index) => *local_flags.get(index as usize)?,
            Operand::Global(index) => *global_flags.get(index as usize)?,
            _ => None,
        });
    }
}

fn add_flags(
    variables: &mut Vec<Variable>,
    operand: fn(u32) -> Operand,
    texts: &mut Vec<String>,
) -> FlagList {
    let mut flags = Vec::new();
    for index in 0..variables.len() {
        let variable = &mut variables[index];
        if !variable.unset || variable.is_array() {
            continue;
        }
        variable.unset = false;
        let name = Operand::Text(texts.len() as u32);
        texts.push(variable.name().to_owned());
        let flag = Variable {
            name: variable
                .name
                .as_ref()
                .map(|name| format!("{name}.set").into()),
            ..Variable::temporary(Type::Bool)
        };
        flags.resize(index, None);
        flags.push(Some((operand(variables.len() as u32), name)));
        variables.push(flag);
    }
    flags
}

fn record_flags(
    flags: &FlagList,
    function: usize,
    operand: fn(u32) -> Operand,
    table: &mut Vec<SetFlag>,
) {
    for (index, entry) in flags.iter().enumerate() {
        if let &Some((flag, _)) = entry {
            let variable = operand(index as u32);
            table.push(SetFlag {
                function,
                variable,
                flag,
            });
        }
    }
}

fn use_flags(function: &mut Function, flag_of: impl Fn(Operand) -> Option<(Operand, Operand)>) {
    for quad in std::mem::take(&mut function.quads) {
        if quad.op == Op::Check
            && let Some((flag, name)) = flag_of(quad.a)
        {
            function
                .quads
                .push(need(Op::NeedSet, flag, name, quad.site));
            continue;
        }
        function.quads.push(quad);
        if let Some((flag, _)) = quad.written().and_then(&flag_of) {
            function.quads.push(set_flag(flag, true, quad.site));
        }
    }
}

fn flag_missing_results(program: &mut Program) {
    // The name of each function that can end without its result.
    let mut names = vec![None; program.functions.len()];
    for (index, name) in names.iter_mut().enumerate() {
        if can_end_without_result(&program.functions[index]) {
            *name = Some(program.add_text(program.functions[index].name.clone()));
        }
    }
    if names.iter().all(Option::is_none) {
        return;
    }
    let flag = program.add_global(Variable::named("result.set", Type::Bool));
    program.set_flags.push(SetFlag {
        function: MAIN,
        variable: Operand::None,
        flag,
    });
    for (index, function) in program.functions.iter_mut().enumerate() {
        for quad in std::mem::take(&mut function.quads) {
            if names[index].is_some() && matches!(quad.op, Op::Return | Op::EndProc) {
                push_flagged_exit(function, quad, flag);
                continue;
            }
            function.quads.push(quad);
            if quad.written().is_some()
                && let Some(name) = quad.callee().and_then(|callee| names[callee])
            {
                function
                    .quads
                    .push(need(Op::NeedValue, flag, name, quad.site).hide());
            }
        }
    }
}

fn push_flagged_exit(function: &mut Function, exit: Quad, flag: Operand) {
    let has_value = exit.a != Operand::None;
    function.quads.push(set_flag(flag, has_value, exit.site));
    let Some(ty) = function.result.filter(|_| !has_value) else {
        return function.quads.push(exit);
    };
    // A value keeps a second preparation, of the listing read back, from flagging it again.
    function.quads.push(Quad {
        op: Op::Return,
        ty,
        a: Operand::zero(ty),
        ..exit
    });
    if exit.op == Op::EndProc {
        function.quads.push(exit.hide());
    }
}

fn set_flag(flag: Operand, value: bool, site: Site) -> Quad {
    Quad::assign(Type::Bool, Operand::Bool(value), flag, site).hide()
}

fn need(op: Op, flag: Operand, name: Operand, site: Site) -> Quad {
    Quad::new(op, Type::Bool, flag, name, Operand::None, site)
}

fn can_end_without_result(function: &Function) -> bool {
    let is_bare_exit =
        |quad: &Quad| matches!(quad.op, Op::Return | Op::EndProc) && quad.a == Operand::None;
    if function.result.is_none() || function.is_external() {
        return false;
    }
    if function.ends_with_return() && !function.quads.iter().rev().skip(1).any(is_bare_exit) {
        return false;
    }
    let cfg = Cfg::new(function);
    let mut blocks = cfg.blocks.iter().zip(cfg.reachable());
    blocks.any(|(block, is_reached)| is_reached && is_bare_exit(&function.quads[block.end - 1]))
}

/// Puts a `STEP` at the start of every function and every loop. This comes before the optimiser, so
/// a program takes the same number of steps at every level, and none without a limit.
pub fn count_steps(program: &mut Program) {
    let step = |site: Site| Quad::control(Op::Step, Operand::None, site).hide();
    for (index, function) in program.functions.iter_mut().enumerate() {
        if function.is_external() {
            continue;
        }
        let sources = loops::jump_sources(function);
        let quads = std::mem::take(&mut function.quads);
        if index != MAIN {
            function.quads.push(step(function.span.into()));
        }
        for (position, quad) in quads.into_iter().enumerate() {
            function.quads.push(quad);
            if quad
                .placed_label()
                .is_some_and(|label| sources[label].end > position)
            {
                function.quads.push(step(quad.site));
            }
        }
    }
}

/// Gives bodies to C's `putchar` and `getchar`, where a program declares them without one.
pub fn define_builtins(program: &mut Program) {
    for function in &mut program.functions {
        if let Some(result) = function.result
            && result.is_int()
            && function.is_external()
        {
            define_builtin(function, result);
        }
    }
}

fn define_builtin(function: &mut Function, result: Type) {
    let (site, none) = (function.span, Operand::None);
    let byte = Operand::Local(function.locals.len() as u32);
    let mut quads = match (function.name.as_str(), &function.locals[..]) {
        ("getchar", []) => vec![Quad::new(Op::GetByte, Type::I32, none, none, byte, site)],
        ("putchar", [c]) if c.ty.is_int() && !c.is_array() => vec![
            Quad::new(Op::Convert, Type::I32, Operand::Local(0), none, byte, site),
            Quad::new(Op::Mod, Type::I32, byte, Operand::Int(256), byte, site),
            Quad::new(Op::PutByte, Type::I32, byte, none, none, site),
        ],
        _ => return,
    };
    function.add_temporary(Type::I32);
    let returned = function.add_temporary(result);
    quads.push(Quad::new(Op::Convert, result, byte, none, returned, site));
    quads.push(Quad::new(Op::Return, result, returned, none, none, site));
    quads.push(Quad::control(Op::EndProc, none, site));
    function.quads = quads.into_iter().map(Quad::hide).collect();
}
