//! Our code for an imported spec, and a list of its calls. The model gives only the names.

use regsmith::model::{Access, ArgumentKind, Command, Direction, Field, FieldKind, Model};

pub fn module(model: &Model) -> String {
    let mut calls = String::new();
    for command in &model.commands {
        let request = command.request.map(|id| &model.commands[id]);
        let ways = [
            (Direction::Write, command.write, Some(command), None),
            (Direction::Read, command.read, request, Some(command)),
        ];
        for (direction, _, sent, reply) in ways.into_iter().filter(|way| way.1.is_some()) {
            let [sent, reply] =
                [sent, reply].map(|it| it.map_or(String::new(), |it| fields(model, it)));
            for copy in 0..command.copies() {
                let (name, index) = (&command.name.snake, command.repeat.map(|_| copy));
                let call = call(model, command, direction, index);
                calls += &format!(
                    "calls.push((|| {{
                        let transfers = Ours::record(|bus| drop(Driver::<_, mode::{}>::i2c(bus, Address::Default).{call}.unwrap()));
                        Call {{ name: {name:?}, index: {index:?}, transfer: crate::buses::only(transfers), sent: vec![{sent}], reply: vec![{reply}] }}
                    }})());",
                    model.modes[0].name.pascal
                );
            }
        }
    }
    format!(
        "mod chip {{ include!(concat!(env!(\"OUT_DIR\"), \"/rust/{}/src/lib.rs\")); }}
        pub fn calls() -> Vec<crate::Call> {{
            use {{chip::*, crate::{{Call, Field, buses::Ours}}}};
            let mut calls = Vec::new(); {calls} calls
        }}",
        model.name
    )
}

fn path(command: &Command) -> String {
    format!("command::{}", command.name.pascal)
}

fn getter(model: &Model, field: &Field) -> String {
    format!("{}(){}", field.name.rust(), if field.is_total(&model.enums) { "" } else { ".ok()?" })
}

/// With nothing changed in what it sends.
fn call(model: &Model, command: &Command, direction: Direction, index: Option<usize>) -> String {
    let start = |command| format!("<{} as Default>::default()", path(command));
    let verb = if direction == Direction::Write { "write" } else { "read" };
    if !command.is_exchange(direction) {
        let (at, index) = index.map_or(("", String::new()), |index| ("_at", format!("{index},")));
        return match direction {
            Direction::Write => format!("write{at}({index}{})", start(command)),
            Direction::Read => format!("read{at}::<{}>({index})", path(command)),
        };
    }
    let names = [format!("{verb}_{}", command.name), command.name.snake.clone()];
    let sequence = model.sequences.iter().find(|it| names.contains(&it.name.snake)).unwrap();
    let arguments = sequence.arguments.iter().map(|argument| match argument.kind {
        ArgumentKind::Field(id) => {
            let getter = getter(model, model.field(id)).replace(".ok()?", ".unwrap()");
            format!("{}.{getter},", start(&model.commands[id.command]))
        }
        ArgumentKind::Payload(id) => format!("{},", start(&model.commands[id])),
        _ => format!("{},", index.unwrap()),
    });
    let data = if command.data.is_some() { "&mut { crate::DATA }" } else { "" };
    format!("{}({}{data})", sequence.name.rust(), arguments.collect::<String>())
}

fn fields(model: &Model, command: &Command) -> String {
    let load = |bytes| format!("{}::from_bytes({bytes}.try_into().unwrap())", path(command));
    let field = |field: &Field| {
        let (name, own, other) = (&field.name.snake, load("bytes"), load("other"));
        let get = format!(
            "Field::Get({name:?}, |bytes| format!(\"{{:?}}\", {own}.{}())),",
            field.name.rust()
        );
        if field.access == Access::ReadOnly || (command.write.is_none() && command.read.is_some()) {
            return get;
        }
        let code = if matches!(field.kind, FieldKind::Enum(_)) { "value.bits()" } else { "value" };
        format!(
            "{get} Field::Copy({name:?}, |bytes, other| {{
                let value = {other}.{};
                Some((format!(\"{{:?}}\", {code}), {own}.with_{name}(value).to_bytes().to_vec()))
            }}),",
            getter(model, field)
        )
    };
    command.payload.fields.iter().map(field).collect()
}
