//! Pins, and the packages that have them.

use super::Prose;

#[derive(Debug, Default)]
pub struct Pinout {
    pub prose: Prose,
    pub pins: Vec<Pins>,
    pub packages: Vec<ChipPackage>,
}

/// One pin, or a run of like ones.
#[derive(Debug)]
pub struct Pins {
    /// As in `ROW0 to ROW27`.
    pub label: String,
    pub names: Vec<String>,
    pub doc: Option<String>,
    /// What a board that is to work connects it to.
    pub connect: Option<String>,
    /// The parts that have it, unless all do.
    pub parts: Vec<usize>,
}

/// A package of the chip.
#[derive(Debug)]
pub struct ChipPackage {
    pub name: String,
    pub lacks: Vec<String>,
}
