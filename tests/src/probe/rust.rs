//! The probe in Rust.

use std::fmt::Write;

use regsmith::model::{
    Access, Command, Field, FieldKind, Model, Name, Payload, Sequence, Step, storage_bits,
};

use super::{grids, is_open_to_callers, payloads, replies, samples};

/// Appends a line of the program.
macro_rules! code {
    ($text:expr, $($format:tt)*) => { writeln!($text, $($format)*).unwrap() };
}

const SUPPORT: &str = r#"
#![allow(unused, non_snake_case)]
fn hex(bytes: &[u8]) -> String { bytes.iter().map(|byte| format!("{byte:02X}")).collect() }
fn outcome<T, E>(result: Result<T, E>) -> Option<T> { println!("{}", if result.is_ok() { "ok" } else { "refused" }); result.ok() }
struct Wait;
impl embedded_hal::delay::DelayNs for Wait {
    fn delay_ns(&mut self, _: u32) { unreachable!() }
    fn delay_us(&mut self, us: u32) { println!("wait {us}") }
}
"#;

const BUS: &str = r#"
struct Bus;
impl chip::Interface for Bus {
    type Error = ();
    type Parts = ();
    fn write(&mut self, bytes: &[u8]) -> Result<(), ()> { println!("w {}", hex(bytes)); Ok(()) }
    fn release(self) {}
}
impl chip::ReadInterface for Bus {
    fn write_read(&mut self, request: &[u8], reply: &mut [u8]) -> Result<(), ()> {
        println!("r {} {}", hex(request), reply.len());
        let known = REPLIES.iter().find(|(known, _)| *known == request).map(|(_, reply)| reply);
        for (index, byte) in reply.iter_mut().enumerate() {
            *byte = known.map_or((index * 37 + 11) as u8, |known| known[index]);
        }
        Ok(())
    }
}
"#;

pub fn program(models: &[&Model]) -> String {
    let mut text = SUPPORT.to_owned();
    for (index, model) in models.iter().enumerate() {
        code!(
            text,
            "mod probe{index} {{ use super::*; use chip{index} as chip; {} }}",
            module(model)
        );
    }
    let arms: String =
        (0..models.len()).map(|index| format!("\"{index}\" => probe{index}::run(),")).collect();
    code!(
        text,
        "fn main() {{ match std::env::args().nth(1).unwrap().as_str() {{ {arms} _ => panic!() }} }}"
    );
    text
}

fn module(model: &Model) -> String {
    let (mut items, mut body) = (String::new(), String::new());
    if !model.is_shift_register() {
        let table: String = replies(model)
            .iter()
            .map(|(request, reply)| format!("(&{request:?}, &{reply:?}),"))
            .collect();
        code!(items, "{BUS} const REPLIES: &[(&[u8], &[u8])] = &[{table}];");
    }
    for command in &model.commands {
        constants(model, command, &mut body);
    }
    for named in &model.enums {
        let path = format!(
            "chip::{}::{}",
            if named.owner.is_some() { "command" } else { "value" },
            named.name.pascal
        );
        for value in &named.values {
            let aliases = value.aliases.iter().map(|alias| (alias, &alias.upper));
            for (name, item) in [(&value.name, &value.name.pascal)].into_iter().chain(aliases) {
                code!(
                    body,
                    "println!(\"value {} {name} {{}}\", {path}::{item}.bits());",
                    named.name
                );
                code!(
                    body,
                    "assert_eq!({path}::from_bits({path}::{item}.bits()), Ok({path}::{item}));"
                );
            }
        }
    }
    for (name, payload, is_cell, is_built) in payloads(model) {
        let path = format!("chip::{}::{}", if is_cell { "value" } else { "command" }, name.pascal);
        code!(items, "fn show_{name}(value: {path}) {{ {} println!(); }}", fields(model, payload));
        code!(
            body,
            "for bytes in {:?} {{ let value = {path}::from_bytes(bytes);",
            samples(model, payload)
        );
        code!(body, "assert!(value.to_bytes() == bytes && !format!(\"{{value:?}}\").is_empty());");
        code!(body, "print!(\"decode {name} {{}}\", hex(&bytes));");
        code!(
            body,
            "if !value.is_valid() {{ println!(\" invalid\"); continue; }} show_{name}(value);"
        );
        units(model, name, payload, is_built, &mut body);
        if is_built {
            let settable = payload.fields.iter().filter(|field| field.access == Access::ReadWrite);
            let setters: String = settable
                .map(|field| format!(".with_{}({})", field.name, getter(model, field, "value")))
                .collect();
            code!(
                body,
                "let built = <{path} as Default>::default(){setters}; println!(\"encode {name} {{}} {{}}\", hex(&bytes), hex(&built.to_bytes()));"
            );
            let command =
                model.commands.iter().find(|command| std::ptr::eq(&command.payload, payload));
            if command.is_some_and(|command| is_open_to_callers(model, command))
                && !model.is_shift_register()
            {
                code!(
                    body,
                    "println!(\"call write {name}\"); outcome({}.write(built));",
                    driver(model, 0)
                );
            }
        }
        code!(body, "}}");
    }
    memories(model, &mut body);
    if !model.is_shift_register() {
        model.commands.iter().for_each(|command| calls(model, command, &mut body));
        for (mode, sequence) in (0..model.modes.len())
            .flat_map(|mode| model.sequences.iter().map(move |each| (mode, each)))
        {
            self::sequence(model, sequence, mode, &mut body);
        }
    }
    format!("{items} pub fn run() {{ {body} }}")
}

fn driver(model: &Model, mode: usize) -> String {
    format!("chip::Driver::<_, chip::mode::{}>::new(Bus)", model.modes[mode].name.pascal)
}

fn constants(model: &Model, command: &Command, body: &mut String) {
    let path = format!("chip::command::{}", command.name.pascal);
    let opcode = |opcode: Option<u32>, name| match opcode.filter(|_| !model.is_shift_register()) {
        Some(_) => format!("{path}::{name}"),
        None => "'-'".to_owned(),
    };
    let reset = if command.payload.reset.is_some() {
        format!("hex(&{path}::RESET.to_bytes())")
    } else {
        "'-'".to_owned()
    };
    let (write, read) = (opcode(command.write, "WRITE"), opcode(command.read, "READ"));
    code!(
        body,
        "println!(\"command {} {{}} {{}} {{}} {{}}\", {write}, {read}, size_of::<{path}>(), {reset});",
        command.name
    );
    for member in command.members.iter().map(|member| &model.commands[member.command].name) {
        let block = format!("{path}::from_bytes(std::array::from_fn(|index| index as u8))");
        code!(
            body,
            "println!(\"member {} {member} {{}}\", {block}.{}().to_bytes()[0]);",
            command.name,
            member.rust()
        );
    }
}

fn getter(model: &Model, field: &Field, value: &str) -> String {
    format!(
        "{value}.{}(){}",
        field.name.rust(),
        if field.is_total(&model.enums) { "" } else { ".unwrap()" }
    )
}

fn number(model: &Model, field: &Field, value: &str) -> String {
    let getter = getter(model, field, value);
    match field.kind {
        FieldKind::Bool => format!("u8::from({getter})"),
        FieldKind::Enum(_) => format!("{getter}.bits()"),
        FieldKind::Integer(_) => format!(
            "{}{}::from({getter})",
            if field.is_signed() { 'i' } else { 'u' },
            storage_bits(field.width)
        ),
    }
}

fn fields(model: &Model, payload: &Payload) -> String {
    payload
        .fields
        .iter()
        .map(|field| {
            format!("print!(\" {}={{}}\", {});", field.name, number(model, field, "value"))
        })
        .collect()
}

fn units(model: &Model, name: &Name, payload: &Payload, is_built: bool, body: &mut String) {
    for (field, scale) in payload.fields.iter().filter_map(|field| Some((field, field.scale()?))) {
        let method = format!("{}_{}", field.name, scale.unit_name);
        code!(
            body,
            "let quantity = value.{method}(){};",
            if field.is_total(&model.enums) { "" } else { ".unwrap()" }
        );
        code!(
            body,
            "println!(\"unit {name} {} {{}} {{:.4}}\", {}, f64::from(quantity) + 0.0);",
            field.name,
            number(model, field, "value")
        );
        if is_built && field.access == Access::ReadWrite {
            code!(
                body,
                "println!(\"back {{}}\", {});",
                number(model, field, &format!("value.try_with_{method}(quantity).unwrap()"))
            );
        }
    }
}

fn memories(model: &Model, body: &mut String) {
    for (mode, memory, layout) in grids(model) {
        let (path, place) = (
            format!("chip::memory::{}", memory.name.pascal),
            format!("{} {}", model.modes[mode].name, memory.name),
        );
        let generics = model
            .mode_command
            .map(|_| format!("::<chip::mode::{}>", model.modes[mode].name.pascal))
            .unwrap_or_default();
        code!(body, "let layout = const {{ {path}::layout{generics}() }};");
        code!(
            body,
            "for y in 0..=layout.height() {{ for x in 0..=layout.width() {{ if let Some(at) = layout.position(x, y) {{"
        );
        code!(
            body,
            "println!(\"cell {place} {{x}} {{y}} {{}} {{}}\", at.address, at.shift); }} }} }}"
        );
        code!(
            body,
            "for address in 0..{} {{ for bit in 0..9 {{ if let Some((x, y)) = layout.cell_at(address, bit) {{",
            layout.last_address() + 20
        );
        code!(body, "println!(\"at {place} {{address}} {{bit}} {{x}} {{y}}\"); }} }} }}");
        if memory.write.is_some() {
            code!(
                body,
                "let (mut driver, mut frame) = ({}, chip::Frame::of({path}));",
                driver(model, mode)
            );
            code!(
                body,
                "for round in 1..3 {{ for y in 0..layout.height() {{ for x in (y % round..layout.width()).step_by(round * round + 1) {{"
            );
            code!(
                body,
                "let _ = frame.set(x, y, chip::Cell::from_bits(((x + 3 * y + round) % (1 << layout.cell_bits())) as u8)); }} }}"
            );
            code!(body, "println!(\"call flush {place}\"); outcome(driver.flush(&mut frame)); }}");
        }
        if memory.read.is_some() {
            code!(
                body,
                "println!(\"call read {place}\"); if let Some(frame) = outcome({}.read_frame({path})) {{",
                driver(model, mode)
            );
            code!(body, "println!(\"{{}}\", hex(frame.as_bytes())); }}");
        }
    }
}

fn calls(model: &Model, command: &Command, body: &mut String) {
    let (name, path) = (&command.name, format!("chip::command::{}", command.name.pascal));
    if command.payload.size == 0 && is_open_to_callers(model, command) {
        code!(
            body,
            "println!(\"call write {name}\"); outcome({}.write({path}));",
            driver(model, 0)
        );
    }
    let Some(source) = command.read_back.map(|from| &model.commands[from.command]) else { return };
    code!(
        body,
        "println!(\"call read {name}\"); let reply = outcome({}.read::<chip::command::{}>()).unwrap();",
        driver(model, 0),
        source.name.pascal
    );
    if !command.is_block() {
        code!(
            body,
            "show_{name}(reply{});",
            if source.is_block() { format!(".{}()", name.rust()) } else { String::new() }
        );
    }
}

fn sequence(model: &Model, sequence: &Sequence, mode: usize, body: &mut String) {
    if matches!(sequence.steps.last(), Some(&Step::ReadMemory(memory)) if model.memories[memory].layout_in(mode).is_none())
    {
        return;
    }
    let config = sequence
        .overrides()
        .next()
        .map(|_| format!("chip::{}::new()", sequence.config_name.pascal));
    let arguments: Vec<_> = config
        .into_iter()
        .chain(
            sequence
                .steps
                .iter()
                .any(|step| matches!(step, Step::Wait(_)))
                .then(|| "&mut Wait".to_owned()),
        )
        .collect();
    code!(body, "println!(\"call {} {}\");", sequence.name, model.modes[mode].name);
    code!(
        body,
        "outcome({}.{}({}));",
        driver(model, mode),
        sequence.name.rust(),
        arguments.join(", ")
    );
}
