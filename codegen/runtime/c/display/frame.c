/*
 * A frame is these bytes, then those that hold cells, then a bit for each of those. During a
 * transfer the bytes before its data are lent to its header, so no copy is needed.
 */
enum { FRAME_LAYOUT, FRAME_MODE, FRAME_PAGE, FRAME_GENERATION, ROOM = FRAME_GENERATION + 4 };

/* A flag beside the mode. */
#define HAS_COPY 0x80u

#define CHANGES_SIZE(layout) (((unsigned)(layout)->len + 7u) / 8u)
#define FRAME_SIZE(layout) (ROOM + CHANGES_SIZE(layout) + (layout)->len)

/* NULL if there is no such mode or memory, or the mode lacks the memory. */
static const layout_t *layout_in(unsigned mode, unsigned memory)
{
    if (!IS_BUILT_IN(mode) || memory >= (unsigned)CHIP_MEMORY_COUNT) {
        return NULL;
    }
    const unsigned id = layout_ids[ROW_OF(mode)][memory];
    return id == NO_LAYOUT ? NULL : &layouts[id];
}

static const layout_t *layout_of(const chip_frame_t *frame)
{
    return frame == NULL ? NULL : &layouts[((const uint8_t *)frame)[FRAME_LAYOUT]];
}

static void set_bytes(uint8_t *bytes, unsigned count, uint8_t value)
{
    while (count-- > 0u) {
        bytes[count] = value;
    }
}

static bool is_cell(const layout_t *layout, uint8_t value)
{
    return (value >> layout->cell_bits) == 0 && HAS_DEFINED_FIELDS(layout->memory, value);
}

/* The cell's offset in the frame, as 8 times its byte plus its lowest bit. */
static unsigned locate(const layout_t *layout, unsigned x, unsigned y)
{
    const unsigned offset = x * layout->step_x + y * layout->step_y;

    return layout->msb_first ? (offset | 7u) + 1u - (offset & 7u) - layout->cell_bits : offset;
}

static void update(chip_frame_t *frame, const layout_t *layout, unsigned index, unsigned mask,
                   unsigned bits)
{
    uint8_t *const cells = (uint8_t *)frame + ROOM;

    if ((cells[index] & mask) != bits) {
        cells[index] = (uint8_t)((cells[index] & ~mask) | bits);
        uint8_t *const changes = &cells[layout->len + index / 8u];
        *changes = (uint8_t)(*changes | 1u << (index % 8u));
    }
}

chip_frame_t *chip_frame_init(uint8_t *storage, size_t size, chip_mode_t mode,
                              chip_memory_t memory)
{
    const layout_t *const layout = layout_in((unsigned)mode, (unsigned)memory);

    if (layout == NULL || storage == NULL || size < FRAME_SIZE(layout)) {
        return NULL;
    }
    set_bytes(storage, FRAME_SIZE(layout), 0u);
    storage[FRAME_LAYOUT] = layout_ids[ROW_OF(mode)][memory];
    storage[FRAME_MODE] = (uint8_t)mode;
    return (chip_frame_t *)storage;
}

chip_result_t chip_frame_set(chip_frame_t *frame, unsigned x, unsigned y, uint8_t value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || x >= layout->width || y >= layout->height || !is_cell(layout, value)) {
        return CHIP_ERROR_RANGE;
    }
    const unsigned offset = locate(layout, x, y);
    const unsigned mask = (1u << layout->cell_bits) - 1u;
    update(frame, layout, offset / 8u, mask << (offset % 8u), (unsigned)value << (offset % 8u));
    return CHIP_OK;
}

chip_result_t chip_frame_get(const chip_frame_t *frame, unsigned x, unsigned y, uint8_t *value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || x >= layout->width || y >= layout->height) {
        return CHIP_ERROR_RANGE;
    }
    const unsigned offset = locate(layout, x, y);
    const unsigned byte = ((const uint8_t *)frame)[ROOM + offset / 8u];
    *value = (uint8_t)((byte >> (offset % 8u)) & ((1u << layout->cell_bits) - 1u));
    return CHIP_OK;
}

chip_result_t chip_frame_fill(chip_frame_t *frame, uint8_t value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || !is_cell(layout, value)) {
        return CHIP_ERROR_RANGE;
    }
    for (unsigned index = 0u; index < layout->len; index++) {
        update(frame, layout, index, 0xFFu, (unsigned)value * layout->spread);
    }
    return CHIP_OK;
}

void chip_frame_invalidate(chip_frame_t *frame)
{
    if (frame != NULL) {
        set_bytes((uint8_t *)frame + FRAME_GENERATION, 4u, 0u);
    }
}
