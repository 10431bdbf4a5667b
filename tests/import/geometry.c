/* What every model format shares: polygons, smoothing, back-to-back faces, recentring, points and
 * lines. */
#include "import/files.h"

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define PAINTS "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n"

static double next_random(uint32_t *state) {
    *state = *state * 1664525U + 1013904223U;
    return (*state >> 8) / (double)(1U << 24);
}

/* Fails if a triangle is wound against `sign`, which an overlap or a spill would need. */
static double area_facing(const sconce_mesh_desc *mesh, double sign) {
    double sum = 0;
    for (size_t first = 0; first < mesh->index_count; first += 3) {
        const float *a = corner_of(mesh, first), *b = corner_of(mesh, first + 1),
                    *c = corner_of(mesh, first + 2);
        const double area =
            sign * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        assert_true(area > -1e-6);
        sum += area;
    }
    return sum;
}

static void random_concave_polygons_are_filled_exactly(void **state) {
    (void)state;
    uint32_t seed = 1;
    for (int round = 0; round < 200; round++) {
        const int count = 5 + round % 30;
        const double sign = round % 2 ? -1 : 1, step = 6.283185307179586 / count;
        double radii[40], area = 0;
        FILE *file = create("a.obj");
        for (int i = 0; i < count; i++) {
            radii[i] = 0.1 + next_random(&seed);
            const double x = radii[i] * cos(i * step), y = sign * radii[i] * sin(i * step);
            fprintf(file, "v %.9f %.9f 0\nvt %.9f 0\n", x, y, x);
        }
        fputs("f", file);
        for (int i = 0; i < count; i++) {
            fprintf(file, " %d/%d", i + 1, i + 1);
            area += radii[i] * radii[(i + 1) % count] * sin(step) / 2;
        }
        fclose(file);
        load("a.obj");
        const sconce_mesh_desc mesh = mesh_of(0);
        assert_int_equal(loaded.info.triangles, count - 2);
        assert_near(area_facing(&mesh, sign), area);
        for (size_t i = 0; i < mesh.vertex_count; i++)
            assert_true(mesh.uvs[2 * i] == mesh.positions[3 * i]);
    }
}

static void a_keyhole_leaves_its_hole_open(void **state) {
    (void)state;
    write_text("a.obj", "f 1 2 3 4 1 5 8 7 6 5\n" /* before its vertices */
                        "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 2 1 0\nv 2 2 0\nv 1 2 0\n");
    load("a.obj");
    const sconce_mesh_desc mesh = mesh_of(0);
    assert_near(area_facing(&mesh, 1), 8);
}

/* Of the first corner of a roof whose two sides fall by `drop`. */
static float ridge_normal_x(float drop, const char *first, const char *second) {
    write_text("a.obj", "v 0 0 0\nv 0 0 1\nv 1 %g 0\nv -1 %g 0\n%s\nf 1 2 3\n%s\nf 1 4 2\n", -drop,
               -drop, first, second);
    load("a.obj");
    return mesh_of(0).normals[3 * (size_t)mesh_of(0).indices[0]];
}

static void smoothing_groups_overrule_the_crease_angle(void **state) {
    (void)state;
    const double gentle = 0.1 / sqrt(1.01);
    assert_near(ridge_normal_x(0.1F, "s 1", "s 2"), gentle);
    assert_near(ridge_normal_x(0.1F, "s off", ""), gentle);
    assert_near(ridge_normal_x(0.1F, "s 0", ""), gentle);
    assert_near(ridge_normal_x(0.1F, "s 1", "o other\ns 1"), gentle);
    assert_near(ridge_normal_x(1, "s 7", "g other\ns 7"), 0);
    assert_near(ridge_normal_x(0.1F, "usemtl a", "usemtl b"), 0); /* no seam between materials */
}

/* The slow way: every face at the same position that is within the crease angle. */
static void derived_normals_match_a_search_of_all_faces(void **state) {
    (void)state;
    enum { SIDE = 9, FACES = 2 * (SIDE - 1) * (SIDE - 1) };
    uint32_t seed = 2;
    FILE *file = create("a.obj");
    for (int i = 0; i < SIDE * SIDE; i++) /* from nearly flat to rough */
        fprintf(file, "v %d %d %f\n", i % SIDE, i / SIDE, 0.015 * i * next_random(&seed));
    for (int i = 1; i < SIDE * (SIDE - 1); i++)
        if (i % SIDE != 0)
            fprintf(file, "f %d %d %d %d\n", i, i + 1, i + SIDE + 1, i + SIDE);
    fclose(file);
    load("a.obj");
    const sconce_mesh_desc mesh = mesh_of(0);
    assert_int_equal(mesh.index_count, 3 * FACES);
    double normals[FACES][3], areas[FACES];
    for (size_t face = 0; face < FACES; face++) {
        const float *a = corner_of(&mesh, 3 * face), *b = corner_of(&mesh, 3 * face + 1),
                    *c = corner_of(&mesh, 3 * face + 2);
        for (int axis = 0; axis < 3; axis++) {
            const int u = (axis + 1) % 3, v = (axis + 2) % 3;
            normals[face][axis] = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
        }
        areas[face] = hypot(hypot(normals[face][0], normals[face][1]), normals[face][2]);
    }
    for (size_t corner = 0; corner < mesh.index_count; corner++) {
        const double *own = normals[corner / 3];
        const float *place = corner_of(&mesh, corner);
        double sum[3] = {0};
        for (size_t other = 0; other < mesh.index_count; other++) {
            const double *normal = normals[other / 3];
            const double dot = own[0] * normal[0] + own[1] * normal[1] + own[2] * normal[2];
            const bool meets =
                corner_of(&mesh, other)[0] == place[0] && corner_of(&mesh, other)[1] == place[1];
            for (int axis = 0;
                 meets && dot > 0.74 * areas[corner / 3] * areas[other / 3] && axis < 3; axis++)
                sum[axis] += normal[axis];
        }
        for (size_t axis = 0; axis < 3; axis++)
            assert_near(mesh.normals[3 * (size_t)mesh.indices[corner] + axis],
                        sum[axis] / hypot(hypot(sum[0], sum[1]), sum[2]));
    }
    assert_true(mesh.vertex_count > SIDE * SIDE && mesh.vertex_count < 3 * FACES);
}

static void faces_that_lie_back_to_back_are_single_sided(void **state) {
    (void)state;
    write_text("a.mtl", PAINTS);
    /* The two sides have different diagonals, and the last face has no back. */
    write_text("a.obj", "mtllib a.mtl\n" SQUARE
                        "v 2 0 0\nusemtl red\nf 1 2 3 4\nf 2 5 3\nusemtl blue\nf 4 3 2 1\n");
    load("a.obj");
    assert_int_equal(loaded.info.objects, 3);
    assert_true(material_of(0).double_sided && mesh_of(0).index_count == 3);
    assert_true(!material_of(1).double_sided && mesh_of(1).index_count == 6);
    assert_true(!material_of(2).double_sided && mesh_of(2).index_count == 6);
    assert_xyz(material_of(1).diffuse, 1, 0, 0);
    assert_xyz(material_of(2).diffuse, 0, 0, 1);
}

static void neighbours_that_are_wound_at_random_are_no_backs(void **state) {
    (void)state;
    enum { SIDE = 8 };
    uint32_t seed = 3;
    FILE *file = create("a.obj");
    for (int i = 0; i < SIDE * SIDE; i++)
        fprintf(file, "v %d %d 0\n", i % SIDE, i / SIDE);
    for (int i = 1; i < SIDE * (SIDE - 1); i++) {
        const bool is_turned = next_random(&seed) < 0.5;
        if (i % SIDE != 0)
            fprintf(file, "f %d %d %d %d\n", i, i + (is_turned ? SIDE : 1), i + SIDE + 1,
                    i + (is_turned ? 1 : SIDE));
    }
    fclose(file);
    load("a.obj");
    assert_true(loaded.info.objects == 1 && material_of(0).double_sided);
}

/* Where the second vertex of the first object is, relative to its first. */
static void assert_first_edge(float x) {
    const sconce_mesh_desc mesh = mesh_of(0);
    const float *a = mesh.positions, *b = mesh.positions + 3;
    assert_near(world_point(0, b[0], b[1], b[2]).x - world_point(0, a[0], a[1], a[2]).x, x);
}

static void survey_coordinates_keep_their_detail(void **state) {
    (void)state;
    static const char *const files[][2] = {
        {"a.obj", "v 5403000.01 512000 0\nv 5403000.04 512000 0\nv 5403003 512004 0\nf 1 2 3\n"},
        {"a.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty double x\nproperty double "
                  "y\nproperty double z\n"
                  "end_header\n5403000.01 512000 0\n5403000.04 512000 0\n5403003 512004 0\n"},
        {"a.stl", "solid\nfacet\nvertex 5403000.01 512000 0\nvertex 5403000.04 512000 0\nvertex "
                  "5403003 512004 0\nendsolid\n"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        double origin[3];
        write_text(files[i][0], "%s", files[i][1]);
        load_near_origin(files[i][0], origin);
        assert_first_edge(0.03F);
        assert_true(fabs(origin[0] + mesh_of(0).positions[0] - 5403000.01) < 1e-5);
        assert_true(origin[1] == 512002 && origin[2] == 0 && loaded.info.bounds_max.x < 3);

        load(files[i][0]); /* a caller that asks for no offset finds it where it was */
        assert_near(loaded.info.bounds_max.x, 5403003);
    }
}

static void a_scene_file_can_bring_a_far_model_home(void **state) {
    (void)state;
    double origin[3] = {1, 1, 1};
    write_text("a.obj", "v 5403000.01 0 0\nv 5403000.04 0 0\nv 5403003 4 0\nv 0 0 0\nf 1 2 3\n");
    write_text("a.xml", "<scene><object src='a.obj' position='-5403000 0 0'/></scene>");
    load_near_origin("a.xml", origin);
    assert_true(origin[0] == 0 && origin[1] == 0 && origin[2] == 0);
    assert_near(loaded.info.bounds_min.x, 0.01);
    assert_first_edge(0.03F);

    write_text("a.obj", SQUARE "f 1 2 3\n");
    load_near_origin("a.obj", origin);
    assert_true(origin[0] == 0 && mesh_of(0).positions[3] == 1);
}

static void obj_has_polylines_and_points(void **state) {
    (void)state;
    write_text("a.obj", SQUARE "f 1 2 3\nl 1 2 4\np 3 4\n");
    load("a.obj");
    assert_true(loaded.info.triangles == 1 && loaded.info.lines == 2 && loaded.info.points == 2);
    assert_memory_equal(mesh_of(1).positions + 6, ((float[]){1, 0, 0, 0, 1, 0}), 6 * sizeof(float));
    assert_null(mesh_of(1).normals);
    assert_string_equal(loaded.warnings, "");

    write_text("a.xml", "<scene><material name='ink' line-width='3' point-size='5'/>"
                        "<object src='a.obj' material='ink'/></scene>");
    load("a.xml");
    assert_true(material_of(1).line_width == 3 && material_of(2).point_size == 5);
}

static float point_size_of_cloud(int count) {
    FILE *file = create("a.ply");
    fprintf(file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %d\n"
            "property uchar x\nproperty uchar y\nproperty uchar z\nend_header\n",
            count);
    for (int i = 0; i < 3 * count; i++)
        fputc(i % 251, file);
    fclose(file);
    load("a.ply");
    assert_int_equal(loaded.info.points, count);
    return material_of(0).point_size;
}

static void sparse_clouds_get_larger_points(void **state) {
    (void)state;
    assert_near(point_size_of_cloud(10), 6);
    assert_near(point_size_of_cloud(90000), 3);
    assert_near(point_size_of_cloud(400000), 1);
}

static void a_file_with_nothing_to_draw_says_so(void **state) {
    (void)state;
    write_text("a.xml", "<Scene><Meshes><Mesh><Vertices>0 0 0 1 0 0 0 1 0</Vertices>"
                        "<Faces>0 1 2</Faces></Mesh></Meshes></Scene>");
    load("a.xml");
    assert_contains(loaded.warnings, "a.xml:1: the scene has no objects");
    write_text("a.stl", "solid nothing\nendsolid\n");
    assert_refused("a.stl", SCONCE_ERROR_FORMAT, "a.stl: the model has no objects");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(random_concave_polygons_are_filled_exactly),
        FILE_TEST(a_keyhole_leaves_its_hole_open),
        FILE_TEST(smoothing_groups_overrule_the_crease_angle),
        FILE_TEST(derived_normals_match_a_search_of_all_faces),
        FILE_TEST(faces_that_lie_back_to_back_are_single_sided),
        FILE_TEST(neighbours_that_are_wound_at_random_are_no_backs),
        FILE_TEST(survey_coordinates_keep_their_detail),
        FILE_TEST(a_scene_file_can_bring_a_far_model_home),
        FILE_TEST(obj_has_polylines_and_points),
        FILE_TEST(sparse_clouds_get_larger_points),
        FILE_TEST(a_file_with_nothing_to_draw_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
