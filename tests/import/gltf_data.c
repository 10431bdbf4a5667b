/* glTF's accessors, primitives, compression and images. */
#include "import/files.h"

#define MODEL(name) SOURCE_FOLDER "/tests/import/models/" name

/* Accessor 0 has the corners of a square, in the order of a strip. More follow, in view 1. */
typedef struct model {
    const char *root;       /* more members of the document */
    const char *nodes;      /* in place of one that has the mesh */
    const char *primitives; /* in place of one with only those positions */
    const char *accessors;
    const void *data;
    size_t size;
} model;

static void write_model(model parts) {
    static const float square[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};
    write_bytes("square.bin", square, sizeof square);
    write_bytes("more.bin", parts.data ? parts.data : "", parts.size);
    write_json("a.gltf",
               "{'asset':{'version':'2.0'},%s'nodes':[%s],'meshes':[{'primitives':[%s]}],"
               "'accessors':[{'bufferView':0,'componentType':5126,'count':4,'type':'VEC3'}%s%s],"
               "'bufferViews':[{'buffer':0,'byteLength':48},{'buffer':1,'byteLength':%zu}],"
               "'buffers':[{'uri':'square.bin'},{'uri':'more.bin'}]}",
               parts.root ? parts.root : "", parts.nodes ? parts.nodes : "{'mesh':0}",
               parts.primitives ? parts.primitives : "{'attributes':{'POSITION':0}}",
               parts.accessors ? "," : "", parts.accessors ? parts.accessors : "", parts.size);
}

static void load_model(model parts) {
    write_model(parts);
    load("a.gltf");
}

static void every_component_type_is_read_raw_or_normalized(void **state) {
    (void)state;
    static const struct {
        int type;
        float raw, normalized;
    } cases[] = {
        {5120, -128, -1},
        {5121, 128, 128 / 255.0F},
        {5122, -32640, -32640 / 32767.0F},
        {5123, 32896, 32896 / 65535.0F},
        {5125, 2155905152.0F, 128 / 255.0F},
    };
    uint8_t data[32];
    memset(data, 0x80, sizeof data);
    for (size_t i = 0; i < 2 * COUNT(cases); i++) {
        char accessor[200];
        snprintf(accessor, sizeof accessor,
                 "{'bufferView':1,'componentType':%d,'count':4,'type':'VEC2','normalized':%s}",
                 cases[i / 2].type, i % 2 ? "true" : "false");
        load_model((model){.primitives = "{'mode':0,'attributes':{'POSITION':0,'TEXCOORD_0':1}}",
                           .accessors = accessor,
                           .data = data,
                           .size = sizeof data});
        assert_near(mesh_of(0).uvs[7], i % 2 ? cases[i / 2].normalized : cases[i / 2].raw);
    }
}

static void colours_are_normalized_even_without_the_flag(void **state) {
    (void)state;
    load_model((model){.primitives = "{'mode':0,'attributes':{'POSITION':0,'COLOR_0':1}}",
                       .accessors = "{'bufferView':1,'componentType':5123,'count':4,'type':'VEC3'}",
                       .data = (uint16_t[12]){[9] = 65535},
                       .size = 24});
    assert_memory_equal(mesh_of(0).colors + 12, ((float[]){1, 0, 0, 1}), 4 * sizeof(float));
    assert_xyz(material_of(0).diffuse, 1, 1, 1);
}

#define SPARSE                                                                                     \
    "'componentType':5121,'count':4,'type':'VEC3','sparse':{'count':1,"                            \
    "'indices':{'bufferView':1,'componentType':5121},'values':{'bufferView':1,'byteOffset':1}}}"

static void sparse_values_replace_data_or_zeros(void **state) {
    (void)state;
    model parts = {.primitives = "{'mode':0,'attributes':{'POSITION':1}}",
                   .accessors = "{" SPARSE,
                   .data = (uint8_t[16]){2, 7, 8, 9, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
                   .size = 16};
    load_model(parts);
    assert_memory_equal(mesh_of(0).positions + 3, ((float[]){0, 0, 0, 7, 8, 9}), 6 * sizeof(float));
    parts.accessors = "{'bufferView':1,'byteOffset':4," SPARSE;
    load_model(parts);
    assert_memory_equal(mesh_of(0).positions + 3, ((float[]){1, 1, 1, 7, 8, 9}), 6 * sizeof(float));
    parts.data = (uint8_t[16]){4};
    write_model(parts);
    assert_refused("a.gltf", SCONCE_ERROR_FORMAT,
                   "accessors[1].sparse.indices: index 4 is out of range");
}

static void every_mode_becomes_a_list(void **state) {
    (void)state;
    static const char *const corners[] = {"0123", "0123",   "01122330", "011223",
                                          "012",  "012213", "012023"};
    static const sconce_topology topologies[] = {SCONCE_TOPOLOGY_POINTS, SCONCE_TOPOLOGY_LINES,
                                                 SCONCE_TOPOLOGY_LINES, SCONCE_TOPOLOGY_LINES};
    for (size_t mode = 0; mode < COUNT(corners); mode++) {
        char primitive[100], found[16] = "";
        snprintf(primitive, sizeof primitive, "{'mode':%zu,'attributes':{'POSITION':0}}", mode);
        load_model((model){.primitives = primitive});
        const sconce_mesh_desc mesh = mesh_of(0);
        assert_int_equal(mesh.topology,
                         mode < COUNT(topologies) ? topologies[mode] : SCONCE_TOPOLOGY_TRIANGLES);
        for (size_t i = 0; i < (mesh.indices ? mesh.index_count : mesh.vertex_count); i++)
            found[i] = (char)('0' + (int)(corner_of(&mesh, i)[0] + 2 * corner_of(&mesh, i)[1]));
        assert_string_equal(found, corners[mode]);
    }
}

static void a_bad_attribute_does_not_cost_the_model(void **state) {
    (void)state;
    load_model((model){.primitives =
                           "{'attributes':{'POSITION':0,'NORMAL':1,'COLOR_0':2}},{'attributes':{}}",
                       .accessors = "{'bufferView':1,'componentType':5126,'count':4,'type':'VEC3'},"
                                    "{'componentType':5126,'count':2,'type':'VEC4'}",
                       .data = (float[12]){NAN},
                       .size = 48});
    assert_true(mesh_of(0).normals[2] == 1 && !mesh_of(0).colors);
    assert_contains(loaded.warnings, "some normals are not finite");
    assert_contains(loaded.warnings, "COLOR_0 has the wrong type or count");
    assert_contains(loaded.warnings, "a primitive with no positions");

    load_model((model){
        .nodes = "{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'SCALE':9}}}}",
        .primitives =
            "{'attributes':{'POSITION':0}},{'mode':1,'attributes':{'POSITION':0},'indices':1}",
        .accessors = "{'bufferView':1,'componentType':5121,'count':2,'type':'SCALAR'}",
        .data = (uint8_t[]){0, 4},
        .size = 2});
    assert_int_equal(loaded.info.objects, 1);
    assert_contains(loaded.warnings, "lines or points with a wrong index");
    assert_contains(loaded.warnings, "the SCALE of a node's instances is no accessor");
}

static void a_glb_opens_under_any_name(void **state) {
    (void)state;
    size_t size = 0;
    const char *bytes = read_bytes(SAMPLE("gltf/packed.glb"), &size);
    write_bytes("avatar.vrm", bytes, size);
    load("avatar.vrm");
    assert_xyz(loaded.info.bounds_max, 4000009, 9, 9); /* quantized, with a stride */
    assert_string_equal(texture_of(material_of(0).diffuse_map).name, "images[0]");
}

static void compressed_meshes_are_read_or_name_their_library(void **state) {
    (void)state;
    static const struct {
        const char *path, *words;
        bool is_built_in;
    } cases[] = {
        {.path = MODEL("draco.gltf"),
         .words = "this needs Draco",
         .is_built_in = SCONCE_WITH_DRACO},
        {.path = MODEL("meshopt.gltf"),
         .words = "this needs meshoptimizer",
         .is_built_in = SCONCE_WITH_MESHOPT},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        if (!cases[i].is_built_in) {
            assert_refused(cases[i].path, SCONCE_ERROR_UNSUPPORTED, cases[i].words);
            continue;
        }
        load(cases[i].path);
        assert_int_equal(loaded.info.triangles, 2);
        assert_xyz(loaded.info.bounds_max, 2, 1, 0);
        assert_true(mesh_of(0).normals[2] == 1 && (i == 1 || mesh_of(0).colors[0] == 1));

        const char *text = read_bytes(cases[i].path, NULL), *data = strstr(text, "base64,") + 7;
        write_text("a.gltf", "%.*sAAAA%s", (int)(data - text), text, data + 4);
        assert_refused("a.gltf", SCONCE_ERROR_FORMAT, "data is damaged");
    }
}

static void write_textured(const char *texture, const char *material) {
    char root[512];
    snprintf(root, sizeof root,
             "'images':[{'uri':'a.png'},{'uri':'a.webp'}],'textures':[%s],'materials':[{%s"
             "'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}],",
             texture, material);
    write_model((model){.root = root, .primitives = "{'attributes':{'POSITION':0},'material':0}"});
}

static void webp_has_a_fallback_and_ktx2_a_remedy(void **state) {
    (void)state;
    size_t size = 0;
    const char *webp = read_bytes(SOURCE_FOLDER "/tests/import/images/green.webp", &size);
    write_bytes("a.webp", webp, size);
    write_pixel("a.png", 0, 9, 0, 255);
    write_textured("{'source':0,'extensions':{'EXT_texture_webp':{'source':1}}}", "");
    load("a.gltf");
    assert_int_equal(texture_of(material_of(0).diffuse_map).pixels[1], SCONCE_WITH_WEBP ? 200 : 9);
    write_textured("{'extensions':{'EXT_texture_webp':{'source':1}}}", "");
    if (SCONCE_WITH_WEBP)
        load("a.gltf");
    else
        assert_refused("a.gltf", SCONCE_ERROR_UNSUPPORTED, "EXT_texture_webp: this needs libwebp");

    write_textured("{'extensions':{'KHR_texture_basisu':{'source':1}}}", "");
    load("a.gltf");
    assert_contains(loaded.warnings, "KTX2 images cannot be read: convert");
}

static void blending_with_nothing_to_see_through_is_opaque(void **state) {
    (void)state;
    write_textured("{'source':0}", "'alphaMode':'BLEND',");
    for (int alpha = 254; alpha <= 255; alpha++) {
        write_pixel("a.png", 0, 0, 0, (uint8_t)alpha);
        load("a.gltf");
        assert_int_equal(material_of(0).alpha,
                         alpha < 255 ? SCONCE_ALPHA_BLEND : SCONCE_ALPHA_OPAQUE);
    }
    load_model((model){.root = "'materials':[{'alphaMode':'BLEND'}],",
                       .primitives = "{'attributes':{'POSITION':0},'material':0},"
                                     "{'attributes':{'POSITION':0,'COLOR_0':1},'material':0}",
                       .accessors = "{'componentType':5126,'count':4,'type':'VEC4'}"});
    assert_true(material_of(0).alpha == SCONCE_ALPHA_OPAQUE &&
                material_of(1).alpha == SCONCE_ALPHA_BLEND);
}

static void double_sided_primitives_back_to_back_are_single_sided(void **state) {
    (void)state;
    load_model(
        (model){.root = "'materials':[{'doubleSided':true}],",
                .primitives = "{'mode':5,'attributes':{'POSITION':0},'material':0},"
                              "{'attributes':{'POSITION':0},'indices':1,'material':0}",
                .accessors = "{'bufferView':1,'componentType':5121,'count':3,'type':'SCALAR'}",
                .data = (uint8_t[]){2, 1, 0},
                .size = 3});
    assert_true(loaded.info.objects == 3 && loaded.info.triangles == 3);
    assert_true(material_of(0).double_sided && !material_of(1).double_sided &&
                !material_of(2).double_sided);
}

static void far_nodes_keep_their_places_among_themselves(void **state) {
    (void)state;
    double origin[3];
    write_model((model){
        .root =
            "'cameras':[{}],'extensions':{'KHR_lights_punctual':{'lights':[{'type':'point'}]}},",
        .nodes =
            "{'children':[1,2,3],'scale':[2,2,2]},{'mesh':0,'translation':[3000000.01,0,0]},"
            "{'mesh':0,'translation':[3000000.04,0,0]},{'camera':0,'translation':[3000000.06,0,4],"
            "'extensions':{'KHR_lights_punctual':{'light':0}}}"});
    load_near_origin("a.gltf", origin);
    assert_near(origin[0] - 6e6 + world_point(0, 0, 0, 0).x, 0.02);
    assert_near(origin[0] - 6e6 + world_point(1, 0, 0, 0).x, 0.08);
    assert_near(origin[0] - 6e6 + camera_at(0).position.x, 0.12);
    assert_near(origin[0] - 6e6 + light_at(0).position.x, 0.12);
}

static void a_required_appearance_extension_only_warns(void **state) {
    (void)state;
    load_model((model){
        .root = "'extensionsRequired':['KHR_materials_iridescence','KHR_mesh_quantization'],"});
    assert_string_equal(loaded.warnings,
                        "a.gltf: the extension KHR_materials_iridescence is ignored\n");
}

static void faults_name_their_json_path(void **state) {
    (void)state;
    static const struct {
        model parts;
        const char *words;
    } cases[] = {
        {.parts = {.nodes = "{'mesh':3}"},
         .words = "a.gltf: nodes[0].mesh: 3 is none of the 1 meshes"},
        {.parts = {.nodes = "{'children':[1]},{'children':[1]}"},
         .words = "nodes[1]: the node is among its own descendants"},
        {.parts = {.nodes = "{'children':[5]}"},
         .words = "nodes[0].children: item 0 is none of the 1 nodes"},
        {.parts = {.primitives = "{'mode':7}"}, .words = "meshes[0].primitives[0].mode: it is 7"},
        {.parts = {.primitives = "{'attributes':{'POSITION':1}}",
                   .accessors = "{'bufferView':0,'componentType':5126,'count':5,'type':'VEC3'}"},
         .words = "accessors[1]: it ends at byte 60, and its bufferView has 48"},
        {.parts = {.primitives = "{'attributes':{'POSITION':1}}",
                   .accessors = "{'componentType':5126,'count':-1,'type':'VEC3'}"},
         .words = "accessors[1].count: it must be a whole number"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_model(cases[i].parts);
        assert_refused("a.gltf", SCONCE_ERROR_FORMAT, cases[i].words);
    }
    write_model((model){.primitives = "{'attributes':{'POSITION':1}}",
                        .accessors = "{'componentType':5126,'count':40000000,'type':'VEC3'}"});
    assert_refused("a.gltf", SCONCE_ERROR_LIMIT, "accessors[1]: the model unpacks to more numbers");
    write_model((model){0});
    write_text("square.bin", "short");
    assert_refused("a.gltf", SCONCE_ERROR_FORMAT,
                   "bufferViews[0]: it ends at byte 48, and its buffer has 5");
    write_bytes("a.glb", "glTF\2\0\0\0\30\0\0\0\4\0\0\0JSON{ ] ", 24);
    assert_refused("a.glb", SCONCE_ERROR_FORMAT, "a.glb: not valid JSON at byte 23");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(every_component_type_is_read_raw_or_normalized),
        FILE_TEST(colours_are_normalized_even_without_the_flag),
        FILE_TEST(sparse_values_replace_data_or_zeros),
        FILE_TEST(every_mode_becomes_a_list),
        FILE_TEST(a_bad_attribute_does_not_cost_the_model),
        FILE_TEST(a_glb_opens_under_any_name),
        FILE_TEST(compressed_meshes_are_read_or_name_their_library),
        FILE_TEST(webp_has_a_fallback_and_ktx2_a_remedy),
        FILE_TEST(blending_with_nothing_to_see_through_is_opaque),
        FILE_TEST(double_sided_primitives_back_to_back_are_single_sided),
        FILE_TEST(far_nodes_keep_their_places_among_themselves),
        FILE_TEST(a_required_appearance_extension_only_warns),
        FILE_TEST(faults_name_their_json_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
