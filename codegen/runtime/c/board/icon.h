/* Turns an icon on or off. */
void board_icon_set(board_t *board, const board_icon_t *icon, bool on);

/* Lights an icon with a brightness from 0 to 255. Every level above 0 gives some light. */
void board_icon_level(board_t *board, const board_icon_t *icon, uint8_t level);
/* if BoardFades */

/*
 * Turns an icon on, and lets the chip fade it in and out until you change the icon again. The
 * comment of each icon names the constants that `speed` can be. Returns BOARD_ERROR_UNSUPPORTED for
 * an icon that cannot fade.
 */
board_result_t board_icon_breathe(board_t *board, const board_icon_t *icon, uint8_t speed);

/* The same, but the icon blinks. */
board_result_t board_icon_blink(board_t *board, const board_icon_t *icon, uint8_t speed);
/* end */
