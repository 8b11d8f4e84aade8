static void fill_slot(chip_t *chip, uint8_t slot, uint8_t value)
{
    if (slot != NO_SLOT) {
        chip->slots[slot] = value;
        chip->filled[slot / 8u] = (uint8_t)(chip->filled[slot / 8u] | SLOT_BIT(slot));
    }
}

static void empty_slot(chip_t *chip, uint8_t slot)
{
    if (slot != NO_SLOT) {
        chip->filled[slot / 8u] = (uint8_t)(chip->filled[slot / 8u] & ~SLOT_BIT(slot));
    }
}

/* Records that the chip holds this value. */
static void note_setting(chip_t *chip, uint8_t setting, uint8_t value)
{
    const setting_t *const row = &setting_rows[setting];

    fill_slot(chip, row->written, value);
    fill_slot(chip, row->known, value);
    empty_slot(chip, row->pending);
}

static chip_result_t send_setting(chip_t *chip, uint8_t setting, uint8_t value)
{
    /* A write that fails may still have reached the chip. */
    empty_slot(chip, setting_rows[setting].known);
    TRY(send_pair(chip, setting_rows[setting].opcode, value));
    note_setting(chip, setting, value);
    return CHIP_OK;
}
