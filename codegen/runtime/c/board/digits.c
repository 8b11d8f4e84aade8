static board_result_t show_patterns(
    board_t *board, const board_digits_t *row, const board_pattern_t *patterns, unsigned count,
    board_align_t align)
{
    if (count > row->count) {
        return BOARD_ERROR_DOES_NOT_FIT;
    }
    const unsigned spare = row->count - count;
    const unsigned first =
        align == BOARD_ALIGN_LEFT ? 0u : align == BOARD_ALIGN_CENTER ? spare / 2u : spare;
    const packed_led IN_FLASH *led = row->leds;

    /* if BoardGaps */
    /* If a segment has no LED, the digit would look like another character. */
    for (unsigned digit = 0u; digit < count; digit++) {
        for (unsigned segment = 0u; segment <= row->segments; segment++) {
            if (led[(first + digit) * (row->segments + 1u) + segment] == NO_LED &&
                (patterns[digit] >> segment) % 2u != 0u) {
                return BOARD_ERROR_NO_SEGMENT;
            }
        }
    }
    /* end */
    for (unsigned digit = 0u; digit < row->count; digit++) {
        board_pattern_t pattern = 0u;

        if (digit - first < count) {
            pattern = patterns[digit - first];
        }
        for (unsigned segment = 0u; segment <= row->segments; segment++) {
            set_led(board, *led++, pattern % 2u != 0u ? board->face_.lit[row->index] : 0u);
            pattern >>= 1;
        }
    }
    return BOARD_OK;
}

#define POINT_OF(row) ((board_pattern_t)((board_pattern_t)1u << (row)->segments))

board_result_t board_digits_number(
    board_t *board, const board_digits_t *row, int32_t value, board_align_t align)
{
    return board_digits_decimal(board, row, value, 0u, align);
}

board_result_t board_digits_decimal(
    board_t *board, const board_digits_t *row, int32_t value, uint8_t places, board_align_t align)
{
    const unsigned sign = value < 0 ? 1u : 0u;
    const unsigned width = align == BOARD_ALIGN_ZERO_PADDED ? row->count : 0u;
    uint32_t rest = sign != 0u ? 0u - (uint32_t)value : (uint32_t)value;
    board_pattern_t patterns[MOST_DIGITS];
    board_pattern_t *first = patterns + MOST_DIGITS;
    unsigned count = 0u;

    /* The digits are made from right to left. */
    do {
        if (count + sign >= MOST_DIGITS) {
            return BOARD_ERROR_DOES_NOT_FIT;
        }
        *--first = numerals[row->font][rest % 10u];
        if (places != 0u && count == places) {
            *first = (board_pattern_t)(*first | POINT_OF(row));
        }
        rest /= 10u;
        count++;
    } while (rest != 0u || count <= places || count + sign < width);
    if (sign != 0u) {
        *--first = numerals[row->font][10];
    }
    return show_patterns(board, row, first, count + sign, align);
}

board_result_t board_digits_text(
    board_t *board, const board_digits_t *row, const char *text, board_align_t align)
{
    board_pattern_t patterns[MOST_DIGITS] = {0u};
    unsigned count = 0u;

    for (; *text != '\0'; text++) {
        board_pattern_t pattern = POINT_OF(row);

        if (IS_PASSED_OVER(*text)) {
            continue;
        }
        if (*text != '.') {
            const unsigned index = glyph_index(*text);

            if (index == GLYPHS || (digit_fonts[row->font][index] == 0u && *text != ' ')) {
                return BOARD_ERROR_NO_GLYPH;
            }
            pattern = digit_fonts[row->font][index];
        } else if (count > 0u && (patterns[count - 1u] & pattern) == 0u) {
            pattern |= patterns[--count];
        }
        if (count == MOST_DIGITS) {
            return BOARD_ERROR_DOES_NOT_FIT;
        }
        patterns[count++] = pattern;
    }
    return show_patterns(board, row, patterns, count, align);
}

board_result_t board_digits_segments(
    board_t *board, const board_digits_t *row, const board_pattern_t *patterns, size_t count,
    board_align_t align)
{
    for (size_t digit = 0u; digit < count; digit++) {
        if (digit == row->count || patterns[digit] >> row->segments >> 1 != 0) {
            return BOARD_ERROR_DOES_NOT_FIT;
        }
    }
    return show_patterns(board, row, patterns, (unsigned)count, align);
}

void board_digits_set_level(board_t *board, const board_digits_t *row, uint8_t level)
{
    board->face_.lit[row->index] = cell_of(level);
}
