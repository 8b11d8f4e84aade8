//! What drivers do, read from their plans without compiling any output.

use std::fmt::{Debug, Write};
use std::path::Path;

use regsmith::model::Model;
use regsmith::plan::{
    Action, Call, Check, Compare, Condition, Fact, Feature, Kind, Length, Plan, Pointing, Refusal,
    Relation, Routine, Target, Update, Value, Verb, Wiring,
};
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
        .replace(", overlay: None", "")
        .replace(", assignments: []", "")
}

fn list_actions(model: &Model, actions: &[Action], depth: usize, text: &mut String) {
    for action in actions {
        let (head, inner) = match action {
            Action::Send(send) => (named(model, send), Vec::new()),
            Action::If { condition: it, then, otherwise } => {
                (format!("If {}", condition(model, it)), vec![then, otherwise])
            }
            Action::Refuse(it) => (refusal(model, it), Vec::new()),
            Action::EachChip(order, actions) => (format!("EachChip {order:?}"), vec![actions]),
            Action::EachChunk(cut, actions) => (format!("EachChunk {cut:?}"), vec![actions]),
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

fn outline(spec: impl AsRef<Path>) -> String {
    let device = Device::load(spec).unwrap();
    let (model, plan) = (device.model(), Plan::new(device.model()));
    let mut text = format!("features: {:?}\nstate: {}\n", plan.features, named(model, &plan.state));
    text.extend(
        plan.checksums.iter().map(|it| format!("longest with checksums: {}\n", it.longest)),
    );
    if let Some(pointing) = Pointing::new(model) {
        for byte in pointing.line.iter().chain(&pointing.column) {
            let parts = byte.parts.iter().map(|it| {
                format!(
                    " | ({} >> {} & {:#X}) << {}",
                    it.coordinate.name(),
                    it.from,
                    it.mask,
                    it.to
                )
            });
            writeln!(text, "pointer: {:#04X}{}", byte.constant, parts.collect::<String>()).unwrap();
        }
        writeln!(text, "bytes to fill from: {}", Wiring::fill_len(model)).unwrap();
    }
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
    let accesses = (0..model.commands.len()).flat_map(|id| plan.accesses(model, id));
    let accesses: Vec<_> = accesses.filter(has_more_than_its_transfer).collect();
    for call in accesses.iter().chain(&plan.calls) {
        let takes = call.arguments.iter().map(|each| format!(" takes {}", each.name));
        let gives =
            call.results.iter().map(|(_, target)| format!(" gives {}", named(model, target)));
        let signature: String = takes.chain(gives).collect();
        writeln!(text, "\n{} ({:?}){signature}", call.name, call.kind).unwrap();
        text.extend(call.checks.iter().map(|check| format!("  check {}\n", named(model, check))));
        text.extend(call.refusals.iter().map(|it| format!("  check {}\n", refusal(model, it))));
        list_actions(model, &call.actions, 1, &mut text);
    }
    text
}

/// A modify is a write with the same start for every command, so it is left out.
fn has_more_than_its_transfer(call: &Call) -> bool {
    !matches!(call.kind, Kind::Access(Verb::Modify, _))
        && call.actions.len() + call.refusals.len() > 1
}

fn refusal(model: &Model, refusal: &Refusal) -> String {
    format!("{:?} if {}", refusal.error, condition(model, &refusal.when))
}

fn condition(model: &Model, condition: &Condition) -> String {
    let join = |parts: &[Condition], word| {
        let parts: Vec<_> = parts.iter().map(|part| self::condition(model, part)).collect();
        format!("({})", parts.join(word))
    };
    let value = |it: &Value| format!("{:?} {}", it.source, model.field_path(it.field));
    match condition {
        Condition::All(parts) => join(parts, " and "),
        Condition::Any(parts) => join(parts, " or "),
        Condition::Compare(Compare { relation, is_so, if_unknown }) => {
            let (not, unknown) =
                (if *is_so { "" } else { "not " }, if *if_unknown { " or unknown" } else { "" });
            match relation {
                Relation::OneOf(one, any) => format!("{} {not}in {any:?}{unknown}", value(one)),
                Relation::Equal([one, other]) => {
                    format!("{} {not}as {}{unknown}", value(one), value(other))
                }
                Relation::PastLastPage([one, other]) => {
                    format!("{} + {} {not}past the last page{unknown}", value(one), value(other))
                }
            }
        }
        other => named(model, other),
    }
}

#[test]
fn ht16d33() {
    insta::assert_snapshot!(outline("../spec/ht16d33.yaml"));
}

#[test]
fn ht16d35() {
    insta::assert_snapshot!(outline("../spec/ht16d35.yaml"));
}

/// From the reference page: its headings, the steps of its calls, and the traffic of its examples.
fn examples(spec: &Path) -> String {
    let device = Device::load(spec).unwrap();
    let path = format!("docs/{}.md", device.name());
    let generated = regsmith::generate(&[device], &[Output::Docs]).unwrap();
    let page = generated.files().find(|file| file.0 == path).unwrap().1;
    let (mut text, mut heading, mut is_traffic) = (String::new(), None, false);
    for line in page.lines() {
        let is_step = line.split_once(". ").is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        if line.starts_with("```") {
            is_traffic = line == "```text";
        } else if line.starts_with("##") {
            heading = Some(line);
        } else if is_traffic
            || is_step
            || line.starts_with("A write")
            || line.starts_with("For example, in")
        {
            text.extend(heading.take().map(|heading| format!("\n{heading}\n")));
            writeln!(text, "{line}").unwrap();
        }
    }
    text
}

#[test]
fn small_specs() {
    insta::glob!("plans/*.yaml", |path| insta::assert_snapshot!(outline(path) + &examples(path)));
}

fn device(body: &str) -> Device {
    Device::parse("chip.yaml", format!("{{ format: 1, name: chip, {body} }}")).unwrap()
}

fn plan_of(body: &str) -> Plan {
    Plan::new(device(body).model())
}

const MODES: &str =
    "modes: { a: { when: { setup.wide: false } }, b: { when: { setup.wide: true } } }";

#[test]
fn there_is_room_for_the_checksum_of_a_lone_opcode() {
    let longest = |sizes: [usize; 2]| {
        let plan = plan_of(&format!(
            "opcode_size: {}, parts: {{ a: {{ i2c: {{ checksum: {{ polynomial: 7 }} }} }} }}, \
             commands: {{ get: {{ read: 1, opcode_size: {}, value: {{}} }} }}",
            sizes[0], sizes[1]
        ));
        plan.checksums.unwrap().longest
    };
    assert_eq!([longest([1, 4]), longest([4, 1])], [5, 5]);
}

#[test]
fn data_that_a_pin_marks_need_not_fit_the_limit() {
    let plan = plan_of(
        "parts: { a: { spi: { data_command_pin: payloads } } }, commands: { pixels: { write: 1, data: 1..=99 } }",
    );
    assert_eq!(plan.calls.last().unwrap().checks, [Check::DataLength { least: 1, most: 99 }]);
}

#[test]
fn any_raw_write_to_a_chain_may_be_of_any_command() {
    let plan = plan_of(&format!(
        "parts: {{ a: {{ spi: {{ chain: {{ idle: nop }} }} }} }}, {MODES}, while_changing_mode: {{ power.on: false }}, \
         commands: {{ nop: {{ write: 0, constant: 0 }}, setup: {{ write: 1, fields: {{ wide: {{ bits: 0 }} }} }}, \
         power: {{ write: 2, fields: {{ on: {{ bits: 0 }} }} }} }}"
    ));
    assert!(matches!(plan.raw_write[..], [_, Update::Empty(_)]), "{:?}", plan.raw_write);
}

#[test]
fn only_a_long_block_on_three_wires_is_held_against_an_idle_line() {
    let is_doubted = |three_wire: bool, size: usize| {
        let plan = plan_of(&format!(
            "parts: {{ a: {{ spi: {{ three_wire: {three_wire} }} }} }}, {MODES}, commands: {{ \
             status: {{ read: 9, reply: [setup, rest] }}, rest: {{ size: {size}, value: {{}} }}, \
             setup: {{ write: 1, fields: {{ wide: {{ bits: 0 }} }} }} }}"
        ));
        plan.reads.iter().flatten().any(|read| read.refuses_idle_line)
    };
    assert_eq!(
        [is_doubted(true, 7), is_doubted(true, 6), is_doubted(false, 7)],
        [true, false, false]
    );
}

#[test]
fn a_chip_is_taken_over_only_if_it_has_ram_and_tells_its_mode() {
    let can = |read: &str, memories: &str| {
        let plan = plan_of(&format!(
            "parts: {{ a: {{}} }}, {MODES}, while_changing_mode: {{ power.on: false }}, memories: {{ {memories} }}, \
             commands: {{ setup: {{ write: 1, {read} fields: {{ wide: {{ bits: 0 }} }} }}, \
             power: {{ address: 3, fields: {{ on: {{ bits: 0 }} }} }} }}"
        ));
        plan.calls.iter().any(|call| call.name.snake == "take_over")
    };
    let ram = "ram: { write: 4, layouts: { size: 8x1 } }";
    assert_eq!([can("read: 2,", ram), can("", ram), can("read: 2,", "")], [true, false, false]);
}

#[test]
fn a_call_of_ours_gives_way_to_a_sequence_with_its_name() {
    let chip = device(&format!(
        "parts: {{ a: {{}} }}, {MODES}, memories: {{ ram: {{ write: 4, layouts: {{ size: 8x1 }} }} }}, \
         commands: {{ setup: {{ address: 1, fields: {{ wide: {{ bits: 0 }} }} }} }}, \
         sequences: {{ take_over: {{ steps: [wait: 1 ms] }} }}"
    ));
    let generated = regsmith::generate(&[chip], &[Output::Rust]).unwrap();
    let code: String = generated.files().map(|(_, text)| text).collect();
    for call in ["pub fn take_over(&mut self, delay", "pub fn take_over_(&mut self)"] {
        assert!(code.contains(call), "no `{call}`");
    }
}

#[test]
fn no_bank_is_selected_unless_something_lies_in_one() {
    let selects = |command: &str, memory: &str| {
        let chip = device(&format!(
            "parts: {{ a: {{}} }}, banks: {{ select: bank.value }}, \
             commands: {{ bank: {{ address: 0 }}, gain: {{ address: 1, {command} }} }}, \
             memories: {{ ram: {{ write: 4, {memory} layouts: {{ size: 8x1 }} }} }}"
        ));
        Plan::new(chip.model()).selects_banks(chip.model())
    };
    assert_eq!(
        [selects("", ""), selects("bank: 1", ""), selects("", "bank: 1,")],
        [false, true, true]
    );
}

#[test]
fn a_quick_start_calls_only_an_init_that_takes_nothing() {
    let is_plain = |init: &str| {
        let device = device(&format!(
            "parts: {{ a: {{}} }}, commands: {{ gain: {{ address: 1 }}, push: {{ write: 2, data: 4 }} }}, \
             sequences: {{ init: {{ {init} }} }}"
        ));
        Plan::new(device.model()).calls.iter().any(|call| call.is_plain_init(device.model()))
    };
    let inits = [
        "steps: [send: gain]",
        "steps: [send: push]",
        "takes: { all: gain }, steps: { send: gain, from: $all }",
    ];
    assert_eq!(inits.map(is_plain), [true, false, false]);
}

#[test]
fn an_erase_takes_an_address_unless_it_is_of_everything() {
    let takes = |size: u32| {
        let plan = plan_of(&format!(
            "parts: {{ a: {{}} }}, storage: {{ size: 64, erased: 0xFF }}, \
             commands: {{ wipe: {{ write: 1, value: {{}}, erases: {size}, wait: 1 ms }} }}"
        ));
        plan.calls.last().unwrap().arguments[0].name.to_string()
    };
    assert_eq!([16, 64].map(takes), ["address", "value"]);
}

#[test]
fn only_an_exchange_gives_its_one_member_in_place_of_itself() {
    let gives = |wait: &str| {
        let plan = plan_of(&format!(
            "parts: {{ a: {{ i2c: {{}} }} }}, commands: {{ member: {{ value: {{}} }}, \
             block: {{ read: 1, {wait} reply: member }} }}, sequences: {{ go: {{ steps: [read: block] }} }}"
        ));
        let call = plan.calls.iter().find(|call| call.name.snake == "go").unwrap();
        matches!(call.results[..], [(_, Target::Command { command: 0 })])
    };
    assert_eq!(["wait: 1 ms,", ""].map(gives), [true, false]);
}

#[test]
fn one_cause_is_enough_for_a_feature() {
    let ram = "memories: { ram: { write: 9, layouts: { size: 8x1 } } }";
    let cases = [
        (Feature::Routes, "commands: { gain: { address: 1, repeat: 2 } }".to_owned()),
        (Feature::BareReads, "commands: { level: { read: none, value: {} } }".to_owned()),
        (
            Feature::SteeredBursts,
            format!(
                "{ram}, banks: {{ select: bank.value }}, commands: {{ bank: {{ address: 1 }} }}"
            ),
        ),
    ];
    for (feature, body) in cases {
        assert!(
            plan_of(&format!("parts: {{ a: {{ i2c: {{}} }} }}, {body}")).has(feature),
            "{feature:?}"
        );
    }
    let only_a_table_differs = plan_of(
        "parts: { a: { i2c: {}, spi: { write_bit: 0x80 } } }, commands: { level: { address: 1, access: read_only } }, \
         sequences: { go: { steps: [table: [[2, 0]]] } }",
    );
    assert!(only_a_table_differs.has(Feature::KnownBus));
}

#[test]
fn a_page_or_scan_that_no_memory_rests_on_is_not_followed() {
    let plan = plan_of(
        "parts: { a: {} }, pages: { select: page.value }, last_scanned_line: scan.value, \
         commands: { page: { address: 1, value: { page: true } }, scan: { address: 2 } }, \
         memories: { ram: { write: 9, layouts: { size: 8x1 } } }",
    );
    assert!(!plan.is_busy(Routine::RestorePage));
    assert_eq!(plan.state, [Fact::Frames]);
}

#[test]
fn an_optional_fill_measures_its_memory() {
    let plan = plan_of(
        "parts: { a: {} }, memories: { ram: { write: 9, transfer: whole, layouts: { size: 8x1 } } }, \
         sequences: { go: { steps: { fill: ram, optional: true } } }",
    );
    assert_eq!(plan.calls.last().unwrap().measured_memories(), [0]);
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
        (Vec::from_iter(plan.features), plan.state),
        (
            vec![
                Feature::Commands,
                Feature::I2c,
                Feature::NoRoutes,
                Feature::Writes,
                Feature::Reads
            ],
            vec![]
        )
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

#[test]
fn a_change_of_mode_leaves_out_the_commands_that_have_copies() {
    let device = Device::load("tests/warnings/pause_with_copies.yaml").unwrap();
    let generated = regsmith::generate(&[device], &[regsmith::Output::C]).unwrap();
    let (_, driver) = generated.files().find(|(path, _)| path.ends_with("demo_driver.c")).unwrap();
    let (_, rest) = driver.split_once("finish_mode_change(demo_t *chip)\n{").unwrap();
    let body = rest.split("\n}").next().unwrap();
    assert_eq!(body.matches("TRY(").count(), 1, "only the mode is sent: {body}");
}
