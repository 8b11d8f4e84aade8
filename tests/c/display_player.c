/*
 * Does what standard input asks of one display's driver, on a bus that passes each transfer back.
 * suite/displays/player.rs has the other end, and defines the macros that name the chip.
 */

#include <stdio.h>
#include <stdlib.h>

#define MOST 8200u

static unsigned heard[MOST];
static unsigned heard_count;

/* Gives the letter of the next message, or 0 after the last. */
static char hear(void)
{
    char letter;

    fflush(stdout);
    if (scanf(" %c %u", &letter, &heard_count) != 2) {
        return 0;
    }
    for (unsigned index = 0u; index < heard_count; index++) {
        if (scanf("%u", &heard[index]) != 1) {
            abort();
        }
    }
    return letter;
}

static int transfer(const uint8_t *written, size_t count, uint8_t *reply, size_t reply_count)
{
    printf("t %zu %zu", count + 1u, reply_count);
    for (size_t index = 0u; index < count; index++) {
        printf(" %u", written[index]);
    }
    putchar('\n');
    if (hear() != 'y') {
        return 1;
    }
    for (size_t index = 0u; index < reply_count; index++) {
        reply[index] = (uint8_t)heard[index];
    }
    return 0;
}

#if IS_CHAIN || HAS_PIN
static int set_pin(void *context, bool high)
{
    (void)context;
    printf("p 1 %d\n", high);
    return 0;
}
#endif

static CHIP(t) chip;
static CHIP(bus_t) bus;
static CHIP(frame_t) *frame;
static uint8_t storage[FRAME_SIZE];

static unsigned results[MOST];
static unsigned result_count;

static CHIP(result_t) get(const CHIP(frame_t) *from, unsigned x, unsigned y)
{
    CHIP(cell_t) value = 0u;
    const CHIP(result_t) result = CHIP(frame_get)(from, x, y, &value);

    results[result_count++] = value;
    return result;
}

#if IS_CHAIN
static int on_write(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    return transfer(bytes, count, NULL, 0u);
}

static bool start(void)
{
    static CHIP(frame_t) chain_frame;

    bus.set_latch = set_pin;
    frame = &chain_frame;
    return !CHIP(bind)(&chip, &bus, 2u) && !CHIP(frame_init)(frame, storage, sizeof storage);
}

static CHIP(result_t) serve_more(char letter, const uint8_t *bytes, unsigned count)
{
    if (letter != 'b') {
        abort();
    }
    return CHIP(write)(&chip, bytes, count);
}
#else
static int on_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    (void)address;
    return transfer(bytes, count, NULL, 0u);
}

static int on_read(void *context, uint8_t address, const uint8_t *request, size_t request_count,
                   uint8_t *reply, size_t reply_count)
{
    (void)context;
    (void)address;
    return transfer(request, request_count, reply, reply_count);
}

static bool start(void)
{
    bus.write_read = on_read;
#if HAS_PIN
    bus.set_data_command = set_pin;
#endif
    frame = CHIP(frame_init)(storage, sizeof storage, MODE, DISPLAY);
    return frame != NULL && !BIND;
}

#ifdef READ
static CHIP(result_t) read_cells(void)
{
    static uint8_t room[MOST];
    CHIP(frame_t) *const read = CHIP(frame_init)(room, sizeof room, MODE, READ);
    const CHIP(result_t) result = CHIP(frame_read)(&chip, read);

    for (unsigned y = 0u; y < READ_HEIGHT; y++) {
        for (unsigned x = 0u; x < READ_WIDTH; x++) {
            (void)get(read, x, y);
        }
    }
    return result;
}
#endif

static CHIP(result_t) serve_more(char letter, const uint8_t *bytes, unsigned count)
{
    const CHIP(config_t) config = CONFIG;

    switch (letter) {
    case 'b':
        return CHIP(raw_write)(&chip, bytes, count);
    case 'i':
        return INIT;
    case 'l':
        bus.transfer_limit = (uint16_t)heard[0];
        return (CHIP(result_t))0;
    case 'm':
        return CHIP(memory_fill)(&chip, DISPLAY, (CHIP(cell_t))heard[0]);
    case 'w':
        return CHIP(memory_write)(&chip, DISPLAY, (uint16_t)heard[0], bytes + 1, count - 1u);
#if HAS_PAGES
    case 'p':
        return CHIP(select_page)(&chip, bytes[0]);
#endif
#ifdef READ
    case 'r':
        return read_cells();
#endif
    default:
        abort();
    }
}
#endif

/* The board is wired upside down, and the picture is turned to undo that. */
static unsigned wiring(void *context, unsigned x, unsigned y, CHIP(led_t) *leds)
{
    (void)context;
    *leds = (CHIP(led_t)){0u, WIDTH - 1u - x, HEIGHT - 1u - y};
    return 1u;
}

static const CHIP(panel_t) panel = {&frame, 1u, WIDTH, HEIGHT, wiring, NULL, HALF_TURN, false};

static CHIP(result_t) serve(char letter)
{
    static uint8_t bytes[MOST];

    for (unsigned index = 0u; index < heard_count; index++) {
        bytes[index] = (uint8_t)heard[index];
    }
    switch (letter) {
    case 's':
        return CHIP(panel_set)(&panel, heard[0], heard[1], (CHIP(cell_t))heard[2]);
    case 'g':
        return get(frame, heard[0], heard[1]);
    case 'a':
        return CHIP(frame_fill)(frame, (CHIP(cell_t))heard[0]);
    case 'f':
        return CHIP(flush_panel)(&chip, &panel);
    default:
        return serve_more(letter, bytes, heard_count);
    }
}

int main(void)
{
    bus.write = on_write;
    if (!start()) {
        return 1;
    }
    for (char letter = hear(); letter != 0; letter = hear()) {
        result_count = 0u;
        if (serve(letter)) {
            puts("n 0");
            continue;
        }
        printf("y %u", result_count);
        for (unsigned index = 0u; index < result_count; index++) {
            printf(" %u", results[index]);
        }
        putchar('\n');
    }
    return 0;
}
