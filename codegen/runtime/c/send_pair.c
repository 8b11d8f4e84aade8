/* Most writes are an opcode and one byte. */
static chip_result_t send_pair(chip_t *chip, uint8_t opcode, uint8_t value)
{
    uint8_t transfer[2];

    transfer[0] = opcode;
    transfer[1] = value;
    return transmit(chip, transfer, sizeof transfer);
}
