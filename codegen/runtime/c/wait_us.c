static void wait_us(const chip_t *chip, uint32_t microseconds)
{
    const chip_bus_t *const bus = chip->bus;

    bus->delay_us(bus->context, microseconds);
}
