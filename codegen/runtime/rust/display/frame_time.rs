//! Conversions between frames and milliseconds, rounded to the nearest whole number.

use crate::mode::Mode;

/// How long a frame takes in the mode `M`, if the chip scans `lines` of its `most` lines.
pub(crate) const fn frame_us<M: Mode>(lines: u8, most: u32) -> u32 {
    let Some(whole) = M::FRAME_TIME_US else { return 0 };
    if (lines as u32) < most { whole * lines as u32 / most } else { whole }
}

pub(crate) const fn to_ms(frames: u32, frame_us: u32) -> u32 {
    (frames * frame_us + 500) / 1000
}

/// If the frame time is unknown, this returns more frames than any field can hold.
pub(crate) const fn to_frames(ms: u32, frame_us: u32) -> u32 {
    let micros = ms.saturating_mul(1000).saturating_add(frame_us / 2);
    match micros.checked_div(frame_us) {
        Some(frames) => frames,
        None => u32::MAX,
    }
}
