/* Firmware on the Holtek drivers. */

#include "board.h"
#include "ht16d31_driver.h"
#include "ht16d33_driver.h"
#include "ht16d35_driver.h"
#include "ht16d595_driver.h"

#if HT16D33_BRIGHTNESS_WRITE != 0x37 || HT16D33_GRAY_16X16_DISPLAY_FRAME_SIZE < 256
#error the preprocessor must be able to use these
#endif

/* One life of a matrix driver on each bus. */
#define ON_EVERY_BUS(chip, CHIP, MODE, ADDRESS)                                                  \
    for (int is_spi = 0; is_spi < 2; is_spi++) {                                                 \
        static uint8_t storage[CHIP##_##MODE##_DISPLAY_FRAME_SIZE];                              \
        uint32_t waited = 0;                                                                     \
        const chip##_bus_t i2c = {i2c_write, i2c_write_read, delay_us, &waited, 32};             \
        const chip##_bus_t spi = {spi_write, spi_write_read, delay_us, &waited, 0};              \
        const chip##_config_t config = CHIP##_CONFIG_DEFAULT;                                    \
        chip##_brightness_fields_t brightness = {20};                                            \
        chip##_status_fields_t status;                                                           \
        chip##_t leds;                                                                           \
        chip##_frame_t *frame =                                                                  \
            chip##_frame_init(storage, sizeof storage, CHIP##_MODE_##MODE, CHIP##_MEMORY_DISPLAY); \
                                                                                                 \
        if (is_spi) {                                                                            \
            ask("on_spi " #chip " 1");                                                           \
            OK(chip##_bind_spi(&leds, &spi));                                                    \
        } else {                                                                                 \
            printf("on_i2c " #chip " %u", CHIP##_ADDRESS_##ADDRESS);                             \
            ask(" 1");                                                                           \
            OK(chip##_bind_i2c(&leds, &i2c, CHIP##_ADDRESS_##ADDRESS));                          \
        }                                                                                        \
        OK(chip##_init(&leds, CHIP##_MODE_##MODE, &config));                                     \
        CHECK(waited >= CHIP##_POWER_ON_WAIT_US);                                                \
        OK(chip##_frame_set(frame, 3, 5, 1));                                                    \
        OK(chip##_flush(&leds, frame));                                                          \
        EXPECT("lit", "3,5");                                                                    \
        OK(chip##_write_brightness(&leds, &brightness));                                         \
        OK(chip##_read_status(&leds, &status));                                                  \
        CHECK(status.brightness.duty == 20);                                                     \
        OK(chip##_standby(&leds));                                                               \
        EXPECT("lit", "");                                                                       \
        OK(chip##_wake(&leds));                                                                  \
        EXPECT("lit", "3,5");                                                                    \
        OK(chip##_soft_reset(&leds));                                                            \
        OK(chip##_read_brightness(&leds, &brightness));                                          \
        CHECK(brightness.duty == CHIP##_BRIGHTNESS_RESET);                                       \
    }

static const ht16d33_bus_t bus = {i2c_write, i2c_write_read, delay_us, NULL, 0};
static uint8_t picture[HT16D33_GRAY_16X16_DISPLAY_FRAME_SIZE];

static ht16d33_frame_t *start(ht16d33_t *leds)
{
    const ht16d33_config_t config = {{2}, {77}, {false, 15}, {HT16D33_CASCADE_ROLE_ALONE}};

    ask("on_i2c ht16d33 100 1");
    OK(ht16d33_bind_i2c(leds, &bus, HT16D33_ADDRESS_GND));
    OK(ht16d33_init(leds, HT16D33_MODE_GRAY_16X16, &config));
    EXPECT("field 0 brightness.duty", "77");
    return ht16d33_frame_init(picture, sizeof picture, HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_DISPLAY);
}

static void registers_alone(void)
{
    ht16d33_current_fields_t current;
    uint8_t byte, bit;
    uint16_t address;
    unsigned x, y;

    CHECK(ht16d33_current_level_from_ma(9, &current.level) && ht16d33_current_pack(&current, &byte));
    CHECK((byte & HT16D33_CURRENT_LEVEL_MASK) >> HT16D33_CURRENT_LEVEL_SHIFT == 2);
    byte = HT16D33_CURRENT_RESET;
    CHECK(ht16d33_current_unpack(&current, &byte) && ht16d33_current_level_to_ma(current.level) == 33);
    CHECK(!ht16d33_current_level_from_ma(10, &current.level));
    CHECK(ht16d33_gray_12x12_display_position(11, 2, &address, &bit) && address == 0x2B && bit == 0);
    CHECK(ht16d33_gray_12x12_display_cell_at(0x2B, 0, &x, &y) && x == 11 && y == 2);
}

static void memories_and_pages(void)
{
    ht16d33_t leds;
    ht16d33_frame_t *frame = start(&leds);
    const uint8_t dim[] = {HT16D33_BRIGHTNESS_WRITE, 5}, request = HT16D33_STATUS_READ;
    uint8_t bytes[HT16D33_STATUS_DUMMY + HT16D33_STATUS_SIZE] = {1, 2}, value;

    OK(ht16d33_frame_set(frame, 3, 7, 200));
    OK(ht16d33_select_page(&leds, 1));
    OK(ht16d33_flush(&leds, frame));
    OK(ht16d33_write_picture_page(&leds, &(ht16d33_picture_page_fields_t){1}));
    EXPECT("lit", "3,7");
    OK(ht16d33_memory_write(&leds, HT16D33_MEMORY_DISPLAY, 0x10, bytes, 2));
    OK(ht16d33_memory_read(&leds, HT16D33_MEMORY_DISPLAY, 0x11, &value, 1));
    CHECK(value == 2);
    OK(ht16d33_frame_read(&leds, frame));
    CHECK(ht16d33_frame_get(frame, 0, 1, &value) == HT16D33_OK && value == 1);
    OK(ht16d33_frame_fill(frame, 9));
    ht16d33_frame_invalidate(frame);
    OK(ht16d33_flush(&leds, frame));
    EXPECT("cell 0 display 1 15 15", "9");
    OK(ht16d33_memory_fill(&leds, HT16D33_MEMORY_ENABLE, 0));
    EXPECT("lit", "");

    OK(ht16d33_raw_write(&leds, dim, sizeof dim));
    OK(ht16d33_raw_read(&leds, &request, 1, bytes, sizeof bytes));
    CHECK(bytes[HT16D33_STATUS_DUMMY + HT16D33_STATUS_BRIGHTNESS_OFFSET] == 5);
    OK(ht16d33_set_mode(&leds, HT16D33_MODE_BINARY_12X12));
    EXPECT("mode", "binary_12x12");
    CHECK(ht16d33_flush(&leds, frame) == HT16D33_ERROR_MODE);
}

static void faults(void)
{
    static const ht16d33_bus_t small = {i2c_write, i2c_write_read, NULL, NULL, HT16D33_MIN_TRANSFER_LIMIT};
    static const ht16d33_bus_t deaf = {.write = i2c_write};
    const ht16d33_detect_short_config_t config = HT16D33_DETECT_SHORT_CONFIG_DEFAULT;
    uint8_t open[HT16D33_GRAY_16X16_OPEN_FRAME_SIZE], shorted[HT16D33_GRAY_16X16_SHORT_FRAME_SIZE], value;
    ht16d33_status_fields_t status;
    ht16d33_t leds;
    ht16d33_frame_t *frame = start(&leds);

    CHECK(ht16d33_frame_init(open, 4, HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_OPEN) == NULL);
    CHECK(ht16d33_flush(&leds, NULL) == HT16D33_ERROR_RANGE);
    CHECK(ht16d33_frame_set(frame, 16, 0, 1) == HT16D33_ERROR_RANGE);
    CHECK(ht16d33_select_page(&leds, HT16D33_MODE_GRAY_16X16_PAGES) == HT16D33_ERROR_RANGE);
    OK(ht16d33_frame_set(frame, 1, 1, 1));
    ask("fail_after 0");
    CHECK(ht16d33_flush(&leds, frame) == HT16D33_ERROR_BUS);
    OK(ht16d33_flush(&leds, frame));
    EXPECT("lit", "1,1");

    ask("break 0 open 2 3");
    ask("break 0 short 4 5");
    frame = ht16d33_frame_init(open, sizeof open, HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_OPEN);
    OK(ht16d33_detect_open(&leds, NULL, frame));
    CHECK(ht16d33_frame_get(frame, 2, 3, &value) == HT16D33_OK && value == 1);
    frame = ht16d33_frame_init(shorted, sizeof shorted, HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_SHORT);
    OK(ht16d33_detect_short(&leds, &config, frame));
    CHECK(ht16d33_frame_get(frame, 4, 5, &value) == HT16D33_OK && value == 1);

    OK(ht16d33_bind_i2c(&leds, &small, HT16D33_ADDRESS_GND));
    CHECK(ht16d33_read_status(&leds, &status) == HT16D33_ERROR_TOO_LONG);
    OK(ht16d33_bind_i2c(&leds, &deaf, HT16D33_ADDRESS_GND));
    CHECK(ht16d33_read_status(&leds, &status) == HT16D33_ERROR_UNSUPPORTED);
}

static void two_chips(void)
{
    ht16d33_t chips[2];

    ask("on_i2c ht16d33 100 2");
    OK(ht16d33_bind_i2c(&chips[0], &bus, HT16D33_ADDRESS_GND));
    OK(ht16d33_bind_i2c(&chips[1], &bus, HT16D33_ADDRESS_SCL));
    OK(ht16d33_init_cascade(chips, 2, HT16D33_MODE_GRAY_16X16, NULL));
    EXPECT("field 0 cascade.role", "1");
    EXPECT("field 1 cascade.role", "2");
}

static int set_latch(void *context, bool high) HT16D595_CALLBACK
{
    (void)context;
    return *ask(high ? "pin latch 1" : "pin latch 0");
}

static int set_enable(void *context, bool high) HT16D595_CALLBACK
{
    (void)context;
    return *ask(high ? "pin enable 1" : "pin enable 0");
}

static void shift_register(void)
{
    static const ht16d595_bus_t wires = {shift, set_latch, set_enable, NULL};
    const uint8_t words[] = {0x01, 0x80};
    uint8_t storage[2 * HT16D595_OUTPUTS_SIZE];
    ht16d595_frame_t frame;
    ht16d595_t chain;
    bool on;

    ask("on_spi ht16d595 2");
    OK(ht16d595_bind(&chain, &wires, 2));
    OK(ht16d595_write(&chain, words, sizeof words));
    EXPECT("lit", "7,0 0,1");
    OK(ht16d595_frame_init(&frame, storage, sizeof storage));
    ht16d595_frame_fill(&frame, false);
    OK(ht16d595_frame_set(&frame, 6, 1, true));
    CHECK(ht16d595_frame_get(&frame, 6, 1, &on) == HT16D595_OK && on);
    ht16d595_frame_invalidate(&frame);
    OK(ht16d595_flush(&chain, &frame));
    EXPECT("lit", "6,1");
    OK(ht16d595_enable_outputs(&chain, false));
    EXPECT("lit", "");
}

int main(void)
{
    ON_EVERY_BUS(ht16d31, HT16D31, BINARY, GND)
    ON_EVERY_BUS(ht16d33, HT16D33, BINARY_16X16, VDD)
    ON_EVERY_BUS(ht16d35, HT16D35, GRAY, A0_HIGH)
    registers_alone();
    memories_and_pages();
    faults();
    two_chips();
    shift_register();
    ask("done");
    return 0;
}
