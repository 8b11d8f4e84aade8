//! Plays the chips for a frozen program, which asks on its standard output, a line at a time.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::str::FromStr;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::SpiBus;
use regsmith::sim::{BusError, Chip, I2c, Spi};
use regsmith_tests::{hex, unhex};

/// Runs a program, which must get as far as saying `done`.
pub fn serve(program: &Path) {
    let mut command = Command::new(program);
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    let (mut board, mut answers) = (Board::new(Vec::new(), 0), child.stdin.take().unwrap());
    let mut last = String::new();
    for request in BufReader::new(child.stdout.take().unwrap()).lines() {
        last = request.unwrap();
        writeln!(answers, "{}", board.answer(&last)).unwrap();
    }
    let output = child.wait_with_output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && last == "done", "{program:?}, after `{last}`:\n{said}");
}

struct Board {
    chips: Vec<Chip>,
    i2c: I2c,
    spi: Spi,
}

impl Board {
    fn new(chips: Vec<Chip>, first_address: u8) -> Self {
        Self { i2c: I2c::new((first_address..).zip(&chips)), spi: Spi::chain(&chips), chips }
    }

    fn answer(&mut self, request: &str) -> String {
        let chip = |index: &str| &self.chips[number::<usize>(index)];
        let known = |value: Option<String>| value.unwrap_or("?".into());
        match request.split(' ').collect::<Vec<_>>()[..] {
            ["i2c", address, bytes, "0"] => {
                reply("0", |_| self.i2c.write(number(address), &unhex(bytes)))
            }
            ["i2c", address, bytes, count] => {
                reply(count, |read| self.i2c.write_read(number(address), &unhex(bytes), read))
            }
            ["write", bytes] => reply("0", |_| self.spi.write(&unhex(bytes))),
            ["read", count] => reply(count, |read| self.spi.read(read)),
            ["transfer", bytes, count] => {
                reply(count, |read| self.spi.transfer(read, &unhex(bytes)))
            }
            // Chips lie one below the other, whichever bus they are on.
            ["lit"] => {
                let cells = self.spi.picture().lit_cells();
                cells.iter().map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
            }
            ["mode"] => known(self.chips[0].mode()),
            ["field", index, path] => {
                known(chip(index).field(path).unwrap().map(|code| code.to_string()))
            }
            ["cell", index, memory, page, x, y] => {
                let cells = chip(index).cells(memory, number(page)).unwrap();
                known(cells[number::<usize>(y)][number::<usize>(x)].map(|cell| cell.to_string()))
            }
            ref order => {
                self.obey(order);
                String::new()
            }
        }
    }

    fn obey(&mut self, order: &[&str]) {
        let chip = |index: &str| &self.chips[number::<usize>(index)];
        match *order {
            ["on_i2c", name, address, count] => {
                *self = Self::new(chips(name, count), number(address))
            }
            ["on_spi", name, count] => *self = Self::new(chips(name, count), 0),
            ["pin", name, level] => {
                let mut pin = match name {
                    "select" => self.spi.select_pin(),
                    "latch" => self.spi.latch_pin(),
                    _ => self.spi.output_enable_pin(),
                };
                pin.set_state((level == "1").into()).unwrap();
            }
            ["fail_after", successes] => self.i2c.fail_after(number(successes)),
            ["inject", index, path, code] => chip(index).inject_field(path, number(code)).unwrap(),
            ["break", index, test, x, y] => {
                chip(index).inject_fault(test, number(x), number(y)).unwrap()
            }
            ["done"] => {}
            _ => panic!("no such request: {order:?}"),
        }
    }
}

fn chips(name: &str, count: &str) -> Vec<Chip> {
    let device = super::DEVICES.iter().find(|device| device.name() == name).unwrap();
    (0..number(count)).map(|_: usize| Chip::new(device)).collect()
}

fn reply(count: &str, transfer: impl FnOnce(&mut [u8]) -> Result<(), BusError>) -> String {
    let mut bytes = vec![0; number(count)];
    transfer(&mut bytes).map_or("failed".into(), |()| hex(&bytes))
}

fn number<T: FromStr>(word: &str) -> T {
    word.parse().unwrap_or_else(|_| panic!("`{word}` is not a number"))
}
