//! Rules: each asks for something, says why, and can be kept.

mod follow;
mod mode_change;
mod selects;

use heck::ToSnakeCase;

use super::{Resolver, prose};
use crate::model::{FieldId, KeptCells, Name, OneOf, Rule, Setting};
use crate::syntax::{List, Map, spec};

impl Resolver<'_> {
    pub(super) fn rules(&mut self, written: &Map<Name, spec::Rule>) {
        if self.is_too_long("rules", written.iter().map(|(key, _)| key.place())) {
            return;
        }
        for (key, rule) in written.iter() {
            if let Some(name) = key.name(self.faults) {
                self.rule(name, rule);
            }
        }
        if self.faults.is_empty() {
            follow::warn_of_broken_rules(&self.model, self.faults);
            mode_change::warn_of_rules_in_mode_change(&self.model, self.faults);
            selects::warn_of_conditions_on_selects(&self.model, self.faults);
        }
    }

    fn rule(&mut self, name: Name, written: &spec::Rule) {
        let lists = [&written.freezes, &written.within_pages, &written.uses];
        if written.needs.is_empty()
            && written.never.is_empty()
            && lists.iter().all(|it| it.is_empty())
        {
            let help = "give it `needs`, `never` or `freezes`";
            self.faults.report(name.span, "this rule asks for nothing", help);
        }
        let prose = prose(written, self.faults);
        if prose.doc.is_none() {
            let help = "add a `doc` that says what goes wrong otherwise";
            self.faults.report(name.span, "this rule gives no reason", help);
        }
        let mut earlier = Vec::new();
        let [when, needs, never] = [&written.when, &written.needs, &written.never]
            .map(|choices| self.choices(choices, &mut earlier));
        let (kept_fields, kept_cells, pause) = Default::default();
        let within_pages = self.summed_pages(&written.within_pages);
        let used_memories =
            written.uses.iter().filter_map(|key| self.writable_memory(key)).collect();
        let mut rule = Rule {
            name,
            prose,
            when,
            needs,
            never,
            kept_fields,
            kept_cells,
            pause,
            within_pages,
            used_memories,
        };
        for key in written.freezes.iter() {
            self.keep(key, &mut rule);
        }
        rule.pause = self.pause(written, &rule);
        self.model.rules.push(rule);
    }

    fn pause(&mut self, written: &spec::Rule, rule: &Rule) -> Vec<Setting> {
        if written.freezes.is_empty() {
            self.forbid("without `freezes`", &[("pause", written.pause.span)]);
            return Vec::new();
        }
        let mut command = None;
        let pause = self.sent_settings(&written.pause, None, &mut command);
        let (model, Some(id)) = (&self.model, command) else { return pause };
        let paused = |field| pause.iter().find(|it| it.field == field).map(|it| it.bits);
        let ends = |test: &OneOf| test.holds(model, &paused) == Some(false);
        let (message, help) = if !model.is_plain_setting(id) || model.commands[id].has_page() {
            let message = format!("`{}` cannot be put back after a pause", model.commands[id].name);
            (message, "use a command without a mode, page, reset, repeat or steps")
        } else if pause.iter().any(|it| rule.kept_fields.contains(&it.field)) {
            ("this pause changes what the rule freezes".to_owned(), "pause with another field")
        } else if pause.len() == written.pause.len() && !rule.when.iter().any(ends) {
            let help = "give a field of `when` another value";
            ("the rule still counts during this pause".to_owned(), help)
        } else {
            return pause;
        };
        self.faults.report(written.pause.place(), message, help);
        Vec::new()
    }

    fn summed_pages(&mut self, keys: &[spec::Text]) -> Option<[FieldId; 2]> {
        let place = keys.first()?.place();
        let fields: Vec<_> = keys.iter().map(|key| self.single_field(key)).collect();
        let fields: Vec<_> = fields.into_iter().collect::<Option<_>>()?;
        let is_page = |&id: &FieldId| self.model.field(id).is_page;
        let pair = <[_; 2]>::try_from(fields).ok().filter(|pair| pair.iter().all(is_page));
        pair.or_else(|| {
            let help = "name two fields that have `page: true`";
            self.faults.refuse(place, "these do not add up to a page", help)
        })
    }

    fn choices(&mut self, written: &spec::Choices, earlier: &mut Vec<FieldId>) -> Vec<OneOf> {
        let choice = |(path, values): &(spec::Text, List<spec::Text>)| {
            let field = self.single_field(path)?;
            if earlier.contains(&field) {
                let message = format!("this rule tests `{}` twice", path.text());
                return self.faults.refuse(path.place(), message, "list its values in one place");
            }
            earlier.push(field);
            if values.is_empty() {
                let message = format!("`{}` is given no value", path.text());
                return self.faults.refuse(
                    path.place(),
                    message,
                    "give a value, or a list of some",
                );
            }
            let values = values.iter().filter_map(|value| Some(self.setting(field, value)?.bits));
            Some(OneOf { field, values: values.collect() })
        };
        written.iter().filter_map(choice).collect()
    }

    fn keep(&mut self, key: &spec::Text, rule: &mut Rule) -> Option<()> {
        let owner =
            key.text().split_once('.').map_or(key.text(), |(owner, _)| owner).to_snake_case();
        match self.model.memory_named(&owner).filter(|_| !self.command_ids.contains_key(&owner)) {
            Some(_) => rule.kept_cells.push(self.kept_cells(key)?),
            None => {
                let field = self.single_field(key)?;
                self.is_writable(field.command, key.place()).then_some(())?;
                rule.kept_fields.push(field);
            }
        }
        Some(())
    }

    fn kept_cells(&mut self, key: &spec::Text) -> Option<KeptCells> {
        let (memory, field) = self.cells_named(key)?;
        self.is_memory_writable(memory, key).then_some(KeptCells { memory, field })
    }
}
