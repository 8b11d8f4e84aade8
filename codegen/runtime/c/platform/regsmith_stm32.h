/*
 * Makes a driver's bus from an I2C or SPI handle of STM32Cube's HAL. Include this header after
 * main.h, or after the HAL's header for your family. `glue.error` is a HAL_StatusTypeDef.
 *
 * An I2C read fails with REGSMITH_REFUSED if its request has more than two bytes, because the HAL
 * needs interrupts for that. SPI can only read in full-duplex mode.
 */

#ifndef REGSMITH_STM32_H
#define REGSMITH_STM32_H

#ifndef HAL_MAX_DELAY
#error "include main.h, or the HAL's header of your family, before regsmith_stm32.h"
#endif

#include "regsmith_platform.h"

static inline void regsmith_stm32_delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    if (microseconds > 100u) {
        HAL_Delay(regsmith_divide_up(microseconds, 1000u));
        return;
    }
    /* The HAL cannot wait for less than 1 ms. Each turn of this loop takes at least two cycles on any core. */
    for (volatile uint32_t left = microseconds * (SystemCoreClock / 2000000u + 1u); left > 0u;) {
        left = left - 1u;
    }
}

#ifdef HAL_I2C_MODULE_ENABLED
typedef struct {
    regsmith_glue_t glue;
    I2C_HandleTypeDef *handle;
} regsmith_stm32_i2c_t;

static inline int regsmith_stm32_i2c_transfer(void *context, uint8_t address, const uint8_t *request,
                                              size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_stm32_i2c_t *const wires = (regsmith_stm32_i2c_t *)context;
    I2C_HandleTypeDef *const i2c = wires->handle;
    const uint16_t shifted = (uint16_t)(address << 1), count = (uint16_t)reply_count;
    const uint32_t timeout = regsmith_timeout_ms(request_count + reply_count);
    HAL_StatusTypeDef status;

    if (reply_count == 0u) {
        status = HAL_I2C_Master_Transmit(i2c, shifted, (uint8_t *)(uintptr_t)request, (uint16_t)request_count, timeout);
    } else if (request_count == 0u) {
        status = HAL_I2C_Master_Receive(i2c, shifted, reply, count, timeout);
    } else if (request_count == 1u) {
        status = HAL_I2C_Mem_Read(i2c, shifted, request[0], I2C_MEMADD_SIZE_8BIT, reply, count, timeout);
    } else if (request_count == 2u) {
        const uint16_t both = (uint16_t)(request[0] << 8 | request[1]);
        status = HAL_I2C_Mem_Read(i2c, shifted, both, I2C_MEMADD_SIZE_16BIT, reply, count, timeout);
    } else {
        /* After a longer request, the HAL can only make a repeated start with interrupts. */
        return regsmith_outcome(&wires->glue, REGSMITH_REFUSED, false);
    }
    const bool is_nack = status == HAL_ERROR && (HAL_I2C_GetError(i2c) & HAL_I2C_ERROR_AF) != 0u;
    return regsmith_outcome(&wires->glue, (int)status, is_nack);
}

/* Makes the I2C bus of a handle, such as &hi2c1. Call HAL_I2C_Init() first. */
static inline regsmith_bus_t *regsmith_stm32_i2c(regsmith_stm32_i2c_t *wires, I2C_HandleTypeDef *handle)
{
    regsmith_start(&wires->glue, sizeof *wires, regsmith_stm32_i2c_transfer, regsmith_stm32_delay_us, UINT16_MAX);
    wires->handle = handle;
    return &wires->glue.bus;
}
#endif /* HAL_I2C_MODULE_ENABLED */

#ifdef HAL_SPI_MODULE_ENABLED
typedef struct {
    regsmith_glue_t glue;
    regsmith_spi_settings_t settings;
    SPI_HandleTypeDef *handle;
    uint32_t clock_hz;
    GPIO_TypeDef *ports[REGSMITH_PIN_COUNT];
    uint16_t pins[REGSMITH_PIN_COUNT];
} regsmith_stm32_spi_t;

/* Sets the mode, and the fastest clock that is at most `hz`. Another chip may have changed both. */
static inline int regsmith_stm32_configure(const regsmith_stm32_spi_t *wires, uint32_t hz)
{
    static const uint32_t prescalers[8] = {
        SPI_BAUDRATEPRESCALER_2,  SPI_BAUDRATEPRESCALER_4,  SPI_BAUDRATEPRESCALER_8,   SPI_BAUDRATEPRESCALER_16,
        SPI_BAUDRATEPRESCALER_32, SPI_BAUDRATEPRESCALER_64, SPI_BAUDRATEPRESCALER_128, SPI_BAUDRATEPRESCALER_256};
    SPI_HandleTypeDef *const spi = wires->handle;
    SPI_InitTypeDef wanted = spi->Init;
    unsigned index = 0u;

    while (index < 8u && wires->clock_hz >> (index + 1u) > hz) {
        index++;
    }
    if (index == 8u) {
        return REGSMITH_REFUSED;
    }
    wanted.BaudRatePrescaler = prescalers[index];
    wanted.CLKPolarity = (wires->settings.mode & 2u) != 0u ? SPI_POLARITY_HIGH : SPI_POLARITY_LOW;
    wanted.CLKPhase = (wires->settings.mode & 1u) != 0u ? SPI_PHASE_2EDGE : SPI_PHASE_1EDGE;
    wanted.DataSize = SPI_DATASIZE_8BIT;
    wanted.FirstBit = SPI_FIRSTBIT_MSB;
#ifdef SPI_MASTER_KEEP_IO_STATE_ENABLE
    /* These families turn the controller off after each call. Without this, the clock pin would then float. */
    wanted.MasterKeepIOState = SPI_MASTER_KEEP_IO_STATE_ENABLE;
#endif
    /* If a transfer is running by DMA or interrupts, HAL_SPI_Init() would abort it. */
    if (HAL_SPI_GetState(spi) != HAL_SPI_STATE_READY) {
        return HAL_BUSY;
    }
    if (memcmp(&wanted, &spi->Init, sizeof wanted) != 0) {
        spi->Init = wanted;
        const HAL_StatusTypeDef status = HAL_SPI_Init(spi);
        if (status != HAL_OK) {
            return (int)status;
        }
    }
#ifndef SPI_MASTER_KEEP_IO_STATE_ENABLE
    /* The clock must be at its idle level before the chip is selected. */
    __HAL_SPI_ENABLE(spi);
#endif
    return 0;
}

static inline int regsmith_stm32_shift(void *context, const uint8_t *out, uint8_t *in, size_t count)
{
    SPI_HandleTypeDef *const spi = ((regsmith_stm32_spi_t *)context)->handle;
    /* Older versions of the HAL do not take a const pointer. */
    uint8_t *const sent = (uint8_t *)(uintptr_t)out;
    const uint32_t timeout = regsmith_timeout_ms(count);

    return (int)(in != NULL ? HAL_SPI_TransmitReceive(spi, sent, in, (uint16_t)count, timeout)
                            : HAL_SPI_Transmit(spi, sent, (uint16_t)count, timeout));
}

static inline int regsmith_stm32_spi_transfer(void *context, uint8_t address, const uint8_t *request,
                                              size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_stm32_spi_t *const wires = (regsmith_stm32_spi_t *)context;
    const regsmith_spi_settings_t *const settings = &wires->settings;
    const int error = regsmith_stm32_configure(wires, reply_count > 0u ? settings->read_hz : settings->write_hz);

    (void)address;
    if (error != 0) {
        return regsmith_outcome(&wires->glue, error, false);
    }
    return regsmith_select_and_clock(&wires->glue, settings, regsmith_stm32_shift, request, request_count, reply,
                                     reply_count);
}

static inline int regsmith_stm32_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    const regsmith_stm32_spi_t *const wires = (const regsmith_stm32_spi_t *)context;

    HAL_GPIO_WritePin(wires->ports[pin], wires->pins[pin], high ? GPIO_PIN_SET : GPIO_PIN_RESET);
    return 0;
}

/* Adds a pin to the bus. Your project must set it up as an output. Call this before you bind a driver. */
static inline void regsmith_stm32_pin(regsmith_stm32_spi_t *wires, regsmith_pin_t pin, GPIO_TypeDef *port,
                                      uint16_t mask)
{
    wires->ports[pin] = port;
    wires->pins[pin] = mask;
    (void)regsmith_stm32_set_pin(wires, pin, regsmith_add_pin(&wires->glue, &wires->settings, pin));
}

/*
 * Makes the SPI bus of one chip. Call HAL_SPI_Init() first.
 *
 * `clock_hz` is the clock that feeds the controller, such as HAL_RCC_GetPCLK2Freq() for SPI1 of an
 * STM32F4. `port` and `select` name the chip select pin, which must be set up as an output. For
 * shift registers, they name the latch pin.
 */
static inline regsmith_bus_t *regsmith_stm32_spi(regsmith_stm32_spi_t *wires, SPI_HandleTypeDef *handle,
                                                 uint32_t clock_hz, GPIO_TypeDef *port, uint16_t select,
                                                 regsmith_spi_settings_t settings)
{
    /* In half-duplex mode the clock runs until software stops it, so a read would take too many bytes. */
    if (handle->Init.Direction != SPI_DIRECTION_2LINES) {
        settings.read_hz = 0u;
        settings.has_status = false;
    }
    regsmith_start(&wires->glue, sizeof *wires, regsmith_stm32_spi_transfer, regsmith_stm32_delay_us, UINT16_MAX);
    regsmith_start_spi(&wires->glue, &settings, regsmith_stm32_set_pin);
    wires->settings = settings;
    wires->handle = handle;
    wires->clock_hz = clock_hz;
    regsmith_stm32_pin(wires, regsmith_first_pin(&settings), port, select);
    return &wires->glue.bus;
}
#endif /* HAL_SPI_MODULE_ENABLED */

#endif /* REGSMITH_STM32_H */
