//! Puts a program's functions into a Cranelift module, whether that is memory or an object file.

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self, AbiParam, FuncRef, InstBuilder, Signature, Value, types};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{DataId, FuncId, Linkage, Module, ModuleReloc};

use super::layout::Layout;
use super::{lower, refusal};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_NATIVE_PARAMETERS;
use crate::passes;
use crate::quads::{Function, Program, Site, Type};
use crate::runtime::Limits;
use crate::runtime::services::{Service, StringLayout};

pub type Outcome<T = ()> = Result<T, Diagnostic>;

/// What differs between code that runs in this process and code that is linked with C.
#[derive(Clone, Copy)]
pub enum Target {
    /// With the address of the globals.
    Memory(usize),
    /// With the symbol of the globals.
    Object(DataId),
}

/// A job that compiled code hands over. Each takes 64-bit integers and gives one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Helper {
    /// `(check)`: ends the run, because the numbered check has failed.
    Fail,
    /// `(service, input)`: performs the numbered service.
    Serve,
    /// `(bytes)`: zeroed memory for arrays too large for the stack, or 0.
    Allocate,
    /// `(address, bytes)`: gives back the latest such memory.
    Release,
    /// `(a, b)`: `%` on the bits of two floats.
    FloatModulo,
}

/// The quadruple that some code came from. `None` is the start of the call, which can only lack memory.
#[derive(Clone, Copy)]
pub struct Origin {
    pub function: usize,
    pub quad: Option<usize>,
}

/// What the lowering of every function shares and adds to.
pub struct Unit<'a> {
    pub program: &'a Program,
    pub target: Target,
    pub limits: Limits,
    pub globals: Layout,
    pub strings: StringLayout,
    /// For each function, its code if it is compiled.
    pub functions: Vec<Option<FuncId>>,
    /// The helpers that are called, which the target has yet to define.
    pub helpers: Vec<(Helper, FuncId)>,
    pub checks: Vec<Origin>,
    pub services: Vec<(Service, Origin)>,
    pub calls: Vec<CallSite>,
    /// The sizes of all the stack frames, added up.
    pub frame_bytes: usize,
}

/// Where in a function's code a `GOSUB` ends. Its return address is there or just before.
pub struct CallSite {
    pub function: FuncId,
    pub end: u32,
    pub origin: Origin,
}

pub struct Compiler<'a, M> {
    pub module: M,
    pub unit: Unit<'a>,
    /// For functions that are not optimised. It compiles several times as fast.
    hasty: OwnedTargetIsa,
    context: Context,
    scratch: FunctionBuilderContext,
}

/// A code generator for this machine. A `portable` one uses no instruction that an older one lacks.
pub fn isa(portable: bool, optimise: bool) -> Outcome<OwnedTargetIsa> {
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", if optimise { "speed" } else { "none" }),
        (
            "regalloc_algorithm",
            if optimise {
                "backtracking"
            } else {
                "single_pass"
            },
        ),
        ("is_pic", if portable { "true" } else { "false" }),
        (
            "enable_verifier",
            if cfg!(debug_assertions) {
                "true"
            } else {
                "false"
            },
        ),
        // A run-time error finds its call stack by following them.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).map_err(refusal)?;
    }
    let builder = cranelift_native::builder_with_options(!portable).map_err(refusal)?;
    builder.finish(settings::Flags::new(flags)).map_err(refusal)
}

impl<'a, M: Module> Compiler<'a, M> {
    /// `program` is verified and prepared.
    pub fn new(module: M, program: &'a Program, target: Target, limits: Limits) -> Outcome<Self> {
        let unit = Unit {
            program,
            target,
            limits,
            globals: Layout::of_globals(program),
            strings: StringLayout::new(program),
            functions: Vec::new(),
            helpers: Vec::new(),
            checks: Vec::new(),
            services: Vec::new(),
            calls: Vec::new(),
            frame_bytes: 0,
        };
        let hasty = isa(matches!(target, Target::Object(_)), false)?;
        Ok(Compiler {
            context: module.make_context(),
            module,
            unit,
            hasty,
            scratch: FunctionBuilderContext::new(),
        })
    }

    /// Compiles the functions that are `wanted`, which must include all that they call.
    pub fn compile(&mut self, wanted: &[bool], optimise: bool) -> Outcome {
        let program = self.unit.program;
        for (index, function) in program.functions.iter().enumerate() {
            let id = wanted[index]
                .then(|| self.declare(index, function))
                .transpose()?;
            self.unit.functions.push(id);
        }
        let mut optimised = vec![false; wanted.len()];
        passes::choose_functions(program)
            .into_iter()
            .for_each(|index| optimised[index] = optimise);
        for (index, function) in program.functions.iter().enumerate() {
            if let Some(id) = self.unit.functions[index].filter(|_| !function.is_external()) {
                self.define(index, id, optimised[index])?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, index: usize, function: &Function) -> Outcome<FuncId> {
        if function.parameters > MAX_NATIVE_PARAMETERS {
            let error = refusal(format!(
                "`{}` has more than {MAX_NATIVE_PARAMETERS} parameters",
                function.name
            ));
            return Err(error
                .label(function.span, "declared here")
                .help("pass an array instead"));
        }
        if function.is_external() {
            return import(&mut self.module, &function.name);
        }
        let signature = self.body_signature(function);
        self.module
            .declare_function(
                &format!("{}.{index}", function.name),
                Linkage::Local,
                &signature,
            )
            .map_err(refusal)
    }

    fn body_signature(&self, function: &Function) -> Signature {
        signature(
            &self.module,
            lower::parameter_types(function),
            lower::result_type(function),
        )
    }

    fn define(&mut self, index: usize, id: FuncId, optimise: bool) -> Outcome {
        self.context.func.signature = self.body_signature(&self.unit.program.functions[index]);
        let builder = FunctionBuilder::new(&mut self.context.func, &mut self.scratch);
        lower::function(builder, &mut self.module, &mut self.unit, index, optimise)?;

        let isa = if optimise {
            self.module.isa()
        } else {
            &*self.hasty
        };
        self.context
            .compile(isa, &mut ControlPlane::default())
            .map_err(|error| refusal(error.inner))?;
        let code = &self
            .context
            .compiled_code()
            .ok_or_else(|| refusal("the code is missing"))?
            .buffer;
        let relocations: Vec<_> = code
            .relocs()
            .iter()
            .map(|reloc| ModuleReloc::from_mach_reloc(reloc, &self.context.func, id))
            .collect();
        self.module
            .define_function_bytes(id, code.alignment.into(), code.data(), &relocations)
            .map_err(refusal)?;

        self.unit.frame_bytes += code
            .frame_layout()
            .map_or(0, |frame| frame.frame_to_fp_offset as usize)
            + 16;
        for range in code
            .get_srclocs_sorted()
            .iter()
            .filter(|range| !range.loc.is_default())
        {
            let origin = Origin {
                function: index,
                quad: Some(range.loc.bits() as usize),
            };
            self.unit.calls.push(CallSite {
                function: id,
                end: range.end,
                origin,
            });
        }
        self.module.clear_context(&mut self.context);
        Ok(())
    }

    /// Defines a function that has no quadruples. `body` is given its parameters.
    pub fn define_glue(
        &mut self,
        id: FuncId,
        body: impl FnOnce(&mut Glue, &[Value]) -> Outcome,
    ) -> Outcome {
        self.context.func.signature = self
            .module
            .declarations()
            .get_function_decl(id)
            .signature
            .clone();
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.scratch);
        let parameters = lower::begin(&mut builder);
        let mut glue = Glue {
            builder,
            module: &mut self.module,
        };
        body(&mut glue, &parameters)?;
        glue.builder.seal_all_blocks();
        glue.builder.finalize(glue.module.target_config());
        self.module
            .define_function(id, &mut self.context)
            .map_err(refusal)?;
        self.module.clear_context(&mut self.context);
        Ok(())
    }
}

/// A function being built from Cranelift's instructions directly.
pub struct Glue<'a> {
    pub builder: FunctionBuilder<'a>,
    pub module: &'a mut dyn Module,
}

impl Glue<'_> {
    /// Calls a C function whose parameters and result are integers or pointers.
    pub fn call_c(&mut self, name: &str, arguments: &[Value]) -> Outcome<Value> {
        let id = import(self.module, name)?;
        let callee = c_callee(
            self.module,
            self.builder.func,
            id,
            arguments.len(),
            Some(types::I64),
        );
        let call = self.builder.ins().call(callee, arguments);
        Ok(self.builder.inst_results(call)[0])
    }

    pub fn number(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(types::I64, value)
    }

    pub fn address_of(&mut self, data: DataId) -> Value {
        let symbol = self.module.declare_data_in_func(data, self.builder.func);
        self.builder.ins().symbol_value(types::I64, symbol)
    }
}

impl Helper {
    pub fn signature(self, module: &dyn Module) -> Signature {
        let parameters = match self {
            Helper::Fail | Helper::Allocate => 1,
            Helper::Serve | Helper::Release | Helper::FloatModulo => 2,
        };
        signature(module, vec![types::I64; parameters], Some(types::I64))
    }
}

impl Origin {
    pub fn site(self, program: &Program) -> Site {
        let function = &program.functions[self.function];
        self.quad
            .map_or(function.span.into(), |quad| function.quads[quad].site)
    }
}

pub fn signature(
    module: &dyn Module,
    parameters: impl IntoIterator<Item = ir::Type>,
    result: Option<ir::Type>,
) -> Signature {
    let mut signature = module.make_signature();
    signature
        .params
        .extend(parameters.into_iter().map(AbiParam::new));
    signature.returns.extend(result.map(AbiParam::new));
    signature
}

/// A C function is declared by name alone, since a module and its helpers may each have their own idea of it.
fn import(module: &mut dyn Module, name: &str) -> Outcome<FuncId> {
    module
        .declare_function(name, Linkage::Import, &module.make_signature())
        .map_err(refusal)
}

/// An imported function, as a caller that passes whole registers sees it.
pub fn c_callee(
    module: &mut dyn Module,
    caller: &mut ir::Function,
    id: FuncId,
    arguments: usize,
    result: Option<ir::Type>,
) -> FuncRef {
    let callee = module.declare_func_in_func(id, caller);
    let signature = signature(module, vec![types::I64; arguments], result);
    caller.dfg.ext_funcs[callee].signature = caller.import_signature(signature);
    callee
}

/// The register type that holds a value.
pub fn machine_type(ty: Type) -> ir::Type {
    match ty {
        Type::Bool | Type::I8 => types::I8,
        Type::I16 => types::I16,
        Type::I32 | Type::Char => types::I32,
        Type::I64 | Type::Cell | Type::Str | Type::Void => types::I64,
        Type::Float => types::F64,
    }
}
