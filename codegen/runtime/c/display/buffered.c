/*
 * A buffered frame is two frames in a row: one to draw on, and a copy that is flushed. The first
 * has a stamp that no driver gives, until something happens that the copy must know of.
 */
#define STAMP_OF_BUFFERED (4u | HAS_COPY)

TWIN chip_frame_t *chip_frame_init_buffered_linked(
    uint8_t *storage, size_t size, uintptr_t link, chip_memory_t memory)
{
    chip_frame_t *const frame = chip_frame_init_linked(storage, size / 2u, link, memory);

    if (frame != NULL) {
        (void)chip_frame_init_linked(storage + FRAME_SIZE(layout_of(frame)), size / 2u, link, memory);
        storage[ROOM - 1] = HAS_COPY;
    }
    return frame;
}

chip_frame_t *chip_frame_init_buffered(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory)
{
    return chip_frame_init_buffered_linked(storage, size, link_of(mode), memory);
}

chip_result_t chip_flush_buffered(chip_t *chip, chip_frame_t *frame)
{
    const layout_t *const layout = layout_of(frame);
    uint8_t *const bytes = (uint8_t *)frame;

    if (layout == NULL || (bytes[ROOM - 1] & HAS_COPY) == 0u) {
        return chip_flush(chip, frame);
    }
    chip_frame_t *const copy = (chip_frame_t *)(bytes + FRAME_SIZE(layout));
    if (swap_header(bytes + STAMP, STAMP_LEN, STAMP_OF_BUFFERED) != STAMP_OF_BUFFERED) {
        chip_frame_invalidate(copy);
    }
    for (unsigned index = 0u; index < layout->len; index++) {
        update(copy, layout, index, bytes[ROOM + index]);
    }
    return chip_flush(chip, copy);
}
