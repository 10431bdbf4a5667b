/* The public shader builder, with no device. */
#include "reference/random_scene.h"

static sconce_shaders *build(const sconce_scene *scene, const sconce_shader_options *options) {
    sconce_shaders *shaders;
    OK(sconce_shaders_build(scene, options, &shaders));
    return shaders;
}

static sconce_scene *one_box(const sconce_material_desc *material) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, SCONCE_SHAPE_BOX,
              material ? add_material(scene, material) : (sconce_material){0}, GREY(0), GREY(1));
    return scene;
}

static const sconce_constant *constant_named(const sconce_shader *shader, const char *name) {
    for (uint32_t i = 0; i < shader->constant_count; i++)
        if (strcmp(shader->constants[i].name, name) == 0)
            return &shader->constants[i];
    REQUIRE(false, "there is no constant %s", name);
}

static uint32_t count_baked(const sconce_shaders *shaders) {
    const sconce_shader *fragment = sconce_shaders_get(shaders, 1);
    uint32_t count = 0;
    for (const sconce_constant *each = fragment->constants;
         each < fragment->constants + fragment->constant_count; each++)
        count += strcmp(strrchr(each->name, '_') ? strrchr(each->name, '_') : "", "_on") == 0 &&
                 each->value.i;
    return count;
}

TEST(scenes_that_differ_only_in_their_lights_values_have_the_same_spirv) {
    static const uint32_t counts[] = {1, 4, 9, 50};
    for (size_t i = 0; i < COUNT(counts); i++) {
        dice random = {i};
        sconce_scene *scene = random_scene(
            &random, &(scene_params){
                         .scale = 1, .objects = 1, .lights = counts[i], .dynamic_fraction = 0.2});
        sconce_shaders *before = build(scene, NULL);
        for (sconce_light each = {0}; (each = sconce_scene_next_light(scene, each)).id;) {
            sconce_light_desc other =
                random_light(&random, &(scene_params){.scale = 3, .lights = 1, .range = 1});
            other.intensity *= (float)below(&random, 3);
            EDIT(scene, light, each, other.type = desc.type; other.mobility = desc.mobility;
                 desc = other);
        }
        sconce_shaders *after = build(scene, NULL);
        assert_int_equal(sconce_shaders_count(before), sconce_shaders_count(after));
        for (uint32_t k = 0; k < sconce_shaders_count(before); k++) {
            const sconce_shader *a = sconce_shaders_get(before, k),
                                *b = sconce_shaders_get(after, k);
            assert_true(a->spirv_size > 0 && a->spirv_size == b->spirv_size);
            assert_memory_equal(a->spirv, b->spirv, a->spirv_size);
        }
        sconce_shaders_destroy(before);
        sconce_shaders_destroy(after);
        sconce_scene_destroy(scene);
    }
}

TEST(a_static_light_is_in_the_constants_and_no_name_is_in_the_text) {
    sconce_material_desc material = sconce_material_defaults();
    material.name = "my material";
    sconce_scene *scene = one_box(&material);
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    light.name = "my light */ discard;";
    light.position.y = 7.25F;
    light.intensity = 3;
    light.outer_angle = 60;
    light.range = 4;
    add_light(scene, &light);
    sconce_shaders *shaders = build(scene, NULL);
    assert_int_equal(sconce_shaders_count(shaders), 2);
    assert_null(sconce_shaders_get(shaders, 2));
    const sconce_shader *fragment = sconce_shaders_get(shaders, 1);
    assert_string_equal(fragment->name, "blinn-phong");
    NEAR(constant_named(fragment, "static_spot_0_position_y")->value.f, 7.25, 0);
    NEAR(constant_named(fragment, "static_spot_0_color_z")->value.f, 3, 0);
    NEAR(constant_named(fragment, "static_spot_0_cone_x")->value.f, 0.5, 1e-7);
    NEAR(constant_named(fragment, "static_spot_0_inverse_range2")->value.f, 1.0 / 16, 0);
    assert_null(strstr(fragment->glsl, "7.25"));
    assert_null(strstr(fragment->glsl, "my "));
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
}

TEST(the_plan_bakes_wide_lights_up_to_the_budget_with_every_kind_at_once) {
    sconce_scene *scene = one_box(NULL);
    for (int i = 0; i < 300; i++) {
        sconce_light_desc light = sconce_light_defaults((sconce_light_type)(i % 3));
        light.shadows = i % 6 < 3;
        add_light(scene, &light);
    }
    sconce_shader_options options = sconce_shader_options_defaults();
    static const uint32_t budgets[] = {SCONCE_MAX_BAKED_LIGHTS, 5, 0};
    for (size_t i = 0; i < COUNT(budgets); i++) {
        options.max_baked_lights = budgets[i];
        sconce_shaders *shaders = build(scene, &options);
        assert_int_equal(count_baked(shaders), budgets[i]);
        sconce_shaders_destroy(shaders);
        options.compile = false;
    }
    sconce_scene_destroy(scene);

    scene = one_box(NULL);
    for (int i = 0; i < 20; i++) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.position.x = (float)i;
        light.range = i == 19 ? 0 : i == 18 ? 40.0F : 2.0F;
        add_light(scene, &light);
    }
    sconce_shaders *shaders = build(scene, NULL);
    assert_int_equal(count_baked(shaders), 2);
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
}

TEST(the_caller_chooses_the_glsl_and_vulkan_versions) {
    static const uint32_t spirv_versions[] = {0x10000, 0x10300, 0x10500, 0x10600};
    sconce_scene *scene = one_box(NULL);
    sconce_shader_options options = sconce_shader_options_defaults();
    sconce_shaders *shaders;
    for (options.vulkan_minor = 0; options.vulkan_minor <= 3; options.vulkan_minor++) {
        options.glsl_version = options.vulkan_minor % 2 ? 460 : 450;
        shaders = build(scene, &options);
        assert_memory_equal(sconce_shaders_get(shaders, 0)->glsl,
                            options.vulkan_minor % 2 ? "#version 460\n" : "#version 450\n", 13);
        assert_int_equal(sconce_shaders_get(shaders, 1)->spirv[1],
                         spirv_versions[options.vulkan_minor]);
        sconce_shaders_destroy(shaders);
    }
    REFUSED(sconce_shaders_build(scene, &options, &shaders), SCONCE_ERROR_ARGUMENT,
            "options.vulkan_minor");
    sconce_scene_destroy(scene);
}

TEST(only_what_a_material_uses_is_emitted) {
    static const char *const words[] = {"diffuse_map",  "normal_map", "highlight(",  "add_light",
                                        "shadow_atlas", "discard;",   "tonemap_aces"};
    static const struct {
        sconce_material_model model;
        unsigned present;
    } cases[] = {
        {SCONCE_MODEL_UNLIT, 1},
        {SCONCE_MODEL_2D, 1 | 8},
        {SCONCE_MODEL_LAMBERT, 1 | 2 | 8},
        {SCONCE_MODEL_PHONG, 1 | 2 | 4 | 8},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const sconce_material_desc defaults = sconce_material_defaults();
        sconce_scene *scene = one_box(&defaults);
        const sconce_texture texture =
            add_pixels(scene, 1, 1, (uint8_t[]){9, 9, 9, 255}, SCONCE_FILTER_LINEAR);
        EDIT(scene, material, sconce_scene_next_material(scene, (sconce_material){0}),
             desc.model = cases[i].model;
             desc.diffuse_map = desc.normal_map = texture);
        sconce_shaders *shaders = build(scene, NULL);
        for (size_t k = 0; k < COUNT(words); k++)
            REQUIRE(!strstr(sconce_shaders_get(shaders, 1)->glsl, words[k]) ==
                        !(cases[i].present >> k & 1U),
                    "case %zu: %s", i, words[k]);
        sconce_shaders_destroy(shaders);
        sconce_scene_destroy(scene);
    }
}

static void add_any_surface(sconce_scene *scene, dice *random) {
    static const char *const hooks[] = {
        "void sconce_vertex(inout Vertex v) { v.position += v.normal * time; }\n",
        "void sconce_surface(inout Surface s) { s.alpha = s.uv.x; }\n",
        "vec3 sconce_light(Surface s, Light l) { return l.color; }\n",
    };
    sconce_material_desc material = random_material(random, &(scene_params){0});
    material.shading = (sconce_shading)below(random, 2);
    material.alpha = (sconce_alpha)below(random, 4);
    material.point_size = material.line_width = (float)(1 + below(random, 2));
    sconce_texture *maps[] = {&material.diffuse_map, &material.specular_map, &material.emission_map,
                              &material.normal_map};
    for (size_t i = 0; i < COUNT(maps); i++)
        if (below(random, 2))
            *maps[i] = add_pixels(scene, 1, 1, (uint8_t[4]){0}, SCONCE_FILTER_LINEAR);
    char glsl[256] = "";
    for (size_t i = 0; i < COUNT(hooks); i++)
        snprintf(glsl + strlen(glsl), sizeof glsl - strlen(glsl), "%s",
                 below(random, 3) ? "" : hooks[i]);
    material.hooks = *glsl ? glsl : NULL;

    const float zeros[16] = {0};
    sconce_object_desc object =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    object.material = add_material(scene, &material);
    EDIT(scene, mesh, object.mesh, desc.uvs = below(random, 4) ? desc.uvs : NULL;
         desc.tangents = below(random, 2) ? zeros : NULL;
         desc.colors = below(random, 2) ? zeros : NULL);
    if (below(random, 4) == 0)
        EDIT(scene, mesh, object.mesh, desc.topology = (sconce_topology)(1 + below(random, 2));
             desc.normals = below(random, 2) ? desc.normals : NULL);
    OK(RESULT_OF(sconce_scene_add_object(scene, &object)));
}

/* With the built-in outputs, 14 locations fill the 64 components that every device has. And the
 * shadow atlas is read where neighbouring pixels may not, so there are no derivatives. */
static void check_portable(const sconce_shader *shader) {
    static const char location[] = "layout(location = ";
    for (const char *at = strstr(shader->glsl, location); at; at = strstr(at + 1, location))
        assert_in_range(strtoul(at + strlen(location), NULL, 10), 0, 13);
    assert_null(strstr(shader->glsl, "texture(shadow_atlas"));
}

TEST(seeded_mixes_of_every_feature_compile_under_names_of_their_own) {
    for (uint64_t seed = 0; seed < 2; seed++) {
        dice random = {seed};
        sconce_scene *scene = sconce_scene_create();
        for (int i = 0; i < 80; i++)
            add_any_surface(scene, &random);
        const sconce_light_desc light =
            random_light(&random, &(scene_params){.scale = 1, .lights = 1, .shadows = seed});
        add_light(scene, &light);
        sconce_shaders *shaders = build(scene, NULL);
        assert_true(sconce_shaders_count(shaders) > 120);
        for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++) {
            check_portable(sconce_shaders_get(shaders, i));
            for (uint32_t k = 0; k < i; k++) {
                const sconce_shader *a = sconce_shaders_get(shaders, i),
                                    *b = sconce_shaders_get(shaders, k);
                assert_true(a->stage != b->stage || strcmp(a->name, b->name) != 0);
            }
        }
        sconce_shaders_destroy(shaders);
        sconce_scene_destroy(scene);
    }
}

static sconce_result build_hooks(const char *glsl, const char *parameter) {
    sconce_material_desc material = sconce_material_defaults();
    material.hooks = glsl;
    material.hooks_file = "my \"hooks\".glsl";
    material.parameters = &(sconce_parameter){parameter, 1, {0}};
    material.parameter_count = 1;
    sconce_scene *scene = one_box(&material);
    sconce_shaders *shaders;
    const sconce_result result = sconce_shaders_build(scene, NULL, &shaders);
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
    return result;
}

TEST(an_error_in_a_hook_is_reported_at_its_own_line_with_its_own_names) {
    REFUSED(build_hooks("float wave(float x) { return x; }\r\n"
                        "void sconce_vertex(inout Vertex v) {\r\n}\r\n"
                        "/* two\r\nlines */ void sconce_surface(inout Surface s) {\r\n"
                        "    s.alpha = wave(1, 2);\r\n}",
                        "a"),
            SCONCE_ERROR_SHADER, "my \"hooks\".glsl:6: 'wave' : no matching");
    REFUSED(build_hooks("\n\nvoid sconce_vertex(inout Vertex v) { v.uv.x = parameters.b; }", "a"),
            SCONCE_ERROR_SHADER, ".glsl:3: 'b'");
    OK(build_hooks("vec3 sconce_light(const in Surface, in Light l) { return l.color; }", "a"));
    REFUSED(build_hooks("void sconce_surface(inout Surface s) { s.alpha = view.time; }", "a"),
            SCONCE_ERROR_SHADER, ":1: 'view' : undeclared");
}

TEST(a_resource_in_a_hook_is_refused_at_its_line_however_it_is_written) {
    static const char *const resources[] = {
        "\n\nlayout(set = 2, binding = 0) uniform sampler2D mine;\n",
        "\n\nlayout(push_constant) uniform Mine { float x; };\n",
        "\n\nlayout(binding = 9) readonly buffer Mine { float x[]; };\n",
        "#define KIND uniform\n\nlayout(binding = 9) KIND sampler2D mine;\n",
        "#define JOIN(a, b) a##b\n\nlayout(binding = 9) JOIN(uni, form) sampler2D mine;\n",
        "\n#ifdef SCONCE_VERTEX_STAGE\nlayout(binding = 9) uniform sampler2D mine;\n#endif\n",
    };
    for (size_t i = 0; i < COUNT(resources); i++) {
        char glsl[256];
        snprintf(glsl, sizeof glsl, "%svoid sconce_surface(inout Surface s) {}", resources[i]);
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = sconce_material_defaults();
        material.hooks = glsl;
        REFUSED(RESULT_OF(sconce_scene_add_material(scene, &material)), SCONCE_ERROR_SHADER,
                "hooks:3: hooks cannot declare a");
        sconce_scene_destroy(scene);
    }
}

TEST(the_preprocessor_decides_which_hooks_there_are) {
    OK(build_hooks("#define TOON 0\n"
                   "void sconce_surface(inout Surface s) {}\n"
                   "#if TOON\n"
                   "uniform sampler2D ramp;\n"
                   "vec3 sconce_light(Surface s, Light l) { return l.color; }\n"
                   "#endif",
                   "a"));
    OK(build_hooks("#if 2 < 1\nvoid sconce_vertex(int wrong) {}\n#endif", "a"));
    REFUSED(build_hooks("#if 1 < 2\nvoid sconce_vertex(inout Vertex v) { absent(); }\n#endif", "a"),
            SCONCE_ERROR_SHADER, "glsl:2: 'absent'");
    REFUSED(build_hooks("#if 1\n#error no\nvoid sconce_vertex(inout Vertex v) {}\n#endif", "a"),
            SCONCE_ERROR_SHADER, "glsl:2: '#error'");
}

TEST(hooks_may_use_any_name_that_the_generated_code_does) {
    OK(build_hooks("\xEF\xBB\xBF#define fetch(x) (x)\n"
                   "#define color 2.0\n"
                   "precision highp float;\n"
                   "const float x = 1.0, view = max(x, 2.0), position[2] = float[2](x, view);\n"
                   "const vec2[2] normal = vec2[2](vec2(x), vec2(view));\n"
                   "struct Beam { float x, highlight; };\n"
                   "float highlight(Beam beam) { return beam.x + beam.highlight; }\n"
                   "vec3 unit(vec3 v) { return fetch(v) * position[1] * normal[0].x; }\n"
                   "#ifdef SCONCE_FRAGMENT_STAGE\n"
                   "float edge(float v) { return fwidth(v); }\n"
                   "#endif\n"
                   "void sconce_vertex(inout Vertex vertex) { vertex.position = "
                   "unit(vertex.normal) * gl_VertexIndex; }\n"
                   "void sconce_surface(inout Surface surface) {\n"
                   "    surface.alpha = edge(dFdx(surface.position.x)) * highlight(Beam(x, color)) "
                   "* parameters.view;\n"
                   "}",
                   "view"));
}

TEST(hooks_may_use_the_preprocessor_overloads_and_each_others_types) {
    OK(build_hooks("#if 0\n"
                   "#ifdef A\n#endif\n"
                   "vec3 sconce_light(not yet {\n"
                   "#else\n"
                   "struct Wave { float height; };\n"
                   "#endif\n"
                   "struct Sea { Wave[2] waves; };\n"
                   "float max(vec2 v) { return max(v.x, v.y); }\n"
                   "float strength(Light light) { return light.shadow; }\n"
                   "void sconce_vertex(inout Vertex v) {\n"
                   "#define HALF 0.5\n"
                   "#ifdef A\n    if (time > 1.0) {\n#else\n    if (time > 2.0) {\n#endif\n"
                   "        v.uv *= HALF;\n"
                   "    }\n"
                   "}\n"
                   "void sconce_surface(inout Surface s) { s.alpha = HALF * max(s.uv); }",
                   "a"));
    REFUSED(build_hooks("void sconce_vertex(inout Vertex v) {\n#if A\n{\n#else\n{\n#endif\n}}\n"
                        "void sconce_surface(inout Surface s) { not_ignored; }",
                        "a"),
            SCONCE_ERROR_SHADER, ":8: 'not_ignored'");
    REFUSED(build_hooks("void sconce_vertex(inout Vertex v) {}", "smooth"), SCONCE_ERROR_SHADER,
            "parameter 1 is a word that GLSL reserves");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scenes_that_differ_only_in_their_lights_values_have_the_same_spirv),
        cmocka_unit_test(a_static_light_is_in_the_constants_and_no_name_is_in_the_text),
        cmocka_unit_test(the_plan_bakes_wide_lights_up_to_the_budget_with_every_kind_at_once),
        cmocka_unit_test(the_caller_chooses_the_glsl_and_vulkan_versions),
        cmocka_unit_test(only_what_a_material_uses_is_emitted),
        cmocka_unit_test(seeded_mixes_of_every_feature_compile_under_names_of_their_own),
        cmocka_unit_test(an_error_in_a_hook_is_reported_at_its_own_line_with_its_own_names),
        cmocka_unit_test(a_resource_in_a_hook_is_refused_at_its_line_however_it_is_written),
        cmocka_unit_test(the_preprocessor_decides_which_hooks_there_are),
        cmocka_unit_test(hooks_may_use_any_name_that_the_generated_code_does),
        cmocka_unit_test(hooks_may_use_the_preprocessor_overloads_and_each_others_types),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
