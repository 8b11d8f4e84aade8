/* Runs the program on an AVR, and prints how many bytes of stack it took. */

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "board.h"

#define PAINT 0xA5u

extern volatile uint8_t __heap_start[];

static void put(char character)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)character;
}

int main(void)
{
    const unsigned room = SP - (unsigned)__heap_start;
    unsigned untouched = 0u;

    for (unsigned index = 0u; index < room; index++) {
        __heap_start[index] = PAINT;
    }
    program();
    while (untouched < room && __heap_start[untouched] == PAINT) {
        untouched++;
    }
    UCSR0B = 1 << TXEN0;
    for (unsigned place = 1000u; place > 0u; place /= 10u) {
        put((char)('0' + (room - untouched + 1u) / place % 10u));
    }
    put('\n');
    cli();
    sleep_mode();
}
