//! What the runtime needs to know of the chip's buses.

use super::Writer;
use super::module::Module;
use super::syntax::{boolean, bytes, hex, joined, tuple};
use crate::model::{Bus, Channels, Checksum, Direction, Level, Model, Word};
use crate::plan::{Feature, Plan};

/// The module drops those that its runtime does not name.
pub fn constants(model: &Model, plan: &Plan, module: &mut Module) {
    module.constant("_UNKNOWN", -1);
    if let Some(i2c) = model.buses.i2c.as_ref().filter(|_| plan.has(Feature::I2c)) {
        let named = i2c.addresses.iter().map(|(name, it)| format!("\"{name}\": {it:#04X}"));
        module.constant("ADDRESSES: \"dict[str, int]\"", format!("{{{}}}", joined(named, ", ")));
        let first = i2c.addresses.first().map_or("None".to_owned(), |it| hex(&[it.1]));
        module.constant("_DEFAULT_ADDRESS", first);
        if let Some(address) = i2c.broadcast {
            module.constant("BROADCAST_ADDRESS", hex(&[address]));
        }
        if let Some(bits) = i2c.framing.address_bits {
            module.constant("_ADDRESS_MASK", hex(&[bits.0]));
            module.constant("_ADDRESS_SHIFT", bits.shift());
        }
    }
    let spi = model.buses.spi.clone().unwrap_or_default();
    let most = spi.max_clock.map_or(i32::MAX as u32 / 2, |it| it.hertz);
    module.constant("_SPI_MODE", spi.mode);
    module.constant("_SPI_MOST_HZ", most);
    module.constant("_SPI_MOST_READ_HZ", spi.max_read_clock.map_or(most, |it| it.hertz));
    module.constant("_SPI_HOLD_US", spi.select_hold.micros());
    module.constant("_SPI_GAP_US", spi.byte_gap.micros());
    module.constant("_SPI_MOST_UNPACED_HZ", spi.max_unpaced_clock().map_or(most, |it| it.hertz));
    module.constant("_SPI_DUMMY", model.dummy_on(Bus::Spi));
    module.constant("_SPI_FILL", bytes(&[if plan.has(Feature::ThreeWire) { 0xFF } else { 0 }]));
    let chain = spi.chain.unwrap_or_default();
    module.constant("_LATCH_PULSE_US", chain.latch_pulse.micros());
    module.constant("_ENABLE_LEVEL", boolean(chain.output_enable == Some(Level::High)));
    module.constant("_IDLE_WORD", bytes(plan.idle_word.as_deref().unwrap_or_default()));
    if let Some(Channels::ControlByte { commands, data, .. }) = model.channels(Bus::I2c) {
        module.constant("_CONTROL_COMMANDS", bytes(&[commands]));
        module.constant("_CONTROL_DATA", bytes(&[data]));
    }
    if let Some(filler) = plan.filler {
        module.constant("_FILLER", bytes(&[filler.opcode]));
        module.constant("_LONGEST_PAYLOAD", filler.count);
    }
    if let Some(prefix) = model.prefix() {
        let ((lead, shift), length) = (prefix.around_opcode(), prefix.command_len());
        module.constant("_PREFIX", hex(&lead.to_be_bytes()[..length]));
        module.constant("_PREFIX_SHIFT", shift - 8 * (4 - length as u32));
        module.constant("_PREFIXED_LENGTH", length);
    }
}

fn checksum(checksum: Option<Checksum>) -> String {
    let Some(it) = checksum else { return "None".to_owned() };
    let [writes, replies] = [Direction::Write, Direction::Read].map(|way| boolean(it.covers(way)));
    let (polynomial, start, every) = (it.polynomial, it.start, it.every.unwrap_or(0));
    format!("_Checksum({polynomial:#04X}, {start:#04X}, {every}, {writes}, {replies})")
}

fn word(it: &Word) -> String {
    let masks = [it.fixed, it.ones, it.address, it.data, it.parity].map(|it| format!("{it:#X}"));
    format!("_Word({}, {}, {})", it.len, masks.join(", "), boolean(it.is_odd))
}

impl Writer<'_> {
    /// The constants that are made of the runtime's classes, or of the chip's.
    pub(super) fn tables(&self, module: &mut Module) {
        let model = self.model;
        if let Some(checksums) = &self.plan.checksums {
            let kinds = checksums.kinds.iter().map(|kind| tuple(kind.map(checksum)));
            module.constant("_CHECKSUMS: \"Sequence[Sequence[_Checksum | None]]\"", tuple(kinds));
        }
        if let Some(words) = &model.words {
            module.constant("_WORDS_ARE_ON_SPI", boolean(words.bus == Bus::Spi));
            module.constant("_WORD_DATA_LENGTH", words.data_len());
            for (name, all) in [
                ("WRITE", &words.write[..]),
                ("READ", &words.read),
                ("REPLY", words.reply.as_slice()),
            ] {
                module.constant(
                    &format!("_{name}_WORDS: \"Sequence[_Word]\""),
                    tuple(all.iter().map(word)),
                );
            }
        }
        if let Some(id) = model.buses.spi.as_ref().and_then(|spi| spi.status) {
            module.constant("_BusStatus", self.class_of(id));
        }
        if model.is_shift_register() {
            module.constant("_ChainWord", self.class_of(0));
            let fixed = model.commands[0].payload.fixed.iter();
            let fixed =
                fixed.map(|it| format!("({}, {:#04X}, {:#04X})", it.byte, it.mask, it.value));
            module.constant("_FIXED_BITS: \"Sequence[tuple[int, int, int]]\"", tuple(fixed));
        }
    }
}
