/* Firmware whose driver is compiled with HT16D33_ONLY_GRAY_16X16. */

#include "board.h"
#include "ht16d33_driver.h"

int main(void)
{
    static const ht16d33_bus_t bus = {.write = i2c_write, .delay_us = delay_us};
    ht16d33_t leds;

    ask("on_i2c ht16d33 100 1");
    OK(ht16d33_bind_i2c(&leds, &bus, HT16D33_ADDRESS_GND));
    CHECK(ht16d33_init(&leds, HT16D33_MODE_GRAY_12X12, NULL) != HT16D33_OK);
    OK(ht16d33_init(&leds, HT16D33_MODE_GRAY_16X16, NULL));
    EXPECT("mode", "gray_16x16");
    ask("done");
    return 0;
}
