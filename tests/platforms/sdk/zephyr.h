/* Stands in for Zephyr, and behaves as its drivers for Nordic's controllers do. */

#include <errno.h>

#include "wire.h"

struct device { bool is_ready; };
static const struct device ready = {true}, absent = {false};
#define DT_NODELABEL(label) ready
#define DEVICE_DT_GET(node) (&node)
#define printk printf
static inline bool device_is_ready(const struct device *device) { return device->is_ready; }
static inline void k_busy_wait(uint32_t us) { wire_wait_us(us); }

/* Something wakes the thread halfway through each sleep. */
static inline int32_t k_msleep(int32_t ms)
{
    wire_wait_us(1000ull * (uint32_t)(ms - ms / 2));
    return ms / 2;
}

static inline int i2c_write_read(const struct device *device, uint16_t address, const void *out, size_t out_count,
                                 void *in, size_t in_count)
{
    assert(device->is_ready && out_count < 256u && in_count < 256u);
    return wire_i2c(address, out, out_count, in, in_count) == WIRE_OK ? 0 : -EIO;
}

static inline int i2c_write(const struct device *device, const uint8_t *bytes, uint32_t count, uint16_t address)
{
    return i2c_write_read(device, address, bytes, count, NULL, 0u);
}

static inline int i2c_read(const struct device *device, uint8_t *bytes, uint32_t count, uint16_t address)
{
    return i2c_write_read(device, address, NULL, 0u, bytes, count);
}

typedef uint32_t gpio_flags_t;
#define GPIO_OUTPUT_LOW 0x60000u
#define GPIO_OUTPUT_HIGH 0xA0000u
struct gpio_dt_spec { const struct device *port; uint8_t pin; uint16_t dt_flags; };

static inline int gpio_pin_set_raw(const struct device *port, uint8_t pin, int value)
{
    wire_pin(pin, value != 0);
    return 0;
}

static inline int gpio_pin_configure_dt(const struct gpio_dt_spec *spec, gpio_flags_t flags)
{
    return gpio_pin_set_raw(spec->port, spec->pin, flags == GPIO_OUTPUT_HIGH);
}

typedef uint16_t spi_operation_t;
#define SPI_MODE_CPOL 2u
#define SPI_MODE_CPHA 4u
#define SPI_WORD_SET(bits) ((bits) << 5)
#define SPI_HOLD_ON_CS 0x1000u
#define SPI_LOCK_ON 0x2000u
#define SPI_CS_ACTIVE_HIGH 0x4000u
struct spi_cs_control { bool is_gpio; uint32_t delay; };
struct spi_config { uint32_t frequency; spi_operation_t operation; struct spi_cs_control cs; };
struct spi_dt_spec { const struct device *bus; struct spi_config config; };
struct spi_buf { void *buf; size_t len; };
struct spi_buf_set { const struct spi_buf *buffers; size_t count; };
static const struct spi_config *spi_configured, *spi_owner;

static inline bool spi_is_ready_dt(const struct spi_dt_spec *spec) { return spec->bus->is_ready; }
static inline bool spi_cs_is_gpio_dt(const struct spi_dt_spec *spec) { return spec->config.cs.is_gpio; }

/* NULL after the last buffer, and in a buffer whose bytes are dropped. */
static inline uint8_t *spi_byte(const struct spi_buf_set *set, size_t at)
{
    for (const struct spi_buf *buffer = set->buffers; buffer < &set->buffers[set->count]; at -= buffer++->len) {
        assert(buffer->len > 0u);
        if (at < buffer->len) {
            return buffer->buf != NULL ? (uint8_t *)buffer->buf + at : NULL;
        }
    }
    return NULL;
}

static inline int spi_transceive(const struct device *device, const struct spi_config *config,
                                 const struct spi_buf_set *out, const struct spi_buf_set *in)
{
    const unsigned operation = config->operation;

    assert((spi_owner == NULL || spi_owner == config) && (operation >> 5 & 0x3Fu) == 8u);
#ifdef CONFIG_SPI_ASYNC
    /* The lock is not kept, so another thread's bytes could reach a chip that stays selected. */
    assert(!(operation & SPI_HOLD_ON_CS));
#else
    spi_owner = operation & SPI_LOCK_ON ? config : NULL;
#endif
    /* A driver knows a configuration by its address. */
    if (config != spi_configured) {
        spi_configured = config;
        wire_spi_set_up((operation & SPI_MODE_CPOL ? 2u : 0u) + (operation & SPI_MODE_CPHA ? 1u : 0u), config->frequency, true);
    }
    wire_pin(WIRE_SELECT, !config->cs.is_gpio);
    bool is_done = true;
    for (size_t at = 0u; is_done && spi_byte(out, at) != NULL; at++) {
        is_done = wire_spi(spi_byte(out, at), in != NULL ? spi_byte(in, at) : NULL, 1u);
    }
    if (!(operation & SPI_HOLD_ON_CS)) {
        k_busy_wait(config->cs.delay);
        wire_pin(WIRE_SELECT, true);
    }
    return is_done ? 0 : -EIO;
}

static inline int spi_release(const struct device *device, const struct spi_config *config)
{
    assert(spi_owner == config);
    spi_owner = NULL;
    wire_pin(WIRE_SELECT, true);
    return 0;
}

#include "regsmith_zephyr.h"

static regsmith_zephyr_i2c_t on_i2c;
static regsmith_zephyr_spi_t on_spi;
#define MAKE_I2C() regsmith_zephyr_i2c(&on_i2c, &ready)
#define MAKE_SPI(settings)                                                                                  \
    (spi_configured = NULL, wire_pin(WIRE_SELECT, true),                                                    \
     regsmith_zephyr_spi(&on_spi, &(struct spi_dt_spec){&ready, {8000000u, 0u, {!settings.is_chain, 0u}}}, settings))
#define MAKE_BROKEN(settings) regsmith_zephyr_spi(&on_spi, &(struct spi_dt_spec){&absent, {8000000u, 0u, {true, 0u}}}, settings)
#define BROKEN_ERROR (-ENODEV)
#define ADD_PIN(pin) regsmith_zephyr_pin(&on_spi, pin, &(struct gpio_dt_spec){&ready, pin, 0u})
#define RUN_EXAMPLE() example_main()
#define STUCK_ERROR (-EIO)
#define TAKES_STUCK_FOR_NACK
#define OWNS_CHIP_SELECT
#ifdef CONFIG_SPI_ASYNC
#define SLOWS_THE_CLOCK_FOR_A_GAP
#endif
