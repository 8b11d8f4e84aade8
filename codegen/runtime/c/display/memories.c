#ifdef WRITES_A_PAGE
#define PAGE_OF(chip, layout) (WRITES_A_PAGE(layout) ? (unsigned)(chip)->page : 0u)
#else
#define PAGE_OF(chip, layout) ((void)(chip), 0u)
#endif

/* Pages that share a slot cost bus time, never correctness. */
static unsigned slots_of(const chip_t *chip, const layout_t *layout)
{
    const unsigned page = PAGE_OF(chip, layout);

    return page == UNKNOWN_PAGE ? ALL_SLOTS : 1u << ((layout->first_slot + page) % 8u);
}

/* Gives the RAM to a frame. Returns whether it had it already, as a frame of this generation. */
static bool claim(chip_t *chip, unsigned slots, const uint8_t *frame, uint32_t generation)
{
    unsigned claimed = chip->claimed;

    if ((claimed & slots) != 0u) {
        if (generation == chip->generation) {
            return true;
        }
        claimed = 0u;
    }
    if (claimed == 0u) {
        chip->generation = new_generation(frame);
    }
    chip->claimed = (uint8_t)(claimed | slots);
    return false;
}

/* A frame's mode can be the driver's first word of the chip's. */
static INLINED chip_result_t accept_frame(chip_t *chip, const layout_t *layout)
{
    if (layout == NULL) {
        return CHIP_ERROR_RANGE;
    }
    if (layout->mode != MODE_OF(chip) && !(HAS_MODE(chip) && SERVES(layout, MODE_OF(chip)))) {
        return CHIP_ERROR_MODE;
    }
    CHOOSE_MODE(chip);
    return CHIP_OK;
}

/* NULL if the driver's mode lacks the memory, or if it has no mode yet. */
static const layout_t *find_layout(const chip_t *chip, chip_memory_t memory)
{
    (void)chip;
    return HAS_MODE(chip) ? layout_among(LAYOUTS_OF(chip), (unsigned)memory) : NULL;
}

/* Whether the transfer limit lets a memory move, after `lead` bytes. */
static INLINED bool can_move(const chip_t *chip, const layout_t *layout, unsigned lead)
{
    return !REACHES(layout, WHOLE) || layout->len <= MOST_AFTER(chip, lead);
}

static INLINED chip_result_t begin_writing(chip_t *chip, const layout_t *layout)
{
    if (layout->pages == 0u) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    return can_move(chip, layout, WRITE_HEADER_LEN(layout)) ? reach_ram(chip) : CHIP_ERROR_TOO_LONG;
}

/* if AddressedRam */
static chip_result_t begin_reading(chip_t *chip, const layout_t *layout)
{
    const ram_t *const ram = &rams[layout->memory];

    if (!ram->can_read || !CAN_READ(chip)) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    return can_move(chip, layout, ram->dummy) ? reach_ram(chip) : CHIP_ERROR_TOO_LONG;
}

/* end */
static INLINED chip_result_t fill_layout(chip_t *chip, const layout_t *layout, chip_cell_t value)
{
    /* if Pointer */
    SCRATCH uint8_t buffer[ROOM + FILL_LEN];
    /* else */
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    /* end */
    plan_t plan;

    /* if WideCells */
    set_bytes(buffer, (unsigned)sizeof buffer, 0u);
    for (unsigned y = 0u; y < layout->height; y++) {
        for (unsigned x = 0u; x < layout->width; x++) {
            cell_place_t place;
            find_cell(&place, layout, x, y);
            (void)store_value(&place, &buffer[ROOM], value);
        }
    }
    /* else */
    set_bytes(buffer, (unsigned)sizeof buffer, (uint8_t)(value * layout->spread));
    /* end */
    plan_memory(&plan, chip, layout);
    disown(chip, slots_of(chip, layout));
    /* if Pointer */
    return send_lines(chip, &plan, &buffer[ROOM], true);
    /* else */
    return send_bytes(chip, &plan, &buffer[ROOM]);
    /* end */
}

chip_result_t chip_flush(chip_t *chip, chip_frame_t *frame)
{
    const layout_t *const layout = layout_of(frame);
    plan_t plan;

    TRY(accept_frame(chip, layout));
    TRY(begin_writing(chip, layout));
    plan_memory(&plan, chip, layout);
    uint8_t *const bytes = (uint8_t *)frame;
    uint8_t *const changes = bytes + ROOM + layout->len;
    const unsigned count = plan.end;
    if (WRAPS_ANYWHERE(chip, layout)) {
        disown(chip, slots_of(chip, layout));
        chip_frame_invalidate(frame);
        return send_bytes(chip, &plan, bytes + ROOM);
    }
    /* A stamp is the generation, with the page and the frame's own flag laid over it. */
    const uint32_t stamp = (uint32_t)number_at(bytes + STAMP, STAMP_LEN);
    const uint32_t overlay = (uint32_t)PAGE_OF(chip, layout) << 24 | (stamp & HAS_COPY);
    plan.changes = claim(chip, slots_of(chip, layout), bytes, stamp ^ overlay) ? changes : NULL;
    TRY(send_bytes(chip, &plan, bytes + ROOM));
    (void)swap_header(bytes + STAMP, STAMP_LEN, chip->generation ^ overlay);
    /* Lines that are not scanned go on waiting. */
    if (!HAS_SCAN_LIMIT || count == layout->len) {
        set_bytes(changes, CHANGES_SIZE(layout), 0u);
    } else {
        if (plan.changes == NULL) {
            set_bytes(changes, CHANGES_SIZE(layout), 0xFFu);
        }
        set_bytes(changes, count / 8u, 0u);
        changes[count / 8u] = (uint8_t)(changes[count / 8u] & 0xFFu << (count % 8u));
    }
    return CHIP_OK;
}

/* if AddressedRam */
static chip_result_t receive_frame(chip_t *chip, chip_frame_t *frame)
{
    plan_t plan;

    plan_memory(&plan, chip, layout_of(frame));
    uint8_t *const cells = (uint8_t *)frame + ROOM;
    chip_frame_invalidate(frame);
    const unsigned count = plan.end;
    TRY(receive_bytes(chip, &plan, cells));
    set_bytes(cells + count, plan.layout->len - count, 0u);
    return CHIP_OK;
}

chip_result_t chip_frame_read(chip_t *chip, chip_frame_t *frame)
{
    TRY(accept_frame(chip, layout_of(frame)));
    TRY(begin_reading(chip, layout_of(frame)));
    return receive_frame(chip, frame);
}

/* end */
chip_result_t chip_memory_fill(chip_t *chip, chip_memory_t memory, chip_cell_t value)
{
    const layout_t *const layout = find_layout(chip, memory);

    if (layout == NULL) {
        return CHIP_ERROR_MODE;
    }
    if (!is_cell(layout, value)) {
        return CHIP_ERROR_RANGE;
    }
    TRY(begin_writing(chip, layout));
    return fill_layout(chip, layout, value);
}

static chip_result_t plan_access(
    plan_t *plan, const chip_t *chip, chip_memory_t memory, uint16_t address, size_t count)
{
    const layout_t *const layout = find_layout(chip, memory);

    if (layout == NULL) {
        return CHIP_ERROR_MODE;
    }
    plan_memory(plan, chip, layout);
    return plan_range(plan, address, count) ? CHIP_OK : CHIP_ERROR_RANGE;
}

chip_result_t chip_memory_write(
    chip_t *chip, chip_memory_t memory, uint16_t address, const uint8_t *bytes, size_t count)
{
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    TRY(begin_writing(chip, plan.layout));
    set_bytes(buffer, ROOM + plan.next, 0u);
    for (size_t index = 0u; index < count; index++) {
        buffer[ROOM + plan.next + index] = bytes[index];
    }
    disown(chip, slots_of(chip, plan.layout));
    return send_bytes(chip, &plan, &buffer[ROOM]);
}
/* if AddressedRam */

chip_result_t chip_memory_read(
    chip_t *chip, chip_memory_t memory, uint16_t address, uint8_t *bytes, size_t count)
{
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    TRY(begin_reading(chip, plan.layout));
    const uint8_t *const received = &buffer[ROOM + plan.next];
    set_bytes(buffer, (unsigned)sizeof buffer, 0u);
    TRY(receive_bytes(chip, &plan, &buffer[ROOM]));
    for (size_t index = 0u; index < count; index++) {
        bytes[index] = received[index];
    }
    return CHIP_OK;
}
/* end */
