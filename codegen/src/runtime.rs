//! The code that is the same for every device, as it is copied into the output.

/// A file of `runtime/`.
#[derive(Clone, Copy)]
pub struct Source {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! sources {
    ($list:ident in $folder:literal $extension:literal: $($name:literal)*) => {
        pub const $list: &[Source] = &[$(Source {
            name: $name,
            text: include_str!(concat!("../runtime/", $folder, $name, $extension)),
        }),*];
    };
}

sources! { RUST in "rust/" ".rs":
    "access" "bounded" "burst" "cell" "chain_frame" "error" "frame" "graphics" "layout" "ledger"
    "out_of_range" "panel" "ram" "scale" "state" "wire_error"
}

// Written as async code. The blocking driver is the same text without `async` and `.await`.
sources! { RUST_DRIVER in "rust/driver/" ".rs":
    "broadcast" "chain_flush" "commands" "daisy_chain" "fill_pages" "i2c" "interface" "memories"
    "modes" "one_mode" "paced" "pages" "shift_register" "spi"
}

// In these, `chip_` and `CHIP_` stand for the device's prefix.
sources! { C in "c/" "":
    "bus.c" "bus.h" "chain_frame.c" "chain_frame.h" "frame.c" "frame.h" "memories.c" "memories.h"
    "result.h" "shift_register.c" "shift_register.h"
}

/// The text of a file that is known to be in `list`.
pub fn text(list: &[Source], name: &str) -> &'static str {
    list.iter().find(|source| source.name == name).expect("a runtime file that is listed").text
}

/// Every identifier-like word in `text`.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The words of `list` that follow one of `keywords`, which are the items that it defines.
pub fn items(list: &[Source], keywords: &[&str]) -> Vec<&'static str> {
    let lines = list.iter().flat_map(|source| source.text.lines());
    let code: Vec<_> =
        lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(words).collect();
    code.windows(2).filter(|pair| keywords.contains(&pair[0])).map(|pair| pair[1]).collect()
}
