/* The same transfers to a BME280, as bytes. */

#include "show.h"

enum { DONE, BUS, WRONG_IDENTITY, TIMEOUT, INVALID_READING, CONFLICT };

static int put(uint8_t at, uint8_t value)
{
    uint8_t bytes[2];
    bytes[0] = at;
    bytes[1] = value;
    return bus_write(NULL, 0x76, bytes, 2);
}

static int get(uint8_t at, uint8_t *bytes, size_t count)
{
    return bus_write_read(NULL, 0x76, &at, 1, bytes, count);
}

static int run(void)
{
    uint8_t bytes[8];

    if (get(0xD0, bytes, 1)) {
        return BUS;
    }
    if (bytes[0] != 0x60) {
        return WRONG_IDENTITY;
    }
    if (put(0xF2, 0x01) || put(0xF4, 0x54) || get(0xF4, &bytes[0], 1) || get(0xF5, &bytes[1], 1)) {
        return BUS;
    }
    /* In normal mode, the chip may ignore a change of config. */
    if ((bytes[0] & 0x03) == 0x03 && (bytes[1] & 0xFC) != 0x10) {
        return CONFLICT;
    }
    if (put(0xF5, 0x10) || get(0xF4, bytes, 1) || put(0xF4, (uint8_t)((bytes[0] & ~0x03) | 0x01))) {
        return BUS;
    }
    for (unsigned tries = 0; tries < 61; tries++) {
        delay_us(NULL, 2000);
        if (get(0xF3, bytes, 1)) {
            return BUS;
        }
        if ((bytes[0] & 0x08) == 0) {
            uint8_t control;

            if (get(0xF7, bytes, 8) || get(0xF2, &control, 1)) {
                return BUS;
            }
            if ((control & 0x07) == 0) {
                return INVALID_READING;
            }
            if (get(0xF4, &control, 1)) {
                return BUS;
            }
            if ((control & 0xE0) == 0 || (control & 0x1C) == 0) {
                return INVALID_READING;
            }
            show((uint32_t)bytes[0] << 12 | (uint32_t)bytes[1] << 4 | bytes[2] >> 4);
            show((uint32_t)bytes[3] << 12 | (uint32_t)bytes[4] << 4 | bytes[5] >> 4);
            show((uint32_t)bytes[6] << 8 | bytes[7]);
            return DONE;
        }
    }
    return TIMEOUT;
}

void program(void)
{
    output((uint8_t)run());
}
