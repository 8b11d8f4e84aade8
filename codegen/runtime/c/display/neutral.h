/*
 * Gives a frame the contents with which its memory changes nothing, to change a few cells of.
 * Fails with CHIP_ERROR_UNSUPPORTED for a memory that has none.
 */
chip_result_t chip_frame_fill_neutral(chip_frame_t *frame);
