//! The actions on memories, and the runtime that they need.

use std::collections::BTreeSet;

use super::pointer::Pointing;
use super::wiring::Wiring;
use crate::model::{Grid, Model, Neutral, Transfer};
use crate::plan::features::{of_payload, those_needed};
use crate::plan::{Action, Call, Check, Condition, Feature, Kind, Length};

pub fn features(model: &Model) -> BTreeSet<Feature> {
    let (shifts, has_memory) = (model.is_shift_register(), !model.memories.is_empty());
    let grids =
        || model.memories.iter().flat_map(|memory| &memory.layouts).map(|layout| layout.grid);
    let (has_frames, is_data) =
        (has_memory && !shifts, model.memories.iter().any(|memory| memory.is_data));
    let (has_nibbles, has_setup) =
        (is_data && model.prefix().is_some(), model.pointer_setup().is_some());
    let has_window = Pointing::new(model).is_some_and(|pointing| pointing.has_window);
    let is_addressed = has_frames && !is_data;
    // A burst that fails leaves the bank unknown, even that of a memory which is in all.
    let is_steered = has_setup || model.banks.is_some() || model.is_lsb_first();
    those_needed([
        (grids().any(|grid| grid.cell_bits > if shifts { 1 } else { 8 }), Feature::WideCells),
        (grids().any(Grid::is_folded), Feature::Folds),
        (is_addressed, Feature::AddressedRam),
        (is_addressed && !is_steered, Feature::PlainBursts),
        (is_addressed && is_steered, Feature::SteeredBursts),
        (is_data && !has_nibbles, Feature::Pointer),
        (has_nibbles, Feature::Nibbles),
        (has_frames && !has_nibbles && !has_window, Feature::Bursts),
        (
            (0..model.memories.len()).any(|id| Wiring::new(model, id).spi_flips != 0),
            Feature::KnownBus,
        ),
        (has_window, Feature::Windows),
        (
            Pointing::new(model).is_some_and(|pointing| pointing.bank.is_some()),
            Feature::PointerBank,
        ),
        (has_setup, Feature::PointerSetup),
        (has_setup && is_addressed, Feature::SetupOfOneRam),
        (is_addressed && model.banks.is_some(), Feature::RamInBanks),
        (model.memories.iter().any(|memory| memory.banks.is_some()), Feature::BankedRam),
        (model.pages_are_banks(), Feature::BankPages),
        (model.mode_command.is_some() || model.has_pages() || has_frames, Feature::Display),
        (model.mode_command.is_some(), Feature::Modes),
        (model.modes.len() > 1, Feature::SeveralModes),
        (model.has_pages(), Feature::Pages),
        (has_memory, Feature::Cells),
        (model.memories.iter().any(|memory| memory.neutral.is_some()), Feature::NeutralFrames),
        (!model.frame_counts.is_empty(), Feature::FrameTimes),
        (has_frames, Feature::Frames),
        (has_memory && shifts, Feature::ChainFrames),
    ])
    .into_iter()
    .chain(model.cells().flat_map(|cell| of_payload(&cell.payload)))
    .collect()
}

pub fn features_of_calls(model: &Model, calls: &[Call]) -> BTreeSet<Feature> {
    let any = |is_wanted: &dyn Fn(&Action) -> bool| {
        calls.iter().flat_map(Call::all_actions).any(is_wanted)
    };
    let fills_pages =
        |it: &Action| matches!(*it, Action::Fill { memory, .. } if model.memories[memory].paged);
    those_needed([
        (any(&|it| matches!(it, Action::Fill { .. })), Feature::Fills),
        (any(&|it| matches!(it, Action::Load { .. })), Feature::Loads),
        (any(&fills_pages), Feature::PagedFills),
        (any(&|it| matches!(it, Action::Fill { keeps_page: true, .. })), Feature::PagedRefills),
        (
            calls.iter().any(|call| call.kind == Kind::Refresh && call.waits()),
            Feature::RefreshWaits,
        ),
    ])
}

impl Call {
    /// The memories whose length it holds against the transfer limit.
    pub fn measured_memories(&self) -> Vec<usize> {
        let checked = self.checks.iter().filter_map(|check| match check {
            Check::Fits(Length::Memory { memory, .. }) => Some(*memory),
            _ => None,
        });
        let asked = self.all_actions().into_iter().filter_map(|action| match action {
            Action::If { condition: Condition::Fits(Length::Memory { memory, .. }), .. } => {
                Some(*memory)
            }
            _ => None,
        });
        checked.chain(asked).collect()
    }
}

/// With `refills_from`, it leaves out the pages before that one, and the user's page stays chosen.
pub fn fill(
    model: &Model,
    memory: usize,
    value: u16,
    is_optional: bool,
    refills_from: Option<u8>,
) -> Action {
    let (first_page, keeps_page) =
        (refills_from.unwrap_or(0), refills_from.is_some() && model.memories[memory].paged);
    let fill = match model.memories[memory].neutral {
        Some(Neutral::Bytes(_)) => Action::Load { memory },
        _ => Action::Fill { memory, value, first_page, keeps_page },
    };
    match whole_transfer(model, &fill) {
        Some(length) if is_optional => Action::when(Condition::Fits(length), vec![fill]),
        _ => fill,
    }
}

/// The transfer of an action that moves a memory which cannot be split.
pub fn whole_transfer(model: &Model, action: &Action) -> Option<Length> {
    let (memory, lead) = match *action {
        Action::Fill { memory, .. } | Action::Load { memory } => {
            (memory, model.header_len(&model.memories[memory]))
        }
        Action::ReadMemory { memory } => (memory, model.memories[memory].dummy),
        _ => return None,
    };
    (model.memories[memory].transfer == Transfer::Whole).then_some(Length::Memory { memory, lead })
}

/// The pages of RAM for which a driver knows at once what it has flushed there. It is a power of
/// two, so that finding a page's slot needs no division.
pub fn slot_count(model: &Model) -> usize {
    let pages = model.modes.iter().map(|mode| usize::from(mode.pages)).max().unwrap_or(1);
    let count = model.memories.iter().map(|memory| if memory.paged { pages.max(2) } else { 1 });
    count.sum::<usize>().next_power_of_two().min(8)
}

/// Where a memory's slots start in a driver's record of what it has flushed.
pub fn first_slot(model: &Model, memory: usize) -> u8 {
    // Two pages that alternate are the common case.
    let slots = model.memories[..memory].iter().map(|memory| 1 + usize::from(memory.paged));
    (slots.sum::<usize>() % 8) as u8
}
