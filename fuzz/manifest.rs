//! No manifest makes `import` panic, and each spec that it writes loads without a warning and generates.

#![no_main]

use regsmith::{Device, ImportBus, Imported, Output, sim::Chip};

libfuzzer_sys::fuzz_target!(|manifest: &[u8]| {
    let bus = if manifest.len().is_multiple_of(2) {
        ImportBus::I2c { address: 0x48 }
    } else {
        ImportBus::Spi { mode: 0 }
    };
    if let Ok(imported) = Imported::parse("fuzz", manifest, "chip", bus) {
        assert!(!imported.notes.concat().contains(char::is_control));
        let device = Device::parse("fuzz.yaml", imported.spec).unwrap();
        assert_eq!(device.warnings(), []);
        Chip::new(&device).why_dark();
        regsmith::generate(&[device], Output::ALL).unwrap();
    }
});
