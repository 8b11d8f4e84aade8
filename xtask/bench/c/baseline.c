/* One bus call. The other programs are measured above this. */

#ifdef WITH_UNUSED_HEADERS
#include "ht16d31_driver.h"
#include "ht16d33_driver.h"
#include "ht16d35_driver.h"
#include "ht16d595_driver.h"
#endif

#include "board.h"

void program(void)
{
    static const uint8_t soft_reset = 0xCC;
    output((uint8_t)bus_write(NULL, 0x67, &soft_reset, 1));
}
