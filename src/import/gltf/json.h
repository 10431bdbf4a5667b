/* Getters for Jansson values. Each treats NULL, or a value of the wrong type, as missing. */
#pragma once

#include "base/maths/maths.h"
#include "import/text/words.h"

#include <jansson.h>

static inline const json_t *sc_extension_of(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

static inline float sc_json_float(const json_t *number, float fallback) {
    return json_is_number(number) ? (float)fmax(fmin(json_number_value(number), FLT_MAX), -FLT_MAX)
                                  : fallback;
}

static inline float sc_json_number(const json_t *object, const char *key, float fallback) {
    return sc_json_float(json_object_get(object, key), fallback);
}

static inline vec4s sc_json_vector(const json_t *object, const char *key, float fallback) {
    vec4s vector;
    for (size_t i = 0; i < 4; i++)
        vector.raw[i] = sc_json_float(json_array_get(json_object_get(object, key), i), fallback);
    return vector;
}

static inline const char *sc_json_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

/* Whether a string equals this word, ignoring letter case and surrounding spaces. */
static inline bool sc_json_is(const json_t *object, const char *key, const char *word) {
    const char *value = sc_json_string(object, key);
    const char *rest = value ? sc_after_word(sc_skip_spaces(value), word) : NULL;
    return rest && !*sc_skip_spaces(rest);
}

/* The position of such a word in a list that ends with NULL; -1 if it is not there. */
static inline int sc_json_keyword(const json_t *object, const char *key, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (sc_json_is(object, key, words[i]))
            return i;
    return -1;
}
