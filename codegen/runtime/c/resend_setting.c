/* Sends the value in a slot, if the slot has one. */
static chip_result_t resend_setting(chip_t *chip, uint8_t setting, uint8_t slot)
{
    return IS_FILLED(chip, slot) ? send_setting(chip, setting, chip->slots[slot]) : CHIP_OK;
}
