//! The C probe's spelling of a [`Use`].

use regsmith::model::storage_bits;

use super::*;
use crate::probe::display::Use;

impl Program<'_> {
    /// A call of a sequence that has no arguments of its own, with `ending` after its name.
    fn plain_call(&self, sequence: &Sequence, ending: &str, chips: &str, mode: usize) -> String {
        let takes_mode = self.model.mode_command.is_some() && sequence.is_init();
        let mode = if takes_mode { format!(", {}", self.mode(mode)) } else { String::new() };
        let config = if sequence.overrides().next().is_some() { ", NULL" } else { "" };
        format!("outcome({}{ending}({chips}{mode}{config}));", self.stem(&sequence.name))
    }

    pub(super) fn display_use(&mut self, used: &Use) {
        let (model, label) = (self.model, used.label(self.model));
        let prefix = &model.name;
        let (mode, calls) = match *used {
            Use::Change { from, to, ref first } => {
                let first = first.iter().map(|each| self.plain_call(each, "", "&chip", from));
                let change = format!("outcome({prefix}_set_mode(&chip, {}));", self.mode(to));
                (from, first.chain([change]).collect())
            }
            Use::TakeOver { mode } => {
                let given = model.mode_command.map(|_| format!(", {}", self.mode(mode)));
                (mode, format!("outcome({prefix}_take_over(&chip{}));", given.unwrap_or_default()))
            }
            Use::Cascade { mode, sequence } => {
                let call = self.plain_call(sequence, "_cascade", "chips, 2", mode);
                (mode, format!("{prefix}_t chips[2] = {{chip, chip}}; {call}"))
            }
            Use::Neutral { mode, memory } => {
                let grid = self.stem(&model.grid_name(mode, memory)).upper;
                let frame = self.frame(mode, &memory.name, &grid);
                let flush = format!("outcome({prefix}_flush(&chip, frame));");
                (mode, format!("{frame} {prefix}_frame_fill_neutral(frame); {flush}"))
            }
            Use::Times { mode, count, times, lines } => {
                let stem = self.stem(&count.name.within(&model.commands[count.field.command].name));
                let lines = lines.map(|lines| format!(", {lines}")).unwrap_or_default();
                let frame = format!("{}_FRAME_US{lines}", self.mode(mode));
                let bits = storage_bits(model.field(count.field).width);
                let times = format!("{times:?}").replace('[', "{").replace(']', "}");
                return code!(
                    self.body,
                    "{{ const uint32_t times[] = {times}; uint{bits}_t code;
                    for (size_t at = 0; at < sizeof times / sizeof *times; at++) {{
                    printf(\"{label} %lu\", (unsigned long)times[at]);
                    if ({stem}_from_ms(times[at], {frame}, &code))
                    printf(\" %lu %lu\", (unsigned long)code, (unsigned long){stem}_to_ms(code, {frame}));
                    puts(\"\"); }} }}"
                );
            }
        };
        code!(self.body, "{{ {} puts(\"{label}\"); {calls} }}", self.bind(mode));
    }
}
