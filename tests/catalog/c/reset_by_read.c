/* After a read that resets the chip, a driver takes nothing for granted. This prints its transfers. */

#include <assert.h>
#include <stdio.h>

#include "reset_by_read_driver.h"

#define OK(call) assert((call) == RESET_BY_READ_OK)

static bool reads_fail;

static int on_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    (void)address;
    for (size_t index = 0u; index < count; index++) {
        printf("%02X%s", bytes[index], index + 1u == count ? " " : "");
    }
    return 0;
}

static int on_read(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                   uint8_t *reply, size_t reply_count)
{
    assert(reply_count == 1u);
    reply[0] = 0u;
    return on_write(context, address, request, request_count) || reads_fail;
}

static void on_wait(void *context, uint32_t microseconds)
{
    (void)context;
    printf("%luus ", (unsigned long)microseconds);
}

int main(void)
{
    static const reset_by_read_bus_t bus = {.write = on_write, .write_read = on_read, .delay_us = on_wait};
    static uint8_t storage[RESET_BY_READ_BINARY_DISPLAY_FRAME_SIZE];
    reset_by_read_frame_t *const frame = reset_by_read_frame_init(
        storage, sizeof storage, RESET_BY_READ_MODE_BINARY, RESET_BY_READ_MEMORY_DISPLAY);
    reset_by_read_t chip;

    OK(reset_by_read_bind_i2c(&chip, &bus, 0x20u));
    OK(reset_by_read_init(&chip, RESET_BY_READ_MODE_BINARY));
    OK(reset_by_read_frame_set(frame, 2u, 1u, 1u));
    OK(reset_by_read_flush(&chip, frame));
    puts("");
    OK(reset_by_read_restart(&chip));
    OK(reset_by_read_wake(&chip));
    OK(reset_by_read_flush(&chip, frame));
    puts("");
    reads_fail = true;
    assert(reset_by_read_restart(&chip) == RESET_BY_READ_ERROR_BUS);
    assert(reset_by_read_wake(&chip) == RESET_BY_READ_ERROR_NOT_REMEMBERED);
    OK(reset_by_read_flush(&chip, frame));
    puts("");
    return 0;
}
