/* Every pass that draws a material has to see the same material. */
#include "support/rig.h"

/* A card over a floor, lit so that the card's shadow falls beside it. */
typedef struct stage {
    sconce_scene *scene;
    sconce_material material;
    sconce_object card;
    sconce_camera_desc camera;
    sconce_canvas *canvas;
} stage;

enum { CARD_X = WIDTH / 2, CARD_Y = HEIGHT / 2, SHADOW_X = WIDTH / 2 + HEIGHT / 3 };

static stage open_stage(void) {
    stage self = {.scene = raw_scene(0.3), .camera = camera_at(XYZ(0, 0, 5), GREY(0))};
    self.camera.projection = SCONCE_ORTHOGRAPHIC;
    self.camera.height = 3;
    const sconce_material_desc material = sconce_material_defaults();
    self.material = add_material(self.scene, &material);
    self.card = add_shape(self.scene, SCONCE_SHAPE_QUAD, self.material, XYZ(0, 0, 1), GREY(0.9));
    add_shape(self.scene, SCONCE_SHAPE_QUAD, (sconce_material){0}, GREY(0), GREY(8));
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = XYZ(1, 0, -1);
    sun.shadows = true;
    sun.shadow_resolution = 128;
    add_light(self.scene, &sun);
    const sconce_renderer_options options = one_shot();
    self.canvas = open_canvas(&options, 1);
    return self;
}

static void close_stage(const stage *self) {
    sconce_canvas_destroy(self->canvas);
    sconce_scene_destroy(self->scene);
}

typedef struct outcome {
    picture lit;
    bool casts_shadow, has_id;
    float depth;
} outcome;

static outcome draw_every_pass(const stage *self, const sconce_material_desc *material) {
    OK(sconce_scene_set_material(self->scene, self->material, material));
    outcome seen = {.lit = draw(self->canvas, self->scene, &self->camera)};
    seen.casts_shadow = seen.lit.at[CARD_Y][SHADOW_X][0] < seen.lit.at[2][SHADOW_X][0] / 2;
    const sconce_object *objects;
    OK(sconce_canvas_draw_objects(self->canvas, self->scene, &self->camera, &objects));
    seen.has_id = objects[CARD_Y * WIDTH + CARD_X].id == self->card.id;
    const float *depths;
    OK(sconce_canvas_draw_depths(self->canvas, self->scene, &self->camera, &depths));
    seen.depth = depths[CARD_Y * WIDTH + CARD_X];
    return seen;
}

/* One material twice: with one-texel maps, and with those texels multiplied into its factors. */
typedef struct twins {
    sconce_material_desc mapped, plain;
    float occlusion; /* which has no factor */
} twins;

static void scale_color(sconce_vec3 *color, const float texel[4]) {
    *color = sconce_xyz(color->x * texel[0], color->y * texel[1], color->z * texel[2]);
}

enum { MAP_COUNT = 13 };

static void add_map(twins *pair, sconce_scene *scene, dice *random, uint32_t map) {
    uint8_t bytes[4];
    float texel[4];
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(130 + below(random, 120)); /* above a half: a normal's Z is positive */
        texel[i] = (float)bytes[i] / 255;
    }
    sconce_material_desc *mapped = &pair->mapped, *plain = &pair->plain;
    sconce_texture *slots[MAP_COUNT] = {
        &mapped->diffuse_map,
        &mapped->specular_map,
        &mapped->emission_map,
        &mapped->metallic_roughness_map,
        &mapped->occlusion_map,
        &mapped->transmission_map,
        &mapped->clearcoat_map,
        &mapped->clearcoat_roughness_map,
        &mapped->sheen_map,
        &mapped->sheen_roughness_map,
        &mapped->specular_strength_map,
        &mapped->normal_map,
        &mapped->clearcoat_normal_map,
    };
    if (slots[map]->id)
        return;
    *slots[map] = add_pixels(scene, 1, 1, bytes, SCONCE_FILTER_NEAREST);
    switch (map) {
    case 0:
        scale_color(&plain->diffuse, texel);
        plain->opacity *= texel[3];
        break;
    case 1: scale_color(&plain->specular_tint, texel); break;
    case 2: scale_color(&plain->emission, texel); break;
    case 3:
        plain->roughness *= texel[1];
        plain->metallic *= texel[2];
        break;
    case 4: pair->occlusion = texel[0]; break;
    case 5: plain->transmission *= texel[0]; break;
    case 6: plain->clearcoat *= texel[0]; break;
    case 7: plain->clearcoat_roughness *= texel[1]; break;
    case 8: scale_color(&plain->sheen, texel); break;
    case 9: plain->sheen_roughness *= texel[3]; break;
    case 10: plain->specular_strength *= texel[3]; break;
    default: break; /* the normal maps have a scale of 0, and only take up a binding */
    }
}

static twins random_twins(sconce_scene *scene, dice *random, sconce_alpha alpha,
                          float transmission) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_PBR;
    material.alpha = alpha;
    material.alpha_cutoff = transmission > 0 ? 0.45F : 0.75F;
    material.transmission = transmission;
    material.emission = GREY(0.3);
    material.sheen = GREY(0.4);
    material.metallic = 0.2F;
    material.roughness = material.clearcoat = material.clearcoat_roughness = 0.8F;
    material.sheen_roughness = 1;
    material.normal_scale = material.clearcoat_normal_scale = 0;
    twins pair = {.mapped = material, .plain = material, .occlusion = 1};
    for (uint32_t i = 0; i < SCONCE_MAX_MAPS; i++)
        add_map(&pair, scene, random, below(random, MAP_COUNT));
    return pair;
}

TEST(seeded_subsets_of_maps_give_their_own_texels_in_every_pass) {
    static const struct {
        sconce_alpha alpha;
        float transmission;
    } kinds[] = {{SCONCE_ALPHA_OPAQUE, 0}, {SCONCE_ALPHA_OPAQUE, 1}, {SCONCE_ALPHA_MASK, 0},
                 {SCONCE_ALPHA_MASK, 1},   {SCONCE_ALPHA_BLEND, 0},  {SCONCE_ALPHA_BLEND, 1}};
    const stage self = open_stage();
    for (uint64_t seed = 0; seed < 2 * COUNT(kinds); seed++) {
        dice random = {.state = seed};
        twins pair = random_twins(self.scene, &random, kinds[seed % COUNT(kinds)].alpha,
                                  kinds[seed % COUNT(kinds)].transmission);
        pair.plain.hooks = "void sconce_surface(inout Surface s) { s.occlusion = parameters.ao; }";
        pair.plain.parameters = &(sconce_parameter){"ao", 1, {pair.occlusion}};
        pair.plain.parameter_count = 1;
        const outcome mapped = draw_every_pass(&self, &pair.mapped);
        const outcome plain = draw_every_pass(&self, &pair.plain);
        REQUIRE(differences(&mapped.lit, &plain.lit, 2) == 0 && mapped.has_id == plain.has_id &&
                    mapped.depth == plain.depth,
                "seed %d: the maps and the factors differ", (int)seed);
    }
    close_stage(&self);
}

/* The hook hides the card unless every field has its texel. */
TEST(a_surface_hook_sees_every_map_in_every_pass) {
    const stage self = open_stage();
    for (uint64_t seed = 0; seed < 3; seed++) {
        dice random = {.state = seed};
        twins pair = random_twins(self.scene, &random, SCONCE_ALPHA_MASK, 0);
        const sconce_material_desc *plain = &pair.plain;
        const sconce_parameter wanted[] = {
            {"colors",
             4,
             {plain->diffuse.x, plain->specular_tint.y, plain->emission.z, pair.occlusion}},
            {"finish", 2, {plain->metallic, plain->roughness}}};
        pair.mapped.hooks =
            "void sconce_surface(inout Surface s) {\n"
            "    vec4 colors = vec4(s.diffuse.r, s.specular.g, s.emission.b, s.occlusion);\n"
            "    s.alpha = step(distance(colors, parameters.colors) +\n"
            "                   distance(vec2(s.metallic, s.roughness), parameters.finish), "
            "0.01);\n}";
        pair.mapped.parameters = wanted;
        pair.mapped.parameter_count = COUNT(wanted);
        const outcome seen = draw_every_pass(&self, &pair.mapped);
        REQUIRE(seen.casts_shadow && seen.has_id, "seed %d", (int)seed);
    }
    close_stage(&self);
}

TEST(a_cached_shadow_follows_an_edit_to_any_map_that_its_hook_reads) {
    const stage self = open_stage();
    sconce_material_desc material = sconce_material_defaults();
    material.alpha = SCONCE_ALPHA_MASK;
    material.emission = GREY(1);
    material.emission_map =
        add_pixels(self.scene, 1, 1, (uint8_t[]){255, 0, 0, 255}, SCONCE_FILTER_NEAREST);
    material.hooks = "void sconce_surface(inout Surface s) { s.alpha = s.emission.r; }";
    const outcome shown = draw_every_pass(&self, &material);
    assert_true(shown.casts_shadow);
    EDIT(self.scene, texture, material.emission_map, static const uint8_t black[4] = {0};
         desc.pixels = black);
    const picture hidden = draw(self.canvas, self.scene, &self.camera);
    assert_int_equal(hidden.at[CARD_Y][SHADOW_X][0], hidden.at[2][SHADOW_X][0]);
    close_stage(&self);
}

TEST(a_vertex_hook_gets_the_second_uvs_in_every_pass) {
    const stage self = open_stage();
    static const float second_uvs[8] = {1, 0, 1, 0, 1, 0, 1, 0};
    sconce_mesh quad;
    EDIT(self.scene, object, self.card, desc.transform.position.y = 40; quad = desc.mesh);
    EDIT(self.scene, mesh, quad, assert_int_equal(desc.vertex_count, 4);
         desc.second_uvs = second_uvs);
    sconce_material_desc material = sconce_material_defaults();
    material.hooks = "void sconce_vertex(inout Vertex v) { v.position.y -= 40.0 * v.second_uv.x; }";
    material.displacement = 40;
    EDIT(self.scene, light, sconce_scene_next_light(self.scene, (sconce_light){0}),
         desc.shadow_resolution = 1024);
    const outcome seen = draw_every_pass(&self, &material);
    assert_true(seen.casts_shadow && seen.has_id);
    close_stage(&self);
}

TEST(glass_has_an_id_and_a_depth_unless_its_own_alpha_hides_it) {
    const stage self = open_stage();
    sconce_material_desc glass = sconce_material_defaults();
    glass.model = SCONCE_MODEL_PBR;
    glass.transmission = 1;
    static const struct {
        sconce_alpha alpha;
        float opacity;
        bool has_id;
    } cases[] = {{SCONCE_ALPHA_AUTO, 1, true},     {SCONCE_ALPHA_OPAQUE, 0.1F, true},
                 {SCONCE_ALPHA_BLEND, 0.6F, true}, {SCONCE_ALPHA_BLEND, 0.4F, false},
                 {SCONCE_ALPHA_MASK, 0.6F, true},  {SCONCE_ALPHA_MASK, 0.4F, false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        glass.alpha = cases[i].alpha;
        glass.opacity = cases[i].opacity;
        const outcome seen = draw_every_pass(&self, &glass);
        REQUIRE(seen.has_id == cases[i].has_id, "case %zu", i);
        NEAR(seen.depth, cases[i].has_id ? 4 : 5, 1e-3);
        assert_int_equal(seen.casts_shadow, glass.alpha == SCONCE_ALPHA_MASK && seen.has_id);
    }
    close_stage(&self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_subsets_of_maps_give_their_own_texels_in_every_pass),
        cmocka_unit_test(a_surface_hook_sees_every_map_in_every_pass),
        cmocka_unit_test(a_cached_shadow_follows_an_edit_to_any_map_that_its_hook_reads),
        cmocka_unit_test(a_vertex_hook_gets_the_second_uvs_in_every_pass),
        cmocka_unit_test(glass_has_an_id_and_a_depth_unless_its_own_alpha_hides_it),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
