/* sconce shader: what the builder makes of a scene. */
#include "base/system/platform.h"
#include "commands.h"
#include "graphics.h"
#include "load.h"
#include "record.h"
#include "system.h"

static const char *extension(const sconce_shader *shader) {
    return shader->stage == SCONCE_STAGE_VERTEX ? ".vert" : ".frag";
}

static void print_glsl(const sconce_shaders *shaders) {
    for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++) {
        const sconce_shader *shader = sconce_shaders_get(shaders, i);
        printf("%s// %s%s\n%s", i ? "\n" : "", shader->name, extension(shader), shader->glsl);
    }
}

static void add_constant(sc_text *json, const sconce_shader *shader,
                         const sconce_constant *constant) {
    static const char *const types[] = {"float", "int", "bool"};
    sc_text_print(json, "%s\n  {\"shader\": \"%s%s\", \"id\": %u, \"name\": ",
                  json->chars.count > 1 ? "," : "", shader->name, extension(shader), constant->id);
    append_json_string(json, constant->name);
    sc_text_print(json, ", \"type\": \"%s\", \"value\": ", types[constant->type]);
    switch (constant->type) {
    case SCONCE_CONSTANT_FLOAT: append_float(json, constant->value.f); break;
    case SCONCE_CONSTANT_INT: sc_text_print(json, "%d", constant->value.i); break;
    case SCONCE_CONSTANT_BOOL:
        sc_text_print(json, "%s", constant->value.i ? "true" : "false");
        break;
    }
    sc_text_print(json, "}");
}

/* `name` is the builder's or ours, never the scene's, so the file cannot land elsewhere. */
static sconce_result save(const char *folder, const char *name, const char *ending,
                          const void *bytes, size_t size) {
    char path[PATH_SIZE];
    if (snprintf(path, sizeof path, "%s/%s%s", folder, name, ending) >= PATH_SIZE)
        return SC_FAIL(SCONCE_ERROR_FILE, "the output path is too long");
    return sc_write_file(path, bytes, size);
}

static sconce_result save_all(const char *folder, const sconce_shaders *shaders,
                              sc_text *constants) {
    SC_TRY(sc_make_folder(folder));
    sc_text_print(constants, "[");
    for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++) {
        const sconce_shader *shader = sconce_shaders_get(shaders, i);
        char compiled[16];
        snprintf(compiled, sizeof compiled, "%s.spv", extension(shader));
        SC_TRY(save(folder, shader->name, extension(shader), shader->glsl, strlen(shader->glsl)));
        SC_TRY(save(folder, shader->name, compiled, shader->spirv, shader->spirv_size));
        for (uint32_t c = 0; c < shader->constant_count; c++)
            add_constant(constants, shader, &shader->constants[c]);
    }
    sc_text_print(constants, "\n]\n");
    SC_TRY(constants->result);
    return save(folder, "constants", ".json", constants->chars.items, constants->chars.count);
}

/* With the device, the samples and the pipelines that `sconce render` would have. */
static sconce_result build_for_device(const arguments *args, const sconce_scene *scene,
                                      const sconce_shader_options *options,
                                      sconce_shaders **shaders) {
    const sconce_camera_desc camera = sconce_camera_defaults();
    graphics opened;
    SC_TRY(graphics_open_for(&opened, args, &camera, SCONCE_BAKE_AT_ONCE));
    /* A canvas takes its format from the colour space of the scene that it last drew. */
    sconce_environment environment = sconce_environment_defaults();
    sconce_scene *empty = sconce_scene_create();
    sconce_result result =
        empty ? sconce_scene_get_environment(scene, &environment) : SCONCE_ERROR_MEMORY;
    if (result == SCONCE_OK)
        result = sconce_scene_set_environment(empty, &environment);
    if (result == SCONCE_OK)
        result = sconce_canvas_draw(opened.canvas, empty, &camera);
    if (result == SCONCE_OK)
        result = sconce_renderer_build_shaders(sconce_canvas_renderer(opened.canvas), scene,
                                               options, shaders);
    graphics_close(&opened);
    sconce_scene_destroy(empty);
    return result;
}

static sconce_result build(const arguments *args, sconce_scene *scene) {
    sconce_shader_options options = sconce_shader_options_defaults();
    options.glsl_version = args->glsl ? 460 : 450;
    options.vulkan_minor = args->vulkan;
    options.light_path = (sconce_light_path)args->light_path;
    options.max_baked_lights = args->max_baked_lights;
    sconce_shaders *shaders;
    SC_TRY(args->device || args->samples ? build_for_device(args, scene, &options, &shaders)
                                         : sconce_shaders_build(scene, &options, &shaders));
    sc_text constants = {0};
    sconce_result result = SCONCE_OK;
    if (args->output)
        result = save_all(args->output, shaders, &constants);
    else
        print_glsl(shaders);
    sc_text_free(&constants);
    sconce_shaders_destroy(shaders);
    return result;
}

sconce_result run_shader(const arguments *args) {
    return with_scene(args, build);
}
