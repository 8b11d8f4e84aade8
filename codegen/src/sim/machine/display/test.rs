//! Tests of the LEDs.

use super::store::Content;
use crate::model::{Model, ones};
use crate::sim::machine::{Byte, Machine, bits::is_set};

impl Machine {
    /// Runs the tests that a write of `sent` to the command `id` starts.
    pub fn start_tests(&mut self, model: &Model, id: usize, sent: &[Byte]) {
        for (memory, test) in model
            .memories
            .iter()
            .enumerate()
            .filter_map(|(id, memory)| Some((id, memory.test.as_ref()?)))
        {
            if test.started_by.command == id && is_set(model.field(test.started_by), sent) {
                self.run_test(model, memory, test.covers);
            }
        }
    }

    fn run_test(&mut self, model: &Model, memory: usize, covers: Option<usize>) {
        let Some(layout) = self.mode().and_then(|mode| model.memories[memory].layout_in(mode))
        else {
            return;
        };
        let mut bytes = vec![self.display.faults.as_ref().map(|_| 0); layout.packing.len as usize];
        for &(_, x, y) in
            self.display.faults.iter().flatten().filter(|(of, x, y)| {
                *of == memory && *x < layout.grid.width && *y < layout.grid.height
            })
        {
            if covers.and_then(|covers| self.shown_cell(covers, x, y)) != Some(Content::Known(0)) {
                let (address, shift) = layout.grid.position(x, y);
                let byte =
                    layout.packing.index(address).and_then(|index| bytes[index as usize].as_mut());
                byte.into_iter()
                    .for_each(|byte| *byte |= (ones(layout.grid.cell_bits) << shift) as u8);
            }
        }
        self.load(memory, &bytes);
    }

    pub fn set_faulty(&mut self, memory: usize, x: u32, y: u32) {
        self.display.faults.get_or_insert_default().insert((memory, x, y));
    }
}
