//! The firmware in Rust: one program for all the chips of a group, blocking and async.

mod calls;

use std::fs;
use std::path::{Path, PathBuf};

use regsmith_tests::workspace::{built, cargo};
use regsmith_tests::{repository, run};

use super::{code, write_if_changed};
use crate::lives::{Cast, FRAMES, Wiring};

pub fn program(folder: &Path) -> PathBuf {
    built(folder, &format!("lives_{}", folder.file_name().unwrap().display()))
}

pub fn build(casts: &[Cast], folder: &Path) {
    let program = program(folder);
    let mut manifest = format!(
        r#"
        workspace = {{}}
        package = {{ name = {:?}, edition = "2024" }}
        # Code that unwinds would take a third of the build.
        profile.dev.panic = "abort"
        [dependencies]
        embedded-hal = "1"
        embedded-hal-async = "1"
        embedded-hal-bus = {{ version = "0.3", features = ["async"] }}
        "#,
        program.file_name().unwrap()
    );
    let mut source = format!(
        "#![allow(unused)]\n#[macro_use]\n#[path = {:?}]\nmod firmware;\n\
         const BUFFERED: usize = {FRAMES} - 1;\n",
        repository("tests/lives/firmware.rs")
    );
    let mut arms = String::new();
    for (index, cast) in casts.iter().enumerate() {
        let name = &cast.model().name;
        let place = format!("package = \"{}\", path = \"out/rust/{name}\"", name.rust());
        code!(manifest, "crate{index} = {{ {place}, features = [\"async\"] }}");
        code!(
            source,
            "mod chip{index} {{ use {{crate::{{*, firmware::*}}, crate{index} as chip}};"
        );
        source += &(calls::payloads(cast) + &drawing(cast));
        for (flavor, run, path) in
            [("Blocking", "blocking", "chip"), ("Asynch", "asynch", "chip::asynch")]
        {
            code!(source, "pub mod {run} {{ use {{super::*, {path} as api}};");
            source += &calls::of_commands(cast, run);
            for wiring in Wiring::all(cast.model()) {
                let module = format!("{wiring:?}").to_lowercase();
                code!(source, "pub mod {module} {{ use super::*; {} }}", driver(cast, wiring, run));
                let start = format!("chip{index}::{run}::{module}::start, chip{index}::draw");
                code!(
                    arms,
                    "[\"{name}\", \"{flavor}\", \"{wiring:?}\"] => firmware::serve({start}),"
                );
            }
            source += "}\n";
        }
        source += "}\n";
    }
    code!(source, "fn main() {{ let words: Vec<_> = std::env::args().collect();");
    code!(source, "match [1, 2, 3].map(|at| &*words[at]) {{\n{arms}_ => unreachable!(),\n}} }}");
    fs::create_dir_all(folder.join("src")).unwrap();
    write_if_changed(&folder.join("Cargo.toml"), &manifest);
    write_if_changed(&folder.join("src/main.rs"), &source);
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    run(cargo(folder).args(["build", "--quiet"]));
}

fn mode_type(cast: &Cast, mode: usize) -> String {
    format!("chip::mode::{}", cast.model().modes[mode].name.pascal)
}

fn frame_type(cast: &Cast, mode: usize, memory: usize) -> String {
    if cast.model().is_shift_register() {
        return format!("chip::Frame<{}>", cast.chips());
    }
    let memory = &cast.model().memories[memory].name.pascal;
    format!("chip::Frame<{}, chip::memory::{memory}>", mode_type(cast, mode))
}

fn drawing(cast: &Cast) -> String {
    let mut text = "pub fn draw(call: &mut Call, frames: &mut Frames) -> Outcome {".to_owned();
    code!(text, "match call.numbers() {{");
    for mode in 0..cast.model().modes.len() {
        for memory in cast.written_memories(mode) {
            let frame = frame_type(cast, mode, memory);
            code!(text, "[{mode}, {memory}] => draw!(frames, {frame}, call),");
        }
    }
    text + "[_, _] => unreachable!(), } Ok(()) }\n"
}

fn driver(cast: &Cast, wiring: Wiring, run: &str) -> String {
    let model = cast.model();
    let address = match model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses).next() {
        Some((name, _)) => format!("chip::Address::{}", name.pascal),
        None => format!("chip::Address({})", cast.i2c_address()),
    };
    let (device, chain) =
        ("device(board)", format!("api::DaisyChain<Device, {}>", Wiring::DAISIES));
    let pacing = if model.is_paced() { ", chip::Pacing::slow_clock::<1>()" } else { "" };
    let (interface, parts, new) = match wiring {
        Wiring::Latched => return latched(cast, run),
        Wiring::I2c => {
            ("api::I2cInterface<Wire>", "Wire(board)", &*format!("i2c(parts, {address})"))
        }
        Wiring::Spi if model.buses.spi.is_none() => {
            ("Custom", "Custom(device(board))", "new(parts)")
        }
        Wiring::Spi => ("api::SpiInterface<Device>", device, &*format!("spi(parts{pacing})")),
        Wiring::WriteOnly => (
            "api::WriteOnlyInterface<api::SpiInterface<Device>>",
            device,
            &*format!("spi_write_only(parts{pacing})"),
        ),
        Wiring::DataPin => (
            "api::DataCommandInterface<Device, Line>",
            "(device(board), Line(board, \"data\"))",
            "spi(parts.0, parts.1)",
        ),
        Wiring::DaisyChain => (&*chain, device, &*format!("daisy_chain(parts{pacing})")),
    };
    let select = if wiring == Wiring::DaisyChain { "new.select_chip(board).unwrap();" } else { "" };
    let mut text = format!(
        "type In<M> = api::Driver<{interface}, M>;
        pub fn start(board: usize) -> Box<dyn AnyDriver> {{ on({parts}, 0, board) }}
        fn on(parts: <{interface} as api::Interface>::Parts, mode: usize, board: usize) -> Box<dyn AnyDriver> {{
        match mode {{\n"
    );
    if interface == "Custom" {
        let (keyword, wait) = if run == "asynch" { ("async", ".await") } else { ("", "") };
        let reads = format!(
            "{keyword} fn read_settings<M: chip::mode::Mode>(driver: &mut api::Driver<Self, M>)
            -> Result<(), chip::Error<Self::Error>> {{ driver.read_settings(){wait} }}"
        );
        let reads = if cast.reads_settings() { &reads } else { "" };
        text.insert_str(0, &format!("custom_interface!({keyword} {{ {reads} }});"));
    }
    let modes = cast.modes(wiring);
    for &mode in &modes {
        let own = mode_type(cast, mode);
        code!(text, "{mode} => {{ let mut new = In::<{own}>::{new}; {select} Box::new(new) }}");
    }
    code!(text, "_ => unreachable!() }} }}");
    for &mode in &modes {
        let into = |&other: &usize| {
            format!("{other} => Box::new(self.into_mode::<{}>()),", mode_type(cast, other))
        };
        let others: String = modes.iter().filter(|&&other| other != mode).map(into).collect();
        code!(
            text,
            "impl AnyDriver for In<{}> {{
            fn convert(self: Box<Self>, mode: usize, board: usize, is_new: bool) -> Box<dyn AnyDriver> {{
            match mode {{ _ if is_new => on(self.release(), mode, board), {others} _ => self }} }}
            {} }}",
            mode_type(cast, mode),
            calls::in_mode(cast, wiring, mode, run)
        );
    }
    text
}

fn latched(cast: &Cast, run: &str) -> String {
    let (chips, word) = (cast.chips(), &cast.model().commands[0]);
    let (size, word) = (word.payload.size, &word.name.pascal);
    let refresh = calls::refresh(cast, &format!("chip::Frame<{chips}>"), run);
    let frames = format!(
        "\"flush\" => {{ call.number(); flush!({run}, self, frames, chip::Frame<{chips}>, call) }}
        \"refresh\" => {{ call.number(); {refresh} }}
        \"blank\" => {{
            let ([_, bits], mut frame) = (call.numbers(), chip::Frame::<{chips}>::new());
            frame.fill(chip::Cell::from_bits(bits as _));
            {run}!(self.write_raw(frame.as_bytes()))
        }}"
    );
    let frames = if cast.model().memories.is_empty() { "" } else { &frames };
    format!(
        "pub fn start(board: usize) -> Box<dyn AnyDriver> {{
            Box::new(api::Driver::<{chips}, _, _, _>::new(Wire(board), Line(board, \"latch\"), Wire(board)))
        }}
        impl AnyDriver for api::Driver<{chips}, Wire, Line, Wire> {{
            fn convert(self: Box<Self>, _: usize, board: usize, _: bool) -> Box<dyn AnyDriver> {{ start(board) }}
            fn call(&mut self, call: &mut Call, frames: &mut Frames) -> Outcome {{ Ok(match call.name {{
                \"raw\" => {{ let data = call.data(); {run}!(self.write_raw(&data)) }}
                \"words\" => {{
                    call.number();
                    let word = |_| chip::command::{word}::from_bytes(call.bytes({size}).try_into().unwrap());
                    {run}!(self.write(std::array::from_fn(word)))
                }}
                {frames}
                name => unreachable!(\"{{name}}\"),
            }}) }}
        }}"
    )
}
