//! Carries out a use of the driver on paper.

use std::collections::HashMap;

use super::state::{Player, Scope};
use super::{Given, Line, Use};
use crate::model::{Bus, Failure, Operand, Origin, Setting};
use crate::plan::{
    Action, Call, Check, Condition, Flag, Kind, Refusal, Refused, Routine, display, remembered,
};

/// Sequences inside each other can multiply their steps.
const MOST_ACTIONS: usize = 400;

impl Player<'_> {
    pub fn play(&mut self, used: &Use) -> Vec<Line> {
        (self.actions_left, self.is_refused) = (MOST_ACTIONS, false);
        match *used {
            Use::Write { command, index, ref settings } => {
                self.access(self.plan.write_call(self.model, command), index, settings);
            }
            Use::Read { command, index } => {
                self.access(self.plan.read_call(self.model, command), index, &[]);
            }
            Use::Call { call, ref arguments, ref data } => match self.refusal(call) {
                Some(refusal) => self.lines.push(refusal),
                None => self.call(call, arguments, data),
            },
        }
        self.lines.extend((self.actions_left == 0).then(|| Line::Other("and so on".to_owned())));
        std::mem::take(&mut self.lines)
    }

    fn access(&mut self, call: Option<Call>, index: Option<usize>, settings: &[Setting]) {
        let index = index.map(|index| Given::Number(index as u64));
        let arguments: Vec<_> =
            index.into_iter().chain([Given::Payload(settings.to_vec())]).collect();
        call.inspect(|call| self.call(call, &arguments, &[]));
    }

    /// An example's arguments are legal, but a call may also need what `init` has not written.
    fn refusal(&self, call: &Call) -> Option<Line> {
        call.checks.iter().find_map(|check| match *check {
            Check::Remembers { command } if !self.full_slots.contains(&remembered(command)) => {
                let name = &self.model.commands[command].name;
                let verb = if self.model.is_parameter(command) { "given" } else { "written" };
                Some(Line::Other(format!("the call fails until {name} has been {verb}")))
            }
            _ => None,
        })
    }

    pub fn first_cell(mut self) -> Vec<Line> {
        let model = self.model;
        let Some((cell, id)) = display::first_cell(model, self.mode).zip(model.display()) else {
            return Vec::new();
        };
        self.actions_left = MOST_ACTIONS;
        self.set_pointer_up(id);
        let mut left = cell.pointer;
        while let Some(command) = left.first().map(|setting| setting.field.command) {
            let own: Vec<_> =
                left.extract_if(.., |setting| setting.field.command == command).collect();
            self.write(command, None, &self.initial_with(command, &own), &[]);
        }
        self.select_bank(cell.bank);
        self.lines.push(cell.line);
        if let Some(latch) = model.memories[id].latched_by {
            self.write(latch, None, &self.initial_with(latch, &[]), &[]);
        }
        self.lines
    }

    fn run(&mut self, routine: Routine) {
        let found = self.plan.calls.iter().find(|call| call.kind == Kind::Routine(routine));
        found.inspect(|call| self.call(call, &[], &[]));
    }

    fn set_pointer_up(&mut self, memory: usize) {
        if !self.model.memories[memory].ways.is_empty() {
            self.run(Routine::RestorePointer);
        }
    }

    fn call(&mut self, call: &Call, arguments: &[Given], data: &[u8]) {
        let mut scope = Scope { call, arguments: arguments.to_vec(), data, kept: HashMap::new() };
        call.refusals.iter().for_each(|refusal| self.refuse(refusal, &mut scope));
        self.actions(&call.actions, &mut scope);
    }

    /// What an example has is only what `init` wrote, which can break one of the chip's rules.
    fn refuse(&mut self, refusal: &Refusal, scope: &mut Scope) {
        let is_rule = matches!(refusal.error, Refused::Conflict | Refused::WrongMode);
        if is_rule && !self.is_refused && self.holds(&refusal.when, scope) {
            self.lines.push(Line::Other(format!("the call fails. {}", refusal.reason)));
            self.is_refused = true;
        }
    }

    fn actions(&mut self, actions: &[Action], scope: &mut Scope) {
        for action in actions {
            if self.is_refused || self.actions_left == 0 {
                return;
            }
            self.actions_left -= 1;
            self.action(action, scope);
        }
    }

    fn action(&mut self, action: &Action, scope: &mut Scope) {
        let (model, plan) = (self.model, self.plan);
        match *action {
            Action::Send(ref send) => {
                let index = send.index.map(|index| scope.number(index) as usize);
                if send.start == Origin::Present && !model.commands[send.command].is_remembered {
                    self.read(
                        plan.read(send.command).map_or(send.command, |it| it.to_modify),
                        index,
                    );
                }
                let data =
                    if model.commands[send.command].data.is_some() { scope.data } else { &[] };
                self.write(send.command, index, &self.payload(send, scope), data);
            }
            Action::Wait(time) => self.lines.push(Line::Wait(time)),
            Action::Acknowledge(_) => {
                self.transfer(None, Vec::new(), 0, 1, "until the chip acknowledges".to_owned());
            }
            Action::Keep { command } => {
                self.read(command, None);
                scope.kept.insert(command, self.present(command));
            }
            Action::KeepCopy { command, index } => {
                self.read(command, Some(index));
                scope.kept.insert(command, self.present(command));
            }
            Action::Pick { member, .. } => {
                scope.kept.insert(member.command, self.present(member.command));
            }
            Action::Refuse(ref refusal) => self.refuse(refusal, scope),
            // No example shows a modify.
            Action::Prepare { .. } | Action::Merge { .. } | Action::FinishWrite { .. } => {}
            Action::Read(ref fetch) => self.fetch(fetch, scope, ""),
            Action::Reset(ref reset) => {
                self.update(&reset.updates.before, &[]);
                self.fetch(&reset.fetch, scope, "");
                self.written.clear();
                self.update(&reset.updates.after, &[]);
            }
            Action::Test(ref test) => {
                let polls = matches!(test.failure, Failure::Timeout { .. });
                self.fetch(&test.fetch, scope, if polls { ", until it passes" } else { "" });
            }
            Action::Table(ref table) => {
                for row in &table.by_bus[usize::from(self.bus == Bus::Spi)] {
                    self.transfer(
                        None,
                        row.clone(),
                        model.opcode_size,
                        0,
                        "from the table".to_owned(),
                    );
                }
                self.bank = None;
            }
            Action::Call(ref callee) => {
                let passed = callee.arguments.iter().map(|&(_, operand)| match operand {
                    Operand::Argument(id) => scope.arguments[id].clone(),
                    Operand::Constant(number) => Given::Number(number),
                });
                let is_meant =
                    |it: &&Call| it.kind == Kind::Sequence && it.name.snake == callee.name.snake;
                let passed: Vec<_> = passed.collect();
                plan.calls.iter().find(is_meant).inspect(|call| self.call(call, &passed, &[]));
            }
            Action::Calculate(ref calculation) => self.calculate(calculation, scope),
            Action::Run(routine) => self.run(routine),
            Action::EachChunk(_, ref actions) | Action::EachChip(_, ref actions) => {
                self.actions(actions, scope)
            }
            Action::Fill { memory, .. }
            | Action::Load { memory }
            | Action::ReadMemory { memory } => {
                self.move_ram(memory, action);
            }
            Action::SelectPage(_) => self.select_page(0),
            Action::Adopt { command } => {
                plan.write(command)
                    .inspect(|write| self.update(&write.after, &self.present(command)));
            }
            Action::Note(ref update) => self.update(std::slice::from_ref(update), &[]),
            Action::If { ref condition, ref then, ref otherwise } => {
                let holds = self.holds(condition, scope);
                self.actions(if holds { then } else { otherwise }, scope);
            }
        }
    }

    fn holds(&self, condition: &Condition, scope: &mut Scope) -> bool {
        match *condition {
            Condition::Fits(_)
            | Condition::IsLeader
            | Condition::IsNotUserMemory(_)
            | Condition::HasNoUserPages => true,
            Condition::Exceeds(_) | Condition::IsMemory(_) => false,
            Condition::All(ref parts) => parts.iter().all(|part| self.holds(part, scope)),
            Condition::Any(ref parts) => parts.iter().any(|part| self.holds(part, scope)),
            Condition::IsEmpty(slot) => !self.full_slots.contains(&slot),
            Condition::Compare(ref compare) => {
                let holds =
                    compare.relation.holds(self.model, self.mode, &|it| self.value(it, scope));
                holds.map_or(compare.if_unknown, |holds| holds == compare.is_so)
            }
            Condition::IsSet(flag) => self.flags.contains(&flag),
            Condition::IsClear(flag) => !self.flags.contains(&flag),
            Condition::LacksKnownPage => !self.flags.contains(&Flag::PageIsSelected),
            Condition::Holds(slot) => {
                scope.kept.insert(slot.command, self.present(slot.command));
                self.full_slots.contains(&slot)
            }
            Condition::IsInMode(ref modes) => modes.contains(&self.mode),
        }
    }

    fn select_page(&mut self, page: u8) {
        self.model.page_select.inspect(|&field| self.set(field, page.into()));
    }

    fn move_ram(&mut self, memory: usize, action: &Action) {
        let model = self.model;
        let Some(lines) = display::ram_lines(model, (memory, self.mode), self.last_line, action)
        else {
            return;
        };
        self.set_pointer_up(memory);
        let banks = model.banks_of(&model.memories[memory]);
        if banks.end > banks.start + 1 {
            self.bank = None;
            return self.lines.extend(lines);
        }
        let pointer = model.memories[memory].ways.first().and_then(|way| way.column.first());
        self.select_bank(banks.min().or(pointer.and_then(|id| model.commands[id.command].bank)));
        let (true, &Action::Fill { first_page, .. }) = (model.memories[memory].paged, action)
        else {
            return self.lines.extend(lines);
        };
        for page in (first_page..model.modes[self.mode].pages).rev() {
            self.select_page(page);
            self.lines.extend(lines.iter().cloned());
        }
    }
}
