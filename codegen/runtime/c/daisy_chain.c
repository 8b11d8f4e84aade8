static chip_result_t transmit(const chip_t *chip, const uint8_t *bytes, size_t count)
{
    const chip_bus_t *const bus = chip->bus;
    uint8_t words[CHIP_MAX_CHAIN * sizeof idle_word];

    /* Only a raw write can have another length. It is the whole chain's as it stands. */
    if (count == sizeof idle_word) {
        uint8_t *next = words;
        for (unsigned position = chip->chain_length; position-- > 0u;) {
            const uint8_t *const word = position == chip->chain_position ? bytes : idle_word;
            for (size_t index = 0u; index < sizeof idle_word; index++) {
                *next++ = word[index];
            }
        }
        bytes = words;
        count *= chip->chain_length;
    }
    return bus->write(bus->context, chip->address, bytes, count) == 0 ? CHIP_OK : CHIP_ERROR_BUS;
}
