//! The drivers of displays that are more than an opcode and an address: those of the catalog, and
//! random ones. Each call runs in blocking Rust, async Rust and C, on a simulated chip of its own.
//!
//! `DISPLAYS=60 SEED=7 cargo test --test suite displays` tries more random ones.

mod build;
mod least;
mod life;
mod player;
mod traces;

use std::sync::LazyLock;

use regsmith::Device;
use regsmith::model::{Bus, Layout, Memory, Model};
use regsmith_tests::{random_display, repository, setting};

const CATALOG: [&str; 6] = ["ssd1306", "is31fl3731", "is31fl3741", "ht1621", "tm1638", "tlc5947"];
/// What these have, no chip of the catalog has.
const OTHERS: [&str; 3] = ["instruction_sets", "tall_columns", "large"];

/// A chip on one of its buses, in one of its modes.
struct Subject {
    index: usize,
    device: Device,
    bus: Bus,
    mode: usize,
}

impl Subject {
    fn model(&self) -> &Model {
        self.device.model()
    }

    fn memory(&self) -> &Memory {
        &self.model().memories[self.model().display().unwrap()]
    }

    fn layout(&self) -> &Layout {
        self.memory().layout_in(self.mode).unwrap()
    }

    /// The last memory that can be read.
    fn readable(&self) -> Option<&Memory> {
        self.model().memories.iter().rfind(|memory| memory.read.is_some())
    }

    /// The width and height of the frame. A chain has two chips.
    fn size(&self) -> (usize, usize) {
        let (grid, chips) = (self.layout().grid, 1 + usize::from(self.model().is_shift_register()));
        (grid.width as usize, chips * grid.height as usize)
    }
}

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} on {:?} in {}",
            self.device.name(),
            self.bus,
            self.model().modes[self.mode].name
        )
    }
}

/// Each has its programs built.
static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let mut paths = CATALOG.map(|name| repository(&format!("spec/catalog/{name}.yaml"))).to_vec();
    paths.extend(OTHERS.map(|name| repository(&format!("tests/suite/displays/{name}.yaml"))));
    for number in 0..setting("DISPLAYS", 4) {
        let name = format!("display{number}");
        paths.push(crate::scratch("displays").join(format!("{name}.yaml")));
        let spec = random_display::spec(&name, setting("SEED", 1) << 32 | number);
        std::fs::write(paths.last().unwrap(), spec).unwrap();
    }
    let devices = Device::load_all(paths).unwrap_or_else(|error| panic!("{error}"));
    let mut subjects = Vec::new();
    for device in &devices {
        let model = device.model();
        let buses: Vec<_> =
            Bus::ALL.into_iter().filter(|&bus| model.buses.framing(bus).is_some()).collect();
        // Every bus and every mode has its turn.
        for turn in 0..buses.len().max(model.modes.len()) {
            let (bus, mode) = (buses[turn % buses.len()], turn % model.modes.len());
            subjects.push(Subject { index: subjects.len(), device: device.clone(), bus, mode });
        }
    }
    let oled = devices[0].clone();
    subjects.push(Subject { index: subjects.len(), device: oled, bus: Bus::Spi, mode: 0 });
    build::programs(&devices, &subjects);
    subjects
});

/// A chip of the catalog in its first mode.
fn subject(name: &str, bus: Bus) -> &'static Subject {
    SUBJECTS
        .iter()
        .find(|each| (each.device.name(), each.bus, each.mode) == (name, bus, 0))
        .unwrap()
}
