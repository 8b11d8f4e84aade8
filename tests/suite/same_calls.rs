//! Rust and C offer the same calls. Both lists are read from the output, so that neither can gain one alone.

use std::collections::{BTreeMap, BTreeSet};

use regsmith::{Device, Output};
use regsmith_tests::{FAMILIES, repository};

/// For the files that have one of these starts: each Rust function, and what stands for it in C.
/// After `=` come the C functions, of which there may be none. `#` is a command's name.
const TWINS: &[(&str, &str)] = &[
    // The bus and its limit are the user's own struct, whose `write_read` may be NULL.
    ("blocking/commands", "new= release= set_transfer_limit="),
    ("blocking/write_only", "spi_write_only= into_write_only="),
    ("blocking/i2c", "i2c=bind_i2c"),
    ("blocking/broadcast", "i2c_broadcast=bind_i2c"),
    // The callbacks keep the timing, and turn a shared data line around.
    ("blocking/", "half_duplex="),
    ("blocking/spi", "spi=bind_spi spi_no_delay=bind_spi"),
    ("blocking/paced", "spi_paced=bind_spi"),
    ("blocking/paced_bus", "new= pacing= release="),
    ("blocking/data_pin", "spi=bind_spi continue_data=continue_data"),
    ("blocking/daisy_chain", "daisy_chain=bind_chain select_chip=bind_chain"),
    ("blocking/commands", "write_raw=raw_write read_raw=raw_read"),
    ("blocking/commands", "write=write_# read=read_# modify=modify_#"),
    ("blocking/repeats", "write_at=write_# read_at=read_# modify_at=modify_#"),
    ("blocking/remembered", "last_written=last_written_# modify_written=modify_#"),
    ("blocking/", "last_status=last_status select_page=select_page"),
    ("blocking/modes", "apply_mode=set_mode into_mode=set_mode"),
    ("blocking/memories", "fill_memory=memory_fill write_memory=memory_write"),
    ("blocking/read_memories", "read_memory=memory_read read_frame=frame_read"),
    ("blocking/", "flush=flush flush_panel=flush_panel refresh=refresh"),
    ("blocking/flush", "flush_buffered=flush_buffered flush_buffered_panel=flush_panel"),
    // A Rust chain holds all of a panel in one frame.
    ("blocking/chain_flush", "flush_buffered=flush_buffered,flush_panel"),
    (
        "blocking/shift_register",
        "new=bind,bind_spi with_output_enable= release= enable_outputs=enable_outputs",
    ),
    ("blocking/shift_register", "write=write_nearest_first write_raw=raw_write"),
    // The bytes are in the user's own storage.
    ("frame chain_frame", "new=frame_init of=frame_init as_bytes= get=frame_get cells=frame_get"),
    ("frame chain_frame buffered", "set=frame_set fill=frame_fill invalidate=frame_invalidate"),
    ("frame chain_frame", "marked=frame_next_marked"),
    ("neutral", "neutral=frame_fill_neutral"),
    ("buffered", "new=frame_init_buffered of=frame_init_buffered"),
    // These are members of the panel's struct.
    ("panel", "new= rotated= mirrored= frames= frames_mut="),
    ("panel", "dimensions=panel_width,panel_height"),
    ("panel", "set=panel_set,panel_set_rgb fill=panel_fill,panel_fill_rgb"),
];

/// The traits that a command needs for each generic call.
const NEEDS: &[(&str, &[&str])] = &[
    ("write", &["Writable"]),
    ("read", &["Readable"]),
    ("modify", &["Writable", "Readable"]),
    ("write_at", &["Writable<ByIndex>"]),
    ("read_at", &["Readable<ByIndex>"]),
    ("modify_at", &["Writable<ByIndex>", "Readable<ByIndex>"]),
    ("last_written", &["Remembered"]),
    ("modify_written", &["Remembered"]),
];

fn public_functions(source: &str) -> impl Iterator<Item = &str> {
    let heads = source.lines().filter_map(|line| line.trim_start().strip_prefix("pub "));
    let names = heads.filter_map(|head| head.trim_start_matches("const ").strip_prefix("fn "));
    names.map(|rest| rest.split(['(', '<']).next().unwrap())
}

fn twins_of(file: &str, function: &str) -> Option<&'static str> {
    let rows =
        TWINS.iter().filter(|(starts, _)| starts.split(' ').any(|start| file.starts_with(start)));
    let mut pairs = rows.flat_map(|(_, pairs)| pairs.split(' '));
    pairs.find_map(|pair| pair.strip_prefix(function)?.strip_prefix('='))
}

/// The C functions that the Rust crate calls for.
fn asked_for(device: &Device) -> BTreeSet<String> {
    let generated = regsmith::generate(std::slice::from_ref(device), &[Output::Rust]).unwrap();
    let files =
        generated.files().filter_map(|(path, text)| Some((path.split_once("/src/")?.1, text)));
    let files: BTreeMap<_, _> = files.collect();
    let able = |function: &str| {
        let needs = NEEDS.iter().find(|(name, _)| *name == function).unwrap().1;
        let commands = device.model().commands.iter().map(|command| &command.name);
        let able = commands.filter(|name| {
            let source = files[&*format!("command/{}.rs", name.file_stem())];
            let source = source.replace("impl ReadBack for", "impl Readable for");
            needs.iter().all(|need| source.contains(&format!("impl {need} for {} ", name.pascal)))
        });
        able.map(|name| &name.snake).collect::<Vec<_>>()
    };
    // Rust's errors are `Display`.
    let mut asked = BTreeSet::from(["result_text".to_owned()]);
    let is_driver = |file: &str| {
        ["blocking/", "frame.rs", "chain_frame", "buffered", "neutral", "panel"]
            .iter()
            .any(|start| file.starts_with(start))
    };
    for (&file, source) in files.iter().filter(|(file, _)| is_driver(file)) {
        for function in public_functions(source) {
            // Only a Rust interface of the user's own has to ask for that read.
            let twins = if function == "read_settings" {
                Some("")
            } else if file == "blocking/sequences.rs" {
                Some(function)
            } else {
                twins_of(file, function)
            };
            let twins = twins.unwrap_or_else(|| panic!("`{function}` of {file} has no twin in C"));
            for twin in twins.split_terminator(',') {
                match twin.strip_suffix('#') {
                    Some(verb) => {
                        asked.extend(able(function).iter().map(|name| format!("{verb}{name}")))
                    }
                    None => asked.extend([twin.trim_end_matches('_').to_owned()]),
                }
            }
        }
    }
    asked
}

fn declared_in_c(device: &Device) -> BTreeSet<String> {
    let generated = regsmith::generate(std::slice::from_ref(device), &[Output::C]).unwrap();
    let (_, header) = generated.files().find(|(path, _)| path.ends_with("_driver.h")).unwrap();
    let header = header.split("None of the following is for you to call").next().unwrap();
    let declarations = header.lines().filter(|line| line.starts_with(char::is_alphabetic));
    let names = declarations.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next());
    let prefix = format!("{}_", device.name());
    names.filter_map(|name| name.strip_prefix(&prefix)).map(String::from).collect()
}

#[test]
fn rust_and_c_have_the_same_calls() {
    let catalog = std::fs::read_dir(repository("spec/catalog")).unwrap();
    let families = FAMILIES.map(|name| repository(&format!("spec/{name}.yaml")));
    let specs = catalog.map(|entry| entry.unwrap().path()).chain(families);
    let mut lacking = Vec::new();
    for device in Device::load_all(specs).unwrap() {
        let (name, rust, c) = (device.name(), asked_for(&device), declared_in_c(&device));
        assert!(c.len() > 3, "{name}: {c:?}");
        lacking.extend(rust.difference(&c).map(|call| format!("C lacks {name}_{call}")));
        lacking.extend(c.difference(&rust).map(|call| format!("Rust lacks {name}_{call}")));
    }
    assert_eq!(lacking, [""; 0]);
}
