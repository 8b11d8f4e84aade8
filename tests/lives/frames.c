/* The part of firmware.c that draws and moves RAM. */

#ifdef LATCHED
#define WORDS (CHAIN * U(DISPLAY_BYTES))

static F(frame_t) * frame_of(unsigned mode, unsigned memory, unsigned which)
{
    static F(frame_t) frames[FRAMES];
    F(frame_t) *const frame = &frames[mode + memory + which];

    if (frame->words == NULL && which == FRAMES - 1) {
        F(frame_init_buffered)(frame, malloc(U(BUFFERED_SIZE)(WORDS)), U(BUFFERED_SIZE)(WORDS));
    } else if (frame->words == NULL) {
        F(frame_init)(frame, malloc(WORDS), WORDS);
    }
    return frame;
}

static F(result_t) blank(F(t) * chain, unsigned memory, CELL value)
{
    uint8_t words[WORDS];
    F(frame_t) frame;

    (void)memory;
    F(frame_init)(&frame, words, WORDS);
    F(frame_fill)(&frame, value);
    return F(raw_write)(chain, words, WORDS);
}
#else
/* By name, as a user's program has them. Their numbers change with their order in the spec. */
static const F(memory_t) memories[] = {MEMORIES};

/*
 * On the heap and of just the right size, for ASan to guard. They outlive every driver.
 * One more than are drawn on is for reads. NULL if the mode has no such memory.
 */
static F(frame_t) * frame_of(unsigned mode, unsigned memory, unsigned which)
{
    static F(frame_t) * frames[sizeof modes / sizeof *modes][sizeof memories / sizeof *memories][FRAMES + 1];
    F(frame_t) **const frame = &frames[mode][memory][which];

    for (size_t size = 1; *frame == NULL && size < 20000; size++) {
        uint8_t *const storage = malloc(size);
        *frame = (which == FRAMES - 1 ? F(frame_init_buffered) : F(frame_init))(
            storage, size, modes[mode], memories[memory]);
        if (*frame == NULL) {
            free(storage);
        }
    }
    return *frame;
}

static F(result_t) blank(F(t) * chip, unsigned memory, CELL value)
{
    return F(memory_fill)(chip, memories[memory], value);
}
#endif

/* The board is wired upside down, and the picture is turned to undo that. */
static unsigned upside_down(void *context, unsigned x, unsigned y, F(led_t) * leds)
{
    const F(panel_t) *const panel = context;

    *leds = (F(led_t)){0, panel->width - 1 - x, panel->height - 1 - y};
    return 1;
}

static const F(panel_t) * panel_of(F(frame_t) * frame)
{
    static F(frame_t) * frames[1];
    static F(panel_t) panel;
    CELL value;

    frames[0] = frame;
    panel = (F(panel_t)){frames, 1, 0, 0, upside_down, &panel, U(ROTATION_180), false};
    while (F(frame_get)(frame, panel.width, 0, &value) == U(OK)) {
        panel.width++;
    }
    while (F(frame_get)(frame, 0, panel.height, &value) == U(OK)) {
        panel.height++;
    }
    return &panel;
}

static F(result_t) tell_cell(const F(frame_t) * frame, unsigned x, unsigned y)
{
    CELL value;
    const F(result_t) result = F(frame_get)(frame, x, y, &value);

    if (result == U(OK)) {
        printf("got %u\n", (unsigned)value);
    }
    return result;
}

#ifdef HAS_READS
static F(result_t) tell_cells(F(result_t) result, F(frame_t) * frame)
{
    const F(panel_t) *const panel = result == U(OK) ? panel_of(frame) : NULL;

    for (unsigned index = 0; panel && index < panel->width * panel->height; index++) {
        tell_cell(frame, index % panel->width, index / panel->width);
    }
    return result;
}
#endif

static F(result_t) frame_call(const char *name, F(t) * chip, unsigned mode)
{
    const unsigned memory = number();

#ifndef LATCHED
    if (IS("store")) {
        const uint16_t address = (uint16_t)number();

        take_data();
        return F(memory_write)(chip, memories[memory], address, data, length);
    }
#endif
#ifdef HAS_READS
    if (IS("load")) {
        const uint16_t address = (uint16_t)number();

        take_data();
        return tell_data(F(memory_read)(chip, memories[memory], address, data, length));
    } else if (IS("read")) {
        return tell_cells(F(frame_read)(chip, frame_of(mode, memory, FRAMES)), frame_of(mode, memory, FRAMES));
    }
#endif
#ifdef HAS_NEUTRAL
    if (IS("neutral")) {
        F(frame_fill_neutral)(frame_of(mode, memory, FRAMES));
        F(frame_invalidate)(frame_of(mode, memory, FRAMES));
        return F(flush)(chip, frame_of(mode, memory, FRAMES));
    }
#endif
    if (IS("blank")) {
        return blank(chip, memory, (CELL)number());
    }
    const unsigned which = number(), x = number(), y = number();
    F(frame_t) *const frame = frame_of(mode, memory, which);
    /* One frame of each kind is reached through a panel. */
    const F(panel_t) *const panel = which == 1 ? panel_of(frame) : NULL;
    if (IS("set")) {
        return panel ? F(panel_set)(panel, x, y, (CELL)number()) : F(frame_set)(frame, x, y, (CELL)number());
    } else if (IS("get")) {
        return tell_cell(frame, x, y);
    } else if (IS("fill")) {
        F(frame_fill)(frame, (CELL)x);
        return U(OK);
#ifdef HAS_REFRESH
    } else if (IS("refresh")) {
        return F(refresh)(chip, frame);
#endif
    } else if (IS("flush") && panel) {
        return F(flush_panel)(chip, panel);
    } else if (IS("flush")) {
        return which == FRAMES - 1 ? F(flush_buffered)(chip, frame) : F(flush)(chip, frame);
    }
    abort();
}
