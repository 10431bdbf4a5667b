#include "console.h"

#include "system.h"

#include <stdarg.h>
#include <stdatomic.h>

static atomic_bool progress_shown;
static atomic_uint validation_errors;

void console_end_progress(void) {
    if (atomic_exchange(&progress_shown, false))
        fputs("\r\033[K", stderr);
}

static void print_and_free(text *line) {
    console_end_progress();
    fprintf(stderr, "%s\n", line->failed ? "out of memory" : text_string(line));
    text_free(line);
}

void console_say(const char *format, ...) {
    char message[2 * PATH_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text line = {0};
    text_add_printable(&line, message);
    print_and_free(&line);
}

void describe_failure(text *message) {
    /* Only a compiler's message has lines of its own. In any other, a break came from a name. */
    const char *breaks = sconce_last_result() == SCONCE_ERROR_SHADER ? "\n" : "";
    text line = {0};
    for (const char *rest = sconce_last_error(); *rest;) {
        const size_t length = strcspn(rest, breaks);
        text_clear(&line);
        text_add(&line, "%.*s", (int)length, rest);
        text_add_printable(message, text_string(&line));
        rest += length + strspn(rest + length, breaks);
        text_add(message, "%s", *rest ? "\n" : "");
    }
    message->failed |= line.failed;
    text_free(&line);
}

void console_failure(void) {
    text message = {0};
    describe_failure(&message);
    print_and_free(&message);
}

void console_progress(const char *subject, double done) {
    static const char full[] = "====================";
    if (!system_stderr_is_terminal())
        return;
    const int width = (int)strlen(full),
              percent = done > 0 ? done < 1 ? (int)(100 * done) : 100 : 0;
    text name = {0};
    text_add_printable(&name, subject);
    /* With wrapping off, a long name cannot push the line out of reach of the next return. */
    fprintf(stderr, "\r\033[K\033[?7l[%-*.*s] %3d%% %s\033[?7h", width, percent * width / 100, full,
            percent, text_string(&name));
    text_free(&name);
    progress_shown = true;
}

static void write_device_message(void *user, sconce_log_level level, const char *message) {
    (void)user;
    if (level == SCONCE_LOG_ERROR)
        validation_errors++;
    if (level != SCONCE_LOG_INFO)
        console_say("%s: %s", level == SCONCE_LOG_ERROR ? "error" : "warning", message);
}

sconce_log console_device_log(void) {
    return (sconce_log){.write = write_device_message};
}

unsigned console_validation_errors(void) {
    return validation_errors;
}
