//! The firmware in Rust: `tests/lives/firmware.rs`, with the chip's own names filled in.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use regsmith::plan::Call;
use regsmith_tests::workspace::{built, cargo};
use regsmith_tests::{repository, run};

use super::{Cast, FRAMES, Wiring};

pub fn build(cast: &Cast, folder: &Path) -> PathBuf {
    let name = &cast.model().name;
    let manifest = format!(
        r#"
        workspace = {{}}
        package = {{ name = "life_of_{name}", edition = "2024" }}
        bin = [{{ name = "life_of_{name}", path = "main.rs" }}]
        # Code that unwinds would take a third of the build.
        profile.dev.panic = "abort"
        [dependencies]
        chip = {{ package = "{name}", path = "out/rust/{name}", features = ["async", "graphics"] }}
        embedded-hal = "1"
        embedded-hal-async = "1"
        embedded-hal-bus = {{ version = "0.3", features = ["async"] }}"#
    );
    // A file that is written anew would be compiled anew.
    for (file, text) in [("Cargo.toml", manifest), ("main.rs", program(cast))] {
        if fs::read_to_string(folder.join(file)).ok().as_ref() != Some(&text) {
            fs::write(folder.join(file), text).unwrap();
        }
    }
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    run(cargo(folder).args(["build", "--quiet"]));
    built(folder, &format!("life_of_{name}"))
}

fn program(cast: &Cast) -> String {
    let (mut modules, mut arms) = (String::new(), String::new());
    for wiring in Wiring::all(cast.model()) {
        for (flavor, path) in [("blocking", "chip"), ("asynch", "chip::asynch")] {
            let name = format!("{wiring:?}").to_lowercase();
            let driver = if wiring == Wiring::Latched {
                chain(cast.chips())
            } else {
                addressed(cast, wiring)
            };
            let uses = format!("use {{crate::*, crate::firmware::{flavor}::*, {path}::*}};");
            writeln!(modules, "mod {flavor}_{name} {{\n{uses}\n{driver}}}").unwrap();
            writeln!(arms, "({flavor:?}, {name:?}) => {flavor}_{name}::start,").unwrap();
        }
    }
    let drawing = |&(mode, memory): &_| {
        let frame = frame_type(cast, mode, memory);
        format!("[{mode}, {memory}, ..] => draw!(frames, {frame}, numbers),\n")
    };
    format!(
        "#![allow(unused)]\n#[macro_use]\n#[path = {support:?}]\nmod firmware;\nuse firmware::*;\n\
         const BUFFERED: usize = {FRAMES} - 1;\n{modules}\n\
         fn draw(frames: &mut Frames, numbers: &[usize]) -> Outcome {{\n\
             match numbers {{\n{drawing}_ => unreachable!(),\n}}\n}}\n\
         fn main() {{ serve(draw, |flavor, wiring| match (flavor, wiring) {{\n\
             {arms}_ => unreachable!(),\n}}) }}\n",
        support = repository("tests/lives/firmware.rs"),
        drawing = cast.frames().iter().map(drawing).collect::<String>(),
    )
}

fn frame_type(cast: &Cast, mode: usize, memory: usize) -> String {
    let model = cast.model();
    if model.is_shift_register() {
        return format!("chip::Frame<{}>", cast.chips());
    }
    let (mode, memory) = (&model.modes[mode].name.pascal, &model.memories[memory].name.pascal);
    format!("chip::Frame<chip::mode::{mode}, chip::memory::{memory}>")
}

fn chain(chips: usize) -> String {
    format!(
        "pub fn start(board: usize) -> Box<dyn Leds> {{
            Box::new(Driver::<{chips}, _, _, _>::new(Wire(board), Pin(board, \"latch\"), Wire(board)))
        }}
        leds!(Driver<{chips}, Wire, Pin, Wire>, |leds, frames, board, numbers| {{
            (\"new\", _) => return (start(board), Outcome::Ok),
            (\"raw\", _) => finish(leds.write_raw(&all_bytes(numbers))),
            (\"blank\", _) => {{
                let mut frame = chip::Frame::<{chips}>::new();
                frame.fill(chip::Cell::from_bits(numbers[3] as _));
                finish(leds.write_raw(frame.as_bytes()))
            }}
            (\"flush\", _) => flush!(leds, frames, chip::Frame<{chips}>, numbers),
        }});\n"
    )
}

fn addressed(cast: &Cast, wiring: Wiring) -> String {
    let model = cast.model();
    let (interface, parts, new) = match &model.buses.i2c {
        Some(i2c) if wiring == Wiring::I2c => {
            let address = match i2c.addresses.first() {
                Some((name, _)) => format!("chip::Address::{}", name.pascal),
                None => format!("chip::Address({})", cast.i2c_address()),
            };
            ("I2cInterface<Wire>", "Wire(board)", format!("i2c(parts, {address})"))
        }
        _ if wiring == Wiring::DataPin => (
            "DataCommandInterface<Device, Pin>",
            "(device(board), Pin(board, \"data\"))",
            "spi(parts.0, parts.1)".to_owned(),
        ),
        _ => ("SpiInterface<Device>", "device(board)", "spi(parts)".to_owned()),
    };
    let mode_type = |mode: usize| format!("chip::mode::{}", model.modes[mode].name.pascal);
    let mut text = format!(
        "type In<M> = Driver<{interface}, M>;
        pub fn start(board: usize) -> Box<dyn Leds> {{
            let parts = {parts};
            Box::new(In::<{}>::{new})
        }}\n",
        mode_type(0)
    );
    for mode in 0..model.modes.len() {
        let own = mode_type(mode);
        // A new driver gets the old one's bus as it is, even with chip select still low.
        let mut arms = format!(
            "(\"new\", _) => {{ let parts = leds.release(); return (Box::new(In::<{own}>::{new}), Outcome::Ok) }}\n"
        );
        for other in (0..model.modes.len()).filter(|&other| other != mode) {
            let into = format!("Box::new(leds.into_mode::<{}>())", mode_type(other));
            writeln!(arms, "(name @ (\"mode\" | \"init\"), [{other}, ..]) => return {into}.call(frames, name, board, numbers),").unwrap();
        }
        writeln!(
            text,
            "leds!(In<{own}>, |leds, frames, board, numbers| {{\n{arms}{}}});",
            calls(cast, mode)
        )
        .unwrap();
    }
    text
}

fn calls(cast: &Cast, mode: usize) -> String {
    let model = cast.model();
    let mut arms = String::new();
    let mut arm = |name: &str, numbers: &str, call: String| {
        writeln!(arms, "({name:?}, {numbers}) => {call},").unwrap();
    };
    if model.mode_command.is_some() {
        arm("mode", "[_, 0]", "Outcome::Ok".to_owned());
        arm("mode", "_", "finish(leds.apply_mode())".to_owned());
    }
    arm("limit", "&[limit]", "firmware::blocking::finish(leds.set_transfer_limit(limit))".into());
    arm("raw", "_", "finish(leds.write_raw(&all_bytes(numbers)))".to_owned());
    let store = "write_memory(chip::memory::Display, numbers[0] as u16, &all_bytes(&numbers[1..]))";
    arm("store", "_", format!("finish(leds.{store})"));
    if let Some(id) = cast.readable(mode) {
        let read = format!("leds.read_frame(chip::memory::{})", model.memories[id].name.pascal);
        arm("read", "_", format!("then({read}, |frame| tell(frame.cells().map(|it| it.2)))"));
    }
    if model.has_pages() {
        arm("page", "&[page]", "finish(leds.select_page(page as u8))".to_owned());
    }
    for (_, id) in cast.frames().into_iter().filter(|frame| frame.0 == mode) {
        let (numbers, memory) = (format!("[_, {id}, ..]"), &model.memories[id].name.pascal);
        let cell = "chip::Cell::from_bits(numbers[3] as _)";
        let fill = format!("fill_memory(chip::memory::{memory}, {cell})");
        arm("blank", &numbers, format!("finish(leds.{fill})"));
        arm(
            "flush",
            &numbers,
            format!("flush!(leds, frames, {}, numbers)", frame_type(cast, mode, id)),
        );
    }
    for command in model.commands.iter().filter(|each| cast.written().contains(&*each.name.snake)) {
        let value = format!("chip::command::{}::from_bytes(bytes(numbers))", command.name.pascal);
        arm(&format!("write_{}", command.name), "_", format!("finish(leds.write({value}))"));
    }
    for call in ["init", "take_over"].into_iter().filter_map(|name| cast.call(name)) {
        arm(&call.name.snake, "_", spelled(call));
    }
    for (name, _) in cast.subject.sequences {
        arm(&format!("run_{name}"), "_", spelled(cast.call(name).expect(name)));
    }
    arms
}

fn spelled(call: &Call) -> String {
    let config = call.config.as_ref().map(|_| "Default::default()");
    let arguments: Vec<_> =
        config.into_iter().chain(call.waits().then_some("&mut Wire(board)")).collect();
    format!("finish(leds.{}({}))", call.name.rust(), arguments.join(", "))
}
