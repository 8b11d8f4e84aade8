//! Plays the scenes on an HT16D33 in gray 16 × 16, for callgrind to count one function at a time.

use std::cell::Cell;

use embedded_hal::i2c::I2c;
use ht16d33::{Address, Frame, Ht16d33, I2cInterface, mode::Gray16x16};
use regsmith_bench::{bus::Counter, scenes};

/// A frame buffer for just this chip and mode, which also joins runs across cheap gaps.
struct HandFrame {
    cells: [u8; 256],
    changed: [u32; 8],
    transfer: [u8; 258],
}

impl HandFrame {
    fn next_change(&self, from: usize) -> Option<usize> {
        let mut word = from / 32;
        let mut bits = self.changed.get(word)? & (u32::MAX << (from % 32));
        while bits == 0 {
            word += 1;
            bits = *self.changed.get(word)?;
        }
        Some(32 * word + bits.trailing_zeros() as usize)
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn hand_set(frame: &mut HandFrame, x: usize, y: usize, level: u8) -> bool {
    if x >= 16 || y >= 16 {
        return false;
    }
    let index = 16 * y + x;
    if frame.cells[index] != level {
        frame.cells[index] = level;
        frame.changed[index / 32] |= 1 << (index % 32);
    }
    true
}

#[inline(never)]
#[unsafe(no_mangle)]
fn hand_flush(bus: &mut Counter, frame: &mut HandFrame) -> bool {
    let mut next = frame.next_change(0);
    while let Some(start) = next {
        let mut end = start + 1;
        next = frame.next_change(end);
        while let Some(near) = next.filter(|next| next - end <= 3) {
            end = near + 1;
            next = frame.next_change(end);
        }
        frame.transfer[..2].copy_from_slice(&[0x80, start as u8]);
        frame.transfer[2..][..end - start].copy_from_slice(&frame.cells[start..end]);
        if bus.write(0x67, &frame.transfer[..2 + end - start]).is_err() {
            return false;
        }
    }
    frame.changed = [0; 8];
    true
}

#[inline(never)]
#[unsafe(no_mangle)]
fn ours_set(frame: &mut Frame<Gray16x16>, x: usize, y: usize, level: u8) -> bool {
    frame.set(x, y, level).is_ok()
}

#[inline(never)]
#[unsafe(no_mangle)]
fn ours_flush(
    leds: &mut Ht16d33<I2cInterface<Counter>, Gray16x16>,
    frame: &mut Frame<Gray16x16>,
) -> bool {
    leds.flush(frame).is_ok()
}

fn main() {
    let (hand_sent, ours_sent) = (Cell::new(0), Cell::new(0));
    let mut hand = HandFrame { cells: [0; 256], changed: [0; 8], transfer: [0; 258] };
    let (mut leds, mut ours) = (Ht16d33::i2c(Counter(&ours_sent), Address::Vdd), Frame::new());
    leds.flush(&mut ours).unwrap();
    ours_sent.set(0);
    for picture in scenes::all(16, 16).into_iter().flatten() {
        for (x, y) in (0..16).flat_map(|y| (0..16).map(move |x| (x, y))) {
            let level = u8::from(picture.contains(&(x, y)));
            assert!(hand_set(&mut hand, x, y, level) && ours_set(&mut ours, x, y, level));
        }
        assert!(
            hand_flush(&mut Counter(&hand_sent), &mut hand) && ours_flush(&mut leds, &mut ours)
        );
    }
    assert_eq!(hand_sent, ours_sent, "both must do the same work");
}
