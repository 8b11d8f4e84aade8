//! What a rule asks for.

use super::series;
use crate::model::{Breach, Command, FieldId, KeptCells, Model, OneOf, Rule};

/// As in `gray or binary`.
pub fn values(model: &Model, field: FieldId, values: &[u64]) -> String {
    let describe = |&bits: &u64| model.field(field).describe(bits, &model.enums);
    series(&values.iter().map(describe).collect::<Vec<_>>(), "or")
}

fn test(model: &Model, test: &OneOf, verb: &str) -> String {
    format!("{} {verb} {}", model.field_path(test.field), values(model, test.field, &test.values))
}

fn cells(model: &Model, kept: KeptCells) -> String {
    let memory = &model.memories[kept.memory];
    match memory.cell.as_ref().zip(kept.field) {
        Some((cell, field)) => {
            format!("{} in {} RAM", cell.payload.fields[field].name, memory.name)
        }
        None => format!("{} RAM", memory.name),
    }
}

/// As in `a.b is true and c.d is gray`. Empty if the rule always counts.
fn condition(model: &Model, rule: &Rule) -> String {
    series(&rule.when.iter().map(|each| test(model, each, "is")).collect::<Vec<_>>(), "and")
}

/// As in `a.b must be false`.
fn asked(model: &Model, breach: Breach) -> String {
    match breach {
        Breach::Lacks(wanted) => test(model, wanted, "must be"),
        Breach::Has(unwanted) => test(model, unwanted, "must not be"),
        Breach::Changes(field) => format!("{} must not change", model.field_path(field)),
        Breach::ChangesCells(kept) => format!("{} must not change", cells(model, kept)),
        Breach::PassesLastPage(fields) => {
            let [one, other] = fields.map(|field| model.field_path(field));
            format!("{one} plus {other} must be a page of the mode")
        }
        Breach::UsesUnwritten(id) => {
            format!("{} RAM must have been written", model.memories[id].name)
        }
    }
}

/// What the `breaches` go against, and why.
pub fn demand(model: &Model, rule: &Rule, breaches: &[Breach]) -> String {
    let all: Vec<_> = breaches.iter().map(|&breach| asked(model, breach)).collect();
    let mut text = series(&all, "and");
    if !rule.when.is_empty() {
        text += &format!(" while {}", condition(model, rule));
    }
    format!("{text}. {}", reason(rule))
}

pub fn reason(rule: &Rule) -> String {
    rule.prose.doc.as_deref().unwrap_or_default().replace('\n', " ")
}

/// The reason of each rule that a write of the command can break, once.
pub fn restrictions(model: &Model, command: &Command) -> Vec<String> {
    let is_meant = |id: usize| std::ptr::eq(&model.commands[id], command);
    let rules = model.rules.iter().filter(|rule| rule.fields().any(|id| is_meant(id.command)));
    let mut reasons: Vec<_> = rules.filter(|_| command.write.is_some()).map(reason).collect();
    reasons.dedup();
    reasons
}
