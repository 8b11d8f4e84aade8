/*
 * Makes a driver's bus from /dev/i2c-N or /dev/spidevN.N, on Linux 5.10 or later. `glue.error` is
 * an errno value.
 *
 * A transfer to an I2C address that a kernel driver owns fails with EBUSY. I2C transfers have the
 * timeout of the kernel's driver.
 *
 * Linux cannot promise a pause between SPI bytes. If a chip needs such a pause, the glue slows the
 * clock instead. For example, a pause of 2 us gives a clock of 250 kHz.
 */

#ifndef REGSMITH_LINUX_H
#define REGSMITH_LINUX_H

#include <errno.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <sys/select.h>

#include "regsmith_platform.h"

typedef struct {
    regsmith_glue_t glue;
    int file;
} regsmith_linux_i2c_t;

typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    int file;
    /* The file descriptor of each GPIO line that you have added. Close it to release the line. */
    int lines[REGSMITH_PIN_COUNT];
    bool is_half_duplex;
} regsmith_linux_spi_t;

/* nanosleep() would need a feature macro. After a signal, select() leaves the remaining time in `left`. */
static inline void regsmith_linux_delay_us(void *context, uint32_t microseconds)
{
    struct timeval left;

    (void)context;
    left.tv_sec = (time_t)(microseconds / 1000000u);
    left.tv_usec = (long)(microseconds % 1000000u);
    while (select(0, NULL, NULL, NULL, &left) < 0 && errno == EINTR) {
    }
}

/* The errno value for an ioctl that returns a count, or 0 if the count is right. */
static inline int regsmith_linux_error(int done, size_t wanted)
{
    return done < 0 ? errno : (size_t)done == wanted ? 0 : EIO;
}

static inline int regsmith_linux_i2c_transfer(void *context, uint8_t address, const uint8_t *request,
                                              size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_linux_i2c_t *const wires = (regsmith_linux_i2c_t *)context;
    struct i2c_msg messages[2] = {
        {address, 0u, (uint16_t)request_count, (uint8_t *)(uintptr_t)request},
        {address, I2C_M_RD, (uint16_t)reply_count, reply},
    };
    const bool only_reads = request_count == 0u && reply_count > 0u;
    struct i2c_rdwr_ioctl_data list = {&messages[only_reads], request_count > 0u && reply_count > 0u ? 2u : 1u};

    if (request_count > UINT16_MAX || reply_count > UINT16_MAX) {
        return regsmith_outcome(&wires->glue, REGSMITH_REFUSED, false);
    }
    /* This fails if a kernel driver owns the address. I2C_RDWR does not check that. */
    if (ioctl(wires->file, I2C_SLAVE, (unsigned long)address) < 0) {
        return regsmith_outcome(&wires->glue, errno, false);
    }
    const int error = regsmith_linux_error(ioctl(wires->file, I2C_RDWR, &list), list.nmsgs);
    return regsmith_outcome(&wires->glue, error, error == ENXIO || error == EREMOTEIO);
}

/* Makes the bus of an open /dev/i2c-N. You can pass the result of open() unchecked. */
static inline regsmith_bus_t *regsmith_linux_i2c(regsmith_linux_i2c_t *wires, int file)
{
    unsigned long functions = 0u;
    const int error = file < 0 || ioctl(file, I2C_FUNCS, &functions) < 0 ? errno : 0;

    regsmith_start(&wires->glue, sizeof *wires, regsmith_linux_i2c_transfer, regsmith_linux_delay_us, 8192u);
    wires->file = file;
    regsmith_set_up(&wires->glue, error);
    /* An adapter that only supports SMBus cannot make plain I2C transfers. */
    return regsmith_set_up(&wires->glue, (functions & I2C_FUNC_I2C) == 0u ? EOPNOTSUPP : 0);
}

static inline int regsmith_linux_spi_transfer(void *context, uint8_t address, const uint8_t *request,
                                              size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_linux_spi_t *const wires = (regsmith_linux_spi_t *)context;
    const regsmith_spi_settings_t *const settings = &wires->settings;
    const size_t head = settings->has_status && request_count > 0u ? 1u : 0u;
    const struct {
        uintptr_t out, in;
        size_t count;
    } parts[3] = {
        {(uintptr_t)request, (uintptr_t)&wires->glue.status, head},
        {(uintptr_t)request + head, 0u, request_count - head},
        {wires->is_half_duplex ? 0u : (uintptr_t)reply, (uintptr_t)reply, reply_count},
    };
    struct spi_ioc_transfer segments[3];
    /* Most controllers ignore a delay between words. */
    const uint32_t hz = regsmith_unpaced_hz(settings, reply_count > 0u ? settings->read_hz : settings->write_hz);
    size_t used = 0u;

    (void)address;
    memset(segments, 0, sizeof segments);
    for (size_t index = 0u; index < 3u; index++) {
        if (parts[index].count > 0u) {
            segments[used].tx_buf = parts[index].out;
            segments[used].rx_buf = parts[index].in;
            segments[used].len = (uint32_t)parts[index].count;
            segments[used].speed_hz = hz;
            segments[used++].bits_per_word = 8u;
        }
    }
    if (used == 0u) {
        return 0;
    }
    segments[used - 1u].delay_usecs = (uint16_t)settings->select_hold_us;
    const int done = used == 1u   ? ioctl(wires->file, SPI_IOC_MESSAGE(1), segments)
                     : used == 2u ? ioctl(wires->file, SPI_IOC_MESSAGE(2), segments)
                                  : ioctl(wires->file, SPI_IOC_MESSAGE(3), segments);
    return regsmith_outcome(&wires->glue, regsmith_linux_error(done, request_count + reply_count), false);
}

static inline int regsmith_linux_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    struct gpio_v2_line_values values = {high ? 1u : 0u, 1u};

    return ioctl(((regsmith_linux_spi_t *)context)->lines[pin], GPIO_V2_LINE_SET_VALUES_IOCTL, &values) < 0 ? errno : 0;
}

/* Makes a line of an open /dev/gpiochipN an output, and gives it to the bus. Call this before you bind a driver. */
static inline void regsmith_linux_pin(regsmith_linux_spi_t *wires, regsmith_pin_t pin, int chip_file, uint32_t line)
{
    struct gpio_v2_line_request request;

    memset(&request, 0, sizeof request);
    strcpy(request.consumer, "regsmith");
    request.offsets[0] = line;
    request.num_lines = 1u;
    request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
    request.config.num_attrs = 1u;
    request.config.attrs[0].mask = 1u;
    request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    request.config.attrs[0].attr.values = regsmith_add_pin(&wires->glue, &wires->settings, pin) ? 1u : 0u;
    request.fd = -1;
    regsmith_set_up(&wires->glue, chip_file < 0 || ioctl(chip_file, GPIO_V2_GET_LINE_IOCTL, &request) < 0 ? errno : 0);
    wires->lines[pin] = request.fd;
}

/* Makes the bus of an open /dev/spidevN.N. You can pass the result of open() unchecked. */
static inline regsmith_bus_t *regsmith_linux_spi(regsmith_linux_spi_t *wires, int file,
                                                 regsmith_spi_settings_t settings)
{
    uint8_t mode = 0u;
    int error = file < 0 || ioctl(file, SPI_IOC_RD_MODE, &mode) < 0 ? errno : 0;

    /* Keep the other bits, which describe how the board is wired. */
    mode = (uint8_t)((mode & ~(unsigned)(SPI_MODE_3 | SPI_LSB_FIRST)) | settings.mode);
    if (error == 0 && ioctl(file, SPI_IOC_WR_MODE, &mode) < 0) {
        error = errno;
    }
    /* A message holds 4,096 bytes. The kernel may round each of the two short segments up to 128 bytes. */
    regsmith_start(&wires->glue, sizeof *wires, regsmith_linux_spi_transfer, regsmith_linux_delay_us, 3840u);
    regsmith_start_spi(&wires->glue, &settings, regsmith_linux_set_pin);
    wires->settings = settings;
    wires->file = file;
    wires->is_half_duplex = (mode & SPI_3WIRE) != 0u;
    if (wires->is_half_duplex) {
        wires->glue.bus.exchange = NULL;
    }
    regsmith_set_up(&wires->glue, error);
    /* The kernel keeps a segment's delay in 16 bits. */
    return regsmith_set_up(&wires->glue, settings.select_hold_us > UINT16_MAX ? REGSMITH_REFUSED : 0);
}

#endif /* REGSMITH_LINUX_H */
