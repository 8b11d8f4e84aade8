/* A write keeps the bits that it was not asked to change. */

#include "bench.h"
#include "mcp23017_driver.h"
#include "mlx90614_driver.h"

static const mlx90614_bus_t sensor_bus = {CALLBACKS};

/* Its word is B7F4h, which is not the spec's reset value. */
static void calibrated(mlx90614_t *chip)
{
    CHIP("mlx90614");
    ORDER("set config.gain 6; set config.two_zones 1");
    OK(mlx90614_bind_i2c(chip, &sensor_bus, 0x5Au));
}

static void calibration(void)
{
    mlx90614_config_fields_t config = MLX90614_CONFIG_INITIAL;
    mlx90614_t chip;

    calibrated(&chip);
    config.iir_filter = 1u;
    OK(mlx90614_write_config(&chip, &config));
    ORDER("sent 25 25000043 20000us 25F1B74E 20000us; unwarned");
    OK(mlx90614_write_config(&chip, &(mlx90614_config_fields_t){.fir_filter = 5u}));
    ORDER("reads config F0B5");
    OK(mlx90614_raw_write(&chip, (const uint8_t *)"\x2E\x5A\xBE\x12", 4u));
    OK(mlx90614_write_bus_address(&chip, &(mlx90614_bus_address_fields_t){.value = 0x5Bu}));
    ORDER("reads bus_address 5BBE");
}

static void retries(void)
{
    mlx90614_config_fields_t config;
    mlx90614_t chip;

    calibrated(&chip);
    ORDER("fail 2");
    assert(mlx90614_set_iir_filter(&chip, 1u) == MLX90614_ERROR_BUS);
    ORDER("reads config F4B7");
    OK(mlx90614_set_iir_filter(&chip, 1u));
    ORDER("reads config F1B7; set config.gain 0; fail 2");
    assert(mlx90614_set_iir_filter(&chip, 2u) == MLX90614_ERROR_BUS);
    OK(mlx90614_read_config(&chip, &config));
    config.iir_filter = 2u;
    OK(mlx90614_write_config(&chip, &config));
    ORDER("reads config F287");

    OK(mlx90614_raw_write(&chip, (const uint8_t *)"\x25\x00\x00\x43", 4u));
    ORDER("forget");
    assert(mlx90614_set_iir_filter(&chip, 3u) == MLX90614_ERROR_INVALID_READING);
    ORDER("sent 25");
}

static void latch(void)
{
    static const mcp23017_bus_t bus = {CALLBACKS};
    mcp23017_t chip;

    CHIP("mcp23017");
    OK(mcp23017_bind_i2c(&chip, &bus, MCP23017_ADDRESS_A000));
    OK(mcp23017_init(&chip));
    ORDER("set levels.pins 0x8181; forget");
    OK(mcp23017_modify_levels(&chip, 0x0002u, &(mcp23017_levels_fields_t){.pins = 0xFFFFu}));
    ORDER("sent 14 120200; set levels.pins 0x8183");
    OK(mcp23017_modify_port_levels(&chip, 1u, 0x04u, &(mcp23017_port_levels_fields_t){.pins = 0xFFu}));
    ORDER("sent 15 1304; holds latch.pins 0x0402");
}

int main(void)
{
    calibration();
    retries();
    latch();
    return 0;
}
