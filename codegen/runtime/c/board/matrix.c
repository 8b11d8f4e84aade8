#define FONT_HEIGHT 7u

static void find_cells(const board_matrix_t *matrix, uint32_t color, cell_value cells[3])
{
    const uint8_t red = (uint8_t)(color >> 16), green = (uint8_t)(color >> 8), blue = (uint8_t)color;

    color_cells(red, green, blue, cells);
    if (matrix->channels == 1u) {
        const uint8_t higher = red > green ? red : green;

        cells[0] = cell_of(higher > blue ? higher : blue);
    }
}

/* Ignores a pixel outside the matrix. A negative coordinate has become a large one, so it is outside too. */
static void put_pixel(
    board_t *board, const board_matrix_t *matrix, uint32_t x, uint32_t y, const cell_value cells[3])
{
    if (x >= matrix->width || y >= matrix->height) {
        return;
    }
    size_t pixel = (size_t)x;
    packed_led step = 0u;

    if (matrix->lines != 0) {
        step = matrix->lines[y];
    } else {
        pixel += (size_t)y * matrix->width;
    }
    for (unsigned channel = 0u; channel < matrix->channels; channel++) {
        const packed_led led = matrix->leds[pixel * matrix->channels + channel];

        set_led(board, (packed_led)(led + step), cells[channel]);
    }
}

board_result_t board_matrix_set(
    board_t *board, const board_matrix_t *matrix, unsigned x, unsigned y, uint32_t color)
{
    cell_value cells[3];

    if (x >= matrix->width || y >= matrix->height) {
        return BOARD_ERROR_RANGE;
    }
    find_cells(matrix, color, cells);
    put_pixel(board, matrix, x, y, cells);
    return BOARD_OK;
}

void board_matrix_fill(board_t *board, const board_matrix_t *matrix, uint32_t color)
{
    cell_value cells[3];

    find_cells(matrix, color, cells);
    for (unsigned y = 0u; y < matrix->height; y++) {
        for (unsigned x = 0u; x < matrix->width; x++) {
            put_pixel(board, matrix, x, y, cells);
        }
    }
}

/* The columns of a glyph, without the empty ones after it. A space has two. */
static unsigned glyph_columns(unsigned index)
{
    unsigned count = 5u;

    while (count > 0u && matrix_font[index][count - 1u] == 0u) {
        count--;
    }
    return count > 0u ? count : 2u;
}

board_result_t board_matrix_text_width(const char *text, uint32_t *width)
{
    uint32_t sum = 0u;

    for (; *text != '\0'; text++) {
        if (IS_PASSED_OVER(*text)) {
            continue;
        }
        if (glyph_index(*text) == GLYPHS) {
            return BOARD_ERROR_NO_GLYPH;
        }
        sum += glyph_columns(glyph_index(*text)) + 1u;
    }
    *width = sum > 0u ? sum - 1u : 0u;
    return BOARD_OK;
}

static void put_text(
    board_t *board, const board_matrix_t *matrix, uint32_t x, uint32_t y, const char *text,
    uint32_t color)
{
    cell_value cells[3];

    find_cells(matrix, color, cells);
    for (; *text != '\0'; text++) {
        const unsigned index = glyph_index(*text);

        if (index == GLYPHS) {
            continue;
        }
        for (unsigned column = 0u; column < glyph_columns(index); column++, x++) {
            for (unsigned row = 0u; row < FONT_HEIGHT; row++) {
                if ((matrix_font[index][column] & 1u << row) != 0u) {
                    put_pixel(board, matrix, x, y + row, cells);
                }
            }
        }
        x++;
    }
}

board_result_t board_matrix_text(
    board_t *board, const board_matrix_t *matrix, int x, int y, const char *text, uint32_t color)
{
    uint32_t width;

    TRY(board_matrix_text_width(text, &width));
    put_text(board, matrix, (uint32_t)x, (uint32_t)y, text, color);
    return BOARD_OK;
}

board_result_t board_matrix_marquee(
    board_t *board, const board_matrix_t *matrix, const char *text, uint32_t step, uint32_t color)
{
    const unsigned y = matrix->height > FONT_HEIGHT ? (matrix->height - FONT_HEIGHT) / 2u : 0u;
    uint32_t width = 0u;

    TRY(board_matrix_text_width(text, &width));
    board_matrix_fill(board, matrix, 0u);
    put_text(board, matrix, matrix->width - step % (width + matrix->width), y, text, color);
    return BOARD_OK;
}
