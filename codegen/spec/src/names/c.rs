//! The names that the C files have for themselves, and those that they make of a spec's.

use std::collections::HashSet;

use crate::diagnostic::Span;
use crate::model::{Direction, Model, Name, Payload};

/// The headers that are included, and prefixes that would run into their types and macros.
pub const RESERVED_PREFIXES: &str = "stdbool stddef stdint int8 int16 int32 int64 intmax intptr \
    ptrdiff size uint8 uint16 uint32 uint64 uintmax uintptr wchar wint \
    regsmith regsmith_arduino regsmith_esp_idf regsmith_linux regsmith_pico regsmith_platform \
    regsmith_sim regsmith_stm32 regsmith_zephyr";

/// What follows the device's prefix.
pub const RESERVED: &str = "ADDRESS_BROADCAST CALLBACK DRIVER_H ERROR_BUS ERROR_MODE ERROR_RANGE \
    ERROR_TOO_LONG ERROR_UNSUPPORTED H I2C_MAX_HZ INLINE LATCH_PULSE_NS MAX_CHAIN MEMORY_COUNT \
    MIN_TRANSFER_LIMIT OK OPCODE_SIZE POWER_ON_WAIT_US SPI_BYTE_GAP_NS SPI_MAX_HZ \
    SPI_MODE SPI_SELECT_HOLD_NS bind bind_chain bind_i2c bind_spi bus_t enable_outputs flush frame \
    frame_fill frame_get frame_init frame_invalidate frame_read frame_set frame_t grid_cell_at \
    grid_position init_cascade memory_fill memory_read memory_t memory_write mode_t raw_read \
    raw_write result_t select_page set_mode t";
/// Those of them that only a driver with modes, pages or memories has.
const OF_DISPLAYS: &str = "flush memory_fill memory_read memory_write select_page set_mode";
/// The generator renames these where a spec has them, but not where a board has them.
pub const RENAMABLE: &str = "WITH_MODIFY ERROR_CONFLICT ERROR_INVALID_READING ERROR_OUT_OF_STEP ERROR_NACK cell_t continue_data ERROR_CHECKSUM ERROR_NOT_REMEMBERED ERROR_TIMEOUT ERROR_UNEXPECTED \
    ERROR_WRONG_IDENTITY last_status ERROR_BAD_REPLY SPI_MAX_READ_HZ SPI_MAX_UNPACED_HZ frame_fill_neutral take_over \
    WITH_REFRESH begin_refresh finish_refresh refresh \
    BUFFERED_SIZE flush_buffered frame_init_buffered write_nearest_first \
    SPI_SETTINGS SPI_WRITE_ONLY_SETTINGS ENUM PACKED WITH_TEXTS result_text \
    ROTATION_0 ROTATION_90 ROTATION_180 ROTATION_270 flush_panel frame_next_marked led_t panel_fill \
    panel_fill_rgb panel_height panel_set panel_set_rgb panel_t REGSMITH_VERSION \
    panel_width rotation_t DRIVER_SPACE I2C_INITIALIZER SPI_INITIALIZER FRAME_HEAD driver mode";

/// What follows a board's prefix.
const OF_BOARD: &str = "ALIGN_CENTER ALIGN_LEFT ALIGN_RIGHT DRIVER_H OK RGB align_t clear \
    digits_t digits_decimal digits_number digits_segments digits_set_level digits_text flush icon_t \
    icon_blink icon_breathe icon_level icon_set init matrix_t matrix_fill matrix_marquee \
    matrix_set matrix_text matrix_text_width pattern_t refresh result_t result_text t";

/// The names that this spec may not use.
pub fn reserved(model: &Model) -> impl Iterator<Item = &'static str> {
    let is_display =
        !model.memories.is_empty() || model.mode_command.is_some() || model.has_pages();
    RESERVED
        .split(' ')
        .filter(move |name| is_display || OF_DISPLAYS.split(' ').all(|it| it != *name))
}

/// A name that the files of a board and those of one of its chips would both have.
pub fn shared_with_board(model: &Model, board: &Name) -> Option<String> {
    let spell = |owner: &Name, name: &str| {
        let prefix = if name.starts_with(char::is_uppercase) { &owner.upper } else { &owner.snake };
        format!("{prefix}_{name}")
    };
    let of_spec = [of_spec(model), renamable_of_spec(model)].concat();
    let ours = [RESERVED, RENAMABLE].into_iter().flat_map(str::split_whitespace);
    let of_chip = ours.chain(of_spec.iter().map(|(name, _)| name.as_str()));
    let of_chip: HashSet<_> = of_chip.map(|name| spell(&model.name, name)).collect();
    OF_BOARD.split(' ').map(|name| spell(board, name)).find(|name| of_chip.contains(name))
}

/// The identifiers that come from the spec, and that gain an underscore if another has their name.
pub fn renamable_of_spec(model: &Model) -> Vec<(String, Span)> {
    let mut names = CNames(Vec::new());
    for command in &model.commands {
        names.add(&command.name, "@_INITIAL modify_#");
        if command.repeat.is_some() {
            names.add(&command.name, "@_FIRST_INDEX @_COPIES @_STRIDE @_RESETS");
        }
        if command.is_remembered {
            names.add(&command.name, "last_written_#");
        }
        if !command.members.is_empty() {
            names.add(&command.name, "fetch_# verify_#");
        }
        if command.bank.is_some() {
            names.add(&command.name, "@_BANK");
        }
        if command.data.is_some() {
            names.add(&command.name, "@_MAX_DATA");
        }
        names.conversions(&command.name, &command.payload);
    }
    for cell in model.cells() {
        names.conversions(&cell.name, &cell.payload);
    }
    model.modes.iter().for_each(|mode| names.add(&mode.name, "layouts_of_# table_of_#"));
    names.0
}

/// Every other C identifier that comes from the spec, without the device's prefix.
pub fn of_spec(model: &Model) -> Vec<(String, Span)> {
    let mut names = CNames(Vec::new());
    for (name, _) in model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses) {
        names.add(name, "ADDRESS_@");
    }
    for command in &model.commands {
        names
            .add(&command.name, "@_WRITE @_READ @_DUMMY @_SIZE @_RESET #_fields_t #_pack #_unpack");
        // An exchange has a sequence in place of these.
        for (direction, form) in [(Direction::Write, "write_#"), (Direction::Read, "read_#")] {
            if !command.is_exchange(direction) {
                names.add(&command.name, form);
            }
        }
        names.fields(&command.name, &command.payload);
        for member in &command.members {
            names.add(&command.name.join(&model.commands[member.command].name.snake), "@_OFFSET");
        }
    }
    for cell in model.cells() {
        names.add(&cell.name, "#_fields_t #_pack #_unpack");
        names.fields(&cell.name, &cell.payload);
    }
    for named in &model.enums {
        let values = named
            .values
            .iter()
            .flat_map(|value| std::iter::once(&value.name).chain(&value.aliases));
        names.0.extend(
            values.map(|value| (format!("{}_{}", named.name.upper, value.upper), value.span)),
        );
    }
    for count in &model.frame_counts {
        names.add(
            &count.name.within(&model.commands[count.field.command].name),
            "#_to_ms #_from_ms",
        );
    }
    for mode in &model.modes {
        names.add(&mode.name, "MODE_@ MODE_@_PAGES MODE_@_FRAME_US");
    }
    for memory in &model.memories {
        if memory.neutral.is_some() {
            names.add(&memory.name, "#_neutral_bytes");
        }
        names.add(&memory.name, "MEMORY_@ MEMORY_@_WRITE MEMORY_@_READ MEMORY_@_DUMMY");
        for &mode in memory.layouts.iter().flat_map(|layout| &layout.modes) {
            let grid = model.grid_name(mode, memory);
            names.add(
                &grid,
                "@_WIDTH @_HEIGHT @_CELL_BITS @_BYTES @_FRAME_SIZE #_position #_cell_at",
            );
        }
    }
    for sequence in &model.sequences {
        names.add(&sequence.name, "#");
        if sequence.overrides().next().is_some() {
            names.add(&sequence.config_name, "#_t @_DEFAULT");
        }
    }
    model.cascade_names().for_each(|name| names.add(&name, "#"));
    names.0
}

struct CNames(Vec<(String, Span)>);

impl CNames {
    /// In `forms`, `@` is the name in upper case and `#` in lower.
    fn add(&mut self, name: &Name, forms: &str) {
        let spell = |form: &str| match form.split_once('@') {
            Some((before, after)) => [before, &name.upper, after].concat(),
            None => form.replace('#', &name.snake),
        };
        self.0.extend(forms.split(' ').map(|form| (spell(form), name.span)));
    }

    fn fields(&mut self, owner: &Name, payload: &Payload) {
        for field in &payload.fields {
            let stem = field.name.within(owner);
            self.add(
                &stem,
                if field.integer().is_some() {
                    "@_MASK @_SHIFT @_MIN @_MAX"
                } else {
                    "@_MASK @_SHIFT"
                },
            );
            if field.runs.len() > 1 {
                (0..field.runs.len())
                    .for_each(|n| self.add(&stem, &format!("@_MASK_{n} @_SHIFT_{n}")));
            }
        }
    }

    fn conversions(&mut self, owner: &Name, payload: &Payload) {
        for field in &payload.fields {
            for each in field.conversions() {
                self.add(&field.name.within(owner), &format!("#_to_{0} #_from_{0}", each.name));
            }
        }
    }
}
