/* OBJ with MTL, PLY and STL, as exporters write them. */
#include "import/files.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

static sconce_material_desc load_mtl(const char *statements) {
    write_text("a.obj",
               "mtllib art/a.mtl\n" TRIANGLE "vt 0 0.25\nusemtl Material #1\nf 1/1 2/1 3/1\n");
    write_text("art/a.mtl", "newmtl Material #1\n%s\nnewmtl Material #2\nKd 0 1 0\n", statements);
    load("a.obj");
    return material_of(0);
}

static void a_model_gets_lights_unless_told_not_to(void **state) {
    (void)state;
    load_mtl("");
    assert_true(loaded.info.static_lights == 3 && loaded.environment.ambient.x > 0);
    assert_near(mesh_of(0).uvs[1], 0.75); /* v starts at the bottom */
    sconce_load_options options = sconce_load_options_defaults();
    options.default_lights = false;
    sconce_scene *dark = NULL;
    assert_int_equal(sconce_load("a.obj", &options, &dark), SCONCE_OK);
    assert_false(sconce_scene_next_light(dark, (sconce_light){0}).id);
    sconce_scene_destroy(dark);
}

static void mtl_values_mean_what_their_exporters_meant(void **state) {
    (void)state;
    write_pixel("art/t.png", 9, 9, 9, 255);
    assert_near(load_mtl("Tr 1").opacity, 1);
    assert_near(load_mtl("d 1\nTr 1").opacity, 1);
    assert_near(load_mtl("Tr 0.25").opacity, 0.75);
    assert_near(load_mtl("d 0.5\nTr 0").opacity, 0.5);
    assert_xyz(load_mtl("Kd 0.5 # grey").diffuse, 0.5F, 0.5F, 0.5F);
    assert_xyz(load_mtl("map_Kd t.png").diffuse, 1, 1, 1);
    assert_xyz(load_mtl("Kd 0 0 0\nmap_Kd t.png").diffuse, 1, 1, 1);
    assert_xyz(load_mtl("Ks 1 1 1\nNs 0").specular, 0, 0, 0);
    const sconce_material_desc shiny = load_mtl("illum 5\nKs 1 1 1\nNs 90");
    assert_true(shiny.model == SCONCE_MODEL_BLINN_PHONG && shiny.shading == SCONCE_SHADING_PIXEL);
    assert_true(shiny.ambient.x > 1);
    load_mtl("Kd 0,5 0,5 0,5");
    assert_contains(loaded.warnings,
                    "art/a.mtl:2: Kd has \"0,5\", which looks like a decimal comma");
}

static void mtl_textures_keep_their_options_and_are_found(void **state) {
    (void)state;
    write_pixel("art/my tile.png", 9, 9, 9, 255);
    write_pixel("by-the-model.png", 9, 9, 9, 100);
    const sconce_material_desc tiled =
        load_mtl("map_Kd -s 2 3 -o 0.5 0.25 0 -clamp on my tile.png  ");
    assert_xyz(sconce_xyz(tiled.uv_scale.x, tiled.uv_scale.y, tiled.uv_offset.x), 2, 3, 0.5F);
    assert_near(0.75 * tiled.uv_scale.y + tiled.uv_offset.y, 1 - (0.25 * 3 + 0.25));
    assert_int_equal(texture_of(tiled.diffuse_map).wrap_v, SCONCE_WRAP_CLAMP);
    assert_true(load_mtl("map_Kd E:\\develop\\My Tile.png").diffuse_map.id);
    assert_int_equal(load_mtl("map_Kd by-the-model.png").alpha, SCONCE_ALPHA_MASK);
    assert_memory_equal(
        texture_of(load_mtl("map_Kd my tile.png\nmap_d by-the-model.png").diffuse_map).pixels,
        ((uint8_t[]){9, 9, 9, 100}), 4);
    assert_false(load_mtl("map_Kd gone.png").diffuse_map.id);
    assert_int_equal(loaded.warning_count, 1);
}

static void a_bump_map_holds_normals_or_heights(void **state) {
    (void)state;
    write_pixel("art/normals.png", 150, 128, 250, 255);
    assert_int_equal(texture_of(load_mtl("map_Bump normals.png").normal_map).pixels[0], 150);
    uint8_t slope[4][128][4]; /* rises to the right, and toward the top */
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 128; x++)
            memset(slope[y][x], 100 + 30 * (x % 4) - 30 * y, 4);
    assert_int_equal(sconce_image_save_png("art/heights.png", slope[0][0], 128, 4), SCONCE_OK);
    const sconce_material_desc bumpy = load_mtl("map_Bump -bm 0.5 heights.png");
    const uint8_t *normal = texture_of(bumpy.normal_map).pixels + sizeof slope[0] + 4;
    assert_true(normal[0] < 120 && normal[1] < 120 && normal[2] > 240 &&
                bumpy.normal_scale == 0.5F);
}

static void libraries_are_found_by_sloppy_names(void **state) {
    (void)state;
    write_text("my red.mtl", "newmtl red\nKd 1 0 0\n");
    write_text("a.mtl", "newmtl blue\nKd 0 0 1\n");
    write_text("a.obj", "mtllib my red.mtl untitled.mtl\n" TRIANGLE
                        "usemtl red\nf 1 2 3\nusemtl BLUE\nf -1 -2 -3\nusemtl green\nf 1 3 2\n");
    load("a.obj");
    assert_xyz(material_of(0).diffuse, 1, 0, 0);
    assert_xyz(material_of(1).diffuse, 0, 0, 1);
    assert_string_equal(loaded.warnings,
                        "a.obj:9: no material is named \"green\"; a plain one stands in\n");
}

static void derived_normals_are_smooth_but_for_sharp_edges(void **state) {
    (void)state;
    static const float heights[] = {0.1F, 1};
    for (size_t i = 0; i < COUNT(heights); i++) {
        write_text("a.obj", "v 0 0 0\nv 0 0 1\nv 1 %g 0\nv -1 %g 0\nf 1 2 3\nf 1 4 2\n",
                   -heights[i], -heights[i]);
        load("a.obj");
        const float *normal = mesh_of(0).normals + 3 * (size_t)mesh_of(0).indices[0];
        assert_near(normal[0], i == 0 ? 0 : sqrt(0.5));
    }
}

static void ply_keeps_each_corner_s_texture_coordinates(void **state) {
    (void)state;
    copy_sample_companions();
    write_text("a.ply", "%s", read_bytes(SAMPLE("ply/painted.ply"), NULL));
    load("a.ply");
    const sconce_mesh_desc mesh = mesh_of(0);
    assert_near(mesh.uvs[2 * (size_t)mesh.indices[0]], 0);
    assert_near(mesh.uvs[2 * (size_t)mesh.indices[3]], 0.5);
    assert_true(material_of(0).diffuse_map.id);
}

#define PLY_HEADER(format, count, more)                                                            \
    "ply\nformat " format " 1.0\nelement vertex " count "\nproperty float x\nproperty float y\n"   \
    "property float z\n" more                                                                      \
    "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n"

static void ply_colours_become_linear(void **state) {
    (void)state;
    write_text("a.ply", PLY_HEADER("ascii", "3",
                                   "property uchar red\nproperty uchar green\nproperty uchar "
                                   "blue\n") "0 0 0 255 128 0\n1 0 0 0 0 0\n0 1 0 0 0 0\n3 0 1 "
                                             "2\n");
    load("a.ply");
    const float *color = mesh_of(0).colors;
    assert_xyz(sconce_xyz(color[0], color[1], color[3]), 1, 0.21586F, 1);
    assert_xyz(material_of(0).diffuse, 1, 1, 1);
}

static void whole_numbers_may_have_a_point_in_ply(void **state) {
    (void)state;
    write_text("a.ply", PLY_HEADER("ascii", "3", "") "+0 0 0\n1E0 0 0\n0 .5 0\n3. 0 1.0 2\n");
    load("a.ply");
    assert_memory_equal(mesh_of(0).indices, ((uint32_t[]){0, 1, 2}), 3 * sizeof(uint32_t));
    assert_xyz(loaded.info.bounds_max, 1, 0.5F, 0);
}

static void obj_colours_stay_with_their_vertices(void **state) {
    (void)state;
    write_text("a.obj",
               TRIANGLE "v 0 0 1 255 0 0\nv 1 0 1 0 128 0\nv 0 1 1 0 0 0\nf 4 5 6\nf 1 2\n");
    load("a.obj");
    assert_xyz(sconce_xyz(mesh_of(0).colors[0], mesh_of(0).colors[1], mesh_of(0).colors[5]), 1, 0,
               0.21586F);
    assert_string_equal(loaded.warnings, "a.obj:8: a face with under three corners is left out\n");
}

static void binary_ply_may_begin_with_any_byte(void **state) {
    (void)state;
    for (int first = 0; first < 256; first++) {
        const uint8_t body[40] = {
            (uint8_t)first, 10, 0x80, 0x3F, [19] = 0x40, [35] = 0x40, 3, 0, 1, 2};
        FILE *file = create("a.ply");
        fputs(PLY_HEADER("binary_little_endian", "3", ""), file);
        fwrite(body, 1, sizeof body, file);
        fclose(file);
        load("a.ply");
        assert_memory_equal(mesh_of(0).positions, body, 36);
    }
    load(SAMPLE("ply/binary.ply"));
    assert_int_equal(loaded.info.triangles, 2);
    assert_xyz(loaded.info.bounds_max, 1, 1, 0);
}

static void stl_is_flat_with_z_up_even_if_binary_and_named_solid(void **state) {
    (void)state;
    const uint8_t facet[134] = {'s', 'o', 'l', 'i', 'd', ' ', [80] = 1, [111] = 0x40, [127] = 0x40};
    write_bytes("a.stl", facet, sizeof facet);
    load("a.stl");
    assert_xyz(world_point(0, 1, 2, 3), 1, 3, -2);
    assert_xyz(loaded.info.bounds_min, 0, 0, -2);
    assert_near(mesh_of(0).normals[2], 1);
    write_bytes("a.stl", facet, sizeof facet - 9);
    assert_refused("a.stl", SCONCE_ERROR_FORMAT, "cut short");
}

static void other_formats_go_to_assimp_if_it_is_there(void **state) {
    (void)state;
    write_text("a.OFF", "OFF\n4 1 0\n0 0 0\n2 0 0\n2 1 0\n0 1 0\n4 0 1 2 3\n");
    if (!SCONCE_WITH_ASSIMP) {
        assert_refused("a.OFF", SCONCE_ERROR_UNSUPPORTED, "a.OFF: a .OFF file needs Assimp");
        return;
    }
    load("a.OFF");
    assert_int_equal(loaded.info.triangles, 2);
    assert_xyz(loaded.info.bounds_max, 2, 1, 0);
}

static void faults_name_their_line(void **state) {
    (void)state;
    static const struct {
        const char *path, *content, *words;
    } cases[] = {
        {"a.obj", TRIANGLE "f 1 2 4\n", "a.obj:4: index 4 is out of range"},
        {"a.obj", TRIANGLE "f 1 2 -4\n", "a.obj:4: index -4 is out of range"},
        {"a.obj", TRIANGLE "f 1 2 x\n", "a.obj:4: \"x\" is not a face's corner"},
        {"a.obj", "\nv 0 nan 0\n", "a.obj:2: v has \"nan\""},
        {"a.obj", "v 0,5 1 0\n", "a.obj:1: v has \"0,5\", which looks like a decimal comma"},
        {"a.obj", "# nothing\n", "a.obj: the model has no objects"},
        {"a.ply", PLY_HEADER("ascii", "3", "") "0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n",
         "a.ply:13: index 3 is out of range"},
        {"a.ply", PLY_HEADER("ascii", "3", "") "0 0 0\n1 nan 0\n", "a.ply:11: vertex has \"nan\""},
        {"a.ply", PLY_HEADER("ascii", "3", "") "0 0 0\n1 0 0\n0 1 0\n-1\n",
         "a.ply:13: a list cannot have -1"},
        {"a.ply", PLY_HEADER("ascii", "40000000", "") "0 0 0\n",
         "a.ply:10: the file is cut short, at vertex 2"},
        {"a.ply", PLY_HEADER("binary_big_endian", "3", "") "abcd", "a.ply: the file is cut short"},
        {"a.stl", "solid a\nfacet normal 0 0 1\n", "a.stl:3: the file is cut short"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text(cases[i].path, "%s", cases[i].content);
        assert_refused(cases[i].path, SCONCE_ERROR_FORMAT, cases[i].words);
    }
    write_text("a.ply", PLY_HEADER("ascii", "4000000000", ""));
    assert_refused("a.ply", SCONCE_ERROR_LIMIT, "a.ply:3: the vertex count is 4000000000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_model_gets_lights_unless_told_not_to),
        FILE_TEST(mtl_values_mean_what_their_exporters_meant),
        FILE_TEST(mtl_textures_keep_their_options_and_are_found),
        FILE_TEST(a_bump_map_holds_normals_or_heights),
        FILE_TEST(libraries_are_found_by_sloppy_names),
        FILE_TEST(derived_normals_are_smooth_but_for_sharp_edges),
        FILE_TEST(ply_keeps_each_corner_s_texture_coordinates),
        FILE_TEST(ply_colours_become_linear),
        FILE_TEST(whole_numbers_may_have_a_point_in_ply),
        FILE_TEST(obj_colours_stay_with_their_vertices),
        FILE_TEST(binary_ply_may_begin_with_any_byte),
        FILE_TEST(stl_is_flat_with_z_up_even_if_binary_and_named_solid),
        FILE_TEST(other_formats_go_to_assimp_if_it_is_there),
        FILE_TEST(faults_name_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
