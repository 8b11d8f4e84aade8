/*
 * Updates the chip's RAM from a frame, by sending the changes in as few bytes as possible. Like
 * every call that reads or writes RAM, it uses the page that was last selected.
 *
 * The first flush sends the whole frame. So does one to another page, or one after another frame or
 * call has written to the same RAM. A line that the chip does not scan is not sent until the chip
 * scans it. After an error, the next flush sends every change again.
 *
 * A callback or an interrupt may draw on the frame during a flush. The next flush sends what it drew.
 */
chip_result_t chip_flush(chip_t *chip, chip_frame_t *frame);

/* if Refresh */
/*
 * Sends the settings and the picture again, without blanking the panel.
 *
 * Call it regularly if electrostatic discharge or a brown-out can reset the chip. The settings are
 * those that this driver last wrote. For several frames, flush them between chip_begin_refresh and
 * chip_finish_refresh. With SDCC, all three need the macro CHIP_WITH_REFRESH.
 *
 * The driver has no copy of the RAM. So if you have written any memory or page that is not this
 * frame's, this call returns CHIP_ERROR_NOT_REMEMBERED and sends nothing.
 */
chip_result_t chip_refresh(chip_t *chip, chip_frame_t *frame);

/* end */
/* if AddressedRam */
/* Reads the frame's memory into it. Lines that are not scanned become blank. */
chip_result_t chip_frame_read(chip_t *chip, chip_frame_t *frame);

/* end */
/* Sets every cell of a memory to one value, in the lines that the chip scans. */
chip_result_t chip_memory_fill(chip_t *chip, chip_memory_t memory, chip_cell_t value);

/*
 * Writes bytes to a memory from an address onwards, and skips addresses with no cell.
 *
 * The bytes must fit in the memory, and in the lines that the chip scans. If the memory can only be
 * transferred as a whole, pass address 0 and all its bytes, or no bytes.
 */
chip_result_t chip_memory_write(
    chip_t *chip, chip_memory_t memory, uint16_t address, const uint8_t *bytes, size_t count);
/* if AddressedRam */

/* Reads bytes from a memory, with the same limits as chip_memory_write. */
chip_result_t chip_memory_read(
    chip_t *chip, chip_memory_t memory, uint16_t address, uint8_t *bytes, size_t count);
/* end */
