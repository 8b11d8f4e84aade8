/* These stand for a line and for a page. */
#define UNKNOWN      0xFFu
#define UNKNOWN_PAGE 0xFFu

/* if Modes */
/* Until a call has given it a mode, a driver can only be in the one that a reset selects. */
static uint8_t mode_of(const chip_t *chip)
{
    return chip->mode != NULL ? chip->mode->index : (uint8_t)RESET_MODE;
}

#define MODE_OF(chip) mode_of(chip)
#define TABLE_OF(chip) ((chip)->mode != NULL ? (chip)->mode : &RESET_TABLE)
#define HAS_MODE(chip) ((chip)->mode_is_chosen)
#define CHOOSE_MODE(chip) ((chip)->mode_is_chosen = true)
/* else */
#define TABLE_OF(chip) (&RESET_TABLE)
#define MODE_OF(chip) 0u
#define HAS_MODE(chip) true
#define CHOOSE_MODE(chip) ((void)(chip))
/* end */
