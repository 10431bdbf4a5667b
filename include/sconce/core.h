/* What every other header shares: results, errors, the log and plain maths types. docs/api.md lists
 * the API by task.
 *
 * Descriptors. A struct whose first field is `struct_size` can gain fields in a later release.
 * Start it from its `_defaults()` function, which sets `struct_size` to the size in bytes that your
 * program was compiled with. A field whose comment gives no default starts as 0, false, NULL or a
 * zero handle.
 *
 * Ownership. You own a descriptor and all that it points to. The library reads them only during the
 * call and copies what it keeps, unless the field says otherwise.
 *
 * Ranges. A range includes both ends. Every float must be finite and at most 1e15 in magnitude,
 * which is the bound wherever a comment gives none. A call refuses a value that is out of range,
 * and its error names the field.
 *
 * Units. Space is right-handed with Y up, and front faces wind counter-clockwise. Lengths are in
 * world units of your choice, angles in degrees and times in seconds. Colours are linear RGB, and
 * may exceed 1. Strings are UTF-8. */
#ifndef SCONCE_CORE_H
#define SCONCE_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define SCONCE_VERSION_MAJOR 1
#define SCONCE_VERSION_MINOR 1
#define SCONCE_VERSION_PATCH 0

/* A DLL can be called without dllimport, so a program defines nothing for any kind of library. */
#if defined(_WIN32) && defined(SCONCE_BUILDING_SHARED)
#define SCONCE_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SCONCE_API __attribute__((visibility("default")))
#else
#define SCONCE_API
#endif

#if defined(__MINGW32__) && !defined(__clang__) /* where "printf" means Microsoft's old one */
#define SCONCE_PRINTF(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#elif defined(__GNUC__)
#define SCONCE_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define SCONCE_PRINTF(index)
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is running, such as "1.1.0". */
SCONCE_API const char *sconce_version(void);

typedef enum sconce_result {
    SCONCE_OK = 0,
    SCONCE_ERROR_ARGUMENT,    /* a wrong field, a stale handle, a call out of order */
    SCONCE_ERROR_MEMORY,      /* host or device memory ran out */
    SCONCE_ERROR_LIMIT,       /* past a limit of Sconce or of the device */
    SCONCE_ERROR_FILE,        /* a file could not be read or written */
    SCONCE_ERROR_FORMAT,      /* a file's content is wrong */
    SCONCE_ERROR_SHADER,      /* a material's hooks or a host shader do not compile */
    SCONCE_ERROR_UNSUPPORTED, /* a driver, layer or feature is missing */
    SCONCE_ERROR_VULKAN,      /* a Vulkan call failed */
    SCONCE_ERROR_DEVICE_LOST  /* destroy the renderer and its device; the scene is unharmed */
} sconce_result;

/* Says why the latest failed call on this thread failed. The library owns the text, which is valid
 * until the next failure on this thread. */
SCONCE_API const char *sconce_last_error(void);

/* The result of that failure, for the calls that return a handle or a pointer. */
SCONCE_API sconce_result sconce_last_result(void);

/* Records a failure and returns `result`, for code that extends Sconce, such as a file reader.
 * `sconce_last_error()` may be among the arguments, to add context to it. */
SCONCE_API sconce_result sconce_set_error(sconce_result result, const char *format, ...)
    SCONCE_PRINTF(2);

typedef enum sconce_log_level {
    SCONCE_LOG_ERROR, /* only the validation layers log errors; Sconce returns its own */
    SCONCE_LOG_WARNING,
    SCONCE_LOG_INFO
} sconce_log_level;

/* The callback for warnings. With no `write`, the default, they are dropped: the library never
 * prints. The validation layers may call it from any thread that uses Vulkan. */
typedef struct sconce_log {
    /* `message` is valid only during the call. */
    void (*write)(void *user, sconce_log_level level, const char *message);
    void *user; /* passed to `write`; must outlive whatever you give the log to */
} sconce_log;

/* Asks Sconce to choose the value. Only the fields that name it accept it. */
#define SCONCE_AUTO (-3e38F)

typedef struct sconce_vec2 {
    float x, y;
} sconce_vec2;

/* A point, a direction, or a colour as red, green and blue. */
typedef struct sconce_vec3 {
    float x, y, z;
} sconce_vec3;

/* A rotation quaternion in glTF's order, with the scalar in `w`. It may have any length but 0. */
typedef struct sconce_quat {
    float x, y, z, w;
} sconce_quat;

/* A column-major matrix, as in GLSL, cglm and GLM: m[12], m[13] and m[14] are the translation. */
typedef struct sconce_mat4 {
    float m[16];
} sconce_mat4;

static inline sconce_vec3 sconce_xyz(float x, float y, float z) {
    sconce_vec3 v = {x, y, z};
    return v;
}

static inline sconce_mat4 sconce_identity(void) {
    sconce_mat4 identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};
    return identity;
}

/* Declares a zeroed descriptor that knows its size: the first line of each `_defaults()`. */
#define SCONCE_DESCRIPTOR(type, name)                                                              \
    type name;                                                                                     \
    memset(&(name), 0, sizeof(type));                                                              \
    (name).struct_size = sizeof(type)

#ifdef __cplusplus
}
#endif
#endif
