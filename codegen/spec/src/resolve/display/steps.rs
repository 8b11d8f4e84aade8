//! What sequences have to do with modes: some exist in only a few, and some precede a change.

use crate::model::{Origin, Sequence, Step};
use crate::resolve::Resolver;
use crate::syntax::{List, spec};

impl Resolver<'_> {
    /// The modes that have a sequence, unless all do.
    pub fn modes_of_sequence(
        &mut self,
        sequence: &Sequence,
        written: &List<spec::Text>,
    ) -> Vec<usize> {
        if self.model.mode_command.is_none() {
            self.forbid("without `modes`", &[("modes", written.span())]);
            return Vec::new();
        } else if sequence.is_init() {
            self.forbid("in `init`, which starts every mode", &[("modes", written.span())]);
        }
        let mut modes: Vec<_> = written.iter().filter_map(|mode| self.mode_named(mode)).collect();
        modes.sort_unstable();
        modes.dedup();
        modes.truncate(if modes.len() < self.model.modes.len() { modes.len() } else { 0 });
        for step in &sequence.steps {
            let Step::Run(run) = step else { continue };
            let callee = &self.model.sequences[run.sequence];
            let is_in = |modes: &[usize], mode| modes.is_empty() || modes.contains(&mode);
            let mut all = 0..self.model.modes.len();
            if let Some(mode) = all.find(|&mode| is_in(&modes, mode) && !is_in(&callee.modes, mode))
            {
                let message =
                    format!("the mode `{}` lacks `{}`", self.model.modes[mode].name, callee.name);
                let help = "give this sequence `modes` that all have the one that it runs";
                self.faults.report(sequence.name.span, message, help);
            }
        }
        modes
    }

    pub fn before_changing_mode(&mut self, written: &List<spec::Text>) {
        if self.model.mode_command.is_none() {
            return self.forbid("without `modes`", &[("before_changing_mode", written.span())]);
        }
        for key in written.iter() {
            let Some(id) = self.sequence_named(key) else { continue };
            let Sequence { name, keeps, steps, .. } = &self.model.sequences[id];
            let is_constant = |step: &Step| {
                matches!(step, Step::Send(send) if send.origin == Origin::Initial
                    && send.assignments.is_empty()
                    && self.model.is_plain_setting(send.command))
            };
            if keeps.is_empty() && steps.iter().all(is_constant) {
                self.model.before_changing_mode.push(id);
            } else {
                let help =
                    "use one that only sends constant payloads, with no copies, mode or reset";
                self.faults.report(
                    key.place(),
                    format!("`{name}` cannot precede a change of mode"),
                    help,
                );
            }
        }
    }
}
