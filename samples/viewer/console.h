/* Messages and progress on standard error, with control characters escaped. */
#pragma once

#include "escape.h"

/* Prints one line. Thread-safe. */
void console_say(const char *format, ...) SCONCE_PRINTF(1);

/* Appends the last error's message to `message`, escaped. */
void describe_failure(sc_text *message);
void console_failure(void);

/* On a terminal, prints a line that the next output replaces. Elsewhere, prints nothing. */
void console_progress(const char *subject, double done);
void console_end_progress(void);

/* A log for a device. Counts validation errors, including those during the device's destruction. */
sconce_log console_device_log(void);
unsigned console_validation_errors(void);
