#define ALL_SLOTS 0xFFu

/*
 * A flush claims a slot for its memory and page, and stamps the frame with the generation. Any
 * other write to a claimed slot starts a new generation, in which older stamps are void. The count
 * stops at its greatest value, which matches no stamp, and never wraps around.
 */
static void start_generation_after(chip_t *chip, uint16_t generation)
{
    chip->generation = generation == UINT16_MAX ? generation : (uint16_t)(generation + 1u);
    chip->claimed = 0u;
}

static void disown(chip_t *chip, unsigned slots)
{
    if ((chip->claimed & slots) != 0u) {
        start_generation_after(chip, chip->generation);
    }
}
