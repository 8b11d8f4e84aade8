/*
 * A frame is this head, the bytes that hold cells, and then a bit for each of those that is waiting
 * to be sent. Its storage need not be aligned, so the head keeps its values as bytes.
 */
struct chip_frame {
    uint8_t layout[sizeof(const void *)];
    uint8_t stamp[sizeof(uint32_t)];
    /* If so, a second frame follows: the copy that is flushed. */
    uint8_t is_buffered;
    /* By this a flush notices that an interrupt has drawn. */
    volatile uint8_t was_drawn_on;
};

static unsigned changes_size(const layout_t *layout)
{
    return ((unsigned)layout->len + 7u) / 8u;
}

static unsigned frame_size(const layout_t *layout)
{
    return (unsigned)CHIP_FRAME_HEAD + layout->len + changes_size(layout);
}

#define CELLS_OF(frame) ((uint8_t *)(frame) + CHIP_FRAME_HEAD)
#define CHANGES_OF(frame, layout) (CELLS_OF(frame) + (layout)->len)
#define COPY_OF(frame, layout) ((chip_frame_t *)((uint8_t *)(frame) + frame_size(layout)))
#define BYTE_OF(frame, index) (((const uint8_t *)(frame))[CHIP_FRAME_HEAD + (index)])

static void copy_bytes(void *to, const void *from, unsigned count)
{
    while (count-- > 0u) {
        ((uint8_t *)to)[count] = ((const uint8_t *)from)[count];
    }
}

/* NULL if there is no such memory, or the mode lacks it. */
static const layout_t *layout_among(const layout_t *layouts, unsigned memory)
{
    const bool is_there = memory < (unsigned)CHIP_MEMORY_COUNT && IS_THERE(&layouts[memory]);

    return is_there ? &layouts[memory] : NULL;
}

static const layout_t *layout_of(const chip_frame_t *frame)
{
    const layout_t *layout = NULL;

    if (frame != NULL) {
        copy_bytes(&layout, frame->layout, (unsigned)sizeof layout);
    }
    return layout;
}

static void set_bytes(uint8_t *bytes, unsigned count, uint8_t value)
{
    while (count-- > 0u) {
        bytes[count] = value;
    }
}

static bool is_cell(const layout_t *layout, chip_cell_t value)
{
    /* if WideCells */
    return ((uint32_t)value >> layout->cell_bits) == 0u &&
           HAS_DEFINED_FIELDS(layout->memory, (uint8_t)value);
    /* else */
    return value <= layout->most && HAS_DEFINED_FIELDS(layout->memory, value);
    /* end */
}

/* The bits before a cell in the frame. */
static unsigned locate(const layout_t *layout, unsigned x, unsigned y)
{
    /* if Folds */
    unsigned width = layout->width;
    unsigned offset = 0u;

    x = layout->x_is_reversed ? width - 1u - x : x;
    y = layout->y_is_reversed ? layout->height - 1u - y : y;
    /* Counting tiles keeps a division routine out of small firmware. */
    for (; x >= layout->tile_width; x -= layout->tile_width) {
        width -= layout->tile_width;
        offset += layout->step_tile;
    }
    for (; y >= layout->tile_height; y -= layout->tile_height) {
        offset += layout->step_tile;
    }
    offset += x * layout->step_x;
    return offset + y * (width < layout->tile_width ? layout->narrow_step_y : layout->step_y);
    /* else */
    return x * layout->step_x + y * layout->step_y;
    /* end */
}

static void mark(uint8_t *changes, unsigned index)
{
    changes[index / 8u] = (uint8_t)(changes[index / 8u] | 1u << (index % 8u));
}

static void update(chip_frame_t *frame, const layout_t *layout, unsigned index, unsigned byte)
{
    if (BYTE_OF(frame, index) != byte) {
        CELLS_OF(frame)[index] = (uint8_t)byte;
        mark(CHANGES_OF(frame, layout), index);
        frame->was_drawn_on = 1u;
    }
}

/* if WideCells */
static void find_cell(cell_place_t *place, const layout_t *layout, unsigned x, unsigned y)
{
    const unsigned offset = locate(layout, x, y);

    place->offset = layout->msb_first ? (offset + layout->cell_bits - 1u) ^ 7u : offset;
    place->bits = layout->cell_bits;
    place->msb_first = layout->msb_first;
}

static void update_cell(chip_frame_t *frame, const layout_t *layout, unsigned x, unsigned y,
                        chip_cell_t value)
{
    cell_place_t place;

    find_cell(&place, layout, x, y);
    for (unsigned step = 0u; step < BYTES_OF_CELL(&place); step++) {
        const unsigned index = share_index(&place, step);
        update(frame, layout, index,
               MERGE_BITS(BYTE_OF(frame, index), share_of(&place, step, value),
                          share_of(&place, step, 0xFFFFu)));
    }
}

/* else */
/* The lowest bit of the cell at an offset. */
static unsigned shift_at(const layout_t *layout, unsigned offset)
{
    return layout->first_shift == 0u ? offset % 8u : layout->first_shift - offset % 8u;
}

/* end */
chip_frame_t *chip_frame_init(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory)
{
    const layout_t *layout = mode == NULL ? NULL : layout_among(mode->layouts, (unsigned)memory);
    chip_frame_t *const frame = (chip_frame_t *)storage;

    if (layout == NULL || storage == NULL || size < frame_size(layout)) {
        return NULL;
    }
    set_bytes(storage, frame_size(layout), 0u);
    copy_bytes(frame->layout, &layout, (unsigned)sizeof layout);
    return frame;
}

chip_result_t chip_frame_set(chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || x >= layout->width || y >= layout->height || !is_cell(layout, value)) {
        return CHIP_ERROR_RANGE;
    }
    /* if WideCells */
    update_cell(frame, layout, x, y, value);
    /* else */
    const unsigned offset = locate(layout, x, y);
    const unsigned shift = shift_at(layout, offset);
    const unsigned others = BYTE_OF(frame, offset / 8u) & ~((unsigned)layout->most << shift);
    update(frame, layout, offset / 8u, others | (unsigned)value << shift);
    /* end */
    return CHIP_OK;
}

chip_result_t chip_frame_get(const chip_frame_t *frame, unsigned x, unsigned y, chip_cell_t *value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || x >= layout->width || y >= layout->height) {
        return CHIP_ERROR_RANGE;
    }
    /* if WideCells */
    cell_place_t place;
    find_cell(&place, layout, x, y);
    *value = value_at(&place, &BYTE_OF(frame, 0u));
    /* else */
    const unsigned offset = locate(layout, x, y);
    const unsigned byte = BYTE_OF(frame, offset / 8u);
    *value = (uint8_t)(byte >> shift_at(layout, offset) & layout->most);
    /* end */
    return CHIP_OK;
}

chip_result_t chip_frame_fill(chip_frame_t *frame, chip_cell_t value)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL || !is_cell(layout, value)) {
        return CHIP_ERROR_RANGE;
    }
    /* if WideCells */
    for (unsigned y = 0u; y < layout->height; y++) {
        for (unsigned x = 0u; x < layout->width; x++) {
            update_cell(frame, layout, x, y, value);
        }
    }
    /* else */
    for (unsigned index = 0u; index < layout->len; index++) {
        update(frame, layout, index, (unsigned)value * layout->spread);
    }
    /* end */
    return CHIP_OK;
}

void chip_frame_invalidate(chip_frame_t *frame)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL) {
        return;
    }
    set_bytes(CHANGES_OF(frame, layout), changes_size(layout), 0xFFu);
    if (frame->is_buffered) {
        set_bytes(CHANGES_OF(COPY_OF(frame, layout), layout), changes_size(layout), 0xFFu);
    }
}
