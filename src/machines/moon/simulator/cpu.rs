//! The processor: fetches an instruction, executes it, and counts the cycles that it takes.

use crate::machines::moon::instruction::{Mnemonic, MoonInstruction, OperandForm, Register};
use crate::machines::moon::{Image, USABLE_WORDS, WORD_BYTES, word_index};

const FETCH_CYCLES: u64 = 10;
const MEMORY_CYCLES: u64 = 10;
/// For a load from the word that was touched last.
const BUFFERED_CYCLES: u64 = 1;

/// What an instruction sets instead of `r0`, so that no write needs a test.
const SINK: u8 = Register::COUNT;

/// An instruction with its registers sorted into the two that it reads and the one that it sets.
#[derive(Clone, Copy, Default)]
struct DecodedWord {
    /// `None` for a word that is not an instruction.
    mnemonic: Option<Mnemonic>,
    target: u8,
    left: u8,
    right: u8,
    k: i32,
}

/// Why the processor has stopped. In every case the instruction at `counter` has not been executed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trap {
    OutOfFuel,
    /// The simulator carries out these three.
    Halt,
    Get,
    Put,
    NotAnInstruction,
    BadDivision {
        dividend: i32,
        divisor: i32,
    },
    OutsideMemory {
        address: i32,
    },
    Unaligned {
        address: i32,
    },
    StoreIntoCode {
        address: i32,
    },
}

/// The state of a running Moon.
pub struct Cpu {
    /// The address of the next instruction.
    pub counter: i32,
    /// The address of the instruction executed last, or -1.
    pub previous: i32,
    /// One for every value of a byte, so that no index needs a check.
    registers: [i32; 256],
    memory: MoonMemory,
    code: [DecodedWord; USABLE_WORDS],
    pub(super) steps: u64,
}

/// Memory, behind a buffer of one word.
struct MoonMemory {
    words: [i32; USABLE_WORDS],
    buffered_index: usize,
    buffer: i32,
    cycles: u64,
}

impl Cpu {
    pub(super) fn new(image: &Image) -> Box<Self> {
        let mut cpu = Box::new(Cpu {
            counter: image.entry,
            previous: -1,
            registers: [0; 256],
            memory: MoonMemory {
                words: [0; USABLE_WORDS],
                buffered_index: usize::MAX,
                buffer: 0,
                cycles: 0,
            },
            code: [DecodedWord::default(); USABLE_WORDS],
            steps: 0,
        });
        for (index, word) in image.words.iter().enumerate() {
            cpu.memory.words[index] = word.value;
            cpu.code[index] = word.instruction.map(decode).unwrap_or_default();
        }
        cpu
    }

    pub fn register(&self, register: Register) -> i32 {
        self.registers[usize::from(register.0)]
    }

    /// The word that holds this byte, if memory has it. Looking costs no cycles.
    pub fn word(&self, address: i32) -> Option<i32> {
        self.memory.words.get(word_index(address)).copied()
    }

    pub(super) fn cycles(&self) -> u64 {
        self.steps * FETCH_CYCLES + self.memory.cycles
    }

    /// The register that the `putc` at `counter` prints.
    pub(super) fn value_to_put(&self) -> i32 {
        self.registers[usize::from(self.code[word_index(self.counter)].left)]
    }

    /// Sets the register of the `getc` at `counter`.
    pub(super) fn receive(&mut self, value: i32) {
        self.registers[usize::from(self.code[word_index(self.counter)].target)] = value;
    }

    /// Moves past an instruction that the simulator has carried out.
    pub(super) fn step_over(&mut self) {
        self.previous = self.counter;
        self.counter += WORD_BYTES;
        self.steps += 1;
    }

    /// Executes at most `fuel` instructions.
    pub(super) fn run(&mut self, fuel: u64) -> Trap {
        // Copies, which can stay in the host's registers.
        let (mut counter, mut previous) = (self.counter, self.previous);
        let mut remaining = fuel;
        let trap = loop {
            if remaining == 0 {
                break Trap::OutOfFuel;
            }
            match self.execute(counter) {
                Ok(next) => (previous, counter) = (counter, next),
                Err(trap) => break trap,
            }
            remaining -= 1;
        };
        (self.counter, self.previous) = (counter, previous);
        self.steps += fuel - remaining;
        trap
    }

    /// Executes the instruction at `counter`, and gives the address of the next.
    #[inline(always)]
    fn execute(&mut self, counter: i32) -> Result<i32, Trap> {
        use Mnemonic::*;
        let word = self.code.get(word_index(counter));
        let word = word.ok_or(Trap::NotAnInstruction)?;
        let (k, next) = (word.k, counter + WORD_BYTES);
        let a = self.registers[usize::from(word.left)];
        let b = || self.registers[usize::from(word.right)];
        let target = usize::from(word.target);
        self.registers[target] = match word.mnemonic {
            Some(Lw) => self.memory.load_word(a.wrapping_add(k))?,
            Some(Lb) => b() & !0xFF | self.memory.load_byte(a.wrapping_add(k))?,
            Some(Sw) => return self.store_word(a.wrapping_add(k), b()).and(Ok(next)),
            Some(Sb) => return self.store_byte(a.wrapping_add(k), b()).and(Ok(next)),
            Some(Add) => a.wrapping_add(b()),
            Some(Sub) => a.wrapping_sub(b()),
            Some(Mul) => a.wrapping_mul(b()),
            Some(Div) => divide(i32::checked_div, a, b())?,
            Some(Mod) => divide(i32::checked_rem, a, b())?,
            Some(And) => a & b(),
            Some(Or) => a | b(),
            Some(Not) => i32::from(a == 0),
            Some(Ceq) => i32::from(a == b()),
            Some(Cne) => i32::from(a != b()),
            Some(Clt) => i32::from(a < b()),
            Some(Cle) => i32::from(a <= b()),
            Some(Cgt) => i32::from(a > b()),
            Some(Cge) => i32::from(a >= b()),
            Some(Addi) => a.wrapping_add(k),
            Some(Subi) => a.wrapping_sub(k),
            Some(Muli) => a.wrapping_mul(k),
            Some(Divi) => divide(i32::checked_div, a, k)?,
            Some(Modi) => divide(i32::checked_rem, a, k)?,
            Some(Andi) => a & k,
            Some(Ori) => a | k,
            Some(Ceqi) => i32::from(a == k),
            Some(Cnei) => i32::from(a != k),
            Some(Clti) => i32::from(a < k),
            Some(Clei) => i32::from(a <= k),
            Some(Cgti) => i32::from(a > k),
            Some(Cgei) => i32::from(a >= k),
            Some(Sl) => a.wrapping_shl(k as u32),
            Some(Sr) => a.wrapping_shr(k as u32),
            Some(Bz) => return Ok(branch(a == 0, k, next)),
            Some(Bnz) => return Ok(branch(a != 0, k, next)),
            Some(J) => return Ok(k),
            Some(Jr) => return Ok(a),
            Some(Jl) => {
                self.registers[target] = next;
                return Ok(k);
            }
            // The link is set first, so `jlr r1,r1` goes nowhere.
            Some(Jlr) => {
                self.registers[target] = next;
                return Ok(self.registers[usize::from(word.left)]);
            }
            Some(Nop) => return Ok(next),
            Some(Getc) => return Err(Trap::Get),
            Some(Putc) => return Err(Trap::Put),
            Some(Hlt) => return Err(Trap::Halt),
            None => return Err(Trap::NotAnInstruction),
        };
        Ok(next)
    }

    #[inline(always)]
    fn store_word(&mut self, address: i32, value: i32) -> Result<(), Trap> {
        let index = aligned_index(address)?;
        self.check_is_data(index, address)?;
        self.memory.words[index] = value;
        self.memory.buffered_index = index;
        self.memory.buffer = value;
        self.memory.cycles += MEMORY_CYCLES;
        Ok(())
    }

    /// As on the course's simulator, this goes round the buffer, and so costs nothing and leaves the
    /// buffer out of date.
    #[inline(always)]
    fn store_byte(&mut self, address: i32, value: i32) -> Result<(), Trap> {
        let index = checked_index(address)?;
        self.check_is_data(index, address)?;
        let (word, shift) = (&mut self.memory.words[index], byte_shift(address));
        *word = *word & !(0xFF << shift) | (value & 0xFF) << shift;
        Ok(())
    }

    #[inline(always)]
    fn check_is_data(&self, index: usize, address: i32) -> Result<(), Trap> {
        match self.code[index].mnemonic {
            Some(_) => Err(Trap::StoreIntoCode { address }),
            None => Ok(()),
        }
    }
}

impl MoonMemory {
    #[inline(always)]
    fn load_word(&mut self, address: i32) -> Result<i32, Trap> {
        let index = aligned_index(address)?;
        if index == self.buffered_index {
            self.cycles += BUFFERED_CYCLES;
        } else {
            self.buffered_index = index;
            self.buffer = self.words[index];
            self.cycles += MEMORY_CYCLES;
        }
        Ok(self.buffer)
    }

    /// Unlike `lw`, this always brings the buffer up to date.
    #[inline(always)]
    fn load_byte(&mut self, address: i32) -> Result<i32, Trap> {
        let index = checked_index(address)?;
        self.cycles += if index == self.buffered_index {
            BUFFERED_CYCLES
        } else {
            MEMORY_CYCLES
        };
        self.buffered_index = index;
        self.buffer = self.words[index];
        Ok(self.buffer >> byte_shift(address) & 0xFF)
    }
}

fn decode(instruction: MoonInstruction<i32>) -> DecodedWord {
    let MoonInstruction { ri, rj, rk, k, .. } = instruction;
    let has = |piece| instruction.mnemonic.operands().contains(&piece);
    DecodedWord {
        mnemonic: Some(instruction.mnemonic),
        target: if ri.0 == 0 { SINK } else { ri.0 },
        left: if has(OperandForm::Rj) { rj.0 } else { ri.0 },
        right: if has(OperandForm::Rk) { rk.0 } else { ri.0 },
        k,
    }
}

/// The hint keeps this a jump, which the host predicts. A conditional move would make each fetch wait.
#[inline(always)]
fn branch(is_taken: bool, target: i32, next: i32) -> i32 {
    if is_taken {
        return target;
    }
    std::hint::cold_path();
    next
}

#[inline(always)]
fn divide(
    operation: fn(i32, i32) -> Option<i32>,
    dividend: i32,
    divisor: i32,
) -> Result<i32, Trap> {
    operation(dividend, divisor).ok_or(Trap::BadDivision { dividend, divisor })
}

#[inline(always)]
fn checked_index(address: i32) -> Result<usize, Trap> {
    let index = word_index(address);
    if index >= USABLE_WORDS {
        return Err(Trap::OutsideMemory { address });
    }
    Ok(index)
}

#[inline(always)]
fn aligned_index(address: i32) -> Result<usize, Trap> {
    let index = checked_index(address)?;
    if address % WORD_BYTES != 0 {
        return Err(Trap::Unaligned { address });
    }
    Ok(index)
}

/// How far up its word a byte lies, in bits. The low byte comes first.
fn byte_shift(address: i32) -> i32 {
    8 * (address & (WORD_BYTES - 1))
}
