//! The keys of memories and their layouts.

use crate::diagnostic::Fault;
use crate::model::{AfterReset, BitOrder, Gaps, Moves, Name, Transfer, Wrap};
use crate::syntax::keys::{Number, Settings, Text, keys};
use crate::syntax::literal::{Literal, keywords};
use crate::syntax::spec::field::Field;
use crate::syntax::{At, Key, List, Map, Short};

keys! {
    /// A RAM: grids of cells behind a pair of opcodes.
    described struct Memory {
        /// The opcode that writes it, or `data` where the bus tells data from commands.
        write: Number,
        /// The opcode that reads it.
        read: Number,
        /// Bytes to discard at the start of a reply, at most 4.
        dummy: Number,
        /// Bytes in the address after the opcode: 1 by default, at most 2. With 0 the address is added to the opcode.
        address_size: Number,
        /// What one transfer may carry: any run of bytes (`burst`, the default), only the `whole` memory, or a `single_byte`.
        transfer: Key<Transfer>,
        /// There is one for each page.
        paged: Key<bool>,
        /// The value of `banks.select` under which it answers. If each page is a bank, this is the bank of page 0. Then
        /// also give the memory `paged`, and set `pages.count`. The driver selects a bank only when it must, and starts
        /// a flush in the bank that is already selected.
        bank: Text,
        /// The number of addresses that the memory has in one bank. It then continues in the next bank.
        bank_size: Number,
        /// The ways in which its pointer is set and moves. Drivers use the first.
        pointer: List<At<Pointer>>,
        /// The bytes in a line of RAM, if the pointer has a `line`.
        line_size: Number,
        /// The bits of the address that follows the bus's `prefix`.
        address_bits: Number,
        /// With `address_bits`: the bits at each address, which is 4. They are sent from the lowest. The layout's steps
        /// count the bits that are sent. For example, if a column of 16 cells takes four addresses, write
        /// `step: { x: 16, y: 1 }`. In a frame's bytes and in `write_memory`, each address takes one byte, and its data
        /// is in the low 4 bits.
        word_bits: Number,
        /// The contents after a reset: `unknown`, the default, `kept` or `cleared`. `cleared` also applies after
        /// power-on. With `kept`, the next flush sends only the changes.
        after_reset: Key<AfterReset>,
        /// A command in the `when` of a pointer. Reading this memory cancels that command, so the driver sends it again.
        read_cancels: Text,
        /// The command after which the chip shows what was written to it. The driver sends it after each fill, and
        /// after each flush that has sent something. If the command fails, the next flush sends it again. The simulated
        /// chip shows the old picture until it gets the command.
        latched_by: Text,
        /// The fields of a cell, if it is more than a number.
        cell: At<Cell>,
        /// It holds the result of a test of the LEDs.
        test: At<Test>,
        /// The contents that have no effect on the picture. The driver gets a frame with these contents, and `fill` writes them by default.
        neutral: At<Short<Neutral>>,
        /// Where the cells are, in each mode that has this memory.
        layouts: List<At<Layout>>,
    }
}

keys! {
    /// One way in which a memory's pointer is set and moves.
    struct Pointer {
        /// The settings that select it, as `command.field: value`. The driver sends them when it must.
        when: Settings,
        /// With `write: data`: the `command.field` that sets the column, or a list of its parts from the most
        /// significant. If the pointer is one plain address, give only `column`, and leave out `line` and `line_size`.
        column: List<Text>,
        /// The same for the line of RAM.
        line: List<Text>,
        /// The field with the last column of a window, of which `column` is then the first.
        last_column: Text,
        /// The field with its last line.
        last_line: Text,
        /// It moves `across` and on to the next line, the default; `within_line`; `down` and on to the next column; or `never`.
        moves: Key<Moves>,
    }
}

keys! {
    /// A cell with fields.
    struct Cell {
        /// Bits in a cell, at most 8.
        bits: Number,
        /// The fields, whose bits count from the cell's lowest.
        fields: Map<Name, Field>,
    }
}

keys! {
    /// The contents of a memory that have no effect on the picture. A number alone is short for `{ cell: ... }`.
    struct Neutral {
        /// The value of every cell.
        cell: Number,
        /// In place of `cell`: the bytes that hold cells, for a memory with one layout and no pages.
        bytes: List<Number>,
    }
}

keys! {
    /// A test of the LEDs, for the simulated chip.
    struct Test {
        /// The `command.field` that runs the test when it is set.
        started_by: Text,
        /// A memory whose non-zero cells are the only ones tested.
        covers: Text,
    }
}

keys! {
    /// A grid. The cell at x, y starts x × step.x + y × step.y bits into the memory.
    struct Layout {
        /// The modes that it applies to. The default is all of them.
        modes: List<Text>,
        /// Width and height in cells, as in `16x8`.
        size: Key<Size>,
        /// Bits in a cell, at most 16. The default is 1, or what `cell` says.
        cell_bits: Number,
        /// The distance between neighbouring cells, in bits.
        step: At<Steps>,
        /// Cuts the grid along one axis into tiles of this size, which follow each other in RAM. The steps hold within a tile.
        tile: Key<Size>,
        /// The column of RAM at which the panel starts. The default is 0.
        first_column: Number,
        /// The line of RAM at which it starts. The default is 0.
        first_line: Number,
        /// Whether bits count from bit 0 of each byte (`lsb_first`, the default) or from bit 7 (`msb_first`).
        bit_order: Key<BitOrder>,
        /// What the address pointer does at addresses that hold no cell: they are `skipped`, or it is `unknown`, the default, and a burst ends there.
        gaps: Key<Gaps>,
        /// When the address pointer returns to 0: `at_end`, the default, `after_scanned_lines`, or `unknown`.
        wrap: Key<Wrap>,
        /// Another memory that is the same RAM as this.
        shares: Text,
    }
}

keys! {
    /// The distance between neighbouring cells, in bits. With a minus sign, the last cell comes first.
    struct Steps {
        /// Along a line. The default is the size of a cell.
        x: Number,
        /// From line to line. The default is the width times `x`.
        y: Number,
    }
}

keywords! {
    AfterReset { "kept" => Kept, "cleared" => Cleared, "unknown" => Unknown }
    Moves { "across" => Across, "within_line" => WithinLine, "down" => Down, "never" => Never }
    BitOrder { "lsb_first" => LsbFirst, "msb_first" => MsbFirst }
    Gaps { "unknown" => Unknown, "skipped" => Skipped }
    Transfer { "burst" => Burst, "whole" => Whole, "single_byte" => SingleByte }
    Wrap { "at_end" => AtEnd, "after_scanned_lines" => AfterScannedLines, "unknown" => Unknown }
}

/// The width and height of a grid.
pub struct Size(pub u32, pub u32);

impl Literal for Size {
    const EXAMPLE: &str = "16x8";

    fn parse(text: &str) -> Result<Self, Fault> {
        let side = |side: &str| side.trim().parse::<u16>().ok().filter(|&n| n > 0).map(u32::from);
        let size = text.split_once(['x', '×']).and_then(|(w, h)| Some(Size(side(w)?, side(h)?)));
        let help = "give the width and the height, each from 1 to 65535, as in `16x8`";
        size.ok_or_else(|| Fault::new(format!("`{text}` is not a size"), help))
    }
}
