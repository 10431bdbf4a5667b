/* Goknar's scenes, and the course's. */
#include "import/files.h"

static void load_sample(const char *path) {
    copy_sample_companions();
    write_text("a.xml", "%s", read_bytes(path, NULL));
    load("a.xml");
}

#define CORNERS "0 0 0 1 0 0 0 1 0"

static void early_goknar_counts_from_one_and_lights_out_of_255(void **state) {
    (void)state;
    load_sample(SAMPLE("goknar/2019.xml"));
    assert_string_equal(loaded.warnings, "");
    assert_int_equal(loaded.environment.color_space, SCONCE_COLOR_RAW);
    assert_xyz(loaded.environment.background, 0.2F, 0.2F, 0.4F);
    assert_near(loaded.environment.ambient.x, 25 / 255.0);
    assert_near(light_at(0).intensity, 10);
    assert_xyz(light_at(0).color, 1, 1, 0.5F);
    assert_false(light_at(0).shadows);
    assert_memory_equal(mesh_of(0).indices, ((uint32_t[]){0, 1, 2}), 3 * sizeof(uint32_t));
    assert_xyz(material_of(0).diffuse, 0.9F, 0.4F, 0.3F);
    assert_near(material_of(0).shininess, 1);
    assert_xyz(world_point(0, 1, 0, 0), 1, 0, 0); /* the pivot stays */
    assert_xyz(world_point(0, 2, 0, 0), 1 + sqrtf(2), sqrtf(2), 0);
}

static void later_goknar_has_meshes_textures_and_modes(void **state) {
    (void)state;
    load_sample(SAMPLE("goknar/2020.xml"));
    assert_int_equal(loaded.warning_count, 1);
    assert_contains(loaded.warnings, "shaders cannot run");
    assert_true(camera_at(0).projection == SCONCE_ORTHOGRAPHIC && camera_at(0).height == 2);
    assert_xyz(camera_at(1).up, 0, 0, 1);
    assert_true(light_at(0).shadows && !light_at(1).shadows);
    assert_xyz(sconce_xyz(light_at(1).intensity, light_at(1).inner_angle, light_at(1).outer_angle),
               20, 8, 10);
    const sconce_material_desc leaf = material_of(0);
    assert_true(leaf.double_sided && leaf.alpha == SCONCE_ALPHA_MASK && leaf.diffuse.x == 1);
    assert_int_equal(texture_of(leaf.diffuse_map).wrap_u, SCONCE_WRAP_CLAMP);
    assert_true(mesh_of(0).uvs[1] == 1 && mesh_of(1).uvs[1] == 1); /* v starts at the bottom */
}

static void goknar_turns_the_other_way_in_2020(void **state) {
    (void)state;
#define CAMERA "<Cameras><Camera/></Cameras>"
#define MESH "<Vertices>" CORNERS "</Vertices><Faces>0 1 2</Faces>"
#define PLACE "<WorldRotation>90 0 90</WorldRotation><WorldScaling>1 1 3</WorldScaling>"
    write_text("a.xml", "<Scene>" CAMERA "<Objects><Mesh>" MESH PLACE "</Mesh></Objects></Scene>");
    load("a.xml");
    assert_xyz(world_point(0, 1, 0, 0), 0, 0, 3);
    assert_xyz(world_point(0, 0, 1, 0), -1, 0, 0);
    write_text("a.xml", "<Scene>" CAMERA "<Meshes><Mesh>" MESH
                        "</Mesh></Meshes><Objects><Object><Mesh>0</Mesh>" PLACE
                        "</Object></Objects></Scene>");
    load("a.xml");
    assert_xyz(world_point(0, 1, 0, 0), 0, 0, 3);
    assert_xyz(world_point(0, 0, 1, 0), 1, 0, 0);
}

static void goknar_modes_go_by_their_value(void **state) {
    (void)state;
    write_text(
        "a.xml",
        "<Scene><Lights><!-- <PointLight/> --></Lights><Materials><Material>"
        "<ShadingModel>Masked</ShadingModel><BlendModel>TwoSided</BlendModel><PhongExponent/>"
        "</Material></Materials><Objects><Mesh><Material>0</Material>" MESH
        "</Mesh></Objects></Scene>");
    load("a.xml");
    assert_true(material_of(0).alpha == SCONCE_ALPHA_MASK && material_of(0).double_sided);
    assert_int_equal(loaded.info.static_lights, 3); /* the default ones */
    assert_xyz(world_point(0, 0, 0, 1), 0, 1, 0);   /* with no camera, it is stood upright */
}

static void the_course_has_off_centre_cameras_and_whole_cones(void **state) {
    (void)state;
    load_sample(SAMPLE("course/objects.xml"));
    assert_string_equal(loaded.warnings, "");
    const sconce_camera_desc camera = camera_at(0);
    assert_xyz(camera.position, 0.5F, 0, 5);
    assert_xyz(gaze_of(0), 0, 0, -1);
    assert_xyz(sconce_xyz(camera.fov, camera.shift.y, camera.pixel_aspect), 53.1301F, 0.25F, 1);
    assert_true(camera.near_plane == SCONCE_AUTO && camera.far_plane == SCONCE_AUTO);
    assert_near(light_at(1).intensity, 90 / 255.0);
    const sconce_light_desc spot = light_at(2);
    assert_true(spot.shadows && spot.inner_angle == 10 && spot.outer_angle == 20 &&
                spot.falloff == 4);
    assert_xyz(spot.position, 1.5F, 0, 2.59808F);
    assert_xyz(spot.direction, -0.5F, 0, -0.866025F);
}

static void the_course_has_instances_of_instances(void **state) {
    (void)state;
    load_sample(SAMPLE("course/objects.xml"));
    assert_xyz(world_point(0, 1, 0, 0), 2.23205F, 0, -1); /* scaled, then turned, then moved */
    assert_xyz(world_point(2, 1, 0, 0), 2.23205F, 1, -1);
    assert_xyz(world_point(3, 1, 0, 0), 1, 0, 0);
    assert_true(object_at(3).mesh.id == object_at(0).mesh.id);
    assert_true(object_at(2).material.id == object_at(0).material.id &&
                material_of(0).double_sided);
    assert_true(mesh_of(0).vertex_count == 4 && mesh_of(0).positions[0] == -1);
    assert_xyz(world_point(5, 0, 0, -0.5F), 0.7F, 1, 0); /* the seam of the sphere's texture */
}

static void the_course_is_flat_unless_smooth_and_survives_repeated_ids(void **state) {
    (void)state;
    write_text(
        "a.xml",
        "<Scene><Materials><Material id='1'/><Material id = ' 1 '><PhongExponent>7</PhongExponent>"
        "</Material></Materials><VertexData>" CORNERS
        " 0 0 1</VertexData><TexCoordData/><Objects/><Objects>"
        "<Mesh id='1'><Material>2</Material><Faces>1 2 3 1 4 2</Faces></Mesh><Mesh "
        "id='1'><Faces/></Mesh>"
        "</Objects></Scene>");
    load("a.xml");
    assert_int_equal(mesh_of(0).vertex_count, 6);
    assert_near(material_of(0).shininess, 7);
    assert_contains(loaded.warnings, "has no faces");
    assert_contains(loaded.warnings, "a second <Objects>");
}

static void what_a_rasteriser_cannot_do_gets_one_warning_each(void **state) {
    (void)state;
    static const char *const effects[] = {"mirror",           "glass",       "area light",
                                          "perlin",           "motion blur", "depth of field",
                                          "environment light"};
    load_sample(SAMPLE("course/finishes.xml"));
    for (size_t i = 0; i < COUNT(effects); i++) {
        assert_contains(loaded.warnings, effects[i]);
        assert_null(strstr(strstr(loaded.warnings, effects[i]) + 1, effects[i]));
    }
    assert_true(material_of(0).model == SCONCE_MODEL_PHONG && material_of(0).shininess == 50);
    assert_int_equal(material_of(1).model, SCONCE_MODEL_UNLIT);
    assert_xyz(world_point(0, 1, 0, 0), -1, 0, 0); /* the camera is left-handed */
    assert_xyz(camera_at(0).position, -1, 1, 3);
    assert_true(mesh_of(0).uvs[0] == 0 && mesh_of(0).uvs[1] == 1); /* past the textureOffset */
}

static void load_decal(const char *mode) {
    write_pixel("t.png", 255, 51, 0, 255);
    write_text("a.xml",
               "<Scene><Lights><AmbientLight>51 51 51</AmbientLight></Lights><Materials>"
               "<Material id='1' degamma='true'><AmbientReflectance>1 1 1</AmbientReflectance>"
               "<DiffuseReflectance>1 1 0.5</DiffuseReflectance></Material></Materials><Textures>"
               "<Images><Image id='1'>t.png</Image></Images><TextureMap id='1'><ImageId>1</ImageId>"
               "<DecalMode>%s</DecalMode><Normalizer>85</Normalizer></TextureMap></Textures>"
               "<VertexData>0 0 "
               "0</VertexData><Objects><Sphere><Material>1</Material><Textures>1</Textures>"
               "<Center>1</Center><Radius>1</Radius></Sphere></Objects></Scene>",
               mode);
    load("a.xml");
}

static void decals_replace_or_blend(void **state) {
    (void)state;
    load_decal("replace_kd");
    assert_xyz(material_of(0).diffuse, 3, 3, 3);
    assert_xyz(material_of(0).emission, 0.2F, 0.2F, 0.2F); /* ambient light, with no texture */
    assert_xyz(material_of(0).ambient, 0, 0, 0);
    load_decal("blend_kd");
    const uint8_t *texel = texture_of(material_of(0).diffuse_map).pixels;
    assert_near(material_of(0).diffuse.y * texel[1] / 255, (1 + 51 / 85.0) / 2);
    load_decal("replace_ks");
    assert_true(material_of(0).specular_map.id && material_of(0).specular.x == 3);
    assert_near(material_of(0).diffuse.z, pow(0.5, 2.2));
    load_decal("replace_normal");
    assert_int_equal(texture_of(material_of(0).normal_map).pixels[1], 255 - 51);
}

static void faults_name_their_line(void **state) {
    (void)state;
#define COURSE(objects)                                                                            \
    "<Scene><VertexData>" CORNERS "</VertexData><Objects>\n" objects "</Objects></Scene>"
    static const char *const cases[][2] = {
        {COURSE("<Mesh><Faces>\n1 2 3<!--\n-->\n1 2 4</Faces></Mesh>"),
         "a.xml:5: index 4 is out of range"},
        {COURSE("<Mesh><Faces>0 1 2</Faces></Mesh>"), "a.xml:2: index 0 is out of range"},
        {COURSE("<Mesh><Faces>1 2</Faces></Mesh>"), "a.xml:2: Faces has 2 indices"},
        {COURSE("<Sphere><Center>9</Center><Radius>1</Radius></Sphere>"), "a.xml:2: index 9"},
        {COURSE("<Mesh><Faces>1 2 3</Faces><Material>4</Material></Mesh>"),
         "a.xml:2: no <Material> has the id 4"},
        {COURSE("<Mesh><Transformations>t1</Transformations></Mesh>"), "a.xml:2: no <Translation>"},
        {COURSE("<MeshInstance id='1' baseMeshId='1'/>"), "a.xml:2: the instance is its own base"},
        {"<Scene><VertexData>\n0 0 0\n0 nan 0</VertexData></Scene>",
         "a.xml:3: VertexData has \"nan\""},
        {"<Scene><VertexData>\n0 0 0\n0,5 1 0</VertexData></Scene>",
         "a.xml:3: VertexData has \"0,5\""},
        {"<Scene><Cameras><Camera>\n<Gaze>0 0 0</Gaze></Camera></Cameras></Scene>",
         "a.xml:2: Gaze is zero"},
        {"<Scene><Objects><Mesh><Vertices>" CORNERS
         "</Vertices>\n<Faces>0 1 3</Faces></Mesh></Objects></Scene>",
         "a.xml:2: index 3 is out of range"},
        {"<Scene><Meshes/><Objects><Object>\n<Mesh>0</Mesh></Object></Objects></Scene>",
         "a.xml:2: there is no mesh 0"},
        {"<Scene>\n<Lights>\n</Scene>", "a.xml:3: not well-formed"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("a.xml", "%s", cases[i][0]);
        assert_refused("a.xml", SCONCE_ERROR_FORMAT, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(early_goknar_counts_from_one_and_lights_out_of_255),
        FILE_TEST(later_goknar_has_meshes_textures_and_modes),
        FILE_TEST(goknar_turns_the_other_way_in_2020),
        FILE_TEST(goknar_modes_go_by_their_value),
        FILE_TEST(the_course_has_off_centre_cameras_and_whole_cones),
        FILE_TEST(the_course_has_instances_of_instances),
        FILE_TEST(the_course_is_flat_unless_smooth_and_survives_repeated_ids),
        FILE_TEST(what_a_rasteriser_cannot_do_gets_one_warning_each),
        FILE_TEST(decals_replace_or_blend),
        FILE_TEST(faults_name_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
