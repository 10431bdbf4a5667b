#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void sc_log(const sconce_log *log, sconce_log_level level, const char *format, ...) {
    if (!log->write)
        return;
    char message[SC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    log->write(log->user, level, message);
}
