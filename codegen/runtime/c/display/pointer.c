/* The pointer keeps its place between transfers. `bytes` has ROOM bytes before it. */
static chip_result_t send_at_pointer(const chip_t *chip, uint8_t *bytes, unsigned left)
{
    const unsigned lead = rams[0].header_len;
    const unsigned most = TRANSFER_LIMIT(chip) - lead;

    while (left > 0u) {
        const unsigned count = left < most ? left : most;
        const uint32_t lent = swap_header(bytes - lead, lead, rams[0].write);
        const chip_result_t result = put_marked(chip, true, bytes - lead, lead + count);

        (void)swap_header(bytes - lead, lead, lent);
        TRY(result);
        bytes += count;
        left -= count;
    }
    return CHIP_OK;
}

/*
 * Nothing is taken for granted of where the pointer is at first. Each burst sets the whole column,
 * as chips differ in what they do with a part of one. With `is_one_line`, all lines are alike.
 */
static chip_result_t send_lines(chip_t *chip, plan_t *plan, uint8_t *cells, bool is_one_line)
{
    const unsigned overhead = COLUMN_LEN + (chip->address != NO_ADDRESS ? 4u : 0u);
    unsigned known_line = 0xFFFFu;
    /* if Windows */
    /* The window, if the pointer is at its first column. */
    unsigned known_column = 0xFFFFu;
    unsigned known_last = 0u;
    /* end */

    plan->most = 0xFFFFu;
    plan->overhead = overhead < WIDEST_BRIDGE ? overhead : WIDEST_BRIDGE;
    while (plan_burst(plan)) {
        unsigned column = plan->layout->first_column + plan->address;
        unsigned line = plan->layout->first_line;

        for (; column >= COLUMNS; column -= COLUMNS) {
            line++;
        }
        const unsigned start = line == known_line ? LINE_LEN : 0u;
        /* if Windows */
        /* A window that ends with the burst leads on to the same columns of the next line. */
        const unsigned left = plan->layout->first_column + plan->layout->run - column;
        const bool stays = plan->next < plan->end && plan->next - plan->start < left;
        const unsigned last_column = stays ? COLUMNS - 1u : column + plan->count - 1u;
        const bool is_known = column == known_column && last_column == known_last;
        const unsigned end = is_known ? LINE_LEN : LINE_LEN + COLUMN_LEN;

        known_line = stays ? line : line + 1u;
        known_column = stays ? 0xFFFFu : column;
        known_last = last_column;
        /* else */
        const unsigned end = LINE_LEN + COLUMN_LEN;

        known_line = line;
        /* end */
        /* if PointerSetup */
        TRY(restore_pointer(chip));
        /* end */
        /* if PointerBank */
        TRY(select_bank(chip, POINTER_BANK));
        /* It is in doubt until the burst is through. */
        chip->has_bank = false;
        /* end */
        if (start < end) {
            uint8_t commands[] = POINTER_COMMANDS;
            TRY(transmit(chip, &commands[start], end - start));
        }
        TRY(send_at_pointer(chip, is_one_line ? cells : cells + plan->start, plan->count));
        /* if PointerBank */
        chip->has_bank = true;
        /* end */
    }
    return CHIP_OK;
}

#define send_bytes(chip, plan, cells) send_lines((chip), (plan), (cells), false)
