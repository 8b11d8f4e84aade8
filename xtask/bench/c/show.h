/* What the measured programs do with a reading. */

#include "board.h"

__attribute__((noinline)) static void show(uint32_t number)
{
    for (unsigned shift = 0; shift < 32; shift += 8) {
        output((uint8_t)(number >> shift));
    }
}
