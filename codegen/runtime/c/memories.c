/* An 8051's stack cannot hold a whole memory, so there the calls that need one are not reentrant. */
#ifdef __SDCC_mcs51
#define SCRATCH static __xdata
#else
#define SCRATCH
#endif

/* The flush planner, which covers the changed bytes of a range with few bytes on the bus. */
typedef struct {
    const layout_t *layout;
    /* A bit for each byte. With NULL, all count as changed. */
    const uint8_t *changes;
    /* The bytes that are left. */
    unsigned next;
    unsigned end;
    /* The most data in one transfer. */
    unsigned most;
    /* What a new transfer costs, which is the widest gap that is worth bridging. */
    unsigned overhead;
    /* The burst that was planned last. */
    unsigned start;
    unsigned count;
    unsigned address;
} plan_t;

static unsigned next_change(const plan_t *plan, unsigned from)
{
    while (plan->changes != NULL && from < plan->end) {
        const unsigned bits = (unsigned)plan->changes[from / 8u] >> (from % 8u);
        if ((bits & 1u) != 0u) {
            break;
        }
        from = bits == 0u ? (from | 7u) + 1u : from + 1u;
    }
    return from;
}

static bool plan_burst(plan_t *plan)
{
    const layout_t *const layout = plan->layout;
    unsigned start = next_change(plan, plan->next);
    unsigned end = start + 1u;
    unsigned stop = plan->end;

    if (start >= stop) {
        return false;
    }
    if (layout->reach == WHOLE) {
        start = 0u;
        end = stop;
    }
    if (stop - start > plan->most) {
        stop = start + plan->most;
    }
    plan->address = start;
#if HAS_GAPS
    /* Counting runs keeps a division routine out of small firmware. */
    unsigned run_end = layout->run;
    for (; run_end <= start; run_end += layout->run) {
        plan->address += layout->gap;
    }
    if (layout->reach == ONE_RUN && stop > run_end) {
        stop = run_end;
    }
#endif
    for (;;) {
        plan->next = next_change(plan, end);
        if (plan->next >= stop || plan->next - end > plan->overhead) {
            break;
        }
        end = plan->next + 1u;
    }
    plan->start = start;
    plan->count = end - start;
    return true;
}

/* Plans for all that the pointer reaches before it wraps. */
static void plan_memory(plan_t *plan, const chip_t *chip, const layout_t *layout)
{
    plan->layout = layout;
    plan->changes = NULL;
    plan->next = 0u;
    plan->end = layout->len;
#if HAS_SCAN_LIMIT
    const uint32_t scanned = (uint32_t)layout->line_len * (chip->last_line + 1u);
    if (scanned != 0u && scanned < layout->len) {
        plan->end = (unsigned)scanned;
    }
#else
    (void)chip;
#endif
}

/* Narrows a plan to `count` bytes from an address. */
static bool plan_range(plan_t *plan, unsigned address, size_t count)
{
    const layout_t *const layout = plan->layout;

    for (; address >= layout->run; plan->next += layout->run) {
        if (address - layout->run < layout->gap) {
            return false;
        }
        address -= (unsigned)layout->run + layout->gap;
    }
    plan->next += address;
    if (plan->next >= plan->end || count > plan->end - plan->next) {
        return false;
    }
    if (layout->reach == WHOLE && count != plan->end) {
        return false;
    }
    plan->end = plan->next + (unsigned)count;
    return true;
}

/* Gets ready for transfers that have `lead` bytes before their data. */
static chip_result_t begin(chip_t *chip, plan_t *plan, unsigned lead)
{
    const layout_t *const layout = plan->layout;

    plan->most = layout->reach == ONE_BYTE ? 1u : TRANSFER_LIMIT(chip) - lead;
    plan->overhead = lead + (chip->address != NO_ADDRESS ? 1u : 0u);
    if (layout->reach == WHOLE && layout->len > plan->most) {
        return CHIP_ERROR_TOO_LONG;
    }
    return RESTORE_MODE(chip);
}

/* Swaps `count` bytes with the digits of `number`, big-endian. Doing it again swaps them back. */
static uint32_t swap_header(uint8_t *bytes, unsigned count, uint32_t number)
{
    uint32_t before = 0u;

    for (unsigned shift = 0u; count-- > 0u; shift += 8u) {
        before |= (uint32_t)bytes[count] << shift;
        bytes[count] = (uint8_t)(number >> shift);
    }
    return before;
}

/* `cells` has ROOM bytes before it. */
static chip_result_t send_bytes(chip_t *chip, plan_t *plan, uint8_t *cells)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    const unsigned lead = WRITE_HEADER_LEN(ram);
    chip_result_t result = ram->can_write ? begin(chip, plan, lead) : CHIP_ERROR_UNSUPPORTED;

    while (result == CHIP_OK && plan_burst(plan)) {
        uint8_t *const transfer = cells + plan->start - lead;
        const uint32_t lent = swap_header(transfer, lead, (uint32_t)ram->write + plan->address);
        result = transmit(chip, transfer, lead + plan->count);
        (void)swap_header(transfer, lead, lent);
    }
    return result;
}

static chip_result_t receive_bytes(chip_t *chip, plan_t *plan, uint8_t *cells)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    const unsigned lead = ram->dummy;
    const bool can_read = ram->can_read && CAN_READ(chip);
    chip_result_t result = can_read ? begin(chip, plan, lead) : CHIP_ERROR_UNSUPPORTED;
    uint8_t request[ROOM];

    set_bytes(request, ROOM, 0u);
    while (result == CHIP_OK && plan_burst(plan)) {
        uint8_t *const reply = cells + plan->start - lead;
        const uint32_t lent = swap_header(reply, lead, 0u);
        (void)swap_header(request, ram->header_len, (uint32_t)ram->read + plan->address);
        result = chip_raw_read(chip, request, ram->header_len, reply, lead + plan->count);
        (void)swap_header(reply, lead, lent);
    }
    return result;
}

static uint8_t page_of(const chip_t *chip, const layout_t *layout)
{
    return rams[layout->memory].paged ? chip->page : 0u;
}

/* Pages that share a slot cost bus time, never correctness. */
static unsigned slots_of(const chip_t *chip, const layout_t *layout)
{
    const unsigned page = page_of(chip, layout);

    return page == UNKNOWN_PAGE ? ALL_SLOTS : 1u << ((rams[layout->memory].first_slot + page) % 8u);
}

/* Gives the RAM to a frame. Returns whether the frame had it already. */
static bool claim(chip_t *chip, const layout_t *layout, const uint8_t *frame)
{
    const unsigned slots = slots_of(chip, layout);
    const uint8_t page = page_of(chip, layout);
    const unsigned high = frame[FRAME_GENERATION_HIGH];
    const uint16_t stamped = (uint16_t)(high << 8 | frame[FRAME_GENERATION_LOW]);
    const bool is_taken = (chip->claimed & slots) != 0u;

    if (is_taken && stamped == chip->generation && frame[FRAME_PAGE] == page) {
        return stamped != UINT16_MAX;
    }
    /* A stamp from another page or another driver must not pass for one from here. */
    if (is_taken || stamped >= chip->generation) {
        start_generation_after(chip, stamped > chip->generation ? stamped : chip->generation);
    }
    chip->claimed = (uint8_t)(chip->claimed | slots);
    return false;
}

static chip_result_t plan_frame(plan_t *plan, const chip_t *chip, const chip_frame_t *frame)
{
    const layout_t *const layout = layout_of(frame);

    if (layout == NULL) {
        return CHIP_ERROR_RANGE;
    }
    plan_memory(plan, chip, layout);
    return layout == layout_in(MODE_OF(chip), layout->memory) ? CHIP_OK : CHIP_ERROR_MODE;
}

static chip_result_t fill_layout(chip_t *chip, const layout_t *layout, uint8_t value)
{
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    plan_t plan;

    set_bytes(buffer, (unsigned)sizeof buffer, (uint8_t)(value * layout->spread));
    plan_memory(&plan, chip, layout);
    disown(chip, slots_of(chip, layout));
    return send_bytes(chip, &plan, &buffer[ROOM]);
}

chip_result_t chip_flush(chip_t *chip, chip_frame_t *frame)
{
    plan_t plan;

    TRY(plan_frame(&plan, chip, frame));
    uint8_t *const bytes = (uint8_t *)frame;
    uint8_t *const changes = bytes + ROOM + plan.layout->len;
    if (!claim(chip, plan.layout, bytes)) {
        set_bytes(changes, CHANGES_SIZE(plan.layout), 0xFFu);
    }
    plan.changes = changes;
    TRY(send_bytes(chip, &plan, bytes + ROOM));
    bytes[FRAME_PAGE] = page_of(chip, plan.layout);
    bytes[FRAME_GENERATION_LOW] = (uint8_t)chip->generation;
    bytes[FRAME_GENERATION_HIGH] = (uint8_t)(chip->generation >> 8);
    set_bytes(changes, plan.end / 8u, 0u);
    if (plan.end % 8u != 0u) {
        changes[plan.end / 8u] = (uint8_t)(changes[plan.end / 8u] & 0xFFu << (plan.end % 8u));
    }
    return CHIP_OK;
}

chip_result_t chip_frame_read(chip_t *chip, chip_frame_t *frame)
{
    plan_t plan;

    TRY(plan_frame(&plan, chip, frame));
    uint8_t *const cells = (uint8_t *)frame + ROOM;
    chip_frame_invalidate(frame);
    TRY(receive_bytes(chip, &plan, cells));
    set_bytes(cells + plan.end, plan.layout->len - plan.end, 0u);
    return CHIP_OK;
}

chip_result_t chip_memory_fill(chip_t *chip, chip_memory_t memory, uint8_t value)
{
    const layout_t *const layout = layout_in(MODE_OF(chip), (unsigned)memory);

    if (layout == NULL) {
        return CHIP_ERROR_MODE;
    }
    return is_cell(layout, value) ? fill_layout(chip, layout, value) : CHIP_ERROR_RANGE;
}

static chip_result_t plan_access(plan_t *plan, const chip_t *chip, chip_memory_t memory,
                                 uint16_t address, size_t count)
{
    const layout_t *const layout = layout_in(MODE_OF(chip), (unsigned)memory);

    if (layout == NULL) {
        return CHIP_ERROR_MODE;
    }
    plan_memory(plan, chip, layout);
    return plan_range(plan, address, count) ? CHIP_OK : CHIP_ERROR_RANGE;
}

chip_result_t chip_memory_write(chip_t *chip, chip_memory_t memory, uint16_t address,
                                const uint8_t *bytes, size_t count)
{
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    set_bytes(buffer, ROOM + plan.next, 0u);
    for (size_t index = 0u; index < count; index++) {
        buffer[ROOM + plan.next + index] = bytes[index];
    }
    disown(chip, slots_of(chip, plan.layout));
    return send_bytes(chip, &plan, &buffer[ROOM]);
}

chip_result_t chip_memory_read(chip_t *chip, chip_memory_t memory, uint16_t address,
                               uint8_t *bytes, size_t count)
{
    SCRATCH uint8_t buffer[ROOM + LONGEST_RAM];
    plan_t plan;

    TRY(plan_access(&plan, chip, memory, address, count));
    const uint8_t *const received = &buffer[ROOM + plan.next];
    set_bytes(buffer, (unsigned)sizeof buffer, 0u);
    TRY(receive_bytes(chip, &plan, &buffer[ROOM]));
    for (size_t index = 0u; index < count; index++) {
        bytes[index] = received[index];
    }
    return CHIP_OK;
}
