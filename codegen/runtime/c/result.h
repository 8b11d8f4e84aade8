/* SDCC needs this mark on a function with several arguments that is called through a pointer. */
#ifdef __SDCC
#define CHIP_CALLBACK __reentrant
#else
#define CHIP_CALLBACK
#endif

/* What a call gives. A bad argument is refused before anything is sent. */
typedef enum {
    CHIP_OK = 0,
    /* A callback failed. The call can be made again. */
    CHIP_ERROR_BUS,
    /* A value, coordinate, page, address or length that the chip does not have. */
    CHIP_ERROR_RANGE,
    /* A frame, memory or payload that does not belong to the driver's mode. */
    CHIP_ERROR_MODE,
    /* A transfer that cannot be split is longer than the transfer limit. */
    CHIP_ERROR_TOO_LONG,
    /* The call needs a callback that is NULL, or a direction that the chip does not offer. */
    CHIP_ERROR_UNSUPPORTED,
    /* A reply that cannot be true, as from a chip that has lost power, or on wiring that cannot read. */
    CHIP_ERROR_BAD_REPLY
} chip_result_t;
