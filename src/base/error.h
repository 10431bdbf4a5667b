/* Errors and logging. A failure is described once, where it happens, and then only propagated. */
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

/* A validation error in a descriptor's field. The message reads "item.field complaint". */
typedef struct sc_field_error {
    const char *item;      /* such as "light", or "object.transform" for a nested struct */
    const char *field;     /* such as "inner_angle", or "orbit.axis" */
    const char *complaint; /* such as "is not a finite number" */
} sc_field_error;

/* Records a field error. `item` and `field` must be string literals. */
void sc_set_field_error(sconce_result result, const char *item, const char *field,
                        const char *format, ...) SCONCE_PRINTF(4);

/* This thread's last error; NULL unless it is a field error. Exported for sconce-import, but not
 * part of the public API. */
SCONCE_API const sc_field_error *sconce_internal_field_error(void);

enum { SC_MESSAGE_SIZE = 2048 };

void sc_log(const sconce_log *log, sconce_log_level level, const char *format, ...)
    SCONCE_PRINTF(3);
