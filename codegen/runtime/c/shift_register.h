/* The callbacks of chip_bind. They can be const. A callback returns 0 for success. */
typedef struct {
    /* Shifts bytes out, most significant bit first, and returns after the last clock. */
    int (*write)(void *context, const uint8_t *bytes, size_t count) CHIP_CALLBACK;
    /* Drives the latch pin. It must stay high for CHIP_LATCH_PULSE_NS before this returns. */
    int (*set_latch)(void *context, bool high) CHIP_CALLBACK;
    /* Drives the output-enable pin. It is NULL if the outputs are always enabled. */
    int (*set_enable)(void *context, bool high) CHIP_CALLBACK;
    void *context;
} chip_bus_t;

/* A chain of chips. The members belong to the driver: set them up with a bind function. */
typedef struct {
    /* One of these two is NULL. */
    const regsmith_bus_t *spi;
    const chip_bus_t *bus;
    size_t chips;
    /* if ChainFrames */
    /* The checksum of the frame that the chain shows. */
    uint32_t stamp;
    bool has_stamp;
    /* end */
} chip_t;

/*
 * Sets up a driver for a chain with this number of chips. Nothing is sent yet. The bus needs no chip
 * select. It needs `set_latch`, which must keep the pin high for CHIP_LATCH_PULSE_NS before it returns.
 */
chip_result_t chip_bind_spi(chip_t *chain, const regsmith_bus_t *bus, size_t chips);

/* The same, on callbacks whose `write` takes no address. */
chip_result_t chip_bind(chip_t *chain, const chip_bus_t *bus, size_t chips);

/*
 * Sets every chip's packed word, starting with the one nearest the controller, as in a frame.
 * `count` is in bytes. Each word is one call of `write`, and the latch follows the last.
 */
chip_result_t chip_write_nearest_first(chip_t *chain, const uint8_t *words, size_t count);

/* Shifts in any bytes with no check at all, and latches. The first byte reaches the farthest chip. */
chip_result_t chip_raw_write(chip_t *chain, const uint8_t *bytes, size_t count);

/* Turns all outputs on or off. They are random until the first write. */
chip_result_t chip_enable_outputs(const chip_t *chain, bool on);
