/* FBX and COLLADA, where Assimp alone would get them wrong. */
#include "import/files.h"

typedef struct fbx {
    const char *settings, *node, *material; /* properties */
    const char *texture;                    /* what "tile.png" is connected to */
} fbx;

static const char *or_none(const char *text) {
    return text ? text : "";
}

static void load_fbx(fbx parts) {
    char connection[100] = "";
    if (parts.texture)
        snprintf(connection, sizeof connection, "C: 'OP',40,30,'%s'\n", parts.texture);
    write_json(
        "a.fbx",
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
        "GlobalSettings: {\nProperties70: {\n%s}\n}\nObjects: {\n"
        "Geometry: 10, 'Geometry::sail', 'Mesh' {\nVertices: *9 {\na: 0,0,0,1,0,0,0,0,3\n}\n"
        "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n"
        "LayerElementMaterial: 0 {\nMappingInformationType: 'AllSame'\n"
        "ReferenceInformationType: 'IndexToDirect'\nMaterials: *1 {\na: 0\n}\n}\n"
        "Layer: 0 {\nLayerElement: {\nType: 'LayerElementMaterial'\nTypedIndex: 0\n}\n}\n}\n"
        "Model: 20, 'Model::mast', 'Null' {\nProperties70: {\n%s}\n}\n"
        "Model: 21, 'Model::sail', 'Mesh' {\nProperties70: {\n}\n}\n"
        "Material: 30, 'Material::cloth', '' {\nShadingModel: 'phong'\nProperties70: {\n%s}\n}\n"
        "Texture: 40, 'Texture::tile', '' {\nRelativeFilename: 'tile.png'\n"
        "Properties70: {\nP: 'Scaling', 'Vector3D', '', '',2,3,1\n}\n}\n}\n"
        "Connections: {\nC: 'OO',20,0\nC: 'OO',21,20\nC: 'OO',10,21\nC: 'OO',30,21\n%s}\n",
        or_none(parts.settings), or_none(parts.node), or_none(parts.material), connection);
    load("a.fbx");
}

static void fbx_stands_on_its_up_axis(void **state) {
    (void)state;
    load_fbx((fbx){.settings =
                       "P: 'UpAxis', 'int', '', '',2\nP: 'FrontAxis', 'int', '', '',1\n"
                       "P: 'FrontAxisSign', 'int', '', '',-1\nP: 'CoordAxis', 'int', '', '',0\n"});
    assert_xyz(loaded.info.bounds_max, 1, 3, 0);
    load_fbx((fbx){0});
    assert_xyz(loaded.info.bounds_max, 1, 0, 3);
}

static void a_hidden_fbx_node_hides_what_is_in_it(void **state) {
    (void)state;
    static const char *const ways[] = {"P: 'Visibility', 'Visibility', '', 'A',0\n",
                                       "P: 'Show', 'bool', '', '',0\n"};
    for (size_t i = 0; i < COUNT(ways); i++) {
        load_fbx((fbx){.node = ways[i]});
        assert_false(object_at(0).visible);
    }
    load_fbx((fbx){.node = "P: 'Visibility', 'Visibility', '', 'A',1\n"});
    assert_true(object_at(0).visible);
}

static void fbx_transparency_is_a_factor_times_a_colour(void **state) {
    (void)state;
    load_fbx((fbx){.material = "P: 'TransparencyFactor', 'double', '', '',0.75\n"});
    assert_near(material_of(0).opacity, 0.25);
    load_fbx((fbx){.material = "P: 'TransparencyFactor', 'double', '', '',0.75\nP: "
                               "'TransparentColor', 'ColorRGB', '', '',0,0,0\n"});
    assert_near(material_of(0).opacity, 1);
}

static void fbx_maps_tile_and_cut_out(void **state) {
    (void)state;
    write_pixel("tile.png", 70, 70, 70, 255);
    load_fbx((fbx){.texture = "DiffuseColor"});
    const sconce_material_desc tiled = material_of(0);
    assert_xyz(sconce_xyz(tiled.uv_scale.x, tiled.uv_scale.y, tiled.uv_offset.y), 2, 3, -2);
    load_fbx((fbx){.texture = "TransparentColor"});
    assert_int_equal(material_of(0).alpha, SCONCE_ALPHA_MASK);
    assert_memory_equal(texture_of(material_of(0).diffuse_map).pixels,
                        ((uint8_t[]){255, 255, 255, 70}), 4);
}

static void an_old_fbx_is_refused_in_our_words(void **state) {
    (void)state;
    write_text("a.fbx", "FBXHeaderExtension: {\nFBXVersion: 6100\n}\n");
    assert_refused("a.fbx", SCONCE_ERROR_UNSUPPORTED,
                   "a.fbx: the file is FBX version 6100, which is too old");
}

#define INPUT "<input semantic='VERTEX' source='#v' offset='0'/>"

static void load_collada(const char *primitives) {
    write_text(
        "a.dae",
        "<COLLADA version='1.4.1'><library_effects><effect "
        "id='e'><profile_COMMON><technique><lambert>"
        "<diffuse><color>1 0 0 "
        "1</color></diffuse></lambert></technique></profile_COMMON></effect></library_effects>"
        "<library_materials><material id='m'><instance_effect "
        "url='#e'/></material></library_materials>"
        "<library_geometries><geometry id='g'><mesh><source id='p'>"
        "<float_array id='f' count='12'>0 0 0 1 0 0 1 1 0 0 1 0</float_array><technique_common>"
        "<accessor source='#f' count='4' stride='3'><param name='X'/><param name='Y'/><param "
        "name='Z'/>"
        "</accessor></technique_common></source><vertices id='v'><input semantic='POSITION' "
        "source='#p'/></vertices>\n"
        "%s</mesh></geometry></library_geometries><library_visual_scenes><visual_scene "
        "id='s'><node>"
        "<instance_geometry url='#g'><bind_material><technique_common><instance_material "
        "symbol='m' target='#m'/>"
        "</technique_common></bind_material></instance_geometry></node></visual_scene></"
        "library_visual_scenes>"
        "<scene><instance_visual_scene url='#s'/></scene></COLLADA>",
        primitives);
    load("a.dae");
}

static void collada_has_backs_lines_and_matte_materials(void **state) {
    (void)state;
    load_collada("<triangles count='1' material='m'>" INPUT "<p>0 1 2</p></triangles>"
                 "<triangles count='1' material='m'>" INPUT "<p>2 1 0</p></triangles>"
                 "<lines count='1' material='m'>" INPUT "<p>0 3</p></lines>");
    assert_true(loaded.info.triangles == 2 && loaded.info.lines == 1);
    assert_true(!material_of(0).double_sided && !material_of(1).double_sided);
    assert_xyz(material_of(0).specular, 0, 0, 0);
}

static void a_collada_hole_is_filled_with_a_warning(void **state) {
    (void)state;
    load_collada("<polygons count='1' material='m'>" INPUT
                 "<ph><p>0 1 2 3</p><h>2 1 0</h></ph></polygons>");
    assert_int_equal(loaded.info.triangles, 2);
    assert_contains(loaded.warnings, "a.dae:2: holes in polygons cannot be shown");
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define WITH_LEAKS_ALLOWED(call) (__lsan_disable(), (void)(call), __lsan_enable())
#else
#define WITH_LEAKS_ALLOWED(call) ((void)(call))
#endif

/* Under Assimp's lock this would never return. */
static void load_another(void *user, const char *path) {
    sconce_scene *scene = NULL;
    assert_int_equal(sconce_load("a.off", NULL, &scene), SCONCE_OK);
    sconce_scene_destroy(scene);
    if (strstr(path, "door.lwo"))
        ++*(int *)user;
}

static void load_another_meanwhile(void *user, const char *path, float done) {
    (void)done;
    load_another(user, path);
}

static void callbacks_may_load_other_models(void **state) {
    (void)state;
    write_text("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n");
    /* A LightWave scene names other files, which Assimp asks for as it runs. */
    write_text("a.lws", "LWSC\n3\n\nLoadObjectLayer 1 door.lwo\n");
    int calls = 0;
    sconce_load_options options = sconce_load_options_defaults();
    options.depends_on = load_another;
    options.progress = load_another_meanwhile;
    options.user = &calls;
    sconce_scene *scene = NULL;
    /* Assimp 5.2 loses its own nodes when a LightWave scene's object is missing. */
    WITH_LEAKS_ALLOWED(sconce_load("a.lws", &options, &scene));
    sconce_scene_destroy(scene);
    assert_true(calls > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(fbx_stands_on_its_up_axis),
        FILE_TEST(a_hidden_fbx_node_hides_what_is_in_it),
        FILE_TEST(fbx_transparency_is_a_factor_times_a_colour),
        FILE_TEST(fbx_maps_tile_and_cut_out),
        FILE_TEST(an_old_fbx_is_refused_in_our_words),
        FILE_TEST(collada_has_backs_lines_and_matte_materials),
        FILE_TEST(a_collada_hole_is_filled_with_a_warning),
        FILE_TEST(callbacks_may_load_other_models),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
