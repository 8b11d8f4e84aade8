//! What a board chooses in the `init` of its chips.

use super::Resolver;
use crate::diagnostic::{Fault, suggest};
use crate::model::board::Board;
use crate::model::{Access, Field, FieldId, Model, Name, Origin, Setting};
use crate::resolve::value::value_bits;
use crate::syntax::spec::{Settings, Text};

impl Resolver<'_> {
    /// In the order of the chip's fields, so that two lists can be compared.
    pub fn settings(&mut self, written: &Settings, model: &Model) -> Vec<Setting> {
        let choices = choices(model);
        let mut setting = |(path, value): &(Text, Text)| {
            let found = field_named(&path.read(self.faults)?, &choices, model);
            let field = found.map_err(|fault| self.faults.add(path.place(), fault)).ok()?;
            let bits = setting_bits(model.field(field), &value.read(self.faults)?, model);
            let bits = bits.map_err(|fault| self.faults.add(value.place(), fault)).ok()?;
            Some(Setting { field, bits })
        };
        let mut settings: Vec<_> = written.iter().filter_map(&mut setting).collect();
        settings.sort_by_key(|setting| (setting.field.command, setting.field.field));
        settings
    }
}

/// A board's author thinks in units, so a bare 6 could mean 6 commons as well as the code for 7.
fn setting_bits(field: &Field, text: &str, model: &Model) -> Result<u64, Fault> {
    let bits = value_bits(field, text, &model.enums)?;
    let code = field.number(bits);
    match field.scale().filter(|it| text.parse() == Ok(code) && it.value(code) != code.into()) {
        Some(scale) => Err(Fault::new(
            format!("`{text}` has no unit"),
            format!("add `{}`; the code {code} stands for `{}`", scale.unit, scale.describe(code)),
        )),
        None => Ok(bits),
    }
}

/// The fields that `init` leaves to its caller.
fn choices(model: &Model) -> Vec<FieldId> {
    let init = model.sequences.iter().filter(|sequence| sequence.is_init());
    let fields = init.flat_map(|init| init.overrides()).flat_map(|send| {
        let count = model.commands[send.command].payload.fields.len();
        (0..count).map(|field| FieldId { command: send.command, field })
    });
    let of_mode = model.mode_fields();
    fields
        .filter(|id| model.field(*id).access != Access::ReadOnly && !of_mode.contains(id))
        .collect()
}

fn field_named(path: &str, choices: &[FieldId], model: &Model) -> Result<FieldId, Fault> {
    let words: Vec<_> = path.split('.').map(|word| Name::new(word).snake).collect();
    let paths: Vec<_> = choices.iter().map(|&id| model.field_path(id)).collect();
    paths.iter().position(|it| *it == words.join(".")).map(|at| choices[at]).ok_or_else(|| {
        let help = match paths.is_empty() {
            true => "remove it, and write that command after `init`".to_owned(),
            false => suggest(path, paths.iter().map(String::as_str)),
        };
        Fault::new(format!("the `init` of `{}` has no setting `{path}`", model.name), help)
    })
}

/// The last line that a chip scans after `init`, if the board or a constant in `init` chooses that.
pub fn last_scanned_line(board: &Board, chip: usize) -> Option<u64> {
    let model = &board.group_of(chip).model;
    let field = model.last_scanned_line?;
    let init = model.sequences.iter().find(|sequence| sequence.is_init())?;
    let send = init.sends().filter(|send| send.command == field.command).last()?;
    let mut settings = board.chips[chip].settings.iter().chain(&send.with);
    let is_constant =
        matches!(send.origin, Origin::Initial | Origin::Caller) && send.assignments.is_empty();
    let initial = model.field(field).bits(&model.commands[field.command].payload.initial);
    settings.find(|it| it.field == field).map(|it| it.bits).or(is_constant.then_some(initial))
}
