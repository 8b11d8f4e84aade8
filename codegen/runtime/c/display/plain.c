/* `cells` has ROOM bytes before it. */
static chip_result_t send_bytes(const chip_t *chip, plan_t *plan, uint8_t *cells)
{
    const unsigned lead = WRITE_HEADER_LEN(plan->layout);
    chip_result_t result = CHIP_OK;

    plan_transfers(plan, chip, lead);
    while (result == CHIP_OK && plan_burst(plan)) {
        uint8_t *const transfer = cells + plan->start - lead;
        const number_t lent = swap_header(transfer, lead, (uint32_t)plan->layout->write + plan->address);
        result = transmit(chip, transfer, lead + plan->count);
        (void)swap_header(transfer, lead, lent);
    }
    return result;
}

static chip_result_t receive_bytes(const chip_t *chip, plan_t *plan, uint8_t *cells)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    const unsigned lead = ram->dummy;
    chip_result_t result = CHIP_OK;
    uint8_t request[ROOM];

    plan_transfers(plan, chip, lead);
    set_bytes(request, ROOM, 0u);
    while (result == CHIP_OK && plan_burst(plan)) {
        uint8_t *const reply = cells + plan->start - lead;
        const number_t lent = swap_header(reply, lead, 0u);
        (void)swap_header(request, ram->header_len, (uint32_t)ram->read + plan->address);
        result = chip_raw_read(chip, request, ram->header_len, reply, lead + plan->count);
        (void)swap_header(reply, lead, lent);
    }
    return result;
}
