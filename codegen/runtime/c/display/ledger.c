#define ALL_SLOTS 0xFFu

/* The lowest bits of a frame's stamp: a driver gave it, and the frame is a buffered one. */
#define IS_FLUSHED 1u
#define HAS_COPY   2u

/*
 * A flush claims a slot for its memory and page, and stamps the frame with the generation. Any
 * other write to a claimed slot ends the generation, and with it all of its stamps.
 */
static void disown(chip_t *chip, unsigned slots)
{
    if ((chip->claimed & slots) != 0u) {
        chip->claimed = 0u;
    }
}

/*
 * A number that no driver has had, and that ends as the stamp of a flushed frame does.
 * Two drivers with the same past could not otherwise tell their frames apart. The count starts anew
 * with the program, and a frame may outlast that in retained RAM, so its address goes in too.
 */
static uint32_t new_generation(const uint8_t *frame)
{
    static uint32_t count;
    const uint32_t place = (uint32_t)(uintptr_t)frame;

#if defined(__GCC_ATOMIC_INT_LOCK_FREE) && __GCC_ATOMIC_INT_LOCK_FREE == 2 && __SIZEOF_INT__ == 4
    return __atomic_add_fetch(&count, 4u, __ATOMIC_RELAXED) + IS_FLUSHED + (place << 16);
#else
    count += 4u;
    return count + IS_FLUSHED + (place << 16);
#endif
}
