/* The board that all the measured programs share. */

#include <stddef.h>
#include <stdint.h>

/* A value that the compiler cannot know. */
uint8_t input(void);
void output(uint8_t byte);

int bus_write(void *context, uint8_t address, const uint8_t *bytes, size_t count);
int bus_write_read(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                   uint8_t *reply, size_t reply_count);
void delay_us(void *context, uint32_t microseconds);

void program(void);
