/* The validation layers report when asked and only then, and what is missing is explained. */
#include "courtyard.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct text_log {
    char text[1 << 16];
} text_log;

static text_log errors, names;

static void append_line(text_log *into, const char *line) {
    const size_t length = strlen(into->text);
    snprintf(into->text + length, sizeof into->text - length, "%s\n", line);
}

static void assert_mentions(const char *text, const char *words) {
    if (!strstr(text, words))
        fail_msg("\"%s\" is not in: %s", words, text);
}

/* NULL removes it from the environment. */
static void set_variable(const char *name, const char *value) {
    assert_int_equal(value ? setenv(name, value, 1) : unsetenv(name), 0);
}

static void record_error(void *user, sconce_log_level level, const char *message) {
    if (level == SCONCE_LOG_ERROR)
        append_line(user, message);
}

/* Two mistakes that a driver can bear: they are recorded, and never submitted. */
static void make_mistakes(const sconce_device *own) {
    sconce_host host = sconce_host_defaults();
    host_device device = {0};
    uint32_t family;
    assert_ok(sconce_device_get_host(own, &host, &family));
    device.physical = host.physical_device;
    device.handle = host.device;
    CHECK(vkCreateCommandPool(
        host.device,
        INFO(VkCommandPoolCreateInfo, COMMAND_POOL_CREATE_INFO, .queueFamilyIndex = family), NULL,
        &device.pool));
    host_pass pass;
    host_create_pass(&pass, &device, host_pass_defaults());
    VkCommandBuffer cmd = host_begin_frame(&pass);
    vkCmdSetLineWidth(cmd, 2); /* without wideLines */
    vkCmdFillBuffer(cmd, pass.frames[0].readback, 0, 4, 0);
    vkCmdFillBuffer(cmd, pass.frames[0].readback, 0, 4, 1); /* with no barrier between */
    host_destroy_pass(&pass);
    vkDestroyCommandPool(host.device, device.pool, NULL);
}

static void check_mistakes(bool validate, const char *environment, bool are_reported) {
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = validate;
    desc.log = (sconce_log){.write = record_error, .user = &errors};
    errors.text[0] = '\0';
    set_variable("SCONCE_VALIDATE", environment);
    sconce_device *device;
    assert_ok(sconce_device_create(&desc, &device));
    make_mistakes(device);
    sconce_device_info info = sconce_device_info_defaults();
    assert_ok(sconce_device_get_info(device, &info));
    sconce_device_destroy(device);

    assert_int_equal(info.validating, are_reported);
    assert_int_equal(info.validation_errors, are_reported ? 2 : 0);
    assert_int_equal(strstr(errors.text, "VUID-vkCmdSetLineWidth") != NULL, are_reported);
    assert_int_equal(strstr(errors.text, "SYNC-HAZARD-WRITE") != NULL, are_reported);
}

static PFN_vkDebugUtilsMessengerCallbackEXT library_callback;
static void *library_user;

static VkResult keep_callback(VkInstance instance, const VkDebugUtilsMessengerCreateInfoEXT *info,
                              const VkAllocationCallbacks *allocator,
                              VkDebugUtilsMessengerEXT *messenger) {
    library_callback = info->pfnUserCallback;
    library_user = info->pUserData;
    const PFN_vkCreateDebugUtilsMessengerEXT create =
        (PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(instance,
                                                                  "vkCreateDebugUtilsMessengerEXT");
    return create(instance, info, allocator, messenger);
}

static PFN_vkVoidFunction callback_keeping_entry(VkInstance instance, const char *name) {
    if (strcmp(name, "vkCreateDebugUtilsMessengerEXT") == 0)
        return (PFN_vkVoidFunction)keep_callback;
    return vkGetInstanceProcAddr(instance, name);
}

/* The messages are shaped as those of old layers, of new ones, and of one that gives no id. */
static void a_message_has_its_id_once(void **state) {
    (void)state;
    static const VkDebugUtilsMessengerCallbackDataEXT messages[] = {
        {.pMessageIdName = "VUID-1", .pMessage = "Validation Error: [ VUID-1 ] old"},
        {.pMessageIdName = "SYNC-HAZARD", .pMessage = "new, 100%s"},
        {.pMessage = "nameless"},
    };
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    desc.log = (sconce_log){.write = record_error, .user = &errors};
    desc.get_instance_proc_addr = callback_keeping_entry;
    sconce_device *device;
    assert_ok(sconce_device_create(&desc, &device));
    errors.text[0] = '\0';
    for (size_t i = 0; i < COUNT(messages); i++)
        library_callback(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                         VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &messages[i],
                         library_user);
    sconce_device_destroy(device);
    assert_string_equal(errors.text,
                        "Validation Error: [ VUID-1 ] old\n[ SYNC-HAZARD ] new, 100%s\nnameless\n");
}

static void mistakes_are_reported_only_with_validation_on(void **state) {
    (void)state;
    check_mistakes(true, NULL, true);
    check_mistakes(false, "1", true);
    check_mistakes(true, "0", true);
    check_mistakes(false, "0", false);
    check_mistakes(false, "", false);
    check_mistakes(false, NULL, false);
}

static int open_labels;

static VkResult record_name(VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info) {
    char line[256];
    (void)device;
    snprintf(line, sizeof line, "%d %s", info->objectType, info->pObjectName);
    append_line(&names, line);
    return VK_SUCCESS;
}

static void begin_label(VkCommandBuffer cmd, const VkDebugUtilsLabelEXT *label) {
    (void)cmd;
    append_line(&names, label->pLabelName);
    open_labels++;
}

static void end_label(VkCommandBuffer cmd) {
    (void)cmd;
    assert_true(open_labels-- > 0);
}

static PFN_vkVoidFunction listening_entry(VkInstance instance, const char *name) {
    if (strcmp(name, "vkSetDebugUtilsObjectNameEXT") == 0)
        return (PFN_vkVoidFunction)record_name;
    if (strcmp(name, "vkCmdBeginDebugUtilsLabelEXT") == 0)
        return (PFN_vkVoidFunction)begin_label;
    if (strcmp(name, "vkCmdEndDebugUtilsLabelEXT") == 0)
        return (PFN_vkVoidFunction)end_label;
    return vkGetInstanceProcAddr(instance, name);
}

static void assert_named(VkObjectType type, const char *name) {
    char line[256];
    snprintf(line, sizeof line, "\n%d sconce: %s", type, name);
    assert_mentions(names.text, line);
}

static void objects_have_names_and_passes_have_labels(void **state) {
    (void)state;
    static picture image;
    sconce_scene *scene = make_courtyard();
    const sconce_texture texture = sconce_scene_next_texture(scene, (sconce_texture){0});
    sconce_texture_desc renamed = sconce_texture_defaults();
    assert_ok(sconce_scene_get_texture(scene, texture, &renamed));
    char long_name[401] = "";
    for (size_t i = 0; i < 400; i++)
        long_name[i] = "\xC3\xA9"[i % 2];
    renamed.name = long_name;
    assert_ok(sconce_scene_set_texture(scene, texture, &renamed));

    sconce_device_desc desc = device_desc();
    desc.get_instance_proc_addr = listening_entry;
    sconce_device *device;
    append_line(&names, "");
    assert_ok(sconce_device_create(&desc, &device));
    draw_off_screen(device, scene, 1, &image);
    close_own_device(device);
    sconce_scene_destroy(scene);

    assert_named(VK_OBJECT_TYPE_BUFFER, "box");
    assert_named(VK_OBJECT_TYPE_IMAGE, "shadow atlas");
    assert_named(VK_OBJECT_TYPE_IMAGE, "\xC3\xA9");
    assert_null(strstr(names.text, "\xC3\n")); /* a name is cut between characters */
    assert_named(VK_OBJECT_TYPE_PIPELINE, "");
    assert_named(VK_OBJECT_TYPE_RENDER_PASS, "canvas");
    assert_mentions(names.text, "\nsconce: uploads\n");
    assert_mentions(names.text, "\nsconce: shadow maps\n");
    assert_mentions(names.text, "\nsconce: scene\n");
    assert_int_equal(open_labels, 0);
}

/* Points one of the loader's variables at nothing. */
static void assert_missing(const char *variable, const char *nothing,
                           const sconce_device_desc *desc, const char *package) {
    const char *value = getenv(variable);
    char *before = value ? strdup(value) : NULL;
    set_variable(variable, nothing);
    sconce_device *device;
    const sconce_result result = sconce_device_create(desc, &device);
    set_variable(variable, before);
    free(before);
    assert_int_equal(result, SCONCE_ERROR_UNSUPPORTED);
    assert_mentions(sconce_last_error(), package);
}

static void what_is_missing_is_named_with_its_package(void **state) {
    (void)state;
    sconce_device_desc desc = sconce_device_defaults();
    assert_missing("VK_DRIVER_FILES", SOURCE_FOLDER "/no-driver.json", &desc,
                   "mesa-vulkan-drivers");
    desc.validate = true;
    assert_missing("VK_LAYER_PATH", SOURCE_FOLDER "/no-layers", &desc, "vulkan-validationlayers");
    desc.instance_extensions = (const char *[]){VK_KHR_SURFACE_EXTENSION_NAME};
    desc.instance_extension_count = 1;
    assert_missing("VK_DRIVER_FILES", SOURCE_FOLDER "/no-driver.json", &desc,
                   "mesa-vulkan-drivers");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_are_reported_only_with_validation_on),
        cmocka_unit_test(a_message_has_its_id_once),
        cmocka_unit_test(objects_have_names_and_passes_have_labels),
        cmocka_unit_test(what_is_missing_is_named_with_its_package),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
