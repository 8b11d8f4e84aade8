/*
 * A colour is 0xRRGGBB. A matrix with only one colour uses the highest of the three levels, so for
 * such a matrix you can pass a plain level from 0 to 255.
 */
#define BOARD_RGB(red, green, blue) \
    ((uint32_t)(uint8_t)(red) << 16 | (uint32_t)(uint8_t)(green) << 8 | (uint32_t)(uint8_t)(blue))

/*
 * Changes one pixel, counted from the top left. A pixel that has no LED is ignored, without an
 * error.
 */
board_result_t board_matrix_set(
    board_t *board, const board_matrix_t *matrix, unsigned x, unsigned y, uint32_t color);

/* Sets every pixel to one colour. */
void board_matrix_fill(board_t *board, const board_matrix_t *matrix, uint32_t color);

/* Stores the width of a text, in pixels, in `width`. */
board_result_t board_matrix_text_width(const char *text, uint32_t *width);

/*
 * Draws text over the picture. The text is 7 pixels high, and (x, y) is its top left corner. Any
 * part that lies outside the matrix is cut off.
 */
board_result_t board_matrix_text(
    board_t *board, const board_matrix_t *matrix, int x, int y, const char *text, uint32_t color);

/*
 * Replaces the picture with a text that scrolls in from the right. To move the text by one pixel,
 * call this again with `step` increased by 1. When the text has left the matrix, it starts again.
 */
board_result_t board_matrix_marquee(
    board_t *board, const board_matrix_t *matrix, const char *text, uint32_t step, uint32_t color);
