//! A call's actions in words, for the reference page and for the comments of both drivers.

use super::call::{Action, Call, Condition, Kind, Routine, Send, Target};
use crate::model::{Model, Origin};
use crate::wording;

impl Call {
    /// A sentence of plain text for each thing that a sequence does, in order.
    pub fn steps(&self, model: &Model) -> Vec<String> {
        let listed = self.actions.iter().filter(|_| self.kind == Kind::Sequence);
        listed.map(|action| self.describe(model, action)).filter(|text| !text.is_empty()).collect()
    }

    fn describe(&self, model: &Model, action: &Action) -> String {
        let all = |actions: &[Action]| {
            actions.iter().map(|action| self.describe(model, action)).collect::<Vec<_>>().join(" ")
        };
        match action {
            Action::Send(send) => self.describe_send(model, send),
            Action::Wait(time) => format!("Wait {time}."),
            Action::Keep { command } | Action::Read(Target::Command { command }) => {
                format!("Read {}.", model.commands[*command].name)
            }
            Action::Read(Target::Memory { memory }) => {
                format!("Read {}.", model.memories[*memory].name)
            }
            Action::Fill { memory, value } => {
                let memory = &model.memories[*memory];
                let pages = if memory.paged { " on every page" } else { "" };
                let is_everywhere =
                    (0..model.modes.len()).all(|mode| memory.layout_in(mode).is_some());
                let modes = if is_everywhere { "" } else { ", in the modes that have it" };
                format!("Fill {} with {value}{pages}{modes}.", memory.name)
            }
            Action::Note(_) | Action::Adopt { .. } => String::new(),
            Action::Run(Routine::CatchUp | Routine::ChangeMode) => {
                "Finish what an earlier call has left undone.".to_owned()
            }
            Action::Run(Routine::RestoreMode | Routine::ReachRam) => {
                "Select the mode, unless the chip is known to be in it.".to_owned()
            }
            Action::Run(Routine::RestorePage) | Action::SelectPage(_) => {
                "Select the page, unless the chip is known to have it selected.".to_owned()
            }
            Action::If { condition: Condition::Fits(_), then, .. } => {
                format!("{} This is left out if the transfer limit is too low for it.", all(then))
            }
            Action::If { then: actions, .. } | Action::EachChip(_, actions) => all(actions),
        }
    }

    fn describe_send(&self, model: &Model, send: &Send) -> String {
        let name = &model.commands[send.command].name;
        let mut defaults = self.config.iter().flat_map(|config| &config.defaults);
        let default = defaults.find(|default| default.command == send.command);
        let shown = default.filter(|_| send.start == Origin::Caller).unwrap_or(send);
        let with = match &shown.changes[..] {
            [] if send.start == Origin::Kept => return format!("Write {name} back."),
            [] => String::new(),
            changes => format!(" with {}", wording::settings(model, changes)),
        };
        let origin = match send.start {
            Origin::Initial => "",
            Origin::Caller => ", or as configured",
            Origin::Mode => ", for the mode",
            Origin::Argument(_) => ", as given",
            Origin::Kept | Origin::Present => ", and otherwise as it was read",
        };
        format!("Send {name}{with}{origin}.")
    }
}
