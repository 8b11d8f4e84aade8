//! The tests that use the outputs from outside, as firmware would.

mod any_spec;
mod boards;
mod buffered;
mod c_edges;
mod cell_maps;
mod cut_traces;
mod datasheet_vectors;
mod displays;
mod effects;
mod every_key;
mod exact_bytes;
mod faults;
mod flushing;
mod frame_times;
mod guides;
mod lives;
mod misuse;
mod over_time;
mod panels;
mod public_traces;
mod refresh;
mod reordered;
mod rules;
mod running_chip;
mod same_calls;
mod simulated_chip;
mod spi_boards;
mod spi_timing;
mod support;

use std::path::{Path, PathBuf};

/// A folder under `target/` that a test can keep between runs.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
