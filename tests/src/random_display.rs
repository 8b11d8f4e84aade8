//! Seeded random specs of displays, with every way of addressing one.

use fastrand::Rng;

const POWER: &str =
    "  power: { write: 0xAE, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }\n";

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn sign(random: &mut Rng) -> &'static str {
    pick(random, &["", "", "-"])
}

/// A spec that is accepted. Any four seeds in a row give one of each kind.
pub fn spec(name: &str, seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let (rest, first_steps) = match seed % 4 {
        0 => (behind_pointer(random), "send: no_op, send: no_op, "),
        1 => (in_banks(random), "send: soft_reset, "),
        2 => (with_address(random), "send: soft_reset, "),
        _ if random.bool() => (nibbles(random), ""),
        _ => return format!("format: 1\nname: {name}\n{}", chain(random)),
    };
    format!(
        "format: 1\nname: {name}\n{rest}\nlit: {{ unwritten_ram: note }}\nsequences:\n  \
         init: {{ steps: [{first_steps}fill: display, {{ send: power, with: {{ on: true }}, override: true }}] }}\n"
    )
}

/// The keys of a layout without gaps, of at most 128 bytes.
fn dense(random: &mut Rng, cell_bits: &[u32]) -> (String, u32) {
    let (bits, width, height) = (pick(random, cell_bits), 8 * random.u32(1..3), random.u32(1..5));
    let steps = match random.u8(..4) {
        0 if height > 1 && bits >= 8 => format!("tile: {}x{height}", pick(random, &[2, 6])),
        1 if bits == 1 => {
            let keys = format!(
                "size: {width}x16, tile: {width}x8, step: {{ x: {}8, y: {}1 }}",
                sign(random),
                sign(random)
            );
            return (keys, 2 * width);
        }
        _ => format!("step: {{ x: {}{bits}, y: {}{} }}", sign(random), sign(random), width * bits),
    };
    let order = pick(random, &["lsb_first", "msb_first"]);
    (
        format!("size: {width}x{height}, cell_bits: {bits}, bit_order: {order}, {steps}"),
        width * height * bits / 8,
    )
}

fn behind_pointer(random: &mut Rng) -> String {
    let (i2c, spi) = (
        "i2c: { control_byte: { commands: 0, data: 0x40, single: 0x80 } }",
        "spi: { data_command_pin: ram }",
    );
    let buses = pick(random, &[&[i2c][..], &[spi], &[i2c, spi]]).join(", ");
    let (columns, when) = (random.u32(3..40), pick(random, &["", "when: { way.value: 2 }, "]));
    let (lines, way) = pick(
        random,
        &[
            (true, "column: [high.value, low.value], line: line.value, moves: within_line"),
            (true, "column: [high.value, low.value], line: line.value, moves: across"),
            (
                true,
                "column: columns.first, last_column: columns.last, line: lines.first, last_line: lines.last",
            ),
            (true, "column: columns.first, last_column: columns.last, line: line.value"),
            (false, "column: [high.value, low.value]"),
        ],
    );
    // The chip starts in this way, which the driver must leave for its own.
    let down = "{ when: { way.value: 0 }, column: [high.value, low.value], line: line.value, moves: down }";
    let other = if lines && !when.is_empty() { pick(random, &["", down]) } else { "" };
    let mut layout = |mode| {
        let (width, height) = (random.u32(1..=columns), random.u32(1..4));
        let corner = format!(
            "first_column: {}, first_line: {}",
            random.u32(..=columns - width),
            random.u32(..4)
        );
        let keys = match random.u8(..3) {
            _ if !lines => format!(
                "size: {width}x2, cell_bits: 8, step: {{ y: 512 }}, first_column: {}",
                random.u32(..9)
            ),
            0 => format!(
                "size: {}x{height}, cell_bits: 4, step: {{ x: {}4 }}, {corner}",
                2 * width,
                sign(random)
            ),
            _ => format!(
                "size: {width}x{}, tile: {width}x8, step: {{ x: {}8, y: 1 }}, {corner}",
                8 * height,
                sign(random)
            ),
        };
        format!("{{ modes: {mode}, {keys} }}")
    };
    let columns = if lines { format!("line_size: {columns}, ") } else { String::new() };
    let (large, small) = (layout("large"), layout("small"));
    let banks = "banks: { select: set.value }";
    let select = "  set: { write: 0x30, in_opcode: true, value: { bits: 0 } }";
    let (banks, select, bank) = pick(random, &[("", "", ""), (banks, select, "bank: 1, ")]);
    let power =
        if bank.is_empty() { POWER.to_owned() } else { POWER.replace("write", "bank: 0, write") };
    format!(
        "parts: {{ part: {{ {buses} }} }}
{banks}
filler: no_op
commands:
  no_op: {{ write: 0xE3 }}
{select}
{power}  way: {{ write: 0x20, reset: 0, value: {{ bits: 1:0 }} }}
  size: {{ write: 0xA8, reset: 0, fields: {{ is_small: {{ bits: 0 }} }} }}
  wiring: {{ write: 0xDA, value: {{}} }}
  low: {{ {bank}write: 0x00, in_opcode: true, value: {{ bits: 3:0 }} }}
  high: {{ write: 0x10, in_opcode: true, value: {{ bits: 3:0 }} }}
  line: {{ {bank}write: 0xC0, in_opcode: true, value: {{ bits: 3:1 }} }}
  columns: {{ write: 0x21, size: 2, fields: {{ first: {{ bits: 15:8 }}, last: {{ bits: 7:0 }} }} }}
  lines: {{ write: 0x22, fields: {{ first: {{ bits: 6:4 }}, last: {{ bits: 2:0 }} }} }}
modes:
  large: {{ when: {{ size.is_small: false }} }}
  small: {{ when: {{ size.is_small: true }}, with: {{ wiring.value: 2 }} }}
memories:
  display: {{ write: data, {columns}pointer: [{{ {when}{way} }}, {other}], layouts: [{large}, {small}] }}"
    )
}

fn in_banks(random: &mut Rng) -> String {
    let (layout, bytes) = dense(random, &[1, 4, 8, 12]);
    let (pages, placement) = match random.u8(..4) {
        0 => ("pages: { count: 3 }", "bank: 2, paged: true".to_owned()),
        1 => ("", pick(random, &["bank: 1", "after_reset: kept"]).to_owned()),
        _ => ("", format!("bank: 1, bank_size: {}", random.u32(bytes.div_ceil(4)..=bytes))),
    };
    format!(
        "parts: {{ part: {{ i2c: {{}} }} }}
banks: {{ select: bank.value{} }}
{pages}
commands:
{POWER}  key: {{ write: 0xFE, constant: 0xC5 }}
  bank: {{ write: 0xFD, value: {{ bits: 2:0 }} }}
  soft_reset: {{ write: 0xFC, bank: 7, resets: true }}
memories:
  display: {{ write: 0, read: 0, address_size: {}, {placement}, layouts: {{ {layout} }} }}",
        pick(random, &["", ", unlock: key"]),
        random.u8(..2),
    )
}

fn with_address(random: &mut Rng) -> String {
    let bus = pick(random, &["i2c: {}", "spi: {}", "spi: { bit_order: lsb_first }"]);
    let (pointer, keys) = pick(
        random,
        &[
            ("", ""),
            (
                "pointer: [when: { way.is_fixed: false }, { when: { way.is_fixed: true }, moves: never }], ",
                "",
            ),
            (
                "pointer: { when: { way.is_fixed: false } }, ",
                "  keys: { read: 0x42, read_cancels: way, layouts: { size: 8x2 } }",
            ),
        ],
    );
    format!(
        "parts: {{ part: {{ {bus} }} }}
commands:
{POWER}  way: {{ write: 0x40, in_opcode: true, fields: {{ is_fixed: {{ bits: 2 }} }} }}
  soft_reset: {{ write: 0xFC, resets: true }}
memories:
  display: {{ write: 0x80, read: 0x81, dummy: {}, {pointer}after_reset: {}, layouts: {{ {} }} }}
{keys}",
        random.u8(..3),
        pick(random, &["kept", "cleared", "unknown"]),
        dense(random, &[1, 2, 8, 10, 12, 16]).0,
    )
}

fn nibbles(random: &mut Rng) -> String {
    let (count, address_bits) = (random.u32(2..50), random.u32(6..=8));
    let (x, y, words) = (sign(random), sign(random), random.u32(1..4));
    let few = count.div_ceil(3);
    let layout = match random.u8(..3) {
        0 => format!("size: {few}x{}, step: {{ x: {x}{}, y: {y}1 }}", 4 * words, 4 * words),
        1 => format!("size: {}x{few}, cell_bits: 2, step: {{ x: {x}2 }}", 2 * words),
        _ => format!("size: {count}x1, cell_bits: 4"),
    };
    format!(
        "parts: {{ part: {{ spi: {{ prefix: {{ bits: {}, commands: 4, data: 5, spare_bits: {} }} }} }} }}
commands:
{POWER}memories:
  display: {{ write: data, address_bits: {address_bits}, word_bits: 4, layouts: {{ {layout} }} }}",
        random.u32(3..=4),
        pick(random, &[0, 1, 7]),
    )
}

fn chain(random: &mut Rng) -> String {
    let (layout, bytes) = dense(random, &[2, 8, 10, 12, 16]);
    format!(
        "opcode_size: 0
parts: {{ part: {{ spi: {{}} }} }}
commands: {{ word: {{ size: {bytes}, fields: {{ first: {{ bits: 0 }} }} }} }}
memories: {{ display: {{ layouts: {{ {layout} }} }} }}
"
    )
}
