#include "console.h"

#include "base/system/platform.h"
#include "system.h"

#include <math.h>
#include <stdarg.h>

static sc_atomic progress_shown;
static sc_atomic validation_errors;

void console_end_progress(void) {
    if (sc_atomic_exchange(&progress_shown, false))
        fputs("\r\033[K", stderr);
}

static void print_and_free(sc_text *line) {
    console_end_progress();
    fprintf(stderr, "%s\n", line->result != SCONCE_OK ? "out of memory" : sc_text_string(line));
    sc_text_free(line);
}

void console_say(const char *format, ...) {
    char message[2 * PATH_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    sc_text line = {0};
    append_printable(&line, message);
    print_and_free(&line);
}

void describe_failure(sc_text *message) {
    /* Only a shader compiler's message is multi-line. In any other, a line break came from a
     * name. */
    const char *breaks = sconce_last_result() == SCONCE_ERROR_SHADER ? "\n" : "";
    sc_text line = {0};
    for (const char *rest = sconce_last_error(); *rest;) {
        const size_t length = strcspn(rest, breaks);
        sc_text_clear(&line);
        sc_text_print(&line, "%.*s", (int)length, rest);
        append_printable(message, sc_text_string(&line));
        rest += length + strspn(rest + length, breaks);
        sc_text_print(message, "%s", *rest ? "\n" : "");
    }
    if (line.result != SCONCE_OK)
        message->result = line.result;
    sc_text_free(&line);
}

void console_failure(void) {
    sc_text message = {0};
    describe_failure(&message);
    print_and_free(&message);
}

void console_progress(const char *subject, double done) {
    static const char full[] = "====================";
    if (!system_stderr_is_terminal())
        return;
    const int width = (int)strlen(full);
    const int percent = (int)(100 * fmin(fmax(done, 0), 1));
    sc_text name = {0};
    append_printable(&name, subject);
    /* Line wrapping is off, so that the next carriage return can overwrite even a long name. */
    fprintf(stderr, "\r\033[K\033[?7l[%-*.*s] %3d%% %s\033[?7h", width, percent * width / 100, full,
            percent, sc_text_string(&name));
    sc_text_free(&name);
    sc_atomic_store(&progress_shown, true);
}

static void write_device_message(void *user, sconce_log_level level, const char *message) {
    (void)user;
    if (level == SCONCE_LOG_ERROR)
        sc_atomic_add(&validation_errors, 1);
    if (level != SCONCE_LOG_INFO)
        console_say("%s: %s", level == SCONCE_LOG_ERROR ? "error" : "warning", message);
}

sconce_log console_device_log(void) {
    return (sconce_log){.write = write_device_message};
}

unsigned console_validation_errors(void) {
    return (unsigned)sc_atomic_load(&validation_errors);
}
