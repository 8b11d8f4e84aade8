//! The steps of a sequence.

use super::command::settings;
use crate::model::{Model, Origin, Sequence, Step, Transfer};

/// Each thing that a sequence does, in order.
pub fn steps(model: &Model, sequence: &Sequence) -> Vec<String> {
    let kept: Vec<_> =
        sequence.keeps.iter().map(|&id| model.commands[id].name.to_string()).collect();
    let kept = (!kept.is_empty()).then(|| kept.join(" and "));
    let first = kept.iter().map(|kept| format!("Read {kept}."));
    let last = kept
        .iter()
        .map(|kept| format!("Write {kept} back. After a bus error this is left undone."));
    first.chain(sequence.steps.iter().map(|each| step(model, each))).chain(last).collect()
}

fn step(model: &Model, step: &Step) -> String {
    match step {
        Step::Send(send) => {
            let with = if send.with.is_empty() {
                String::new()
            } else {
                format!(" with {}", settings(model, &send.with))
            };
            let origin = match send.origin {
                Origin::Initial => "",
                Origin::Caller => ", or as configured",
                Origin::Mode => ", for the mode",
                Origin::Kept => ", and otherwise as it was read",
            };
            format!("Send {}{with}{origin}.", model.commands[send.command].name)
        }
        Step::Wait(time) => format!("Wait {time}."),
        Step::Fill { memory, value, optional } => {
            let memory = &model.memories[*memory];
            let pages = if memory.paged { " on every page" } else { "" };
            let is_everywhere = (0..model.modes.len()).all(|mode| memory.layout_in(mode).is_some());
            let modes = if is_everywhere { "" } else { ", in the modes that have it" };
            let limit = match *optional && memory.transfer == Transfer::Whole {
                true => " This is left out if the transfer limit is too low for it.",
                false => "",
            };
            format!("Fill {} with {value}{pages}{modes}.{limit}", memory.name)
        }
        Step::ReadCommand(command) => format!("Read {}.", model.commands[*command].name),
        Step::ReadMemory(memory) => format!("Read {}.", model.memories[*memory].name),
        Step::RestoreMode => "Select the mode again, unless the reset has.".to_owned(),
    }
}
