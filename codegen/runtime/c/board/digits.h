/* Where to put a text or a number that is shorter than its row of digits. */
typedef enum {
    BOARD_ALIGN_LEFT,
    /* If the number of empty digits is odd, the right side has one more. */
    BOARD_ALIGN_CENTER,
    BOARD_ALIGN_RIGHT,
    /* On the right. A number gets leading zeros until it fills the row. */
    BOARD_ALIGN_ZERO_PADDED
} board_align_t;

/*
 * Shows a whole number. Like the next three calls, it replaces all that the row shows. If it fails,
 * the row stays as it was.
 */
board_result_t board_digits_number(
    board_t *board, const board_digits_t *row, int32_t value, board_align_t align);

/* Shows a number with `places` digits after the point. For example, 215 with 1 place shows "21.5". */
board_result_t board_digits_decimal(
    board_t *board, const board_digits_t *row, int32_t value, uint8_t places, board_align_t align);

/*
 * Shows text. A full stop lights the point of the digit before it. If a digit cannot show a capital
 * letter, it shows the small letter, and the other way round. An empty text turns the row off.
 */
board_result_t board_digits_text(
    board_t *board, const board_digits_t *row, const char *text, board_align_t align);

/* Shows patterns of your own, one for each digit. */
board_result_t board_digits_segments(
    board_t *board, const board_digits_t *row, const board_pattern_t *patterns, size_t count,
    board_align_t align);

/* Sets the brightness of everything that you draw on this row from now on. At first it is 255. */
void board_digits_set_level(board_t *board, const board_digits_t *row, uint8_t level);
