/* Stands for a line. */
#define UNKNOWN 0xFFu

#ifdef ONLY_MODE
#define MODE_OF(chip) ((unsigned)ONLY_MODE)
#define IS_BUILT_IN(mode) ((mode) == (unsigned)ONLY_MODE)
#define ROW_OF(mode) 0u
#define CAN_CHANGE_MODE false
#define HAS_MODE(chip) true
#define CHOOSE_MODE(chip) ((void)(chip))
#else
#define MODE_OF(chip) ((unsigned)(chip)->mode)
#define IS_BUILT_IN(mode) ((mode) < (unsigned)CHIP_MODE_COUNT)
#define ROW_OF(mode) (mode)
#define CAN_CHANGE_MODE true
#define HAS_MODE(chip) ((chip)->mode_is_chosen)
#define CHOOSE_MODE(chip) ((chip)->mode_is_chosen = true)
#endif
/* if Frames */

#define LAYOUTS_OF(chip) all_layouts[ROW_OF(MODE_OF(chip))]
/* end */
/* if SeveralModes */

/* A call that may leave something undone sets this. A program without one links no such code. */
static chip_result_t (*finisher)(chip_t *chip);
/* end */
