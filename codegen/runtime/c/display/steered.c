/* Writes or reads the burst that was planned last. `base` is the address that is sent as 0. */
static chip_result_t move_burst(
    chip_t *chip, const plan_t *plan, uint8_t *cells, unsigned base, bool is_read)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    const unsigned lead = is_read ? ram->dummy : ram->header_len;
    const uint32_t header = (uint32_t)(is_read ? ram->read : plan->layout->write) + plan->address - base;
    uint8_t *const transfer = cells + plan->start - lead;
    const number_t lent = swap_header(transfer, lead, header);
    uint8_t request[ROOM];

    set_bytes(request, ROOM, 0u);
    (void)swap_header(request, ram->header_len, header);
    /* if LsbFirst */
    reverse_bits(request, ram->header_len);
    reverse_bits(transfer, lead + plan->count);
    /* end */
    const chip_result_t result =
        is_read ? chip_raw_read(chip, request, ram->header_len, transfer, lead + plan->count)
                : transmit(chip, transfer, lead + plan->count);
    /* if LsbFirst */
    reverse_bits(transfer, lead + plan->count);
    /* end */
    (void)swap_header(transfer, lead, lent);
    /* if RamInBanks */
    if (result != CHIP_OK) {
        chip->has_bank = false;
    }
    /* end */
    return result;
}

/* Moves what is left of a plan in one of a memory's banks, counted from its first. */
static chip_result_t move_stretch(
    chip_t *chip, plan_t *plan, uint8_t *cells, unsigned number, bool is_read)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    /* if RamInBanks */
    const unsigned base = number * ram->bank_len;

    plan->next = plan->next > base ? plan->next : base;
    plan->end = plan->end < base + ram->bank_len ? plan->end : base + ram->bank_len;
    /* else */
    const unsigned base = number;

    /* end */
    plan_transfers(plan, chip, is_read ? ram->dummy : ram->header_len);
    while (plan_burst(plan)) {
        /* if PointerSetup */
        if (is_read && ram->undoes_setup) {
            chip->pointer_is_set = false;
        } else if (ram->needs_setup) {
            TRY(restore_pointer(chip));
        }
        /* end */
        /* if BankedRam */
        if (ram->bank_count != 0u) {
            TRY(select_bank(chip, (uint8_t)(FIRST_BANK(chip, plan->layout) + number)));
        }
        /* end */
        TRY(move_burst(chip, plan, cells, base, is_read));
    }
    return CHIP_OK;
}

/* if RamInBanks */
/* Starts with any bank that is selected, which spares selecting it. */
static chip_result_t move_bytes(chip_t *chip, plan_t *plan, uint8_t *cells, bool is_read)
{
    const ram_t *const ram = &rams[plan->layout->memory];
    const unsigned next = plan->next;
    const unsigned end = plan->end;
    unsigned start = (unsigned)chip->bank - FIRST_BANK(chip, plan->layout);

    if (!chip->has_bank || start >= ram->bank_count) {
        start = 0u;
    }
    unsigned number = start;
    do {
        plan->next = next;
        plan->end = end;
        TRY(move_stretch(chip, plan, cells, number, is_read));
        number = number + 1u < ram->bank_count ? number + 1u : 0u;
    } while (number != start);
    return CHIP_OK;
}

#define send_bytes(chip, plan, cells) move_bytes((chip), (plan), (cells), false)
#define receive_bytes(chip, plan, cells) move_bytes((chip), (plan), (cells), true)
/* else */
#define send_bytes(chip, plan, cells) move_stretch((chip), (plan), (cells), 0u, false)
#define receive_bytes(chip, plan, cells) move_stretch((chip), (plan), (cells), 0u, true)
/* end */
