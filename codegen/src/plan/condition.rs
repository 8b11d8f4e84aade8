//! What a driver asks as it runs: of its own state, of its arguments and of the chip's settings.

use super::call::Length;
use super::state::{Flag, Slot};
use crate::model::{FieldId, Model, Setting};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Fits(Length),
    Exceeds(Length),
    IsLeader,
    /// The runtime has named this memory.
    IsMemory(usize),
    /// The memory should still hold what `init` filled it with.
    IsNotUserMemory(usize),
    /// The same for every page but the first.
    HasNoUserPages,
    /// The driver is in one of these modes.
    IsInMode(Vec<usize>),
    IsSet(Flag),
    IsClear(Flag),
    /// The chip may not have the driver's page selected. One from a raw write cannot be selected again.
    LacksKnownPage,
    /// The slot is not empty. Its payload is then kept for the actions, so this is no part of
    /// another condition.
    Holds(Slot),
    IsEmpty(Slot),
    Compare(Compare),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compare {
    pub relation: Relation,
    /// Otherwise the relation must not hold.
    pub is_so: bool,
    /// The result if the driver does not know one of the values.
    pub if_unknown: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The value is one of those for which these bits are written.
    OneOf(Value, Vec<u64>),
    /// Two values of one field are the same.
    Equal([Value; 2]),
    /// The sum is no page of the driver's mode.
    PastLastPage([Value; 2]),
}

/// A value of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub field: FieldId,
    pub source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Constant(u64),
    /// What the chip holds, if the driver knows that.
    Known,
    /// The payload that the call has kept.
    Kept,
    /// The payload in the caller's configuration.
    Configured,
    /// An argument that is a whole payload.
    Payload(usize),
    /// The bits of an argument, from bit `shift` up.
    Argument {
        argument: usize,
        shift: u32,
    },
}

/// An error with which a call ends before it writes anything of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub when: Condition,
    pub error: Refused,
    /// Why, as a sentence of plain text.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refused {
    OutOfRange,
    WrongMode,
    TooLong,
    Conflict,
    InvalidReading,
    NotRemembered,
    /// Only this one can come after the call has written.
    Unexpected,
}

impl Condition {
    pub(super) fn all(parts: Vec<Self>) -> Self {
        Self::joined(parts, Self::All)
    }

    pub(super) fn any(parts: Vec<Self>) -> Self {
        Self::joined(parts, Self::Any)
    }

    fn joined(parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        let kind = std::mem::discriminant(&join(Vec::new()));
        let mut flat = Vec::new();
        for part in parts {
            let is_alike = std::mem::discriminant(&part) == kind;
            let inner = match part {
                Self::All(inner) | Self::Any(inner) if is_alike => inner,
                other => vec![other],
            };
            for each in inner {
                flat.extend((!flat.contains(&each)).then_some(each));
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { join(flat) }
    }

    /// A payload has all these settings.
    pub(super) fn has(source: Source, settings: &[Setting]) -> Self {
        let test = |&Setting { field, bits }: &Setting| {
            Self::surely(Relation::OneOf(Value { field, source }, vec![bits]), true)
        };
        Self::all(settings.iter().map(test).collect())
    }

    pub(super) fn surely(relation: Relation, is_so: bool) -> Self {
        Self::Compare(Compare { relation, is_so, if_unknown: false })
    }

    /// Itself, and then the conditions inside it.
    pub fn with_inner(&self) -> Vec<&Self> {
        let inner = if let Self::All(parts) | Self::Any(parts) = self { &parts[..] } else { &[] };
        [self].into_iter().chain(inner.iter().flat_map(Self::with_inner)).collect()
    }

    /// Whether it can only hold while this slot is not empty.
    pub fn needs(&self, slot: Slot) -> bool {
        match self {
            Self::All(parts) => parts.iter().any(|part| part.needs(slot)),
            Self::Any(parts) => parts.iter().all(|part| part.needs(slot)),
            Self::Compare(Compare { relation, if_unknown: false, .. }) => {
                relation.known_commands().into_iter().any(|id| super::known(id) == slot)
            }
            _ => false,
        }
    }

    /// The fields whose values on the chip it asks for.
    pub(super) fn settings(&self) -> Vec<FieldId> {
        let compares = self.with_inner().into_iter().filter_map(|condition| match condition {
            Self::Compare(compare) => Some(compare.relation.values()),
            _ => None,
        });
        compares.flatten().filter(|it| it.source == Source::Known).map(|it| it.field).collect()
    }
}

impl Compare {
    pub(super) fn opposite(self) -> Self {
        Self { is_so: !self.is_so, if_unknown: !self.if_unknown, ..self }
    }
}

impl Relation {
    pub fn values(&self) -> &[Value] {
        match self {
            Self::OneOf(value, _) => std::slice::from_ref(value),
            Self::Equal(values) | Self::PastLastPage(values) => values,
        }
    }

    /// The commands that the driver has to know, each once.
    pub fn known_commands(&self) -> Vec<usize> {
        let known = self.values().iter().filter(|value| value.source == Source::Known);
        let mut commands: Vec<_> = known.map(|value| value.field.command).collect();
        commands.dedup();
        commands
    }

    /// Whether it holds in a mode, if `bits` has each of its values.
    pub fn holds(
        &self,
        model: &Model,
        mode: usize,
        bits: &dyn Fn(Value) -> Option<u64>,
    ) -> Option<bool> {
        let means = |value: Value, written| {
            Some(model.means(&Setting { field: value.field, bits: written }, bits(value)?))
        };
        match *self {
            Self::OneOf(value, ref any) => {
                any.iter().try_fold(false, |is_one, &each| Some(is_one | means(value, each)?))
            }
            Self::Equal([one, other]) => Some(bits(one)? == bits(other)?),
            Self::PastLastPage([one, other]) => {
                Some(bits(one)? + bits(other)? >= model.modes[mode].pages.into())
            }
        }
    }
}
