//! A picture of a payload, bit by bit.

use crate::emit::markdown::diagram::{NEUTRAL, TINTS, diagram, rectangle};
use crate::model::{Command, Field, Model, Payload, Piece};
use regsmith_sim::svg::{Style, Svg};

const LEFT: usize = 70;
const TOP: usize = 22;
const BIT_WIDTH: usize = 88;
const CHARACTERS_PER_BIT: usize = 12;
const PAYLOAD_HEIGHT: usize = 56;
/// The tables say the rest.
const MOST_PAYLOAD_ROWS: usize = 24;

struct Row<'a> {
    label: String,
    /// The digit in each bit that no field has, from bit 7, or a space.
    digits: [char; 8],
    payload: &'a Payload,
    byte: usize,
}

fn digits(value: u8, known: u8) -> [char; 8] {
    std::array::from_fn(|n| match (known << n & 0x80, value << n & 0x80) {
        (0, _) => ' ',
        (_, 0) => '0',
        _ => '1',
    })
}

fn payload_row(payload: &Payload, byte: usize, label: String) -> Row<'_> {
    let fixed = payload.fixed.iter().filter(|fixed| fixed.byte == byte);
    let (value, known) =
        fixed.fold((0, 0), |(value, known), fixed| (value | fixed.value, known | fixed.mask));
    Row { label, digits: digits(value, known), payload, byte }
}

pub fn command(model: &Model, command: &Command) -> String {
    let payload = &command.payload;
    let opcode = model.opcode_bytes_of(command, command.write.unwrap_or(0));
    let row = |byte: usize| match command.in_opcode {
        true => {
            Row { label: "opcode".to_owned(), digits: digits(opcode[byte], u8::MAX), payload, byte }
        }
        false => payload_row(payload, byte, format!("byte {byte}")),
    };
    let rows: Vec<_> = (0..payload.size).take(MOST_PAYLOAD_ROWS).map(row).collect();
    draw(&command.name.snake, &rows, 8, payload.size - rows.len())
}

/// The lowest `bits` of a payload of one byte.
pub fn low_bits(title: &str, label: &str, payload: &Payload, bits: u32) -> String {
    draw(title, &[payload_row(payload, 0, label.to_owned())], bits as usize, 0)
}

fn draw(title: &str, rows: &[Row], bits: usize, bytes_left_out: usize) -> String {
    let more = (bytes_left_out > 0).then(|| (None, format!("and {bytes_left_out} more bytes")));
    let size = (LEFT + bits * BIT_WIDTH + 10, TOP + rows.len() * PAYLOAD_HEIGHT + 10);
    let mut svg = diagram(size, title, more.as_slice());
    let left_of = |bit: usize| LEFT + (bits - 1 - bit) * BIT_WIDTH;
    for bit in 0..bits {
        svg.text((left_of(bit) + BIT_WIDTH / 2, TOP - 7), Style::Small, &bit.to_string());
    }
    let mut top = TOP;
    for row in rows {
        let middle = top + PAYLOAD_HEIGHT / 2 + 4;
        svg.text((8, middle), Style::SmallLeft, &row.label);
        rectangle(&mut svg, (LEFT, top), (bits * BIT_WIDTH, PAYLOAD_HEIGHT), NEUTRAL);
        let mut free = u8::MAX;
        for (index, field) in row.payload.fields.iter().enumerate() {
            for piece in field.pieces.iter().filter(|piece| piece.byte == row.byte) {
                let corner = (left_of((piece.shift + piece.width - 1) as usize), top);
                let reset = row.payload.reset.as_ref().map(|reset| reset[row.byte]);
                draw_piece(&mut svg, field, piece, corner, TINTS[index % TINTS.len()], reset);
                free &= !piece.mask();
            }
        }
        for bit in (0..bits).filter(|bit| free >> bit & 1 != 0) {
            let digit = row.digits[7 - bit];
            let (style, digit) =
                if digit == ' ' { (Style::Small, '·') } else { (Style::Normal, digit) };
            svg.text((left_of(bit) + BIT_WIDTH / 2, middle), style, digit.encode_utf8(&mut [0; 4]));
        }
        top += PAYLOAD_HEIGHT;
    }
    svg.finish()
}

fn draw_piece(
    svg: &mut Svg,
    field: &Field,
    piece: &Piece,
    (x, y): (usize, usize),
    fill: &str,
    reset: Option<u8>,
) {
    let bits = piece.width as usize;
    let (centre, room) = (x + bits * BIT_WIDTH / 2, bits * CHARACTERS_PER_BIT);
    rectangle(svg, (x, y), (bits * BIT_WIDTH, PAYLOAD_HEIGHT), fill);
    let part = match field.pieces.len() {
        1 => String::new(),
        _ => format!("[{}:{}]", piece.value_shift + piece.width - 1, piece.value_shift),
    };
    let name = format!("{}{part}", field.name);
    let split = (name.len() > room).then(|| name[..room].rfind('_').map_or(room, |at| at + 1));
    match split.map(|at| name.split_at(at)) {
        Some((first, second)) => {
            svg.text((centre, y + 14), Style::Normal, first);
            svg.text((centre, y + 26), Style::Normal, &shortened(second, room));
        }
        None => svg.text((centre, y + 21), Style::Normal, &name),
    }
    if let Some(symbol) = &field.symbol {
        svg.text((centre, y + 38), Style::Small, &shortened(symbol, room));
    }
    for (index, bit) in (piece.shift..piece.shift + piece.width).rev().enumerate() {
        if let Some(reset) = reset {
            let digit = if reset >> bit & 1 == 0 { "0" } else { "1" };
            svg.text((x + index * BIT_WIDTH + BIT_WIDTH / 2, y + 51), Style::Small, digit);
        }
    }
}

fn shortened(text: &str, room: usize) -> String {
    if text.chars().count() <= room {
        text.to_owned()
    } else {
        text.chars().take(room - 1).chain(['…']).collect()
    }
}
