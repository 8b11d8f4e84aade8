/* if LsbFirst */
/* The bus has the most significant bit first, and the chip the least. */
CHIP_INLINE void reverse_bits(uint8_t *bytes, size_t count)
{
    for (size_t index = 0u; index < count; index++) {
        unsigned reversed = 0u;
        for (unsigned bit = 0u; bit < 8u; bit++) {
            reversed = reversed << 1 | ((unsigned)bytes[index] >> bit & 1u);
        }
        bytes[index] = (uint8_t)reversed;
    }
}
/* if Writes */

static chip_result_t send_recoded(const chip_t *chip, uint8_t *bytes, size_t count)
{
    reverse_bits(bytes, count);
    return transmit(chip, bytes, count);
}
/* end */
/* if Reads */

static chip_result_t fetch_recoded(
    const chip_t *chip, uint8_t *request, size_t request_count, uint8_t *reply, size_t count)
{
    reverse_bits(request, request_count);
    TRY(chip_raw_read(chip, request, request_count, reply, count));
    reverse_bits(reply, count);
    return CHIP_OK;
}
/* end */
/* else */
/* if Writes */
/* Sends an opcode after its prefix, padded to whole bytes. */
static chip_result_t send_recoded(const chip_t *chip, const uint8_t *bytes, size_t count)
{
    const uint32_t bits = PREFIXED((uint32_t)bytes[0]);
    uint8_t transfer[] = {(uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8)};

    (void)count;
    return transmit(chip, transfer, PREFIXED_LEN);
}
/* end */
/* end */
