//! `regsmith import`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use regsmith::{ImportBus, Imported};

use crate::Stop;

#[derive(Args)]
#[command(group = ArgGroup::new("bus").required(true).args(["i2c", "spi"]))]
pub struct Arguments {
    /// The manifest, in YAML, JSON or TOML
    file: PathBuf,
    /// The chip's name
    #[arg(long)]
    name: String,
    /// The chip is on I2C at this 7-bit address, in hexadecimal
    #[arg(long, value_name = "ADDRESS", value_parser = crate::decode::parse_address)]
    i2c: Option<u8>,
    /// The chip is on SPI in this mode
    #[arg(long, value_name = "MODE", value_parser = clap::value_parser!(u8).range(0..=3))]
    spi: Option<u8>,
}

pub fn run(Arguments { file, name, i2c, spi }: &Arguments) -> Result<(), Stop> {
    let bus = match *i2c {
        Some(address) => ImportBus::I2c { address },
        None => ImportBus::Spi { mode: spi.unwrap_or_default() },
    };
    let imported = Imported::load(file, name, bus)?;
    for note in &imported.notes {
        // A closed standard error is no reason to stop.
        let _ = writeln!(io::stderr(), "{note}");
    }
    Ok(io::stdout().write_all(imported.spec.as_bytes())?)
}
