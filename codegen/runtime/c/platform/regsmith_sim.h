/* Connects a driver to the simulated chip or board of `regsmith sim`, for tests on a POSIX host. */

#ifndef REGSMITH_SIM_H
#define REGSMITH_SIM_H

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include "regsmith_platform.h"

#ifdef __GNUC__
#define REGSMITH_LIKE_PRINTF(first_value) __attribute__((format(printf, 2, first_value)))
#else
#define REGSMITH_LIKE_PRINTF(first_value)
#endif

typedef struct {
    char *text;
    size_t length;
    size_t capacity;
} regsmith_sim_text_t;

/* The I2C bus, or the SPI bus of one chip select. */
typedef struct {
    regsmith_glue_t glue;
    struct regsmith_sim *sim;
    /* The level of the data/command pin, as it is written in a line. */
    const char *data_command;
} regsmith_sim_port_t;

/* One run of the simulator. Do not move or copy it while a driver uses one of its buses. */
typedef struct regsmith_sim {
    /* Set this after opening, to get the traffic as a trace for `regsmith decode`. */
    FILE *trace;
    /* The other members are private. */
    pid_t process;
    int socket;
    bool has_error;
    regsmith_sim_text_t line, answer;
    regsmith_sim_port_t i2c, spi[UINT8_MAX + 1];
} regsmith_sim_t;

/*
 * Starts `regsmith sim` with these arguments, which a shell reads. If the command is not on the path,
 * name it in the environment variable REGSMITH. Returns 0 if it runs. Close `sim` even if it does not.
 */
static inline int regsmith_sim_open(regsmith_sim_t *sim, const char *arguments);

/* Sends one line, and returns the answer. The answer is valid until the next call, transfer or wait. */
static inline const char *regsmith_sim_ask(regsmith_sim_t *sim, const char *format, ...) REGSMITH_LIKE_PRINTF(3);

/* These return the buses. To match your wiring, set a bus's `transfer_limit`, or set a callback to NULL. */
static inline regsmith_bus_t *regsmith_sim_i2c(regsmith_sim_t *sim)
{
    return &sim->i2c.glue.bus;
}

static inline regsmith_bus_t *regsmith_sim_spi(regsmith_sim_t *sim, uint8_t chip_select)
{
    return &sim->spi[chip_select].glue.bus;
}

/* Ends the simulator. Returns 0 if it ran to the end and no line got an error. */
static inline int regsmith_sim_close(regsmith_sim_t *sim)
{
    int status = -1;

    if (sim->socket >= 0) {
        shutdown(sim->socket, SHUT_WR);
        close(sim->socket);
    }
    while (sim->process > 0 && waitpid(sim->process, &status, 0) < 0 && errno == EINTR) {
    }
    free(sim->line.text);
    free(sim->answer.text);
    memset(&sim->line, 0, sizeof sim->line);
    sim->answer = sim->line;
    sim->process = sim->socket = -1;
    return sim->has_error || status != 0 ? 1 : 0;
}

/* The functions below are private. */

/* Makes room for `count` more characters and a terminator, and returns the end of the text. */
static inline char *regsmith_sim_reserve(regsmith_sim_text_t *text, size_t count)
{
    if (text->capacity - text->length <= count) {
        text->capacity = 2u * (text->length + count + 1u);
        text->text = (char *)realloc(text->text, text->capacity);
        if (text->text == NULL) {
            perror("regsmith sim");
            abort();
        }
    }
    return &text->text[text->length];
}

REGSMITH_LIKE_PRINTF(0)
static inline void regsmith_sim_add_list(regsmith_sim_text_t *text, const char *format, va_list values)
{
    va_list copy;

    va_copy(copy, values);
    const int needed = vsnprintf(NULL, 0u, format, copy);
    va_end(copy);
    if (needed < 0) {
        perror("regsmith sim");
        abort();
    }
    vsnprintf(regsmith_sim_reserve(text, (size_t)needed), (size_t)needed + 1u, format, values);
    text->length += (size_t)needed;
}

REGSMITH_LIKE_PRINTF(3) static inline void regsmith_sim_add(regsmith_sim_text_t *text, const char *format, ...)
{
    va_list values;

    va_start(values, format);
    regsmith_sim_add_list(text, format, values);
    va_end(values);
}

/* Sends the line and reads the answer. If the simulator has ended, a pipe would raise SIGPIPE here. */
static inline bool regsmith_sim_talk(regsmith_sim_t *sim)
{
    regsmith_sim_text_t *const line = &sim->line, *const answer = &sim->answer;

    regsmith_sim_add(line, "\n");
    for (size_t sent = 0u; sent < line->length;) {
        const ssize_t count = send(sim->socket, &line->text[sent], line->length - sent, MSG_NOSIGNAL);

        if (count < 0 && errno != EINTR) {
            return false;
        }
        sent += count < 0 ? 0u : (size_t)count;
    }
    for (answer->length = 0u; answer->length == 0u || answer->text[answer->length - 1u] != '\n';) {
        const ssize_t count = recv(sim->socket, regsmith_sim_reserve(answer, 4096u), 4096u, 0);

        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        answer->length += count < 0 ? 0u : (size_t)count;
    }
    answer->text[--answer->length] = '\0';
    return true;
}

/* Sends the line that has been built, returns the answer, and starts a new line. */
static inline const char *regsmith_sim_finish_line(regsmith_sim_t *sim)
{
    static const char *const traffic[] = {"i2c", "spi", "bits", "pin", "wait"};
    const char *const answer = memchr(sim->line.text, '\n', sim->line.length) != NULL
                                   ? "error: a line cannot have a line break in it"
                               : regsmith_sim_talk(sim) ? sim->answer.text
                                                        : "error: the simulator is not running";

    if (strncmp(answer, "error:", 6u) == 0) {
        const size_t length = strcspn(sim->line.text, "\n");

        fprintf(stderr, "regsmith sim: `%.*s`: %s\n", length < 60u ? (int)length : 60, sim->line.text, answer);
        sim->has_error = true;
    }
    for (size_t index = 0u; sim->trace != NULL && index < sizeof traffic / sizeof traffic[0]; index++) {
        if (strncmp(answer, traffic[index], strlen(traffic[index])) == 0) {
            fprintf(sim->trace, "%s\n", answer);
            /* Otherwise a failed assertion would lose the end of the trace. */
            fflush(sim->trace);
        }
    }
    sim->line.length = 0u;
    return answer;
}

static inline const char *regsmith_sim_ask(regsmith_sim_t *sim, const char *format, ...)
{
    va_list values;

    va_start(values, format);
    regsmith_sim_add_list(&sim->line, format, values);
    va_end(values);
    return regsmith_sim_finish_line(sim);
}

/* Adds a part of a transfer to the line. If `bytes` is NULL, it asks the simulator for the bytes. */
static inline void regsmith_sim_add_part(regsmith_sim_t *sim, const char *mark, const uint8_t *bytes, size_t count)
{
    for (size_t index = 0u; index < count; index++) {
        regsmith_sim_add(&sim->line, "%s", index == 0u ? mark : "");
        if (bytes == NULL) {
            regsmith_sim_add(&sim->line, " ??");
        } else {
            regsmith_sim_add(&sim->line, " %02X", (unsigned)bytes[index]);
        }
    }
}

static inline void regsmith_sim_take_part(const char *answer, const char *mark, uint8_t *bytes, size_t count)
{
    const char *const part = strstr(answer, mark);

    for (size_t index = 0u; part != NULL && index < count; index++) {
        bytes[index] = (uint8_t)strtoul(part + strlen(mark) + 3u * index, NULL, 16);
    }
}

/* On SPI, `back` gets the bytes that come back while the first bytes of the request are sent. */
static inline int regsmith_sim_transfer(
    regsmith_sim_port_t *port, uint8_t address, const uint8_t *request, size_t request_count,
    uint8_t *back, size_t back_count, uint8_t *reply, size_t reply_count)
{
    regsmith_sim_t *const sim = port->sim;

    if (port == &sim->i2c && address > 0x7Fu) {
        fputs("regsmith sim: a driver that is bound to SPI needs regsmith_sim_spi\n", stderr);
        sim->has_error = true;
        return 1;
    }
    if (port == &sim->i2c) {
        regsmith_sim_add(&sim->line, "i2c %02X w", (unsigned)address);
    } else {
        regsmith_sim_add(&sim->line, "spi cs=%d%s w", (int)(port - sim->spi), port->data_command);
    }
    regsmith_sim_add_part(sim, "", request, request_count);
    regsmith_sim_add_part(sim, " back", NULL, back_count);
    regsmith_sim_add_part(sim, " r", NULL, reply_count);

    const char *const answer = regsmith_sim_finish_line(sim);
    if (strncmp(answer, "error:", 6u) == 0 || strcmp(answer, "failed") == 0) {
        return 1;
    }
    if (strstr(answer, " nack") != NULL) {
        return REGSMITH_NACK;
    }
    regsmith_sim_take_part(answer, " back", back, back_count);
    regsmith_sim_take_part(answer, " r", reply, reply_count);
    return 0;
}

static inline int regsmith_sim_write_read(void *context, uint8_t address, const uint8_t *request,
                                          size_t request_count, uint8_t *reply, size_t reply_count)
{
    regsmith_sim_port_t *const port = (regsmith_sim_port_t *)context;
    const size_t status_count = port->glue.bus.status != NULL && request_count > 0u ? 1u : 0u;

    return regsmith_sim_transfer(port, address, request, request_count, &port->glue.status, status_count,
                                 reply, reply_count);
}

static inline int regsmith_sim_exchange(void *context, const uint8_t *sent, uint8_t *received, size_t count)
{
    return regsmith_sim_transfer((regsmith_sim_port_t *)context, 0u, sent, count, received, count, NULL, 0u);
}

static inline void regsmith_sim_delay_us(void *context, uint32_t microseconds)
{
    regsmith_sim_ask(((regsmith_sim_port_t *)context)->sim, "wait %lu us", (unsigned long)microseconds);
}

static inline int regsmith_sim_set_pin(void *context, regsmith_pin_t pin, bool high)
{
    regsmith_sim_port_t *const port = (regsmith_sim_port_t *)context;
    const char *const name = pin == REGSMITH_PIN_LATCH ? "latch" : "output_enable";

    if (pin == REGSMITH_PIN_DATA_COMMAND) {
        port->data_command = high ? " dc=1" : " dc=0";
        return 0;
    }
    return strncmp(regsmith_sim_ask(port->sim, "pin %s=%d", name, high ? 1 : 0), "pin", 3u) == 0 ? 0 : 1;
}

static inline void regsmith_sim_start_port(regsmith_sim_t *sim, regsmith_sim_port_t *port)
{
    regsmith_start(&port->glue, sizeof *port, regsmith_sim_write_read, regsmith_sim_delay_us, 0u);
    port->sim = sim;
    port->data_command = "";
    if (port != &sim->i2c) {
        port->glue.set_pin = regsmith_sim_set_pin;
        port->glue.bus.exchange = regsmith_sim_exchange;
        port->glue.bus.status = &port->glue.status;
        port->glue.bus.set_data_command = regsmith_set_data_command;
        port->glue.bus.set_latch = regsmith_set_latch;
        port->glue.bus.set_enable = regsmith_set_enable;
    }
}

static inline int regsmith_sim_open(regsmith_sim_t *sim, const char *arguments)
{
    int ends[2];

    memset(sim, 0, sizeof *sim);
    sim->process = sim->socket = -1;
    regsmith_sim_start_port(sim, &sim->i2c);
    for (size_t index = 0u; index <= UINT8_MAX; index++) {
        regsmith_sim_start_port(sim, &sim->spi[index]);
    }
    regsmith_sim_add(&sim->line, "exec \"${REGSMITH:-regsmith}\" sim --msb-first %s", arguments);
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0) {
        sim->socket = ends[0];
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        sim->process = fork();
        if (sim->process == 0) {
            dup2(ends[1], STDIN_FILENO);
            dup2(ends[1], STDOUT_FILENO);
            execl("/bin/sh", "sh", "-c", sim->line.text, (char *)NULL);
            _exit(127);
        }
        close(ends[1]);
    }
    sim->line.length = 0u;
    return strcmp(regsmith_sim_ask(sim, "# Are you there?"), "ok") == 0 ? 0 : 1;
}

#endif /* REGSMITH_SIM_H */
