//! The forms that a program takes on its way through the compiler, which `--emit` prints.

/// Something that a source can be turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    Tokens,
    Ast,
    Quads,
    /// The control-flow graph, in Graphviz DOT.
    Cfg,
    /// VirtMach assembly.
    Asm,
    /// Moon assembly.
    Moon,
    Crafted,
    Object,
    Header,
    /// The derivation under the grammar's own names, as indented text.
    ParseTree,
    /// The same in Graphviz DOT.
    ParseTreeDot,
    /// The symbol table: each declared name under its scope, with its type and its line.
    Symbols,
}

impl Stage {
    /// The extension of a file that holds it.
    pub fn extension(self) -> &'static str {
        match self {
            Stage::Tokens => "tokens",
            Stage::ParseTree => "tree",
            Stage::Ast => "ast",
            Stage::Symbols => "symbols",
            Stage::Quads => "quads",
            Stage::Cfg | Stage::ParseTreeDot => "dot",
            Stage::Asm => "asm",
            Stage::Moon => "moon",
            Stage::Crafted => "crafted",
            Stage::Object => "o",
            Stage::Header => "h",
        }
    }
}
