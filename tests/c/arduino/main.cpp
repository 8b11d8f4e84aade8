// Runs the Arduino example on the core in Wire.h.

#include <assert.h>

#include "pixel.ino"

int main()
{
    setup();
    assert(Wire.sent > 256);

    const uint32_t waits[] = {1, 999, 1000, 1001, 20000, 5000000};
    for (const uint32_t wait : waits) {
        const uint64_t start = now_us;
        bus.delay_us(NULL, wait);
        assert(now_us - start >= wait);
    }
}
