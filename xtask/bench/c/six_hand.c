/* Six commands and a read, as bytes. */

#include "board.h"

static int send(uint8_t opcode, uint8_t payload)
{
    uint8_t bytes[2];
    bytes[0] = opcode;
    bytes[1] = payload;
    return bus_write(NULL, 0x67, bytes, 2);
}

void program(void)
{
    uint8_t request = 0x73;
    uint8_t flags;

    if (send(0x31, 0x03) || send(0x36, 0x01) || send(0x37, input()) || send(0x39, 0x8F) ||
        send(0x35, 0x02) || send(0x35, 0x03) || bus_write_read(NULL, 0x67, &request, 1, &flags, 1)) {
        return;
    }
    output(flags & 1);
}
