//! The simulated chip and the decoder on ordinary register chips.

mod behaviour;
mod pointer;
mod values;

use regsmith::{Decoder, Device};

/// A chip at 0x40 on I2C, with the `rest` of a spec.
fn device(rest: &str) -> Device {
    let spec = format!("format: 1\nname: demo\nparts: {{ demo: {{ i2c: {{}} }} }}\n{rest}");
    Device::parse("demo.yaml", spec).unwrap_or_else(|error| panic!("{error}"))
}

fn explain(device: &Device, trace: &str) -> String {
    let mut output = Vec::new();
    Decoder::new(device).run("test.trace", trace.as_bytes(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// Each warning about a trace, after its line number.
fn warnings(device: &Device, trace: &str) -> Vec<String> {
    let warning = |line: &str| {
        line.split_once("  warning: ").map(|(number, text)| format!("{}: {text}", number.trim()))
    };
    explain(device, trace).lines().filter_map(warning).collect()
}
