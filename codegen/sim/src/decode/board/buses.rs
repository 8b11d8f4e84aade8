//! Which of a board's chips a capture means. An analyser has no `cs=`, but a bus for each chip select.

use crate::decode::playback::Playback;
use crate::sim::board::port::Port;
use crate::trace::{Captured, Endpoint, bus_named};

pub struct Buses {
    /// The ports on SPI, by chip select.
    on_spi: Vec<usize>,
}

impl Buses {
    /// `chosen` has a name for each chip select, and then one for I2C.
    pub fn new(chosen: Option<&str>, ports: &[Port], playbacks: &mut [Playback]) -> Self {
        let on_spi: Vec<_> =
            (0..ports.len()).filter(|&port| ports[port].place.address().is_none()).collect();
        let names: Vec<_> = chosen.iter().flat_map(|names| names.split(',')).collect();
        for (port, playback) in ports.iter().zip(playbacks) {
            let at =
                if let Endpoint::Spi(select) = port.place { select.into() } else { on_spi.len() };
            playback.route.bus = names.get(at).and_then(|name| bus_named(name.trim()));
        }
        Self { on_spi }
    }

    /// Gives an SPI transfer on a named bus its chip select. Returns a note if that is a new guess.
    pub fn place(
        &self,
        captured: &mut Captured,
        ports: &[Port],
        playbacks: &mut [Playback],
    ) -> Option<String> {
        let name = captured.bus.clone().filter(|_| captured.transfer.address.is_none())?;
        let route = |select: usize| &playbacks[self.on_spi[select]].route;
        let is_free = |&select: &usize| select < self.on_spi.len() && route(select).bus.is_none();
        let selects = || 0..self.on_spi.len();
        let known = selects().find(|it| !is_free(it) && route(*it).is_on(&captured.bus));
        // Linux has the number of the chip select in a name such as `spi0.1`.
        let numbered = name.rsplit_once('.').and_then(|(_, number)| number.parse().ok());
        let select = known.or(numbered.filter(is_free)).or_else(|| selects().find(is_free))?;
        captured.transfer.chip_select = select as u8;
        let port = self.on_spi[select];
        playbacks[port].route.bus = captured.bus.clone();
        (known.is_none() && self.on_spi.len() > 1).then(|| {
            format!(
                "the bus {name} is taken to lead to {}. --bus names the buses in the order of the \
                 board's chips, with commas between",
                ports[port].name
            )
        })
    }
}
