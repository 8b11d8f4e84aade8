//! Taking over a chip that is already running.

use super::follow::last_line;
use super::mode_change::{can_change_mode, change_is_done, paused};
use crate::model::{Model, Name};
use crate::plan::LEAST_TRANSFER_LIMIT;
use crate::plan::{Action, Call, Check, Fact, Flag, Kind, Length, Page, Plan, Update};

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
    let mut learned: Vec<_> = learned.filter(is_readable).collect();
    learned.dedup();
    let selects_page = plan.keeps(Fact::Page) && !model.pages_are_banks();
    let shown = model.page_shown.filter(|id| selects_page && is_readable(&id.command));
    let read = learned.iter().copied().chain(shown.map(|id| id.command));
    let longest = read.filter_map(|id| Some(plan.read(id)?.length)).max()?;

    let mut actions = vec![Action::Note(Update::ForgetFrames)];
    actions.extend(model.mode_command.map(|_| Action::Note(Update::Clear(Flag::ModeIsSet))));
    // Until the chip is found in the driver's mode, it would need a change to it.
    actions
        .extend(can_change_mode(model).then_some(Action::Note(Update::Set(Flag::ModeIsChanging))));
    for &command in &learned {
        actions.extend([Action::Keep { command }, Action::Adopt { command }]);
    }
    actions.extend(change_is_done(model));
    if let Some(field) = shown {
        let is_kept = learned.contains(&field.command);
        actions.extend((!is_kept).then_some(Action::Keep { command: field.command }));
        actions.push(Action::SelectPage(Page::Kept(field)));
    }
    let mut doc =
        "Takes over a chip that is already running, as after the controller has slept. It \
        reads what the driver has to know, and leaves the picture and the settings as they are."
            .to_owned();
    doc.extend(shown.map(|_| " The page that is shown is then selected."));
    doc.extend(model.mode_command.map(|_| " It fails if the chip is in another mode."));
    let fits = (longest > LEAST_TRANSFER_LIMIT).then_some(Check::Fits(Length::Bytes(longest)));
    Some(Call {
        takes_mode: model.mode_command.is_some(),
        checks: [Check::CanRead].into_iter().chain(fits).collect(),
        ..Call::new(Name::new("take_over"), Kind::Own, vec![doc], actions)
    })
}
