/* A slot is a copy of a payload. Those of one byte have numbers, and a bit each in `filled`. */
#define SLOT_BIT(slot)        (1u << (slot) % 8u)
#define IS_FILLED(chip, slot) (((chip)->filled[(slot) / 8u] & SLOT_BIT(slot)) != 0u)
#define NO_SLOT               0xFFu

/* A setting of one byte, and its slots. */
typedef TABLE struct {
    uint8_t opcode;
    /* For what was last written, for what the chip surely holds, and for what must be put back. */
    uint8_t written, known, pending;
} setting_t;
