/*
 * An interrupt draws just between a flush's read and write of the frame's marks. To get that moment,
 * the marks lie in a page that cannot be written, and the handler of the fault is the interrupt.
 */

#define _DEFAULT_SOURCE

#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "ht16d33_driver.h"

static uint8_t ram[256];
static uint8_t *marks_page;
static size_t page_size;
static ht16d33_frame_t *frame;
static volatile sig_atomic_t interrupts;
static bool fails;

static void arm_interrupt(void)
{
    assert(mprotect(marks_page, page_size, PROT_READ) == 0);
}

/* This cell has its mark in the first byte of marks, as the cell at (0, 0) has. */
static void draw(int number)
{
    (void)number;
    assert(mprotect(marks_page, page_size, PROT_READ | PROT_WRITE) == 0);
    assert(ht16d33_frame_set(frame, 7, 0, 77) == HT16D33_OK);
    interrupts++;
}

static int bus_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context, (void)address;
    if (fails) {
        arm_interrupt();
    } else if (bytes[0] == HT16D33_MEMORY_DISPLAY_WRITE) {
        memcpy(&ram[bytes[1]], &bytes[2], count - 2);
    }
    return fails;
}

/* A flush takes the marks before it sends, and gives them back if the transfer fails. */
static void the_pixel_of_an_interrupt_is_shown(bool when_giving_back)
{
    static const ht16d33_bus_t bus = {.write = bus_write};
    ht16d33_t leds;

    frame = ht16d33_frame_init(marks_page - HT16D33_FRAME_HEAD - sizeof ram, HT16D33_GRAY_16X16_DISPLAY_FRAME_SIZE,
                               HT16D33_MODE_GRAY_16X16, HT16D33_MEMORY_DISPLAY);
    assert(!ht16d33_bind_spi(&leds, &bus) && !ht16d33_set_mode(&leds, HT16D33_MODE_GRAY_16X16));
    assert(!ht16d33_flush(&leds, frame) && !ht16d33_frame_set(frame, 0, 0, 1));

    interrupts = 0;
    fails = when_giving_back;
    if (!when_giving_back) {
        arm_interrupt();
    }
    assert(ht16d33_flush(&leds, frame) == (fails ? HT16D33_ERROR_BUS : HT16D33_OK) && interrupts == 1);
    fails = false;
    assert(ht16d33_flush(&leds, frame) == HT16D33_OK && ram[0] == 1 && ram[7] == 77);
}

int main(void)
{
    const struct sigaction action = {.sa_handler = draw};

    page_size = (size_t)sysconf(_SC_PAGESIZE);
    uint8_t *const pages = mmap(NULL, 2 * page_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert(pages != MAP_FAILED && !sigaction(SIGSEGV, &action, NULL) && !sigaction(SIGBUS, &action, NULL));
    marks_page = &pages[page_size];

    the_pixel_of_an_interrupt_is_shown(false);
    the_pixel_of_an_interrupt_is_shown(true);
    puts("done");
    return 0;
}
