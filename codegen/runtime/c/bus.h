/* The least transfer limit. It leaves room for any opcode, address and dummy bytes. */
#define CHIP_MIN_TRANSFER_LIMIT 8u

/*
 * How to reach the chip. Several chips can share one, and it can be const.
 *
 * A callback returns 0 for success. Each call is one transfer: from start to stop on I2C, or
 * one period of chip select on SPI, where `address` means nothing. No callback may keep `bytes`.
 */
typedef struct {
    int (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count) CHIP_CALLBACK;
    /* Sends a request and then fills a reply. NULL on write-only wiring. */
    int (*write_read)(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                      uint8_t *reply, size_t reply_count) CHIP_CALLBACK;
    /* Waits at least this long. Only sequences need it. */
    void (*delay_us)(void *context, uint32_t microseconds) CHIP_CALLBACK;
    void *context;
    /* The most bytes in one write or one reply, not counting an I2C address. 0 is no limit. */
    uint16_t transfer_limit;
} chip_bus_t;

/* One chip. The members belong to the driver: set them up with a bind function. */
typedef struct {
    const chip_bus_t *bus;
    uint16_t generation;
    uint8_t claimed;
    uint8_t address;
    uint8_t mode;
    uint8_t page;
    uint8_t last_line;
    bool mode_is_set;
#ifdef CHIP_MAX_CHAIN
    uint8_t chain_length;
    uint8_t chain_position;
#endif
} chip_t;

/*
 * Sends any bytes as one transfer, with no check at all.
 *
 * The driver then takes nothing for granted: it sets the mode again before it next touches RAM,
 * and sends frames whole. It does go by the last line count that it wrote.
 */
chip_result_t chip_raw_write(chip_t *chip, const uint8_t *bytes, size_t count);

/* Sends any request and fills a reply, with no check. Dummy bytes are kept. */
chip_result_t chip_raw_read(const chip_t *chip, const uint8_t *request, size_t request_count,
                            uint8_t *reply, size_t reply_count);
