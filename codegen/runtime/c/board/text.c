/* A font has printable ASCII, and then the degree sign. */
#define GLYPHS 96u

/*
 * The degree sign is C2 B0 in UTF-8, and its first byte is skipped. Every other character outside
 * ASCII has a byte that is in no font.
 */
#define IS_PASSED_OVER(character) ((unsigned char)(character) == 0xC2u)

/* The index of a character in a font, or GLYPHS if fonts lack that character. */
static unsigned glyph_index(char character)
{
    const unsigned byte = (unsigned char)character;

    if (byte == 0xB0u) {
        return GLYPHS - 1u;
    }
    return byte >= 0x20u && byte < 0x7Fu ? byte - 0x20u : GLYPHS;
}
