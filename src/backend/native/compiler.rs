//! Puts a program's functions into a Cranelift module, whether that is memory or an object file.

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{Signature, Value};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{FuncId, Linkage, Module, ModuleReloc};

use super::abi::{self, machine_type, parameter_types, refusal};
use super::glue::Glue;
use super::lower;
use super::tables::{CallEnd, CodeOrigin, CodeTables, Product};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::limits::MAX_NATIVE_PARAMETERS;
use crate::passes;
use crate::passes::analysis::loops;
use crate::quads::Function;

/// Cranelift's optimiser takes time and memory that grow as the square of a nest's depth.
const MAX_OPTIMISED_DEPTH: u32 = 40;

pub struct NativeCompiler<'a, M> {
    pub module: M,
    pub tables: CodeTables<'a>,
    /// For functions that are not optimised. It compiles several times as fast.
    hasty: OwnedTargetIsa,
    context: Context,
    scratch: FunctionBuilderContext,
}

/// A code generator for this machine. A `portable` one uses no instruction that an older one lacks.
pub fn isa(portable: bool, optimise: bool) -> Result<OwnedTargetIsa, Diagnostic> {
    let (level, allocator) = if optimise {
        ("speed", "backtracking")
    } else {
        ("none", "single_pass")
    };
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", level),
        ("regalloc_algorithm", allocator),
        ("is_pic", &portable.to_string()),
        ("enable_verifier", &cfg!(debug_assertions).to_string()),
        // A run-time error finds its call stack by following them.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
        // Windows grows a stack one page at a time, so a large frame has to touch each in turn.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
    ] {
        flags.set(name, value).map_err(refusal)?;
    }
    let builder = cranelift_native::builder_with_options(!portable).map_err(refusal)?;
    builder.finish(settings::Flags::new(flags)).map_err(refusal)
}

impl<'a, M: Module> NativeCompiler<'a, M> {
    /// The tables' program is verified and prepared.
    pub fn new(module: M, tables: CodeTables<'a>) -> Result<Self, Diagnostic> {
        let portable = tables.product == Product::ObjectFile;
        Ok(NativeCompiler {
            context: module.make_context(),
            module,
            tables,
            hasty: isa(portable, false)?,
            scratch: FunctionBuilderContext::new(),
        })
    }

    /// Compiles the functions that are `wanted`, which must include all that they call.
    pub fn compile(&mut self, wanted: &[bool], optimise: bool) -> Result<(), Diagnostic> {
        let program = self.tables.program;
        self.tables.functions = vec![None; wanted.len()];
        for (index, function) in program.functions.iter().enumerate() {
            if wanted[index] {
                self.tables.functions[index] = Some(self.declare(index, function)?);
            }
        }
        let mut is_optimised = vec![false; wanted.len()];
        if optimise {
            for index in passes::within_budget(program) {
                is_optimised[index] = !is_too_tangled(&program.functions[index]);
            }
        }
        for (index, function) in program.functions.iter().enumerate() {
            if let Some(id) = self.tables.functions[index]
                && !function.is_external()
            {
                self.define(index, id, is_optimised[index])?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, index: usize, function: &Function) -> Result<FuncId, Diagnostic> {
        if function.parameters > MAX_NATIVE_PARAMETERS {
            let problem = NativeProblem::TooManyParameters {
                function: function.name.clone(),
                most: MAX_NATIVE_PARAMETERS,
            };
            return Err(Diagnostic::new(problem).at(function.span));
        }
        if function.is_external() {
            return abi::import(&mut self.module, &function.name);
        }
        let name = format!("{}.{index}", function.name);
        let signature = self.body_signature(function);
        self.module
            .declare_function(&name, Linkage::Local, &signature)
            .map_err(refusal)
    }

    fn body_signature(&self, function: &Function) -> Signature {
        let result = function.result.map(machine_type);
        abi::signature(&self.module, &parameter_types(function), result)
    }

    fn define(&mut self, index: usize, id: FuncId, optimise: bool) -> Result<(), Diagnostic> {
        self.context.func.signature = self.body_signature(&self.tables.program.functions[index]);
        let builder = FunctionBuilder::new(&mut self.context.func, &mut self.scratch);
        lower::function(builder, &mut self.module, &mut self.tables, index, optimise)?;

        let isa = if optimise {
            self.module.isa()
        } else {
            &*self.hasty
        };
        let compiled = self.context.compile(isa, &mut ControlPlane::default());
        compiled.map_err(|error| refusal(error.inner))?;
        let Some(compiled) = self.context.compiled_code() else {
            return Err(Diagnostic::new(NativeProblem::MissingCode));
        };
        let code = &compiled.buffer;
        let mut relocations = Vec::new();
        for relocation in code.relocs() {
            relocations.push(ModuleReloc::from_mach_reloc(
                relocation,
                &self.context.func,
                id,
            ));
        }
        self.module
            .define_function_bytes(id, code.alignment.into(), code.data(), &relocations)
            .map_err(refusal)?;

        let frame_bytes = code
            .frame_layout()
            .map_or(0, |frame| frame.frame_to_fp_offset);
        self.tables.frame_bytes += frame_bytes as usize + 16;
        for range in code.get_srclocs_sorted() {
            if !range.loc.is_default() {
                let origin = CodeOrigin {
                    function: index,
                    quad: Some(range.loc.bits() as usize),
                };
                self.tables.calls.push(CallEnd {
                    function: id,
                    offset: range.end,
                    origin,
                });
            }
        }
        self.module.clear_context(&mut self.context);
        Ok(())
    }

    /// Defines a function that has no quadruples. `body` is given its parameters.
    pub fn define_glue(
        &mut self,
        id: FuncId,
        body: impl FnOnce(&mut Glue, &[Value]) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let declaration = self.module.declarations().get_function_decl(id);
        self.context.func.signature = declaration.signature.clone();
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.scratch);
        let parameters = abi::begin(&mut builder);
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

/// Whether optimising a function would take Cranelift far longer than its length suggests.
fn is_too_tangled(function: &Function) -> bool {
    let is_deep = loops::depths(function)
        .into_iter()
        .any(|depth| depth > MAX_OPTIMISED_DEPTH);
    is_deep || lower::has_too_many_variables(function)
}
