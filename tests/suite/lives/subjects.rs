//! The chips that live. Each has its programs built once, for all tests.

use std::sync::LazyLock;

use regsmith_tests::{random_display, repository, setting};

use super::Cast;

/// What a chip's user may ask for besides pictures, pages and modes.
#[derive(Clone, Copy)]
pub struct Subject {
    /// Fields that `init` sets, and that may be given any value at any time.
    pub settings: &'static [&'static str],
    /// Sequences without arguments, each with the codes that it leaves in the fields it changes.
    pub sequences: &'static [(&'static str, &'static [(&'static str, u64)])],
    /// The length of the chain, if it is a shift register.
    pub chain: usize,
}

const fn with(settings: &'static [&'static str]) -> Subject {
    Subject { settings, sequences: &[], chain: 3 }
}

const ASLEEP: &[(&str, u64)] = &[("system_control.oscillator", 0), ("system_control.display", 0)];
const AWAKE: &[(&str, u64)] = &[("system_control.oscillator", 1), ("system_control.display", 1)];
const HT16D3X: Subject = Subject {
    sequences: &[("standby", ASLEEP), ("wake", AWAKE), ("detect_open", &[]), ("detect_short", &[])],
    ..with(&["current.level", "protection.thermal", "picture_page.page"])
};

macro_rules! casts {
    ($($name:ident: $spec:literal, $subject:expr;)*) => {$(
        pub static $name: LazyLock<Cast> = LazyLock::new(|| Cast::new(&repository($spec), $subject));
    )*};
}

casts! {
    HT16D31: "spec/ht16d31.yaml", HT16D3X;
    HT16D33: "spec/ht16d33.yaml", HT16D3X;
    HT16D35: "spec/ht16d35.yaml", Subject {
        sequences: &[("standby", ASLEEP), ("wake", AWAKE)],
        ..with(&["brightness.duty", "scan.span"])
    };
    HT16D595: "spec/ht16d595.yaml", with(&[]);
    SSD1306: "spec/catalog/ssd1306.yaml",
        with(&["contrast.value", "power.on", "addressing.mode", "column_window.first"]);
    SSD1306_WINDOWED: "tests/panels/ssd1306_windowed.yaml", with(&[]);
    IS31FL3731: "spec/catalog/is31fl3731.yaml", with(&["picture.page", "power.on", "bank.value"]);
    IS31FL3741: "spec/catalog/is31fl3741.yaml",
        with(&["current.value", "configuration.on", "bank.value"]);
    HT1621: "spec/catalog/ht1621.yaml", with(&["lcd.on", "clock.source"]);
    TM1638: "spec/catalog/tm1638.yaml", with(&["control.brightness", "write_mode.fixed_address"]);
    // Its public driver's traffic is of two chips.
    TLC5947: "spec/catalog/tlc5947.yaml", Subject { chain: 2, ..with(&[]) };
}

/// Chips with what none in the catalog has, and random ones.
pub static OTHERS: LazyLock<Vec<Cast>> = LazyLock::new(|| {
    let written = [
        ("instruction_sets", with(&["contrast.value", "control.on"])),
        ("tall_columns", with(&["leds.on"])),
        ("large", with(&["power.on"])),
    ];
    let written = written.map(|(name, subject)| {
        Cast::new(&repository(&format!("tests/lives/{name}.yaml")), subject)
    });
    let random = (0..setting("DISPLAYS", 4)).map(|number| {
        let name = format!("display{number}");
        let path = crate::scratch("lives").join(format!("{name}.yaml"));
        let spec = random_display::spec(&name, setting("SEED", 1) << 32 | number);
        std::fs::write(&path, &spec).unwrap();
        Cast::new(&path, with(if spec.contains("power:") { &["power.on"] } else { &[] }))
    });
    written.into_iter().chain(random).collect()
});
