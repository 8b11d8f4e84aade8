/* A board whose chips are simulated by the test that runs this program. Each line printed gets one back. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(holds) \
    ((holds) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #holds), exit(1)))
#define OK(call) CHECK((call) == 0)
#define EXPECT(request, answer) CHECK(strcmp(ask(request), answer) == 0)

/* Ends the line that has been printed so far with `request`. */
static inline const char *ask(const char *request)
{
    static char answer[4096];

    puts(request);
    fflush(stdout);
    CHECK(fgets(answer, sizeof answer, stdin) != NULL);
    answer[strcspn(answer, "\n")] = '\0';
    return answer;
}

static inline void print_hex(const uint8_t *bytes, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        printf("%02X", bytes[index]);
    }
}

static inline int receive(uint8_t *reply, size_t count)
{
    const char *answer;

    printf(" %zu", count);
    answer = ask("");
    if (strcmp(answer, "failed") == 0) {
        return 1;
    }
    for (size_t index = 0; index < count; index++) {
        CHECK(sscanf(&answer[2 * index], "%2hhx", &reply[index]) == 1);
    }
    return 0;
}

static inline int i2c_write_read(void *context, uint8_t address, const uint8_t *request,
                                 size_t request_count, uint8_t *reply, size_t reply_count)
{
    (void)context;
    printf("i2c %d ", address);
    print_hex(request, request_count);
    return receive(reply, reply_count);
}

static inline int i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return i2c_write_read(context, address, bytes, count, NULL, 0);
}

static inline int shift(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    printf("write ");
    print_hex(bytes, count);
    return strcmp(ask(""), "failed") == 0;
}

static inline int spi_write_read(void *context, uint8_t address, const uint8_t *request,
                                 size_t request_count, uint8_t *reply, size_t reply_count)
{
    int failed;

    (void)address;
    ask("pin select 0");
    failed = shift(context, request, request_count);
    if (!failed && reply_count > 0) {
        printf("read");
        failed = receive(reply, reply_count);
    }
    ask("pin select 1");
    return failed;
}

static inline int spi_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return spi_write_read(context, address, bytes, count, NULL, 0);
}

/* Adds the wait to the number that `context` points to, if there is one. */
static inline void delay_us(void *context, uint32_t microseconds)
{
    if (context != NULL) {
        *(uint32_t *)context += microseconds;
    }
}
