/* A firmware's own test, which links a mock in place of the driver. */

#include <stdio.h>

#include "ht16d33_driver.h"

#ifdef MOCK
ht16d33_result_t ht16d33_init(ht16d33_t *chip, ht16d33_mode_t mode, const ht16d33_config_t *config)
{
    (void)chip;
    (void)config;
    printf("mode %d\n", (int)mode);
    return HT16D33_OK;
}
#else
int main(void)
{
    static ht16d33_t leds;

    return (int)ht16d33_init(&leds, HT16D33_MODE_GRAY_16X16, NULL);
}
#endif
