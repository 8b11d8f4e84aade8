/*
 * A picture of one memory in one mode, to draw on and then flush. It lives in your storage.
 *
 * The frame records which bytes have changed since the last flush. A byte that you change and then
 * change back is still sent. So if you clear and redraw the picture, use a buffered frame.
 *
 * A frame contains a pointer to a constant table. Like any pointer, it is only valid in the firmware
 * that made it.
 */
typedef struct chip_frame chip_frame_t;

/*
 * Makes a blank frame in `storage`, whose size is one of the _FRAME_SIZE constants.
 *
 * Returns NULL if the storage is too small or the mode has no such memory. Calls that are given a
 * NULL frame fail with CHIP_ERROR_RANGE.
 */
chip_frame_t *chip_frame_init(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory);

/* Changes one cell. A cell with fields is the byte that its pack function gives. */
chip_result_t chip_frame_set(chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t value);

/* Reads the value of one cell. */
chip_result_t chip_frame_get(const chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t *value);

/* Sets every cell to one value. */
chip_result_t chip_frame_fill(chip_frame_t *frame, chip_cell_t value);

/*
 * Makes the next flush send everything.
 *
 * Call it after a power cut, a broadcast, or a write by a second driver of the same chip, because
 * the driver cannot detect those. You need not call it when the same driver has written the RAM in
 * another way.
 */
void chip_frame_invalidate(chip_frame_t *frame);
