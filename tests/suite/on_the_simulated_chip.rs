//! What a probe sent, played on the simulated chip, which has never seen the plan.

use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{Operation, SpiDevice};
use regsmith::Device;
use regsmith::model::Access;
use regsmith::sim::{Chip, I2c, Spi};
use regsmith_tests::probe::inputs::ADDRESS;
use regsmith_tests::unhex;

/// The chip finds no fault with any transfer, and each write reaches its own copy of its command.
pub fn assert_the_chip_agrees(device: &Device, printed: &str) {
    let model = device.model();
    let (mut chip, mut is_spi) = (Chip::new(device), true);
    let (mut packed, mut written, mut call) = (Vec::new(), None, "");
    for line in printed.lines() {
        let play = |request: &str, length: usize| {
            let (request, reply) = (&unhex(request)[..], &mut vec![0; length][..]);
            let mut i2c = I2c::new([(ADDRESS, &chip)]);
            match length {
                _ if is_spi => Spi::new(&chip)
                    .transaction(&mut [Operation::Write(request), Operation::Read(reply)]),
                0 => i2c.write(ADDRESS, request),
                _ => i2c.write_read(ADDRESS, request, reply),
            }
            .unwrap();
            assert_eq!(chip.warnings(), [""; 0], "{}: {call}: {line}", model.name);
        };
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["bus", bus] => {
                (chip, is_spi) = (Chip::new(device), bus == "Spi" && model.buses.spi.is_some())
            }
            ["encode", _, _, bytes] => packed = unhex(bytes),
            ["call", verb, name] => (written, call) = ((verb == "write").then_some(name), line),
            ["w", bytes] => play(bytes, 0),
            ["r", request, length] => {
                chip.inject_data("pull", &[0; 5]).ok();
                play(request, length.parse().unwrap());
            }
            ["ok"] => {
                let Some(name) = written.take() else { continue };
                let is_named = |own: &str| name.split('[').next() == Some(own);
                let payload =
                    &model.commands.iter().find(|each| is_named(&each.name.snake)).unwrap().payload;
                let held: Vec<_> =
                    chip.payload(name).unwrap().iter().map(|byte| byte.unwrap_or(0)).collect();
                let kept = payload.fields.iter().filter(|field| {
                    field.access == Access::ReadWrite
                        && field.clearing.is_none()
                        && !field.self_clearing
                });
                for field in kept {
                    assert_eq!(
                        field.bits(&held),
                        field.bits(&packed),
                        "{}: {call}: {}",
                        model.name,
                        field.name
                    );
                }
            }
            _ => {}
        }
    }
}
