#include "arguments.h"

#include "commands.h"
#include "system.h"
#include "text.h"

#include <ctype.h>

#define WRONG(...) FAIL(SCONCE_ERROR_ARGUMENT, __VA_ARGS__)

enum { MAX_FRAME = 10000000, MAX_SAMPLES = 64 };

/* Sets of commands: a bit for each row of `commands`. */
enum { VIEW = 1, RENDER = 2, SHADER = 4, INFO = 8, BENCH = 16, DEVICES = 32 };
enum { DRAWING = VIEW | RENDER | BENCH, ALL = DRAWING | SHADER | INFO | DEVICES };

static const command commands[] = {
    {"view", "[FILE]", "show a scene in a window", run_view},
    {"render", "[FILE] -o OUT.png", "save a picture or a sequence; needs no display", run_render},
    {"shader", "[FILE] [-o DIR]", "print the GLSL, or save it with its SPIR-V", run_shader},
    {"info", "[FILE]", "count what is in a scene", run_info},
    {"bench", "[FILE]", "time frames off screen", run_bench},
    {"devices", "", "list the Vulkan devices", run_devices},
};

const char *const light_path_words[] = {"auto", "buffer", "loop", NULL};
const char *const display_words[] = {"lit", "normals", "light-count", NULL};
const char *const overlay_words[] = {"full", "brief", "off", NULL};
static const char *const glsl_words[] = {"450", "460", NULL};
static const char *const vulkan_words[] = {"1.0", "1.1", "1.2", "1.3", NULL};

typedef struct option option;
struct option {
    const char *name, *value_name; /* a switch has no value, and a choice shows its words */
    unsigned commands;
    size_t offset;
    sconce_result (*read)(const option *self, const char *value, void *field);
    const char *help;
    double least, most;
    const char *const *words;
};

static sconce_result read_string(const option *self, const char *value, void *field) {
    *(const char **)field = value;
    return *value ? SCONCE_OK : WRONG("%s needs a value that is not empty", self->name);
}

/* Digits up to `end`, within the option's bounds. Returns what follows them, or NULL. */
static const char *scan_count(const option *self, const char *digits, char end, uint32_t *count) {
    if (!digits || !isdigit((unsigned char)*digits))
        return NULL;
    char *after;
    const double number = (double)strtoull(digits, &after, 10);
    if (tolower((unsigned char)*after) != end || number < self->least || number > self->most)
        return NULL;
    *count = (uint32_t)number;
    return after + 1;
}

static sconce_result refuse(const option *self, const char *value, const char *wanted) {
    return WRONG("%s takes %s from %.10g to %.10g, not \"%s\"", self->name, wanted, self->least,
                 self->most, value);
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
    const bool good =
        scan_count(self, scan_count(self, value, 'x', &size->width), '\0', &size->height);
    return good ? SCONCE_OK : refuse(self, value, "WIDTHxHEIGHT, each");
}

static sconce_result read_range(const option *self, const char *value, void *field) {
    frame_range *range = field;
    range->given =
        scan_count(self, scan_count(self, value, ':', &range->first), '\0', &range->last);
    return range->given && range->first <= range->last
               ? SCONCE_OK
               : refuse(self, value, "FIRST:LAST, in order and each");
}

static sconce_result read_number(const option *self, const char *value, void *field) {
    char *after;
    const double number = strtod(value, &after);
    *(double *)field = number;
    const bool good = after != value && !*after && number >= self->least && number <= self->most;
    return good ? SCONCE_OK : refuse(self, value, "a number");
}

static void add_value_name(text *out, const option *self) {
    text_add(out, "%s", self->value_name ? self->value_name : "");
    for (size_t i = 0; self->words && self->words[i]; i++)
        text_add(out, "%s%s", i ? "|" : "", self->words[i]);
}

static sconce_result read_word(const option *self, const char *value, void *field) {
    for (uint32_t i = 0; self->words[i]; i++) {
        if (strcmp(value, self->words[i]) == 0) {
            *(uint32_t *)field = i;
            return SCONCE_OK;
        }
    }
    text words = {0};
    add_value_name(&words, self);
    const sconce_result result =
        WRONG("%s takes %s, not \"%s\"", self->name, text_string(&words), value);
    text_free(&words);
    return result;
}

#define AT(field) offsetof(arguments, field)

static const option options[] = {
    {"--output", "PATH", RENDER | SHADER, AT(output), read_string,
     .help = "where to write; -o for short"},
    {"--size", "WxH", DRAWING, AT(size), read_size, "in pixels (the camera's own)", .least = 1,
     SCONCE_MAX_PICTURE_SIZE},
    {"--camera", "NAME", DRAWING, AT(camera), read_string,
     .help = "or its index, from 0 (the first)"},
    {"--time", "SECONDS", DRAWING, AT(time), read_number, "the moment to show or start from (0)",
     .least = -1e9, 1e9},
    {"--sequence", "FIRST:LAST", RENDER, AT(sequence), read_range,
     "frames, whose numbers replace #### in the output", .most = MAX_FRAME},
    {"--fps", "N", RENDER, AT(fps), read_number, "frames a second of a sequence (30)",
     .least = 0.001, 1e6},
    {"--frames", "N", VIEW | BENCH, AT(frames), read_count, "stop after so many (bench: 60)",
     .least = 1, MAX_FRAME},
    {"--paused", NULL, VIEW, AT(paused), .help = "start with the animation paused"},
    {"--overlay", NULL, VIEW, AT(overlay), read_word, "how much text to show (full)",
     .words = overlay_words},
    {"--msaa", "N", DRAWING, AT(samples), read_samples, "samples a pixel (4; bench: 1)", .least = 1,
     MAX_SAMPLES},
    {"--lights", NULL, DRAWING | SHADER, AT(light_path), read_word,
     "bake and cull, only cull, or neither (auto)", .words = light_path_words},
    {"--max-baked", "N", DRAWING | SHADER, AT(max_baked_lights), read_count,
     "the most lights to bake (32)", .most = SCONCE_MAX_BAKED_LIGHTS},
    {"--show", NULL, DRAWING, AT(display), read_word, "the picture, or a view for debugging (lit)",
     .words = display_words},
    {"--no-shadows", NULL, DRAWING, AT(no_shadows), .help = "leave out every shadow"},
    {"--glsl", NULL, SHADER, AT(glsl), read_word, "the #version (450)", .words = glsl_words},
    {"--vulkan", NULL, SHADER, AT(vulkan), read_word, "the version that the SPIR-V is for (1.1)",
     .words = vulkan_words},
    {"--json", NULL, INFO | BENCH | DEVICES, AT(json), .help = "print JSON"},
    {"--device", "INDEX_OR_NAME", DRAWING, AT(device), read_string,
     .help = "as in \"sconce devices\"; part of a name will do"},
    {"--no-cache", NULL, ALL, AT(no_cache), .help = "neither read nor write the shader cache"},
    {"--validate", NULL, ALL, AT(validate), .help = "run the Vulkan validation layers"},
    {"--help", NULL, ALL, AT(help), .help = "print this; -h for short"},
    {"--version", NULL, ALL, AT(version), .help = "print the version"},
};

static bool applies(const option *self, const command *to) {
    return !to || self->commands & 1U << (to - commands);
}

void print_help(const command *only) {
    puts("Usage:");
    for (const command *each = commands; each < commands + COUNT(commands); each++)
        if (!only || each == only)
            printf("  sconce %-7s %-18s %s\n", each->name, each->usage, each->summary);
    puts("\nFILE is a scene or a model; without one, the built-in scene.\n\nOptions (default):");
    for (const option *each = options; each < options + COUNT(options); each++) {
        text form = {0};
        text_add(&form, "%s ", each->name);
        add_value_name(&form, each);
        if (applies(each, only))
            printf("  %-31s %s\n", text_string(&form), each->help);
        text_free(&form);
    }
    puts("\nExit status: 0 done, 1 bad input or a failure, 2 wrong usage, 3 a validation error.");
}

static const option *find_option(const char *word) {
    const char *name = strcmp(word, "-o") == 0   ? "--output"
                       : strcmp(word, "-h") == 0 ? "--help"
                                                 : word;
    const size_t length = strcspn(name, "=");
    for (const option *each = options; each < options + COUNT(options); each++)
        if (strlen(each->name) == length && strncmp(name, each->name, length) == 0)
            return each;
    return NULL;
}

/* Reads the option at `*cursor`, and leaves the cursor on the last word that it used. */
static sconce_result take_option(char ***cursor, arguments *args, bool *given) {
    const char *word = **cursor, *equals = strchr(word, '=');
    const option *found = find_option(word);
    if (!found)
        return WRONG("there is no option %s", word);
    given[found - options] = true;
    void *field = (char *)args + found->offset;
    if (!found->read) {
        *(bool *)field = true;
        return equals ? WRONG("%s takes no value", found->name) : SCONCE_OK;
    }
    const char *value = equals ? equals + 1 : *++*cursor;
    return value ? found->read(found, value, field) : WRONG("%s needs a value", word);
}

static sconce_result take_word(const char *word, arguments *args) {
    if (args->command) {
        if (args->file || args->command->run == run_devices)
            return WRONG("\"%s\" is one argument too many", word);
        args->file = word;
        return SCONCE_OK;
    }
    for (const command *each = commands; each < commands + COUNT(commands); each++)
        if (strcmp(word, each->name) == 0)
            args->command = each;
    if (args->command)
        return SCONCE_OK;
    if (system_stamp(word).inode)
        return WRONG("a command comes before the file, as in: sconce view %s", word);
    return WRONG("there is no command \"%s\"", word);
}

static bool names_another_format(const char *path) {
    static const char *const others[] = {".jpg",  ".jpeg", ".bmp", ".tga", ".gif", ".tif",
                                         ".tiff", ".webp", ".exr", ".ppm", ".mp4"};
    const char *dot = strrchr(path, '.');
    char extension[8] = "";
    for (size_t i = 0; dot && dot[i] && i < sizeof extension - 1; i++)
        extension[i] = (char)tolower((unsigned char)dot[i]);
    for (size_t i = 0; i < COUNT(others); i++)
        if (strcmp(extension, others[i]) == 0)
            return true;
    return false;
}

static sconce_result check_render(const arguments *args) {
    if (!args->output)
        return WRONG("render needs -o OUT.png");
    if (names_another_format(args->output))
        return WRONG("render writes only PNG, so \"%s\" would be misnamed", args->output);
    if (args->sequence.given && !strchr(args->output, '#'))
        return WRONG("a sequence needs a place for its numbers, as in -o 'frame-####.png'");
    const file_stamp in = system_stamp(args->file ? args->file : ""),
                     out = system_stamp(args->output);
    if (in.inode && in.inode == out.inode && in.device == out.device)
        return WRONG("the picture would replace %s itself", args->file);
    return SCONCE_OK;
}

static sconce_result check_together(const arguments *args, const bool *given) {
    if (!args->command)
        return WRONG("a command is needed, such as view or render");
    for (size_t i = 0; i < COUNT(options); i++)
        if (given[i] && !applies(&options[i], args->command))
            return WRONG("%s does not take %s", args->command->name, options[i].name);
    if (given[find_option("--fps") - options] && !args->sequence.given)
        return WRONG("--fps goes with --sequence");
    return args->command->run == run_render ? check_render(args) : SCONCE_OK;
}

sconce_result parse_arguments(char **words, arguments *args) {
    *args = (arguments){.fps = 30, .max_baked_lights = SCONCE_MAX_BAKED_LIGHTS, .vulkan = 1};
    bool given[COUNT(options)] = {false}, options_ended = false;
    for (; *words; words++) {
        if (!options_ended && strcmp(*words, "--") == 0)
            options_ended = true;
        else if (!options_ended && **words == '-')
            TRY(take_option(&words, args, given));
        else
            TRY(take_word(*words, args));
    }
    return args->help || args->version ? SCONCE_OK : check_together(args, given);
}
