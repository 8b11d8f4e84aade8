//! What drivers do, read from their plans without compiling any output.

use std::fmt::{Debug, Write};

use regsmith::model::Model;
use regsmith::plan::{Action, Check, Length, Piece, Plan};
use regsmith::{Device, Output};

/// A value's debug text, with the spec's names in place of indices.
fn named(model: &Model, value: &impl Debug) -> String {
    let mut text = format!("{value:?}");
    for (id, command) in model.commands.iter().enumerate() {
        for (index, field) in command.payload.fields.iter().enumerate() {
            let path = format!("{}.{}", command.name, field.name);
            text = text.replace(&format!("FieldId {{ command: {id}, field: {index} }}"), &path);
        }
    }
    let commands = model.commands.iter().map(|command| ("command", &command.name)).enumerate();
    let memories = model.memories.iter().map(|memory| ("memory", &memory.name)).enumerate();
    for (id, (kind, name)) in commands.chain(memories) {
        for end in [",", " "] {
            text = text.replace(&format!("{kind}: {id}{end}"), &format!("{name}{end}"));
        }
    }
    text.replace("Setting { field: ", "{ ")
        .replace(", changes: []", "")
        .replace(", index: None", "")
        .replace(", assignments: []", "")
}

fn list_actions(model: &Model, actions: &[Action], depth: usize, text: &mut String) {
    for action in actions {
        let (head, inner) = match action {
            Action::Send(send) => (named(model, send), Vec::new()),
            Action::If { condition, then, otherwise } => {
                (format!("If {}", named(model, condition)), vec![then, otherwise])
            }
            Action::EachChip(order, actions) => (format!("EachChip {order:?}"), vec![actions]),
            Action::EachPiece(cut, actions) => (format!("EachPiece {cut:?}"), vec![actions]),
            Action::Read(fetch) => {
                (format!("Read {}", model.commands[fetch.command].name), Vec::new())
            }
            Action::Test(test) => {
                let name = &model.commands[test.fetch.command].name;
                (format!("Test {name} {:?} {:?}", test.any_of, test.failure), Vec::new())
            }
            Action::Call(callee) => (format!("Call {}", callee.name), Vec::new()),
            _ => (named(model, action), Vec::new()),
        };
        writeln!(text, "{}{head}", "  ".repeat(depth)).unwrap();
        for (index, actions) in inner.iter().enumerate().filter(|(_, actions)| !actions.is_empty())
        {
            text.extend((index > 0).then(|| format!("{}Else\n", "  ".repeat(depth))));
            list_actions(model, actions, depth + 1, text);
        }
    }
}

fn outline(spec: &str) -> String {
    let device = Device::load(spec).unwrap();
    let (model, plan) = (device.model(), Plan::new(device.model()));
    let mut text = format!("pieces: {:?}\nstate: {}\n", plan.pieces, named(model, &plan.state));
    text.extend(
        plan.raw_write.iter().map(|update| format!("raw write: {}\n", named(model, update))),
    );
    for (command, write) in model.commands.iter().zip(&plan.writes) {
        let Some(write) = write else { continue };
        let parts =
            [named(model, &write.guards), named(model, &write.before), named(model, &write.after)];
        let parts =
            ["guards", "before", "after"].into_iter().zip(parts).filter(|(_, part)| part != "[]");
        text.extend(parts.map(|(what, part)| format!("write {} {what}: {part}\n", command.name)));
    }
    for call in &plan.calls {
        let takes = call.arguments.iter().map(|each| format!(" takes {}", each.name));
        let gives =
            call.results.iter().map(|(_, target)| format!(" gives {}", named(model, target)));
        let signature: String = takes.chain(gives).collect();
        writeln!(text, "\n{} ({:?}){signature}", call.name, call.kind).unwrap();
        text.extend(call.checks.iter().map(|check| format!("  check {}\n", named(model, check))));
        list_actions(model, &call.actions, 1, &mut text);
    }
    text
}

#[test]
fn ht16d33() {
    insta::assert_snapshot!(outline("../spec/ht16d33.yaml"));
}

#[test]
fn ht16d35() {
    insta::assert_snapshot!(outline("../spec/ht16d35.yaml"));
}

const SENSOR: &str = "format: 1\nname: sensor\nparts: { sensor: { i2c: {} } }\ncommands:\n  \
    restart: { write: 0, resets: true }\n  \
    table: { write: 1, size: 8, fields: { all: { bits: 63:0 } } }\n  \
    result: { read: 2, size: 12, dummy: 1, fields: { some: { bits: 63:0 } } }\n\
    sequences: { measure: { steps: [send: restart, wait: 1 ms, send: table, read: result] } }";

#[test]
fn a_sequence_checks_its_longest_transfer_and_its_bus_first() {
    let plan = Plan::new(Device::parse("sensor.yaml", SENSOR).unwrap().model());
    let measure = plan.calls.iter().find(|call| call.name.snake == "measure").unwrap();
    assert_eq!(measure.checks, [Check::CanWait, Check::CanRead, Check::Fits(Length::Bytes(13))]);
}

#[test]
fn a_sensor_gets_no_state_code_or_file_of_the_display_side() {
    let device = Device::parse("sensor.yaml", SENSOR).unwrap();
    let plan = Plan::new(device.model());
    assert_eq!(
        (Vec::from_iter(plan.pieces), plan.state),
        (vec![Piece::Commands, Piece::I2c, Piece::NoRoutes, Piece::Writes, Piece::Reads], vec![])
    );

    let generated = regsmith::generate(&[device], &[Output::Rust, Output::C]).unwrap();
    for (path, text) in generated.files().filter(|(path, _)| !path.ends_with(".md")) {
        assert!(
            !["mode", "ledger", "frame", "memor"].iter().any(|word| path.contains(word)),
            "{path}"
        );
        let is_comment = |line: &&str| ["//", "/*", "*"].iter().any(|mark| line.starts_with(mark));
        let code: String = text.lines().map(str::trim).filter(|line| !is_comment(line)).collect();
        let words = ["page", "ledger", "frame", "last_line", "generation", "mode_is", "MODE_OF"];
        assert_eq!(words.into_iter().find(|word| code.contains(word)), None, "{path}");
    }
}
