/* The several ways in which exporters spell one thing in OBJ, PLY and STL, and their slips. */
#include "import/files.h"

#define OBJ_SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACES(count) "element face " count "\nproperty list uchar int vertex_indices\n"
#define RGB(type, prefix)                                                                          \
    "property " type " " prefix "red\nproperty " type " " prefix "green\nproperty " type           \
    " " prefix "blue\n"

/* A square, whose every vertex ends in `vertex_tail`. */
static void load_ply(const char *header, const char *vertex_tail, const char *rest) {
    write_text("a.ply",
               "ply\nformat ascii 1.0\nelement vertex 4\n" XYZ
               "%send_header\n0 0 0 %s\n1 0 0 %s\n1 1 0 %s\n0 1 0 %s\n%s",
               header, vertex_tail, vertex_tail, vertex_tail, vertex_tail, rest);
    load("a.ply");
}

static sconce_vec3 color_at(unsigned object, size_t corner) {
    const sconce_mesh_desc mesh = mesh_of(object);
    assert_non_null(mesh.colors);
    const float *color = mesh.colors + 4 * (mesh.indices ? mesh.indices[corner] : corner);
    assert_near(color[3], 1);
    return sconce_xyz(color[0], color[1], color[2]);
}

static void ply_vertex_colours_have_many_spellings(void **state) {
    (void)state;
    static const char *const spellings[][2] = {
        {RGB("uchar", "") "property uchar alpha\n", "255 51 0 0"},
        {RGB("uchar", "diffuse_"), "255 51 0"},
        {RGB("float", ""), "1 0.2 0"},
        {RGB("float", ""), "255 51 0"},
        {RGB("ushort", ""), "65535 13107 0"},
        {RGB("int", ""), "255 51 0"},
        {"property uchar b\nproperty uchar g\nproperty uchar r\n", "0 51 255"},
        {"property uint rgba\n", "4294914816"},
        {"property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n", "9 -1.063472 -9"},
    };
    for (size_t i = 0; i < COUNT(spellings); i++) {
        load_ply(spellings[i][0], spellings[i][1], "");
        assert_int_equal(mesh_of(0).topology, SCONCE_TOPOLOGY_POINTS);
        assert_xyz(color_at(0, 3), 1, 0.033105F, 0);
        assert_xyz(material_of(0).diffuse, 1, 1, 1);
    }
    load(SAMPLE("ply/cloud.ply"));
    assert_xyz(color_at(0, 0), 1, 0.21586F, 0);
    assert_non_null(mesh_of(0).normals);
}

static void ply_faces_corners_and_edges_have_colours(void **state) {
    (void)state;
    load_ply(FACES("2") RGB("uchar", ""), "", "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n");
    assert_xyz(color_at(0, 0), 1, 0, 0);
    assert_xyz(color_at(0, 3), 0, 0, 1);
    load_ply(FACES("1") "property list uchar float color\n", "", "3 0 1 2 9 1 0 0 0 1 0 0 0 1\n");
    assert_xyz(color_at(0, 1), 0, 1, 0);
    load_ply("element edge 2\nproperty int vertex1\nproperty int vertex2\n" RGB("uchar", ""), "",
             "0 2 0 255 0\n0 4 0 0 0\n");
    assert_contains(loaded.warnings, "a.ply:19: an edge with a wrong index is left out");
    assert_int_equal(loaded.info.lines, 1);
    assert_xyz(loaded.info.bounds_max, 1, 1, 0);
    assert_xyz(color_at(0, 1), 0, 1, 0);
}

static void ply_strips_keep_their_winding_across_restarts(void **state) {
    (void)state;
    load_ply("element tristrips 1\nproperty list int int vertex_indices\n", "",
             "9 0 1 3 2 2 -1 1 2 0\n");
    assert_true(loaded.info.objects == 1 && loaded.info.triangles == 3);
    for (size_t i = 0; i < mesh_of(0).vertex_count; i++)
        assert_near(mesh_of(0).normals[3 * i + 2], 1);
}

static void ply_polygons_have_corner_uvs_and_several_textures(void **state) {
    (void)state;
    write_pixel("red.png", 255, 0, 0, 255);
    write_pixel("Blue Tile.png", 0, 0, 255, 255);
    load_ply("comment TextureFile red.png\ncomment TextureFile Blue Tile.png\n" FACES(
                 "3") "property list uchar float texcoord\nproperty int texnumber\n",
             "", "4 0 1 2 3 8 0 0 1 0 1 1 0.25 0.75 1\n3 0 1 2 6 0 0 0 0 0 0 0\n3 0 1 3 0 -1\n");
    assert_int_equal(loaded.info.objects, 3);
    assert_int_equal(texture_of(material_of(0).diffuse_map).pixels[0], 255);
    assert_int_equal(texture_of(material_of(1).diffuse_map).pixels[2], 255);
    assert_false(material_of(2).diffuse_map.id);
    const float *uv = mesh_of(1).uvs + 2 * (size_t)mesh_of(1).indices[5];
    assert_true(uv[0] == 0.25F && uv[1] == 0.25F);
}

static void one_bad_ply_value_is_replaced(void **state) {
    (void)state;
    load_ply("property float nx\nproperty float ny\nproperty float nz\n" RGB("float", "")
                 FACES("2"),
             "nan 0 -1.#IND 0 inf 0", "0\n3 0 1 2\n");
    assert_near(mesh_of(0).normals[2], 1);
    assert_xyz(color_at(0, 0), 1, 1, 1);
    assert_contains(loaded.warnings, "a.ply: some normals are not finite");
    assert_contains(loaded.warnings, "a.ply: some colours are not finite");
    assert_contains(loaded.warnings, "a.ply:20: a face with under three corners");

    load_ply("property float nx\nproperty float ny\nproperty float nz\n", "0 0 0", "");
    assert_null(mesh_of(0).normals); /* so the points are not black */
}

static void one_bad_obj_value_is_replaced(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"vn nan nan nan\nf 1//1 2//1 3//1\n",
         "a.obj:5: vn has \"nan\", which is not a number; it is replaced"},
        {"vn 0 0 1\nf 1//0 2//1 3//1\n",
         "a.obj:6: an index is out of the range of the \"vn\" lines"},
        {"vn 0 0 1\nf 1//2 2//1 3//1\n",
         "a.obj:6: an index is out of the range of the \"vn\" lines"},
        {"f 1/1 2/1 3/1\n", "a.obj:5: an index is out of the range of the \"vt\" lines"},
        {"l 0 1\np 9\nf 1 2 3\n", "a.obj:5: a line or a point with a wrong index is left out"},
        {"vt\nf 1/1 2/1 3/1\n", "a.obj:5: vt cannot have 0 numbers"},
        {"v 0 2 0 1 nan 0\nf 1 2 5\n", "a.obj:5: what follows a vertex's position is no colour"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("a.obj", OBJ_SQUARE "%s", cases[i][0]);
        load("a.obj");
        assert_contains(loaded.warnings, cases[i][1]);
        assert_near(mesh_of(0).normals[2], 1);
    }
}

static void obj_has_polypaint_and_clouds(void **state) {
    (void)state;
    write_text("a.obj", OBJ_SQUARE "#MRGB ffff000000008000\n#MRGB ff0000ff\nf 1 2 3 4\n");
    load("a.obj");
    assert_xyz(color_at(0, 0), 1, 0, 0);
    assert_xyz(color_at(0, 1), 0, 0.21586F, 0);
    assert_xyz(color_at(0, 2), 0, 0, 1);
    assert_xyz(color_at(0, 5), 1, 1, 1);

    write_text("a.obj", "v 0 0 0\nv 1 0 0 0.5 0 0\nv 2 0 0\n");
    load("a.obj");
    assert_int_equal(loaded.info.points, 3);
    assert_xyz(color_at(0, 1), 0.21404F, 0, 0);
    assert_xyz(color_at(0, 2), 1, 1, 1);
    assert_contains(loaded.warnings, "shown as points");
}

static void obj_groups_are_named_nodes(void **state) {
    (void)state;
    write_text("a.obj", OBJ_SQUARE "o lid\nf 1 2 3\ng box\nf 1 3 4\ng lid\nf 1 2 4\n");
    load("a.obj");
    assert_true(loaded.info.objects == 2 && loaded.info.groups == 3);
    assert_string_equal(object_at(0).name, "lid");
    assert_int_equal(mesh_of(0).index_count, 6);
}

static void stl_text_is_read_by_the_word(void **state) {
    (void)state;
#define FACET                                                                                      \
    "facet normal 0 0 nan outer loop vertex 0 0 0 vertex 1 0 0\r\nvertex 0 1 0 end loop "          \
    "endfacet\n"
    write_text("a.stl",
               "SOLID vertex holder\n" FACET "end solid vertex holder\nsolid " FACET "endsolid");
    load("a.stl");
    assert_true(loaded.info.objects == 2 && loaded.info.triangles == 2);
    assert_string_equal(object_at(0).name, "vertex holder");
    write_text("a.stl", "solid\n\nvertex 0 0,5 0\n");
    assert_refused("a.stl", SCONCE_ERROR_FORMAT,
                   "a.stl:3: vertex has \"0,5\", which looks like a decimal comma");
}

static void stl_colours_come_in_two_conventions(void **state) {
    (void)state;
    load(SAMPLE("stl/magics.stl"));
    assert_xyz(color_at(0, 0), 1, 0, 0); /* the part's */
    assert_xyz(color_at(0, 3), 0, 0, 1);
    uint8_t viscam[134] = {[80] = 1, [111] = 0x40, [127] = 0x40, [133] = 0xFC};
    write_bytes("a.stl", viscam, sizeof viscam);
    load("a.stl");
    assert_xyz(color_at(0, 0), 1, 0, 0);
    viscam[133] = 0;
    viscam[80] = 0; /* the count was never filled in */
    write_bytes("a.stl", viscam, sizeof viscam);
    load("a.stl");
    assert_true(loaded.info.triangles == 1 && !mesh_of(0).colors);
}

static void binary_faults_name_their_byte(void **state) {
    (void)state;
    const uint8_t stl[134] = {[80] = 1, [110] = 0xC0, [111] = 0x7F};
    write_bytes("a.stl", stl, sizeof stl);
    assert_refused("a.stl", SCONCE_ERROR_FORMAT, "at facet 1 of 1 (byte 84)");
    static const char header[] =
        "ply\nformat binary_big_endian 1.0\nelement vertex 40000000\n" XYZ "end_header\n";
    char words[64];
    snprintf(words, sizeof words, "cut short, at vertex 2 of 40000000 (byte %zu)",
             strlen(header) + 12);
    write_text("a.ply", "%s0000000000000", header);
    assert_refused("a.ply", SCONCE_ERROR_FORMAT, words);
}

static void a_3mf_has_parts_components_colours_and_textures(void **state) {
    (void)state;
    static const char *const paths[] = {SAMPLE("3mf/stored.3mf"), SAMPLE("3mf/zip64.3mf")};
    for (size_t i = 0; i < COUNT(paths); i++) { /* both have a thumbnail */
        load(paths[i]);
        assert_true(loaded.info.objects == 4 && loaded.info.meshes == 2);
        assert_xyz(color_at(0, 0), 1, 0, 0);
        assert_int_equal(texture_of(material_of(1).diffuse_map).wrap_u, SCONCE_WRAP_MIRROR);
        assert_memory_equal(mesh_of(1).uvs, ((float[]){0, 0.75F, 1, 0, 0, 0.75F}),
                            6 * sizeof(float));
        assert_xyz(world_point(2, 1, 0, 0), 5, 7, -1); /* Z is up */
        assert_string_equal(loaded.warnings, "");
    }
}

/* The stored sample, with `old` overwritten. */
static void write_3mf_with(const char *old, const char *replacement) {
    static char copy[1 << 13];
    size_t size = 0, at = 0;
    const char *bytes = read_bytes(SAMPLE("3mf/stored.3mf"), &size);
    memcpy(copy, bytes, size);
    while (at < size && strncmp(copy + at, old, strlen(old)) != 0)
        at++;
    assert_true(at < size);
    memcpy(copy + at, replacement, strlen(old));
    write_bytes("a.3mf", copy, size);
}

static void a_3mf_s_faults_name_the_part_and_the_line(void **state) {
    (void)state;
    write_3mf_with("v3=\"3\"", "v3=\"4\"");
    assert_refused("a.3mf", SCONCE_ERROR_FORMAT,
                   "a.3mf: /3D/Objects/tile.model:10: index 4 is out of range");
    write_3mf_with("objectid=\"1\"", "objectid=\"9\"");
    assert_refused("a.3mf", SCONCE_ERROR_FORMAT, "has no object 9");
    write_3mf_with("p:path=\"/3D/Objects/tile.model\" objectid=\"1\"",
                   "p:path=\"/3D/main.model\"         objectid=\"2\"");
    assert_refused("a.3mf", SCONCE_ERROR_LIMIT, "nested deeper");
    write_3mf_with("pid=\"3\"", "pid=\"8\"");
    load("a.3mf");
    assert_contains(loaded.warnings, "colours that are layered, mixed or not there");
    write_bytes("a.3mf", read_bytes(SAMPLE("3mf/zip64.3mf"), NULL), 500);
    assert_refused("a.3mf", SCONCE_ERROR_FORMAT,
                   "a.3mf: not a ZIP archive, or one that is cut short at byte 500");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(ply_vertex_colours_have_many_spellings),
        FILE_TEST(ply_faces_corners_and_edges_have_colours),
        FILE_TEST(ply_strips_keep_their_winding_across_restarts),
        FILE_TEST(ply_polygons_have_corner_uvs_and_several_textures),
        FILE_TEST(one_bad_ply_value_is_replaced),
        FILE_TEST(one_bad_obj_value_is_replaced),
        FILE_TEST(obj_has_polypaint_and_clouds),
        FILE_TEST(obj_groups_are_named_nodes),
        FILE_TEST(stl_text_is_read_by_the_word),
        FILE_TEST(stl_colours_come_in_two_conventions),
        FILE_TEST(binary_faults_name_their_byte),
        FILE_TEST(a_3mf_has_parts_components_colours_and_textures),
        FILE_TEST(a_3mf_s_faults_name_the_part_and_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
