/* Firmware on the drivers of the other specs. */

#include "board.h"
#include "buffered_frame_driver.h"
#include "max7219_driver.h"
#include "tmp117_driver.h"
#include "write_only_driver.h"

static void sensor_without_modes(void)
{
    static const tmp117_bus_t bus = {i2c_write, i2c_write_read, delay_us, NULL, 0};
    tmp117_t chip;
    tmp117_temperature_fields_t temperature;
    tmp117_high_limit_fields_t limit;

    ask("on_i2c tmp117 72 1");
    ask("inject 0 temperature.value 3200");
    OK(tmp117_bind_i2c(&chip, &bus, TMP117_ADDRESS_GND));
    OK(tmp117_read_temperature(&chip, &temperature));
    CHECK(tmp117_temperature_value_to_deg_c(temperature.value) == 25.0f);
    CHECK(tmp117_high_limit_value_from_deg_c(-1.5f, &limit.value));
    OK(tmp117_write_high_limit(&chip, &limit));
    EXPECT("field 0 high_limit.value", "-192");
    OK(tmp117_soft_reset(&chip));
    EXPECT("field 0 high_limit.value", "24576");
}

static void daisy_chain(void)
{
    static const max7219_bus_t bus = {spi_write, NULL, NULL, NULL, 0};
    static uint8_t storage[MAX7219_DISPLAY_FRAME_SIZE];
    max7219_frame_t *frame =
        max7219_frame_init(storage, sizeof storage, MAX7219_MODE_ONLY, MAX7219_MEMORY_DISPLAY);
    max7219_t chips[2];

    ask("on_spi max7219 2");
    for (uint8_t position = 0; position < 2; position++) {
        OK(max7219_bind_chain(&chips[position], &bus, 2, position));
        OK(max7219_init(&chips[position], NULL));
    }
    OK(max7219_frame_set(frame, 2, 3, 1));
    OK(max7219_flush(&chips[1], frame));
    EXPECT("lit", "2,11");
}

/* Each sequence must still be the spec's own, which leaves its number in `mark`. */
#define COMMON_SEQUENCES(X) \
    X(attach) X(take_over) X(resume) X(adopt) X(identify) X(probe) X(sync) X(reset) X(restore) \
    X(recover) X(forget) X(invalidate) X(spi_write_only) X(spi_without_delay) X(spi_no_delay) \
    X(spi_paced_write_only) X(write_only) X(into_write_only) X(bind_spi_write_only) X(write_at) \
    X(read_at) X(modify_at) X(exchange) X(poll) X(transmit) X(receive) X(transfer) \
    X(read_setting) X(write_block) X(read_block)
#define DISPLAY_SEQUENCES(X) \
    X(standby_cascade) X(wake_cascade) X(attach_cascade) X(change_mode) X(switch_mode) \
    X(enter_mode) X(assume_mode) X(show_page) X(flush_buffered) X(flush_shadowed) \
    X(buffered_frame_init) X(frame_init_buffered) X(frame_clear) X(start_effect) X(stop_effect)
#define COMMANDS(X) X(buffered) X(error) X(result) X(frame) X(timeout) X(checksum) X(identity) X(index)

#define MARKS(call) OK(call(&chip)); CHECK(atoi(ask("field 0 mark.value")) == ++number);
#define WRITES(call, fields_t, name) \
    OK(call(&chip, &(fields_t){42})); EXPECT("field 0 " name ".value", "42");

static void names_of_a_sensor(void)
{
    static const write_only_bus_t bus = {spi_write, spi_write_read, NULL, NULL, 0};
    write_only_t chip;
    int number = 0;

    ask("on_spi write_only 1");
    OK(write_only_bind_spi(&chip, &bus));
#define SENSOR_SEQUENCE(name) MARKS(write_only_##name)
#define SENSOR_COMMAND(name) WRITES(write_only_write_##name, write_only_##name##_fields_t, #name)
    COMMON_SEQUENCES(SENSOR_SEQUENCE)
    COMMANDS(SENSOR_COMMAND)
}

static void names_of_a_display(void)
{
    static const buffered_frame_bus_t bus = {i2c_write, i2c_write_read, NULL, NULL, 0};
    buffered_frame_t chip;
    int number = 0;

    ask("on_i2c buffered_frame 32 1");
    OK(buffered_frame_bind_i2c(&chip, &bus, BUFFERED_FRAME_ADDRESS_ANY));
    OK(buffered_frame_init(&chip, BUFFERED_FRAME_MODE_UNKNOWN, NULL));
    EXPECT("mode", "unknown");
#define DISPLAY_SEQUENCE(name) MARKS(buffered_frame_##name)
#define DISPLAY_COMMAND(name) WRITES(buffered_frame_write_##name, buffered_frame_##name##_fields_t, #name)
    COMMON_SEQUENCES(DISPLAY_SEQUENCE)
    DISPLAY_SEQUENCES(DISPLAY_SEQUENCE)
    COMMANDS(DISPLAY_COMMAND)
    OK(buffered_frame_memory_fill(&chip, BUFFERED_FRAME_MEMORY_SHOWN, 1));
    EXPECT("cell 0 shown 0 0 0", "1");
}

int main(void)
{
    sensor_without_modes();
    daisy_chain();
    names_of_a_sensor();
    names_of_a_display();
    ask("done");
    return 0;
}
