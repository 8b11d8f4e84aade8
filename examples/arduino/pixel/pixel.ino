// Lights one LED of an HT16D33B. If that fails, it lights the board's own LED, where there is one.
// The folder generated/c is its library: copy or link that into your sketchbook's `libraries`.

#include <Wire.h>
#include <ht16d33_driver.h>

static int wire_write(void *, uint8_t address, const uint8_t *bytes, size_t count)
{
    Wire.beginTransmission(address);
    Wire.write(bytes, count);
    return Wire.endTransmission();
}

// Where delay() counts ticks it can return early, and delayMicroseconds() is for short waits only.
static void wait_us(void *, uint32_t microseconds)
{
    while (microseconds > 0) {
        const unsigned int step = microseconds < 1000 ? microseconds : 1000;
        delayMicroseconds(step);
        microseconds -= step;
    }
}

// Wire holds 32 bytes, so the driver splits longer bursts.
static const ht16d33_bus_t bus = {wire_write, NULL, wait_us, NULL, 32};
static ht16d33_t leds;
static uint8_t storage[HT16D33_GRAY_16X16_DISPLAY_FRAME_SIZE];

void setup()
{
    ht16d33_frame_t *const frame =
        ht16d33_frame_init(storage, sizeof storage, HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_DISPLAY);

    Wire.begin();
    const bool failed = ht16d33_bind_i2c(&leds, &bus, HT16D33_ADDRESS_GND) ||
                        ht16d33_init(&leds, HT16D33_MODE_GRAY_16X16, NULL) ||
                        ht16d33_frame_set(frame, 3, 7, 255) || ht16d33_flush(&leds, frame);
#ifdef LED_BUILTIN
    pinMode(LED_BUILTIN, OUTPUT);
    digitalWrite(LED_BUILTIN, failed);
#else
    (void)failed;
#endif
}

void loop() {}
