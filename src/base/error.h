/* Failing and warning. A failure is described once, where it happens, and then only passed up. */
#pragma once

#include <sconce/core.h>

/* Records the message, and evaluates to `result` in a way that static analysis can follow. */
#define SC_FAIL(result, ...) (sconce_set_error(result, __VA_ARGS__), (result))

#define SC_OUT_OF_MEMORY() SC_FAIL(SCONCE_ERROR_MEMORY, "out of memory")

/* Returns from the caller if `call` fails. */
#define SC_TRY(call)                                                                               \
    do {                                                                                           \
        const sconce_result tried = (call);                                                        \
        if (tried != SCONCE_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

/* Returns an argument error from the caller unless `condition` holds. */
#define SC_REQUIRE(condition, ...)                                                                 \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return SC_FAIL(SCONCE_ERROR_ARGUMENT, __VA_ARGS__);                                    \
    } while (0)

#define SC_REQUIRE_POINTER(pointer) SC_REQUIRE((pointer) != NULL, #pointer " is NULL")

enum { SC_MESSAGE_SIZE = 2048 };

void sc_log(const sconce_log *log, sconce_log_level level, const char *format, ...)
    SCONCE_PRINTF(3);
