/* sconce devices: one line, or one JSON object, for each Vulkan device. */
#include "commands.h"
#include "graphics.h"
#include "record.h"

static void add_device(void *user, const sconce_device_info *info) {
    record *list = user;
    const char *type = device_type_name(info->type);
    const version_text version = vulkan_version(info->api_version);
    if (list->json) {
        sc_text_print(&list->body,
                      "%s{\"index\": %u, \"name\": ", list->body.chars.count ? ", " : "",
                      info->index);
        append_json_string(&list->body, info->name);
        sc_text_print(&list->body, ", \"type\": \"%s\", \"vulkan\": \"%s\"}", type, version.text);
    } else {
        sc_text_print(&list->body, "%u  ", info->index);
        append_printable(&list->body, info->name);
        sc_text_print(&list->body, "  %s, Vulkan %s\n", type, version.text);
    }
}

sconce_result run_devices(const arguments *args) {
    const sconce_device_desc desc = device_desc(args);
    record list = {.json = args->json};
    sconce_result result = sconce_list_devices(&desc, add_device, &list);
    if (result == SCONCE_OK)
        result = list.body.result;
    if (result == SCONCE_OK)
        printf(list.json ? "[%s]\n" : "%s", sc_text_string(&list.body));
    sc_text_free(&list.body);
    return result;
}
