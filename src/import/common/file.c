#include "import/common/file.h"

#include <stdarg.h>
#include <stdio.h>

enum { KEYS_PER_ITEM = 32 }; /* this many take about as much memory as an object */

void sc_make_printable(char *message) {
    for (unsigned char *c = (unsigned char *)message; *c; c++) {
        if (c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0) /* C1 controls */
            c[0] = c[1] = '?';
        else if (*c < ' ' || *c == 0x7F)
            *c = strchr("\t\n\r", *c) ? ' ' : '?';
    }
}

static void locate(const sc_file *file, unsigned line, const char *text,
                   char message[SC_MESSAGE_SIZE]) {
    char number[16] = "";
    if (line)
        snprintf(number, sizeof number, ":%u", line);
    const int used = snprintf(message, SC_MESSAGE_SIZE, "%.900s%s: ", file->path, number);
    strncat(message, text, SC_MESSAGE_SIZE - 1 - (size_t)used);
    sc_make_printable(message);
}

/* Rewords the last field error, using the file format's name for the field. */
static void respell(const sc_file *file) {
    const sc_field_error *error = sconce_internal_field_error();
    if (!error)
        return;
    const char *dot = strrchr(error->field, '.');
    const char *field = dot ? dot + 1 : error->field;
    char name[48];
    snprintf(name, sizeof name, "%s", field);
    for (char *c = strchr(name, '_'); c; c = strchr(c, '_'))
        *c = '-';
    for (const sc_spelling *each = file->spellings; each && each->field; each++)
        if (strcmp(each->field, field) == 0)
            snprintf(name, sizeof name, "%s", each->name);
    const int item_length = (int)strcspn(error->item, ".");
    sconce_set_error(sconce_last_result(), "the %.*s's %s %s", item_length, error->item, name,
                     error->complaint);
}

sconce_result sc_locate_error(const sc_file *file, unsigned line) {
    sconce_result result = sconce_last_result();
    respell(file);
    if (result == SCONCE_ERROR_ARGUMENT) /* the file is wrong, not the program that loads it */
        result = SCONCE_ERROR_FORMAT;
    char message[SC_MESSAGE_SIZE];
    locate(file, line, sconce_last_error(), message);
    return SC_FAIL(result, "%s", message);
}

void sc_warn(const sc_file *file, unsigned line, const char *format, ...) {
    sc_load *load = file->load;
    if (!load->options.log.write || load->warnings > SC_MAX_WARNINGS)
        return;
    char text[SC_MESSAGE_SIZE], message[SC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    const uint64_t key = sc_hash_string(sc_hash_string(0, file->path), text);
    if (sc_hash_map_get(&load->known, key).number)
        return;
    (void)sc_hash_map_set(&load->known, key,
                          (sc_hash_value){.number = 1}); /* at worst, the warning is repeated */
    load->warnings++;
    const bool is_too_many = load->warnings > SC_MAX_WARNINGS;
    locate(file, line, is_too_many ? "further warnings are left out" : text, message);
    sc_log(&load->options.log, SCONCE_LOG_WARNING, "%s", message);
}

void sc_report_progress(const sc_file *file, float done) {
    const sconce_load_options *options = &file->load->options;
    if (options->progress)
        options->progress(options->user, file->path, done);
}

static sconce_result keep(sc_arena *arena, const char **name, const sconce_key **keys,
                          uint32_t key_count) {
    if (*name) {
        *name = sc_arena_copy(arena, *name, strlen(*name));
        if (!*name)
            return SCONCE_ERROR_MEMORY;
    }
    if (key_count > 0) {
        *keys = sc_arena_copy(arena, *keys, key_count * sizeof **keys);
        if (!*keys)
            return SCONCE_ERROR_MEMORY;
    }
    return SCONCE_OK;
}

static sconce_result keep_node(sc_arena *arena, sc_file_node *node) {
    switch (node->kind) {
    case SC_ITEM_GROUP:
        return keep(arena, &node->group.name, &node->group.keys, node->group.key_count);
    case SC_ITEM_OBJECT:
        return keep(arena, &node->object.name, &node->object.keys, node->object.key_count);
    case SC_ITEM_LIGHT:
        return keep(arena, &node->light.name, &node->light.keys, node->light.key_count);
    default: return keep(arena, &node->camera.name, NULL, 0);
    }
}

static uint32_t key_count_of(const sc_file_node *node) {
    switch (node->kind) {
    case SC_ITEM_GROUP: return node->group.key_count;
    case SC_ITEM_OBJECT: return node->object.key_count;
    case SC_ITEM_LIGHT: return node->light.key_count;
    default: return 0;
    }
}

sconce_result sc_add_weight(sc_file *file, unsigned line, size_t items) {
    file->weight += items;
    if (file->weight > SC_MAX_INSTANCES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, line,
                         "more objects, groups and lights than the limit of %d", SC_MAX_INSTANCES);
    return SCONCE_OK;
}

sconce_result sc_add_file_node(sc_file *file, const sc_file_node *node) {
    const size_t held = node->content ? node->content->weight : 0;
    SC_TRY(sc_add_weight(file, node->line, 1 + key_count_of(node) / KEYS_PER_ITEM + held));
    sc_file_node kept = *node;
    SC_TRY(keep(&file->load->arena, &kept.joint, NULL, 0));
    SC_TRY(keep_node(&file->load->arena, &kept));
    return SC_PUSH(file->nodes, kept);
}
