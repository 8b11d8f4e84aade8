//! The sequences that a spec implies: `identify`, and one for each exchange.

use super::{Draft, check::Wanted};
use crate::model::{
    ArgumentKind, Assignment, Check, Data, Direction, Failure, FieldId, Name, Operand, Origin,
    Prose, Run, Send, Step,
};
use crate::resolve::Resolver;

impl Resolver<'_> {
    pub(super) fn add_identify(&mut self) -> Option<usize> {
        let doc = Some("Checks that the chip is the right part.".to_owned());
        let mut draft = Draft::new(Name::new("identify"), Prose { doc, ..Prose::default() });
        for command in 0..self.model.commands.len() {
            let own = &self.model.commands[command];
            let fields = own
                .payload
                .fields
                .iter()
                .enumerate()
                .filter(|(_, field)| !field.identity.is_empty());
            let tests: Vec<_> = fields
                .map(|(field, written)| {
                    (FieldId { command, field }, Wanted::OneOf(written.identity.clone()))
                })
                .collect();
            let Some(place) = tests.first().map(|(field, _)| self.model.field(*field).name.span)
            else {
                continue;
            };
            let index = own.repeat.map(|repeat| Operand::Constant(repeat.first as u64));
            let Some((read, any_of)) = self.tested_read(&draft, &tests, false, index, place) else {
                continue;
            };
            let moved = (read.command, Direction::Read, index);
            let check = Check::new(read, any_of, Failure::WrongIdentity);
            draft.sequence.name.span = place;
            self.add_move(&mut draft, moved, Step::Check(check), place);
        }
        (!draft.sequence.steps.is_empty()).then(|| {
            self.model.sequences.push(draft.sequence);
            self.model.sequences.len() - 1
        })
    }

    /// `init` first waits for the chip to power up, and then identifies it.
    pub(super) fn start_init(&self, steps: &mut Vec<Step>, identify: Option<usize>) {
        match (self.model.power_on_wait.filter(|wait| wait.nanos > 0), steps.first_mut()) {
            (Some(wait), Some(Step::Wait(own))) => *own = wait.max(*own),
            (Some(wait), _) => steps.insert(0, Step::Wait(wait)),
            (None, _) => {}
        }
        // A chip that must be woken first has an `init` that runs `identify` itself.
        let is_run =
            |id| steps.iter().any(|step| matches!(step, Step::Run(run) if run.sequence == id));
        if let Some(sequence) = identify.filter(|&id| !is_run(id)) {
            let waits = self.model.sequences[sequence].waits();
            let place = usize::from(matches!(steps.first(), Some(Step::Wait(_))));
            steps.insert(place, Step::Run(Run { sequence, arguments: Vec::new(), waits }));
        }
    }

    pub(super) fn add_exchanges(&mut self) {
        for id in 0..self.model.commands.len() {
            for direction in [Direction::Write, Direction::Read] {
                if self.model.commands[id].is_exchange(direction) {
                    self.add_exchange(id, direction);
                }
            }
        }
    }

    fn add_exchange(&mut self, id: usize, direction: Direction) {
        let command = &self.model.commands[id];
        let place = command.name.span;
        let name = match (command.write.and(command.read), direction) {
            (None, _) => command.name.clone(),
            (_, Direction::Write) => command.name.within(&Name::new("write")),
            (_, Direction::Read) => command.name.within(&Name::new("read")),
        };
        let mut draft = Draft::new(name, command.prose.clone());
        draft.sequence.exchange = Some((id, direction));
        let mut take = |name: &str, kind| {
            draft.add_argument(Name { span: place, ..Name::new(name) }, kind);
            draft.sequence.arguments.len() - 1
        };
        let index =
            command.repeat.map(|_| Operand::Argument(take("index", ArgumentKind::Index(id))));
        let erases_part =
            command.erases.zip(self.model.storage).is_some_and(|(size, all)| size < all.size);
        let is_in_storage =
            command.data == Some(Data::Storage) || (erases_part && direction == Direction::Write);
        let mut whole = |name, command: usize, index| {
            let payload = &self.model.commands[command].payload;
            let (mut origin, mut assignments) = (Origin::Initial, Vec::new());
            if is_in_storage && payload.fields.len() == 1 {
                let (field, argument) =
                    (FieldId { command, field: 0 }, take("address", ArgumentKind::Address));
                assignments.push(Assignment { field, argument, shift: 0 });
            } else if !payload.fields.is_empty() {
                origin = Origin::Argument(take(name, ArgumentKind::Payload(command)));
            }
            Send { index, assignments, ..Send::new(command, origin) }
        };
        match direction {
            Direction::Write => {
                let step = Step::Send(whole("value", id, index));
                self.add_move(&mut draft, (id, direction, index), step, place)
            }
            Direction::Read => {
                let request = command.request.map(|request| whole("query", request, None));
                let read = self.read_of(&draft, id, index, request);
                self.add_read(&mut draft, read, place)
            }
        };
        self.model.sequences.push(draft.sequence);
    }
}
