#define NO_ADDRESS 0xFFu

#define TRY(call)                           \
    do {                                    \
        const chip_result_t tried = (call); \
        if (tried != CHIP_OK) {             \
            return tried;                   \
        }                                   \
    } while (0)

#define TRANSFER_LIMIT(chip) \
    ((chip)->bus->transfer_limit == 0u ? 0xFFFFu : (unsigned)(chip)->bus->transfer_limit)

chip_result_t chip_raw_read(const chip_t *chip, const uint8_t *request, size_t request_count,
                            uint8_t *reply, size_t reply_count)
{
    const chip_bus_t *const bus = chip->bus;

    if (!CAN_READ(chip)) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    if (bus->write_read(bus->context, chip->address, request, request_count, reply, reply_count)) {
        return CHIP_ERROR_BUS;
    }
    return CHIP_OK;
}
