/* Every driver's header has this same block, so all drivers take the same type of bus. */
#ifndef REGSMITH_BUS_DEFINED
#define REGSMITH_BUS_DEFINED

/* SDCC needs this mark on a function with several arguments that is called through a pointer. */
#ifdef __SDCC
#define REGSMITH_CALLBACK __reentrant
#else
#define REGSMITH_CALLBACK
#endif

/*
 * What an I2C callback returns if the chip did not acknowledge its address or a byte. No platform
 * uses this number as an error code, so a callback can return its platform's codes unchanged.
 */
#define REGSMITH_NACK 0x4E41

/*
 * An I2C bus, which several chips can share, or an SPI bus with one chip select. It can be const.
 *
 * A callback returns 0 for success, and anything else for a failure. Each call is one transfer:
 * from start to stop on I2C, or one period of chip select on SPI, where `address` means nothing.
 * A callback must not use `bytes` after it has returned.
 * A member that your chips do not need can be NULL.
 */
typedef struct regsmith_bus {
    int (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count) REGSMITH_CALLBACK;
    /*
     * Sends a request and then fills a reply. It is NULL on write-only wiring. With a
     * `request_count` of 0 it only reads. On SPI, send FF during the reply.
     */
    int (*write_read)(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                      uint8_t *reply, size_t reply_count) REGSMITH_CALLBACK;
    /* Waits at least this long. Only the calls that wait need it, such as init. */
    void (*delay_us)(void *context, uint32_t microseconds) REGSMITH_CALLBACK;
    void *context;
    /* The most bytes in one write or one reply, not counting an I2C address. 0 is no limit. */
    uint16_t transfer_limit;
    /* Drives the data/command pin of a chip on SPI. The pin is high for data. */
    int (*set_data_command)(void *context, bool high) REGSMITH_CALLBACK;
    /*
     * Only last_status needs this, on a chip that sends its status during each opcode. Your SPI
     * callbacks store the first byte that comes back in each transfer at this address.
     */
    const uint8_t *status;
    /* These drive the latch pin and the output-enable pin of shift registers. `set_enable` is optional. */
    int (*set_latch)(void *context, bool high) REGSMITH_CALLBACK;
    int (*set_enable)(void *context, bool high) REGSMITH_CALLBACK;
    /*
     * Sends and receives at the same time, in one period of chip select. Only a chip that replies in
     * words while it receives needs this. The two buffers do not overlap.
     */
    int (*exchange)(void *context, const uint8_t *sent, uint8_t *received, size_t count) REGSMITH_CALLBACK;
} regsmith_bus_t;

#endif /* REGSMITH_BUS_DEFINED */
