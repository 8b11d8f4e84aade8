/* A channel of a PCA9685 is chosen at run time and set, through the generated driver. */

#include "board.h"
#include "pca9685_driver.h"

static const pca9685_bus_t bus = {.write = bus_write};

void program(void)
{
    const uint8_t channel = input();
    const uint8_t low = input();
    const pca9685_channel_fields_t counts = {0u, false, (uint16_t)(low | (unsigned)input() << 8), false};
    pca9685_t chip;

    (void)pca9685_bind_i2c(&chip, &bus, 0x40);
    output((uint8_t)pca9685_write_channel(&chip, channel, &counts));
}
