//! What the `pin` lines of regsmith's own format do to the transfers around them.

use std::collections::BTreeMap;

use crate::diagnostic::Fault;
use crate::model::Level;
use crate::trace::capture::{Capture, Captured, Item};
use crate::trace::counted;
use crate::trace::spi::SpiBus;
use crate::trace::transfer::Transfer;

#[derive(Default)]
pub struct Pins {
    /// By chip select, what has been shifted in since the latch went low. Without such a line, each
    /// transfer latches.
    unlatched: Option<BTreeMap<u8, SpiBus>>,
}

impl Pins {
    pub fn set(&mut self, line: usize, (name, level): (&str, Level), capture: &mut Capture) {
        match (name.to_ascii_lowercase().as_str(), level) {
            ("reset", Level::Low) => capture.push(Item::Reset { line }),
            ("reset", Level::High) => {}
            ("latch", Level::Low) => _ = self.unlatched.get_or_insert_default(),
            ("latch", Level::High) => self.take_unlatched().for_each(|mut bus| bus.close(capture)),
            ("output_enable", _) => capture.push(Item::OutputEnable(level)),
            _ => capture.note(
                line,
                &None,
                "only the pins `reset`, `latch` and `output_enable` are followed",
            ),
        }
    }

    fn take_unlatched(&mut self) -> impl Iterator<Item = SpiBus> {
        self.unlatched.take().unwrap_or_default().into_values()
    }

    pub fn pass(
        &mut self,
        line: usize,
        transfer: Transfer,
        capture: &mut Capture,
    ) -> Result<(), Fault> {
        let Transfer { address, chip_select, data_command, missing_bits, ref reply, .. } = transfer;
        let is_plain = (address, data_command, missing_bits, reply) == (None, None, 0, &None);
        match &mut self.unlatched {
            Some(buses) if is_plain && capture.chip.has_latch(chip_select) => {
                let bus = buses.entry(chip_select).or_insert_with(|| SpiBus::new(None));
                bus.exchange(line, &transfer.written, &[])?;
                if let Some(Captured { transfer: all, .. }) = &mut bus.open {
                    (all.chip_select, all.is_reversed) = (chip_select, transfer.is_reversed);
                }
            }
            _ => capture.add(Captured::new(line, &None, transfer)),
        }
        Ok(())
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        for Captured { line, transfer, .. } in self.take_unlatched().filter_map(|bus| bus.open) {
            let bytes = counted(transfer.written.len() as u64, "byte");
            capture.warn(line, &None, format!("the latch never rises after these {bytes}"));
        }
    }
}
