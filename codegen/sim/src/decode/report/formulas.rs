//! The values of formulas, for people and for programs.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use crate::decode::{playback::Playback, step::Step};
use crate::formula::NoValue;
use crate::model::{Formula, Model};

/// Leaves out the formulas that are only a step on the way to another.
pub fn news_in_words(model: &Model, step: &Step) -> Option<String> {
    let is_result = |id: usize| {
        model.formulas[id].result.scale().is_some()
            || !model.formulas.iter().any(|it| it.formulas.contains(&id))
    };
    let each = step.formulas.iter().filter(|(id, _)| is_result(*id)).map(|&(id, value)| {
        format!("{} = {}", model.formulas[id].name(), model.formulas[id].describe(value))
    });
    Some(each.collect::<Vec<_>>().join(", "))
        .filter(|all| !all.is_empty())
        .map(|all| format!("so {all}"))
}

pub fn write_words(playback: &Playback, output: &mut dyn Write) -> io::Result<()> {
    let all = &playback.chosen().model().named_formulas();
    let width = all.iter().map(|it| it.name().snake.len()).max().unwrap_or(0);
    let (mut known, mut assumed, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for (id, formula) in all.iter().enumerate() {
        let row = |text| format!("  {:width$}  {text}\n", formula.name());
        let from_power_on =
            playback.from_power_on.as_ref().and_then(|it| it.formulas.value(id).ok());
        match (playback.formulas.value(id), from_power_on) {
            (Ok(value), _) => known.push(row(formula.describe(value))),
            (Err(NoValue::Unknown), Some(value)) => assumed.push(row(formula.describe(value))),
            (Err(NoValue::Unknown), None) => unknown.push(formula.name().to_string()),
            (Err(why), _) => known.push(row(format!("no result, as {why}"))),
        }
    }
    let tables = [
        ("The formulas at the end", &known),
        ("If the trace starts at power-on, these formulas follow", &assumed),
    ];
    for (heading, rows) in tables.into_iter().filter(|(_, rows)| !rows.is_empty()) {
        write!(output, "\n{heading}:\n{}", rows.concat())?;
    }
    match unknown.len() {
        0 => Ok(()),
        count if count == all.len() => {
            writeln!(output, "\nThe trace lacks an input of each formula.")
        }
        _ => writeln!(output, "Not known: {}.", unknown.join(", ")),
    }
}

pub fn in_json(playback: &Playback) -> Value {
    let entry = |(id, formula): (usize, &Formula)| {
        let unit = formula.result.scale().map(|scale| &scale.unit);
        let entry = playback.formulas.value(id).ok().map(|value| {
            let value = match unit {
                Some(_) => json!(formula.quantity(value)),
                None if formula.expr.is_truth => json!(value != 0),
                None => json!(value),
            };
            json!({ "value": value, "unit": unit })
        });
        (formula.name().to_string(), json!(entry))
    };
    playback
        .chosen()
        .model()
        .named_formulas()
        .iter()
        .enumerate()
        .map(entry)
        .collect::<Map<_, _>>()
        .into()
}
