//! Answers the questions that the readers of traces ask about the chip when they have to guess.

use super::chips::Chips;
use super::lookahead::likeliest_chain_length;
use super::step::Step;
use crate::model::Bus;
use crate::sim::{board::port::ports, machine::Machine};
use crate::trace::{Byte, ChipInfo, Endpoint, Transfer};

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

    fn has_latch(&self, chip_select: u8) -> bool {
        let Some(board) = self.0.device().board() else {
            return self.0.model().is_shift_register();
        };
        let port = ports(board).into_iter().find(|port| port.place == Endpoint::Spi(chip_select));
        port.is_some_and(|port| board.group_of(port.chips[0]).model.is_shift_register())
    }

    fn may_answer_at(&self, address: u8, chosen: Option<u8>) -> bool {
        let (model, own) = (self.0.model(), chosen.map_or_else(|| self.addresses(), |it| vec![it]));
        own.is_empty()
            || own.iter().any(|&own| model.own_address(own) == model.own_address(address))
            || model.buses.i2c.as_ref().is_some_and(|i2c| i2c.is_shared(address))
    }

    fn count_faulty(&self, transfers: Vec<Transfer>) -> usize {
        let mut chips = Chips::new(self.0.clone());
        if let Some(word_len) = chips.word_len() {
            let lengths = transfers.iter().map(|transfer| transfer.written.len());
            chips.lengthen(likeliest_chain_length(self.0.model(), lengths, word_len));
        }
        chips.miss_traffic();
        let steps = transfers.into_iter().map(|transfer| {
            let mut step = Step { transfer, ..Step::default() };
            chips.play(&mut step);
            step
        });
        steps.filter(|step| !step.warnings.is_empty()).count()
    }
}
