/*
 * Makes a driver's bus from Zephyr's I2C or SPI driver. `glue.error` is a negative errno value.
 *
 * The I2C bus has a transfer limit of 255 bytes. If your controller allows more, you can raise
 * `glue.bus.transfer_limit`. I2C transfers have the timeout of Zephyr's driver. Zephyr reports a
 * stuck bus and a missing acknowledge with the same code, so the glue cannot tell the two apart.
 *
 * An SPI transfer first waits, with no timeout, until no other thread holds the controller. With
 * CONFIG_SPI_ASYNC, the glue cannot pause between bytes. If a chip needs such a pause, the glue then
 * slows the clock instead. For example, a pause of 2 us gives a clock of 250 kHz.
 */

#ifndef REGSMITH_ZEPHYR_H
#define REGSMITH_ZEPHYR_H

#include <errno.h>
#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/drivers/spi.h>
#include <zephyr/kernel.h>

#include "regsmith_platform.h"

typedef struct {
    regsmith_glue_t glue;
    const struct device *controller;
} regsmith_zephyr_i2c_t;

typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    const struct device *controller;
    /* Zephyr's drivers notice a change of configuration only by its address, so each clock has its own. */
    struct spi_config for_writes, for_reads;
    const struct spi_config *in_use;
    struct gpio_dt_spec pins[REGSMITH_PIN_COUNT];
} regsmith_zephyr_spi_t;

static inline void regsmith_zephyr_delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    if (microseconds < 1000u) {
        k_busy_wait(microseconds);
        return;
    }
    /* If the thread is woken early, k_msleep() returns the remaining time. */
    for (int32_t left = (int32_t)regsmith_divide_up(microseconds, 1000u); left > 0;) {
        left = k_msleep(left);
    }
}

static inline int regsmith_zephyr_i2c_transfer(void *context, uint8_t address, const uint8_t *request,
                                               size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_zephyr_i2c_t *const wires = (regsmith_zephyr_i2c_t *)context;
    int error;

    if (reply_count == 0u) {
        error = i2c_write(wires->controller, request, (uint32_t)request_count, address);
    } else if (request_count == 0u) {
        error = i2c_read(wires->controller, reply, (uint32_t)reply_count, address);
    } else {
        error = i2c_write_read(wires->controller, address, request, request_count, reply, reply_count);
    }
    /* For a missing acknowledge most drivers return -EIO, as they do for other faults on the wires. */
    return regsmith_outcome(&wires->glue, error, error == -EIO || error == -ENXIO);
}

/* Makes the bus of a controller, such as DEVICE_DT_GET(DT_NODELABEL(i2c0)). */
static inline regsmith_bus_t *regsmith_zephyr_i2c(regsmith_zephyr_i2c_t *wires, const struct device *controller)
{
    /* Zephyr does not tell a controller's limit, so use the low limit of an nRF52832. */
    regsmith_start(&wires->glue, sizeof *wires, regsmith_zephyr_i2c_transfer, regsmith_zephyr_delay_us, 255u);
    wires->controller = controller;
    return regsmith_set_up(&wires->glue, device_is_ready(controller) ? 0 : -ENODEV);
}

#ifdef CONFIG_SPI_ASYNC
/* With this option, Zephyr unlocks the controller after each call. So a whole transfer must be one call. */
static inline int regsmith_zephyr_move_bytes(regsmith_zephyr_spi_t *wires, const uint8_t *request,
                                             size_t request_count, uint8_t *reply, size_t reply_count)
{
    const size_t head = wires->settings.has_status && request_count > 0u ? 1u : 0u;
    struct spi_buf sent[2] = {{(void *)(uintptr_t)request, request_count}, {reply, reply_count}};
    struct spi_buf received[3];
    size_t used = 0u;

    /* Some drivers cannot take an empty buffer. One whose address is NULL drops its bytes. */
    const struct spi_buf parts[3] = {{&wires->glue.status, head}, {NULL, request_count - head}, {reply, reply_count}};
    for (size_t index = 0u; index < 3u; index++) {
        if (parts[index].len > 0u) {
            received[used++] = parts[index];
        }
    }
    const struct spi_buf_set sent_set = {&sent[request_count == 0u], request_count > 0u && reply_count > 0u ? 2u : 1u};
    const struct spi_buf_set received_set = {received, used};
    return spi_transceive(wires->controller, wires->in_use, &sent_set, head + reply_count > 0u ? &received_set : NULL);
}

static inline void regsmith_zephyr_keep_timing(struct spi_config *config, const regsmith_spi_settings_t *settings)
{
    config->frequency = regsmith_unpaced_hz(settings, config->frequency);
    if (!settings->is_chain && config->cs.delay < settings->select_hold_us) {
        config->cs.delay = settings->select_hold_us;
    }
}
#else
static inline int regsmith_zephyr_shift(void *context, const uint8_t *out, uint8_t *in, size_t count)
{
    const regsmith_zephyr_spi_t *const wires = (const regsmith_zephyr_spi_t *)context;
    const struct spi_buf sent = {(void *)(uintptr_t)out, count}, received = {in, count};
    const struct spi_buf_set sent_set = {&sent, 1u}, received_set = {&received, 1u};

    return spi_transceive(wires->controller, wires->in_use, &sent_set, in != NULL ? &received_set : NULL);
}

static inline int regsmith_zephyr_move_bytes(regsmith_zephyr_spi_t *wires, const uint8_t *request,
                                             size_t request_count, uint8_t *reply, size_t reply_count)
{
    const int error = regsmith_clock_bytes(&wires->glue, &wires->settings, regsmith_zephyr_shift, request,
                                           request_count, reply, reply_count);
    const int release_error = spi_release(wires->controller, wires->in_use);

    return error != 0 ? error : release_error;
}

/* A transfer is several calls with pauses between them. The chip stays selected until spi_release(). */
static inline void regsmith_zephyr_keep_timing(struct spi_config *config, const regsmith_spi_settings_t *settings)
{
    (void)settings;
    config->operation = (spi_operation_t)(config->operation | SPI_HOLD_ON_CS | SPI_LOCK_ON);
}
#endif

static inline int regsmith_zephyr_spi_transfer(void *context, uint8_t address, const uint8_t *request,
                                               size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_zephyr_spi_t *const wires = (regsmith_zephyr_spi_t *)context;

    (void)address;
    /* With no bytes the controller is never locked, so spi_release() could abort another thread's transfer. */
    if (request_count + reply_count == 0u) {
        return 0;
    }
    wires->in_use = reply_count > 0u ? &wires->for_reads : &wires->for_writes;
    return regsmith_outcome(&wires->glue, regsmith_zephyr_move_bytes(wires, request, request_count, reply, reply_count),
                            false);
}

/* `high` is the level on the wire, even if the devicetree marks the pin as active low. */
static inline int regsmith_zephyr_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    const struct gpio_dt_spec *const gpio = &((regsmith_zephyr_spi_t *)context)->pins[pin];

    return gpio_pin_set_raw(gpio->port, gpio->pin, high);
}

/* Makes a GPIO an output, and gives it to the bus. Call this before you bind a driver. */
static inline void regsmith_zephyr_pin(regsmith_zephyr_spi_t *wires, regsmith_pin_t pin,
                                       const struct gpio_dt_spec *gpio)
{
    const bool high = regsmith_add_pin(&wires->glue, &wires->settings, pin);
    const gpio_flags_t level = high ? GPIO_OUTPUT_HIGH : GPIO_OUTPUT_LOW;

    wires->pins[pin] = *gpio;
    regsmith_set_up(&wires->glue, device_is_ready(gpio->port) ? gpio_pin_configure_dt(gpio, level) : -ENODEV);
}

/*
 * Makes the SPI bus of one chip, from the result of SPI_DT_SPEC_GET(). The chip select must be one
 * of the controller's cs-gpios. The clock is never faster than the node's spi-max-frequency.
 */
static inline regsmith_bus_t *regsmith_zephyr_spi(regsmith_zephyr_spi_t *wires, const struct spi_dt_spec *spec,
                                                  regsmith_spi_settings_t settings)
{
    const uint32_t most = spec->config.frequency;

    regsmith_start(&wires->glue, sizeof *wires, regsmith_zephyr_spi_transfer, regsmith_zephyr_delay_us, 0u);
    regsmith_start_spi(&wires->glue, &settings, regsmith_zephyr_set_pin);
    wires->settings = settings;
    wires->controller = spec->bus;
    wires->for_writes = spec->config;
    wires->for_writes.operation = (spi_operation_t)(
        SPI_WORD_SET(8u) |
        ((settings.mode & 2u) != 0u ? SPI_MODE_CPOL : 0u) | ((settings.mode & 1u) != 0u ? SPI_MODE_CPHA : 0u) |
        (spec->config.operation & SPI_CS_ACTIVE_HIGH));
    wires->for_reads = wires->for_writes;
    wires->for_writes.frequency = settings.write_hz < most ? settings.write_hz : most;
    wires->for_reads.frequency = settings.read_hz < most ? settings.read_hz : most;
    regsmith_zephyr_keep_timing(&wires->for_writes, &settings);
    regsmith_zephyr_keep_timing(&wires->for_reads, &settings);
    regsmith_set_up(&wires->glue, spi_is_ready_dt(spec) ? 0 : -ENODEV);
    /* A chip select that the controller's hardware drives can rise in the middle of a transfer. */
    return regsmith_set_up(&wires->glue, settings.is_chain || spi_cs_is_gpio_dt(spec) ? 0 : -ENOTSUP);
}

#endif /* REGSMITH_ZEPHYR_H */
