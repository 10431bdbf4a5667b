/* sconce devices: one line, or one JSON object, for each Vulkan device. */
#include "commands.h"
#include "graphics.h"
#include "record.h"

static void add_device(void *user, const sconce_device_info *info) {
    static const char *const types[] = {"other", "integrated GPU", "discrete GPU", "virtual GPU",
                                        "CPU"};
    record *list = user;
    const char *type = types[(size_t)info->type < COUNT(types) ? info->type : 0];
    char version[32];
    snprintf(version, sizeof version, "%u.%u.%u", VK_API_VERSION_MAJOR(info->api_version),
             VK_API_VERSION_MINOR(info->api_version), VK_API_VERSION_PATCH(info->api_version));
    if (list->json) {
        text_add(&list->body, "%s{\"index\": %u, \"name\": ", list->body.length ? ", " : "",
                 info->index);
        text_add_json(&list->body, info->name);
        text_add(&list->body, ", \"type\": \"%s\", \"vulkan\": \"%s\"}", type, version);
    } else {
        text_add(&list->body, "%u  ", info->index);
        text_add_printable(&list->body, info->name);
        text_add(&list->body, "  %s, Vulkan %s\n", type, version);
    }
}

sconce_result run_devices(const arguments *args) {
    const sconce_device_desc desc = device_desc(args);
    record list = {.json = args->json};
    sconce_result result = sconce_list_devices(&desc, add_device, &list);
    if (result == SCONCE_OK)
        result = text_result(&list.body);
    if (result == SCONCE_OK)
        printf(list.json ? "[%s]\n" : "%s", text_string(&list.body));
    text_free(&list.body);
    return result;
}
