//! The settings that a driver follows because a rule or a condition tests them.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::model::{Access, Clearing, Command, FieldId, Model};
use crate::plan::display::slots_kept_with_mode;
use crate::plan::follow::forget_if_disturbed;
use crate::plan::{
    Action, Call, Check, Condition, Count, Fact, Feature, Flag, Plan, Purpose, Routine, Slot,
    Update, known, remembered, written,
};

/// The fields that a rule or a condition may ask for.
#[derive(Debug, Default)]
pub struct Tested {
    /// For each command, the numbers of those fields.
    pub(super) commands: BTreeMap<usize, BTreeSet<usize>>,
    /// The fields that the chip changes by itself, so that each call has to read them anew.
    changing: HashSet<FieldId>,
    /// The commands that a read tells, without changing anything on the chip.
    pub(super) readable: BTreeSet<usize>,
}

impl Tested {
    pub fn new(model: &Model) -> Self {
        let mut tested = Self::default();
        for id in model.tested_fields() {
            let field = model.field(id);
            tested.commands.entry(id.command).or_default().insert(id.field);
            let is_setting = model.commands[id.command].write.is_some()
                && field.access != Access::ReadOnly
                && field.clearing.is_none();
            tested.changing.extend((!is_setting || field.is_volatile).then_some(id));
        }
        let effects = model.commands.iter().flat_map(|command| &command.on_read);
        tested.changing.extend(effects.map(|effect| effect.field));
        let is_told = |&id: &usize| {
            tested.fields_of(id).all(|field| model.field(field).access != Access::WriteOnly)
        };
        let with_mode = slots_kept_with_mode(model).into_iter().map(|slot| slot.command);
        let commands = tested.commands.keys().copied().chain(with_mode).filter(is_told);
        tested.readable = commands.filter(|&id| has_harmless_read(model, id)).collect();
        tested
    }

    pub(super) fn fields_of(&self, command: usize) -> impl Iterator<Item = FieldId> {
        self.commands
            .get(&command)
            .into_iter()
            .flatten()
            .map(move |&field| FieldId { command, field })
    }

    /// Whether only a write or a reset changes a field, so that what was written still holds.
    pub(super) fn is_steady(&self, field: FieldId) -> bool {
        !self.changing.contains(&field)
    }
}

fn has_harmless_read(model: &Model, id: usize) -> bool {
    let changes_chip = |command: &Command| {
        !command.on_read.is_empty()
            || command.payload.fields.iter().any(|field| field.clearing == Some(Clearing::Read))
    };
    model.commands[id].read_back.is_some_and(|from| {
        let source = &model.commands[from.command];
        let members = source.members.iter().map(|member| &model.commands[member.command]);
        !members.chain([source]).any(changes_chip) && model.stepping_needs(source).is_empty()
    })
}

/// A write that fails may or may not have got through, so it leaves its command unknown.
pub fn follow(model: &Model, plan: &mut Plan, commands: &BTreeSet<usize>) {
    let (mut forget_all, mut after_reset) = (Vec::new(), Vec::new());
    for &command in commands {
        let (slot, forget) = (known(command), Update::Empty(known(command)));
        plan.state.push(Fact::Saved(slot));
        if plan.write(command).is_some() {
            let write = plan.write_mut(command);
            write.before.push(forget.clone());
            write.after.push(Update::Save(slot));
        }
        forget_if_disturbed(model, plan, command, &forget);
        let written = &model.commands[command];
        match written.payload.reset {
            Some(_) => after_reset.push(Update::SaveReset(slot)),
            None => after_reset.extend(written.can_reset().then(|| forget.clone())),
        }
        forget_all.push(forget);
    }
    plan.raw_write.extend_from_slice(&forget_all);
    plan.other_chip.extend_from_slice(&forget_all);
    plan.on_reset(model, &forget_all, &after_reset);
    (0..model.commands.len()).for_each(|id| doubt_blind_write(model, plan, id));
}

/// What a driver must forget if the chip may have ignored the write that led to an update.
fn undo(update: &Update, forgets_remembered: bool) -> Vec<Update> {
    vec![match *update {
        Update::Save(slot) | Update::SaveReset(slot) => match slot.purpose {
            Purpose::Known => Update::Empty(slot),
            Purpose::Remembered if forgets_remembered => Update::Empty(slot),
            _ => return Vec::new(),
        },
        Update::Set(flag) => Update::Clear(flag),
        Update::ModeIs(_) => Update::Clear(Flag::ModeIsSet),
        Update::BankIs(_) => Update::BankIs(Count::Unknown),
        Update::LastLineIs(_) => Update::LastLineIs(Count::Unknown),
        Update::IfAnySet(ref fields, ref then) => {
            let undone = then.iter().flat_map(|it| undo(it, forgets_remembered));
            match Vec::from_iter(undone) {
                undone if undone.is_empty() => return undone,
                undone => Update::IfAnySet(fields.clone(), undone),
            }
        }
        _ => return Vec::new(),
    }]
}

/// A write is sent even if the driver does not know the settings that the chip needs to take it.
/// The driver then relies on nothing that the write should have brought about.
fn doubt_blind_write(model: &Model, plan: &mut Plan, id: usize) {
    let (command, Some(write)) = (&model.commands[id], plan.write(id)) else { return };
    let needs = command.only_when.iter().chain(model.stepping_needs(command));
    let needs = needs.filter(|need| !model.mode_fields().contains(&need.field));
    // A setting that another command brings about is never known, so no write would be remembered.
    let effects = model.commands.iter().flat_map(|other| &other.on_write);
    let can_be_known = needs.clone().all(|need| {
        plan.tested.is_steady(need.field) && effects.clone().all(|it| it.field != need.field)
    });
    let forgotten: Vec<_> = write.after.iter().flat_map(|it| undo(it, can_be_known)).collect();
    let needed: BTreeSet<_> = needs.map(|need| need.field.command).collect();
    let slots: Vec<_> =
        needed.into_iter().map(known).filter(|&slot| plan.keeps(Fact::Saved(slot))).collect();
    if slots.is_empty() || forgotten.is_empty() {
        return;
    }
    let empties = |slot: &Slot| write.before.contains(&Update::Empty(*slot));
    if !command.can_reset() && !slots.iter().any(empties) {
        return plan.write_mut(id).after.push(Update::IfAnyEmpty(slots, forgotten));
    }
    // The write itself changes those slots, so a flag holds what they told before it.
    let flag = Flag::WriteIsInDoubt;
    if plan.features.insert(Feature::WritesInDoubt) {
        plan.features.insert(Feature::Flags);
        plan.state.push(Fact::Flag(flag));
    }
    let write = plan.write_mut(id);
    let note = [Update::Clear(flag), Update::IfAnyEmpty(slots, vec![Update::Set(flag)])];
    write.before.splice(0..0, note);
    write.after.push(Update::IfSet(flag, forgotten));
}

/// Reads the settings if one of these slots is empty, and a read could fill it.
pub fn fill_slots(plan: &Plan, slots: &[Slot]) -> Option<Action> {
    let readable = slots.iter().filter(|slot| plan.tested.readable.contains(&slot.command));
    let mut empty: Vec<_> = readable.map(|&slot| Condition::IsEmpty(slot)).collect();
    empty.dedup();
    (!empty.is_empty())
        .then(|| Action::when(Condition::any(empty), vec![Action::Run(Routine::ReadSettings)]))
}

/// `commands` are those that the driver follows.
pub fn read_settings(model: &Model, plan: &Plan, commands: &BTreeSet<usize>) -> Option<Call> {
    let readable: Vec<_> = commands.intersection(&plan.tested.readable).copied().collect();
    let read = |group: Vec<usize>| {
        let mut actions = Action::keep_all(model, &group);
        for &command in &group {
            actions.push(Action::Note(Update::SaveKept(known(command))));
            // A later change must start from what the rules were held against.
            let is_remembered = model.commands[command].is_remembered;
            actions
                .extend(is_remembered.then(|| Action::Note(Update::SaveKept(remembered(command)))));
            // What a change of mode has paused stays in its slot, to be put back.
            let written = written(command);
            let save = vec![Action::Note(Update::SaveKept(written))];
            actions.extend(
                plan.keeps(Fact::Saved(written))
                    .then(|| Action::when(Condition::IsEmpty(written), save)),
            );
        }
        let unknown = group.iter().map(|&command| Condition::IsEmpty(known(command)));
        Action::when(Condition::any(unknown.collect()), actions)
    };
    let actions: Vec<_> = model.by_source(&readable).into_iter().map(read).collect();
    let doc = "Reads the settings that the chip's rules depend on, if the driver does not know them. \
        Other calls do this automatically when needed.";
    let longest = readable.iter().filter_map(|&id| Some(plan.read(id)?.transferred)).max()?;
    let checks = [Check::CanRead].into_iter().chain(Check::fits(longest)).collect();
    Some(Call { checks, ..Call::routine(Routine::ReadSettings, doc, actions) })
}
