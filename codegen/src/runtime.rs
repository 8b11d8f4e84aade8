//! The code that is the same for every device, as it is copied into the output.

macro_rules! files {
    ($($folder:literal: $($name:literal)*;)*) => {
        &[$($((concat!($folder, $name), include_str!(concat!("../runtime/", $folder, $name)))),*),*]
    };
}

/// Each file's path below `runtime/`, and its text.
pub const FILES: &[(&str, &str)] = files! {
    "c/": "arithmetic.c" "bus.c" "bus.h" "channels.c" "checksum.c" "checksum_type.c" "common_bus.h" "daisy_chain.c" "dummy.c" "fetch_at.c" "framed.c"
        "recoded.c" "longest_transfer.c" "resend_setting.c" "result.h" "send_pair.c" "send_setting.c" "settings.c" "shift_register.c" "shift_register.h" "slots.c" "transmit.c" "wait_us.c" "words.c";
    "c/display/": "buffered.c" "buffered.h" "buffered_chain.c" "buffered_chain.h" "burst.c"
        "chain_frame.c" "chain_frame.h" "frame.c" "frame.h" "ledger.c" "memories.c" "memories.h"
        "modes.c" "neutral.h" "nibbles.c" "plain.c" "pointer.c" "stamp.c" "steered.c" "wide.c" "windows.c";
    "c/board/": "digits.c" "digits.h" "icon.c" "icon.h" "matrix.c" "matrix.h" "text.c";
    "rust/board/": "digits.rs" "draw_error.rs" "graphics.rs" "icon.rs" "led.rs" "matrix.rs" "text.rs";
    "python/": "bus.py" "checksum.py" "driver.py" "errors.py" "fields.py" "i2c.py" "numbers.py" "record.py"
        "regsmith_sim.py" "shift_register.py" "spi.py" "transfers.py" "words.py";
    "python/board/": "digits.py" "icon.py" "leds.py" "matrix.py";
    "python/display/": "bursts.py" "frame.py" "memories.py" "modes.py" "nibbles.py" "panel.py" "pictures.py"
        "pointer.py";
    "rust/": "access.rs" "bounded.rs" "checksum.rs" "debug_fields.rs" "error.rs" "flags.rs" "out_of_range.rs"
        "pacing.rs" "route.rs" "scale.rs" "storage.rs" "wire_error.rs" "word.rs";
    "rust/driver/": "acknowledge.rs" "banks.rs" "broadcast.rs" "commands.rs" "daisy_chain.rs" "data_pin.rs" "data.rs"
        "direct.rs" "filler.rs" "i2c.rs" "interface.rs" "paced.rs" "paced_bus.rs" "remembered.rs" "repeats.rs"
        "routed.rs" "checksums.rs" "shift_register.rs" "spi.rs" "status.rs" "steps.rs" "words.rs" "write_only.rs";
    "rust/display/": "band.rs" "buffered.rs" "buffered_chain_frame.rs" "buffered_frame.rs" "burst.rs"
        "cell.rs" "chain_frame.rs" "fold.rs" "frame.rs" "frame_checksum.rs" "frame_time.rs" "graphics.rs" "layout.rs"
        "neutral.rs" "panel.rs" "ram.rs" "wide.rs" "windows.rs";
    "rust/display/driver/": "bursts.rs" "chain_flush.rs" "fill_pages.rs" "flush.rs"
        "memories.rs" "modes.rs" "nibbles.rs" "pages.rs" "pointer.rs" "read_memories.rs" "refresh.rs"
        "segments.rs" "steered.rs";
};

pub fn text(path: &str) -> &'static str {
    FILES.iter().find(|(listed, _)| *listed == path).expect("a runtime file that is listed").1
}
