/*
 * The chip drops an unfinished word, but four bits of padding would write one. So each burst has
 * an odd number of words: two bytes carry one, and each further byte two.
 */
static bool plan_nibbles(plan_t *plan)
{
    unsigned start = next_change(plan->next, plan);
    unsigned end = start + 1u;
    unsigned cheapest_cut = 0u;

    if (start >= plan->end) {
        return false;
    }
    for (;;) {
        const unsigned next = next_change(end, plan);
        const unsigned longer = end + (next >= end + 2u ? 4u : 2u);

        /* To go on by two bytes costs no more than a new burst. */
        if (next >= plan->end || next >= end + 4u || 2u + (longer - start) / 2u > plan->most) {
            break;
        }
        if (cheapest_cut == 0u && longer == end + 4u) {
            cheapest_cut = end;
        }
        end = longer;
    }
    if (end > plan->end && start > plan->first) {
        start--;
        end--;
    } else if (end > plan->end) {
        end = cheapest_cut != 0u ? cheapest_cut : end - 2u;
    }
    plan->start = start;
    plan->count = end - start;
    plan->next = end;
    return true;
}

static chip_result_t send_bytes(const chip_t *chip, plan_t *plan)
{
    uint8_t transfer[2u + LONGEST_RAM / 2u];

    plan->most = longest_transfer(chip);
    while (plan_nibbles(plan)) {
        const unsigned lead = (unsigned)plan->layout->write + plan->start;
        unsigned at = LEAD_BITS;

        set_bytes(transfer, (unsigned)sizeof transfer, 0u);
        put_header(transfer, 2u, (uint32_t)lead << (16u - LEAD_BITS));
        for (unsigned bit = 0u; bit < 4u * plan->count; bit++, at++) {
            const unsigned value = (unsigned)SOURCE_BYTE(plan, plan->start + bit / 4u) >> (bit % 4u) & 1u;
            transfer[at / 8u] = (uint8_t)(transfer[at / 8u] | value << (7u - at % 8u));
        }
        TRY(transmit(chip, transfer, 2u + plan->count / 2u));
    }
    return CHIP_OK;
}
