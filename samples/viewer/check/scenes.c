/* These scenes rely only on what Vulkan specifies exactly: no triangle extends behind the camera,
 * and no map varies so fast that filtering precision would show. */
#include "scenes.h"

#include "reference/vectors.h"

#define XYZ(x, y, z) sconce_xyz((float)(x), (float)(y), (float)(z))
#define GREY(level) XYZ(level, level, level)

/* Building blocks */

static sconce_environment dim_room(void) {
    sconce_environment environment = sconce_environment_defaults();
    environment.background = XYZ(0.02, 0.03, 0.08);
    environment.ambient = GREY(0.06);
    return environment;
}

static sconce_material_desc glossy(sconce_vec3 diffuse) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = diffuse;
    material.specular = GREY(0.4);
    material.shininess = 12;
    return material;
}

static void add_floor(scene_builder *builder, const sconce_material_desc *material) {
    const sconce_environment environment = dim_room();
    set_environment(builder, &environment);
    builder->camera.position = XYZ(0.4, 5, 6);
    builder->camera.fov = 40;
    const sconce_mesh grid = add_shape(builder, SCONCE_SHAPE_GRID, 4);
    add_object(builder, grid, material, (placement){.scale = XYZ(8, 1, 6)});
}

/* A floor and three balls. One is squashed and turned, one mirrored, and one dynamic. */
static void add_still_life(scene_builder *builder, sconce_material_model model,
                           sconce_shading shading) {
    sconce_material_desc material = glossy(GREY(0.6));
    material.model = model;
    material.shading = shading;
    add_floor(builder, &material);

    const sconce_mesh ball = add_shape(builder, SCONCE_SHAPE_SPHERE, 16);
    material.diffuse = XYZ(0.7, 0.2, 0.1);
    add_object(builder, ball, &material,
               (placement){.position = XYZ(-1.9, 0.9, 0),
                           .rotation = XYZ(20, 0, 30),
                           .scale = XYZ(1.7, 1, 1.3)});
    material.diffuse = XYZ(0.2, 0.6, 0.2);
    material.emission = XYZ(0, 0.05, 0.1);
    add_object(builder, ball, &material,
               (placement){.position = XYZ(0, 0.8, 0.9), .scale = XYZ(-1.3, 1.3, 1.3)});
    material.diffuse = XYZ(0.2, 0.3, 0.7);
    material.ambient = XYZ(0.9, 0.2, 0.9);
    add_object(builder, ball, &material,
               (placement){.position = XYZ(1.9, 0.9, -0.3),
                           .scale = GREY(1.3),
                           .mobility = SCONCE_DYNAMIC});
}

/* A floor and three tilted panels, one of them dynamic. The panels are flat, because the equations
 * do not define the shadow terminator on a coarse sphere. */
static void add_panels(scene_builder *builder, sconce_shading shading) {
    sconce_material_desc material = glossy(GREY(0.6));
    material.shading = shading;
    add_floor(builder, &material);

    const sconce_mesh panel = add_shape(builder, SCONCE_SHAPE_PLANE, 0);
    material.diffuse = XYZ(0.7, 0.2, 0.1);
    add_object(builder, panel, &material,
               (placement){.position = XYZ(-1.9, 0.9, 0),
                           .rotation = XYZ(15, 30, -10),
                           .scale = GREY(1.4)});
    material.diffuse = XYZ(0.2, 0.6, 0.2);
    add_object(builder, panel, &material,
               (placement){
                   .position = XYZ(0.2, 1.2, 0.2), .rotation = XYZ(10, 50, 5), .scale = GREY(1.1)});
    material.diffuse = XYZ(0.2, 0.3, 0.7);
    add_object(builder, panel, &material,
               (placement){.position = XYZ(1.9, 0.8, -0.3),
                           .rotation = XYZ(5, -20, 15),
                           .scale = GREY(1.2),
                           .mobility = SCONCE_DYNAMIC});
}

static sconce_light_desc sun(void) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = XYZ(0.7, -1, -0.2);
    light.color = XYZ(0.5, 0.45, 0.35);
    return light;
}

static sconce_light_desc bulb(void) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    light.position = XYZ(0.3, 2.8, -0.6);
    light.color = XYZ(0.4, 0.6, 1);
    light.specular = XYZ(1, 0.5, 0.2);
    light.ambient = XYZ(0.02, 0, 0);
    light.intensity = 2.5F;
    light.attenuation = XYZ(1, 0.3, 0.4);
    light.range = 9;
    return light;
}

static sconce_light_desc spot(void) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    light.position = XYZ(2.5, 4.5, 2.5);
    light.direction = XYZ(-0.5, -1, -0.5);
    light.color = XYZ(1, 0.7, 0.5);
    light.intensity = 14;
    light.inner_angle = 15;
    light.outer_angle = 38;
    light.falloff = 2;
    light.exponent = 3;
    return light;
}

static void add_three_lights(scene_builder *builder) {
    add_light(builder, sun());
    add_light(builder, bulb());
    add_light(builder, spot());
}

static void add_with_shadows(scene_builder *builder, sconce_light_desc light) {
    light.shadows = true;
    light.shadow_resolution = 1024;
    add_light(builder, light);
}

/* Rows of small lights, each a step from the last. Every third is a spot. */
static void add_small_lights(scene_builder *builder, sconce_vec3 first, sconce_vec3 row_step) {
    enum { COLUMNS = 10, ROWS = 7 };
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const int row = i / COLUMNS;
        const int column = i % COLUMNS;
        sconce_light_desc light =
            sconce_light_defaults(i % 3 ? SCONCE_LIGHT_POINT : SCONCE_LIGHT_SPOT);
        light.mobility = SCONCE_DYNAMIC;
        light.position = XYZ(first.x + 0.8 * column, first.y + (double)row_step.y * row,
                             first.z + (double)row_step.z * row);
        light.direction = XYZ(0, -first.y, -first.z);
        light.outer_angle = 80;
        light.falloff = i % 2 ? 4 : 1.5F;
        light.color = XYZ(0.6 + 0.4 * sin(i), 0.6 + 0.4 * sin(2.0 * i), 0.6 + 0.4 * sin(3.0 * i));
        light.intensity = 0.5F;
        light.attenuation = XYZ(1, 0, 1);
        light.range = 1.3F;
        add_light(builder, light);
    }
}

/* Looks along -Z at a plane in which a unit is 32 pixels. */
static void face_wall(scene_builder *builder, sconce_color_space color_space) {
    sconce_environment environment = dim_room();
    environment.color_space = color_space;
    set_environment(builder, &environment);
    builder->camera.projection = SCONCE_ORTHOGRAPHIC;
    builder->camera.position = XYZ(0, 0, 5);
    builder->camera.height = CHECK_HEIGHT / 32.0F;
}

static void add_card(scene_builder *builder, const sconce_material_desc *material,
                     sconce_vec3 center, double width, double height) {
    const sconce_mesh quad = add_shape(builder, SCONCE_SHAPE_QUAD, 0);
    add_object(builder, quad, material,
               (placement){.position = center, .scale = XYZ(width, height, 1)});
}

static sconce_material_desc unlit(sconce_vec3 color) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = color;
    return material;
}

/* Two by two, with no mipmaps. */
static sconce_texture_desc small_map(const uint8_t pixels[4][4]) {
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.pixels = pixels[0];
    texture.width = 2;
    texture.height = 2;
    texture.mipmaps = false;
    return texture;
}

/* The last texel is transparent. */
static const uint8_t pastels[4][4] = {
    {230, 170, 160, 255}, {160, 225, 170, 255}, {170, 165, 235, 255}, {215, 220, 165, 0}};

/* Scenes */

static void three_lights(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_BLINN_PHONG, SCONCE_SHADING_PIXEL);
    add_three_lights(builder);
}

static void many_lights(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_BLINN_PHONG, SCONCE_SHADING_PIXEL);
    add_small_lights(builder, XYZ(-3.6, 0.5, -2.7), XYZ(0, 0, 0.9));
}

static void sun_shadows(scene_builder *builder) {
    add_panels(builder, SCONCE_SHADING_PIXEL);
    add_with_shadows(builder, sun());
}

static void point_shadows(scene_builder *builder) {
    add_panels(builder, SCONCE_SHADING_PIXEL);
    add_with_shadows(builder, bulb());
}

static void spot_shadows(scene_builder *builder) {
    add_panels(builder, SCONCE_SHADING_PIXEL);
    add_with_shadows(builder, spot());
}

static void three_shadows(scene_builder *builder) {
    sun_shadows(builder);
    add_with_shadows(builder, bulb());
    add_with_shadows(builder, spot());
}

/* Roofs that grow with their distance, over a floor too deep for one cascade. */
static void cascades(scene_builder *builder) {
    const sconce_environment environment = dim_room();
    set_environment(builder, &environment);
    builder->camera.position = XYZ(0, 3, 0);
    builder->camera.target = XYZ(0, 0, -8);
    builder->camera.fov = 40;
    const sconce_material_desc material = glossy(GREY(0.6));
    const sconce_mesh grid = add_shape(builder, SCONCE_SHAPE_GRID, 12);
    add_object(builder, grid, &material,
               (placement){.position = XYZ(0, 0, -103), .scale = XYZ(100, 1, 200)});
    const sconce_mesh roof = add_shape(builder, SCONCE_SHAPE_PLANE, 0);
    for (int i = 0; i < 6; i++) {
        const double distance = 5 << i;
        const double side = i % 2 ? 0.1 : -0.3;
        add_object(builder, roof, &material,
                   (placement){.position = XYZ(side * distance, 1.2, -distance),
                               .scale = XYZ(0.3 * distance, 1, 0.4 * distance)});
    }
    add_with_shadows(builder, sun());
}

/* The PCF kernel is wider than a pixel, so all of its taps are used. */
static void soft_shadows(scene_builder *builder) {
    const sconce_material_desc material = glossy(GREY(0.6));
    add_floor(builder, &material);
    const sconce_mesh roof = add_shape(builder, SCONCE_SHAPE_PLANE, 0);
    add_object(
        builder, roof, &material,
        (placement){.position = XYZ(-1, 2, 0.8), .rotation = XYZ(0, 25, 0), .scale = GREY(2.6)});
    sconce_light_desc light = sun();
    light.shadows = true;
    light.shadow_resolution = 128;
    light.shadow_softness = 4;
    add_light(builder, light);
}

static void set_tonemap(scene_builder *builder, sconce_tonemap tonemap) {
    sconce_environment environment = dim_room();
    environment.tonemap = tonemap;
    environment.exposure = 1.7F;
    set_environment(builder, &environment);
}

static void phong_and_aces(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_PHONG, SCONCE_SHADING_PIXEL);
    add_three_lights(builder);
    set_tonemap(builder, SCONCE_TONEMAP_ACES);
}

static void lambert_and_reinhard(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_LAMBERT, SCONCE_SHADING_PIXEL);
    add_three_lights(builder);
    set_tonemap(builder, SCONCE_TONEMAP_REINHARD);
}

static void sprites(scene_builder *builder) {
    face_wall(builder, SCONCE_COLOR_RAW);
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_2D;
    add_card(builder, &material, XYZ(0, 0, -2), 5.8, 3.8);
    material.diffuse = XYZ(0.9, 0.5, 0.2);
    add_card(builder, &material, XYZ(1, 0.3, 0), 2, 2);
    add_small_lights(builder, XYZ(-3.6, -2.7, 1), XYZ(0, 0.9, 0));
}

static void per_vertex(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_BLINN_PHONG, SCONCE_SHADING_VERTEX);
    add_three_lights(builder);
    add_small_lights(builder, XYZ(-3.6, 0.5, -2.7), XYZ(0, 0, 0.9));
}

static void per_vertex_shadows(scene_builder *builder) {
    add_panels(builder, SCONCE_SHADING_VERTEX);
    add_with_shadows(builder, bulb());
}

/* Each wrap mode and filter, and then a chequer of which only the smallest mipmaps show. */
static void textures(scene_builder *builder) {
    face_wall(builder, SCONCE_COLOR_SRGB);
    sconce_material_desc material = unlit(GREY(1));
    material.uv_scale = (sconce_vec2){.x = 2, .y = 2};
    material.uv_offset = (sconce_vec2){.x = -0.4F, .y = -0.7F};
    sconce_texture_desc texture = small_map(pastels);
    for (int i = 0; i < 3; i++) {
        texture.wrap_u = (sconce_wrap)i;
        texture.wrap_v = (sconce_wrap)((i + 1) % 3);
        material.diffuse_map = add_texture(builder, &texture);
        add_card(builder, &material, XYZ(2 * i - 2, 1, 0), 1.9, 1.9);
    }
    texture.filter = SCONCE_FILTER_NEAREST;
    material.diffuse_map = add_texture(builder, &texture);
    add_card(builder, &material, XYZ(-1.5, -1, 0), 2.9, 1.9);

    static const uint8_t chequer[4][4] = {
        {255, 40, 0, 255}, {0, 90, 255, 255}, {0, 200, 255, 255}, {255, 0, 0, 255}};
    texture = small_map(chequer);
    texture.mipmaps = true;
    material.diffuse_map = add_texture(builder, &texture);
    material.uv_scale = (sconce_vec2){.x = 1000, .y = 700};
    add_card(builder, &material, XYZ(1.5, -1, 0), 2.9, 1.9);
}

/* Every kind of map at once, over vertex colours. */
static void maps(scene_builder *builder) {
    static const uint8_t bumps[4][4] = {
        {100, 150, 245, 255}, {160, 140, 245, 255}, {110, 95, 245, 255}, {150, 110, 245, 255}};
    const sconce_texture_desc colors = small_map(pastels);
    const sconce_texture_desc normals = small_map(bumps);
    sconce_material_desc material = glossy(GREY(0.8));
    material.emission = GREY(0.1);
    material.diffuse_map = add_texture(builder, &colors);
    material.specular_map = material.diffuse_map;
    material.emission_map = material.diffuse_map;
    material.normal_map = add_texture(builder, &normals);
    material.normal_scale = 1.5F;
    material.uv_scale = (sconce_vec2){.x = 2, .y = 1.5F};
    add_floor(builder, &material);
    add_three_lights(builder);

    /* Seen from its back. */
    sconce_mesh_desc sail = sconce_mesh_defaults();
    sail.vertex_count = 3;
    sail.positions = (const float[]){-2, 0, 0, 0, 2, -1, 2, 0, 0};
    sail.uvs = (const float[]){0, 1, 0.5F, 0, 1, 1};
    sail.colors = (const float[]){1, 0.2F, 0.2F, 1, 0.2F, 1, 0.2F, 1, 0.2F, 0.2F, 1, 1};
    material.double_sided = true;
    add_object(builder, add_mesh(builder, &sail), &material,
               (placement){.position = XYZ(0, 0.2, 0.5), .scale = GREY(1)});
}

/* An alpha-masked card, whose shadow has the same holes. */
static void masking(scene_builder *builder) {
    sconce_material_desc material = glossy(GREY(0.6));
    add_floor(builder, &material);
    sconce_texture_desc holes = small_map(pastels);
    holes.filter = SCONCE_FILTER_NEAREST;
    material.diffuse_map = add_texture(builder, &holes);
    material.alpha = SCONCE_ALPHA_MASK;
    material.uv_scale = (sconce_vec2){.x = 1.9F, .y = 1.9F};
    const sconce_mesh plane = add_shape(builder, SCONCE_SHAPE_PLANE, 0);
    add_object(builder, plane, &material,
               (placement){.position = XYZ(-1, 1.5, 0.5), .scale = GREY(2.6)});
    add_with_shadows(builder, sun());
}

/* Three panes, added out of order, and an opaque card that hides a part of them. */
static void blending(scene_builder *builder) {
    face_wall(builder, SCONCE_COLOR_SRGB);
    sconce_material_desc material = unlit(GREY(0.7));
    add_card(builder, &material, XYZ(0, -0.5, -3), 5, 2);
    add_card(builder, &material, XYZ(0, 0, 3), 0.6, 3.6);
    material.opacity = 0.5F;
    material.diffuse = XYZ(0.9, 0.1, 0.1);
    add_card(builder, &material, XYZ(-0.8, 0.3, 0), 3, 2.4);
    material.diffuse = XYZ(0.1, 0.1, 0.9);
    add_card(builder, &material, XYZ(0, -0.5, 2), 3, 2.4);
    material.opacity = 0.7F;
    material.diffuse = XYZ(0.1, 0.9, 0.1);
    add_card(builder, &material, XYZ(0.8, 0.6, -2), 3, 2.4);
}

/* Of the default size, one pixel, and on the centres of pixels. */
static void thin_points_and_lines(scene_builder *builder) {
    enum { COUNT = 24 };
    face_wall(builder, SCONCE_COLOR_SRGB);
    sconce_vec3 points[COUNT];
    sconce_vec3 ends[COUNT];
    float colors[COUNT][4];
    for (int i = 0; i < COUNT; i++) {
        const int line = i / 2;
        points[i] = XYZ(7 * i - 80.5, 10.5 + 2 * i, 0);
        ends[i] = XYZ(i % 2 ? 90 - line : -90, -0.5 - 5 * line, 0);
        colors[i][0] = (float)i / COUNT;
        colors[i][1] = i % 2 ? 0.9F : 0.3F;
        colors[i][2] = 1 - (float)i / COUNT;
        colors[i][3] = 1;
    }
    const sconce_material_desc material = sconce_material_defaults();
    const placement in_pixels = {.scale = GREY(1 / 32.0)};
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.vertex_count = COUNT;
    mesh.colors = colors[0];
    mesh.topology = SCONCE_TOPOLOGY_POINTS;
    mesh.positions = &points[0].x;
    add_object(builder, add_mesh(builder, &mesh), &material, in_pixels);
    mesh.topology = SCONCE_TOPOLOGY_LINES;
    mesh.positions = &ends[0].x;
    add_object(builder, add_mesh(builder, &mesh), &material, in_pixels);
}

/* A ring of points around spokes, lit by their normals, in perspective. */
static void wide_points_and_lines(scene_builder *builder) {
    enum { COUNT = 12 };
    sconce_material_desc material = glossy(GREY(0.3));
    add_floor(builder, &material);
    add_three_lights(builder);
    sconce_vec3 points[COUNT];
    sconce_vec3 ends[COUNT];
    sconce_vec3 normals[COUNT];
    for (int i = 0; i < COUNT; i++) {
        const int spoke = i / 2;
        const double angle = radians(360.0 * i / COUNT);
        const double spoke_angle = radians(10 + 720.0 * spoke / COUNT);
        const double radius = i % 2 ? 1.9 : 0.7;
        points[i] = XYZ(2.8 * cos(angle), 0.6, 2.4 * sin(angle));
        ends[i] = XYZ(radius * cos(spoke_angle), 0.6, radius * sin(spoke_angle));
        normals[i] = XYZ(0.6 * cos(angle), 1, 0.6 * sin(angle));
    }
    material.diffuse = XYZ(0.8, 0.4, 0.1);
    material.point_size = 11;
    material.line_width = 7;
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.vertex_count = COUNT;
    mesh.normals = &normals[0].x;
    mesh.topology = SCONCE_TOPOLOGY_POINTS;
    mesh.positions = &points[0].x;
    add_object(builder, add_mesh(builder, &mesh), &material, (placement){.scale = GREY(1)});
    mesh.topology = SCONCE_TOPOLOGY_LINES;
    mesh.positions = &ends[0].x;
    add_object(builder, add_mesh(builder, &mesh), &material, (placement){.scale = GREY(1)});
}

/* Bars whose edges run through the centres of pixels, so that half of the samples are covered. */
static void edges(scene_builder *builder) {
    face_wall(builder, SCONCE_COLOR_RAW);
    const double pixel = 1 / 32.0;
    for (int i = 0; i < 12; i++) {
        const sconce_material_desc material = unlit(XYZ(0.9, i / 12.0, 0.9 - i / 16.0));
        add_card(builder, &material, XYZ((15 * i - 82) * pixel, 30 * pixel, 0), 9 * pixel,
                 52 * pixel);
        add_card(builder, &material, XYZ(0, (-3 - 5 * i) * pixel, 0), 180 * pixel, 3 * pixel);
    }
}

/* A clear-coated floor under brass, cloth and a tinted pane. */
static void pbr_layers(scene_builder *builder) {
    sconce_material_desc pbr = sconce_material_defaults();
    pbr.model = SCONCE_MODEL_PBR;
    sconce_material_desc floor = pbr, brass = pbr, cloth = pbr, glass = pbr;
    floor.clearcoat = 1;
    floor.clearcoat_roughness = 0.3F;
    add_floor(builder, &floor);
    add_three_lights(builder);

    const sconce_mesh ball = add_shape(builder, SCONCE_SHAPE_SPHERE, 16);
    brass.diffuse = XYZ(0.9, 0.7, 0.3);
    brass.metallic = 1;
    add_object(builder, ball, &brass,
               (placement){.position = XYZ(-1.9, 0.9, 0), .scale = GREY(1.6)});
    cloth.diffuse = XYZ(0.1, 0.1, 0.5);
    cloth.sheen = XYZ(0.9, 0.4, 0.8);
    cloth.sheen_roughness = 0.6F;
    add_object(builder, ball, &cloth,
               (placement){.position = XYZ(1.9, 0.9, 0), .scale = GREY(1.6)});
    glass.diffuse = XYZ(0.4, 0.9, 0.6);
    glass.transmission = 0.9F;
    add_object(builder, add_shape(builder, SCONCE_SHAPE_PLANE, 0), &glass,
               (placement){.position = XYZ(0, 1.9, 1), .scale = XYZ(2.5, 1, 1.5)});
}

static void sky_and_fog(scene_builder *builder) {
    add_still_life(builder, SCONCE_MODEL_LAMBERT, SCONCE_SHADING_PIXEL);
    sconce_material_desc mirror = sconce_material_defaults();
    mirror.model = SCONCE_MODEL_PBR;
    mirror.metallic = 1;
    mirror.roughness = 0;
    add_object(builder, add_shape(builder, SCONCE_SHAPE_PLANE, 0), &mirror,
               (placement){.position = XYZ(1.8, 0.1, 1.8), .scale = GREY(1.5)});

    sconce_environment environment = dim_room();
    environment.tonemap = SCONCE_TONEMAP_ACES_FITTED;
    environment.fog = SCONCE_FOG_LINEAR;
    environment.fog_start = 6;
    environment.fog_end = 12;
    set_environment(builder, &environment);
    const sconce_sky_desc sky = sconce_sky_defaults();
    set_sky(builder, &sky);
}

const check_scene check_scenes[] = {
    {.name = "baked-lights", .build = three_lights, .light_stores = LIGHTS_BAKED},
    {.name = "uniform-lights",
     .build = three_lights,
     .light_path = SCONCE_LIGHTS_BUFFER,
     .light_stores = LIGHTS_UNIFORM},
    {.name = "clustered-lights", .build = many_lights, .light_stores = LIGHTS_CLUSTERED},
    {.name = "light-loop",
     .build = many_lights,
     .light_path = SCONCE_LIGHTS_LOOP,
     .light_stores = LIGHTS_UNIFORM},
    {.name = "edited-lights",
     .build = three_shadows,
     .is_edited = true,
     .light_stores = LIGHTS_UNIFORM | LIGHTS_SHADOWED},
    {.name = "directional-shadows",
     .build = sun_shadows,
     .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "point-shadows",
     .build = point_shadows,
     .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "spot-shadows", .build = spot_shadows, .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "cascades", .build = cascades, .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "soft-shadows",
     .build = soft_shadows,
     .blur = 3,
     .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "phong-aces", .build = phong_and_aces, .light_stores = LIGHTS_BAKED},
    {.name = "lambert-reinhard", .build = lambert_and_reinhard, .light_stores = LIGHTS_BAKED},
    {.name = "pbr", .build = pbr_layers, .light_stores = LIGHTS_BAKED},
    {.name = "sky-fog", .build = sky_and_fog},
    {.name = "sprites", .build = sprites, .light_stores = LIGHTS_CLUSTERED},
    {.name = "per-vertex", .build = per_vertex, .light_stores = LIGHTS_BAKED | LIGHTS_CLUSTERED},
    {.name = "per-vertex-shadows",
     .build = per_vertex_shadows,
     .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "textures", .build = textures},
    {.name = "maps", .build = maps, .light_stores = LIGHTS_BAKED},
    {.name = "masking", .build = masking, .light_stores = LIGHTS_BAKED | LIGHTS_SHADOWED},
    {.name = "blending", .build = blending},
    {.name = "thin-points-lines", .build = thin_points_and_lines, .has_exact_edges = true},
    {.name = "wide-points-lines", .build = wide_points_and_lines, .light_stores = LIGHTS_BAKED},
    {.name = "msaa", .build = edges, .is_multisampled = true, .has_exact_edges = true},
};

const size_t check_scene_count = SC_COUNT(check_scenes);
