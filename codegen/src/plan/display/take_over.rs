//! Taking over a chip that is already running.

use std::collections::{BTreeMap, BTreeSet};

use super::follow::last_line;
use super::mode_change::{can_change_mode, change_is_done, paused};
use super::replay::Replay;
use crate::model::{self, Access, Model, Name, Origin, Setting};
use crate::plan::{
    Action, Call, Check, Condition, Fact, Flag, Kind, Page, Plan, Purpose, Refusal, Refused, Slot,
    Source, Update,
};

/// `None` unless the chip can tell its mode, and there is something to learn.
pub fn take_over(model: &Model, plan: &Plan) -> Option<Call> {
    let is_readable = |command: &usize| plan.read(*command).is_some();
    if model.memories.is_empty() || model.mode_command.is_some_and(|id| !is_readable(&id)) {
        return None;
    }
    let followed = [
        paused(model).map(|slot| slot.command),
        last_line(model).map(|id| id.command),
        model.mode_command,
    ];
    let remembered = (0..model.commands.len())
        .filter(|&id| model.commands[id].is_remembered && !followed.contains(&Some(id)));
    let learned = remembered.chain(followed.into_iter().flatten());
    let learned = learned.chain(plan.replay.iter().flat_map(Replay::settings));
    let mut seen = BTreeSet::new();
    let learned: Vec<_> = learned.filter(|id| is_readable(id) && seen.insert(*id)).collect();
    let selects_page = plan.keeps(Fact::Page) && !model.pages_are_banks();
    let shown = model.page_shown.filter(|id| selects_page && is_readable(&id.command));
    let after_init = unlike_reset(model, plan);
    let read = learned.iter().copied().chain(shown.map(|id| id.command));
    let read: BTreeSet<_> = read.chain(after_init.iter().map(|it| it.field.command)).collect();
    let longest = read.iter().filter_map(|&id| Some(plan.read(id)?.transferred)).max();
    let longest = longest.filter(|_| !learned.is_empty() || shown.is_some())?;

    let mut actions = vec![Action::Note(Update::ForgetFrames)];
    actions.extend(model.mode_command.map(|_| Action::Note(Update::Clear(Flag::ModeIsSet))));
    let is_known = |it: &&Update| matches!(it, Update::Empty(Slot { purpose: Purpose::Known, .. }));
    actions.extend(plan.other_chip.iter().filter(is_known).cloned().map(Action::Note));
    // Until the chip is found in the driver's mode, it would need a change to it.
    actions
        .extend(can_change_mode(model).then_some(Action::Note(Update::Set(Flag::ModeIsChanging))));
    actions.extend(Action::keep_all(model, &Vec::from_iter(read)));
    actions.extend((!after_init.is_empty()).then(|| {
        Action::Refuse(Refusal {
            when: Condition::has(Source::Kept, &after_init),
            error: if model.mode_command.is_some() {
                Refused::WrongMode
            } else {
                Refused::Conflict
            },
            reason: "The chip has lost power or been reset since init.".to_owned(),
        })
    }));
    for &command in &learned {
        actions.extend([Action::Prepare { command }, Action::Adopt { command }]);
    }
    actions.extend(change_is_done(model));
    if let Some(field) = shown {
        let is_checked = learned.contains(&field.command);
        actions.extend((!is_checked).then_some(Action::Prepare { command: field.command }));
        actions.push(Action::SelectPage(Page::Kept(field)));
    }
    let mut doc =
        "Takes over a chip that is already running, for example after the controller has slept. It \
         reads what the driver needs to know, and does not change the picture or the settings."
            .to_owned();
    doc.extend(shown.map(|_| " It selects the page that is shown."));
    doc.extend(model.mode_command.map(|_| " It fails if the chip is in another mode."));
    doc.extend(after_init.first().map(|_| " It fails if the chip has lost power."));
    Some(Call {
        takes_mode: model.mode_command.is_some(),
        checks: [Check::CanRead].into_iter().chain(Check::fits(longest)).collect(),
        ..Call::new(Name::new("take_over"), Kind::Own, vec![doc], actions)
    })
}

/// The reset values of the fields that `init` leaves otherwise. A chip that has them all has lost
/// power. There are none if the other sequences could have put them all back.
fn unlike_reset(model: &Model, plan: &Plan) -> Vec<Setting> {
    let (init, others): (Vec<_>, Vec<_>) = model.sequences.iter().partition(|it| it.is_init());
    let last: BTreeMap<_, _> =
        init.iter().flat_map(|it| it.sends()).map(|send| (send.command, send)).collect();
    let is_constant = |send: &&model::Send| {
        matches!(send.origin, Origin::Initial | Origin::Caller)
            && send.index.is_none()
            && plan.read(send.command).is_some()
    };
    let at_reset = |set: &Setting| {
        let (field, bits) = (model.field(set.field), model.reset_bits(set.field)?);
        let stays = field.access == Access::ReadWrite && !field.self_clearing && !field.is_volatile;
        let bits = field.canonical(bits, &model.enums).filter(|&bits| stays && bits != set.bits)?;
        Some(Setting { bits, ..*set })
    };
    let sends = last.into_values().filter(is_constant);
    let settings: Vec<_> = sends.flat_map(|send| &send.with).filter_map(at_reset).collect();
    let resent: BTreeSet<_> =
        others.iter().flat_map(|it| it.sends()).map(|it| it.command).collect();
    let is_telling = settings.iter().any(|it| !resent.contains(&it.field.command));
    if is_telling { settings } else { Vec::new() }
}
