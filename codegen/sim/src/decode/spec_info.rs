//! Answers the questions that the readers of traces ask about the chip when they have to guess.

use super::chips::Chips;
use super::lookahead::likeliest_chain_length;
use super::step::Step;
use crate::model::Bus;
use crate::sim::machine::Machine;
use crate::trace::{Byte, ChipInfo, Transfer};

pub struct SpecInfo(pub Machine);

impl ChipInfo for SpecInfo {
    fn addresses(&self) -> Vec<u8> {
        if let Some(board) = self.0.device().board() {
            return board.chips.iter().filter_map(|chip| chip.address).collect();
        }
        let named = self.0.model().buses.i2c.iter().flat_map(|i2c| &i2c.addresses);
        named.map(|&(_, address)| address).collect()
    }

    fn is_request(&self, written: &[Byte]) -> bool {
        self.0.is_request(Bus::I2c, written)
    }

    fn has_data_command_pin(&self) -> bool {
        self.0.model().data_command_pin().is_some()
    }

    fn count_faulty(&self, frames: &[&[Byte]]) -> usize {
        let mut chips = Chips::new(self.0.clone());
        if let Some(word_len) = chips.word_len() {
            let lengths = frames.iter().map(|frame| frame.len());
            chips.lengthen(likeliest_chain_length(self.0.model(), lengths, word_len));
        }
        chips.miss_traffic();
        let is_faulty = |frame: &&&[Byte]| {
            let transfer = Transfer { written: frame.to_vec(), ..Transfer::default() };
            let mut step = Step { transfer, ..Step::default() };
            chips.play(&mut step);
            !step.warnings.is_empty()
        };
        frames.iter().filter(is_faulty).count()
    }
}
