#define NO_ADDRESS 0xFFu

/* if KnownBus */
#define ON_SPI(chip) ((chip)->address == NO_ADDRESS)

/* end */
/* if LargeBuffers */
/* An 8051's stack cannot hold a large buffer, so there the calls that need one are not reentrant. */
#ifdef __SDCC_mcs51
#define SCRATCH static
#else
#define SCRATCH
#endif

/* end */
#define MERGE_BITS(old, given, mask) \
    (uint8_t)(((unsigned)(old) & ~(unsigned)(mask)) | ((unsigned)(given) & (unsigned)(mask)))

#define TRY(call)                           \
    do {                                    \
        const chip_result_t tried = (call); \
        if (tried != CHIP_OK) {             \
            return tried;                   \
        }                                   \
    } while (0)

/* if Frames */
/* The bytes that a transfer has room for after `lead`. A limit of 0 wraps round to the greatest. */
#define MOST_AFTER(chip, lead) \
    ((lead) == 0u ? longest_transfer(chip) : (unsigned)(uint16_t)((chip)->bus->transfer_limit - (lead)))

/* end */
/* if IdleLines */
/* Whether every byte is 00 or every byte is FF, as on a line that nothing drives. */
static bool is_idle_line(const uint8_t *bytes, unsigned count)
{
    while (count > 1u && bytes[count - 1u] == bytes[0]) {
        count--;
    }
    return count == 1u && (bytes[0] == 0x00u || bytes[0] == 0xFFu);
}

/* end */
/* if Status */
chip_result_t chip_last_status(const chip_t *chip, STATUS_FIELDS *fields)
{
    if (chip->bus->status == NULL) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    (void)UNPACK_STATUS(fields, chip->bus->status);
    return CHIP_OK;
}

/* end */
/* if AddressBits|Nacks */
/* The result for what a callback has returned. */
static chip_result_t outcome_of(int code)
{
    /* if Nacks */
    if (code == REGSMITH_NACK) {
        return CHIP_ERROR_NACK;
    }
    /* end */
    return code == 0 ? CHIP_OK : CHIP_ERROR_BUS;
}

/* end */
chip_result_t chip_raw_read(
    const chip_t *chip, const uint8_t *request, size_t request_count,
    uint8_t *reply, size_t reply_count)
{
    const chip_bus_t *const bus = chip->bus;

    if (!CAN_READ(chip)) {
        return CHIP_ERROR_UNSUPPORTED;
    }
    /* if SpiWords */
    if (chip->address == NO_ADDRESS) {
        /* The reply comes back during the request. */
        if (request_count != reply_count) {
            return CHIP_ERROR_RANGE;
        }
        return bus->exchange(bus->context, request, reply, reply_count) == 0 ? CHIP_OK : CHIP_ERROR_BUS;
    }
    /* end */
    /* if AddressBits */
    if (chip->address != NO_ADDRESS && request_count > 0u) {
        const uint8_t address = ADDRESS_WITH(chip, request[0]);

        return outcome_of(bus->write_read(bus->context, address, &request[1], request_count - 1u, reply, reply_count));
    }
    /* end */
    /* if AddressBits|Nacks */
    return outcome_of(bus->write_read(bus->context, chip->address, request, request_count, reply, reply_count));
    /* else */
    if (bus->write_read(bus->context, chip->address, request, request_count, reply, reply_count)) {
        return CHIP_ERROR_BUS;
    }
    return CHIP_OK;
    /* end */
}
