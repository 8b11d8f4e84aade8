//! No trace makes the decoder panic, and its JSON always ends whole.

#![no_main]

use std::sync::LazyLock;

use regsmith::{Decoder, Device, Format};

static DEVICES: LazyLock<Vec<Device>> = LazyLock::new(|| {
    let shipped = ["ht16d31", "ht16d33", "ht16d35", "ht16d595"].map(|name| format!("spec/{name}"));
    let others = ["ht16k33", "max7219", "tmp117"].map(|name| format!("examples/{name}/{name}"));
    let paths = shipped
        .iter()
        .chain(&others)
        .map(|path| format!("{}/../{path}.yaml", env!("CARGO_MANIFEST_DIR")));
    Device::load_all(paths).unwrap()
});

libfuzzer_sys::fuzz_target!(|trace: &[u8]| {
    // The length chooses, so that every input stays a plain trace.
    let decoder = Decoder::new(&DEVICES[trace.len() % DEVICES.len()]);
    let mut json = Vec::new();
    if decoder.clone().with_format(Format::Json).run("fuzz", trace, &mut json).is_ok() {
        assert!(json.ends_with(b"}\n"));
        decoder.run("fuzz", trace, std::io::sink()).unwrap().to_svg();
    }
});
