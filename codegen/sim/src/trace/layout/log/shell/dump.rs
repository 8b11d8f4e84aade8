//! What `i2cdump` prints: a table of registers, each of which it read.

use super::table::{self, KEEP_WHOLE, Table, head, is_of_registers};
use super::words::{self, Words};
use crate::trace::capture::{Bus, Capture, Captured, Severity, bus_named};
use crate::trace::layout::log::text::scan;
use crate::trace::tally::Tally;
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::{ParseError, refuse};

/// How the registers were read. Only a table of words shows that by itself.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    /// `b` and `w`.
    #[default]
    EachRegister,
    /// `W`: a word from every other register, printed as two bytes.
    EvenWords,
    /// `i` and `c`: the bytes that follow from the first register on.
    RunningOn,
}

#[derive(Default)]
pub struct Dump {
    /// These are as the command or its question tells them.
    bus: Bus,
    address: Option<u8>,
    mode: Mode,
    first_register: Option<usize>,
    /// `i2cdetect` prints a table with the same head.
    is_scan: bool,
    table: Option<Table>,
    pub follows_traffic: bool,
    /// The registers that the spec cannot read.
    unknown: Tally,
}

fn mode_named(name: &str) -> Mode {
    match name {
        "W" => Mode::EvenWords,
        "i" | "c" | "cp" | "i2c block" | "byte consecutive read" => Mode::RunningOn,
        _ => Mode::EachRegister,
    }
}

fn start_of(range: &str) -> Option<usize> {
    words::byte(range.split('-').next()?).ok().map(usize::from)
}

impl Dump {
    pub fn is_open(&self) -> bool {
        self.table.is_some()
    }

    pub fn begin(&mut self, words: &Words) {
        (self.table, self.is_scan) = (None, words.tool == "i2cdetect");
        if let ("i2cdump", [_, address, rest @ ..]) = (words.tool, &words.arguments[..]) {
            let mode = rest.first().copied().unwrap_or_default();
            (self.bus, self.mode) = (bus_named(&words.bus()), mode_named(mode));
            self.address = words::address(address).ok();
            self.first_register = words.value.map_or(Some(0), start_of);
            // People also paste the rows without their head.
            self.table =
                Some(Table { has_words: mode.starts_with('w'), is_squeezed: true, next: None });
        }
    }

    pub fn end(&mut self) {
        (self.table, self.first_register, self.is_scan) = (None, None, false);
    }

    pub fn read<'a>(
        &mut self,
        line: usize,
        text: &'a str,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        if let Some(table) = head(text) {
            if self.table.is_some_and(|before| before.next.is_some()) {
                self.first_register = None;
            }
            self.is_scan &= !is_of_registers(text);
            self.table = Some(table).filter(|_| !self.is_scan);
        } else if let Some(rest) = text.strip_prefix("I will probe file")
            && let Some([_, address, mode]) = scan(rest, "{}, address {}, mode ..")
        {
            (self.address, self.mode) = (words::address(address).ok(), mode_named(mode));
            (self.table, self.first_register) = (None, Some(0));
        } else if let Some(range) = text.strip_prefix("Probe range limited to ") {
            self.first_register = start_of(range);
        } else if text.starts_with("Only probing even") {
            self.mode = Mode::EvenWords;
        } else if let Some(table) = self.table {
            if table.next.is_none() && table::is_scan(text) {
                self.table = None;
                return Ok(());
            }
            let cells = table.cells(text, self.first_register)?;
            let (Some((first, _)), Some((last, _))) = (cells.first(), cells.last()) else {
                return Ok(());
            };
            if let Some(next) = table.unfinished().filter(|next| next != first) {
                capture.warn(
                    line,
                    &self.bus,
                    format!("the row before this one ends early, at 0x{next:02X}"),
                );
            }
            self.table = Some(Table { next: Some(last + 1), ..table });
            self.play(&cells, line, text, capture)?;
        }
        Ok(())
    }

    fn play<'a>(
        &mut self,
        cells: &[(usize, Vec<Byte>)],
        line: usize,
        text: &'a str,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        let address = self.address(line, text, capture)?;
        if !std::mem::replace(&mut self.follows_traffic, true) {
            let text = "a dump is of a running chip, so no setting is taken for granted";
            capture.report_loss(line, &None, Severity::Note, text);
        }
        if self.mode == Mode::RunningOn {
            let text = "this mode reads on from the first register, so the table is right only if \
                        the chip steps a register for each byte. The modes b and w name each one";
            capture.note(line, &None, text);
        }
        let has_pairs = self.mode == Mode::EvenWords && cells[0].1.len() == 1;
        for read in cells.chunks(1 + usize::from(has_pairs)) {
            let (Ok(register), true) =
                (u8::try_from(read[0].0), !has_pairs || read.len() == 2 && read[0].0 % 2 == 0)
            else {
                return refuse(text, "these cells are not those of whole registers", KEEP_WHOLE);
            };
            if !capture.chip.is_request(&[Some(register)]) {
                self.unknown.add(line);
                continue;
            }
            let reply: Vec<_> = read.iter().flat_map(|(_, bytes)| bytes).copied().collect();
            let failure =
                reply.contains(&None).then(|| "i2cdump could not read this register".to_owned());
            let (address, written, reply) = (Some(address), vec![Some(register)], Some(reply));
            let transfer = Transfer { address, written, reply, ..Transfer::default() };
            let warnings = failure.into_iter().collect();
            capture.add(Captured { warnings, ..Captured::new(line, &self.bus, transfer) });
        }
        Ok(())
    }

    fn address<'a>(
        &self,
        line: usize,
        text: &'a str,
        capture: &mut Capture,
    ) -> Result<u8, ParseError<'a>> {
        if let Some(address) = self.address.or(capture.options.address) {
            return Ok(address);
        }
        let Some(&address) = capture.chip.addresses().first() else {
            return refuse(
                &text[..0],
                "the dump does not tell its address",
                "give it with --address",
            );
        };
        let text = format!("the dump is taken to be of 0x{address:02X}. --address says otherwise");
        capture.note(line, &None, text);
        Ok(address)
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        if let Some((line, count)) = self.unknown.take("register") {
            let text = format!("skipped {count} that the spec cannot read");
            capture.note(line, &None, text);
        }
    }
}
