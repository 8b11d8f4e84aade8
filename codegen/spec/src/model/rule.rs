//! Rules: settings that must or must not go together, and what must not change under others.

use super::{FieldId, Model, Name, Prose, Setting};

#[derive(Debug)]
pub struct Rule {
    pub name: Name,
    /// Its `doc` is the reason.
    pub prose: Prose,
    /// It counts only while all of these hold.
    pub when: Vec<OneOf>,
    pub needs: Vec<OneOf>,
    pub never: Vec<OneOf>,
    pub kept_fields: Vec<FieldId>,
    pub kept_cells: Vec<KeptCells>,
    /// Settings of one command under which `when` does not hold.
    pub pause: Vec<Setting>,
    /// The sum of these must be a page of the mode.
    pub within_pages: Option<[FieldId; 2]>,
    pub used_memories: Vec<usize>,
}

/// A field has one of some values, given as the bits that are written for them.
#[derive(Debug)]
pub struct OneOf {
    pub field: FieldId,
    pub values: Vec<u64>,
}

#[derive(Clone, Copy, Debug)]
pub struct KeptCells {
    pub memory: usize,
    /// One field of each cell, or with `None`, all of it.
    pub field: Option<usize>,
}

/// What is known of each field: its bits, or nothing.
pub type Knowledge<'a> = &'a dyn Fn(FieldId) -> Option<u64>;

#[derive(Clone, Copy)]
pub enum Breach<'a> {
    Lacks(&'a OneOf),
    Has(&'a OneOf),
    Changes(FieldId),
    ChangesCells(KeptCells),
    PassesLastPage([FieldId; 2]),
    UsesUnwritten(usize),
}

impl OneOf {
    /// `None` if the field is not known.
    pub fn holds(&self, model: &Model, known: Knowledge) -> Option<bool> {
        let now = known(self.field)?;
        Some(self.values.iter().any(|&bits| model.means(&Setting { field: self.field, bits }, now)))
    }
}

impl Rule {
    pub fn applies(&self, model: &Model, known: Knowledge) -> bool {
        self.when.iter().all(|test| test.holds(model, known) == Some(true))
    }

    /// Every field that it tests or keeps.
    pub fn fields(&self) -> impl Iterator<Item = FieldId> {
        let tested = self.when.iter().chain(&self.needs).chain(&self.never).map(|test| test.field);
        tested.chain(self.kept_fields.iter().chain(self.within_pages.iter().flatten()).copied())
    }

    pub fn concerns(&self, command: usize) -> bool {
        self.fields().any(|field| field.command == command)
    }

    /// How a write surely breaks the rule. What was wrong before it is not told again.
    pub fn breaches(
        &self,
        model: &Model,
        [before, after]: [Knowledge; 2],
        changes: &dyn Fn(FieldId) -> bool,
    ) -> Vec<Breach<'_>> {
        let (applied, applies) = (self.applies(model, before), self.applies(model, after));
        let comes_to = |test: &OneOf, wrong: bool| {
            let was = applied && test.holds(model, before) == Some(wrong);
            applies && !was && test.holds(model, after) == Some(wrong)
        };
        let lacks = self.needs.iter().filter(|test| comes_to(test, false)).map(Breach::Lacks);
        let has = self.never.iter().filter(|test| comes_to(test, true)).map(Breach::Has);
        let changed = self.kept_fields.iter().copied().filter(|&field| applied && changes(field));
        let is_past = |known| passes_last_page(model, self.within_pages, known) == Some(true);
        let comes_past = applies && is_past(after) && !(applied && is_past(before));
        let past = self.within_pages.filter(|_| comes_past).map(Breach::PassesLastPage);
        lacks.chain(has).chain(changed.map(Breach::Changes)).chain(past).collect()
    }

    /// Every way in which it can be broken.
    pub fn demands(&self) -> impl Iterator<Item = Breach<'_>> {
        let tests = self.needs.iter().map(Breach::Lacks).chain(self.never.iter().map(Breach::Has));
        tests
            .chain(self.kept_fields.iter().copied().map(Breach::Changes))
            .chain(self.kept_cells.iter().copied().map(Breach::ChangesCells))
            .chain(self.within_pages.map(Breach::PassesLastPage))
            .chain(self.used_memories.iter().copied().map(Breach::UsesUnwritten))
    }
}

fn passes_last_page(model: &Model, fields: Option<[FieldId; 2]>, known: Knowledge) -> Option<bool> {
    let holds = |it: &Setting| known(it.field).is_some_and(|bits| model.means(it, bits));
    let mode = model.modes.iter().find(|mode| mode.when.iter().all(holds))?;
    let [one, other] = fields?.map(known);
    Some(one? + other? >= mode.pages.into())
}

impl Model {
    /// The fields that a driver may have to know, to keep the rules and the other conditions.
    pub fn tested_fields(&self) -> impl Iterator<Item = FieldId> {
        let only_when = self.commands.iter().flat_map(|command| &command.only_when);
        let stepping = self.auto_increment.iter().flat_map(|increment| &increment.when);
        let pauses = self.rules.iter().flat_map(|rule| &rule.pause);
        let roles = self.rules.iter().flat_map(|rule| self.roles_that_share_clock(&rule.pause));
        let clock = self.cascade.iter().filter(|it| !it.clock_on.is_empty());
        let clock = clock.flat_map(|it| it.leaders().flatten().chain(&it.clock_on));
        let settings = only_when.chain(stepping).chain(pauses).chain(clock).map(|it| it.field);
        settings.chain(roles.map(|role| role.field)).chain(self.rules.iter().flat_map(Rule::fields))
    }

    /// The roles in a cascade in which `settings` would stop a clock that other chips share.
    pub fn roles_that_share_clock(&self, settings: &[Setting]) -> Vec<OneOf> {
        let stops = |on: &Setting| settings.iter().any(|it| it.field == on.field && it != on);
        let cascades = self.cascade.iter().filter(|cascade| cascade.clock_on.iter().any(stops));
        let mut roles: Vec<OneOf> = Vec::new();
        for cascade in cascades {
            for role in cascade.leaders().flatten().chain(&cascade.follower) {
                match roles.iter_mut().find(|known| known.field == role.field) {
                    Some(known) if known.values.contains(&role.bits) => {}
                    Some(known) => known.values.push(role.bits),
                    None => roles.push(OneOf { field: role.field, values: vec![role.bits] }),
                }
            }
        }
        roles
    }
}
