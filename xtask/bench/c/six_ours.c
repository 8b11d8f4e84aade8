/* Six commands and a read, through the register header's pack and unpack functions. */

#include "board.h"
#include "ht16d33.h"

static int send(uint8_t opcode, uint8_t payload)
{
    uint8_t bytes[2];
    bytes[0] = opcode;
    bytes[1] = payload;
    return bus_write(NULL, HT16D33_ADDRESS_VDD, bytes, 2);
}

#define SEND(name, NAME, ...)                                                \
    (!ht16d33_##name##_pack(&(ht16d33_##name##_fields_t){__VA_ARGS__}, &payload) || \
     send(HT16D33_##NAME##_WRITE, payload))

void program(void)
{
    uint8_t request = HT16D33_FUNCTION_FLAG_READ;
    uint8_t payload;
    uint8_t reply;
    ht16d33_function_flag_fields_t flags;

    if (SEND(configuration, CONFIGURATION, .matrix = HT16D33_CONFIGURATION_MATRIX_SIZE_16X16) ||
        SEND(current, CURRENT, .level = 1) || SEND(brightness, BRIGHTNESS, .duty = input()) ||
        SEND(blanking, BLANKING, .enabled = true, .voltage = 15) ||
        SEND(system_control, SYSTEM_CONTROL, .oscillator = true) ||
        SEND(system_control, SYSTEM_CONTROL, .oscillator = true, .display = true) ||
        bus_write_read(NULL, HT16D33_ADDRESS_VDD, &request, 1, &reply, 1)) {
        return;
    }
    ht16d33_function_flag_unpack(&flags, &reply);
    output(flags.overheated);
}
