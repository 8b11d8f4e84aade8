/*
 * Makes a driver's bus from the I2C or SPI master driver of ESP-IDF 5.2 or later. `glue.error` is
 * an esp_err_t.
 *
 * An I2C chip may hold the clock low for about 2 ms. ESP-IDF reports a stuck I2C bus and a missing
 * acknowledge with the same code, so the glue cannot tell the two apart.
 *
 * An SPI host has room for six devices. A chip that has a slower clock for reading takes two of
 * them. An SPI transfer first waits, with no timeout, until no other task holds the host.
 */

#ifndef REGSMITH_ESP_IDF_H
#define REGSMITH_ESP_IDF_H

#include "driver/gpio.h"
#include "driver/i2c_master.h"
#include "driver/spi_master.h"
#include "esp_rom_sys.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

#include "regsmith_platform.h"

typedef struct {
    regsmith_glue_t glue;
    i2c_master_bus_handle_t handle;
    uint32_t hz;
    /* ESP-IDF needs a device for each address. The glue adds it at the first transfer to that address. */
    i2c_master_dev_handle_t devices[128];
} regsmith_esp_idf_i2c_t;

typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    /* A device has only one clock. If the chip reads and writes at the same clock, these are one device. */
    spi_device_handle_t for_writes, for_reads;
    spi_device_handle_t in_use;
    gpio_num_t pins[REGSMITH_PIN_COUNT];
} regsmith_esp_idf_spi_t;

static inline void regsmith_esp_idf_delay_us(void *context, uint32_t microseconds)
{
    const uint32_t tick_us = 1000000u / configTICK_RATE_HZ;

    (void)context;
    if (microseconds < tick_us) {
        esp_rom_delay_us(microseconds);
    } else {
        /* The first tick can come at once, so wait for one more. */
        vTaskDelay(regsmith_divide_up(microseconds, tick_us) + 1u);
    }
}

static inline int regsmith_esp_idf_i2c_transfer(void *context, uint8_t address, const uint8_t *request,
                                                size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_esp_idf_i2c_t *const wires = (regsmith_esp_idf_i2c_t *)context;
    const int timeout = (int)regsmith_timeout_ms(request_count + reply_count);
    esp_err_t error;

    if (address > 0x7Fu) {
        return regsmith_outcome(&wires->glue, REGSMITH_REFUSED, false);
    }
    if (wires->devices[address] == NULL) {
        i2c_device_config_t config;

        memset(&config, 0, sizeof config);
        config.dev_addr_length = I2C_ADDR_BIT_LEN_7;
        config.device_address = address;
        config.scl_speed_hz = wires->hz;
        error = i2c_master_bus_add_device(wires->handle, &config, &wires->devices[address]);
        if (error != ESP_OK) {
            return regsmith_outcome(&wires->glue, error, false);
        }
    }
    if (reply_count == 0u) {
        error = i2c_master_transmit(wires->devices[address], request, request_count, timeout);
    } else if (request_count == 0u) {
        error = i2c_master_receive(wires->devices[address], reply, reply_count, timeout);
    } else {
        error = i2c_master_transmit_receive(wires->devices[address], request, request_count, reply, reply_count, timeout);
    }
    /* For a missing acknowledge, version 5 returns the first of these codes, and version 6 the second. */
    return regsmith_outcome(&wires->glue, error, error == ESP_ERR_INVALID_STATE || error == ESP_ERR_INVALID_RESPONSE);
}

/*
 * Makes an I2C bus from a handle of i2c_new_master_bus(). `hz` is the clock. Leave the handle's
 * trans_queue_depth at 0, because a transfer must be complete when ESP-IDF's call returns.
 */
static inline regsmith_bus_t *regsmith_esp_idf_i2c(regsmith_esp_idf_i2c_t *wires, i2c_master_bus_handle_t handle,
                                                   uint32_t hz)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_esp_idf_i2c_transfer, regsmith_esp_idf_delay_us, 0u);
    wires->handle = handle;
    wires->hz = hz;
    return &wires->glue.bus;
}

static inline int regsmith_esp_idf_shift(void *context, const uint8_t *out, uint8_t *in, size_t count)
{
    /* Without DMA, a transaction holds at most 64 bytes. With DMA, the buffer must consist of whole words. */
    uint32_t received[16] = {0u};
    esp_err_t error = ESP_OK;

    for (size_t done = 0u; done < count && error == ESP_OK; done += sizeof received) {
        const size_t length = count - done < sizeof received ? count - done : sizeof received;
        spi_transaction_t transaction;

        memset(&transaction, 0, sizeof transaction);
        transaction.length = 8u * length;
        transaction.tx_buffer = &out[done];
        transaction.rx_buffer = in != NULL ? received : NULL;
        error = spi_device_polling_transmit(((regsmith_esp_idf_spi_t *)context)->in_use, &transaction);
        if (error == ESP_OK && in != NULL) {
            memcpy(&in[done], received, length);
        }
    }
    return error;
}

static inline int regsmith_esp_idf_spi_transfer(void *context, uint8_t address, const uint8_t *request,
                                                size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_esp_idf_spi_t *const wires = (regsmith_esp_idf_spi_t *)context;
    const spi_device_handle_t device = reply_count > 0u ? wires->for_reads : wires->for_writes;
    const uint8_t idle = 0xFFu;

    (void)address;
    /* ESP-IDF accepts no other timeout here. */
    int failed = regsmith_outcome(&wires->glue, spi_device_acquire_bus(device, portMAX_DELAY), false);
    if (failed) {
        return failed;
    }
    wires->in_use = device;
    /* The clock goes to this mode's idle level only during a transaction. So send a byte with no chip selected. */
    if (!wires->settings.is_chain) {
        failed = regsmith_outcome(&wires->glue, regsmith_esp_idf_shift(wires, &idle, NULL, 1u), false);
    }
    failed = failed || regsmith_select_and_clock(&wires->glue, &wires->settings, regsmith_esp_idf_shift, request,
                                                 request_count, reply, reply_count);
    spi_device_release_bus(device);
    return failed;
}

static inline int regsmith_esp_idf_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    return gpio_set_level(((regsmith_esp_idf_spi_t *)context)->pins[pin], high);
}

/* Makes a pin an output, and gives it to the bus. Call this before you bind a driver. */
static inline void regsmith_esp_idf_pin(regsmith_esp_idf_spi_t *wires, regsmith_pin_t pin, gpio_num_t number)
{
    const bool high = regsmith_add_pin(&wires->glue, &wires->settings, pin);
    /* This also fails for a pin that cannot be an output. */
    esp_err_t error = gpio_set_level(number, high);

    if (error == ESP_OK) {
        gpio_config_t config;

        memset(&config, 0, sizeof config);
        config.pin_bit_mask = 1ull << number;
        config.mode = GPIO_MODE_OUTPUT;
        error = gpio_config(&config);
    }
    wires->pins[pin] = number;
    regsmith_set_up(&wires->glue, error);
}

static inline esp_err_t regsmith_esp_idf_add(spi_host_device_t host, uint8_t mode, uint32_t hz,
                                             spi_device_handle_t *device)
{
    spi_device_interface_config_t config;

    memset(&config, 0, sizeof config);
    config.mode = mode;
    config.spics_io_num = -1;
    config.queue_size = 1;
    /*
     * ESP-IDF picks the nearest clock, which can be too fast. So ask for less until the clock is slow
     * enough. Pins on the GPIO matrix allow at most 20 MHz.
     */
    for (uint32_t asked = hz < 20000000u ? hz : 20000000u;; asked -= regsmith_divide_up(asked, 16u)) {
        int khz = 0;

        config.clock_speed_hz = (int)asked;
        esp_err_t error = spi_bus_add_device(host, &config, device);
        if (error == ESP_OK) {
            error = spi_device_get_actual_freq(*device, &khz);
        }
        if (error != ESP_OK || (uint32_t)khz <= hz / 1000u) {
            return error;
        }
        (void)spi_bus_remove_device(*device);
    }
}

/*
 * Makes the SPI bus of one chip. Call spi_bus_initialize() for the host first. `select` is the chip
 * select pin. For shift registers, it is the latch pin.
 */
static inline regsmith_bus_t *regsmith_esp_idf_spi(regsmith_esp_idf_spi_t *wires, spi_host_device_t host,
                                                   gpio_num_t select, regsmith_spi_settings_t settings)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_esp_idf_spi_transfer, regsmith_esp_idf_delay_us, 0u);
    regsmith_start_spi(&wires->glue, &settings, regsmith_esp_idf_set_pin);
    wires->settings = settings;
    regsmith_esp_idf_pin(wires, regsmith_first_pin(&settings), select);

    esp_err_t error = regsmith_esp_idf_add(host, settings.mode, settings.write_hz, &wires->for_writes);
    wires->for_reads = wires->for_writes;
    if (error == ESP_OK && settings.read_hz != 0u && settings.read_hz != settings.write_hz) {
        error = regsmith_esp_idf_add(host, settings.mode, settings.read_hz, &wires->for_reads);
    }
    return regsmith_set_up(&wires->glue, error);
}

#endif /* REGSMITH_ESP_IDF_H */
