#define UNKNOWN_PAGE 0xFFu

#ifdef ONLY_MODE
#define MODE_OF(chip) ((unsigned)ONLY_MODE)
#define IS_BUILT_IN(mode) ((mode) == (unsigned)ONLY_MODE)
#define ROW_OF(mode) 0u
#else
#define MODE_OF(chip) ((unsigned)(chip)->mode)
#define IS_BUILT_IN(mode) ((mode) < (unsigned)CHIP_MODE_COUNT)
#define ROW_OF(mode) (mode)
#endif
