/* if WideCells */
/* The word that holds a cell, or NULL outside the frame. */
static uint8_t *locate(const chip_frame_t *frame, unsigned x, unsigned y, cell_place_t *place)
{
    const size_t chip = y / LINES_PER_CHIP;
    uint16_t address = 0u;
    uint8_t shift = 0u;

    if (chip >= frame->chips || !POSITION_IN_CHIP(x, y % LINES_PER_CHIP, &address, &shift)) {
        return NULL;
    }
    place->offset = 8u * address + shift;
    place->bits = CELL_BITS;
    place->msb_first = CELLS_ARE_MSB_FIRST;
    return &frame->words[(frame->chips - 1u - chip) * WORD_LEN];
}

/* else */
/* The word that holds a cell, or NULL outside the frame. */
static uint8_t *locate(const chip_frame_t *frame, unsigned x, unsigned y, uint16_t *address, uint8_t *mask)
{
    const size_t chip = y / LINES_PER_CHIP;
    uint8_t shift = 0u;

    if (chip >= frame->chips || !POSITION_IN_CHIP(x, y % LINES_PER_CHIP, address, &shift)) {
        return NULL;
    }
    *mask = (uint8_t)(1u << shift);
    return &frame->words[(frame->chips - 1u - chip) * WORD_LEN];
}

/* end */
chip_result_t chip_frame_init(chip_frame_t *frame, uint8_t *storage, size_t size)
{
    const size_t chips = size / WORD_LEN;

    if (storage == NULL || chips == 0u) {
        return CHIP_ERROR_RANGE;
    }
    for (size_t index = 0u; index < size; index++) {
        storage[index] = 0u;
    }
    for (size_t index = 0u; index < chips; index++) {
        fix(&storage[index * WORD_LEN]);
    }
    frame->words = storage;
    frame->chips = chips;
    frame->copy = NULL;
    frame->stamp = frame->copy_stamp = 0u;
    chip_frame_invalidate(frame);
    return CHIP_OK;
}

/* if WideCells */
chip_result_t chip_frame_set(chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t value)
{
    cell_place_t place;
    uint8_t *const word = locate(frame, x, y, &place);

    if (word == NULL || ((uint32_t)value >> CELL_BITS) != 0u) {
        return CHIP_ERROR_RANGE;
    }
    const chip_cell_t before = value_at(&place, word);
    store_value(&place, word, value);
    fix(word);
    if (value_at(&place, word) != before) {
        frame->is_changed = true;
    }
    return CHIP_OK;
}

chip_result_t chip_frame_get(const chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t *value)
{
    cell_place_t place;
    const uint8_t *const word = locate(frame, x, y, &place);

    if (word == NULL) {
        return CHIP_ERROR_RANGE;
    }
    *value = value_at(&place, word);
    return CHIP_OK;
}

chip_result_t chip_frame_fill(chip_frame_t *frame, chip_cell_t value)
{
    for (unsigned y = 0u; y < frame->chips * LINES_PER_CHIP; y++) {
        for (unsigned x = 0u; x < CELLS_PER_LINE; x++) {
            if (chip_frame_set(frame, x, y, value) != CHIP_OK) {
                return CHIP_ERROR_RANGE;
            }
        }
    }
    return CHIP_OK;
}

/* else */
chip_result_t chip_frame_set(chip_frame_t *frame, unsigned x, unsigned y, bool on)
{
    uint16_t address = 0u;
    uint8_t mask = 0u;
    uint8_t *const word = locate(frame, x, y, &address, &mask);

    if (word == NULL) {
        return CHIP_ERROR_RANGE;
    }
    const uint8_t before = word[address];
    word[address] = (uint8_t)(on ? before | mask : before & ~mask);
    fix(word);
    if (word[address] != before) {
        frame->is_changed = true;
    }
    return CHIP_OK;
}

chip_result_t chip_frame_get(const chip_frame_t *frame, unsigned x, unsigned y, bool *on)
{
    uint16_t address = 0u;
    uint8_t mask = 0u;
    const uint8_t *const word = locate(frame, x, y, &address, &mask);

    if (word == NULL) {
        return CHIP_ERROR_RANGE;
    }
    *on = (word[address] & mask) != 0;
    return CHIP_OK;
}

void chip_frame_fill(chip_frame_t *frame, bool on)
{
    for (unsigned y = 0u; y < frame->chips * LINES_PER_CHIP; y++) {
        for (unsigned x = 0u; x < CELLS_PER_LINE; x++) {
            (void)chip_frame_set(frame, x, y, on);
        }
    }
}

/* end */
void chip_frame_invalidate(chip_frame_t *frame)
{
    frame->is_changed = true;
    frame->copy_is_changed = true;
}

/* Sends the words of a frame or of its copy, unless the chain shows them. */
static chip_result_t flush_words(
    chip_t *chain, const uint8_t *words, uint32_t *stamp, volatile bool *is_changed)
{
    const size_t count = chain->chips * WORD_LEN;
    const bool was_changed = *is_changed;
    uint32_t shown = chain->has_stamp ? chain->stamp : NO_STAMP;

    if (!was_changed && shown == *stamp) {
        return CHIP_OK;
    }
    /* What is drawn from here on waits for the next flush. */
    *is_changed = false;
    const chip_result_t result = chip_raw_write(chain, words, count);
    if (result != CHIP_OK || *is_changed) {
        /* Only ever setting it cannot undo what an interrupt sets. */
        if (was_changed) {
            *is_changed = true;
        }
        return result;
    }
    for (size_t index = 0u; index < count; index++) {
        shown = add_to_stamp(shown, words[index]);
    }
    chain->stamp = *stamp = add_to_stamp(shown, END_OF_BYTES);
    chain->has_stamp = true;
    return CHIP_OK;
}

chip_result_t chip_flush(chip_t *chain, chip_frame_t *frame)
{
    if (frame->chips != chain->chips) {
        return CHIP_ERROR_RANGE;
    }
    return flush_words(chain, frame->words, &frame->stamp, &frame->is_changed);
}

chip_result_t chip_refresh(chip_t *chain, chip_frame_t *frame)
{
    if (frame->chips != chain->chips) {
        return CHIP_ERROR_RANGE;
    }
    chain->has_stamp = false;
    return chip_flush(chain, frame);
}
