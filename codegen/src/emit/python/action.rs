//! A call's actions as statements.

use super::call::Body;
use super::syntax::{Lines, block, joined};
use crate::model::{ArgumentKind, Operand};
use crate::plan::{Action, Callee, Condition, Order, Page, Routine};

impl Body<'_> {
    pub(super) fn actions(&self, actions: &[Action]) -> Lines {
        actions.iter().flat_map(|action| self.action(action)).collect()
    }

    pub(super) fn wait(&self, micros: impl std::fmt::Display) -> String {
        format!("{}._bus.wait({micros})", if self.me == "self" { "self" } else { "chips[0]" })
    }

    pub(super) fn index(&self, index: Option<Operand>) -> Option<String> {
        index.map(|index| match index {
            Operand::Constant(number) => number.to_string(),
            Operand::Argument(id) => self.given(id),
        })
    }

    fn action(&self, action: &Action) -> Lines {
        let (me, memories) = (self.me, &self.model.memories);
        vec![match *action {
            Action::Send(ref send) => {
                let (mut lines, payload) = self.payload(send);
                lines.push(self.send_payload(
                    me,
                    send.command,
                    self.index(send.index),
                    &payload,
                    self.chunk().0,
                ));
                return lines;
            }
            Action::Wait(time) => self.wait(time.micros()),
            Action::Acknowledge(poll) => self.polled(Some(poll), format!("{me}._get(b\"\", 1)")),
            Action::Keep { command } => {
                format!("{} = {}", self.kept(command), self.read_back(command, None))
            }
            Action::KeepCopy { command, index } => {
                let payload = self.read_back(command, Some(index.to_string()));
                format!("{} = {payload}", self.kept(command))
            }
            Action::Pick { block, member } => {
                let picked = self.member(&self.kept(block), block, member.offset, member.command);
                format!("{} = {picked}", self.kept(member.command))
            }
            Action::Prepare { command } => {
                let kept = self.kept(command);
                let prepared = self.legal(me, command, self.without_side_effects(command, &kept));
                return Lines::from_iter(
                    (prepared != kept).then(|| format!("{kept} = {prepared}")),
                );
            }
            Action::Merge { command, index } => {
                return self.present(command, self.index(index), false);
            }
            Action::FinishWrite { command } => {
                let index = self.model.commands[command].repeat.map(|_| self.given(0) + ", ");
                let write = self.names.write(&self.model.commands[command].name);
                format!(
                    "{me}.{write}({}{}._of(present), **values)",
                    index.unwrap_or_default(),
                    self.class_of(command)
                )
            }
            Action::Refuse(ref refusal) => return self.refusal(refusal),
            Action::Read(ref fetch) => return self.read(fetch),
            Action::ReadMemory { memory } => {
                format!(
                    "got_frame = {me}._receive_frame(_ram(\"{}\", {me}._mode))",
                    memories[memory].name
                )
            }
            Action::Reset(ref reset) => {
                let [before, after] = [&reset.updates.before, &reset.updates.after]
                    .map(|it| self.updates(me, it, ""));
                return [before, self.exchange(&reset.fetch, ""), after].concat();
            }
            Action::Test(ref test) => return self.test(test, &test.alternatives),
            Action::Table(ref table) => self.table(table),
            Action::Calculate(ref calculation) => return self.calculation(calculation),
            Action::Call(ref callee) => self.run(callee),
            Action::EachChunk(cut, ref actions) => {
                let (address, lead) = (self.given(cut.address), cut.lead);
                let chunks = format!(
                    "_chunks({address}, length, {:#X}, {me}._limit - {lead})",
                    cut.boundary
                );
                let head = format!("for start, end in {chunks}");
                let step = format!("{address} += end - start");
                return block(&head, [self.actions(actions), vec![step]].concat());
            }
            Action::Fill { memory, value, first_page, keeps_page: true } => {
                format!("{me}._refill(\"{}\", {value}, {first_page})", memories[memory].name)
            }
            Action::Fill { memory, value, .. } => {
                format!("{me}._fill(\"{}\", {value})", memories[memory].name)
            }
            Action::Load { memory } => format!("{me}._load(\"{}\")", memories[memory].name),
            Action::Adopt { command } => {
                let after = self.plan.write(command).map_or(&[][..], |write| &write.after);
                return self.updates(me, after, &self.kept(command));
            }
            Action::SelectPage(Page::Chosen) => format!("{me}._send_page({me}._page)"),
            Action::SelectPage(Page::Kept(id)) => {
                format!("{me}._send_page({})", self.code(id, &self.kept(id.command)))
            }
            Action::Run(Routine::ReadSettings) => format!("{me}._try_read_settings()"),
            Action::Run(routine) => format!("{me}._{}()", routine.name()),
            Action::Note(ref update) => return self.updates(me, std::slice::from_ref(update), ""),
            Action::If { ref condition, ref then, ref otherwise } => {
                let mut then = self.actions(then);
                if let Condition::Holds(slot) = *condition {
                    then.insert(
                        0,
                        format!("{} = {}", self.kept(slot.command), self.slot(me, slot)),
                    );
                }
                let mut lines = block(&format!("if {}", self.condition(condition)), then);
                if !otherwise.is_empty() {
                    lines.extend(block("else", self.actions(otherwise)));
                }
                return lines;
            }
            Action::EachChip(order, ref actions) => {
                let chips = if order == Order::LeaderFirst { "chips" } else { "reversed(chips)" };
                let lines = self.actions(actions);
                return if lines.is_empty() {
                    lines
                } else {
                    block(&format!("for chip in {chips}"), lines)
                };
            }
        }]
    }

    pub(super) fn run(&self, callee: &Callee) -> String {
        let spell = |&(kind, operand): &(ArgumentKind, Operand)| {
            let given = self.index(Some(operand)).unwrap_or_default();
            match (kind, operand) {
                (ArgumentKind::Field(id), Operand::Constant(bits)) => {
                    self.value(self.model.field(id), bits)
                }
                (ArgumentKind::Field(id), _) => format!("{}.value({given})", self.at(id)),
                (ArgumentKind::Payload(id), _) => format!("{}._of({given})", self.class_of(id)),
                _ => given,
            }
        };
        let arguments = joined(callee.arguments.iter().map(spell), ", ");
        match callee.is_routine {
            true => format!("{}._{}()", self.me, callee.name),
            false => format!("{}.{}({arguments})", self.me, self.names.sequence(&callee.name)),
        }
    }
}
