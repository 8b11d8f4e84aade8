//! What would follow if a trace starts at power-on, where nobody has said whether it does.

use super::chips::Chips;
use super::formulas::Formulas;
use super::step::Step;

/// Faults beyond these are left to a run with `--from-power-on`.
const MOST_FAULTS: usize = 3;

/// A second set of chips, which starts at the reset values.
pub struct FromPowerOn {
    pub chips: Chips,
    pub formulas: Formulas,
    /// The first warnings that only these chips have, with their lines.
    pub faults: Vec<(usize, String)>,
}

impl FromPowerOn {
    pub fn new(chips: &Chips) -> Self {
        Self { chips: chips.without_events(), formulas: Formulas::default(), faults: Vec::new() }
    }

    /// Plays what the other chips have just played. A transfer that `is_cut` short has no fault.
    pub fn follow(&mut self, step: &Step, is_cut: bool) {
        let mut own = Step { line: step.line, transfer: step.transfer.clone(), ..Step::default() };
        self.chips.play(&mut own);
        for warning in own.warnings.into_iter().filter(|_| !is_cut) {
            let is_new = |faults: &[(_, String)]| {
                !step.warnings.contains(&warning)
                    && !step.notes.contains(&warning)
                    && faults.iter().all(|(_, it)| *it != warning)
            };
            if self.faults.len() < MOST_FAULTS && is_new(&self.faults) {
                self.faults.push((step.line, warning));
            }
        }
    }

    pub fn faults_in_words(&self) -> String {
        let faults = self.faults.iter().map(|(line, fault)| format!("- line {line}: {fault}\n"));
        match faults.collect::<String>() {
            faults if faults.is_empty() => faults,
            faults => format!("\nIf the trace starts at power-on, it has faults:\n{faults}"),
        }
    }
}
