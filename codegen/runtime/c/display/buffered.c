chip_frame_t *chip_frame_init_buffered(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory)
{
    chip_frame_t *const frame = chip_frame_init(storage, size / 2u, mode, memory);

    if (frame != NULL) {
        (void)chip_frame_init(storage + frame_size(layout_of(frame)), size / 2u, mode, memory);
        frame->is_buffered = 1u;
    }
    return frame;
}

chip_result_t chip_flush_buffered(chip_t *chip, chip_frame_t *frame)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || !frame->is_buffered) {
        return chip_flush(chip, frame);
    }
    chip_frame_t *const copy = COPY_OF(frame, layout);
    /* An interrupt may draw on the frame. */
    const volatile uint8_t *const cells = CELLS_OF(frame);
    for (unsigned index = 0u; index < layout->len; index++) {
        update(copy, layout, index, cells[index]);
    }
    return chip_flush(chip, copy);
}
