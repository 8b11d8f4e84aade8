/* The result of a call. A bad argument is refused before anything is sent. */
typedef enum {
    CHIP_OK = 0,
    /* A callback failed. The call can be made again. */
    CHIP_ERROR_BUS,
    /* if Cells */
    /* A value, coordinate, page, address or length is out of range for this chip. */
    /* else */
    /* A value, index, address or length is out of range for this chip. */
    /* end */
    CHIP_ERROR_RANGE,
    /* if Display */
    /* if SeveralModes */
    /*
     * A frame, memory, payload or call does not belong to the driver's mode. You can also get this
     * after an init into another mode has failed, until you call init or set_mode again.
     */
    /* else */
    /* A frame, memory, payload or call does not belong to the driver's mode. */
    /* end */
    CHIP_ERROR_MODE,
    /* end */
    /* A transfer that cannot be split is longer than the transfer limit. */
    CHIP_ERROR_TOO_LONG = 4,
    /* The call needs a callback that is NULL, or a direction that the chip does not offer. */
    CHIP_ERROR_UNSUPPORTED,
    /* if ReplyChecks|UndefinedReplies */
    /*
     * The reply is not valid. For example, the chip has lost power, or the wiring does not allow
     * reads. If one field has a value that the chip does not define, the call still returns the
     * other fields.
     */
    CHIP_ERROR_BAD_REPLY = 6,
    /* end */
    /* if Checksums|Words */
    /* if Words */
    /* A reply has a wrong parity or wrong fixed bits. The call can be made again. */
    /* else */
    /* A reply has a wrong checksum. The call can be made again. */
    /* end */
    CHIP_ERROR_CHECKSUM = 7,
    /* end */
    /* if Polls */
    /* The chip did not get ready within the time limit. */
    CHIP_ERROR_TIMEOUT = 8,
    /* end */
    /* if Identity */
    /* The chip that answers is another part. */
    CHIP_ERROR_WRONG_IDENTITY = 9,
    /* end */
    /* if Expectations */
    /* A reply is not the one that the call needs to go on. */
    CHIP_ERROR_UNEXPECTED = 10,
    /* end */
    /* if Remembered|Refresh */
    /*
     * The call needs the current value of a command, and the driver does not know it. Write the
     * command, run init, or take the chip over.
     */
    CHIP_ERROR_NOT_REMEMBERED = 11,
    /* end */
    /* if Conflicts */
    /*
     * With the current settings, the call would break one of the chip's rules, or the chip would
     * ignore it. The reference page lists the rules.
     */
    CHIP_ERROR_CONFLICT = 12,
    /* end */
    /* if InvalidReadings */
    /*
     * The chip holds no valid reading, for example before its first measurement. A plain read of the
     * register still returns its bits.
     */
    CHIP_ERROR_INVALID_READING = 13,
    /* end */
    /* if OpenCommands */
    /* if !Filler */
    /*
     * A command was cut off, so the chip may take the next bytes as the rest of that command. All
     * commands fail until you run init again, or finish that command with a raw write.
     */
    CHIP_ERROR_OUT_OF_STEP = 20,
    /* end */
    /* end */
    /* if Nacks */
    /* A callback returned REGSMITH_NACK where the chip has to acknowledge. The call can be made again. */
    CHIP_ERROR_NACK = 21,
    /* end */
    /* if BoardDigits */
    /* The text or number needs more digits than the row has, or a pattern has more bits than a digit. */
    CHIP_ERROR_DOES_NOT_FIT = 30,
    /* It needs a decimal point or a segment for which the board has no LED. */
    CHIP_ERROR_NO_SEGMENT = 32,
    /* end */
    /* if BoardDigits|BoardMatrices */
    /* The text has a character that the font lacks. */
    CHIP_ERROR_NO_GLYPH = 31,
    /* end */
} chip_result_t;

/*
 * Returns a short text that describes a result. On an AVR, a program that calls this keeps the
 * texts in RAM. SDCC keeps unused functions, so there you must first define the macro below.
 */
#if !defined(__SDCC) || defined(CHIP_WITH_TEXTS)
CHIP_INLINE const char *chip_result_text(chip_result_t result)
{
    switch (result) {
    case CHIP_OK: return "ok";
    case CHIP_ERROR_BUS: return "the transfer failed";
    case CHIP_ERROR_RANGE: return "a value is out of range";
    /* if Display */
    case CHIP_ERROR_MODE: return "wrong mode";
    /* end */
    case CHIP_ERROR_TOO_LONG: return "the transfer is too long";
    case CHIP_ERROR_UNSUPPORTED: return "the bus or chip cannot do this";
    /* if ReplyChecks|UndefinedReplies */
    case CHIP_ERROR_BAD_REPLY: return "the reply cannot be true";
    /* end */
    /* if Checksums|Words */
    case CHIP_ERROR_CHECKSUM: return "the reply has a wrong checksum or parity";
    /* end */
    /* if Polls */
    case CHIP_ERROR_TIMEOUT: return "the chip did not get ready in time";
    /* end */
    /* if Identity */
    case CHIP_ERROR_WRONG_IDENTITY: return "the chip is another part";
    /* end */
    /* if Expectations */
    case CHIP_ERROR_UNEXPECTED: return "the reply is not the expected one";
    /* end */
    /* if Remembered|Refresh */
    case CHIP_ERROR_NOT_REMEMBERED: return "the driver does not know a setting";
    /* end */
    /* if Conflicts */
    case CHIP_ERROR_CONFLICT: return "the chip's settings do not allow this";
    /* end */
    /* if InvalidReadings */
    case CHIP_ERROR_INVALID_READING: return "the chip has no valid reading";
    /* end */
    /* if OpenCommands */
    /* if !Filler */
    case CHIP_ERROR_OUT_OF_STEP: return "an earlier command was cut off";
    /* end */
    /* end */
    /* if Nacks */
    case CHIP_ERROR_NACK: return "the chip did not acknowledge";
    /* end */
    /* if BoardDigits */
    case CHIP_ERROR_DOES_NOT_FIT: return "it does not fit on the digits";
    case CHIP_ERROR_NO_SEGMENT: return "a digit has no LED for its decimal point or for a segment";
    /* end */
    /* if BoardDigits|BoardMatrices */
    case CHIP_ERROR_NO_GLYPH: return "the font lacks a character of the text";
    /* end */
    }
    return "unknown result";
}
#endif
