//! A cascade: the `init` sequence sends the command that tells its chips apart.

use super::Resolver;
use crate::model::{Cascade, Model, Origin, OtherLeader, Sequence, Step};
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
        let Some(id) = command else { return };
        let starts_cascade = |sequence: &Sequence| {
            sequence.is_init()
                && sequence.sends().any(|send| send.command == id && send.origin != Origin::Mode)
                && only_writes(&self.model, sequence)
        };
        if self.model.sequences.iter().any(|it| it.is_init() && it.on_failure.is_some()) {
            return self.faults.report(
                place,
                "a cascade's `init` cannot have `on_failure`",
                "leave out one of them",
            );
        }
        let Some(init) = self.model.sequences.iter().position(starts_cascade) else {
            let name = &self.model.commands[id].name;
            let help = format!("add a sequence `init` that sends `{name}` and reads nothing");
            return self.faults.report(place, "nothing starts this cascade", help);
        };
        let mut sequences = vec![init];
        for name in written.sequences.iter() {
            let sequence = self.cascaded_sequence(name, &sequences);
            sequences.extend(sequence);
        }
        let is_configured = self.model.sequences[init].overrides().any(|send| send.command == id);
        let other_leaders = written.other_leaders.iter().filter_map(|other| {
            if !is_configured || other.when.is_empty() || other.leader.is_empty() {
                let help = "give `when` and `leader`, and `override: true` to that step of `init`";
                return self.faults.refuse(other.place(), "nothing chooses this leader", help);
            }
            let when = self.sent_settings(&other.when, None, &mut command);
            Some(OtherLeader {
                when,
                leader: self.sent_settings(&other.leader, None, &mut command),
            })
        });
        let other_leaders = other_leaders.collect();
        let clock_on = self.sent_settings(&written.clock_on, None, &mut None);
        self.model.cascade =
            Some(Cascade { sequences, command: id, leader, follower, other_leaders, clock_on });
    }

    fn cascaded_sequence(&mut self, key: &spec::Text, earlier: &[usize]) -> Option<usize> {
        let id = self.sequence_named(key)?;
        let sequence @ Sequence { name, .. } = &self.model.sequences[id];
        let help = match id {
            _ if earlier.contains(&id) => "it does already",
            _ if sequence.on_failure.is_some() => "use one without `on_failure`",
            _ if !only_writes(&self.model, sequence) => "use one that reads and keeps nothing",
            _ => return Some(id),
        };
        self.faults.refuse(key.place(), format!("`{name}` cannot be added to the cascade"), help)
    }
}

fn only_writes(model: &Model, sequence: &Sequence) -> bool {
    let writes = |step: &Step| {
        matches!(step, Step::Send(_) | Step::Reset(_) | Step::Wait(_) | Step::Fill { .. })
    };
    sequence.keeps.is_empty()
        && sequence.arguments.is_empty()
        && sequence.data(model).is_none()
        && sequence.sends().all(|send| send.origin != Origin::Present && send.index.is_none())
        && sequence.steps.iter().all(writes)
}
