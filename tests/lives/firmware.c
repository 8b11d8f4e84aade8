/*
 * What the C firmware of tests/suite/lives/ is for every chip. Its wires are standard output.
 * FAMILY and UPPER name the chip, and calls.inc has the calls that only it has.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../c/family.h"

static unsigned boards[] = {0, 1};
static F(t) chips[2];

static void begin_request(const void *board, const char *name, const uint8_t *bytes, size_t count)
{
    printf("%u %s ", *(const unsigned *)board, name);
    while (count-- > 0) {
        printf("%02X", *bytes++);
    }
}

/* Gives 0 for success. */
static int end_request(uint8_t *reply, size_t count)
{
    static char answer[10000];

    puts("");
    fflush(stdout);
    if (!fgets(answer, sizeof answer, stdin) || strncmp(answer, "ok", 2) != 0) {
        return 1;
    }
    for (size_t index = 0; index < count; index++) {
        sscanf(&answer[3 + 2 * index], "%2hhx", &reply[index]);
    }
    return 0;
}

static int shift(void *board, const uint8_t *bytes, size_t count)
{
    begin_request(board, "write", bytes, count);
    return end_request(NULL, 0);
}

#ifdef CHAIN
#define WORDS (CHAIN * U(DISPLAY_BYTES))

static int set_latch(void *board, bool high)
{
    printf("%u latch %d\n", *(unsigned *)board, high);
    return 0;
}

static F(result_t) bind(unsigned board, const char *wiring)
{
    static const F(bus_t) buses[] = {{shift, set_latch, NULL, &boards[0]}, {shift, set_latch, NULL, &boards[1]}};

    (void)wiring;
    return F(bind)(&chips[board], &buses[board], CHAIN);
}

static F(frame_t) * frame_of(unsigned mode, unsigned memory, unsigned number)
{
    static F(frame_t) frames[FRAMES];
    F(frame_t) *const frame = &frames[mode + memory + number];

    if (frame->words == NULL && number == FRAMES - 1) {
        F(frame_init_buffered)(frame, malloc(U(BUFFERED_SIZE)(WORDS)), U(BUFFERED_SIZE)(WORDS));
    } else if (frame->words == NULL) {
        F(frame_init)(frame, malloc(WORDS), WORDS);
    }
    return frame;
}

static F(result_t) blank(F(t) * chain, unsigned memory)
{
    static const uint8_t words[WORDS];

    (void)memory;
    return F(write_nearest_first)(chain, words, WORDS);
}
#else
static bool is_i2c;

static int write_read(void *board, uint8_t address, const uint8_t *request, size_t request_count,
                      uint8_t *reply, size_t reply_count)
{
    (void)address;
    if (is_i2c) {
        begin_request(board, "i2c", request, request_count);
        printf(" %zu", reply_count);
        return end_request(reply, reply_count);
    }
    printf("%u select 0\n", *(unsigned *)board);
    int failed = shift(board, request, request_count);
    if (!failed && reply_count > 0) {
        printf("%u read %zu", *(unsigned *)board, reply_count);
        failed = end_request(reply, reply_count);
    }
    printf("%u select 1\n", *(unsigned *)board);
    return failed;
}

static int write_only(void *board, uint8_t address, const uint8_t *bytes, size_t count)
{
    return write_read(board, address, bytes, count, NULL, 0);
}

static void delay_us(void *board, uint32_t microseconds)
{
    (void)board;
    (void)microseconds;
}

static F(result_t) bind(unsigned board, const char *wiring)
{
    static const F(bus_t) buses[] = {{write_only, write_read, delay_us, &boards[0], 0},
                                     {write_only, write_read, delay_us, &boards[1], 0}};

    is_i2c = strcmp(wiring, "i2c") == 0;
#ifdef HAS_I2C
    if (is_i2c) {
        return F(bind_i2c)(&chips[board], &buses[board], 0);
    }
#endif
#ifdef HAS_SPI
    return F(bind_spi)(&chips[board], &buses[board]);
#else
    abort();
#endif
}

/* On the heap and of just the right size, for ASan to guard. They outlive every driver. */
static F(frame_t) * frame_of(unsigned mode, unsigned memory, unsigned number)
{
    static F(frame_t) * frames[U(MODE_COUNT)][U(MEMORY_COUNT)][FRAMES];
    F(frame_t) **const frame = &frames[mode][memory][number];

    for (size_t size = 1; *frame == NULL; size++) {
        uint8_t *const storage = malloc(size);
        *frame = (number == FRAMES - 1 ? F(frame_init_buffered) : F(frame_init))(
            storage, size, (F(mode_t))mode, (F(memory_t))memory);
        if (*frame == NULL) {
            free(storage);
        }
    }
    return *frame;
}

static F(result_t) blank(F(t) * chip, unsigned memory)
{
    return F(memory_fill)(chip, (F(memory_t))memory, 0);
}
#endif

static F(result_t) call(const char *name, F(t) * chip, const unsigned *numbers, const uint8_t *bytes)
{
    const unsigned mode = numbers[0];

    (void)bytes;
#include "calls.inc"
    F(frame_t) *const frame = frame_of(mode, numbers[1], numbers[2]);
    if (strcmp(name, "set") == 0) {
        return F(frame_set)(frame, numbers[3], numbers[4], bytes[5]);
    } else if (strcmp(name, "fill") == 0) {
        F(frame_fill)(frame, bytes[3]);
        return U(OK);
    } else if (strcmp(name, "blank") == 0) {
        return blank(chip, numbers[1]);
    } else if (strcmp(name, "flush") == 0) {
        return numbers[2] == FRAMES - 1 ? F(flush_buffered)(chip, frame) : F(flush)(chip, frame);
    }
    abort();
}

int main(int count, char **arguments)
{
    char line[2000];

    if (count != 3 || bind(0, arguments[2]) || bind(1, arguments[2])) {
        return 1;
    }
    while (fgets(line, sizeof line, stdin)) {
        const char *const name = strtok(line, " ");
        const unsigned board = (unsigned)atoi(strtok(NULL, " "));
        unsigned numbers[256] = {0};
        uint8_t bytes[256] = {0};

        const char *word;
        for (size_t index = 0; (word = strtok(NULL, " ")) != NULL; index++) {
            numbers[index] = (unsigned)atoi(word);
            bytes[index] = (uint8_t)numbers[index];
        }
        const F(result_t) result =
            strcmp(name, "new") == 0 ? bind(board, arguments[2]) : call(name, &chips[board], numbers, bytes);
        if (result == U(OK) || result == U(ERROR_BUS)) {
            puts(result == U(OK) ? "end ok" : "end fail");
        } else {
            printf("end error %d\n", (int)result);
        }
        fflush(stdout);
    }
    return 0;
}
