//! The pins that go with a simulated SPI bus.

use std::convert::Infallible;

use embedded_hal::digital::{self, OutputPin};

use super::wires::Wires;
use crate::model::Level;
use crate::sim::bus::Shared;

/// A pin of the chips on an [`Spi`](super::Spi).
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) wires: Shared<Wires>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Select,
    DataCommand,
    Latch,
    OutputEnable,
}

impl Pin {
    fn set(&self, is_high: bool) {
        let (mut wires, level) =
            (self.wires.lock(), if is_high { Level::High } else { Level::Low });
        match self.role {
            Role::Select => wires.select(!is_high),
            Role::DataCommand => wires.set_data_command(level),
            Role::Latch => wires.set_latch(is_high),
            Role::OutputEnable => {
                wires.chips.iter().for_each(|it| it.machine().set_output_enable(level))
            }
        }
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true);
        Ok(())
    }
}
