//! The plan's conditions as expressions.

use super::call::Body;
use super::syntax::{Lines, hex, joined, placed, raise_if, tuple};
use crate::model::Assignment;
use crate::plan::{self, Compare, Condition, Length, Refusal, Refused, Relation, Source, Value};

/// An expression, and whether it is joined by `and` or by `or`.
type Test = (String, Option<bool>);

/// Parts that all must hold, or of which one must.
fn join(parts: Vec<Test>, is_all: bool) -> Test {
    let mut texts = Lines::new();
    for (text, own) in &parts {
        let is_other = parts.len() > 1 && *own == Some(!is_all);
        let text = if is_other { format!("({text})") } else { text.clone() };
        texts.extend((!texts.contains(&text)).then_some(text));
    }
    match &parts[..] {
        [] => (super::syntax::boolean(is_all).to_owned(), None),
        [only] => only.clone(),
        _ => (joined(texts, if is_all { " and " } else { " or " }), Some(is_all)),
    }
}

pub fn any_of_all(lists: impl Iterator<Item = Lines>) -> String {
    let all = |list: Lines| join(list.into_iter().map(|it| (it, None)).collect(), true);
    join(lists.map(all).collect(), false).0
}

pub fn error(refused: Refused) -> &'static str {
    match refused {
        Refused::OutOfRange => "ValueError",
        Refused::WrongMode => "ModeError",
        Refused::TooLong => "TooLongError",
        Refused::Conflict => "ConflictError",
        Refused::InvalidReading => "InvalidReadingError",
        Refused::Unexpected => "UnexpectedReplyError",
        Refused::NotRemembered => "NotRememberedError",
    }
}

impl Body<'_> {
    pub(super) fn refusal(&self, refusal: &Refusal) -> Lines {
        raise_if(&self.condition(&refusal.when), error(refusal.error), &refusal.reason)
    }

    pub(super) fn condition(&self, condition: &Condition) -> String {
        self.truth(condition).0
    }

    pub(super) fn length(&self, length: Length) -> String {
        match length {
            Length::Bytes(length) => length.to_string(),
            Length::Data { lead: 0 } => "length".to_owned(),
            Length::Data { lead } => format!("{lead} + length"),
            Length::Memory { memory, lead } => {
                format!("{}._unsplit(\"{}\", {lead})", self.me, self.model.memories[memory].name)
            }
        }
    }

    fn truth(&self, condition: &Condition) -> Test {
        let (me, memories) = (self.me, &self.model.memories);
        let text = match *condition {
            Condition::All(ref parts) | Condition::Any(ref parts) => {
                let is_all = matches!(condition, Condition::All(_));
                let terms = parts.iter().flat_map(|part| match part {
                    Condition::Compare(it) if it.if_unknown != is_all => self.terms(it),
                    _ => vec![self.truth(part)],
                });
                return join(terms.collect(), is_all);
            }
            Condition::Compare(ref compare) => {
                return join(self.terms(compare), !compare.if_unknown);
            }
            Condition::LacksKnownPage => {
                return (
                    format!("not {me}._page_is_selected and {me}._page != _UNKNOWN"),
                    Some(true),
                );
            }
            Condition::Fits(length) => format!("{} <= {me}._limit", self.length(length)),
            Condition::Exceeds(length) => format!("{} > {me}._limit", self.length(length)),
            Condition::IsLeader => "chip is chips[0]".to_owned(),
            Condition::IsMemory(id) => format!("memory == \"{}\"", memories[id].name),
            Condition::IsNotUserMemory(id) => {
                format!("\"{}\" not in {me}._user_memories", memories[id].name)
            }
            Condition::HasNoUserPages => format!("{me}._has_user_pages is False"),
            Condition::IsInMode(ref modes) => format!("{me}._mode in {}", tuple(modes)),
            Condition::IsSet(flag) => format!("{me}._{}", flag.name()),
            Condition::IsClear(flag) => format!("not {me}._{}", flag.name()),
            Condition::Holds(slot) => format!("{} is not None", self.slot(me, slot)),
            Condition::IsEmpty(slot) => format!("{} is None", self.slot(me, slot)),
        };
        (text, None)
    }

    /// The tests of whether the driver knows the values, and then the comparison.
    fn terms(&self, compare: &Compare) -> Vec<Test> {
        let not = if compare.if_unknown { "" } else { " not" };
        let known = compare.relation.known_commands().into_iter();
        let known =
            known.map(|id| (format!("{} is{not} None", self.slot(self.me, plan::known(id))), None));
        known.chain([self.relation(&compare.relation, compare.is_so)]).collect()
    }

    fn relation(&self, relation: &Relation, is_so: bool) -> Test {
        let equals = if is_so { "==" } else { "!=" };
        let codes = |values: [Value; 2]| {
            values.map(|value| match value.source {
                Source::Constant(bits) => bits.to_string(),
                _ => format!("({})", self.code(value.field, &self.payload_of(value))),
            })
        };
        match *relation {
            Relation::OneOf(value, ref any) => {
                let (field, payload) = (self.model.field(value.field), self.payload_of(value));
                let bits = |bits| hex(&placed(field, self.size(value.field.command), bits));
                let patterns = any.iter().flat_map(|&bits| field.patterns(bits, &self.model.enums));
                let tests = patterns.map(|it| {
                    format!("{payload} & {} {equals} {}", bits(!it.either), bits(it.code))
                });
                join(tests.map(|it| (it, None)).collect(), !is_so)
            }
            Relation::Equal(values) => (codes(values).join(&format!(" {equals} ")), None),
            Relation::PastLastPage(values) => {
                let sign = if is_so { ">=" } else { "<" };
                (format!("{} {sign} _PAGES[{}._mode]", codes(values).join(" + "), self.me), None)
            }
        }
    }

    /// A payload that holds a value.
    fn payload_of(&self, Value { field, source }: Value) -> String {
        match source {
            Source::Known => self.slot(self.me, plan::known(field.command)),
            Source::Kept => self.kept(field.command),
            Source::Configured => self.configured(field.command),
            Source::Payload(argument) => self.given(argument),
            Source::Constant(bits) => {
                hex(&placed(self.model.field(field), self.size(field.command), bits))
            }
            Source::Argument { argument, shift } => {
                self.assigned("0", &[Assignment { field, argument, shift }])
            }
        }
    }
}
