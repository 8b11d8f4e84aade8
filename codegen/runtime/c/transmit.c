static chip_result_t transmit(const chip_t *chip, const uint8_t *bytes, size_t count)
{
    const chip_bus_t *const bus = chip->bus;

    return bus->write(bus->context, chip->address, bytes, count) == 0 ? CHIP_OK : CHIP_ERROR_BUS;
}
