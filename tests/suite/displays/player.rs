//! The other end of the players, which gives their transfers to simulated chips.
//!
//! A message is a line: a letter, a count, and so many numbers.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{Operation, SpiBus, SpiDevice};
use regsmith::model::Bus;
use regsmith::sim;

use super::{Subject, build};

const ADDRESS: u8 = 0x20;

#[derive(Clone, Debug)]
pub enum Call {
    Init,
    Set(usize, usize, u16),
    Get(usize, usize),
    Fill(u16),
    Flush,
    Limit(usize),
    Page(u8),
    FillMemory(u16),
    WriteMemory(usize, Vec<u8>),
    Raw(Vec<u8>),
    /// Gives the cells of the last memory that can be read.
    Read,
}

impl Call {
    fn message(&self) -> (char, Vec<usize>) {
        let numbers = |bytes: &[u8]| bytes.iter().copied().map(usize::from).collect::<Vec<_>>();
        match *self {
            Self::Init => ('i', vec![]),
            Self::Set(x, y, value) => ('s', vec![x, y, value.into()]),
            Self::Get(x, y) => ('g', vec![x, y]),
            Self::Fill(value) => ('a', vec![value.into()]),
            Self::Flush => ('f', vec![]),
            Self::Limit(limit) => ('l', vec![limit]),
            Self::Page(page) => ('p', vec![page.into()]),
            Self::FillMemory(value) => ('m', vec![value.into()]),
            Self::WriteMemory(address, ref bytes) => {
                ('w', [vec![address], numbers(bytes)].concat())
            }
            Self::Raw(ref bytes) => ('b', numbers(bytes)),
            Self::Read => ('r', vec![]),
        }
    }
}

struct Player {
    program: Child,
    output: BufReader<ChildStdout>,
    chips: Vec<sim::Chip>,
    i2c: sim::I2c,
    spi: sim::Spi,
}

impl Player {
    fn new(subject: &Subject, mut command: Command) -> Self {
        let mut program = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let count = 1 + usize::from(subject.model().is_shift_register());
        let chips: Vec<_> = (0..count).map(|_| sim::Chip::new(&subject.device)).collect();
        let (i2c, spi) = (sim::I2c::new([(ADDRESS, &chips[0])]), sim::Spi::chain(&chips));
        Self { output: BufReader::new(program.stdout.take().unwrap()), program, chips, i2c, spi }
    }

    fn tell(&mut self, (letter, numbers): (char, Vec<usize>)) {
        let words: Vec<_> = numbers.iter().map(usize::to_string).collect();
        let line = format!("{letter} {} {}\n", words.len(), words.join(" "));
        self.program.stdin.as_ref().unwrap().write_all(line.as_bytes()).unwrap();
    }

    fn transfer(&mut self, subject: &Subject, written: &[u8], reply: &mut [u8]) -> bool {
        match (subject.bus, reply.is_empty()) {
            _ if self.chips.len() > 1 => SpiBus::write(&mut self.spi, written),
            (Bus::I2c, true) => self.i2c.write(ADDRESS, written),
            (Bus::I2c, false) => self.i2c.write_read(ADDRESS, written, reply),
            (Bus::Spi, true) => SpiDevice::write(&mut self.spi, written),
            (Bus::Spi, false) => {
                self.spi.transaction(&mut [Operation::Write(written), Operation::Read(reply)])
            }
        }
        .is_ok()
    }

    fn call(&mut self, subject: &Subject, call: &Call) -> Outcome {
        self.tell(call.message());
        let mut lengths = Vec::new();
        let result = loop {
            let mut line = String::new();
            self.output.read_line(&mut line).unwrap();
            let numbers: Vec<usize> =
                line.split_whitespace().skip(2).map(|word| word.parse().unwrap()).collect();
            match (line.chars().next(), &numbers[..]) {
                (Some('y'), _) => break Some(numbers),
                (Some('n'), _) => break None,
                (Some('p'), &[level]) => {
                    let mut pin = if self.chips.len() > 1 {
                        self.spi.latch_pin()
                    } else {
                        self.spi.data_command_pin()
                    };
                    pin.set_state((level == 1).into()).unwrap();
                }
                (Some('t'), &[count, ref written @ ..]) => {
                    let (written, mut reply): (Vec<_>, _) =
                        (written.iter().map(|&byte| byte as u8).collect(), vec![0; count]);
                    lengths.push(written.len().max(count));
                    let letter =
                        if self.transfer(subject, &written, &mut reply) { 'y' } else { 'n' };
                    self.tell((letter, reply.into_iter().map(usize::from).collect()));
                }
                _ => panic!("{subject} stopped in {call:?}"),
            }
        };
        Outcome { result, lengths, trace: self.i2c.take_trace() + &self.spi.take_trace() }
    }
}

impl Drop for Player {
    fn drop(&mut self) {
        // This closes its input first, which ends it.
        let _ = self.program.wait();
    }
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// `None` if the call failed.
    pub result: Option<Vec<usize>>,
    /// Of each transfer, without an I2C address.
    pub lengths: Vec<usize>,
    pub trace: String,
}

/// The three drivers of a subject, which must agree in everything.
pub struct Trio<'a> {
    pub subject: &'a Subject,
    players: [Player; 3],
    /// All their traffic.
    pub trace: String,
}

impl<'a> Trio<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        let players = build::commands(subject).map(|command| Player::new(subject, command));
        Self { subject, players, trace: String::new() }
    }

    pub fn try_call(&mut self, call: &Call) -> Outcome {
        let [blocking, asynch, c] =
            self.players.each_mut().map(|player| player.call(self.subject, call));
        assert_eq!(blocking, asynch, "{}: blocking against async in {call:?}", self.subject);
        assert_eq!(blocking, c, "{}: Rust against C in {call:?}", self.subject);
        self.trace += &c.trace;
        c
    }

    /// Gives the bytes on the bus, with I2C's addresses.
    pub fn call(&mut self, call: Call) -> usize {
        let Outcome { result, lengths, .. } = self.try_call(&call);
        assert!(result.is_some(), "{}: {call:?} failed", self.subject);
        lengths.iter().map(|length| length + usize::from(self.subject.bus == Bus::I2c)).sum()
    }

    /// A chain has no `init`.
    pub fn start(&mut self) {
        if !self.subject.model().is_shift_register() {
            self.call(Call::Init);
        }
    }

    pub fn fail_after(&self, successes: usize) {
        for player in &self.players {
            player.i2c.fail_after(successes);
            player.spi.fail_after(successes);
        }
    }

    pub fn each_chip(&self) -> impl Iterator<Item = &sim::Chip> {
        self.players.iter().flat_map(|player| &player.chips)
    }

    /// Those of C, line by line. The others have had the same traffic.
    pub fn cells(&self, memory: &str, page: u8) -> Vec<Option<u16>> {
        let chips = self.players[2].chips.iter();
        chips.flat_map(|chip| chip.wide_cells(memory, page).unwrap()).flatten().collect()
    }
}
