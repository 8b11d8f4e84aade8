//! `regsmith decode`.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use regsmith::{Decoder, Device, Format};

use crate::Stop;

#[derive(clap::Args)]
pub struct Arguments {
    /// The chip's spec
    spec: PathBuf,
    /// A trace, or the output of sigrok-cli. `-` reads standard input
    trace: PathBuf,
    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
    /// Also draw the panel in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Follow the chip at this 7-bit I2C address, in hex [default: the first that is met]
    #[arg(long, value_parser = parse_address)]
    address: Option<u8>,
    /// The number of chips in a chain [default: as the longest transfer shows]
    #[arg(long, value_name = "CHIPS")]
    chain: Option<usize>,
    /// In a chain, the chip whose settings are reported. 0 is nearest the controller
    #[arg(long, default_value_t = 0)]
    chip: usize,
}

fn parse_address(text: &str) -> Result<u8, &'static str> {
    let address = u8::from_str_radix(text.to_lowercase().trim_start_matches("0x"), 16).ok();
    address.filter(|&address| address <= 0x7F).ok_or("write it in hex, from 00 to 7F")
}

pub fn run(arguments: Arguments) -> Result<(), Stop> {
    let Arguments { spec, trace, json, svg, address, chain, chip } = arguments;
    let wants_color = io::stdout().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let format = match (json, wants_color) {
        (true, _) => Format::Json,
        (false, true) => Format::ColorText,
        (false, false) => Format::Text,
    };
    let mut decoder = Decoder::new(&Device::load(spec)?).with_format(format).with_chip(chip);
    decoder = address.into_iter().fold(decoder, Decoder::with_address);
    decoder = chain.into_iter().fold(decoder, Decoder::with_chain_length);

    let picture = if trace.as_os_str() == "-" {
        decoder.run("<stdin>", io::stdin().lock(), io::stdout().lock())?
    } else {
        let file = File::open(&trace).map_err(|cause| Stop::io("read", &trace, &cause))?;
        decoder.run(&trace.to_string_lossy(), file, io::stdout().lock())?
    };
    svg.map_or(Ok(()), |svg| {
        fs::write(&svg, picture.to_svg()).map_err(|cause| Stop::io("write", &svg, &cause))
    })
}
