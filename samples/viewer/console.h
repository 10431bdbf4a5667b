/* Messages and progress, on standard error. All of it is made printable first. */
#pragma once

#include "escape.h"

/* One line. Any thread may call it. */
void console_say(const char *format, ...) SCONCE_PRINTF(1);

/* Adds the latest failure's message, printable, to `message`. */
void describe_failure(sc_text *message);
void console_failure(void);

/* On a terminal, a line that the next message or progress replaces; elsewhere nothing. */
void console_progress(const char *subject, double done);
void console_end_progress(void);

/* For a device. It counts the validation layers' errors, even as the device is destroyed. */
sconce_log console_device_log(void);
unsigned console_validation_errors(void);
