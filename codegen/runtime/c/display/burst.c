#if HAS_SCAN_LIMIT
/* Whether nobody knows where the pointer wraps. */
#define WRAPS_ANYWHERE(chip, layout) ((chip)->last_line == UNKNOWN && (layout)->line_len != 0u)
#else
#define WRAPS_ANYWHERE(chip, layout) false
#endif

/* An 8051 reaches a plan with less code if its type says where it is. */
#ifdef __SDCC_mcs51
#define PLAN_SPACE __xdata
#else
#define PLAN_SPACE
#endif

/* The flush planner, which covers the changed bytes of a range with few bytes on the bus. */
typedef PLAN_SPACE struct {
    const layout_t *layout;
    /* A bit for each byte. With NULL, all count as changed. */
    const uint8_t *changes;
    /* What a write sends, from the byte with index `first` on. A fill has one byte, and a step of 0. */
    const uint8_t *source;
    unsigned first;
    unsigned step;
    /* The bytes that are left. */
    unsigned next;
    unsigned end;
#if HAS_SCAN_LIMIT
    /* What is to go after those, a line at a time and from the last line to the first. */
    unsigned lines_start;
    unsigned lines_end;
#endif
    /* The most data in one transfer. */
    unsigned most;
    /* What a new transfer costs, which is the widest gap that is worth bridging. */
    unsigned overhead;
    /* The burst that was planned last. */
    unsigned start;
    unsigned count;
    unsigned address;
} plan_t;

#define SOURCE_BYTE(plan, index) ((plan)->source[((index) - (plan)->first) * (plan)->step])

/* Room for any opcode and address, or for any dummy bytes. */
#define LONGEST_LEAD CHIP_MIN_TRANSFER_LIMIT

/* Stores the last `count` bytes of a number, big-endian. */
static void put_header(uint8_t *bytes, unsigned count, uint32_t number)
{
    for (; count-- > 0u; number >>= 8) {
        bytes[count] = (uint8_t)number;
    }
}

/* if !Nibbles */
/* A transfer is built from a copy, so that the frame can be read and drawn on meanwhile. */
static void put_data(uint8_t *bytes, const plan_t *plan, unsigned start, unsigned count)
{
    for (unsigned index = 0u; index < count; index++) {
        bytes[index] = SOURCE_BYTE(plan, start + index);
    }
}
/* end */

/* if !Windows */
static unsigned next_change(unsigned from, const plan_t *plan)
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

/* end */
/* if Bursts */
static INLINED bool plan_burst(plan_t *plan)
{
    const layout_t *const layout = plan->layout;
#if HAS_SCAN_LIMIT
    if (plan->next >= plan->end && plan->lines_start < plan->lines_end) {
        unsigned line = 0u;
        while (line + layout->line_len < plan->lines_end) {
            line += layout->line_len;
        }
        plan->end = plan->lines_end;
        plan->next = plan->lines_end = line > plan->lines_start ? line : plan->lines_start;
    }
#endif
    unsigned start = next_change(plan->next, plan);
    unsigned end = start + 1u;
    unsigned stop = plan->end;

    if (start >= stop) {
        return false;
    }
    if (REACHES(layout, WHOLE)) {
        start = 0u;
        end = stop;
    }
    if (stop - start > plan->most) {
        stop = start + plan->most;
    }
    unsigned address = start;
#if HAS_GAPS
    /* Counting runs keeps a division routine out of small firmware. */
    unsigned run_end = layout->run;
    for (; run_end <= start; run_end += layout->run) {
        address += layout->gap;
    }
    if (!REACHES(layout, ACROSS_GAPS) && stop > run_end) {
        stop = run_end;
    }
#endif
    plan->address = address;
    for (;;) {
        plan->next = next_change(end, plan);
        if (plan->next >= stop || plan->next - end > plan->overhead) {
            break;
        }
        end = plan->next + 1u;
    }
    plan->start = start;
    plan->count = end - start;
    return true;
}

/* end */
/* Plans for all that the pointer reaches before it wraps. */
static void plan_memory(plan_t *plan, const chip_t *chip, const layout_t *layout)
{
    plan->layout = layout;
    plan->changes = NULL;
    plan->first = 0u;
    plan->step = 1u;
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
    if (REACHES(layout, WHOLE) && count != plan->end) {
        return false;
    }
    plan->first = plan->next;
    plan->end = plan->next + (unsigned)count;
    return true;
}

/* if AddressedRam */
/* The opcode and address of the burst that was planned last, from those of address 0. */
/* if KnownBus */
#define HEADER_OF(chip, plan, start) \
    ((uint32_t)((start) ^ (ON_SPI(chip) ? rams[(plan)->layout->memory].spi_flips : 0u)) + (plan)->address)
/* else */
#define HEADER_OF(chip, plan, start) ((uint32_t)(start) + (plan)->address)
/* end */

/* Sizes the bursts for transfers that have `lead` bytes before their data. */
static void plan_transfers(plan_t *plan, const chip_t *chip, unsigned lead)
{
    plan->most = REACHES(plan->layout, ONE_BYTE) ? 1u : MOST_AFTER(chip, lead);
    plan->overhead = lead + (chip->address != NO_ADDRESS ? 1u : 0u);
#if HAS_SCAN_LIMIT
    /* So no burst passes the end of a line, and what an unscanned line spoils is written over. */
    plan->lines_start = plan->lines_end = plan->next;
    if (WRAPS_ANYWHERE(chip, plan->layout)) {
        plan->next = plan->lines_end = plan->end;
    }
#endif
}

/* end */
