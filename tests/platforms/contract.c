/* What the glue of every platform must do. SDK is a stand-in from sdk/, whose macros say where it differs. */

#include SDK

#include "ht16d33_driver.h"
#include "ht16d595_driver.h"
/* These two come from another run of the generator. */
#include "as5047p_driver.h"
#include "scd4x_driver.h"

#ifndef LONGEST_UNSEEN_WAIT_US
#define LONGEST_UNSEEN_WAIT_US 0u
#endif

static const uint8_t bytes[70000] = {1u, 2u, 3u};
static uint8_t reply[70000];

/* Whether this is all that the wires carried since the last call. */
static bool carried(const char *trace)
{
    const bool is_same = strcmp(wire.trace, trace) == 0;

    if (!is_same) {
        fprintf(stderr, "the wires carried:\n%s", wire.trace);
    }
    wire.trace[0] = '\0';
    return is_same;
}

static bool lasted(uint64_t ns, uint32_t least_us) { return least_us <= LONGEST_UNSEEN_WAIT_US || ns >= 1000ull * least_us; }

static int put(const regsmith_bus_t *bus, size_t count) { return bus->write(bus->context, 0x64u, bytes, count); }

static int get(const regsmith_bus_t *bus, size_t request_count, size_t reply_count)
{
    return bus->write_read(bus->context, 0x64u, request_count > 0u ? bytes : NULL, request_count, reply, reply_count);
}

static void i2c_carries_each_kind_of_transfer(void)
{
    const regsmith_bus_t *const bus = MAKE_I2C();

    assert(put(bus, 3u) == 0 && carried("i2c 64 w 01 02 03\n"));
    assert(bus->write(bus->context, 0x2Eu, bytes, 1u) == 0 && carried("i2c 2E w 01\n"));
    assert(get(bus, 0u, 2u) == 0 && carried("i2c 64 r A0 A1\n"));
    assert(get(bus, 1u, 1u) == 0 && carried("i2c 64 w 01 r A0\n"));
    assert(get(bus, 2u, 3u) == 0 && carried("i2c 64 w 01 02 r A0 A1 A2\n") && reply[0] == 0xA0u && reply[2] == 0xA2u);
#ifdef REFUSES_LONG_REQUESTS
    assert(get(bus, 3u, 1u) == 1 && carried("") && on_i2c.glue.error == REGSMITH_REFUSED);
#else
    assert(get(bus, 3u, 1u) == 0 && carried("i2c 64 w 01 02 03 r A0\n"));
#endif
#ifdef REFUSES_EMPTY_WRITES
    assert(put(bus, 0u) == 1 && carried(""));
#else
    assert(put(bus, 0u) == 0 && carried("i2c 64 w\n"));
#endif
}

static void i2c_tells_a_nack_from_other_failures(void)
{
    const regsmith_bus_t *const bus = MAKE_I2C();

    wire.fault = WIRE_ADDRESS_NACK;
    assert(put(bus, 2u) == REGSMITH_NACK && get(bus, 0u, 2u) == REGSMITH_NACK && get(bus, 1u, 2u) == REGSMITH_NACK);
    wire.fault = WIRE_DATA_NACK;
    assert(put(bus, 1u) == REGSMITH_NACK && put(bus, 2u) == REGSMITH_NACK && get(bus, 2u, 2u) == REGSMITH_NACK);
    wire.fault = WIRE_STUCK;
#ifdef TAKES_STUCK_FOR_NACK
    assert(put(bus, 2u) == REGSMITH_NACK);
#else
    assert(put(bus, 2u) == 1);
#endif
    assert(on_i2c.glue.error == STUCK_ERROR && get(bus, 1u, 2u) != 0);
    wire.fault = WIRE_OK;
    assert(put(bus, 1u) == 0 && carried("i2c 64 w 01\n"));
}

/* `start` is the length of a trace's line before its bytes. */
static void nothing_is_cut_short(const regsmith_bus_t *bus, const regsmith_glue_t *glue, size_t start)
{
    const size_t limit = bus->transfer_limit, most = limit == 0u || limit > 8192u ? 8192u : limit;

    assert(put(bus, most) == 0 && strlen(wire.trace) == start + 3u * most + 1u);
    wire.trace[0] = '\0';
    assert(get(bus, 2u, most) == 0 && reply[most - 1u] == (uint8_t)(reply[0] + most - 1u));
    wire.trace[0] = '\0';
    if (limit != 0u) {
        assert(put(bus, limit + 1u) == 1 && get(bus, 1u, limit + 1u) == 1 && carried(""));
        assert(glue->error == REGSMITH_REFUSED);
    }
}

static void no_wait_is_short(void)
{
    const regsmith_bus_t *const bus = MAKE_I2C();
    const uint32_t waits[] = {1u, 2u, 101u, 999u, 1000u, 1001u, 9999u, 10000u, 20000u, 5000000u, UINT32_MAX};

    for (size_t index = 0u; index < sizeof waits / sizeof *waits; index++) {
        const uint64_t start = wire.now_ns;

        bus->delay_us(bus->context, waits[index]);
        assert(lasted(wire.now_ns - start, waits[index]));
        assert(wire.now_ns - start <= 1000ull * waits[index] + 20000000u);
    }
}

static void expect_timing_of_an_ht16d33(uint32_t most_hz)
{
    assert(wire.selected_mode == 3u && wire.selected_hz <= most_hz);
#ifndef SLOWS_THE_CLOCK_FOR_A_GAP
    assert(wire.selected_hz > most_hz / 2u);
#endif
    assert(lasted(wire.hold_ns, 4u) && lasted(wire.least_gap_ns, 2u));
}

static void spi_keeps_the_chips_mode_clocks_and_timing(void)
{
    regsmith_spi_settings_t settings = HT16D33_SPI_SETTINGS;
    const regsmith_bus_t *bus = MAKE_SPI(settings);

    assert(wire.is_high[WIRE_SELECT] && bus->status == NULL && carried(""));
    for (unsigned round = 0u; round < 2u; round++) {
        assert(put(bus, 3u) == 0 && carried("spi w 01 02 03\n"));
        expect_timing_of_an_ht16d33(4000000u);
        assert(get(bus, 2u, 2u) == 0 && carried("spi w 01 02 FF FF\n") && reply[0] == 0xA2u && reply[1] == 0xA3u);
        expect_timing_of_an_ht16d33(1400000u);
    }
#ifndef SPI_CANNOT_FAIL
    wire.fault = WIRE_STUCK;
    assert(put(bus, 3u) == 1 && get(bus, 1u, 1u) == 1 && on_spi.glue.error != 0 && carried("spi w\nspi w\n"));
    wire.fault = WIRE_OK;
    assert(put(bus, 1u) == 0 && carried("spi w 01\n"));
#endif

    settings = HT16D33_SPI_WRITE_ONLY_SETTINGS;
    bus = MAKE_SPI(settings);
    assert(bus->write_read == NULL && bus->exchange == NULL && put(bus, 1u) == 0 && carried("spi w 01\n"));
}

static void spi_has_every_mode_and_keeps_the_status(void)
{
    for (uint8_t mode = 0u; mode < 4u; mode++) {
        const regsmith_spi_settings_t settings = regsmith_spi_settings(mode, 50000000u, 7000000u, 0u, 0u, true);
        const regsmith_bus_t *const bus = MAKE_SPI(settings);

        assert(put(bus, 3u) == 0 && carried("spi w 01 02 03\n") && *bus->status == 0xA0u && wire.selected_mode == mode);
        on_spi.glue.status = 0u;
        assert(get(bus, 1u, 2u) == 0 && carried("spi w 01 FF FF\n") && *bus->status == 0xA0u && reply[0] == 0xA1u);
        assert(wire.selected_hz <= 7000000u);
        assert(get(bus, 0u, 1u) == 0 && carried("spi w FF\n") && reply[0] == 0xA0u);
        assert(bus->exchange(bus->context, bytes, reply, 2u) == 0 && carried("spi w 01 02\n") && reply[1] == 0xA1u);
        nothing_is_cut_short(bus, &on_spi.glue, strlen("spi w"));
    }
}

static void spi_drives_a_data_command_pin(void)
{
    const regsmith_spi_settings_t settings = regsmith_spi_settings(0u, 1000000u, 0u, 0u, 0u, false);
    const regsmith_bus_t *const bus = MAKE_SPI(settings);

    assert(bus->set_data_command == NULL);
    ADD_PIN(REGSMITH_PIN_DATA_COMMAND);
    assert(bus->set_data_command(bus->context, true) == 0 && wire.is_high[REGSMITH_PIN_DATA_COMMAND]);
    assert(bus->set_data_command(bus->context, false) == 0 && !wire.is_high[REGSMITH_PIN_DATA_COMMAND]);
}

static void spi_drives_a_chain_of_shift_registers(void)
{
    const regsmith_spi_settings_t settings = HT16D595_SPI_SETTINGS;
    const regsmith_bus_t *const bus = MAKE_SPI(settings);
    const uint64_t start = wire.now_ns;
    ht16d595_t chain;

#ifdef OWNS_CHIP_SELECT
    assert(ht16d595_bind_spi(&chain, bus, 3u) == HT16D595_ERROR_UNSUPPORTED);
    ADD_PIN(REGSMITH_PIN_LATCH);
#endif
    ADD_PIN(REGSMITH_PIN_ENABLE);
    wire.unselected[0] = '\0';
    assert(wire.is_high[REGSMITH_PIN_ENABLE] && ht16d595_bind_spi(&chain, bus, 3u) == HT16D595_OK);
    assert(ht16d595_write_nearest_first(&chain, bytes, 3u) == HT16D595_OK && carried(""));
    assert(strcmp(wire.unselected, " 03 02 01") == 0 && !wire.is_high[REGSMITH_PIN_LATCH]);
    assert(wire.last_edge_ns > start && wire.changed_ns[REGSMITH_PIN_LATCH] >= wire.last_edge_ns);
    assert(lasted(wire.pulse_ns[REGSMITH_PIN_LATCH], 1u));
    assert(ht16d595_enable_outputs(&chain, true) == HT16D595_OK && !wire.is_high[REGSMITH_PIN_ENABLE]);
}

static void drivers_from_two_runs_share_one_bus(void)
{
    const regsmith_bus_t *const bus = MAKE_I2C();
    ht16d33_t leds;
    scd4x_t sensor;

    assert(ht16d33_bind_i2c(&leds, bus, HT16D33_ADDRESS_GND) == HT16D33_OK);
    assert(scd4x_bind_i2c(&sensor, bus, SCD4X_ADDRESS_FIXED) == SCD4X_OK);
    assert(ht16d33_raw_write(&leds, bytes, 1u) == HT16D33_OK && scd4x_write_start(&sensor) == SCD4X_OK);
    assert(carried("i2c 64 w 01\ni2c 62 w 21 B1\n"));

    /* This chip never acknowledges wake_up. */
    wire.fault = WIRE_ADDRESS_NACK;
    assert(scd4x_wake_up(&sensor) == SCD4X_OK);
    assert(strcmp(scd4x_result_text(scd4x_write_start(&sensor)), "the chip did not acknowledge") == 0);
    wire.fault = WIRE_OK;
}

static void spi_exchanges_words(void)
{
    const regsmith_spi_settings_t settings = AS5047P_SPI_SETTINGS;
    as5047p_magnitude_fields_t magnitude;
    as5047p_t sensor;

    assert(as5047p_bind_spi(&sensor, MAKE_SPI(settings)) == AS5047P_OK);
    /* The wires reply A0 A1, whose parity is wrong. */
    assert(as5047p_read_magnitude(&sensor, &magnitude) == AS5047P_ERROR_CHECKSUM);
    /* The first word ends a write that a restart may have cut off. */
    assert(carried("spi w C0 00\nspi w 7F FD\nspi w C0 00\n"));
    assert(wire.selected_mode == 1u && wire.selected_hz <= 10000000u);
}

#ifdef MAKE_BROKEN
static void a_bus_that_could_not_be_set_up_fails_and_says_why(void)
{
    ht16d33_t leds;

    assert(ht16d33_bind_spi(&leds, MAKE_BROKEN(HT16D33_SPI_SETTINGS)) == HT16D33_OK);
    assert(ht16d33_init(&leds, HT16D33_MODE_GRAY_16X16, NULL) == HT16D33_ERROR_BUS);
    assert(on_spi.glue.error == BROKEN_ERROR && carried(""));
}
#endif

int main(void)
{
    i2c_carries_each_kind_of_transfer();
    i2c_tells_a_nack_from_other_failures();
    nothing_is_cut_short(MAKE_I2C(), &on_i2c.glue, strlen("i2c 64 w"));
    no_wait_is_short();
    spi_keeps_the_chips_mode_clocks_and_timing();
    spi_has_every_mode_and_keeps_the_status();
    spi_drives_a_data_command_pin();
    spi_drives_a_chain_of_shift_registers();
    drivers_from_two_runs_share_one_bus();
    spi_exchanges_words();
#ifdef MAKE_BROKEN
    a_bus_that_could_not_be_set_up_fails_and_says_why();
#endif
#ifdef TEST_THE_PLATFORMS_OWN_TRAPS
    test_the_platforms_own_traps();
#endif
}
