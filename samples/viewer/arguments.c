#include "arguments.h"

#include "base/system/path.h"
#include "base/system/platform.h"
#include "commands.h"
#include "escape.h"

#include <ctype.h>

#define USAGE_ERROR(...) SC_FAIL(SCONCE_ERROR_ARGUMENT, __VA_ARGS__)

enum { MAX_FRAME = 10000000, MAX_SAMPLES = 64 };

/* Sets of commands: a bit for each row of `commands`. */
enum { VIEW = 1, RENDER = 2, SHADER = 4, INFO = 8, BENCH = 16, DEVICES = 32, CHECK = 64 };
enum { DRAWING = VIEW | RENDER | BENCH, ALL = DRAWING | SHADER | INFO | DEVICES | CHECK };

static const command commands[] = {
    {.name = "view", .usage = "[FILE]", .summary = "show a scene in a window", .run = run_view},
    {.name = "render",
     .usage = "[FILE] -o OUT.png",
     .summary = "save a picture or a sequence; needs no display",
     .run = run_render},
    {.name = "shader",
     .usage = "[FILE] [-o DIR]",
     .summary = "print the GLSL, or save it with its SPIR-V",
     .run = run_shader},
    {.name = "info", .usage = "[FILE]", .summary = "count what is in a scene", .run = run_info},
    {.name = "bench", .usage = "[FILE]", .summary = "time frames off screen", .run = run_bench},
    {.name = "devices", .usage = "", .summary = "list the Vulkan devices", .run = run_devices},
    {.name = "check",
     .usage = "[-o DIR]",
     .summary = "check that the device draws rightly",
     .run = run_check},
};

const char *const light_path_words[] = {"auto", "buffer", "loop", NULL};
const char *const display_words[] = {"lit", "normals", "light-count", NULL};
const char *const overlay_words[] = {"brief", "full", "off", NULL};
const char *const materials_words[] = {"auto", "phong", "authored", NULL};
static const char *const glsl_words[] = {"450", "460", NULL};
static const char *const vulkan_words[] = {"1.0", "1.1", "1.2", "1.3", NULL};

typedef struct option option;
struct option {
    const char *name, *value_name; /* a switch has no value, and a choice shows its words */
    unsigned commands;
    size_t offset;
    sconce_result (*read)(const option *self, const char *value, void *field);
    const char *help;
    double min, max;
    const char *const *words;
};

static sconce_result read_string(const option *self, const char *value, void *field) {
    *(const char **)field = value;
    return *value ? SCONCE_OK : USAGE_ERROR("%s needs a value that is not empty", self->name);
}

/* Digits up to `end`, within the option's bounds. Returns what follows them, or NULL. */
static const char *scan_count(const option *self, const char *digits, char end, uint32_t *count) {
    if (!digits || !isdigit((unsigned char)*digits))
        return NULL;
    char *after;
    const double number = (double)strtoull(digits, &after, 10);
    if (tolower((unsigned char)*after) != end || number < self->min || number > self->max)
        return NULL;
    *count = (uint32_t)number;
    return after + 1;
}

static sconce_result refuse(const option *self, const char *value, const char *wanted) {
    return USAGE_ERROR("%s takes %s from %.10g to %.10g, not \"%s\"", self->name, wanted, self->min,
                       self->max, value);
}

static sconce_result read_count(const option *self, const char *value, void *field) {
    return scan_count(self, value, '\0', field) ? SCONCE_OK : refuse(self, value, "a whole number");
}

static sconce_result read_samples(const option *self, const char *value, void *field) {
    uint32_t *samples = field;
    const bool good = scan_count(self, value, '\0', samples) && (*samples & (*samples - 1)) == 0;
    return good ? SCONCE_OK : refuse(self, value, "a power of two");
}

static sconce_result read_size(const option *self, const char *value, void *field) {
    extent *size = field;
    const char *height = scan_count(self, value, 'x', &size->width);
    const bool good = scan_count(self, height, '\0', &size->height);
    return good ? SCONCE_OK : refuse(self, value, "WIDTHxHEIGHT, each");
}

static sconce_result read_range(const option *self, const char *value, void *field) {
    frame_range *range = field;
    const char *last = scan_count(self, value, ':', &range->first);
    range->given = scan_count(self, last, '\0', &range->last);
    const bool good = range->given && range->first <= range->last;
    return good ? SCONCE_OK : refuse(self, value, "FIRST:LAST, in order and each");
}

static sconce_result read_number(const option *self, const char *value, void *field) {
    char *after;
    const double number = strtod(value, &after);
    *(double *)field = number;
    const bool good = after != value && !*after && number >= self->min && number <= self->max;
    return good ? SCONCE_OK : refuse(self, value, "a number");
}

static void add_value_name(sc_text *out, const option *self) {
    sc_text_print(out, "%s", self->value_name ? self->value_name : "");
    for (size_t i = 0; self->words && self->words[i]; i++)
        sc_text_print(out, "%s%s", i ? "|" : "", self->words[i]);
}

static sconce_result read_word(const option *self, const char *value, void *field) {
    for (uint32_t i = 0; self->words[i]; i++) {
        if (strcmp(value, self->words[i]) == 0) {
            *(uint32_t *)field = i;
            return SCONCE_OK;
        }
    }
    sc_text words = {0};
    add_value_name(&words, self);
    const sconce_result result =
        USAGE_ERROR("%s takes %s, not \"%s\"", self->name, sc_text_string(&words), value);
    sc_text_free(&words);
    return result;
}

static const option options[] = {
    {.name = "--output",
     .value_name = "PATH",
     .commands = RENDER | SHADER | CHECK,
     .offset = offsetof(arguments, output),
     .read = read_string,
     .help = "where to write; -o for short"},
    {.name = "--depth",
     .value_name = "OUT.pfm",
     .commands = RENDER,
     .offset = offsetof(arguments, depth_output),
     .read = read_string,
     .help = "also save each pixel's distance along the view"},
    {.name = "--objects",
     .value_name = "OUT.png",
     .commands = RENDER,
     .offset = offsetof(arguments, objects_output),
     .read = read_string,
     .help = "also save the number of each pixel's object"},
    {.name = "--transparent",
     .commands = RENDER,
     .offset = offsetof(arguments, transparent),
     .help = "give the background an alpha of 0"},
    {.name = "--size",
     .value_name = "WxH",
     .commands = DRAWING,
     .offset = offsetof(arguments, size),
     .read = read_size,
     .help = "in pixels (the camera's own)",
     .min = 1,
     .max = SCONCE_MAX_PICTURE_SIZE},
    {.name = "--camera",
     .value_name = "NAME",
     .commands = DRAWING,
     .offset = offsetof(arguments, camera),
     .read = read_string,
     .help = "or its index, from 0 (the first)"},
    {.name = "--animation",
     .value_name = "CLIP",
     .commands = DRAWING | SHADER | INFO,
     .offset = offsetof(arguments, animation),
     .read = read_string,
     .help = "its name, its index from 0, or none (a model's first)"},
    {.name = "--time",
     .value_name = "SECONDS",
     .commands = DRAWING,
     .offset = offsetof(arguments, time),
     .read = read_number,
     .help = "the moment to show or start from (0)",
     .min = -1e9,
     .max = 1e9},
    {.name = "--sequence",
     .value_name = "FIRST:LAST",
     .commands = RENDER,
     .offset = offsetof(arguments, sequence),
     .read = read_range,
     .help = "frames, whose numbers replace #### in the output",
     .max = MAX_FRAME},
    {.name = "--fps",
     .value_name = "N",
     .commands = RENDER,
     .offset = offsetof(arguments, fps),
     .read = read_number,
     .help = "frames a second of a sequence (30)",
     .min = 0.001,
     .max = 1e6},
    {.name = "--frames",
     .value_name = "N",
     .commands = VIEW | BENCH,
     .offset = offsetof(arguments, frames),
     .read = read_count,
     .help = "stop after so many (bench: 60)",
     .min = 1,
     .max = MAX_FRAME},
    {.name = "--turn",
     .value_name = "DEGREES",
     .commands = BENCH,
     .offset = offsetof(arguments, turn),
     .read = read_number,
     .help = "turn the camera about its target each frame (0)",
     .min = -360,
     .max = 360},
    {.name = "--paused",
     .commands = VIEW,
     .offset = offsetof(arguments, paused),
     .help = "start with the animation paused"},
    {.name = "--overlay",
     .commands = VIEW,
     .offset = offsetof(arguments, overlay),
     .read = read_word,
     .help = "how much text to show (brief)",
     .words = overlay_words},
    {.name = "--materials",
     .commands = DRAWING | SHADER | INFO,
     .offset = offsetof(arguments, materials),
     .read = read_word,
     .help = "of models (auto: as a scene says, else authored)",
     .words = materials_words},
    {.name = "--variant",
     .value_name = "NAME",
     .commands = DRAWING | SHADER | INFO,
     .offset = offsetof(arguments, variant),
     .read = read_string,
     .help = "of a glTF model's materials; or its index"},
    {.name = "--environment",
     .value_name = "FILE",
     .commands = DRAWING | SHADER | INFO,
     .offset = offsetof(arguments, environment),
     .read = read_string,
     .help = "a .hdr or an image, in place of the scene's sky"},
    {.name = "--msaa",
     .value_name = "N",
     .commands = DRAWING | SHADER,
     .offset = offsetof(arguments, samples),
     .read = read_samples,
     .help = "samples a pixel (4; bench: 1)",
     .min = 1,
     .max = MAX_SAMPLES},
    {.name = "--lights",
     .commands = DRAWING | SHADER,
     .offset = offsetof(arguments, light_path),
     .read = read_word,
     .help = "bake and cull, only cull, or neither (auto)",
     .words = light_path_words},
    {.name = "--max-baked",
     .value_name = "N",
     .commands = DRAWING | SHADER,
     .offset = offsetof(arguments, max_baked_lights),
     .read = read_count,
     .help = "the most lights to bake (32)",
     .max = SCONCE_MAX_BAKED_LIGHTS},
    {.name = "--show",
     .commands = DRAWING,
     .offset = offsetof(arguments, display),
     .read = read_word,
     .help = "the picture, or a view for debugging (lit)",
     .words = display_words},
    {.name = "--no-shadows",
     .commands = DRAWING,
     .offset = offsetof(arguments, no_shadows),
     .help = "leave out every shadow"},
    {.name = "--glsl",
     .commands = SHADER,
     .offset = offsetof(arguments, glsl),
     .read = read_word,
     .help = "the #version (450)",
     .words = glsl_words},
    {.name = "--vulkan",
     .commands = SHADER,
     .offset = offsetof(arguments, vulkan),
     .read = read_word,
     .help = "the version that the SPIR-V is for (1.1)",
     .words = vulkan_words},
    {.name = "--json",
     .commands = INFO | BENCH | DEVICES | CHECK,
     .offset = offsetof(arguments, json),
     .help = "print JSON"},
    {.name = "--device",
     .value_name = "INDEX_OR_NAME",
     .commands = DRAWING | SHADER | CHECK,
     .offset = offsetof(arguments, device),
     .read = read_string,
     .help = "as in \"sconce devices\"; part of a name will do"},
    {.name = "--no-cache",
     .commands = ALL,
     .offset = offsetof(arguments, no_cache),
     .help = "neither read nor write the shader cache"},
    {.name = "--validate",
     .commands = ALL,
     .offset = offsetof(arguments, validate),
     .help = "run the Vulkan validation layers"},
    {.name = "--help",
     .commands = ALL,
     .offset = offsetof(arguments, help),
     .help = "print this; -h for short"},
    {.name = "--version",
     .commands = ALL,
     .offset = offsetof(arguments, version),
     .help = "print the version"},
};

static bool applies(const option *self, const command *to) {
    if (!to)
        return true;
    const unsigned bit = 1U << (to - commands);
    return (self->commands & bit) != 0;
}

void print_help(const command *only) {
    puts("Usage:");
    for (const command *each = commands; each < commands + SC_COUNT(commands); each++)
        if (!only || each == only)
            printf("  sconce %-7s %-18s %s\n", each->name, each->usage, each->summary);
    puts("\nFILE is a scene or a model; without one, the built-in scene.\n\nOptions (default):");
    for (const option *each = options; each < options + SC_COUNT(options); each++) {
        sc_text form = {0};
        sc_text_print(&form, "%s ", each->name);
        add_value_name(&form, each);
        if (applies(each, only))
            printf("  %-31s %s\n", sc_text_string(&form), each->help);
        sc_text_free(&form);
    }
    puts("\nExit status: 0 done, 1 bad input or a failure, 2 wrong usage, 3 a validation error.");
}

static const option *find_option(const char *word) {
    const char *name = word;
    if (strcmp(word, "-o") == 0)
        name = "--output";
    else if (strcmp(word, "-h") == 0)
        name = "--help";
    const size_t length = strcspn(name, "=");
    for (const option *each = options; each < options + SC_COUNT(options); each++)
        if (strlen(each->name) == length && strncmp(name, each->name, length) == 0)
            return each;
    return NULL;
}

/* Reads the option at `*cursor`, and leaves the cursor on the last word that it used. */
static sconce_result take_option(char ***cursor, arguments *args, bool *given) {
    const char *word = **cursor, *equals = strchr(word, '=');
    const option *found = find_option(word);
    if (!found)
        return USAGE_ERROR("there is no option %s", word);
    given[found - options] = true;
    void *field = (char *)args + found->offset;
    if (!found->read) {
        *(bool *)field = true;
        return equals ? USAGE_ERROR("%s takes no value", found->name) : SCONCE_OK;
    }
    if (equals)
        return found->read(found, equals + 1, field);
    (*cursor)++;
    const char *value = **cursor;
    return value ? found->read(found, value, field) : USAGE_ERROR("%s needs a value", word);
}

static sconce_result take_word(const char *word, arguments *args) {
    if (args->command) {
        const bool takes_file = strstr(args->command->usage, "FILE") != NULL;
        if (args->file || !takes_file)
            return USAGE_ERROR("\"%s\" is one argument too many", word);
        args->file = word;
        return SCONCE_OK;
    }
    for (const command *each = commands; each < commands + SC_COUNT(commands); each++)
        if (strcmp(word, each->name) == 0)
            args->command = each;
    if (args->command)
        return SCONCE_OK;
    sc_file_info info;
    if (sc_stat_file(word, &info))
        return USAGE_ERROR("a command comes before the file, as in: sconce view %s", word);
    return USAGE_ERROR("there is no command \"%s\"", word);
}

static bool names_another_format(const char *path) {
    static const char *const others[] = {"jpg",  "jpeg", "bmp", "tga", "gif", "tif",
                                         "tiff", "webp", "exr", "ppm", "mp4"};
    const char *given = sc_path_extension(path);
    char extension[8] = "";
    for (size_t i = 0; given[i] && i < sizeof extension - 1; i++)
        extension[i] = sc_lower(given[i]);
    for (size_t i = 0; i < SC_COUNT(others); i++)
        if (strcmp(extension, others[i]) == 0)
            return true;
    return false;
}

static bool is_same_file(const char *first_path, const char *second_path) {
    sc_file_info first, second;
    return sc_stat_file(first_path, &first) && sc_stat_file(second_path, &second) &&
           first.identity == second.identity;
}

static sconce_result check_render(const arguments *args) {
    if (!args->output)
        return USAGE_ERROR("render needs -o OUT.png");
    if (names_another_format(args->output))
        return USAGE_ERROR("render writes only PNG, so \"%s\" would be misnamed", args->output);
    const char *const paths[] = {args->output, args->depth_output, args->objects_output};
    for (size_t i = 0; i < SC_COUNT(paths); i++) {
        if (!paths[i])
            continue;
        if (args->sequence.given && !strchr(paths[i], '#'))
            return USAGE_ERROR(
                "a sequence needs a place for its numbers, as in -o 'frame-####.png'");
        if (args->file && is_same_file(args->file, paths[i]))
            return USAGE_ERROR("the picture would replace %s itself", args->file);
        for (size_t other = 0; other < i; other++)
            if (paths[other] && strcmp(paths[other], paths[i]) == 0)
                return USAGE_ERROR("two pictures would be written to %s", paths[i]);
    }
    return SCONCE_OK;
}

static sconce_result check_together(const arguments *args, const bool *given) {
    if (!args->command)
        return USAGE_ERROR("a command is needed, such as view or render");
    for (size_t i = 0; i < SC_COUNT(options); i++)
        if (given[i] && !applies(&options[i], args->command))
            return USAGE_ERROR("%s does not take %s", args->command->name, options[i].name);
    if (given[find_option("--fps") - options] && !args->sequence.given)
        return USAGE_ERROR("--fps goes with --sequence");
    return args->command->run == run_render ? check_render(args) : SCONCE_OK;
}

sconce_result parse_arguments(char **words, arguments *args) {
    *args = (arguments){.fps = 30, .max_baked_lights = SCONCE_MAX_BAKED_LIGHTS, .vulkan = 1};
    bool given[SC_COUNT(options)] = {false};
    bool options_ended = false;
    for (; *words; words++) {
        if (!options_ended && strcmp(*words, "--") == 0)
            options_ended = true;
        else if (!options_ended && **words == '-')
            SC_TRY(take_option(&words, args, given));
        else
            SC_TRY(take_word(*words, args));
    }
    return args->help || args->version ? SCONCE_OK : check_together(args, given);
}
