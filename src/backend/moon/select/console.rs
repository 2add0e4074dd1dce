//! Input and output, a byte at a time.

use super::Selector;
use crate::backend::moon::code::{LINK, MoonSymbol, SCRATCH, ZERO};
use crate::backend::words::Atom;
use crate::machines::moon::Mnemonic;

impl Selector<'_> {
    /// `getc` gives 255 at the end of the input, a byte that UTF-8 never has. Word code wants -1.
    pub(super) fn read_byte(&mut self, result: Atom) {
        let (byte, excess) = (self.destination(result), SCRATCH[1]);
        self.registers(Mnemonic::Getc, byte, ZERO, ZERO);
        self.immediate(Mnemonic::Ceqi, excess, byte, 255);
        self.remark("255 means that the input has ended: make it -1");
        self.immediate(Mnemonic::Sl, excess, ZERO, 8);
        self.registers(Mnemonic::Sub, byte, byte, excess);
        self.finish(result);
    }

    pub(super) fn write_byte(&mut self, value: Atom) {
        let register = self.read(value, SCRATCH[0]);
        self.registers(Mnemonic::Putc, register, ZERO, ZERO);
    }

    /// A text in memory ends at a zero byte, so any that it holds are printed apart.
    pub(super) fn write_text(&mut self, text: u32) {
        let text = &self.program.texts[text as usize];
        for (index, piece) in text.split('\0').enumerate() {
            if index > 0 {
                self.write_byte(Atom::Number(0));
            }
            match piece.as_bytes() {
                [] => {}
                &[byte] => self.write_byte(Atom::Number(byte.into())),
                _ => {
                    let symbol = self.text_symbol(piece);
                    self.immediate(Mnemonic::Addi, SCRATCH[0], ZERO, symbol);
                    self.call(MoonSymbol::PutText);
                }
            }
        }
    }

    fn text_symbol(&mut self, text: &str) -> MoonSymbol {
        let texts = &mut self.code.texts;
        if let Some(known) = texts.iter().position(|known| known == text) {
            return MoonSymbol::Text(known);
        }
        texts.push(text.to_owned());
        MoonSymbol::Text(texts.len() - 1)
    }

    /// Prints the text whose address is in the first scratch register, and changes only the two.
    pub(super) fn put_text_routine(&mut self) {
        let [pointer, byte] = SCRATCH;
        self.labels.push(MoonSymbol::PutText);
        self.registers(Mnemonic::Add, byte, ZERO, ZERO);
        self.remark("`lb` sets only the low byte");
        self.immediate(Mnemonic::Lb, byte, pointer, 0);
        self.labels.push(MoonSymbol::PutTextLoop);
        self.registers(Mnemonic::Putc, byte, ZERO, ZERO);
        self.immediate(Mnemonic::Addi, pointer, pointer, 1);
        self.immediate(Mnemonic::Lb, byte, pointer, 0);
        self.immediate(Mnemonic::Bnz, byte, ZERO, MoonSymbol::PutTextLoop);
        self.registers(Mnemonic::Jr, LINK, ZERO, ZERO);
    }
}
