//! Random lives of a driver, with faults on the bus. A flush that succeeds leaves the frame in RAM.

use fastrand::Rng;

use super::player::{Call, Trio};
use super::{SUBJECTS, Subject};

const CALLS: usize = 120;

struct Life<'a> {
    trio: Trio<'a>,
    random: Rng,
    drawn: Vec<Option<u16>>,
    /// `None` after a call that may have left any.
    page: Option<u8>,
    limit: usize,
}

/// Raw bytes that change what a driver may rely on: the bank, or how the pointer moves.
fn disturbances(subject: &Subject) -> Vec<Vec<u8>> {
    let model = subject.model();
    let initial =
        |id: usize| model.transfer(&model.commands[id], &model.commands[id].payload.initial);
    let mut all: Vec<_> = model
        .banks
        .iter()
        .flat_map(|banks| banks.unlock.into_iter().chain([banks.select.command]))
        .map(initial)
        .collect();
    if let Some(&setting) = subject.memory().ways.first().and_then(|way| way.when.first()) {
        let command = &model.commands[setting.field.command];
        let mut payload = command.payload.initial.clone();
        model.field(setting.field).set_bits(&mut payload, u64::from(setting.bits == 0));
        all.push(model.transfer(command, &payload));
    }
    all.iter_mut()
        .flatten()
        .filter(|_| model.is_lsb_first())
        .for_each(|byte| *byte = byte.reverse_bits());
    all.extend(
        model.is_shift_register().then(|| vec![0x5A; 2 * subject.layout().packing.len as usize]),
    );
    all
}

impl Life<'_> {
    fn next_calls(&mut self) -> Vec<Call> {
        let (subject, random) = (self.trio.subject, &mut self.random);
        let ((width, height), layout) = (subject.size(), subject.layout());
        // One place in a few lies outside.
        let (x, y, value) =
            (random.usize(..=width), random.usize(..=height), random.u16(..=layout.grid.most()));
        let is_matrix = !subject.model().is_shift_register();
        vec![match random.u8(..24) {
            0 if is_matrix => Call::Init,
            1 if is_matrix => Call::Limit([8, 9, 32, 9999][random.usize(..4)]),
            2 if is_matrix => Call::FillMemory(value),
            3 | 4 if is_matrix => {
                let bytes = (0..random.usize(1..7)).map(|_| random.u8(..)).collect();
                Call::WriteMemory(random.usize(..=layout.last_address() as usize), bytes)
            }
            5 if subject.model().has_pages() => {
                Call::Page(random.u8(..=subject.model().modes[subject.mode].pages))
            }
            6 if subject.readable().is_some() => Call::Read,
            7 => return disturbances(subject).into_iter().map(Call::Raw).collect(),
            8 => Call::Fill(value),
            9 => Call::Get(x, y),
            10 => {
                let block = (0..random.usize(1..12))
                    .flat_map(|right| (0..17).step_by(4).map(move |down| (right, down)));
                return block.map(|(right, down)| Call::Set(x + right, y + down, value)).collect();
            }
            11..17 => Call::Flush,
            _ => Call::Set(x, y, value),
        }]
    }

    /// What `display` holds after `bytes` are written over `cells`.
    fn overwritten(&self, cells: &[Option<u16>], address: usize, bytes: &[u8]) -> Vec<Option<u16>> {
        let packing = self.trio.subject.layout().packing;
        let first = packing.index(address as u32).unwrap() as usize;
        let cell = |((x, y), old): ((u32, u32), &Option<u16>)| {
            let mut value = (*old)?;
            for piece in packing.grid.pieces(x, y) {
                if let Some(byte) = piece.byte.checked_sub(first).and_then(|at| bytes.get(at)) {
                    let placed = |bits: u8| u16::from(bits & piece.low_mask()) << piece.value_shift;
                    value = value & !placed(u8::MAX) | placed(byte >> piece.shift);
                }
            }
            Some(value)
        };
        packing.grid.cells().zip(cells).map(cell).collect()
    }

    fn live(&mut self, call: &Call) {
        let (subject, (width, height)) = (self.trio.subject, self.trio.subject.size());
        let in_ram =
            |life: &Self, memory: &str| life.page.map(|page| life.trio.cells(memory, page));
        let before = in_ram(self, "display").filter(|_| matches!(call, Call::WriteMemory(..)));
        let outcome = self.trio.try_call(call);
        let what = format!("{subject} after {call:?}:\n{}", outcome.trace);
        assert!(
            matches!(call, Call::Raw(_))
                || outcome.lengths.iter().all(|&length| length <= self.limit),
            "{what}"
        );
        if let Call::Set(x, y, _) | Call::Get(x, y) = *call {
            assert_eq!(outcome.result.is_some(), x < width && y < height, "{what}");
        }
        let Some(result) = outcome.result else {
            self.page = self.page.filter(|_| !matches!(call, Call::Init));
            return;
        };
        let (memory, expected) = match *call {
            Call::Set(x, y, value) => return self.drawn[y * width + x] = Some(value),
            Call::Get(x, y) => {
                return assert_eq!(self.drawn[y * width + x], Some(result[0] as u16), "{what}");
            }
            Call::Fill(value) => return self.drawn.fill(Some(value)),
            Call::Limit(limit) => return self.limit = limit,
            Call::Page(page) => return self.page = Some(page),
            Call::Init => return self.page = Some(0),
            Call::Raw(_) => return,
            Call::Flush => ("display", self.drawn.clone()),
            Call::FillMemory(value) => ("display", vec![Some(value); self.drawn.len()]),
            Call::WriteMemory(address, ref bytes) => {
                ("display", self.overwritten(&before.unwrap_or_default(), address, bytes))
            }
            Call::Read => {
                let memory = subject.readable().unwrap().name.snake.as_str();
                let held = in_ram(self, memory).unwrap_or_default();
                (
                    memory,
                    held.iter()
                        .zip(result)
                        .map(|(held, read)| held.and(Some(read as u16)))
                        .collect(),
                )
            }
        };
        let held = in_ram(self, memory).unwrap_or_default();
        let wrong = expected
            .iter()
            .zip(held)
            .position(|(expected, held)| expected.is_some() && *expected != held);
        assert_eq!(wrong.map(|at| (at % width, at / width)), None, "{what}");
    }
}

#[test]
fn ram_holds_what_was_flushed_whatever_came_before() {
    for subject in SUBJECTS.iter() {
        let (drawn, random) = (
            vec![Some(0); subject.size().0 * subject.size().1],
            Rng::with_seed(subject.index as u64),
        );
        let mut life =
            Life { trio: Trio::new(subject), random, drawn, page: Some(0), limit: usize::MAX };
        life.trio.start();
        for _ in 0..CALLS {
            let calls = life.next_calls();
            // The chip would rightly warn of a raw bank whose key was lost.
            let can_fail = !matches!(calls.first(), Some(Call::Raw(_))) && life.random.u8(..5) == 0;
            life.trio.fail_after(if can_fail { life.random.usize(..4) } else { usize::MAX });
            calls.iter().for_each(|call| life.live(call));
        }
        let warnings: Vec<_> = life.trio.each_chip().flat_map(|chip| chip.warnings()).collect();
        assert_eq!(warnings, [""; 0], "{subject}");
    }
}
