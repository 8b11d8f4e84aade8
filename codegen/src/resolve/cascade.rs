//! A cascade: the `init` sequence sends the command that tells its chips apart.

use super::Resolver;
use crate::model::{Cascade, Origin, Sequence, Step};
use crate::syntax::{At, spec};

impl Resolver<'_> {
    pub(super) fn cascade(&mut self, written: &At<spec::Cascade>) {
        let Some((written, place)) = written.given() else { return };
        if written.leader.is_empty() || written.follower.is_empty() {
            let help = "give each as `{ command.field: value }`";
            return self.faults.report(place, "a cascade needs both `leader` and `follower`", help);
        }
        let mut command = None;
        let leader = self.sent_settings(&written.leader, None, &mut command);
        let follower = self.sent_settings(&written.follower, None, &mut command);
        let Some(command) = command else { return };
        let starts_cascade = |sequence: &Sequence| {
            let reads = |step: &Step| matches!(step, Step::ReadCommand(_) | Step::ReadMemory(_));
            sequence.is_init()
                && sequence
                    .sends()
                    .any(|send| send.command == command && send.origin != Origin::Mode)
                && sequence.keeps.is_empty()
                && !sequence.steps.iter().any(reads)
        };
        match self.model.sequences.iter().position(starts_cascade) {
            Some(sequence) => {
                self.model.cascade = Some(Cascade { sequence, command, leader, follower })
            }
            None => {
                let help = format!(
                    "add a sequence `init` that sends `{}` and reads nothing",
                    self.model.commands[command].name
                );
                self.faults.report(place, "nothing starts this cascade", help);
            }
        }
    }
}
