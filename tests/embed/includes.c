/* A host shader that includes the host's own files. */
#include "host/rig.h"

#include <stdio.h>

static const char *const files[][2] = {
    {"shaders/tint.glsl",
     "\xEF\xBB\xBF#include <sconce/lighting.glsl>\n#include \"./lib/red.glsl\"\n"
     "#include \"../green.glsl\"\n#include \"blue.glsl\"\n"
     "vec4 tint() { return vec4(RED, GREEN, BLUE, 1); }"},
    {"shaders/lib/red.glsl", "#include \"empty.glsl\"\n#define RED 0.25"},
    {"shaders/lib/empty.glsl", ""},
    {"green.glsl", "#define GREEN 0.5\n"},
    {"blue.glsl", "#ifndef BLUE\n#define BLUE 0.75\n#endif\n"},
    {"lib/red.glsl", "#error the file beside the includer comes first\n"},
    {"C:/wrong: file.glsl", "\n\nfloat f() { return oops; }\n"},
    {"shaders/lost.glsl", "\n#include \"nowhere.glsl\"\n"},
    {"shaders/a.glsl", "float a() { return 1; }\n#include \"lib/b.glsl\"\n"},
    {"shaders/lib/b.glsl", "#include \"../a.glsl\"\n"},
};

/* One buffer serves every file, as the header allows. */
static const char *read_file(void *buffer, const char *path) {
    memset(buffer, '?', 511);
    if (strstr(path, "deeper"))
        return "#include \"deeper/more.glsl\"\n";
    for (size_t i = 0; i < COUNT(files); i++) {
        if (strcmp(files[i][0], path) == 0) {
            snprintf(buffer, 512, "%s", files[i][1]);
            return buffer;
        }
    }
    return NULL;
}

static sconce_result compile(const rig *test, sconce_stage stage, const char *body,
                             sconce_shaders **compiled) {
    char glsl[512], buffer[512] = "";
    snprintf(glsl, sizeof glsl, "#version 450\n%s", body);
    sconce_own_shader_desc desc = sconce_own_shader_defaults(glsl, stage);
    desc.file = "shaders/mine.frag";
    desc.includer = (sconce_includer){.read = read_file, .user = buffer};
    return sconce_renderer_compile_own(test->renderer, &desc, compiled);
}

static void included_files_reach_the_picture(void **state) {
    static const char *const bodies[] = {
        "void main() { gl_Position = vec4(gl_VertexIndex % 2 * 4 - 1, gl_VertexIndex / 2 * 4 - 1,"
        " 0.5, 1); }",
        "#include <sconce/lighting.glsl>\n#include <blue.glsl>\n#include \"tint.glsl\"\n"
        "layout(location = 0) out vec4 color;\nvoid main() { color = tint(); }"};
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    sconce_shaders *shaders[2];
    host_program program = {.layout = test.pass.layout};
    for (sconce_stage i = 0; i < 2; i++) {
        assert_ok(compile(&test, i, bodies[i], &shaders[i]));
        program.code[i] = sconce_shaders_get(shaders[i], 0)->spirv;
        program.sizes[i] = sconce_shaders_get(shaders[i], 0)->spirv_size;
    }
    VkPipeline pipeline = host_link(&test.pass, &program);
    VkCommandBuffer cmd = host_begin_frame(&test.pass);
    host_begin_pass(&test.pass, cmd, (VkClearColorValue){0});
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdSetScissor(cmd, 0, 1, &(VkRect2D){.extent = {SIDE, SIDE}});
    vkCmdDraw(cmd, 3, 1, 0, 0);
    host_end_frame(&test.pass, cmd);
    assert_pixel(rig_read(&test), 9, 9, (rgba){{0.25F, 0.5F, 0.75F, 1}}, 0);
    vkDestroyPipeline(test.pass.device->handle, pipeline, NULL);
    sconce_shaders_destroy(shaders[0]);
    sconce_shaders_destroy(shaders[1]);
    rig_destroy(&test);
}

static void errors_name_the_included_file_and_its_line(void **state) {
    static const char *const cases[][2] = {
        {"#include <C:/wrong: file.glsl>\n", "C:/wrong: file.glsl:3: 'oops'"},
        {"#include \"tint.glsl\"\nfloat f() { return oops; }", "shaders/mine.frag:3: 'oops'"},
        {"#include \"lost.glsl\"\n",
         "shaders/lost.glsl:2: '#include' : shader.includer has no file "
         "\"shaders/nowhere.glsl\" or \"nowhere.glsl\""},
        {"#include <tint.glsl>\n",
         "shaders/mine.frag:2: '#include' : shader.includer has no file \"tint.glsl\""},
        {"#include \"a.glsl\"\n",
         "shaders/lib/b.glsl:1: '#include' : include cycle: shaders/mine.frag -> shaders/a.glsl -> "
         "shaders/lib/b.glsl -> shaders/a.glsl"},
        {"#include \"deeper.glsl\"\n", "includes nest deeper than the limit of 64"},
    };
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    for (size_t i = 0; i < COUNT(cases); i++) {
        sconce_shaders *compiled;
        assert_int_equal(compile(&test, SCONCE_STAGE_FRAGMENT, cases[i][0], &compiled),
                         SCONCE_ERROR_SHADER);
        if (!strstr(sconce_last_error(), cases[i][1]))
            fail_msg("%s", sconce_last_error());
    }
    rig_destroy(&test);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(included_files_reach_the_picture),
        ON_PLAIN_DEVICE(errors_name_the_included_file_and_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
