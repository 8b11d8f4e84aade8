/* The pointer keeps its place between transfers. `bytes` has ROOM bytes before it. */
static chip_result_t send_at_pointer(const chip_t *chip, uint8_t *bytes, unsigned left)
{
    const unsigned lead = rams[0].header_len;
    const unsigned most = TRANSFER_LIMIT(chip) - lead;

    while (left > 0u) {
        const unsigned count = left < most ? left : most;
        const number_t lent = swap_header(bytes - lead, lead, all_layouts[0]->write);
        const chip_result_t result = put_marked(chip, true, bytes - lead, lead + count);

        (void)swap_header(bytes - lead, lead, lent);
        TRY(result);
        bytes += count;
        left -= count;
    }
    return CHIP_OK;
}

/* Sends any commands that move the pointer, and then the bytes. */
static chip_result_t point_and_send(
    chip_t *chip, const uint8_t *commands, unsigned commands_len, uint8_t *bytes, unsigned count)
{
    /* if PointerSetup */
    TRY(restore_pointer(chip));
    /* end */
    /* if PointerBank */
    TRY(select_bank(chip, POINTER_BANK));
    /* It is in doubt until the burst is through. */
    chip->has_bank = false;
    /* end */
    if (commands_len > 0u) {
        TRY(transmit(chip, commands, commands_len));
    }
    TRY(send_at_pointer(chip, bytes, count));
    /* if PointerBank */
    chip->has_bank = true;
    /* end */
    return CHIP_OK;
}

/* if Bursts */
/*
 * Nothing is taken for granted of where the pointer is at first. Each burst sets the whole column,
 * as chips differ in what they do with a part of one. With `is_one_line`, all lines are alike.
 */
static chip_result_t send_lines(chip_t *chip, plan_t *plan, uint8_t *cells, bool is_one_line)
{
    const unsigned overhead = COLUMN_LEN + (chip->address != NO_ADDRESS ? 4u : 0u);
    unsigned known_line = 0xFFFFu;

    plan->most = 0xFFFFu;
    plan->overhead = overhead < WIDEST_BRIDGE ? overhead : WIDEST_BRIDGE;
    while (plan_burst(plan)) {
        unsigned column = plan->layout->first_column + plan->address;
        unsigned line = plan->layout->first_line;

        for (; column >= COLUMNS; column -= COLUMNS) {
            line++;
        }
        const unsigned start = line == known_line ? LINE_LEN : 0u;
        uint8_t commands[] = POINTER_COMMANDS;

        known_line = line;
        TRY(point_and_send(chip, &commands[start], LINE_LEN + COLUMN_LEN - start,
                           is_one_line ? cells : cells + plan->start, plan->count));
    }
    return CHIP_OK;
}

/* end */
#define send_bytes(chip, plan, cells) send_lines((chip), (plan), (cells), false)
