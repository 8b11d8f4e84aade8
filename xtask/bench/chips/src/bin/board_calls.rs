//! Every blocking call of a board, for any arguments at all.
//!
//! It is never run. Its image must have no routine for panics or for floating point.

#![no_std]
#![no_main]

use embedded_graphics_core::prelude::*;
use every_shape::{Board, Color, Digits, Face, Matrix, Paint, Segments, ht16d35::I2cInterface};
use flash::{Bus, Delay, Spi, any, keep};

#[unsafe(no_mangle)]
extern "C" fn program() {
    let (board, face) = any::<(&mut Board<I2cInterface<Bus>, Spi>, &mut Face)>();
    keep(board.init(&mut Delay));
    keep(board.flush(face));
    keep(board.refresh(face, &mut Delay));
    face.clear();
    digits(face.number().aligned(any()));
    digits(face.word());
    face.power().set(any());
    face.heat().level(any());
    face.heat().breathe(any());
    face.heat().blink(any());
    matrix(face.color());
    matrix(face.gray());
    matrix(face.ticker());
}

fn digits<S: Segments>(mut row: Digits<S>) {
    keep(row.decimal(any(), any()));
    keep(row.text(any()));
    keep(row.segments(any()));
    row.set_level(any());
    row.clear();
}

fn matrix<C: Color + Paint>(mut matrix: Matrix<C>) {
    keep(matrix.set(any(), any(), any()));
    keep(matrix.text(any(), any(), any(), any()));
    keep(matrix.marquee(any(), any(), any()));
    keep(matrix.draw_iter(any::<[Pixel<C::Color>; 2]>()));
    keep(matrix.fill_solid(any(), any()));
    matrix.fill(any());
}
