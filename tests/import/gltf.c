/* glTF's nodes, lights, cameras and materials. */
#include "import/files.h"

typedef struct model {
    const char *root;       /* more members of the document */
    const char *nodes;      /* the children of one that is 10 up and has the triangle */
    const char *attributes; /* more of the triangle's */
    const char *material;
    const char *primitive; /* more members */
} model;

static const char *or_none(const char *text) {
    return text ? text : "";
}

/* The accessors are positions (0), normals (1), texture coordinates (2), tangents (3)
 * and indices of which one is wrong (4). */
static void write_model(model parts) {
    static const float data[] = {0, 0,     0, 1, 0, 0, 0, 1, 0, 0,  0, 1, 0, 0,  1, 0, 0, 1,
                                 0, 0.25F, 1, 0, 0, 1, 1, 0, 0, -1, 1, 0, 0, -1, 1, 0, 0, -1};
    write_bytes("my data.bin", data, sizeof data);
    write_pixel("my tile.png", 255, 51, 255, 255);
    write_json(
        "a.gltf",
        "{'asset':{'version':'2.0'},%s'scenes':[{'nodes':[0]}],'scene':0,"
        "'nodes':[{'mesh':0,'translation':[0,10,0]%s}%s%s],"
        "'meshes':[{'primitives':[{%s'attributes':{%s'POSITION':0},'material':0}]}],'materials':"
        "[{%s}],"
        "'textures':[{'source':0,'sampler':0}],'samplers':[{'wrapS':33648,'magFilter':9728}],"
        "'images':[{'uri':'my%%20tile.png'}],'accessors':["
        "{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':0,'byteOffset':72,'componentType':5126,'count':3,'type':'VEC2'},"
        "{'bufferView':0,'byteOffset':96,'componentType':5126,'count':3,'type':'VEC4'},"
        "{'bufferView':0,'componentType':5125,'count':6,'type':'SCALAR'}],"
        "'bufferViews':[{'buffer':0,'byteLength':144}],'buffers':[{'uri':'my%%20data.bin','"
        "byteLength':144}]}",
        or_none(parts.root), parts.nodes ? ",'children':[1,2]" : "", parts.nodes ? "," : "",
        or_none(parts.nodes), or_none(parts.primitive), or_none(parts.attributes),
        or_none(parts.material));
}

static void load_model(model parts) {
    write_model(parts);
    load("a.gltf");
}

static void nodes_keep_their_hierarchy_and_share_meshes(void **state) {
    (void)state;
    load_model((model){.nodes = "{'mesh':0,'scale':[-2,1,1]},{'mesh':0,'translation':[3,0,0]}"});
    assert_true(loaded.info.objects == 3 && loaded.info.groups == 3);
    assert_true(loaded.info.meshes == 1 && loaded.info.materials == 1);
    assert_xyz(world_point(1, 1, 0, 0), -2, 10, 0);
    assert_xyz(world_point(2, 1, 0, 0), 4, 10, 0);
}

static void a_light_on_two_nodes_is_two_lights(void **state) {
    (void)state;
#define LIT "'extensions':{'KHR_lights_punctual':{'light':0}}"
    load_model((model){
        .root = "'extensionsUsed':['KHR_lights_punctual'],'extensions':{'KHR_lights_punctual':{'"
                "lights':["
                "{'type':'spot','color':[1,0.5,0],'intensity':31.4159,'range':7,"
                "'spot':{'innerConeAngle':0.174533,'outerConeAngle':0.523599}}]}},",
        .nodes =
            "{'name':'twin'," LIT
            "},{'name':'twin','translation':[1,0,0],'rotation':[-0.70710678,0,0,0.70710678]," LIT
            "}"});
    assert_int_equal(loaded.info.static_lights, 2);
    const sconce_light_desc light = light_at(1);
    assert_xyz(light.position, 1, 10, 0);
    assert_xyz(light.direction, 0, -1, 0);
    assert_xyz(light.color, 1, 0.5F, 0);
    assert_xyz(light.ambient, 0, 0, 0);
    assert_xyz(sconce_xyz(light.intensity, light.range, light.falloff), 10, 7, 2);
    assert_xyz(sconce_xyz(light.inner_angle, light.outer_angle, 0), 10, 30, 0);
    assert_true(loaded.environment.exposure < 0.1F); /* it is bright, and very near */
}

static void cameras_keep_their_place_and_vertical_angle(void **state) {
    (void)state;
    load_model((model){
        .root = "'cameras':[{'type':'perspective','perspective':{'yfov':0.523599,'aspectRatio':2,'"
                "znear':0.5}},"
                "{'type':'orthographic','orthographic':{'xmag':3,'ymag':3,'znear':1,'zfar':9}}],",
        .nodes = "{'camera':0,'name':'front','translation':[0,0,5]},{'camera':1}"});
    const sconce_camera_desc front = camera_at(0);
    assert_string_equal(front.name, "front");
    assert_xyz(front.position, 0, 10, 5);
    assert_xyz(front.target, 0, 10, 0);
    assert_near(front.fov, 30);
    assert_int_equal(front.picture_width, 2 * front.picture_height);
    assert_true(camera_at(1).projection == SCONCE_ORTHOGRAPHIC && camera_at(1).height == 6);
}

static void vertices_come_through_unchanged(void **state) {
    (void)state;
    load_model((model){.attributes = "'COLOR_0':0,'NORMAL':1,'TEXCOORD_0':2,'TANGENT':3,",
                       .material = "'normalTexture':{'index':0,'scale':2}"});
    const sconce_mesh_desc mesh = mesh_of(0);
    assert_near(mesh.uvs[1], 0.25);
    assert_memory_equal(mesh.colors + 4, ((float[]){1, 0, 0, 1}), 4 * sizeof(float));
    assert_memory_equal(mesh.tangents, ((float[]){1, 0, 0, -1}), 4 * sizeof(float));
    const sconce_texture_desc texture = texture_of(material_of(0).normal_map);
    assert_true(texture.wrap_u == SCONCE_WRAP_MIRROR && texture.filter == SCONCE_FILTER_NEAREST);
    assert_near(material_of(0).normal_scale, 2);
    assert_string_equal(loaded.warnings, "");
}

static sconce_material_desc load_material(const char *members) {
    load_model((model){.material = members});
    return material_of(0);
}

static void roughness_and_metalness_become_a_highlight(void **state) {
    (void)state;
#define PBR(members) "'pbrMetallicRoughness':{'baseColorFactor':[1,0.5,0,0.5]," members "}"
    const sconce_material_desc rough =
        load_material(PBR("'metallicFactor':0,'roughnessFactor':0.9"));
    const sconce_material_desc smooth =
        load_material(PBR("'metallicFactor':0,'roughnessFactor':0.3"));
    const sconce_material_desc metal = load_material(PBR("'roughnessFactor':0.2"));
    const sconce_material_desc mapped =
        load_material(PBR("'metallicRoughnessTexture':{'index':0}"));
    assert_xyz(rough.diffuse, 1, 0.5F, 0);
    assert_true(rough.shininess >= 1 && smooth.shininess > 20 * rough.shininess);
    assert_true(smooth.specular.z > rough.specular.z && smooth.specular.x == smooth.specular.z);
    assert_near(metal.specular.y / metal.specular.x, 0.5);
    assert_true(metal.diffuse.x > 0.2F && metal.diffuse.x < 0.8F);
    assert_xyz(mapped.diffuse, metal.diffuse.x, metal.diffuse.y, 0);
    assert_near(rough.opacity, 1);
    const sconce_material_desc glossy =
        load_material("'extensions':{'KHR_materials_pbrSpecularGlossiness':{"
                      "'diffuseFactor':[0,1,0,1],'glossinessFactor':0.7}}");
    assert_xyz(glossy.diffuse, 0, 1, 0);
    assert_near(glossy.shininess, smooth.shininess);
    assert_near(load_material("'alphaMode':' blend'," PBR("'metallicFactor':0")).opacity, 0.5);
    assert_int_equal(load_material("'extensions':{'KHR_materials_unlit':{}}").model,
                     SCONCE_MODEL_UNLIT);
}

static void instances_are_drawn(void **state) {
    (void)state;
    load(SAMPLE("gltf/instances.glb"));
    assert_true(loaded.info.objects == 3 && loaded.info.meshes == 1);
    assert_xyz(world_point(2, 0, 0, 0), 0, 1, 0);
}

static void what_cannot_be_shown_is_named(void **state) {
    (void)state;
    load_model((model){.root = "'extensionsUsed':['KHR_materials_sheen'],"});
    assert_contains(loaded.warnings, "KHR_materials_sheen");
    write_model((model){.root = "'extensionsRequired':['ACME_packed_meshes'],"});
    assert_refused("a.gltf", SCONCE_ERROR_UNSUPPORTED,
                   "a.gltf: the model needs the extension ACME_packed_meshes");
}

static void faults_are_named(void **state) {
    (void)state;
    write_model((model){.root = "\n\n,"});
    assert_refused("a.gltf", SCONCE_ERROR_FORMAT, "a.gltf:3: not valid JSON");
    write_model((model){.material = "'alphaCutoff':'half'"});
    assert_refused("a.gltf", SCONCE_ERROR_FORMAT,
                   "a.gltf: materials[0].alphaCutoff: it has a value that is not a number");
    write_model((model){.material = "'alphaMode':'GLASS'"});
    assert_refused("a.gltf", SCONCE_ERROR_FORMAT, "materials[0].alphaMode: it must be");
    write_model((model){.primitive = "'indices':4,"});
    assert_refused(
        "a.gltf", SCONCE_ERROR_FORMAT,
        "meshes[0].primitives[0].indices: index 1065353216 is out of range: there are 3 vertices");
    write_model((model){0});
    assert_int_equal(remove("my data.bin"), 0);
    assert_refused("a.gltf", SCONCE_ERROR_FILE, "a.gltf: cannot find the file \"my");
    write_bytes("a.glb", read_bytes(SAMPLE("gltf/instances.glb"), NULL), 100);
    assert_refused("a.glb", SCONCE_ERROR_FORMAT, "a.glb: the file is cut short");
}

static void load_authored(model parts, const char *attributes) {
    write_model(parts);
    write_text("a.xml", "<scene version='2' ambient='1'><object src='a.gltf' %s/></scene>",
               attributes);
    load("a.xml");
}

static void the_version_and_the_attribute_choose_the_materials(void **state) {
    (void)state;
    write_model((model){0});
    for (int version = 1; version <= 2; version++) {
        write_text("a.xml",
                   "<scene version='%d' ambient='1'><object src='a.gltf'/><object src='a.gltf' "
                   "materials='phong'/>"
                   "<object src='a.gltf' materials='authored'/></scene>",
                   version);
        load("a.xml");
        assert_int_equal(material_of(0).model,
                         version == 1 ? SCONCE_MODEL_BLINN_PHONG : SCONCE_MODEL_PBR);
        assert_int_equal(material_of(1).model, SCONCE_MODEL_BLINN_PHONG);
        assert_int_equal(material_of(2).model, SCONCE_MODEL_PBR);
        assert_int_equal(loaded.info.meshes, 2);
    }
    assert_true(material_of(2).metallic == 1 && material_of(2).roughness == 1);
}

static void an_authored_material_keeps_its_layers(void **state) {
    (void)state;
    load_authored(
        (model){.root = "'extensionsUsed':['KHR_materials_ior','KHR_materials_specular','KHR_"
                        "materials_clearcoat','KHR_materials_sheen'],",
                .material =
                    "'pbrMetallicRoughness':{'metallicFactor':0.25,'roughnessFactor':0.5},"
                    "'extensions':{'KHR_materials_ior':{'ior':2},"
                    "'KHR_materials_specular':{'specularFactor':0.5,'specularColorFactor':[2,1,0]},"
                    "'KHR_materials_clearcoat':{'clearcoatFactor':0.75,'clearcoatRoughnessFactor':"
                    "0.125,"
                    "'clearcoatNormalTexture':{'index':0,'scale':3}},"
                    "'KHR_materials_sheen':{'sheenColorFactor':[0,0.5,1],'sheenRoughnessFactor':0."
                    "375}}"},
        "");
    const sconce_material_desc material = material_of(0);
    assert_string_equal(loaded.warnings, "");
    assert_true(material.metallic == 0.25F && material.roughness == 0.5F && material.ior == 2);
    assert_true(material.specular_strength == 0.5F && material.sheen_roughness == 0.375F);
    assert_true(material.clearcoat == 0.75F && material.clearcoat_roughness == 0.125F);
    assert_true(material.clearcoat_normal_map.id && material.clearcoat_normal_scale == 3);
    assert_xyz(material.specular_tint, 2, 1, 0);
    assert_xyz(material.sheen, 0, 0.5F, 1);
}

static void an_authored_map_keeps_its_transform_and_its_uv_set(void **state) {
    (void)state;
    load_authored(
        (model){
            .attributes = "'TEXCOORD_0':2,'TEXCOORD_3':2,",
            .material =
                "'occlusionTexture':{'index':0,'texCoord':3,'strength':0.5},"
                "'extensions':{'KHR_materials_sheen':{'sheenColorTexture':{'index':0,'texCoord':4}}"
                "},"
                "'pbrMetallicRoughness':{'baseColorTexture':{'index':0,'extensions':"
                "{'KHR_texture_transform':{'scale':[2,3],'rotation':0.523599,'offset':[4,5]}}}}"},
        "");
    const sconce_material_desc material = material_of(0);
    const sconce_map_transform *moved = &material.diffuse_map_transform;
    assert_true(moved->scale.y == 3 && moved->offset.x == 4 && moved->uv_set == 0);
    assert_near(moved->rotation, 30);
    assert_true(material.occlusion_map.id && material.occlusion_strength == 0.5F);
    assert_true(material.occlusion_map_transform.uv_set == 1 &&
                material.occlusion_map_transform.scale.x == 1);
    assert_non_null(mesh_of(0).second_uvs);
    assert_int_equal(material.sheen_map.id, 0);
    assert_contains(loaded.warnings, "two sets of texture coordinates");
}

static void glossiness_becomes_roughness(void **state) {
    (void)state;
    load_authored(
        (model){
            .material =
                "'extensions':{'KHR_materials_pbrSpecularGlossiness':{'specularFactor':[1,0.5,0],"
                "'glossinessFactor':0.8,'specularGlossinessTexture':{'index':0}}}"},
        "");
    const sconce_material_desc material = material_of(0);
    assert_true(material.metallic == 0 && material.ior == 0 && material.roughness == 1);
    assert_xyz(material.specular_tint, 1, 0.5F, 0);
    assert_int_equal(texture_of(material.specular_map).pixels[0], 255);
    assert_int_equal(texture_of(material.metallic_roughness_map).pixels[1], 51);
}

static void authored_glass_takes_its_volumes_tint_with_a_warning(void **state) {
    (void)state;
    load_authored((model){.material =
                              "'extensions':{'KHR_materials_transmission':{'transmissionFactor':1},"
                              "'KHR_materials_volume':{'thicknessFactor':2,'attenuationDistance':1,"
                              "'attenuationColor':[1,0.5,0]}}"},
                  "");
    assert_true(material_of(0).transmission == 1 && material_of(0).opacity == 1);
    assert_xyz(material_of(0).diffuse, 1, 0.25F, 0);
    assert_contains(loaded.warnings, "neither bent nor blurred");
}

static void a_variant_is_chosen_by_its_name_or_its_index(void **state) {
    (void)state;
    const model parts = {
        .root = "'extensions':{'KHR_materials_variants':{'variants':[{'name':'day'},{'name':'night'"
                "}]}},",
        .primitive =
            "'extensions':{'KHR_materials_variants':{'mappings':[{'material':1,'variants':[1]}]}},",
        .material = "'name':'plain'},{'name':'dark'",
    };
    load_authored(parts, "variant='night'");
    assert_string_equal(material_of(0).name, "dark");
    load_authored(parts, "variant='1' materials='phong'");
    assert_string_equal(material_of(0).name, "dark");
    load_authored(parts, "variant='day'");
    assert_string_equal(material_of(0).name, "plain");
    write_text("a.xml", "<scene><object src='a.gltf' variant='2'/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT,
                   "no variant \"2\": the model has \"day\", \"night\"");
    write_model((model){0});
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "the file has none");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(the_version_and_the_attribute_choose_the_materials),
        FILE_TEST(an_authored_material_keeps_its_layers),
        FILE_TEST(an_authored_map_keeps_its_transform_and_its_uv_set),
        FILE_TEST(glossiness_becomes_roughness),
        FILE_TEST(authored_glass_takes_its_volumes_tint_with_a_warning),
        FILE_TEST(a_variant_is_chosen_by_its_name_or_its_index),
        FILE_TEST(nodes_keep_their_hierarchy_and_share_meshes),
        FILE_TEST(a_light_on_two_nodes_is_two_lights),
        FILE_TEST(cameras_keep_their_place_and_vertical_angle),
        FILE_TEST(vertices_come_through_unchanged),
        FILE_TEST(roughness_and_metalness_become_a_highlight),
        FILE_TEST(instances_are_drawn),
        FILE_TEST(what_cannot_be_shown_is_named),
        FILE_TEST(faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
