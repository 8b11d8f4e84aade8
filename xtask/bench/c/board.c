#include "board.h"

/* Stand-ins for a peripheral's registers. */
static volatile uint8_t data_register;
static volatile uint8_t status_register;

uint8_t input(void)
{
    return status_register;
}

void output(uint8_t byte)
{
    data_register = byte;
}

int bus_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    output(address);
    while (count-- > 0u) {
        output(*bytes++);
    }
    return input();
}

int bus_write_read(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                   uint8_t *reply, size_t reply_count)
{
    const int failed = bus_write(context, address, request, request_count);
    while (reply_count-- > 0u) {
        *reply++ = input();
    }
    return failed;
}

void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    output((uint8_t)microseconds);
}

#if !defined(__arm__) && !defined(WITH_OWN_MAIN)
int main(void)
{
    program();
    return 0;
}
#endif
