//! Files that do not hold a bus's bytes, with the way from each to one that can be read.

use crate::trace::lines::Line;
use crate::trace::word::{ParseError, refuse};

pub fn refuse_any(line: Line<'_>) -> Result<(), ParseError<'_>> {
    let start = &line.text[..0];
    let with_sigrok = |options: &str| {
        let name = if line.name.starts_with('<') { "FILE" } else { line.name };
        format!(
            "make text of it with `sigrok-cli {options}-i {name} -P i2c:scl=SCL:sda=SDA -A i2c=addr-data`, \
             or for SPI `-P spi:clk=CLK:mosi=MOSI:cs=CS -A spi=mosi-transfer`; `--show` lists its channels"
        )
    };
    let is_zip = line.number == 1 && line.bytes.starts_with(b"PK\x03\x04");
    let extension = line.name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let in_tool = "add an I2C or SPI analyser in the tool, and export its table as CSV";
    match extension.as_deref() {
        Some("sal" | "dsl") if is_zip => {
            refuse(start, "this is a saved capture, not text", in_tool)
        }
        Some("xlsx" | "ods") if is_zip => refuse(start, "this is a spreadsheet", "save it as CSV"),
        _ if is_zip => {
            refuse(start, "this seems to be a sigrok session, not text", with_sigrok(""))
        }
        _ if line.text.starts_with("$timescale") => refuse(
            start,
            "this is a VCD file, which has levels and no bytes",
            with_sigrok("-I vcd "),
        ),
        _ if line.text.trim_start_matches('"').starts_with("Time [s]") => {
            refuse(start, "this export lacks the columns of an I2C or SPI analyser", in_tool)
        }
        _ => Ok(()),
    }
}
