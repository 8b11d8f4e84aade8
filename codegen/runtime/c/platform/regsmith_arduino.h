/*
 * Makes a driver's bus from Arduino's Wire or SPI. Include this header after Wire.h, and call
 * Wire.begin() or SPI.begin() yourself.
 *
 * On an AVR, the glue turns on the timeout of Wire, which is off by default. Other cores keep their
 * own timeout. The ESP32 and RP2040 cores can report a stuck bus and a missing acknowledge with the
 * same code, so the glue cannot tell the two apart.
 */

#ifndef REGSMITH_ARDUINO_H
#define REGSMITH_ARDUINO_H

/* This does not include Wire.h, because Wire would then take flash and RAM in a sketch that only uses SPI. */
#include <Arduino.h>
#include <SPI.h>

#include "regsmith_platform.h"

/* Each core has its own name for the size of Wire's buffer. */
#if defined(I2C_BUFFER_LENGTH)
#define REGSMITH_WIRE_LIMIT I2C_BUFFER_LENGTH
#elif defined(WIRE_BUFFER_SIZE)
#define REGSMITH_WIRE_LIMIT WIRE_BUFFER_SIZE
#elif defined(BUFFER_LENGTH)
#define REGSMITH_WIRE_LIMIT BUFFER_LENGTH
#else
#define REGSMITH_WIRE_LIMIT 32
#endif

/* `glue.error` is an error code of Wire.endTransmission(). A read that received nothing gives code 2. */
typedef struct {
    regsmith_glue_t glue;
    void *wire;
} regsmith_arduino_i2c_t;

typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    SPIClass *spi;
    uint8_t pins[REGSMITH_PIN_COUNT];
} regsmith_arduino_spi_t;

/* delay() can return early on some cores, and delayMicroseconds() only works for short waits. */
static inline void regsmith_arduino_delay_us(void *, uint32_t microseconds)
{
    for (; microseconds > 1000u; microseconds -= 1000u) {
        delayMicroseconds(1000);
        yield();
    }
    delayMicroseconds((unsigned)microseconds);
}

/* The overloads that take a `long` are chosen for the cores whose Wire has no setWireTimeout(). */
template <class Bus>
static inline auto regsmith_wire_limit_time(Bus &wire, int) -> decltype(wire.setWireTimeout(0u, true))
{
    wire.setWireTimeout(1000u * regsmith_timeout_ms(REGSMITH_WIRE_LIMIT), true);
}

template <class Bus> static inline void regsmith_wire_limit_time(Bus &, long) {}

template <class Bus>
static inline auto regsmith_wire_take_timeout(Bus &wire, int) -> decltype(wire.getWireTimeoutFlag())
{
    const bool has_timed_out = wire.getWireTimeoutFlag();

    wire.clearWireTimeoutFlag();
    return has_timed_out;
}

template <class Bus> static inline bool regsmith_wire_take_timeout(Bus &, long) { return false; }

/* Returns an error code of Wire.endTransmission(), or 0. */
template <class Bus>
static inline int regsmith_wire_send(Bus &wire, uint8_t address, const uint8_t *bytes, size_t count, bool stops)
{
    size_t taken = 0u;

    wire.beginTransmission(address);
    /* An AVR reports a full buffer only if the bytes are written one by one. */
    while (taken < count && wire.write(bytes[taken]) == 1u) {
        taken++;
    }
    const int error = wire.endTransmission(stops || taken < count);
    return taken < count ? 1 : error;
}

template <class Bus>
static inline int regsmith_wire_receive(Bus &wire, uint8_t address, uint8_t *bytes, size_t count)
{
    (void)regsmith_wire_take_timeout(wire, 0);
    const size_t received = wire.requestFrom(address, count);

    if (received != count) {
        return regsmith_wire_take_timeout(wire, 0) ? 5 : received == 0u ? 2 : 1;
    }
    for (size_t index = 0u; index < count; index++) {
        bytes[index] = (uint8_t)wire.read();
    }
    return 0;
}

template <class Bus>
static inline int regsmith_wire_transfer(void *context, uint8_t address, const uint8_t *request,
                                         size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_arduino_i2c_t *const wires = (regsmith_arduino_i2c_t *)context;
    Bus &wire = *(Bus *)wires->wire;
    int error = 0;

    if (request_count > 0u || reply_count == 0u) {
        error = regsmith_wire_send(wire, address, request, request_count, reply_count == 0u);
    }
    if (error == 0 && reply_count > 0u) {
        error = regsmith_wire_receive(wire, address, reply, reply_count);
    }
#if defined(ARDUINO_ARCH_ESP32) || defined(ARDUINO_ARCH_RP2040)
    /* These cores return 4, "other error", if the chip does not acknowledge. */
    return regsmith_outcome(&wires->glue, error, error >= 2 && error <= 4);
#else
    return regsmith_outcome(&wires->glue, error, error == 2 || error == 3);
#endif
}

/* Makes the bus of Wire, Wire1, or any object with their methods. */
template <class Bus> static inline regsmith_bus_t *regsmith_arduino_i2c(regsmith_arduino_i2c_t *wires, Bus &wire)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_wire_transfer<Bus>, regsmith_arduino_delay_us,
                   REGSMITH_WIRE_LIMIT);
    wires->wire = &wire;
    regsmith_wire_limit_time(wire, 0);
    return &wires->glue.bus;
}

static inline int regsmith_arduino_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    digitalWrite(((regsmith_arduino_spi_t *)context)->pins[pin], high ? HIGH : LOW);
    return 0;
}

/* This sends one byte at a time, because SPI.transfer() of a buffer overwrites that buffer. */
static inline int regsmith_arduino_shift(void *context, const uint8_t *out, uint8_t *in, size_t count)
{
    for (size_t index = 0u; index < count; index++) {
        const uint8_t byte = ((regsmith_arduino_spi_t *)context)->spi->transfer(out[index]);

        if (in != NULL) {
            in[index] = byte;
        }
    }
    return 0;
}

static inline int regsmith_arduino_spi_transfer(void *context, uint8_t, const uint8_t *request,
                                                size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_arduino_spi_t *const wires = (regsmith_arduino_spi_t *)context;
    const regsmith_spi_settings_t *const settings = &wires->settings;
    /* On some cores, these constants are not 0 to 3. */
    const decltype(SPI_MODE0) modes[] = {SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3};
    const uint32_t hz = reply_count > 0u ? settings->read_hz : settings->write_hz;

    wires->spi->beginTransaction(SPISettings(hz, MSBFIRST, modes[settings->mode & 3u]));
    const int failed = regsmith_select_and_clock(&wires->glue, settings, regsmith_arduino_shift, request,
                                                 request_count, reply, reply_count);
    wires->spi->endTransaction();
    return failed;
}

/* Makes a pin an output, and gives it to the bus. Call this before you bind a driver. */
static inline void regsmith_arduino_pin(regsmith_arduino_spi_t *wires, regsmith_pin_t pin, uint8_t number)
{
    const bool high = regsmith_add_pin(&wires->glue, &wires->settings, pin);

    wires->pins[pin] = number;
    /* An AVR needs the first write to avoid a short pulse. Other cores ignore it, and need the second. */
    regsmith_arduino_set_pin(wires, pin, high);
    pinMode(number, OUTPUT);
    regsmith_arduino_set_pin(wires, pin, high);
}

/* Makes the SPI bus of one chip. `select` is its chip select pin. For shift registers, it is the latch pin. */
static inline regsmith_bus_t *regsmith_arduino_spi(regsmith_arduino_spi_t *wires, SPIClass &spi, uint8_t select,
                                                   regsmith_spi_settings_t settings)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_arduino_spi_transfer, regsmith_arduino_delay_us, 0u);
    regsmith_start_spi(&wires->glue, &settings, regsmith_arduino_set_pin);
    wires->settings = settings;
    wires->spi = &spi;
    regsmith_arduino_pin(wires, regsmith_first_pin(&settings), select);
    return &wires->glue.bus;
}

#endif /* REGSMITH_ARDUINO_H */
