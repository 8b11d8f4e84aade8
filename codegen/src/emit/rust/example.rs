//! The examples of the reference page.
//!
//! Its statements are for a `chip` and a `delay`, with all the crate's names in scope.

use proc_macro2::TokenStream;
use quote::quote;
use serde_json::json;

use super::tokens::{byte_array, ident, literal, spelt};
use super::{field, payload, source};
use crate::emit::template::{Templates, include_templates};
use crate::model::{ArgumentKind, Clearing, Direction, Model};
use crate::names;
use crate::plan::{Call, Given, Kind, Plan, Use};

/// A whole function that starts the chip, which the crate's README also shows. A chip with no bus has none.
pub fn start(model: &Model, plan: &Plan) -> Option<String> {
    let init = plan.calls.iter().find(|call| call.is_plain_init(model));
    let display = model.display().map(|id| &model.memories[id]);
    let drawable = display.filter(|memory| {
        memory.cell.is_none() && (memory.write.is_some() || model.is_shift_register())
    });
    let brightest =
        drawable.and_then(|memory| memory.layout_in(0)).map(|layout| match layout.grid.cell_bits {
            1 => "true".to_owned(),
            8 => "255".to_owned(),
            16 => "65535".to_owned(),
            9.. => format!("{}::U16::MAX", model.name.rust()),
            _ => format!("{}::U8::MAX", model.name.rust()),
        });
    let first_address = |i2c: &crate::model::I2c| match i2c.addresses.first() {
        Some((name, _)) => format!("Address::{}", name.pascal),
        None => "Address(0x20)".to_owned(),
    };
    // The example must be safe to paste, so without `init` it writes nothing and clears nothing.
    let first_command = model.commands.iter().enumerate().find(|(id, command)| {
        plan.read(*id).is_some_and(|read| read.source == *id)
            && command.repeat.is_none()
            && command.on_read.is_empty()
            && !command.is_block()
            && command.payload.fields.iter().all(|field| field.clearing != Some(Clearing::Read))
    });
    let view = json!({
        "name": model.name.rust(),
        "type": model.name.pascal,
        "shifts": model.is_shift_register(),
        "address": model.buses.i2c.as_ref().map(first_address),
        "has_spi": model.buses.spi.is_some(),
        "has_pin": model.buses.i2c.is_none() && model.data_command_pin().is_some(),
        "is_paced": model.is_paced(),
        "mode": model.mode_command.map(|_| &model.modes[0].name.pascal),
        "init": init.is_some(),
        "init_arguments": init.map(|init| arguments_of_init(model, init)),
        "init_waits": init.is_some_and(Call::waits),
        "brightest": brightest,
        "command": first_command.map(|(_, command)| &command.name.pascal),
    });
    let templates = Templates::new(include_templates!("rust": "example.rs"));
    let code = templates.render("example.rs", &view);
    (!code.is_empty()).then(|| code.trim_end().to_owned())
}

/// What that function passes to `init`, with paths that start at the crate's name.
fn arguments_of_init(model: &Model, init: &Call) -> String {
    let (mut source, name) = (source::Source::with_paths(model), model.name.rust());
    let parameters = init.arguments.iter().filter_map(|argument| {
        let (ArgumentKind::Field(id), Given::Number(bits)) =
            (argument.kind, Given::for_example(model, argument.kind))
        else {
            return None;
        };
        let value = spelt(field::value(model.field(id), bits, &mut source));
        Some(if value.contains("::") { format!("{name}::{value}") } else { value })
    });
    let config = init.config.as_ref().map(|_| format!("{name}::Config::new()"));
    parameters
        .chain(config)
        .chain(init.waits().then(|| "delay".to_owned()))
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn statements(model: &Model, uses: &[&Use]) -> String {
    let mut source = source::Source::with_paths(model);
    let body: TokenStream = uses.iter().map(|used| statement(used, &mut source)).collect();
    let function = source::print(quote!(fn example() { #body }));
    let lines = function.lines().filter_map(|line| line.strip_prefix("    "));
    lines.collect::<Vec<_>>().join("\n")
}

fn statement(used: &Use, source: &mut source::Source) -> TokenStream {
    let model = source.model;
    let method = |name: &str, index: Option<usize>| match index {
        Some(index) => {
            let name = ident(&names::rust::renames(model).apply(&format!("{name}_at")));
            (name, Some(literal(index)))
        }
        None => (ident(name), None),
    };
    match *used {
        Use::Write { command, index, ref settings } => {
            let (write, index) = method("write", index);
            let arguments = index.into_iter().chain([payload::constant(
                &model.commands[command],
                settings,
                source,
            )]);
            quote!(chip.#write(#(#arguments),*)?;)
        }
        Use::Read { command, index } => {
            let ((read, index), path) =
                (method("read", index), source.command(&model.commands[command]));
            quote!(let reply: #path = chip.#read(#index)?;)
        }
        Use::Call { call, ref arguments, ref data } => sequence(call, arguments, data, source),
    }
}

fn sequence(call: &Call, given: &[Given], data: &[u8], source: &mut source::Source) -> TokenStream {
    let model = source.model;
    let argument = |(kind, given): (ArgumentKind, &Given)| match (kind, given) {
        (ArgumentKind::Field(id), &Given::Number(bits)) => {
            field::value(model.field(id), bits, source)
        }
        (ArgumentKind::Payload(id), Given::Payload(settings)) => {
            payload::constant(&model.commands[id], settings, source)
        }
        (_, &Given::Number(number)) => literal(number),
        (_, Given::Payload(_)) => TokenStream::new(),
    };
    let mut arguments: Vec<_> =
        call.arguments.iter().map(|it| it.kind).zip(given).map(argument).collect();
    let (bytes, length) = (byte_array(data), literal(data.len()));
    let buffer = (call.data == Some(Direction::Read)).then(|| quote!(let mut data = [0; #length];));
    arguments.extend(
        call.data.map(|_| if buffer.is_some() { quote!(&mut data) } else { quote!(&#bytes) }),
    );
    arguments
        .extend(call.config.iter().map(|it| literal(format_args!("{}::new()", it.name.pascal))));
    arguments.extend(call.waits().then(|| quote!(&mut delay)));
    let name = match call.is_named_by_spec() {
        true => ident(&call.name.rust()),
        false => ident(&names::rust::renames(model).apply(&call.name.snake)),
    };
    let result = (!call.results.is_empty()).then(|| quote!(let reply =));
    match call.kind {
        Kind::Cascade => quote!(Driver::#name(&mut chips #(, #arguments)*)?;),
        _ => quote!(#buffer #result chip.#name(#(#arguments),*)?;),
    }
}
