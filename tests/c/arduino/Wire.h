// An Arduino core at its least helpful: it has no LED_BUILTIN, and delay() counts ticks.

#pragma once

#include <stddef.h>
#include <stdint.h>

static uint64_t now_us;

// Called just before a tick, this is almost a millisecond short.
inline void delay(unsigned long milliseconds)
{
    if (milliseconds > 0) {
        now_us += 1000 * (milliseconds - 1) + 1;
    }
}

// On an AVR, longer waits than this overflow.
inline void delayMicroseconds(unsigned int microseconds)
{
    now_us += microseconds % 16384;
}

static struct {
    size_t sent;

    void begin() {}
    void beginTransmission(uint8_t) {}
    void write(const uint8_t *, size_t count) { sent += count; }
    uint8_t endTransmission() { return 0; }
} Wire;
