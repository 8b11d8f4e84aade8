//! Changing the mode of a running chip.
//!
//! RAM and pages mean something else in another mode, so they are set up as `init` leaves them.
//! What a rule forbids there is turned off, and every other setting stays.

use super::forbidden::turn_off_forbidden;
use super::memory::fill;
use crate::model::{Access, FieldId, Model, Origin, Send, Setting, Step};
use crate::plan::command::if_raw_write_reaches;
use crate::plan::follow::{disturbs, forget_before};
use crate::plan::{
    self, Action, Call, Condition, Fact, Flag, Plan, Routine, Slot, Update, rules, written,
};

const IS_CHANGING: Flag = Flag::ModeIsChanging;

/// The command that holds other settings meanwhile.
pub fn paused(model: &Model) -> Option<Slot> {
    model.paused_command().map(written)
}

pub fn can_change_mode(model: &Model) -> bool {
    model.modes.len() > 1
}

/// What the sequences of `before_changing_mode` send.
pub(super) fn first_sends(model: &Model) -> impl Iterator<Item = &Send> {
    model.before_changing_mode.iter().flat_map(|&id| model.sequences[id].sends())
}

/// The commands to which a change of mode sends a constant payload, to end an effect.
fn overwritten(model: &Model) -> Vec<usize> {
    let turn_off = turn_off_forbidden(model);
    let reset = turn_off.iter().flat_map(Action::with_inner).filter_map(|action| match action {
        Action::Send(send) if send.start == Origin::Initial => Some(send.command),
        _ => None,
    });
    first_sends(model).map(|send| send.command).chain(reset).collect()
}

/// Whether a write of the command would be amiss before the chip is set up for its new mode.
fn waits_for_mode(model: &Model, overwritten: &[usize], command: usize) -> bool {
    model.mode_command == Some(command)
        || model.commands[command].has_page()
        || overwritten.contains(&command)
}

/// The same for a step. It also waits if it would end the pause, as waking does and standby does not.
pub fn step_waits_for_mode(model: &Model, send: &Send) -> bool {
    let payload = &model.commands[send.command].payload;
    let pauses = |pause: &Setting| {
        let given = send.with.iter().find(|setting| setting.field == pause.field);
        let initial = || model.field(pause.field).bits(&payload.initial);
        model.means(pause, given.map_or_else(initial, |setting| setting.bits))
    };
    let only_pauses =
        || send.origin == Origin::Initial && model.while_changing_mode.iter().all(pauses);
    let may_resume =
        paused(model).is_some_and(|slot| slot.command == send.command) && !only_pauses();
    can_change_mode(model)
        && (may_resume || waits_for_mode(model, &overwritten(model), send.command))
}

/// The command that selects the mode, if it has other settings too.
fn beside_mode(model: &Model) -> Option<Slot> {
    let command = model.mode_command?;
    let fields = model.commands[command].payload.fields.iter();
    let settings = fields.filter(|field| field.access != Access::ReadOnly).count();
    (settings > model.mode_fields().len()).then_some(written(command))
}

/// Sends the driver's mode. The command's other fields stay as they were last written, and where
/// the driver neither knows that nor can read it, they are as `init` has them.
pub fn select_mode(model: &Model, plan: &Plan, command: usize) -> Vec<Action> {
    let Some(slot) = beside_mode(model) else {
        return vec![Action::send(command, Origin::Mode, &[])];
    };
    let init = model.sequences.iter().filter(|it| it.is_init()).flat_map(|it| it.sends());
    let usual = init.filter(|send| send.command == command).last().map_or(&[][..], |it| &it.with);
    // A flag or a trigger that was written once is not written again.
    let fields = model.commands[command].payload.fields.iter().enumerate();
    let acts = fields.filter(|(_, it)| it.self_clearing || it.resets || it.clearing.is_some());
    let own: Vec<_> =
        acts.map(|(field, _)| FieldId { command, field }).chain(model.mode_fields()).collect();
    let kept = plan::Send::new(command, Origin::Mode, &[]).beside(model, &own, Origin::Kept);
    let select = Action::If {
        condition: Condition::Holds(slot),
        then: vec![Action::Send(kept)],
        otherwise: vec![Action::send(command, Origin::Mode, usual)],
    };
    rules::fill_slots(plan, &[slot]).into_iter().chain([select]).collect()
}

/// The slots from which a driver keeps other settings, as it selects or changes the mode.
pub fn slots_kept_with_mode(model: &Model) -> Vec<Slot> {
    let turn_off = turn_off_forbidden(model);
    let conditions = turn_off.iter().flat_map(Action::with_inner).filter_map(Action::condition);
    let turned_off = conditions
        .filter_map(|it| if let Condition::Holds(slot) = *it { Some(slot) } else { None });
    let changing = paused(model).into_iter().chain(turned_off).filter(|_| can_change_mode(model));
    beside_mode(model).into_iter().chain(changing).collect()
}

/// Keeps what was last written to a command in a slot.
pub(super) fn follow_written(model: &Model, plan: &mut Plan, slot: Slot, after_reset: Update) {
    let forget = Update::Empty(slot);
    plan.state.push(Fact::Saved(slot));
    plan.write_mut(slot.command).after.push(Update::Save(slot));
    // A command that changes only the mode leaves the settings beside it, and the mode is sent again.
    let changes_only_mode = |other: usize| {
        let mut effects = model.commands[other].on_write.iter().map(|effect| effect.field);
        !model.overlaps(other, slot.command)
            && effects.all(|it| it.command != slot.command || model.mode_fields().contains(&it))
    };
    forget_before(plan, |it| disturbs(model, it, slot.command) && !changes_only_mode(it), &forget);
    plan.raw_write.extend(if_raw_write_reaches(model, slot.command, vec![forget.clone()]));
    plan.other_chip.push(forget);
    plan.on_reset(model, &[], &[after_reset]);
}

pub fn follow_mode_change(model: &Model, plan: &mut Plan) {
    if let Some(slot) = beside_mode(model) {
        let has_reset = model.commands[slot.command].payload.reset.is_some();
        let after_reset = if has_reset { Update::SaveReset(slot) } else { Update::Empty(slot) };
        follow_written(model, plan, slot, after_reset);
    }
    if !can_change_mode(model) {
        return;
    }
    plan.state.push(Fact::Flag(IS_CHANGING));
    plan.other_mode.push(Update::Set(IS_CHANGING));
    let overwritten = overwritten(model);
    for (id, write) in plan.writes.iter_mut().enumerate() {
        let waits = waits_for_mode(model, &overwritten, id);
        write.iter_mut().for_each(|write| write.finishes_pending = waits);
    }
    if let Some(slot) = paused(model) {
        follow_written(model, plan, slot, Update::Empty(slot));
    }
}

pub fn change_if_due(model: &Model) -> Option<Action> {
    let change = vec![Action::Run(Routine::ChangeMode)];
    can_change_mode(model).then(|| Action::when(Condition::IsSet(IS_CHANGING), change))
}

/// For the end of a call that leaves the chip fit for its mode.
pub fn change_is_done(model: &Model) -> Option<Action> {
    can_change_mode(model).then_some(Action::Note(Update::Clear(IS_CHANGING)))
}

pub fn change_mode(model: &Model, plan: &Plan) -> Option<Call> {
    let mode_command = model.mode_command.filter(|_| can_change_mode(model))?;
    let if_paused = |actions: &dyn Fn(Slot) -> Vec<Action>| {
        paused(model).map(|slot| Action::when(Condition::Holds(slot), actions(slot)))
    };
    let first: Vec<_> = first_sends(model).collect();
    let mut actions = Vec::from_iter(rules::fill_slots(plan, &slots_kept_with_mode(model)));
    actions.extend(first.iter().map(|it| Action::send(it.command, it.origin, &it.with)));
    actions.extend(turn_off_forbidden(model));
    actions.extend(if_paused(&|slot| {
        let pause = Action::send(slot.command, Origin::Kept, &model.while_changing_mode);
        vec![pause, Action::Note(Update::SaveKept(slot))]
    }));
    actions.extend(select_mode(model, plan, mode_command));
    let paged = model.commands.iter().enumerate().filter(|(id, command)| {
        let is_plain = command.needs_only_payload() && !command.can_reset();
        command.write.is_some() && command.has_page() && is_plain && *id != mode_command
    });
    let is_reset =
        |id: usize| first.iter().rfind(|it| it.command == id).is_some_and(|it| it.with.is_empty());
    for (command, _) in paged.filter(|&(id, _)| !is_reset(id) || !first_pages(model, id).is_empty())
    {
        actions.push(Action::send(command, Origin::Initial, &first_pages(model, command)));
    }
    // No check comes before a change of mode, so what cannot be sent is left out.
    actions.extend(refilled(model).map(|(memory, value)| fill(model, memory, value, true, None)));
    actions.extend(if_paused(&|slot| vec![Action::send(slot.command, Origin::Kept, &[])]));
    actions.extend(change_is_done(model));
    let doc = "Takes the chip to the driver's mode, with its pages and RAM as init leaves them.";
    Some(Call::routine(Routine::ChangeMode, doc, actions))
}

/// Settings for the page fields whose initial value some mode lacks. The page that is selected and
/// the one that is shown are always the first.
fn first_pages(model: &Model, command: usize) -> Vec<Setting> {
    let payload = &model.commands[command].payload;
    let fewest = model.modes.iter().map(|mode| u64::from(mode.pages)).min().unwrap_or(1);
    let count = |field| {
        let is_first =
            [model.page_select, model.page_shown].contains(&Some(FieldId { command, field }));
        if is_first { 1 } else { fewest }
    };
    let fields = payload.fields.iter().enumerate();
    let beyond = fields.filter(|(id, it)| it.is_page && it.bits(&payload.initial) >= count(*id));
    beyond.map(|(field, _)| Setting { field: FieldId { command, field }, bits: 0 }).collect()
}

/// The memories that `init` fills, with their values, but for those that are the same in every mode.
pub(super) fn refilled(model: &Model) -> impl Iterator<Item = (usize, u16)> {
    let init = model.sequences.iter().filter(|sequence| sequence.is_init());
    init.flat_map(|sequence| &sequence.steps).filter_map(move |step| {
        let Step::Fill { memory, value, .. } = *step else { return None };
        let is_same = model.is_same_in_all_modes(&model.memories[memory]);
        (!is_same).then_some((memory, value))
    })
}
