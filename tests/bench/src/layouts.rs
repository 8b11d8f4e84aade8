//! Plays the scenes on every writable layout.

use std::cell::Cell;
use std::collections::BTreeSet;

use crate::bus::{Counter, NoDelay};
use crate::least::{self, Pointer};
use crate::scenes;

/// The bytes that one scene put on one bus.
pub struct Traffic {
    pub scene: &'static str,
    pub limit: Option<usize>,
    pub ours: usize,
    pub least: usize,
    pub whole_frames: usize,
}

pub struct Report {
    pub layout: &'static str,
    /// The bytes of the chip's RAM that hold cells.
    pub chip_ram: usize,
    /// The size of a frame and its driver, without the bus.
    pub our_ram: usize,
    pub traffic: Vec<Traffic>,
}

/// Flushes each picture of each scene through `$driver`.
macro_rules! play {
    ($chip:ident, $mode:ident, $memory:ident, $pointer:expr, $overhead:expr, |$bus:ident| $driver:expr) => {{
        use $chip::{BufferedFrame, Cell as _, Frame, MemoryIn, memory::$memory, mode::$mode};
        let layout = $memory::layout::<$mode>();
        let places: Vec<_> =
            (0..layout.height()).flat_map(|y| (0..layout.width()).map(move |x| (x, y))).collect();
        let addresses: BTreeSet<_> =
            places.iter().map(|&(x, y)| layout.position(x, y).unwrap().address).collect();
        let addresses = Vec::from_iter(addresses);
        let mut traffic = Vec::new();
        let limits = [None, Some(32)]
            .into_iter()
            .filter(|limit| limit.is_none() || $pointer != Pointer::Whole);
        for limit in limits {
            for (scene, pictures) in
                scenes::NAMES.into_iter().zip(scenes::all(layout.width(), layout.height()))
            {
                let sent = Cell::new(0);
                let $bus = Counter(&sent);
                let mut driver: $chip::Driver<_, $mode> = $driver;
                driver.set_transfer_limit(limit.unwrap_or(usize::MAX)).unwrap();
                // A driver that does not know how many lines are scanned sends them all.
                driver.soft_reset(&mut NoDelay).unwrap();
                let (mut frame, mut buffered) = (Frame::of($memory), BufferedFrame::of($memory));
                let mut flush = |frame: &mut _, buffered: &mut _| match scene {
                    scenes::REDRAWN => driver.flush_buffered::<$memory>(buffered).unwrap(),
                    _ => driver.flush::<$memory>(frame).unwrap(),
                };
                flush(&mut frame, &mut buffered);
                sent.set(0);
                let search = |changed: &[bool]| {
                    least::bytes(
                        &addresses,
                        changed,
                        $pointer,
                        $overhead,
                        limit.map_or(usize::MAX, |limit| limit - 2),
                    )
                };
                let mut least = 0;
                for picture in &pictures {
                    let before = frame.as_bytes().to_vec();
                    let cell =
                        |bit: bool| <$memory as MemoryIn<$mode>>::Cell::from_bits(bit.into());
                    for &(x, y) in &places {
                        frame.set(x, y, cell(picture.contains(&(x, y)))).unwrap();
                    }
                    buffered.fill(cell(false)).unwrap();
                    picture.iter().for_each(|&(x, y)| buffered.set(x, y, cell(true)).unwrap());
                    least += search(
                        &before
                            .iter()
                            .zip(frame.as_bytes())
                            .map(|(old, new)| old != new)
                            .collect::<Vec<_>>(),
                    );
                    flush(&mut frame, &mut buffered);
                }
                let whole_frames = pictures.len() * search(&vec![true; addresses.len()]);
                traffic.push(Traffic { scene, limit, ours: sent.get(), least, whole_frames });
            }
        }
        (addresses.len(), traffic)
    }};
}

macro_rules! reports {
    ($($chip:ident at $address:ident { $($mode:ident: $($memory:ident $pointer:ident),+;)+ })+) => {
        vec![$($($({
            let (chip_ram, mut traffic) = play!($chip, $mode, $memory, Pointer::$pointer, 3, |bus| $chip::Driver::i2c(bus, $chip::Address::$address));
            traffic.extend(play!($chip, $mode, $memory, Pointer::$pointer, 2, |bus| $chip::Driver::spi(bus, $chip::Pacing::by_controller())).1);
            let frame = size_of::<$chip::Frame<$chip::mode::$mode, $chip::memory::$memory>>();
            let driver = size_of::<$chip::Driver<$chip::I2cInterface<()>, $chip::mode::$mode>>();
            let layout = concat!(stringify!($chip), " ", stringify!($mode), " ", stringify!($memory));
            Report { layout, chip_ram, our_ram: frame + driver, traffic }
        },)+)+)+]
    };
}

/// The pointer rules are stated here a second time, apart from the specs.
pub fn measure() -> Vec<Report> {
    reports! {
        ht16d31 at Gnd {
            Gray: Display Stops, Fade Stops, Enable Whole;
            Binary: Display Stops;
        }
        ht16d33 at Gnd {
            Gray18x10: Display Stops, Fade Whole, Enable Stops;
            Gray12x12: Display Stops, Fade Whole, Enable Stops;
            Gray16x16: Display Stops, Fade Whole, Enable Stops;
            Binary18x10: Display Stops;
            Binary12x12: Display Stops;
            Binary16x16: Display Stops;
        }
        ht16d35 at A0Low {
            Gray: Display Skips, Fade Skips, Mask Stops, Ucom Stops, Useg Stops;
            Binary: Display Stops;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_layout_meets_the_targets_for_ram_and_bus_bytes() {
        for report in super::measure() {
            let beyond = report.our_ram.saturating_sub(9 * report.chip_ram / 8);
            // The most is an HT16D33's, whose driver has 8 checksums and a copy of each setting.
            assert!(beyond <= 96, "RAM of {}: {beyond}", report.layout);
            for traffic in report.traffic {
                let slack = traffic.limit.map_or(0, |_| traffic.least / 50);
                let allowed = traffic.least..=traffic.least + slack;
                assert!(
                    allowed.contains(&traffic.ours),
                    "{} {}: {} not in {allowed:?}",
                    report.layout,
                    traffic.scene,
                    traffic.ours
                );
            }
        }
    }
}
