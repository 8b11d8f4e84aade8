#define NO_ADDRESS 0xFFu
#define UNKNOWN_PAGE 0xFFu
#define ALL_SLOTS 0xFFu

#ifdef ONLY_MODE
#define MODE_OF(chip) ((unsigned)ONLY_MODE)
#define IS_BUILT_IN(mode) ((mode) == (unsigned)ONLY_MODE)
#define ROW_OF(mode) 0u
#else
#define MODE_OF(chip) ((unsigned)(chip)->mode)
#define IS_BUILT_IN(mode) ((mode) < (unsigned)CHIP_MODE_COUNT)
#define ROW_OF(mode) (mode)
#endif

#define TRY(call)                           \
    do {                                    \
        const chip_result_t tried = (call); \
        if (tried != CHIP_OK) {             \
            return tried;                   \
        }                                   \
    } while (0)

#define TRANSFER_LIMIT(chip) \
    ((chip)->bus->transfer_limit == 0u ? 0xFFFFu : (unsigned)(chip)->bus->transfer_limit)

#ifdef CHIP_ADDRESS_BROADCAST
#define CAN_READ(chip) \
    ((chip)->bus->write_read != NULL && (chip)->address != CHIP_ADDRESS_BROADCAST)
#else
#define CAN_READ(chip) ((chip)->bus->write_read != NULL)
#endif

static chip_result_t bind_to(chip_t *chip, const chip_bus_t *bus, uint8_t address)
{
    if (bus->write == NULL) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    if (bus->transfer_limit != 0u && bus->transfer_limit < CHIP_MIN_TRANSFER_LIMIT) {
        return CHIP_ERROR_RANGE;
    }
    chip->bus = bus;
    chip->generation = 1u;
    chip->claimed = 0u;
    chip->address = address;
    chip->mode = RESET_MODE;
    chip->page = UNKNOWN_PAGE;
    chip->last_line = RESET_LAST_LINE;
    chip->mode_is_set = false;
#ifdef CHIP_MAX_CHAIN
    chip->chain_length = 1u;
    chip->chain_position = 0u;
#endif
    return CHIP_OK;
}

/*
 * A flush claims a slot for its memory and page, and stamps the frame with the generation. Any
 * other write to a claimed slot starts a new generation, in which older stamps are void. The count
 * stops at its greatest value, which matches no stamp, and never wraps around.
 */
static void start_generation_after(chip_t *chip, uint16_t generation)
{
    chip->generation = generation == UINT16_MAX ? generation : (uint16_t)(generation + 1u);
    chip->claimed = 0u;
}

static void disown(chip_t *chip, unsigned slots)
{
    if ((chip->claimed & slots) != 0u) {
        start_generation_after(chip, chip->generation);
    }
}

static void forget(chip_t *chip)
{
    chip->page = UNKNOWN_PAGE;
    chip->mode_is_set = false;
    disown(chip, ALL_SLOTS);
}

static chip_result_t transmit(const chip_t *chip, const uint8_t *bytes, size_t count)
{
    const chip_bus_t *const bus = chip->bus;
#ifdef CHIP_MAX_CHAIN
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
#endif
    return bus->write(bus->context, chip->address, bytes, count) == 0 ? CHIP_OK : CHIP_ERROR_BUS;
}

chip_result_t chip_raw_write(chip_t *chip, const uint8_t *bytes, size_t count)
{
    forget(chip);
    return transmit(chip, bytes, count);
}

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
