//! What the lowering of every function shares, and adds to for the code's host to look up later.

use cranelift_codegen::ir::{Signature, types};
use cranelift_codegen::isa::CallConv;
use cranelift_module::{DataId, FuncId, Linkage, Module};

use super::abi::{refusal, signature};
use super::layout::DataLayout;
use crate::diagnostic::Diagnostic;
use crate::quads::{Program, Site};
use crate::runtime::services::{Runtime, Service};

/// What the code is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// To run in this process.
    Engine,
    /// To be linked with C.
    ObjectFile,
}

/// A job that compiled code hands over. Each takes 64-bit integers, and all but `Pause` give one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Helper {
    /// `(check)`: ends the run, because the numbered check has failed.
    Fail,
    /// `(service, a, b)`: performs the numbered service.
    Serve,
    /// `(bytes)`: zeroed memory for arrays too large for the stack, or 0.
    Allocate,
    /// `(address, bytes)`: gives back the latest such memory.
    Release,
    /// `(a, b)`: `%` on the bits of two floats.
    FloatModulo,
    /// `()`: hands over the output that is waiting.
    Pause,
}

/// The quadruple that some code came from. `None` is the start of the call, which can only lack memory.
#[derive(Clone, Copy)]
pub struct CodeOrigin {
    pub function: usize,
    pub quad: Option<usize>,
}

/// Where in a function's code a `GOSUB` ends. Its return address is there or just before.
pub struct CallEnd {
    pub function: FuncId,
    pub offset: u32,
    pub origin: CodeOrigin,
}

pub struct CodeTables<'a> {
    pub program: &'a Program,
    /// For its limits, and the values of its string constants.
    pub runtime: &'a Runtime,
    pub product: Product,
    pub globals_symbol: DataId,
    pub globals: DataLayout,
    /// Whether loops and calls have to look for output that is waiting.
    pub polls: bool,
    /// For each function, its code if it is compiled.
    pub functions: Vec<Option<FuncId>>,
    /// The helpers that are called, which the host has yet to define.
    pub helpers: Vec<(Helper, FuncId)>,
    pub checks: Vec<CodeOrigin>,
    pub services: Vec<(Service, CodeOrigin)>,
    pub calls: Vec<CallEnd>,
    /// The sizes of all the stack frames, added up.
    pub frame_bytes: usize,
}

impl<'a> CodeTables<'a> {
    pub fn new(
        program: &'a Program,
        runtime: &'a Runtime,
        product: Product,
        globals_symbol: DataId,
    ) -> Self {
        CodeTables {
            program,
            runtime,
            product,
            globals_symbol,
            globals: DataLayout::of_globals(program),
            polls: false,
            functions: Vec::new(),
            helpers: Vec::new(),
            checks: Vec::new(),
            services: Vec::new(),
            calls: Vec::new(),
            frame_bytes: 0,
        }
    }

    /// A helper's function, which is declared when it is first wanted.
    pub fn helper(
        &mut self,
        module: &mut dyn Module,
        helper: Helper,
    ) -> Result<FuncId, Diagnostic> {
        if let Some(&(_, id)) = self.helpers.iter().find(|known| known.0 == helper) {
            return Ok(id);
        }
        let (name, signature) = (format!("qc.{helper:?}"), helper.signature(module));
        let id = module
            .declare_function(&name, Linkage::Local, &signature)
            .map_err(refusal)?;
        self.helpers.push((helper, id));
        Ok(id)
    }
}

impl Helper {
    fn signature(self, module: &dyn Module) -> Signature {
        let parameters = match self {
            // It is called from the busiest loops, whose registers must not make way for it.
            Helper::Pause => return Signature::new(CallConv::PreserveAll),
            Helper::Fail | Helper::Allocate => 1,
            Helper::Release | Helper::FloatModulo => 2,
            Helper::Serve => 3,
        };
        signature(module, &vec![types::I64; parameters], Some(types::I64))
    }
}

impl CodeOrigin {
    pub fn site(self, program: &Program) -> Site {
        let function = &program.functions[self.function];
        match self.quad {
            Some(quad) => function.quads[quad].site,
            None => function.span.into(),
        }
    }
}
