#include "base/system/path.h"

#include "base/containers/text.h"

#ifdef _WIN32
static const bool IS_WINDOWS = true;
#else
static const bool IS_WINDOWS = false;
#endif

bool sc_is_separator(char c) {
    return c == '/' || (IS_WINDOWS && c == '\\');
}

/* Skips one path component and its separator. */
static const char *skip_name(const char *path) {
    while (*path && !sc_is_separator(*path))
        path++;
    return *path ? path + 1 : path;
}

static bool has_drive(const char *path) {
    const char letter = sc_lower(path[0]);
    return letter >= 'a' && letter <= 'z' && path[1] == ':';
}

size_t sc_path_root_length(const char *path) {
    if (IS_WINDOWS && has_drive(path))
        return sc_is_separator(path[2]) ? 3 : 2;
    if (!sc_is_separator(path[0]))
        return 0;
    if (IS_WINDOWS && sc_is_separator(path[1])) {
        const char *share = skip_name(path + 2);
        return (size_t)(skip_name(share) - path);
    }
    return 1;
}

bool sc_path_is_absolute(const char *path) {
    return sc_path_root_length(path) > 0;
}

const char *sc_path_name(const char *path) {
    const char *name = path + sc_path_root_length(path);
    for (const char *at = name; *at; at++)
        if (sc_is_separator(*at))
            name = at + 1;
    return name;
}

const char *sc_path_extension(const char *path) {
    const char *dot = strrchr(sc_path_name(path), '.');
    return dot ? dot + 1 : "";
}
