/*
 * A frame is the address of its layout, a stamp, the bytes that hold cells, and then a bit for each
 * of those. During a transfer the bytes before its data are lent to its header, so no copy is needed.
 */
enum { ROOM = CHIP_FRAME_HEAD, STAMP_LEN = 4, STAMP = ROOM - STAMP_LEN };

#define CHANGES_SIZE(layout) (((unsigned)(layout)->len + 7u) / 8u)
#define FRAME_SIZE(layout) (ROOM + CHANGES_SIZE(layout) + (layout)->len)

/* Where there are several modes, the header calls these in place of those that take a mode. */
/* if SeveralModes */
#define TWIN
/* else */
#define TWIN static
/* end */

/* Wide enough for an address and for a stamp. */
#if UINTPTR_MAX > 0xFFFFFFFFul
typedef uintptr_t number_t;
#else
typedef uint32_t number_t;
#endif

static number_t number_at(const uint8_t *bytes, unsigned count)
{
    number_t number = 0u;

    while (count-- > 0u) {
        number = number << 8 | *bytes++;
    }
    return number;
}

/* Swaps `count` bytes with the digits of `number`, big-endian. Doing it again swaps them back. */
static INLINED number_t swap_header(uint8_t *bytes, unsigned count, number_t number)
{
    const number_t before = number_at(bytes, count);

    for (; count-- > 0u; number >>= 8) {
        bytes[count] = (uint8_t)number;
    }
    return before;
}

/* A mode's layouts as a number, or 0 if there is no such mode. */
static uintptr_t link_of(chip_mode_t mode)
{
    return IS_BUILT_IN((unsigned)mode) ? (uintptr_t)all_layouts[ROW_OF((unsigned)mode)] : 0u;
}

/* NULL if there is no such memory, or the mode lacks it. */
static const layout_t *layout_among(const layout_t *layouts, unsigned memory)
{
    const bool is_there = memory < (unsigned)CHIP_MEMORY_COUNT && IS_THERE(&layouts[memory]);

    return is_there ? &layouts[memory] : NULL;
}

static const layout_t *layout_of(const chip_frame_t *frame)
{
    return frame == NULL ? NULL : (const layout_t *)(uintptr_t)number_at((const uint8_t *)frame, STAMP);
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

#define BYTE_OF(frame, index) (((const uint8_t *)(frame))[ROOM + (index)])

static void update(chip_frame_t *frame, const layout_t *layout, unsigned index, unsigned byte)
{
    uint8_t *const cells = (uint8_t *)frame + ROOM;

    if (cells[index] != byte) {
        cells[index] = (uint8_t)byte;
        uint8_t *const changes = &cells[layout->len + index / 8u];
        *changes = (uint8_t)(*changes | 1u << (index % 8u));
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
TWIN chip_frame_t *chip_frame_init_linked(
    uint8_t *storage, size_t size, uintptr_t link, chip_memory_t memory)
{
    const layout_t *const layout = link == 0u ? NULL : layout_among((const layout_t *)link, (unsigned)memory);

    if (layout == NULL || storage == NULL || size < FRAME_SIZE(layout)) {
        return NULL;
    }
#ifdef ONLY_MODE
    if (layout->mode != ONLY_MODE) {
        return NULL;
    }
#endif
    set_bytes(storage, FRAME_SIZE(layout), 0u);
    (void)swap_header(storage, STAMP, (uintptr_t)layout);
    return (chip_frame_t *)storage;
}

chip_frame_t *chip_frame_init(
    uint8_t *storage, size_t size, chip_mode_t mode, chip_memory_t memory)
{
    return chip_frame_init_linked(storage, size, link_of(mode), memory);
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
    *value = value_at(&place, (const uint8_t *)frame + ROOM);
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
    if (frame != NULL) {
        ((uint8_t *)frame)[ROOM - 1] &= HAS_COPY;
    }
}
