//! Remarks on a transfer that the chip itself cannot make, as they are about the trace.

use super::chips::Chips;
use super::playback::Playback;
use super::step::{Direction, Step, Subject};
use crate::sim::machine::Machine;
use crate::trace::counted;

/// What was taken for granted, if that may be the cause of this step's warnings.
pub fn likely_cause(playback: &Playback, step: &Step, lacks_request: bool) -> Option<String> {
    if step.warnings.is_empty() {
        return None;
    }
    let (chips, decoder, transfer) = (&playback.chips, playback.decoder, &step.transfer);
    let chain_len = chips.word_len().map(|word_len| word_len * chips.len());
    if playback.guesses_chain_length()
        && chips.is_shifted(transfer)
        && chain_len != Some(transfer.written.len())
    {
        let chips = counted(chips.len() as u64, "chip");
        return Some(format!(
            "the chain is taken to have {chips}, as its first frames suggest. --chain says otherwise"
        ));
    }
    if decoder.device.model().is_lsb_first() && !decoder.options.reverses_bits {
        let text = "bytes are taken as the chip means them, least significant bit first. \
                    If the analyser took the most significant first, add --reverse-bits";
        return Some(text.to_owned());
    }
    let text =
        "the chip seems to have been running before the trace. If so, leave out --from-power-on";
    (decoder.is_from_power_on() && (lacks_request || chips.contradicts_power_on()))
        .then(|| text.to_owned())
}

/// Tells of a value whose scale depends on a setting that is not known.
pub fn unknown_scale(chip: &Machine, step: &Step) -> Option<String> {
    step.events.iter().filter(|event| event.direction != Direction::Request).find_map(|event| {
        let Subject::Command(place) = event.subject else { return None };
        let mut selectors = chip.selectors(place.command);
        let selector = selectors.find(|id| event.selections.iter().all(|it| it.field != *id))?;
        let (name, path) =
            (&chip.model().commands[place.command].name, chip.model().field_path(selector));
        Some(format!("the scale of {name} depends on {path}, which is not known"))
    })
}

/// Tells of an SPI frame that is taken for a write, but is also how another command is read.
pub fn hidden_read(chips: &Chips, Step { transfer, .. }: &Step) -> Option<String> {
    if transfer.address.is_some() || transfer.reply.is_some() || chips.is_shifted(transfer) {
        return None;
    }
    let chip = &chips.all[0];
    let [write, read] =
        chip.write_and_read(&transfer.written)?.map(|place| place.name(chip.model()));
    Some(format!(
        "on SPI, a read of {read} cannot be told from a write of {write}. Each such frame is taken for the write"
    ))
}
