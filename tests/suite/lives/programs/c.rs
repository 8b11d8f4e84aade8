//! The firmware in C: `tests/lives/firmware.c`, with the chip's own calls in `calls.inc`.

use std::fs;
use std::path::{Path, PathBuf};

use regsmith::model::{ArgumentKind, ByteOrder, Direction, Name, Sequence, Step};
use regsmith_tests::{SANITIZERS, STRICT_C, cc, read, repository, run};

use super::{code, write_if_changed};
use crate::lives::values::too_wide;
use crate::lives::{Cast, FRAMES, Wiring};
use crate::support::c_modes;

pub fn program(cast: &Cast, folder: &Path, only: Option<usize>) -> PathBuf {
    folder.join(format!("{}{}/firmware", cast.model().name, only.map_or("", |_| "-only")))
}

/// With `only`, the driver is built for that mode alone.
pub fn build(cast: &Cast, folder: &Path, only: Option<usize>) {
    let (model, out, program) = (cast.model(), folder.join("out/c"), program(cast, folder, only));
    let folder = program.parent().unwrap();
    fs::create_dir_all(folder).unwrap();
    let mut defined = definitions(cast);
    defined.extend(
        only.map(|mode| format!("{}_ONLY_{}", model.name.upper, model.modes[mode].name.upper)),
    );
    let files =
        [".h", "_driver.h", "_driver.c"].map(|end| out.join(format!("{}{end}", model.name)));
    let texts = files.each_ref().map(|file| fs::read_to_string(file).unwrap());
    let calls = calls(cast, &texts[1]);
    fs::write(folder.join("calls.inc"), &calls).unwrap();

    let mut compiler = cc();
    compiler.args(STRICT_C).args(SANITIZERS).arg("-iquote").arg(folder).arg("-iquote").arg(out);
    compiler.args(defined.iter().map(|definition| format!("-D{definition}")));
    compiler.arg(repository("tests/lives/firmware.c")).arg(&files[2]).arg("-o").arg(&program);
    let fixed = ["firmware.c", "frames.c"].map(|name| read(&format!("tests/lives/{name}")));
    let sources = format!("{compiler:?}{calls}{}{}", texts.concat(), fixed.concat());
    if write_if_changed(&folder.join("sources"), &sources) || !program.exists() {
        fs::remove_file(&program).ok();
        run(&mut compiler);
    }
}

fn definitions(cast: &Cast) -> Vec<String> {
    let (model, wirings) = (cast.model(), Wiring::all(cast.model()));
    let has = |wiring| wirings.contains(&wiring);
    let has_bools = has(Wiring::Latched)
        && model.memories.first().is_some_and(|memory| memory.layouts[0].grid.cell_bits == 1);
    let has_modes = model.mode_command.is_some() || !model.memories.is_empty();
    let memories = model.memories.iter().map(|it| format!("U(MEMORY_{})", it.name.upper));
    let definitions = [
        (true, format!("FAMILY={}", model.name)),
        (true, format!("UPPER={}", model.name.upper)),
        (has_modes && !has(Wiring::Latched), c_modes(model)[2..].to_owned()),
        (true, format!("CELL={}", if has_bools { "bool" } else { "F(cell_t)" })),
        (!model.memories.is_empty(), format!("FRAMES={FRAMES}")),
        (!model.memories.is_empty(), format!("MEMORIES={}", Vec::from_iter(memories).join(","))),
        (model.memories.iter().any(|memory| memory.neutral.is_some()), "HAS_NEUTRAL".to_owned()),
        (model.memories.iter().any(|memory| memory.read.is_some()), "HAS_READS".to_owned()),
        (cast.refresh_waits().is_some(), "HAS_REFRESH".to_owned()),
        (has(Wiring::I2c), format!("ADDRESS={}", cast.i2c_address())),
        (wirings != [Wiring::I2c], "HAS_SPI".to_owned()),
        (model.buses.spi.as_ref().is_some_and(|spi| spi.status.is_some()), "HAS_STATUS".to_owned()),
        (has(Wiring::DataPin), "PIN=data".to_owned()),
        (has(Wiring::DaisyChain), format!("CHAIN={}", Wiring::DAISIES)),
        (has(Wiring::Latched), format!("CHAIN={}", cast.chips())),
        (has(Wiring::Latched), "PIN=latch".to_owned()),
        (has(Wiring::Latched), "LATCHED".to_owned()),
    ];
    definitions.into_iter().filter_map(|(counts, text)| counts.then_some(text)).collect()
}

fn calls(cast: &Cast, header: &str) -> String {
    let model = cast.model();
    let Name { snake: prefix, upper, .. } = &model.name;
    let mut text = format!("static const char *word_for({prefix}_result_t result) {{\n");
    let errors =
        header.lines().filter_map(|line| line.strip_prefix(&format!("    {upper}_ERROR_")));
    for error in errors.map(|line| line.split([' ', ',']).next().unwrap()) {
        let word = match error {
            "BUS" => "fail",
            "RANGE" => "OutOfRange",
            "MODE" => "WrongMode",
            other => &Name::new(other).pascal,
        };
        code!(text, "if (result == {upper}_ERROR_{error}) return \"{word}\";");
    }
    code!(text, "return result == {upper}_OK ? \"ok\" : \"unknown\"; }}");
    let mut body = String::new();
    if !model.is_shift_register() {
        text += &payloads(cast);
        body = commands(cast) + &sequences(cast);
    }
    let mode = model.mode_command.map_or("", |_| ", modes[mode]");
    let own = [
        (model.mode_command.is_some(), "mode", format!("set_mode(chip{mode})")),
        (model.has_pages(), "page", "select_page(chip, (uint8_t)number())".to_owned()),
        (cast.can_take_over(Wiring::Spi), "take_over", format!("take_over(chip{mode})")),
    ];
    for (_, name, call) in own.into_iter().filter(|own| own.0) {
        code!(body, "if (IS(\"{name}\")) return {prefix}_{call};");
    }
    let others =
        if model.memories.is_empty() { "abort()" } else { "return frame_call(name, chip, mode)" };
    format!(
        "{text}static {prefix}_result_t own_call(const char *name, {prefix}_t *chip, unsigned mode) {{
        (void)name; (void)chip; (void)mode;\n{body}{others}; }}\n"
    )
}

fn fields_type(cast: &Cast, id: usize) -> String {
    format!("{}_{}_fields_t", cast.model().name, cast.model().commands[id].name)
}

/// For each command, `take_N` makes it from a call's numbers and `tell_N` prints its fields.
fn payloads(cast: &Cast) -> String {
    let (model, mut text) = (cast.model(), String::new());
    let has_fields = |id: &usize| !model.commands[*id].payload.fields.is_empty();
    for id in (0..model.commands.len()).filter(has_fields) {
        let (command, fields) = (&model.commands[id], fields_type(cast, id));
        let (size, mut widened, mut told) = (command.payload.size, String::new(), String::new());
        for (field, number) in command.payload.fields.iter().zip(1..) {
            let member = format!("fields->{}", field.member());
            if let Some(value) = too_wide(field) {
                code!(widened, "if (wide == {number}) {member} = {value}u;");
            }
            let (format, sign) = if field.is_signed() { ('d', "") } else { ('u', "unsigned") };
            code!(told, "printf(\"got %ll{format}\\n\", ({sign} long long){member});");
        }
        code!(
            text,
            "void take_{id}({fields} *fields) {{ uint8_t bytes[{size}];
            {}_{}_unpack(fields, take_bytes(bytes, {size}));
            const unsigned wide = number(); (void)wide;\n{widened}}}
            void tell_{id}(const {fields} *fields) {{\n{told}}}",
            model.name,
            command.name
        );
    }
    for (id, block) in model.commands.iter().enumerate().filter(|(_, it)| it.is_block()) {
        code!(text, "void tell_{id}(const {} *fields) {{", fields_type(cast, id));
        for member in block.members.iter().map(|member| member.command).filter(has_fields) {
            code!(text, "tell_{member}(&fields->{});", model.commands[member].name.c());
        }
        code!(text, "}}");
    }
    text
}

/// The statements that make a call with these results, and print them if it succeeds.
fn giving(cast: &Cast, call: &str, results: &[usize]) -> String {
    let (mut declared, mut passed, mut told) = (String::new(), String::new(), String::new());
    for (place, &id) in results.iter().enumerate() {
        declared += &format!("{} reply{place};", fields_type(cast, id));
        passed += &format!(", &reply{place}");
        told += &format!("tell_{id}(&reply{place});");
    }
    let prefix = &cast.model().name;
    format!(
        "{declared} const {prefix}_result_t result = {prefix}_{call}{passed}); if (result == 0) {{ {told} }}"
    )
}

fn commands(cast: &Cast) -> String {
    let (model, mut text) = (cast.model(), String::new());
    for (id, command) in model.commands.iter().enumerate() {
        let (prefix, name, size) = (&model.name, &command.name, command.payload.size);
        let (at, chip) = command
            .repeat
            .map_or(("", "chip"), |_| ("const unsigned index = number();", "chip, index"));
        let (taken, given) = match command.payload.fields.is_empty() {
            true => (String::new(), ""),
            false => (format!("{} given; take_{id}(&given);", fields_type(cast, id)), ", &given"),
        };
        if cast.can_write(id) {
            let write = format!("{prefix}_write_{name}({chip}{given})");
            code!(text, "if (IS(\"write_{name}\")) {{ {at} {taken} return {write}; }}");
        }
        if cast.can_read(id) {
            let read = giving(cast, &format!("read_{name}({chip}"), &[id]);
            code!(text, "if (IS(\"read_{name}\")) {{ {at} {read} return result; }}");
        }
        if cast.can_modify(id) {
            let order = command.payload.byte_order;
            let shift = |byte| 8 * if order == ByteOrder::Big { size - 1 - byte } else { byte };
            let parts = (0..size).map(|byte| format!("(uint64_t)mask[{byte}] << {}", shift(byte)));
            let number = parts.collect::<Vec<_>>().join(" | ");
            let mask = match size {
                ..=2 => format!("(uint16_t)({number})"),
                3..=4 => format!("(uint32_t)({number})"),
                5..=8 => number,
                _ => "mask".to_owned(),
            };
            let verb = if command.read_back.is_some() { "modify" } else { "recall" };
            code!(
                text,
                "if (IS(\"{verb}_{name}\")) {{ {at} uint8_t mask[{size}]; take_bytes(mask, {size}); {taken}
                return {prefix}_modify_{name}({chip}, {mask}, &given); }}"
            );
        }
    }
    text
}

fn sequences(cast: &Cast) -> String {
    let mut text = String::new();
    for (id, sequence) in cast.model().sequences.iter().enumerate() {
        let name = &sequence.name;
        let run = spelled(cast, sequence, format!("{name}(chip"));
        code!(text, "if (IS(\"run_{name}\")) {{ {run} }}");
        if cast.cascades(id) {
            let run = spelled(cast, sequence, format!("{name}_cascade(chips, 2"));
            code!(text, "if (IS(\"cascade_{name}\")) {{ {run} }}");
        }
    }
    text
}

/// The statements that call a sequence. `call` ends where the arguments begin.
fn spelled(cast: &Cast, sequence: &Sequence, mut call: String) -> String {
    let (model, mut before, mut result) = (cast.model(), String::new(), "result".to_owned());
    call.extend(cast.call(&sequence.name.snake).unwrap().takes_mode.then_some(", modes[mode]"));
    for (place, argument) in sequence.arguments.iter().enumerate() {
        let given = format!("given{place}");
        let taken = |id| format!("{} {given}; take_{id}(&{given});", fields_type(cast, id));
        let (declared, passed) = match argument.kind {
            ArgumentKind::Field(id) => {
                (taken(id.command), format!("{given}.{}", model.field(id).member()))
            }
            ArgumentKind::Payload(id) => (taken(id), format!("&{given}")),
            _ => (format!("const unsigned {given} = number();"), given.clone()),
        };
        code!(before, "{declared}");
        call += &format!(", {passed}");
    }
    if let Some((_, direction)) = sequence.data(model) {
        code!(before, "take_data();");
        call += ", data, length";
        if direction == Direction::Read {
            result = "tell_data(result)".to_owned();
        }
    }
    if sequence.overrides().next().is_some() {
        let name = sequence.config_name.within(&model.name);
        code!(before, "{name}_t config = {}_DEFAULT, *chosen = NULL;", name.upper);
        for id in sequence.overrides().map(|send| send.command) {
            let member = model.commands[id].name.c();
            code!(before, "if (number()) {{ take_{id}(&config.{member}); chosen = &config; }}");
        }
        call += ", chosen";
    }
    let results: Vec<_> = sequence
        .results()
        .filter_map(|read| read.result)
        .chain(sequence.given_formulas())
        .collect();
    let mut call = giving(cast, &call, &results);
    if let Some(Step::ReadMemory(memory)) = sequence.steps.last() {
        let frame = format!("frame_of(mode, {memory}, FRAMES)");
        call = call.replace("); if (result", &format!(", {frame}); if (result"));
        result = format!("tell_cells({result}, {frame})");
    }
    format!("{before}{call} return {result};")
}
