/* The storage of a buffered frame, from one of the _FRAME_SIZE constants. */
#define CHIP_BUFFERED_SIZE(frame_size) (2u * (frame_size))

/*
 * Makes a blank frame that keeps a copy of what was last flushed, so that it may be cleared and
 * redrawn at no cost on the bus. Every call that takes a frame takes it.
 */
chip_frame_t *chip_frame_init_buffered(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory);

/*
 * Sends what differs from the frame's last flush, however it was drawn. All else is as for
 * chip_flush, which this calls for a frame that keeps no copy.
 */
chip_result_t chip_flush_buffered(chip_t *chip, chip_frame_t *frame);
