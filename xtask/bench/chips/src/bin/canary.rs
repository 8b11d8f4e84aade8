//! Has what `every_call` must not, to show that the search for it can succeed.

#![no_std]
#![no_main]

use flash::{input, output};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output([0, 1][usize::from(input())]);
    output((f32::from(input()) * 0.3) as u8);
}
