/* Sends bytes of one line. The pointer keeps its place between transfers. */
static chip_result_t send_at_pointer(
    const chip_t *chip, const plan_t *plan, unsigned start, unsigned left)
{
    SCRATCH uint8_t transfer[LONGEST_LEAD + LONGEST_LINE];
    const unsigned lead = rams[0].header_len;
    const unsigned most = longest_transfer(chip) - lead;

    while (left > 0u) {
        const unsigned count = left < most ? left : most;

        put_header(transfer, lead, plan->layout->write);
        put_data(&transfer[lead], plan, start, count);
        TRY(put_marked(chip, true, transfer, lead + count));
        start += count;
        left -= count;
    }
    return CHIP_OK;
}

/* Sends any commands that move the pointer, and then the bytes. */
static chip_result_t point_and_send(
    chip_t *chip, const uint8_t *commands, unsigned commands_len,
    const plan_t *plan, unsigned start, unsigned count)
{
    /* if PointerSetup */
    TRY(restore_pointer(chip));
    /* end */
    /* if PointerBank */
    TRY(select_bank(chip, POINTER_BANK));
    /* It is unknown until the burst is through. */
    chip->has_bank = false;
    /* end */
    if (commands_len > 0u) {
        TRY(transmit(chip, commands, commands_len));
    }
    TRY(send_at_pointer(chip, plan, start, count));
    /* if PointerBank */
    chip->has_bank = true;
    /* end */
    return CHIP_OK;
}

/* if Bursts */
/*
 * Nothing is taken for granted of where the pointer is at first. Each burst sets the whole column,
 * as chips differ in what they do with a part of one.
 */
static chip_result_t send_bytes(chip_t *chip, plan_t *plan)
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
                           plan, plan->start, plan->count));
    }
    return CHIP_OK;
}

/* end */
