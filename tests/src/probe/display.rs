//! What both probes do with a display beyond one call of a new driver: changes of mode, cascades,
//! ready frames and times in frames.

use regsmith::model::{FrameCount, Memory, Model, Sequence, Step};
use regsmith::plan::{Kind, Plan};

use super::grids;

/// Times on both sides of what the fields can hold, in milliseconds.
const TIMES: [u32; 12] = [0, 1, 2, 3, 7, 40, 99, 350, 1500, 9000, 800_000, u32::MAX];

pub enum Use<'a> {
    /// One driver runs these sequences in a mode, and then changes to another.
    Change {
        from: usize,
        to: usize,
        first: Vec<&'a Sequence>,
    },
    TakeOver {
        mode: usize,
    },
    /// A sequence on two chips.
    Cascade {
        mode: usize,
        sequence: &'a Sequence,
    },
    /// A flush of a frame with its neutral contents.
    Neutral {
        mode: usize,
        memory: &'a Memory,
    },
    /// Each of `times` to the field's code and back, with `lines` scanned if the driver asks.
    Times {
        mode: usize,
        count: &'a FrameCount,
        times: &'static [u32],
        lines: Option<u32>,
    },
}

impl Use<'_> {
    /// How its lines begin.
    pub fn label(&self, model: &Model) -> String {
        let name = |mode: &usize| &model.modes[*mode].name;
        match self {
            Self::Change { from, to, .. } => format!("call change {} {}", name(from), name(to)),
            Self::TakeOver { mode } => format!("call take_over {}", name(mode)),
            Self::Cascade { mode, sequence } => {
                format!("call {}_cascade {}", sequence.name, name(mode))
            }
            Self::Neutral { mode, memory } => {
                format!("call neutral {} {}", name(mode), memory.name)
            }
            Self::Times { mode, count, lines, .. } => {
                let command = &model.commands[count.field.command].name;
                format!("time {} {command}.{} {}", name(mode), count.name, lines.unwrap_or(0))
            }
        }
    }
}

pub fn uses(model: &Model) -> Vec<Use<'_>> {
    let (mut all, modes) = (Vec::new(), model.modes.len());
    let is_plain = |sequence: &Sequence| {
        sequence.arguments.is_empty()
            && sequence.data(model).is_none()
            && !matches!(sequence.steps.last(), Some(Step::ReadMemory(_)))
            && sequence.results().next().is_none()
    };
    let calls = Plan::new(model).calls;
    let can_take_over =
        calls.iter().any(|call| call.kind == Kind::Own && call.name.snake == "take_over");
    for mode in 0..modes {
        if modes > 1 {
            let offered = model.sequences.iter().filter(|it| it.is_in_mode(mode) && is_plain(it));
            all.push(Use::Change { from: mode, to: (mode + 1) % modes, first: offered.collect() });
        }
        all.extend(can_take_over.then_some(Use::TakeOver { mode }));
        let cascaded = model.cascade.iter().flat_map(|cascade| &cascade.sequences);
        let cascaded = cascaded.map(|&id| &model.sequences[id]).filter(|it| it.is_in_mode(mode));
        all.extend(cascaded.map(|sequence| Use::Cascade { mode, sequence }));
        // All the lines in one mode, and fewer in the next.
        let lines = model.most_scanned_lines().map(|most| most - mode as u32 % most);
        let times = |count| Use::Times { mode, count, times: &TIMES, lines };
        all.extend(model.frame_counts.iter().map(times));
    }
    let ready = grids(model).filter(|(_, memory, _)| memory.neutral.is_some());
    all.extend(ready.map(|(mode, memory, _)| Use::Neutral { mode, memory }));
    all
}
