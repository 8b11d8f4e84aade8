static unsigned longest_transfer(const chip_t *chip)
{
    const unsigned limit = chip->bus->transfer_limit;

    return limit == 0u ? 0xFFFFu : limit;
}
