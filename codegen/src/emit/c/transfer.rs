//! One transfer as statements: its opcode, what must come before it, and the call that makes it.

use super::Writer;
use super::bits;
use super::function::{Function, attempt, block, when};
use super::syntax::{Defines, braces, hex, unsigned};
use crate::model::{AddressBits, Bus, Channels, Checksum, Command, Direction, Duration, Poll};
use crate::plan::{Action, Feature, Route, Write};

/// The parts of a read.
pub struct Reading<'a> {
    pub route: &'a Route,
    pub index: &'a str,
    /// What follows the opcode.
    pub asked: Vec<String>,
    /// The request is a transfer of its own, and the reply is read this much later.
    pub wait: Option<Duration>,
    /// The read of that reply is tried until the chip acknowledges it.
    pub poll: Option<Poll>,
    /// The buffer and its length.
    pub reply: &'a str,
}

impl Writer<'_> {
    fn is_framed(&self) -> bool {
        self.plan.has(Feature::Checksums) || self.plan.has(Feature::Banks)
    }

    fn is_recoded(&self) -> bool {
        [Feature::LsbFirst, Feature::Prefix, Feature::Words].into_iter().any(|it| self.plan.has(it))
    }

    /// Whether the bytes of a command go to the bus as they are.
    fn is_plain(&self) -> bool {
        !self.is_framed() && !self.is_recoded()
    }

    /// Whether a write goes through `send_pair`.
    pub(super) fn is_pair(&self, command: &Command, write: &Write) -> bool {
        let is_short = write.route.opcode.len() == 1 && write.length == 2 && command.data.is_none();
        is_short && self.is_plain()
    }

    /// The functions that hand bytes to the bus.
    pub(super) fn transmission(&self) -> String {
        let (model, mut defines) = (self.model, Defines::default());
        if let Some(Channels::ControlByte { commands, .. }) = model.channels(Bus::I2c) {
            defines.add("CONTROL_COMMANDS".to_owned(), hex(commands, 1));
        }
        if let Some(filler) = self.plan.filler {
            defines.add("FILLER".to_owned(), hex(filler.opcode, 1));
            defines.add("LONGEST_PAYLOAD".to_owned(), unsigned(filler.count as u64));
        }
        if let Some(prefix) = model.prefix() {
            let (lead, shift) = prefix.around_opcode();
            defines.add(
                "PREFIXED(opcode)".to_owned(),
                format_args!("({} | (opcode) << {shift})", hex(lead, 4)),
            );
            defines.add("PREFIXED_LEN".to_owned(), unsigned(prefix.command_len() as u64));
        }
        let has_dummy = self.plan.has(Feature::SpiDummy);
        let dummy = has_dummy.then(|| unsigned(model.dummy_on(Bus::Spi) as u64));
        defines.add_some("SPI_DUMMY".to_owned(), dummy);
        model.words.iter().for_each(|it| super::words::define(it, self.plan, &mut defines));
        let plain = if self.plan.idle_word.is_some() { "daisy_chain.c" } else { "transmit.c" };
        let first = if self.plan.has(Feature::DataChannel) { "channels.c" } else { plain };
        let recoded = if model.words.is_some() { "words.c" } else { "recoded.c" };
        let more = [self.is_recoded().then_some(recoded), has_dummy.then_some("dummy.c")];
        let files = [first].into_iter().chain(more.into_iter().flatten());
        let sections = [defines.finish()].into_iter().chain(files.map(|file| self.runtime(file)));
        sections.filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    /// The macro that puts a transfer's first byte into the I2C address, if the chip wants that.
    pub(super) fn address_with(&self) -> String {
        let Some(bits) = self.model.framing(Bus::I2c).address_bits else { return String::new() };
        format!(
            "/* On I2C the first byte of a transfer is not sent, but goes into the address. */\n\
             #define ADDRESS_WITH(chip, first) (uint8_t)((chip)->address | (({}) & {}))\n\n",
            shifted(bits, "(first)"),
            hex(bits.0, 1)
        )
    }

    /// An expression for each byte of the opcode. `index` picks a copy, if there are any.
    pub(super) fn opcode(&self, route: &Route, index: &str) -> Vec<String> {
        let length = route.opcode.len();
        if route.spi_flips == 0 && route.repeat.is_none() {
            return route.opcode.iter().map(|&byte| hex(byte, 1)).collect();
        }
        let mut number = hex(route.number(), length);
        if route.spi_flips != 0 {
            number = format!(
                "(ON_SPI(chip) ? {} : {number})",
                hex(route.number() ^ route.spi_flips, length)
            );
        }
        if let Some(repeat) = route.repeat {
            let copy = match repeat.first {
                0 => index.to_owned(),
                first => format!("({index} - {first}u)"),
            };
            let wide = if length > 2 { "(uint32_t)" } else { "" };
            let times = match (repeat.stride.unsigned_abs(), route.spi_shift) {
                (1, 0) => String::new(),
                (stride, 0) => format!(" * {}", unsigned(stride)),
                (stride, shift) => {
                    format!(
                        " * (ON_SPI(chip) ? {} : {})",
                        unsigned(stride << shift),
                        unsigned(stride)
                    )
                }
            };
            number = format!(
                "({number} {} {wide}{copy}{times})",
                if repeat.stride < 0 { '-' } else { '+' }
            );
        }
        let byte = |place| match place {
            0 => format!("(uint8_t){number}"),
            _ => format!("(uint8_t)({number} >> {})", 8 * place),
        };
        (0..length).rev().map(byte).collect()
    }

    pub(super) fn pause(&self, chip: &str, time: Duration) -> String {
        format!("{}({chip}, {});", self.own("wait_us"), unsigned(time.micros()))
    }

    /// Sends what must come before a transfer.
    pub(super) fn open_route(&self, route: &Route) -> Vec<String> {
        let key = route.key.into_iter().flat_map(|key| self.send_key(key));
        let bank =
            route.bank.map(|bank| attempt(format!("{}(chip, {bank}u)", self.own("select_bank"))));
        key.chain(bank).collect()
    }

    /// The arguments that say how to add checksums, each after a comma.
    fn checksum_arguments(&self, opcode_len: usize, kind: usize) -> String {
        let Some(checksums) = &self.plan.checksums else { return String::new() };
        let index = match checksums.kinds[kind] {
            [on_i2c, on_spi] if on_i2c == on_spi => kind.to_string(),
            _ => format!("ON_SPI(chip) ? {} : 0", checksums.kinds.len()),
        };
        format!(", {opcode_len}u, &{}[{index}]", self.own("checksums"))
    }

    /// The call that writes `bytes`, a buffer and its length, with that kind of checksum.
    pub(super) fn put(&self, bytes: &str, opcode_len: usize, checksum: usize) -> String {
        let checksum = self.checksum_arguments(opcode_len, checksum);
        match self.is_framed() {
            true => format!("{}(chip, {bytes}{checksum})", self.own("send_framed")),
            false if self.is_recoded() => format!("{}(chip, {bytes})", self.own("send_recoded")),
            false => format!("transmit(chip, {bytes})"),
        }
    }

    fn get(&self, request: &str, opcode_len: usize, read: &Reading) -> String {
        let (reply, checksum) =
            (read.reply, self.checksum_arguments(opcode_len, read.route.checksum));
        let function =
            if self.plan.has(Feature::Banks) { "fetch_framed" } else { "fetch_with_checksums" };
        match self.is_framed() {
            true => format!("{}(chip, {request}{checksum}, {reply})", self.own(function)),
            false if self.is_recoded() => {
                format!("{}(chip, {request}, {reply})", self.own("fetch_recoded"))
            }
            false if self.plan.has(Feature::SpiDummy) => {
                format!("{}(chip, {request}, {reply})", self.own("fetch_after_dummy"))
            }
            false => format!("{}_raw_read(chip, {request}, {reply})", self.model.name),
        }
    }

    /// The declaration of the request, if there is one, and the statements.
    pub(super) fn reading(&self, read: Reading) -> (Option<String>, Vec<String>) {
        let (bytes, opcode_len) = (
            [self.opcode(read.route, read.index), read.asked.clone()].concat(),
            read.route.opcode.len(),
        );
        let bytes = match (read.route.address_bits, &bytes[..]) {
            (Some(bits), [opcode, first, rest @ ..]) => {
                [&[joined(bits, opcode, first)], rest].concat()
            }
            _ => bytes,
        };
        if let ([opcode], None) = (&bytes[..], read.wait)
            && self.is_plain()
        {
            let fetch = format!("{}(chip, {opcode}, {})", self.own("fetch_at"), read.reply);
            return (None, [self.open_route(read.route), vec![attempt(fetch)]].concat());
        }
        // A constant would lie in flash, where some DMA cannot read. An initializer is copied from there.
        let request = (!bytes.is_empty()).then(|| format!("uint8_t request[{}];", bytes.len()));
        let (whole, none) = ("request, sizeof request", "NULL, 0u");
        let filled = bytes.iter().enumerate().map(|(at, byte)| format!("request[{at}] = {byte};"));
        let mut lines: Vec<_> = filled.chain(self.open_route(read.route)).collect();
        let is_apart = read.wait.is_some() && request.is_some();
        lines.extend(is_apart.then(|| attempt(self.put(whole, opcode_len, read.route.checksum))));
        lines.extend(read.wait.filter(|wait| wait.nanos > 0).map(|wait| self.pause("chip", wait)));
        let transfer = match is_apart || request.is_none() {
            true => self.get(none, 0, &read),
            false => self.get(whole, opcode_len, &read),
        };
        lines.extend(match read.poll {
            Some(poll) => self.until_acknowledged(poll, &transfer),
            None => vec![attempt(transfer)],
        });
        (request, lines)
    }

    /// What transfers with checksums or banks go through.
    pub(super) fn framing(&self) -> Vec<String> {
        let mut sections = Vec::new();
        if let Some(checksums) = &self.plan.checksums {
            let mut defines = Defines::default();
            let [on_i2c, on_spi] = checksums.kinds[0];
            let all = checksums.kinds.iter().map(|kind| kind[0]);
            let rows = all.chain((on_i2c != on_spi).then_some(on_spi)).map(checksum_row);
            let opening = self.own("static const checksum_t checksums[] = ");
            let table = block(&opening, rows.collect()).join("\n") + ";";
            defines.add("LONGEST_WITH_CHECKSUMS".to_owned(), unsigned(checksums.longest as u64));
            if self.plan.has(Feature::Writes) || self.plan.has(Feature::Reads) {
                let [kind, code] = ["checksum_type.c", "checksum.c"].map(|it| self.runtime(it));
                sections.extend([defines.finish(), kind, table, code]);
            }
        }
        sections.extend(self.is_framed().then(|| self.runtime("framed.c")));
        sections
    }

    pub(super) fn select_bank(&self) -> Option<Function> {
        let banks = self.model.banks.filter(|_| self.plan.selects_banks(self.model))?;
        let payload = &self.model.commands[banks.select.command].payload;
        let initial = braces(payload.initial.iter().map(|&byte| hex(byte, 1)));
        let mut body = vec![format!("uint8_t payload[] = {initial};"), String::new()];
        body.extend(when("chip->has_bank && chip->bank == bank", vec![self.succeed()]));
        body.extend(bits::store(self.model.field(banks.select), "(unsigned)bank"));
        body.push(format!("return {};", self.send_payload(banks.select.command, "payload")));
        let signature = self.signature(
            &self.own("select_bank"),
            &[self.chip_parameter(), "uint8_t bank".to_owned()],
        );
        let comment = "/* Selects a bank, unless it is known to be selected. */".to_owned();
        Some(Function { comment: Some(comment), signature, body, is_public: false })
    }

    pub(super) fn send_table(&self) -> Option<Function> {
        let tables = self.plan.actions().filter_map(|action| match action {
            Action::Table(table) => Some(table.longest_row()),
            _ => None,
        });
        let longest = tables.max()?;
        let mut row = vec!["const size_t count = table[at];".to_owned(), String::new()];
        let each_byte = "for (size_t index = 0u; index < count; index++) ";
        row.extend(block(each_byte, vec!["bytes[index] = table[at + 1u + index];".to_owned()]));
        row.extend(self.raw_write_updates());
        row.push(attempt(self.put("bytes, count", self.model.opcode_size, 0)));
        let mut body = vec![format!("uint8_t bytes[{longest}];"), String::new()];
        body.extend(block("for (size_t at = 0u; at < size; at += 1u + table[at]) ", row));
        body.push(self.succeed());
        let parameters = [self.chip_parameter(), "const uint8_t *table, size_t size".to_owned()];
        let comment =
            "/* Each row is its length and then its bytes, which go out from RAM. */".to_owned();
        let signature = self.signature(&self.own("send_table"), &parameters);
        Some(Function { comment: Some(comment), signature, body, is_public: false })
    }
}

fn shifted(bits: AddressBits, first: &str) -> String {
    match bits.shift() {
        0 => format!("(unsigned){first}"),
        shift => format!("(unsigned){first} << {shift}"),
    }
}

/// An opcode with the first byte of an address in it.
pub fn joined(bits: AddressBits, opcode: &str, first: &str) -> String {
    format!("(uint8_t)({opcode} | {})", shifted(bits, first))
}

fn checksum_row(checksum: Option<Checksum>) -> String {
    let Some(it) = checksum else { return "{0u, 0u, 0u, false, false},".to_owned() };
    let (polynomial, start, every) =
        (hex(it.polynomial, 1), hex(it.start, 1), it.every.unwrap_or(0));
    let [writes, replies] = [Direction::Write, Direction::Read].map(|way| it.covers(way));
    format!("{{{polynomial}, {start}, {every}u, {writes}, {replies}}},")
}
