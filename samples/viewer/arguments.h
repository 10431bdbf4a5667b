/* The command line. docs/program.md describes it. */
#pragma once

#include "common.h"

typedef struct extent {
    uint32_t width, height;
} extent;

typedef struct frame_range {
    bool given;
    uint32_t first, last;
} frame_range;

typedef struct command command;

/* NULL and 0 stand for what was not given, where the help names no default. */
typedef struct arguments {
    const command *command;
    const char *file, *output, *camera, *animation, *device;
    const char *environment, *variant, *depth_output, *objects_output;
    extent size;
    frame_range sequence;
    double time, fps, turn;
    uint32_t frames, samples, max_baked_lights;
    uint32_t light_path, display, overlay, glsl, vulkan; /* places in their lists of words */
    uint32_t materials;
    bool json, paused, transparent, no_shadows, no_cache, validate, help, version;
} arguments;

struct command {
    const char *name, *usage, *summary;
    sconce_result (*run)(const arguments *args);
};

/* In the order of their enums, and closed by NULL. */
extern const char *const light_path_words[], *const display_words[], *const overlay_words[];

extern const char *const materials_words[];

/* `words` end at NULL. A failure is wrong usage. With `help` or `version` there may be no command.
 */
sconce_result parse_arguments(char **words, arguments *args);

/* Of one command, or of all for NULL. */
void print_help(const command *only);
