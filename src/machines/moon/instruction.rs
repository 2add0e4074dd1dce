//! The instruction set: one table gives each instruction's name, number and operands.

use std::fmt::{self, Display};

/// `r0` to `r15`. `r0` is always zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u8);

/// An instruction whose constant is a `K`: a number, or what will become one.
/// The operands that its mnemonic does not take are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MoonInstruction<K> {
    pub mnemonic: Mnemonic,
    pub ri: Register,
    pub rj: Register,
    pub rk: Register,
    pub k: K,
}

/// One piece of what follows a mnemonic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OperandForm {
    Ri,
    Rj,
    Rk,
    K,
    Mark(char),
}

use OperandForm::{K, Mark, Ri, Rj, Rk};
const COMMA: OperandForm = Mark(',');
const LOAD: &[OperandForm] = &[Ri, COMMA, K, Mark('('), Rj, Mark(')')];
const STORE: &[OperandForm] = &[K, Mark('('), Rj, Mark(')'), COMMA, Ri];
const RI_RJ_RK: &[OperandForm] = &[Ri, COMMA, Rj, COMMA, Rk];
const RI_RJ_K: &[OperandForm] = &[Ri, COMMA, Rj, COMMA, K];
const RI_RJ: &[OperandForm] = &[Ri, COMMA, Rj];
const RI_K: &[OperandForm] = &[Ri, COMMA, K];
const RI: &[OperandForm] = &[Ri];
const ONLY_K: &[OperandForm] = &[K];
const NOTHING: &[OperandForm] = &[];

macro_rules! instruction_set {
    ($($mnemonic:ident $name:literal $operands:ident)*) => {
        /// In the order of their opcodes, which count from 1.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Mnemonic {
            $($mnemonic,)*
        }

        impl Mnemonic {
            pub const ALL: &[Mnemonic] = &[$(Mnemonic::$mnemonic),*];

            /// The mnemonic that is spelt exactly so, in small letters.
            pub fn named(name: &str) -> Option<Mnemonic> {
                match name {
                    $($name => Some(Mnemonic::$mnemonic),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self { $(Mnemonic::$mnemonic => $name),* }
            }

            /// What follows the mnemonic in assembly, in order, with its commas and brackets.
            pub fn operands(self) -> &'static [OperandForm] {
                match self { $(Mnemonic::$mnemonic => $operands),* }
            }
        }
    };
}

instruction_set! {
    Lw   "lw"   LOAD
    Lb   "lb"   LOAD
    Sw   "sw"   STORE
    Sb   "sb"   STORE
    Add  "add"  RI_RJ_RK
    Sub  "sub"  RI_RJ_RK
    Mul  "mul"  RI_RJ_RK
    Div  "div"  RI_RJ_RK
    Mod  "mod"  RI_RJ_RK
    And  "and"  RI_RJ_RK
    Or   "or"   RI_RJ_RK
    Not  "not"  RI_RJ
    Ceq  "ceq"  RI_RJ_RK
    Cne  "cne"  RI_RJ_RK
    Clt  "clt"  RI_RJ_RK
    Cle  "cle"  RI_RJ_RK
    Cgt  "cgt"  RI_RJ_RK
    Cge  "cge"  RI_RJ_RK
    Addi "addi" RI_RJ_K
    Subi "subi" RI_RJ_K
    Muli "muli" RI_RJ_K
    Divi "divi" RI_RJ_K
    Modi "modi" RI_RJ_K
    Andi "andi" RI_RJ_K
    Ori  "ori"  RI_RJ_K
    Ceqi "ceqi" RI_RJ_K
    Cnei "cnei" RI_RJ_K
    Clti "clti" RI_RJ_K
    Clei "clei" RI_RJ_K
    Cgti "cgti" RI_RJ_K
    Cgei "cgei" RI_RJ_K
    Sl   "sl"   RI_K
    Sr   "sr"   RI_K
    Getc "getc" RI
    Putc "putc" RI
    Bz   "bz"   RI_K
    Bnz  "bnz"  RI_K
    J    "j"    ONLY_K
    Jr   "jr"   RI
    Jl   "jl"   RI_K
    Jlr  "jlr"  RI_RJ
    Nop  "nop"  NOTHING
    Hlt  "hlt"  NOTHING
}

impl Register {
    pub const COUNT: u8 = 16;
}

impl Mnemonic {
    /// Whether the instruction sets Ri.
    pub fn sets_ri(self) -> bool {
        use Mnemonic::*;
        !matches!(self, Sw | Sb | Putc | Bz | Bnz | J | Jr | Nop | Hlt)
    }

    /// How it is written, as in `lw Ri,K(Rj)`.
    pub fn pattern(self) -> String {
        let mut text = format!("{} ", self.name());
        for piece in self.operands() {
            match piece {
                Mark(mark) => text.push(*mark),
                operand => text += &format!("{operand:?}"),
            }
        }
        text.trim_end().to_owned()
    }
}

impl<K> MoonInstruction<K> {
    /// The same instruction with another kind of constant.
    pub fn with_k<L>(&self, k: L) -> MoonInstruction<L> {
        MoonInstruction {
            mnemonic: self.mnemonic,
            ri: self.ri,
            rj: self.rj,
            rk: self.rk,
            k,
        }
    }
}

impl MoonInstruction<i32> {
    /// The word that a program sees if it reads its own code. From bit 0: the opcode in 6 bits, the
    /// three registers in 4 each, and K in the upper 16. No instruction has both Rk and K.
    pub fn encode(self) -> i32 {
        let opcode = self.mnemonic as i32 + 1;
        let [ri, rj, rk] = [self.ri, self.rj, self.rk].map(|register| i32::from(register.0));
        opcode | ri << 6 | rj << 10 | rk << 14 | self.k << 16
    }
}

impl Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "r{}", self.0)
    }
}

impl<K: Display> Display for MoonInstruction<K> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = format!("{:<6}", self.mnemonic.name());
        for piece in self.mnemonic.operands() {
            text += &match piece {
                OperandForm::Ri => self.ri.to_string(),
                OperandForm::Rj => self.rj.to_string(),
                OperandForm::Rk => self.rk.to_string(),
                OperandForm::K => self.k.to_string(),
                OperandForm::Mark(mark) => mark.to_string(),
            };
        }
        f.pad(text.trim_end())
    }
}
