#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#ifdef _MSC_VER /* MSVC has C11's keyword only since 2022 */
#define THREAD_LOCAL __declspec(thread)
#else
#define THREAD_LOCAL _Thread_local
#endif

#define QUOTE(token) #token
#define DOTTED(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

/* A fixed-size buffer, so that running out of memory can be reported too. */
static THREAD_LOCAL struct {
    sconce_result result;
    char message[SC_MESSAGE_SIZE];
    sc_field_error field_error; /* zeroed unless the failure concerns a field */
} last_failure;

const char *sconce_version(void) {
    return DOTTED(SCONCE_VERSION_MAJOR, SCONCE_VERSION_MINOR, SCONCE_VERSION_PATCH);
}

const char *sconce_last_error(void) {
    return last_failure.message;
}

sconce_result sconce_last_result(void) {
    return last_failure.result;
}

sconce_result sconce_set_error(sconce_result result, const char *format, ...) {
    char message[SC_MESSAGE_SIZE]; /* the arguments may point into the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(last_failure.message, message, strlen(message) + 1);
    last_failure.result = result;
    last_failure.field_error = (sc_field_error){0};
    return result;
}

void sc_set_field_error(sconce_result result, const char *item, const char *field,
                        const char *format, ...) {
    char complaint[SC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(complaint, sizeof complaint, format, arguments);
    va_end(arguments);
    sconce_set_error(result, "%s.%s %s", item, field, complaint);
    last_failure.field_error = (sc_field_error){
        .item = item,
        .field = field,
        .complaint = last_failure.message + strlen(item) + strlen(field) + strlen(". "),
    };
}

const sc_field_error *sconce_internal_field_error(void) {
    return last_failure.field_error.field ? &last_failure.field_error : NULL;
}
