/* A bus that the test at the other end of the pipe holds against a trace. */

#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

int on_write(void *context, uint8_t address, const uint8_t *bytes, size_t count);
int on_read(void *context, uint8_t address, const uint8_t *request, size_t request_count,
            uint8_t *reply, size_t reply_count);
void on_wait(void *context, uint32_t microseconds);
extern uint8_t last_status;

#define CALLBACKS .write = on_write, .write_read = on_read, .delay_us = on_wait
#define TRACE(stem) printf("trace %s\n", stem)
#define SAME(title) puts("same " title)
#define ALIKE(title) puts("alike " title)
#define OK(call) assert((call) == 0)
#define NEAR(got, stated) assert((double)(got) > (stated) - 0.006 && (double)(got) < (stated) + 0.006)

void play_sensors(void);
void play_clocks_and_ports(void);
void play_radio_and_flash(void);
