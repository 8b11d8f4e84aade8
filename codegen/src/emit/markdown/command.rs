//! A command's section of the page.

use serde::Serialize;

use super::{bit_diagram, doc, link, picture, remarks};
use crate::emit::{File, template::Templates, text};
use crate::model::{Command, Enum, Field, FieldKind, Model, Name, Payload, decimal};
use crate::plan::Plan;
use crate::wording;

/// A scale with at most this many codes is listed in full.
const MOST_STEPS_LISTED: i128 = 16;

#[derive(Serialize)]
struct View<'a> {
    name: &'a str,
    doc: Vec<String>,
    facts: String,
    picture: String,
    fields: String,
    members: Vec<[String; 2]>,
    remarks: Vec<String>,
    rust: String,
    c: String,
}

pub fn section(model: &Model, plan: &Plan, id: usize, templates: &Templates) -> (String, File) {
    let command = &model.commands[id];
    let (picture, file) =
        picture(model, &format!("command-{}", command.name), &bit_diagram::command(model, command));
    let members = command.members.iter().map(|member| {
        [member.offset.to_string(), link("command", &model.commands[member.command].name)]
    });
    let view = View {
        name: &command.name.snake,
        doc: doc(&command.prose),
        facts: facts(model, command),
        picture,
        fields: field_table(model, &command.payload),
        members: members.collect(),
        remarks: remarks(&command.prose),
        rust: rust_names("command", &command.name, &command.payload, model),
        c: c_names(model, plan, id),
    };
    (templates.render("command.md", &view).trim_end().to_owned(), file)
}

fn facts(model: &Model, command: &Command) -> String {
    let payload = &command.payload;
    let size = match payload.size {
        0 => "No payload.".to_owned(),
        _ if command.in_opcode => "The fields lie in the opcode.".to_owned(),
        1 => "1 byte.".to_owned(),
        size if command.is_block() => format!("{size} bytes."),
        size => {
            format!("{size} bytes, {}-endian.", format!("{:?}", payload.byte_order).to_lowercase())
        }
    };
    let from_block = command.read_back.filter(|_| command.read.is_none());
    let facts = [
        wording::opcodes(model, command.write, command.read),
        Some(size),
        dummy_fact(command.dummy),
        payload.reset.as_ref().map(|reset| format!("Resets to 0x{}.", payload.hex_digits(reset))),
        from_block.map(|from| {
            format!("Read back in {}.", link("command", &model.commands[from.command].name))
        }),
        command.resets.then(|| "It resets the chip.".to_owned()),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

pub fn dummy_fact(dummy: usize) -> Option<String> {
    match dummy {
        0 => None,
        1 => Some("A reply starts with a dummy byte.".to_owned()),
        _ => Some(format!("A reply starts with {dummy} dummy bytes.")),
    }
}

pub fn field_table(model: &Model, payload: &Payload) -> String {
    if payload.fields.is_empty() {
        return String::new();
    }
    let mut table = "| Bits | Field | Symbol | Values | Reset | Meaning |\n| --- | --- | --- | --- | --- | --- |".to_owned();
    for field in &payload.fields {
        let shared_doc = named(model, field)
            .filter(|named| named.owner.is_none())
            .and_then(|named| named.doc.as_ref());
        let doc = field
            .prose
            .doc
            .iter()
            .chain(shared_doc.filter(|doc| Some(*doc) != field.prose.doc.as_ref()));
        let meaning =
            doc.cloned().chain(wording::field_facts(field)).map(|plain| text::markdown(&plain));
        let reset =
            payload.reset.as_ref().map(|reset| field.describe(field.bits(reset), &model.enums));
        table += &format!(
            "\n| {} | `{}` | {} | {} | {} | {} |",
            wording::bit_runs(field),
            field.name,
            text::markdown(field.symbol.as_deref().unwrap_or_default()),
            values(model, field),
            text::markdown(&reset.unwrap_or_default()),
            meaning.chain(remarks(&field.prose)).collect::<Vec<_>>().join(" "),
        );
    }
    table
}

fn named<'a>(model: &'a Model, field: &Field) -> Option<&'a Enum> {
    if let FieldKind::Enum(id) = field.kind { Some(&model.enums[id]) } else { None }
}

fn values(model: &Model, field: &Field) -> String {
    if let Some(named) = named(model, field) {
        let lines = named.values.iter().map(|value| {
            let codes: Vec<_> = value
                .patterns
                .iter()
                .map(|pattern| format!("`{}`", pattern.digits(named.width)))
                .collect();
            let names: Vec<_> = std::iter::once(&value.name)
                .chain(&value.aliases)
                .map(|name| name.snake.as_str())
                .collect();
            let doc = value.doc.as_ref().map(|doc| format!(": {}", text::markdown(doc)));
            format!("{} {}{}", codes.join(", "), names.join(" or "), doc.unwrap_or_default())
        });
        return lines.collect::<Vec<_>>().join("<br>");
    }
    let Some(integer) = field.integer() else { return "false, true".to_owned() };
    let range = format!("{} to {}", integer.min, integer.max);
    let Some(scale) = &integer.scale else { return range };
    let unit = text::markdown(&scale.unit);
    if integer.max - integer.min < MOST_STEPS_LISTED {
        let steps: Vec<_> =
            (integer.min..=integer.max).map(|code| decimal(scale.value(code))).collect();
        return format!("{range}: {} {unit}", steps.join(", "));
    }
    let offset =
        if scale.offset == 0 { String::new() } else { format!("{} + ", decimal(scale.value(0))) };
    format!("{range}: {offset}n × {} {unit}", decimal(scale.value(1) - scale.value(0)))
}

pub fn rust_names(module: &str, name: &Name, payload: &Payload, model: &Model) -> String {
    let enums = payload.fields.iter().filter_map(|field| named(model, field));
    let enums = enums.map(|named| {
        format!(
            "`{}::{}`",
            if named.owner.is_some() { "command" } else { "value" },
            named.name.pascal
        )
    });
    let mut names = vec![format!("`{module}::{}`", name.pascal)];
    for path in enums {
        names.extend((!names.contains(&path)).then_some(path));
    }
    names.join(", ")
}

fn c_names(model: &Model, plan: &Plan, id: usize) -> String {
    let command = &model.commands[id];
    let (prefix, name, stem) = (&model.name, &command.name, command.name.within(&model.name));
    let names = [
        Some(format!("`{}_*`", stem.upper)),
        (command.payload.size > 0).then(|| format!("`{stem}_fields_t`")),
        plan.write(id).filter(|write| write.is_public).map(|_| format!("`{prefix}_write_{name}`")),
        plan.read(id).map(|_| format!("`{prefix}_read_{name}`")),
    ];
    names.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
