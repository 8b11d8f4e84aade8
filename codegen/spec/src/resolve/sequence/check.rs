//! Steps that read a command to test it, once or until it passes.

use super::Draft;
use crate::diagnostic::Span;
use crate::limits;
use crate::model::{
    Assignment, Check, Comparison, Direction, Failure, Field, FieldId, FieldKind, FixedBits,
    Operand, Pattern, Poll, Read, Setting, Step,
};
use crate::resolve::Resolver;
use crate::syntax::{At, spec};

/// What a field must hold.
pub enum Wanted {
    OneOf(Vec<u64>),
    Argument,
}

pub type Test = (FieldId, Wanted);

/// One way for some fields to pass, as the bits that matter in each comparison.
#[derive(Clone)]
struct Passing {
    reply: Bits,
    given: Bits,
    same: Vec<u8>,
}

/// A mask and a value.
type Bits = (Vec<u8>, Vec<u8>);

/// One way for one field to pass.
#[derive(Clone, Copy)]
enum Case {
    Reads(Pattern),
    IsAsGiven,
    /// This code is given, and the reply has another code of the same value.
    Synonym(u64, Pattern),
}

impl Resolver<'_> {
    pub(super) fn check(&mut self, draft: &mut Draft, step: &At<spec::Step>) -> Option<()> {
        let (written, failure) = match step.until.span {
            Some(_) => (&step.until, self.timeout(step)),
            None => (&step.expect, Some(Failure::Unexpected)),
        };
        let (place, is_any) = (written.place(), step.any.is_set(self.faults));
        if written.is_empty() {
            return self.faults.refuse(
                place,
                "nothing is tested",
                "write `{ command.field: value }`",
            );
        }
        let (mut settings, mut given) = (Vec::<Setting>::new(), Vec::<Assignment>::new());
        let mut test = |(path, value): &(spec::Text, spec::Text)| {
            let field = self.field_named(path, None)?;
            if value.text().starts_with('$') {
                given.push(self.assignment(draft, field, value)?);
                return Some((field, Wanted::Argument));
            }
            settings.push(self.setting(field, value)?);
            Some((field, Wanted::OneOf(vec![settings.last()?.bits])))
        };
        let tests: Vec<_> = written.iter().map(&mut test).collect();
        let tests = tests.into_iter().collect::<Option<Vec<_>>>()?;
        let lost = self.lost_flag(draft, tests.iter().map(|(field, _)| *field));
        if let Some(fault) = lost.filter(|_| step.expect.span.is_some()) {
            self.faults.warn(place, fault);
        }
        let mut groups: Vec<Vec<Test>> = Vec::new();
        for (test, (path, _)) in tests.into_iter().zip(written.iter()) {
            self.is_field_readable(test.0, path).then_some(())?;
            match groups.iter().position(|group| group[0].0.command == test.0.command) {
                Some(group) => groups[group].push(test),
                None => {
                    groups.push(vec![test]);
                    self.can_join(&groups, step.until.span.is_some(), path.place())?;
                }
            }
        }
        let (is_negated, mut checks) = (step.not.is_set(self.faults), Vec::new());
        for tests in &groups {
            let id = tests[0].0.command;
            let index = self.index(draft, id, step, place)?;
            let (read, any_of) = self.tested_read(draft, tests, is_any, index, place)?;
            checks.push(Check {
                read,
                any_of,
                given: given.iter().copied().filter(|it| it.field.command == id).collect(),
                failure: failure?,
                tests: settings.iter().copied().filter(|it| it.field.command == id).collect(),
                is_any,
                is_negated,
                alternatives: Vec::new(),
            });
        }
        // With just one of `any` and `not`, it is enough that one command passes.
        if is_any != is_negated {
            checks[0].alternatives = checks.split_off(1);
        }
        checks.into_iter().try_for_each(|check| {
            let moved = (check.read.command, Direction::Read, check.read.index);
            self.add_move(draft, moved, Step::Check(check), place)
        })
    }

    /// Whether one step can test the commands of all these `groups` of tests.
    fn can_join(&mut self, groups: &[Vec<Test>], is_poll: bool, place: Span) -> Option<()> {
        let mut commands = groups.iter().map(|group| &self.model.commands[group[0].0.command]);
        let help = match commands.clone().next() {
            _ if groups.len() == 1 => return Some(()),
            Some(first) if is_poll => format!("use only fields of `{}`", first.name),
            _ if commands.any(|it| it.repeat.is_some() || it.is_exchange(Direction::Read)) => {
                "test a command with copies, a wait or steps in a step of its own".to_owned()
            }
            _ => return Some(()),
        };
        self.faults.refuse(place, "these tests span two commands", help)
    }

    fn timeout(&mut self, step: &At<spec::Step>) -> Option<Failure> {
        let Poll { every, tries } = self.poll(&step.every, &step.at_most, step.until.place())?;
        Some(Failure::Timeout { every, tries })
    }

    /// The read that fetches the fields of one command, and the bits with which its reply passes.
    pub(super) fn tested_read(
        &mut self,
        draft: &Draft,
        tests: &[Test],
        is_any: bool,
        index: Option<Operand>,
        place: Span,
    ) -> Option<(Read, Vec<Vec<Comparison>>)> {
        let id = tests[0].0.command;
        let command = &self.model.commands[id];
        if command.read_resets() {
            let message = format!("to test `{}` would reset the chip", command.name);
            return self.faults.refuse(place, message, "test another command");
        }
        let Some(source) = self.model.source_of(id) else {
            let help =
                "it needs a `read` opcode without a request or data, or a place in a `reply`";
            return self.faults.refuse(
                place,
                format!("`{}` cannot be read to test it", command.name),
                help,
            );
        };
        let any_of = self.passing(tests, is_any, source.offset, place)?;
        Some((self.read_of(draft, source.command, index, None), any_of))
    }

    /// The bits with which the fields of one command pass, if its payload lies at `offset` in a reply.
    pub(super) fn passing(
        &mut self,
        tests: &[Test],
        is_any: bool,
        offset: usize,
        place: Span,
    ) -> Option<Vec<Vec<Comparison>>> {
        let zeros = vec![0; self.model.commands[tests[0].0.command].payload.size];
        let none = (zeros.clone(), zeros.clone());
        let blank = Passing { reply: none.clone(), given: none, same: zeros };
        let mut passing = if is_any { Vec::new() } else { vec![blank.clone()] };
        for (field, wanted) in tests {
            let starts = if is_any { vec![blank.clone()] } else { std::mem::take(&mut passing) };
            let cases = self.cases(*field, wanted);
            if passing.len() + starts.len() * cases.len() > limits::CHECK_PATTERNS {
                let help =
                    format!("keep to {}, by testing fewer fields at once", limits::CHECK_PATTERNS);
                return self.faults.refuse(place, "too many patterns of bits would pass", help);
            }
            let field = self.model.field(*field);
            for start in &starts {
                passing.extend(cases.iter().map(|&case| start.clone().and(field, case)));
            }
        }
        Some(passing.iter().map(|way| way.comparisons(offset)).collect())
    }

    /// One value can be read as several codes.
    fn cases(&self, id: FieldId, wanted: &Wanted) -> Vec<Case> {
        let (field, enums) = (self.model.field(id), &self.model.enums);
        let Wanted::OneOf(codes) = wanted else {
            let codes: Vec<_> = match &field.kind {
                FieldKind::Enum(id) => enums[*id].values.iter().map(|value| value.code()).collect(),
                FieldKind::Integer(it) => [0, field.bits_of_number(it.max)].into(),
                FieldKind::Bool => Vec::new(),
            };
            let synonyms = codes.into_iter().flat_map(|code| {
                let patterns = field.patterns(code, enums).into_iter();
                let others = patterns.filter(move |&it| it != Pattern { code, either: 0 });
                others.map(move |pattern| Case::Synonym(code, pattern))
            });
            return [Case::IsAsGiven].into_iter().chain(synonyms).collect();
        };
        codes.iter().flat_map(|&code| field.patterns(code, enums)).map(Case::Reads).collect()
    }
}

impl Passing {
    fn and(mut self, field: &Field, case: Case) -> Self {
        let require = |(mask, value): &mut Bits, pattern: Pattern| {
            field.set_bits(mask, !pattern.either);
            field.set_bits(value, pattern.code);
        };
        match case {
            Case::Reads(pattern) => require(&mut self.reply, pattern),
            Case::IsAsGiven => field.set_bits(&mut self.same, u64::MAX),
            Case::Synonym(code, pattern) => {
                require(&mut self.given, Pattern { code, either: 0 });
                require(&mut self.reply, pattern);
            }
        }
        self
    }

    /// For a payload that starts at `offset` in its reply.
    fn comparisons(&self, offset: usize) -> Vec<Comparison> {
        let list = |(mask, value): &Bits| FixedBits::list(mask, value).into_iter();
        let reply = list(&self.reply).map(|bits| FixedBits { byte: bits.byte + offset, ..bits });
        let same = self.same.iter().enumerate().filter(|(_, mask)| **mask != 0);
        let same =
            same.map(|(given, &mask)| Comparison::Same { reply: given + offset, given, mask });
        let given = list(&self.given).map(Comparison::Given);
        given.chain(reply.map(Comparison::Reply)).chain(same).collect()
    }
}
