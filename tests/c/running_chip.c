/* A chip that outlives its driver, changes its mode, or is left halfway through a detection. */

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "ht16d33_driver.h"
#include "ht16d35_driver.h"

#define GRAY HT16D33_MODE_GRAY_16X16

/* The first two bytes of each write, with the address of a cascade's follower. */
static char sent[2000];
static long successes_before_failure = -1;
/* The settings of an HT16D33, by opcode. */
static uint8_t settings[256];
/* What MISO reads where it is unwired. */
static int idle_level = -1;

static int bus_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    /* Some DMA cannot read flash. All frames here are on the stack too. */
    assert((uintptr_t)bytes - (uintptr_t)__builtin_frame_address(0) < 1u << 20);
    if (successes_before_failure >= 0 && successes_before_failure-- == 0) {
        return 1;
    }
    if (count > 1) {
        settings[bytes[0]] = bytes[1];
        sprintf(strchr(sent, 0), "%s%02X%02X ", address == 0x69 ? "69:" : "", bytes[0], bytes[1]);
    }
    return 0;
}

static int bus_write_read(void *context, uint8_t address, const uint8_t *request,
                          size_t request_count, uint8_t *reply, size_t reply_count)
{
    static const uint8_t status[] = {0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38,
                                     0x39, 0x20, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15};

    memset(reply, idle_level < 0 ? 0 : idle_level, reply_count);
    for (size_t index = 0; request[0] == 0x70 && idle_level < 0 && index < reply_count; index++) {
        reply[index] = settings[status[index]];
    }
    return bus_write(context, address, request, request_count);
}

static void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    (void)microseconds;
}

static const ht16d33_bus_t bus = {.write = bus_write, .write_read = bus_write_read, .delay_us = delay_us};
static const ht16d35_bus_t bus35 = {.write = bus_write, .delay_us = delay_us};

/* Whether just this was sent since the last call. NULL passes over whatever was. */
static bool was_sent(const char *expected)
{
    const bool is_same = expected == NULL || strcmp(sent, expected) == 0;

    if (!is_same) {
        fprintf(stderr, "sent: %s\n", sent);
    }
    sent[0] = 0;
    return is_same;
}

static ht16d33_t bound(void)
{
    ht16d33_t leds;

    assert(ht16d33_bind_i2c(&leds, &bus, HT16D33_ADDRESS_GND) == HT16D33_OK);
    return leds;
}

static ht16d33_t started(ht16d33_mode_t mode)
{
    ht16d33_t leds = bound();

    memset(settings, 0, sizeof settings);
    assert(ht16d33_init(&leds, mode, NULL) == HT16D33_OK && was_sent(NULL));
    return leds;
}

#define FRAME(name, memory)                                           \
    uint8_t name##_storage[HT16D33_GRAY_16X16_##memory##_FRAME_SIZE]; \
    ht16d33_frame_t *const name =                                     \
        ht16d33_frame_init(name##_storage, sizeof name##_storage, GRAY, HT16D33_MEMORY_##memory)

static void a_frame_that_outlives_its_driver_goes_whole(void)
{
    FRAME(kept, DISPLAY);
    FRAME(other, DISPLAY);
    ht16d33_t leds = started(GRAY);

    assert(ht16d33_flush(&leds, kept) == HT16D33_OK);
    leds = started(GRAY);
    assert(ht16d33_frame_set(other, 0, 0, 1) == HT16D33_OK);
    assert(!ht16d33_flush(&leds, other) && !ht16d33_flush(&leds, kept) && was_sent("8000 8000 "));
}

static void stamps_hold_however_long_the_driver_has_run(void)
{
    FRAME(even, ENABLE);
    FRAME(odd, ENABLE);
    ht16d33_t leds = started(GRAY);

    for (long turn = 0; turn < 70000; turn++) {
        assert(ht16d33_flush(&leds, turn % 2 ? odd : even) == HT16D33_OK && was_sent("8400 "));
    }
    assert(ht16d33_flush(&leds, odd) == HT16D33_OK && was_sent(""));
}

static void a_new_driver_takes_nothing_for_granted(void)
{
    FRAME(frame, DISPLAY);
    ht16d33_t leds = bound();

    assert(ht16d33_memory_fill(&leds, HT16D33_MEMORY_DISPLAY, 0) == HT16D33_ERROR_MODE);
    assert(ht16d33_flush(&leds, frame) == HT16D33_ERROR_MODE && was_sent(""));
    assert(!ht16d33_set_mode(&leds, GRAY) && !ht16d33_flush(&leds, frame));
    assert(was_sent("3103 FD00 8000 "));

    ht16d35_t other;
    assert(!ht16d35_bind_spi(&other, &bus35) && !ht16d35_set_mode(&other, HT16D35_MODE_GRAY));
    assert(ht16d35_memory_fill(&other, HT16D35_MEMORY_DISPLAY, 0) == HT16D35_OK);
    assert(was_sent("3100 80E0 80C0 80A0 8080 8060 8040 8020 8000 "));
}

static void taking_over_only_selects_the_page_that_is_shown(void)
{
    ht16d33_t leds = started(GRAY);

    settings[0x10] = 1;
    leds = bound();
    assert(ht16d33_take_over(&leds, HT16D33_MODE_GRAY_12X12) == HT16D33_ERROR_MODE);
    assert(ht16d33_take_over(&leds, GRAY) == HT16D33_OK && was_sent("FD01 "));
}

static void a_detection_that_is_retried_leaves_the_settings_as_they_were(void)
{
    FRAME(open, OPEN);

    for (long successes = 0; successes < 7; successes++) {
        ht16d33_t leds = started(GRAY);
        settings[0x36] = 0x09;
        settings[0x38] = 0x80;
        successes_before_failure = successes;
        assert(ht16d33_detect_open(&leds, NULL, open) == HT16D33_ERROR_BUS);
        assert(ht16d33_detect_open(&leds, NULL, open) == HT16D33_OK);
        assert(settings[0x36] == 0x09 && settings[0x38] == 0x80);
    }
}

static void what_an_unwired_miso_reads_is_not_written_back(void)
{
    FRAME(open, OPEN);

    for (idle_level = 0x00; idle_level <= 0xFF; idle_level += 0xFF) {
        ht16d33_t leds = started(GRAY);
        assert(ht16d33_detect_open(&leds, NULL, open) == HT16D33_ERROR_BAD_REPLY && was_sent(""));
    }
    idle_level = -1;
}

static void a_change_of_mode_sets_up_pages_and_ram_with_the_display_off(void)
{
    ht16d33_t leds = started(HT16D33_MODE_BINARY_16X16);

    assert(ht16d33_select_page(&leds, 9) == HT16D33_OK && ht16d33_set_mode(&leds, GRAY) == HT16D33_OK);
    assert(was_sent("FD09 1300 1100 3000 3502 3103 1000 1201 1500 FD00 FD01 8000 FD00 8000 "
                    "FD01 8200 FD00 8200 FD01 8400 FD00 8400 3503 "));
}

static void a_cascade_keeps_its_external_clock_and_stops_its_followers_first(void)
{
    ht16d35_config_t config = HT16D35_CONFIG_DEFAULT;
    ht16d35_t chips[2];

    config.cascade.role = HT16D35_CASCADE_ROLE_LEADER_EXTERNAL_CLOCK;
    assert(!ht16d35_bind_i2c(&chips[0], &bus35, 0x68) && !ht16d35_bind_i2c(&chips[1], &bus35, 0x69));
    assert(ht16d35_init_cascade(chips, 2, HT16D35_MODE_GRAY, &config) == HT16D35_OK);
    assert(strstr(sent, " 69:3404 3403 3502 69:3502 ") && was_sent(NULL));
    assert(!ht16d35_standby_cascade(chips, 2) && !ht16d35_wake_cascade(chips, 2));
    assert(was_sent("69:3500 3500 3503 69:3503 "));
}

/* This comes first: no call has yet linked the change of mode. */
static void an_init_that_fails_in_another_mode_is_made_again(void)
{
    FRAME(frame, DISPLAY);
    ht16d33_t leds = started(HT16D33_MODE_BINARY_12X12);

    successes_before_failure = 0;
    assert(ht16d33_init(&leds, GRAY, NULL) == HT16D33_ERROR_BUS);
    assert(ht16d33_flush(&leds, frame) == HT16D33_ERROR_MODE && was_sent(""));
    assert(ht16d33_init(&leds, GRAY, NULL) == HT16D33_OK && was_sent(NULL));
    assert(ht16d33_flush(&leds, frame) == HT16D33_OK && was_sent("8000 "));
}

static void a_page_from_a_raw_write_stays_after_a_reset_that_failed(void)
{
    FRAME(frame, DISPLAY);
    ht16d33_t leds = started(GRAY);
    const uint8_t select[] = {0xFD, 0x01};

    assert(ht16d33_raw_write(&leds, select, sizeof select) == HT16D33_OK);
    successes_before_failure = 0;
    assert(ht16d33_soft_reset(&leds) == HT16D33_ERROR_BUS);
    assert(ht16d33_flush(&leds, frame) == HT16D33_OK && was_sent("FD01 3103 8000 "));
}

static void an_initializer_gives_what_a_bind_does(void)
{
    static ht16d33_t on_i2c = HT16D33_I2C_INITIALIZER(&bus, HT16D33_ADDRESS_GND), i2c_bound;
    static ht16d35_t on_spi = HT16D35_SPI_INITIALIZER(&bus35), spi_bound;

    assert(!ht16d33_bind_i2c(&i2c_bound, &bus, HT16D33_ADDRESS_GND));
    assert(!ht16d35_bind_spi(&spi_bound, &bus35));
    assert(!memcmp(&on_i2c, &i2c_bound, sizeof on_i2c) && !memcmp(&on_spi, &spi_bound, sizeof on_spi));
}

static void a_refresh_needs_the_picture(void)
{
    uint8_t storage[HT16D33_GRAY_16X16_FADE_FRAME_SIZE];
    ht16d33_frame_t *const fades = ht16d33_frame_init(storage, sizeof storage, GRAY, HT16D33_MEMORY_FADE);
    ht16d33_t leds = HT16D33_I2C_INITIALIZER(&bus, HT16D33_ADDRESS_GND);

    assert(!ht16d33_init(&leds, GRAY, NULL) && was_sent(NULL));
    assert(ht16d33_refresh(&leds, fades) == HT16D33_ERROR_NOT_REMEMBERED && was_sent(""));
}

int main(void)
{
    a_refresh_needs_the_picture();
    an_init_that_fails_in_another_mode_is_made_again();
    a_page_from_a_raw_write_stays_after_a_reset_that_failed();
    an_initializer_gives_what_a_bind_does();
    a_frame_that_outlives_its_driver_goes_whole();
    stamps_hold_however_long_the_driver_has_run();
    a_new_driver_takes_nothing_for_granted();
    taking_over_only_selects_the_page_that_is_shown();
    a_detection_that_is_retried_leaves_the_settings_as_they_were();
    what_an_unwired_miso_reads_is_not_written_back();
    a_change_of_mode_sets_up_pages_and_ram_with_the_display_off();
    a_cascade_keeps_its_external_clock_and_stops_its_followers_first();
    assert(HT16D33_SPI_MAX_READ_HZ == 1400000 && HT16D35_SPI_MAX_READ_HZ == 1400000);
    puts("done");
    return 0;
}
