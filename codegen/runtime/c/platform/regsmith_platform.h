/* The code that the glue of all platforms shares. Include the header of your platform, not this one. */

#ifndef REGSMITH_PLATFORM_H
#define REGSMITH_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The bus type goes here. */

/* `glue.error` has this value if the platform cannot make a transfer, for example one that is too long. */
#define REGSMITH_REFUSED 0x4E42

/* The SPI settings of a chip. The chip's _SPI_SETTINGS macro gives them, and you can change a copy. */
typedef struct {
    /* The fastest clocks for writing and for reading. If `read_hz` is 0, the bus cannot read. */
    uint32_t write_hz;
    uint32_t read_hz;
    /* The shortest time from the last clock edge to the end of chip select. */
    uint32_t select_hold_us;
    /* The shortest pause between two bytes. */
    uint32_t byte_gap_us;
    uint32_t latch_pulse_us;
    uint8_t mode;
    /* The first byte that comes back in each transfer is the chip's status. */
    bool has_status;
    /* The chip is a shift register, so it has a latch pin in place of a chip select. */
    bool is_chain;
    bool enable_is_high;
} regsmith_spi_settings_t;

/* The pins that an SPI bus can have, other than its clock and data. */
typedef enum {
    REGSMITH_PIN_SELECT,
    REGSMITH_PIN_DATA_COMMAND,
    REGSMITH_PIN_LATCH,
    REGSMITH_PIN_ENABLE,
    REGSMITH_PIN_COUNT
} regsmith_pin_t;

/*
 * Makes one transfer, which is a write if `reply_count` is 0. On SPI, each byte of `reply` is sent
 * and then replaced by the byte that came back.
 */
typedef int (*regsmith_transfer_t)(void *context, uint8_t address, const uint8_t *request,
                                   size_t request_count, uint8_t *reply, size_t reply_count);

/*
 * Sends the bytes in `out` on SPI. If `in` is not NULL, it gets the bytes that come back. The two
 * can be the same buffer. Returns the platform's error code, or 0.
 */
typedef int (*regsmith_shift_t)(void *context, const uint8_t *out, uint8_t *in, size_t count);

/* The first member of each platform's struct. That struct must live as long as the drivers that use it. */
typedef struct {
    regsmith_bus_t bus;
    /* The platform's error code for the last failure, or REGSMITH_REFUSED. */
    int error;
    /* The other members belong to the glue. `transfer` is NULL if the bus could not be set up. */
    regsmith_transfer_t transfer;
    int (*set_pin)(void *context, regsmith_pin_t pin, bool high);
    uint32_t latch_pulse_us;
    uint8_t status;
} regsmith_glue_t;

static inline uint32_t regsmith_divide_up(uint32_t number, uint32_t divisor)
{
    return number / divisor + (number % divisor != 0u ? 1u : 0u);
}

static inline regsmith_spi_settings_t regsmith_spi_settings(
    uint8_t mode, uint32_t write_hz, uint32_t read_hz, uint32_t select_hold_ns, uint32_t byte_gap_ns,
    bool has_status)
{
    const regsmith_spi_settings_t settings = {
        write_hz, read_hz, regsmith_divide_up(select_hold_ns, 1000u), regsmith_divide_up(byte_gap_ns, 1000u),
        0u, mode, has_status, false, false};
    return settings;
}

static inline regsmith_spi_settings_t regsmith_chain_settings(
    uint8_t mode, uint32_t write_hz, uint32_t latch_pulse_ns, bool enable_is_high)
{
    const regsmith_spi_settings_t settings = {
        write_hz, 0u, 0u, 0u, regsmith_divide_up(latch_pulse_ns, 1000u), mode, false, true, enable_is_high};
    return settings;
}

/* The functions below are private to the glue. */

/* The timeout of a transfer. It allows a clock of 10 kHz, and a sensor that holds the clock while it measures. */
static inline uint32_t regsmith_timeout_ms(size_t count)
{
    return 200u + (uint32_t)count;
}

/* Stores the platform's error code unless it is 0. Returns the value that the callback must return. */
static inline int regsmith_outcome(regsmith_glue_t *glue, int error, bool is_nack)
{
    if (error == 0) {
        return 0;
    }
    glue->error = error;
    return is_nack ? REGSMITH_NACK : 1;
}

/* Takes the result of a step of the setup. After an error, every transfer fails and `error` keeps the reason. */
static inline regsmith_bus_t *regsmith_set_up(regsmith_glue_t *glue, int error)
{
    if (error != 0 && glue->transfer != NULL) {
        glue->error = error;
        glue->transfer = NULL;
    }
    return &glue->bus;
}

static inline int regsmith_write_read(void *context, uint8_t address, const uint8_t *request,
                                      size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_glue_t *const glue = (regsmith_glue_t *)context;
    const size_t limit = glue->bus.transfer_limit;

    if (glue->transfer == NULL) {
        return 1;
    }
    /* A driver's raw calls ignore the limit, and some platforms would send only a part of such a transfer. */
    if (limit != 0u && (request_count > limit || reply_count > limit)) {
        return regsmith_outcome(glue, REGSMITH_REFUSED, false);
    }
    return glue->transfer(context, address, request, request_count, reply, reply_count);
}

static inline int regsmith_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return regsmith_write_read(context, address, bytes, count, NULL, 0u);
}

/* Clears the platform's struct, of `size` bytes, and makes its bus. */
static inline void regsmith_start(regsmith_glue_t *glue, size_t size, regsmith_transfer_t transfer,
                                  void (*delay_us)(void *, uint32_t), uint16_t transfer_limit)
{
    memset(glue, 0, size);
    glue->bus.write = regsmith_write;
    glue->bus.write_read = regsmith_write_read;
    glue->bus.delay_us = delay_us;
    glue->bus.context = glue;
    glue->bus.transfer_limit = transfer_limit;
    glue->transfer = transfer;
}

static inline int regsmith_exchange(void *context, const uint8_t *sent, uint8_t *received, size_t count)
{
    for (size_t index = 0u; index < count; index++) {
        received[index] = sent[index];
    }
    return regsmith_write_read(context, 0u, NULL, 0u, received, count);
}

static inline int regsmith_spi_write_read(void *context, uint8_t address, const uint8_t *request,
                                          size_t request_count, uint8_t *reply, size_t reply_count)
{
    /* On three-wire wiring, MOSI must stay high so that the chip can pull the data line low. */
    for (size_t index = 0u; index < reply_count; index++) {
        reply[index] = 0xFFu;
    }
    return regsmith_write_read(context, address, request, request_count, reply, reply_count);
}

static inline void regsmith_start_spi(regsmith_glue_t *glue, const regsmith_spi_settings_t *settings,
                                      int (*set_pin)(void *, regsmith_pin_t, bool))
{
    glue->bus.write_read = settings->read_hz != 0u ? regsmith_spi_write_read : NULL;
    glue->bus.exchange = settings->read_hz != 0u ? regsmith_exchange : NULL;
    if (settings->has_status) {
        glue->bus.status = &glue->status;
    }
    glue->set_pin = set_pin;
    glue->latch_pulse_us = settings->latch_pulse_us;
}

static inline int regsmith_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    regsmith_glue_t *const glue = (regsmith_glue_t *)context;

    return glue->transfer == NULL ? 1 : regsmith_outcome(glue, glue->set_pin(context, pin, high), false);
}

static inline int regsmith_set_data_command(void *context, bool high)
{
    return regsmith_set_pin(context, REGSMITH_PIN_DATA_COMMAND, high);
}

static inline int regsmith_set_latch(void *context, bool high)
{
    const regsmith_glue_t *const glue = (const regsmith_glue_t *)context;
    const int failed = regsmith_set_pin(context, REGSMITH_PIN_LATCH, high);

    if (high && glue->latch_pulse_us > 0u) {
        glue->bus.delay_us(context, glue->latch_pulse_us);
    }
    return failed;
}

static inline int regsmith_set_enable(void *context, bool high)
{
    return regsmith_set_pin(context, REGSMITH_PIN_ENABLE, high);
}

/* Adds the callback of a pin to the bus. Returns whether the pin is high when it is idle. */
static inline bool regsmith_add_pin(regsmith_glue_t *glue, const regsmith_spi_settings_t *settings,
                                    regsmith_pin_t pin)
{
    switch (pin) {
    case REGSMITH_PIN_DATA_COMMAND:
        glue->bus.set_data_command = regsmith_set_data_command;
        return false;
    case REGSMITH_PIN_LATCH:
        glue->bus.set_latch = regsmith_set_latch;
        return false;
    case REGSMITH_PIN_ENABLE:
        glue->bus.set_enable = regsmith_set_enable;
        return !settings->enable_is_high;
    default:
        return true;
    }
}

/* What the `select` argument of a platform's SPI call is for. */
static inline regsmith_pin_t regsmith_first_pin(const regsmith_spi_settings_t *settings)
{
    return settings->is_chain ? REGSMITH_PIN_LATCH : REGSMITH_PIN_SELECT;
}

/* For a controller that cannot pause between bytes: a clock whose half period is as long as that pause. */
static inline uint32_t regsmith_unpaced_hz(const regsmith_spi_settings_t *settings, uint32_t hz)
{
    const uint32_t gap_us = settings->byte_gap_us;

    return gap_us > 0u && hz > 500000u / gap_us ? 500000u / gap_us : hz;
}

/* Sends and receives the bytes of a transfer while the chip is selected. Returns the platform's error code. */
static inline int regsmith_clock_bytes(
    regsmith_glue_t *glue, const regsmith_spi_settings_t *settings, regsmith_shift_t shift,
    const uint8_t *request, size_t request_count, uint8_t *reply, size_t reply_count)
{
    const size_t total = request_count + reply_count;
    int error = 0;

    for (size_t done = 0u; done < total && error == 0;) {
        const bool is_reply = done >= request_count;
        const bool is_status = done == 0u && !is_reply && settings->has_status;
        const size_t left = (is_reply ? total : request_count) - done;
        const size_t count = is_status || settings->byte_gap_us > 0u ? 1u : left;
        uint8_t *const in = is_reply ? &reply[done - request_count] : is_status ? &glue->status : NULL;

        if (done > 0u && settings->byte_gap_us > 0u) {
            glue->bus.delay_us(glue, settings->byte_gap_us);
        }
        error = shift(glue, is_reply ? in : &request[done], in, count);
        done += count;
    }
    if (settings->select_hold_us > 0u) {
        glue->bus.delay_us(glue, settings->select_hold_us);
    }
    return error;
}

/* The same, but it also drives chip select. Returns the value that the callback must return. */
static inline int regsmith_select_and_clock(
    regsmith_glue_t *glue, const regsmith_spi_settings_t *settings, regsmith_shift_t shift,
    const uint8_t *request, size_t request_count, uint8_t *reply, size_t reply_count)
{
    int error = settings->is_chain ? 0 : glue->set_pin(glue, REGSMITH_PIN_SELECT, false);

    if (error == 0) {
        error = regsmith_clock_bytes(glue, settings, shift, request, request_count, reply, reply_count);
    }
    const int release_error = settings->is_chain ? 0 : glue->set_pin(glue, REGSMITH_PIN_SELECT, true);
    return regsmith_outcome(glue, error != 0 ? error : release_error, false);
}

#endif /* REGSMITH_PLATFORM_H */
