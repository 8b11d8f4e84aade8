/* Refuses the layout of a frame that is not for the mode with this index. */
static chip_result_t check_layout(const layout_t *layout, unsigned mode, bool has_mode)
{
    if (layout == NULL) {
        return CHIP_ERROR_RANGE;
    }
    /* A frame that several modes share cannot tell a new driver which of them the chip is in. */
    return layout->mode == mode || (has_mode && SERVES(layout, mode)) ? CHIP_OK : CHIP_ERROR_MODE;
}

/* NULL if the driver's mode lacks the memory, or if it has no mode yet. */
static const layout_t *find_layout(const chip_t *chip, chip_memory_t memory)
{
    (void)chip;
    return HAS_MODE(chip) ? layout_among(TABLE_OF(chip)->layouts, (unsigned)memory) : NULL;
}

/* Whether the transfer limit lets a memory move, after `lead` bytes. */
static INLINED bool can_move(const chip_t *chip, const layout_t *layout, unsigned lead)
{
    return !REACHES(layout, WHOLE) || layout->len <= MOST_AFTER(chip, lead);
}

static INLINED chip_result_t check_writing(const chip_t *chip, const layout_t *layout)
{
    if (layout->pages == 0u) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    return can_move(chip, layout, WRITE_HEADER_LEN(layout)) ? CHIP_OK : CHIP_ERROR_TOO_LONG;
}

static INLINED chip_result_t reach_for_writing(chip_t *chip, const layout_t *layout)
{
    TRY(check_writing(chip, layout));
    CHOOSE_MODE(chip);
    return reach_ram(chip);
}

/* This follows reach_for_writing, if there is something to write. */
static INLINED chip_result_t begin_writing(chip_t *chip, const layout_t *layout)
{
    (void)chip, (void)layout;
    /* if RamSteps */
    TRY(before_ram_write(chip, layout->memory));
    /* end */
    /* if UserMemories */
    chip->user_memories = (uint8_t)(chip->user_memories | 1u << layout->memory);
    /* end */
    /* if UserPages */
    if (PAGE_OF(chip, layout) != 0u) {
        chip->has_user_pages = true;
    }
    /* end */
    return CHIP_OK;
}

static INLINED chip_result_t end_writing(chip_t *chip, chip_result_t result)
{
    /* if RamSteps */
    return result == CHIP_OK ? after_ram_write(chip) : result;
    /* else */
    (void)chip;
    return result;
    /* end */
}

/* if AddressedRam */
static chip_result_t begin_reading(chip_t *chip, const layout_t *layout)
{
    const ram_t *const ram = &rams[layout->memory];

    if (!ram->can_read || !CAN_READ(chip)) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    if (!can_move(chip, layout, ram->dummy)) {
        return CHIP_ERROR_TOO_LONG;
    }
    CHOOSE_MODE(chip);
    return reach_ram(chip);
}

/* end */
/* Writes bytes that are no frame's. */
static chip_result_t overwrite(chip_t *chip, plan_t *plan)
{
    forget_stamp(chip, plan->layout);
    return send_bytes(chip, plan);
}

static INLINED chip_result_t fill_layout(chip_t *chip, const layout_t *layout, chip_cell_t value)
{
    /* if WideCells */
    SCRATCH uint8_t bytes[LONGEST_RAM];
    SCRATCH plan_t plan;

    set_bytes(bytes, (unsigned)sizeof bytes, 0u);
    for (unsigned y = 0u; y < layout->height; y++) {
        for (unsigned x = 0u; x < layout->width; x++) {
            cell_place_t place;
            find_cell(&place, layout, x, y);
            store_value(&place, bytes, value);
        }
    }
    plan_memory(&plan, chip, layout);
    plan.source = bytes;
    /* else */
    const uint8_t byte = (uint8_t)(value * layout->spread);
    SCRATCH plan_t plan;

    plan_memory(&plan, chip, layout);
    plan.source = &byte;
    plan.step = 0u;
    /* end */
    return overwrite(chip, &plan);
}

/* Whether the RAM, which has this stamp, may differ from the frame in bytes that are not marked. */
static INLINED bool is_stale(
    const chip_t *chip, const chip_frame_t *frame, const layout_t *layout, uint32_t stamp)
{
    uint32_t last_stamp;

    (void)chip, (void)layout;
    copy_bytes(&last_stamp, frame->stamp, (unsigned)sizeof last_stamp);
    return WRAPS_ANYWHERE(chip, layout) || stamp != last_stamp;
}

/* if RamSteps */
static bool has_nothing_to_send(const chip_t *chip, chip_frame_t *frame, const layout_t *layout)
{
    const volatile uint8_t *const changes = CHANGES_OF(frame, layout);

    for (unsigned index = 0u; index < changes_size(layout); index++) {
        if (changes[index] != 0u) {
            return false;
        }
    }
    return !is_stale(chip, frame, layout, stamp_of_ram(chip, layout));
}

/* end */
/*
 * Keeps some of eight marks and adds others. Returns the old marks. If an interrupt draws between
 * the read and the write, its mark is overwritten, so then all eight are set.
 */
static uint8_t change_marks(chip_frame_t *frame, volatile uint8_t *marks, uint8_t kept, uint8_t added)
{
    frame->was_drawn_on = 0u;
    const uint8_t old = *marks;
    *marks = (uint8_t)((old & kept) | added);
    if (frame->was_drawn_on) {
        *marks = 0xFFu;
    }
    return old;
}

/*
 * Moves the marks of the bytes to send from the frame to `taken`, so that what is drawn from now on
 * waits for the next flush. Gives the RAM's stamp with those bytes added.
 */
static uint32_t collect(
    const chip_t *chip, chip_frame_t *frame, const layout_t *layout, uint8_t *taken)
{
    uint8_t *const changes = CHANGES_OF(frame, layout);
    const uint32_t stamp = stamp_of_ram(chip, layout);
    const uint8_t all = is_stale(chip, frame, layout, stamp) ? 0xFFu : 0u;

    for (unsigned index = 0u; index < changes_size(layout); index++) {
        taken[index] = (uint8_t)(change_marks(frame, &changes[index], 0u, 0u) | all);
    }
    return add_changes(stamp, CELLS_OF(frame), taken, layout->len);
}

/* Gives back the marks from the index `sent` on, and stamps both the frame and the RAM. */
static void settle(
    chip_t *chip, chip_frame_t *frame, const plan_t *plan, unsigned sent, uint32_t stamp)
{
    const layout_t *const layout = plan->layout;
    uint8_t *const changes = CHANGES_OF(frame, layout);

    for (; sent < layout->len; sent++) {
        if (IS_MARKED(plan->changes, sent)) {
            (void)change_marks(frame, &changes[sent / 8u], 0xFFu, (uint8_t)(1u << (sent % 8u)));
        }
    }
    stamp = add_changes(stamp, CELLS_OF(frame), changes, layout->len);
    copy_bytes(frame->stamp, &stamp, (unsigned)sizeof stamp);
    if (WRAPS_ANYWHERE(chip, layout)) {
        forget_stamp(chip, layout);
    } else {
        record_stamp(chip, layout, stamp);
    }
}

chip_result_t chip_flush(chip_t *chip, chip_frame_t *frame)
{
    SCRATCH uint8_t taken[(LONGEST_RAM + 7u) / 8u];
    SCRATCH plan_t plan;
    const layout_t *const layout = layout_of(frame);

    TRY(check_layout(layout, MODE_OF(chip), HAS_MODE(chip)));
    TRY(reach_for_writing(chip, layout));
    /* if RamSteps */
    if (has_nothing_to_send(chip, frame, layout)) {
        return end_writing(chip, CHIP_OK);
    }
    /* end */
    TRY(begin_writing(chip, layout));
    const uint32_t stamp = collect(chip, frame, layout, taken);
    plan_memory(&plan, chip, layout);
    plan.changes = taken;
    plan.source = CELLS_OF(frame);
    const unsigned scanned = plan.end;
    const chip_result_t result = send_bytes(chip, &plan);
    /* Lines that are not scanned go on waiting, and after a failure all do. */
    settle(chip, frame, &plan, result == CHIP_OK ? scanned : 0u, stamp);
    return end_writing(chip, result);
}

/* if Refresh */
#if !defined(__SDCC) || defined(CHIP_WITH_REFRESH)
chip_result_t chip_refresh(chip_t *chip, chip_frame_t *frame)
{
    TRY(check_layout(layout_of(frame), MODE_OF(chip), HAS_MODE(chip)));
    TRY(check_writing(chip, layout_of(frame)));
    /* if UserMemories */
    /* if RefreshesPicture */
    if (layout_of(frame)->memory != CHIP_MEMORY_DISPLAY) {
        return CHIP_ERROR_NOT_REMEMBERED;
    }
    /* end */
    if ((chip->user_memories & ~(1u << layout_of(frame)->memory)) != 0u) {
        return CHIP_ERROR_NOT_REMEMBERED;
    }
    /* end */
    /* if UserPages */
    if (chip->page != 0u || chip->has_user_pages) {
        return CHIP_ERROR_NOT_REMEMBERED;
    }
    /* end */
    TRY(chip_begin_refresh(chip));
    TRY(chip_flush(chip, frame));
    return chip_finish_refresh(chip);
}
#endif

/* end */
/* if AddressedRam */
static chip_result_t receive_frame(chip_t *chip, chip_frame_t *frame)
{
    SCRATCH plan_t plan;

    plan_memory(&plan, chip, layout_of(frame));
    chip_frame_invalidate(frame);
    const unsigned scanned = plan.end;
    TRY(receive_bytes(chip, &plan, CELLS_OF(frame)));
    set_bytes(CELLS_OF(frame) + scanned, plan.layout->len - scanned, 0u);
    return CHIP_OK;
}

chip_result_t chip_frame_read(chip_t *chip, chip_frame_t *frame)
{
    TRY(check_layout(layout_of(frame), MODE_OF(chip), HAS_MODE(chip)));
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
    TRY(reach_for_writing(chip, layout));
    TRY(begin_writing(chip, layout));
    return end_writing(chip, fill_layout(chip, layout, value));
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
    SCRATCH plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    TRY(reach_for_writing(chip, plan.layout));
    TRY(begin_writing(chip, plan.layout));
    plan.source = bytes;
    return end_writing(chip, overwrite(chip, &plan));
}
/* if AddressedRam */

chip_result_t chip_memory_read(
    chip_t *chip, chip_memory_t memory, uint16_t address, uint8_t *bytes, size_t count)
{
    SCRATCH plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    TRY(begin_reading(chip, plan.layout));
    return receive_bytes(chip, &plan, bytes);
}
/* end */
