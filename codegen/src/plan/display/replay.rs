//! The order in which a chip that may have reset gets its settings again.
//!
//! It is that of `init`, without the reset and with each setting only once. So it changes nothing on
//! a chip that has kept its settings.

use crate::model::{Breach, Duration, FieldId, Model, OneOf, Rule, Step};
use crate::plan::follow::disturbs;

/// The driver keeps a copy of each in RAM.
const MOST_SETTINGS: usize = 64;
/// The driver has a bit for each.
const MOST_MEMORIES: usize = 8;

#[derive(Debug)]
pub struct Replay {
    pub(super) before_frames: Vec<Part>,
    /// Only settings, among them the switches of the effects and of the display.
    pub(super) after_frames: Vec<usize>,
    /// The settings that `init` writes.
    pub(super) needed: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Wait(Duration),
    Setting(usize),
    Fill { memory: usize, value: u16, optional: bool },
}

impl Part {
    fn setting(&self) -> Option<usize> {
        if let Self::Setting(command) = *self { Some(command) } else { None }
    }
}

impl Replay {
    /// `None` unless writing each setting again surely brings the chip back.
    pub fn new(model: &Model) -> Option<Self> {
        let picture = model.display().filter(|&id| model.memories[id].write.is_some())?;
        let mut parts = of_init(model)?;
        let needed: Vec<_> = parts.iter().filter_map(Part::setting).collect();
        let others = others(model, &needed);
        let all = [&needed[..], &others].concat();
        let is_small = all.len() <= MOST_SETTINGS && model.memories.len() <= MOST_MEMORIES;
        if needed.is_empty() || !is_small || !all.iter().all(|&id| is_repeatable(model, id)) {
            return None;
        }

        let spoils_ram = |id: &usize| model.memories.iter().any(|it| it.stale_after.contains(id));
        let is_early = |part: &Part| part.setting().is_none_or(|id| spoils_ram(&id));
        let mode = |part: &Part| part.setting().is_some_and(|id| model.mode_command == Some(id));
        let early = parts.iter().rposition(|it| is_early(it) || mode(it)).map_or(0, |at| at + 1);
        let has_fills = parts.iter().any(|part| matches!(part, Part::Fill { .. }));
        let late = parts.split_off(if has_fills { early } else { early.max(parts.len() - 1) });
        // The picture's first page comes from the user's frame.
        let is_picture =
            |part: &Part| matches!(*part, Part::Fill { memory, .. } if memory == picture);
        parts.retain(|part| !is_picture(part) || model.memories[picture].paged);
        let (early, mut after_frames): (Vec<_>, Vec<_>) = others.into_iter().partition(spoils_ram);
        parts.extend(early.into_iter().map(Part::Setting));
        after_frames.extend(late.iter().filter_map(Part::setting));

        let replay = Self { before_frames: parts, after_frames, needed };
        model.rules.iter().all(|rule| replay.keeps(model, rule)).then_some(replay)
    }

    /// All, in the order in which they are sent.
    pub fn settings(&self) -> impl Iterator<Item = usize> {
        self.before_frames.iter().filter_map(Part::setting).chain(self.after_frames.clone())
    }

    /// The memories that are filled as `init` fills them, each with its value.
    pub fn fills(&self) -> impl Iterator<Item = (usize, u16)> {
        self.before_frames.iter().filter_map(|part| match *part {
            Part::Fill { memory, value, .. } => Some((memory, value)),
            _ => None,
        })
    }

    /// Whether a rule that the settings keep is also kept on the way to them from a reset. It is if
    /// the last of its commands to be sent has a reset value that rules a breach out.
    fn keeps(&self, model: &Model, rule: &Rule) -> bool {
        let turn = |field: FieldId| self.settings().position(|id| id == field.command);
        let at_reset = |test: &OneOf| test.holds(model, &|field| model.reset_bits(field));
        let unless =
            |test: &OneOf, is_so| turn(test.field).filter(|_| at_reset(test) == Some(is_so));
        let first_after_frames = self.settings().count() - self.after_frames.len();
        rule.demands().all(|demand| {
            let (safe_until, turns) = match demand {
                Breach::Has(test) => (unless(test, false), vec![turn(test.field)]),
                Breach::Lacks(test) => (unless(test, true), vec![turn(test.field)]),
                Breach::Changes(field) => (None, vec![turn(field)]),
                Breach::PassesLastPage(fields) => (None, fields.map(turn).into()),
                Breach::ChangesCells(_) | Breach::UsesUnwritten(_) => {
                    (None, vec![Some(first_after_frames)])
                }
            };
            let safe_until =
                rule.when.iter().map(|test| unless(test, false)).fold(safe_until, Ord::max);
            let last = rule.when.iter().map(|test| turn(test.field)).chain(turns).max();
            safe_until >= last.flatten()
        })
    }
}

/// `None` if `init` has a step that may change a running chip.
fn of_init(model: &Model) -> Option<Vec<Part>> {
    let (mut parts, mut has_reset) = (Vec::new(), false);
    for step in &model.sequences.iter().find(|it| it.is_init())?.steps {
        let follows_reset = std::mem::take(&mut has_reset);
        match *step {
            Step::Send(ref send) if model.commands[send.command].resets => {
                parts.retain(|part| matches!(part, Part::Wait(_)));
                has_reset = true;
            }
            Step::Send(ref send) if is_left_to_driver(model, send.command) => {}
            Step::Send(ref send) => {
                parts.retain(|part| part.setting() != Some(send.command));
                parts.push(Part::Setting(send.command));
            }
            Step::Wait(time) => parts.extend((!follows_reset).then_some(Part::Wait(time))),
            Step::Fill { memory, value, optional } => {
                parts.retain(|it| !matches!(*it, Part::Fill { memory: id, .. } if id == memory));
                parts.push(Part::Fill { memory, value, optional });
            }
            _ if only_checks(model, step) => {}
            _ => return None,
        }
    }
    let has_mode = model.mode_command.is_none_or(|id| parts.contains(&Part::Setting(id)));
    has_mode.then_some(parts)
}

fn only_checks(model: &Model, step: &Step) -> bool {
    let is_check = |step: &Step| matches!(step, Step::Check(_));
    is_check(step)
        || matches!(step, Step::Run(run) if model.sequences[run.sequence].steps.iter().all(is_check))
}

/// The settings that `init` does not write. An effect's switch comes after its parameters in the
/// sequence that starts it, so they are in the order of the sequences.
fn others(model: &Model, needed: &[usize]) -> Vec<usize> {
    let with_modes = model.modes.iter().flat_map(|mode| &mode.with).map(|it| it.field.command);
    let with_modes: Vec<_> = with_modes.collect();
    let is_setting = |&id: &usize| {
        let command = &model.commands[id];
        command.write.is_some()
            && !command.payload.fields.is_empty()
            && (command.payload.reset.is_some() || with_modes.contains(&id))
            && !needed.contains(&id)
            && !is_left_to_driver(model, id)
    };
    let mut others: Vec<_> =
        (0..model.commands.len()).filter(is_setting).take(MOST_SETTINGS + 1).collect();
    let sent: Vec<_> =
        model.sequences.iter().flat_map(|it| it.sends()).map(|it| it.command).collect();
    others.sort_by_cached_key(|id| sent.iter().rposition(|other| other == id));
    others
}

/// The driver sets the page, the bank and the pointer whenever it needs them.
fn is_left_to_driver(model: &Model, id: usize) -> bool {
    let ways = model.memories.iter().flat_map(|memory| &memory.ways);
    let pointer = ways.flat_map(|way| {
        let place =
            way.column.iter().chain(&way.line).chain(&way.last_column).chain(&way.last_line);
        place.chain(way.when.iter().map(|setting| &setting.field))
    });
    let mut fields =
        pointer.copied().chain(model.page_select).chain(model.banks.map(|it| it.select));
    fields.any(|field| field.command == id) || model.banks.is_some_and(|it| it.unlock == Some(id))
}

/// Whether a command holds what was last written to it, and takes that again at any time.
fn is_repeatable(model: &Model, id: usize) -> bool {
    let command = &model.commands[id];
    (model.is_plain_setting(id) || (model.mode_command == Some(id) && !command.can_reset()))
        && !command.payload.fields.is_empty()
        && command.only_when.is_empty()
        && command.on_write.is_empty()
        && model.stepping_needs(command).is_empty()
        && !(0..model.commands.len()).any(|other| disturbs(model, other, id))
}
