/* sconce devices: one line, or one JSON object, for each Vulkan device. */
#include "commands.h"
#include "graphics.h"
#include "record.h"

static void add_device(void *user, const sconce_device_info *info) {
    static const char *const types[] = {"other", "integrated GPU", "discrete GPU", "virtual GPU",
                                        "CPU"};
    record *list = user;
    const char *type = types[(size_t)info->type < SC_COUNT(types) ? info->type : 0];
    char version[32];
    snprintf(version, sizeof version, "%u.%u.%u", VK_API_VERSION_MAJOR(info->api_version),
             VK_API_VERSION_MINOR(info->api_version), VK_API_VERSION_PATCH(info->api_version));
    if (list->json) {
        sc_text_print(&list->body,
                      "%s{\"index\": %u, \"name\": ", list->body.chars.count ? ", " : "",
                      info->index);
        append_json_string(&list->body, info->name);
        sc_text_print(&list->body, ", \"type\": \"%s\", \"vulkan\": \"%s\"}", type, version);
    } else {
        sc_text_print(&list->body, "%u  ", info->index);
        append_printable(&list->body, info->name);
        sc_text_print(&list->body, "  %s, Vulkan %s\n", type, version);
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
