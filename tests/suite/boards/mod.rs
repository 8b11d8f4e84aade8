//! Boards of every display chip make random calls, in blocking Rust, async Rust and C.
//!
//! The three must give the same results and send the same bytes. After each flush, the simulated
//! chips must hold what `reference` says.

mod calls;
mod programs;
mod python;
mod reference;

use std::fs;
use std::process::Command;
use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::{SpiBus, SpiDevice};
use regsmith::model::board::Board;
use regsmith::{Decoder, Device, Output, sim};
use regsmith_tests::workspace::{built, cargo};
use regsmith_tests::{SANITIZERS, STRICT_C, assert_same_lines, cc, random_board, repository};
use regsmith_tests::{run, setting, unhex};

use self::calls::{Align, Call, Drawing};
use self::reference::Reference;
use crate::scratch;

/// Names that the generated code also has, on the smallest faces.
const AWKWARD: [&str; 3] = [
    "board: led\nchips: { draw: { spec: SPEC/ht16d595.yaml } }\nface: { new: { icon: OUT0, doc: '*/ [x]' } }",
    "board: matrix\nchips: { type: { spec: SPEC/catalog/max7219.yaml, chain: 1 } }\nface: { clear: { size: 8x8 } }",
    "board: digits\nface: { face: { digits: seven_segment, segments: board.x0 to x6, commons: y0 } }\nchips:
  board: &chip { spec: SPEC/ht16d35.yaml, mode: gray, bus: spi, fades: true }
  delay: { <<: *chip, settings: { scan.polarity: low, mode_control.thermal: false } }",
];

fn devices() -> Vec<Device> {
    let first = setting("SEED", 0) * random_board::ROUND;
    let random =
        (0..random_board::ROUND).map(|it| random_board::board(&format!("board{it}"), first + it));
    let spec = repository("spec").display().to_string();
    let awkward = AWKWARD.map(|text| format!("format: 1\n{}", text.replace("SPEC", &spec)));
    let parse =
        |text| Device::parse("board.yaml", &text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let shipped = Device::load(repository("spec/boards/unicorn_hat_mini.yaml")).unwrap();
    random.chain(awkward).map(parse).chain([shipped]).collect()
}

fn board_of(device: &Device) -> &Board {
    device.board().unwrap()
}

#[test]
fn three_outputs_show_what_was_drawn() {
    let (folder, devices) = (scratch("boards"), devices());
    let calls = |(device, seed)| calls::random(board_of(device), setting("SEED", 0) << 8 | seed);
    let mut calls: Vec<_> = devices.iter().zip(0..).map(calls).collect();
    // The one digit of this board has no point.
    let without_point = devices.iter().position(|it| it.name() == "digits").unwrap();
    calls[without_point].push(Call::Draw(0, Drawing::Text("1.", Align::Left)));
    programs::write(&folder, &devices, &calls);
    run(cargo(&folder).args(["build", "--bin", "boards"]));
    for (device, calls) in devices.iter().zip(&calls) {
        let name = device.name();
        let [blocking, asynch] = ["blocking", "async"]
            .map(|flavor| run(Command::new(built(&folder, "boards")).args([name, flavor])));
        play(device, calls, &blocking);
        assert!(name != "digits" || blocking.ends_with("gives NoSegment\n"), "{blocking}");
        assert_same_lines(&blocking, &asynch, &format!("{name}, async"));

        let mut sources: Vec<_> = device.chips().iter().chain([device]).map(Device::name).collect();
        sources.sort_unstable();
        sources.dedup();
        let mut compiler = cc();
        compiler.args(STRICT_C).args(SANITIZERS).arg("-I").arg(repository("tests/boards"));
        compiler.args(sources.iter().map(|name| format!("c/{name}_driver.c")));
        run(compiler.args(["-Ic", &format!("{name}.c"), "-o", name]).current_dir(&folder));
        assert_same_lines(
            &blocking,
            &run(&mut Command::new(folder.join(name))),
            &format!("{name}, C"),
        );
    }
}

#[test]
#[ignore = "slow"]
fn the_crates_pass_clippy_and_rustdoc() {
    let (folder, devices) = (scratch("boards-lint"), devices());
    let calls: Vec<_> = devices.iter().map(|_| vec![Call::Init, Call::Flush]).collect();
    programs::write(&folder, &devices, &calls);
    for job in ["clippy", "doc --no-deps"] {
        run(cargo(&folder).args(job.split(' ')).args([
            "--workspace",
            "--exclude=boards",
            "--all-features",
        ]));
    }
}

/// Plays what a program printed on the simulated board.
fn play(device: &Device, calls: &[Call], printed: &str) {
    let (board, mut reference) =
        (sim::Board::new(device).unwrap(), Reference::new(board_of(device)));
    let mut calls = calls.iter();
    let spi = |port: &str| board.spi(port).unwrap();
    let shifts = |port: &str| {
        let groups = &board_of(device).groups;
        groups.iter().any(|group| group.name.snake == port && group.model.is_shift_register())
    };
    for line in printed.lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["i2c", address, bytes] => {
                board.i2c().write(address.parse().unwrap(), &unhex(bytes)).unwrap()
            }
            ["i2c", address, request, reply] => {
                let mut held = unhex(reply);
                board
                    .i2c()
                    .write_read(address.parse().unwrap(), &unhex(request), &mut held)
                    .unwrap();
                assert_eq!(held, unhex(reply));
            }
            ["spi", port, bytes] if shifts(port) => {
                SpiBus::write(&mut spi(port), &unhex(bytes)).unwrap()
            }
            ["spi", port, bytes] => SpiDevice::write(&mut spi(port), &unhex(bytes)).unwrap(),
            ["latch", port, level] => {
                spi(port).latch_pin().set_state((level == "1").into()).unwrap()
            }
            ["data_command", port, level] => {
                spi(port).data_command_pin().set_state((level == "1").into()).unwrap();
            }
            ["wait", time] => board.advance(Duration::from_micros(time.parse().unwrap())),
            ["gives", result] => {
                let call = calls.next().unwrap();
                // Python has one exception for all that cannot be drawn.
                let due = reference.perform(call);
                let due = if result == "Refused" && due != "Ok" { result } else { due };
                assert_eq!(result, due, "{}: {call:?}", device.name());
                match call {
                    Call::Flush | Call::Refresh => reference.check(&board),
                    Call::CutPower => {
                        board.power_cycle();
                        board.advance(Duration::from_secs(1));
                    }
                    _ => {}
                }
            }
            _ => panic!("{line}"),
        }
    }
    assert_eq!(calls.len(), 0, "{} stopped early", device.name());
}

#[test]
fn the_c_examples() {
    let folder = scratch("board-examples");
    let face = |name: &str| {
        let source = |file: String| repository(&format!("examples/boards/{file}"));
        let device = Device::load(source(format!("{name}.yaml"))).unwrap();
        regsmith::generate(std::slice::from_ref(&device), &[Output::C])
            .unwrap()
            .write(&folder)
            .unwrap();
        let drivers = [name, device.chips()[0].name()].map(|it| format!("c/{it}_driver.c"));
        let sources = [source("main.c".into()), source(format!("{name}.c"))];
        let header = format!("-DDRIVER=\"{name}_driver.h\"");
        run(cc()
            .args(STRICT_C)
            .args(["-Ic", &header])
            .args(drivers)
            .args(sources)
            .current_dir(&folder));
        let (trace, mut json) = (run(&mut Command::new(folder.join("a.out"))), Vec::new());
        let decoder = Decoder::new(&device).with_format(regsmith::Format::Json);
        decoder.run(name, trace.as_bytes(), &mut json).unwrap();
        assert!(fs::read_to_string(source(format!("{name}.c"))).unwrap().lines().count() < 30);
        serde_json::from_slice::<serde_json::Value>(&json).unwrap()["face"].take()
    };
    let oven = face("oven");
    assert_eq!([&oven["time"], &oven["temperature"]], ["0930", "180"]);
    assert_eq!([&oven["heat"], &oven["fan"]], [255, 255]);
    // The left stroke of the H, and the dot.
    let screen = &face("sign")["screen"];
    assert_eq!(
        [&screen[2][2], &screen[11][10]],
        [&serde_json::json!([255, 64, 0]), &serde_json::json!([0, 0, 140])]
    );
}
