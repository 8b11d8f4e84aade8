/* For each line `FRAME X Y ON` of standard input, sets a cell and flushes. Prints what is latched. */

#include <stdio.h>
#include <string.h>

#include "ht16d595_driver.h"

#define CHIPS 5

static uint8_t shifted[CHIPS];
static bool is_latch_high = true;

static int shift(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    memcpy(shifted, bytes, count);
    return is_latch_high;
}

static int set_latch(void *context, bool high)
{
    (void)context;
    is_latch_high = high;
    if (high) {
        printf("spi w");
        for (size_t index = 0; index < CHIPS; index++) {
            printf(" %02X", shifted[index]);
        }
        printf("\n");
    }
    return 0;
}

int main(void)
{
    static const ht16d595_bus_t bus = {shift, set_latch, NULL, NULL};
    uint8_t first[CHIPS], second[CHIPS];
    ht16d595_frame_t frames[2];
    ht16d595_t chain;
    unsigned which, x, y, on;

    if (ht16d595_bind(&chain, &bus, CHIPS) || ht16d595_frame_init(&frames[0], first, CHIPS) ||
        ht16d595_frame_init(&frames[1], second, CHIPS)) {
        return 1;
    }
    while (scanf("%u %u %u %u", &which, &x, &y, &on) == 4) {
        const bool was_set = ht16d595_frame_set(&frames[which], x, y, on != 0) == HT16D595_OK;
        if (was_set != (x < 8 && y < CHIPS) || ht16d595_flush(&chain, &frames[which]) || is_latch_high) {
            return 1;
        }
    }
    return 0;
}
