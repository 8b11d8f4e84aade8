/*
 * Makes a driver's bus from an I2C or SPI controller of the Pico SDK. Link hardware_i2c and
 * hardware_spi, and call gpio_set_function() for the clock and data pins yourself. `glue.error` is
 * a PICO_ERROR code.
 */

#ifndef REGSMITH_PICO_H
#define REGSMITH_PICO_H

#include "hardware/gpio.h"
#include "hardware/i2c.h"
#include "hardware/spi.h"
#include "pico/time.h"

#include "regsmith_platform.h"

typedef struct {
    regsmith_glue_t glue;
    i2c_inst_t *i2c;
} regsmith_pico_i2c_t;

typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    spi_inst_t *spi;
    uint pins[REGSMITH_PIN_COUNT];
} regsmith_pico_spi_t;

/* Short waits are busy waits, because a transfer may run in an interrupt, where sleep_us() is not allowed. */
static inline void regsmith_pico_delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    if (microseconds < 1000u) {
        /* The timer's first step can come at once, so wait for one more. */
        busy_wait_us_32(microseconds + 1u);
    } else {
        sleep_us((uint64_t)microseconds + 1u);
    }
}

/* The SDK returns the number of bytes, which is too low if a byte was not acknowledged. */
static inline int regsmith_pico_error(int done, size_t wanted)
{
    return done < 0 ? done : (size_t)done == wanted ? 0 : PICO_ERROR_GENERIC;
}

static inline int regsmith_pico_i2c_transfer(void *context, uint8_t address, const uint8_t *request,
                                             size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_pico_i2c_t *const wires = (regsmith_pico_i2c_t *)context;
    const uint timeout = 1000u * regsmith_timeout_ms(request_count + reply_count);
    int error = 0;

    /* The controller cannot send an address with no data. */
    if (request_count + reply_count == 0u) {
        return regsmith_outcome(&wires->glue, REGSMITH_REFUSED, false);
    }
    if (request_count > 0u) {
        const int done = i2c_write_timeout_us(wires->i2c, address, request, request_count, reply_count > 0u, timeout);
        error = regsmith_pico_error(done, request_count);
    }
    if (error == 0 && reply_count > 0u) {
        const int done = i2c_read_timeout_us(wires->i2c, address, reply, reply_count, false, timeout);
        error = regsmith_pico_error(done, reply_count);
    }
    return regsmith_outcome(&wires->glue, error, error == PICO_ERROR_GENERIC);
}

/* Makes the I2C bus of i2c0 or i2c1. Call i2c_init() first. */
static inline regsmith_bus_t *regsmith_pico_i2c(regsmith_pico_i2c_t *wires, i2c_inst_t *i2c)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_pico_i2c_transfer, regsmith_pico_delay_us, 0u);
    wires->i2c = i2c;
    return &wires->glue.bus;
}

static inline int regsmith_pico_shift(void *context, const uint8_t *out, uint8_t *in, size_t count)
{
    spi_inst_t *const spi = ((regsmith_pico_spi_t *)context)->spi;
    const int done = in != NULL ? spi_write_read_blocking(spi, out, in, count) : spi_write_blocking(spi, out, count);

    /* The call above can return before the last edge of the clock. */
    while (spi_is_busy(spi)) {
    }
    return regsmith_pico_error(done, count);
}

static inline int regsmith_pico_spi_transfer(void *context, uint8_t address, const uint8_t *request,
                                             size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_pico_spi_t *const wires = (regsmith_pico_spi_t *)context;
    const regsmith_spi_settings_t *const settings = &wires->settings;

    (void)address;
    /* Another chip on the same controller may have changed the clock and the mode. */
    (void)spi_set_baudrate(wires->spi, reply_count > 0u ? settings->read_hz : settings->write_hz);
    spi_set_format(wires->spi, 8u, (settings->mode & 2u) != 0u ? SPI_CPOL_1 : SPI_CPOL_0,
                   (settings->mode & 1u) != 0u ? SPI_CPHA_1 : SPI_CPHA_0, SPI_MSB_FIRST);
    return regsmith_select_and_clock(&wires->glue, settings, regsmith_pico_shift, request, request_count, reply,
                                     reply_count);
}

static inline int regsmith_pico_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    gpio_put(((regsmith_pico_spi_t *)context)->pins[pin], high);
    return 0;
}

/* Makes a pin an output, and gives it to the bus. Call this before you bind a driver. */
static inline void regsmith_pico_pin(regsmith_pico_spi_t *wires, regsmith_pin_t pin, uint number)
{
    wires->pins[pin] = number;
    gpio_init(number);
    gpio_put(number, regsmith_add_pin(&wires->glue, &wires->settings, pin));
    gpio_set_dir(number, GPIO_OUT);
}

/*
 * Makes the SPI bus of one chip on spi0 or spi1. Call spi_init() first. `select` is the chip select
 * pin, which can be any GPIO. For shift registers, it is the latch pin.
 */
static inline regsmith_bus_t *regsmith_pico_spi(regsmith_pico_spi_t *wires, spi_inst_t *spi, uint select,
                                                regsmith_spi_settings_t settings)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_pico_spi_transfer, regsmith_pico_delay_us, 0u);
    regsmith_start_spi(&wires->glue, &settings, regsmith_pico_set_pin);
    wires->settings = settings;
    wires->spi = spi;
    regsmith_pico_pin(wires, regsmith_first_pin(&settings), select);
    return &wires->glue.bus;
}

#endif /* REGSMITH_PICO_H */
