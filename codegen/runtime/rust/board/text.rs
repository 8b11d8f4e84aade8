//! Looking up text in a font. A font has printable ASCII, and then the degree sign.

/// The characters of a text, as one byte each. Decoding UTF-8 would need more flash.
pub(crate) fn characters(text: &str) -> impl Iterator<Item = u8> + use<'_> {
    // The degree sign is C2 B0. Any other character beyond ASCII leaves a byte that no
    // font has.
    text.bytes().filter(|&byte| byte != 0xC2)
}

pub(crate) fn glyph<G>(font: &[G; 96], character: u8) -> Option<&G> {
    match character {
        b' '..=b'~' => font.get(usize::from(character - b' ')),
        0xB0 => font.last(),
        _ => None,
    }
}
