/* Edits between frames that are still in flight. The scene is a grid of tiles, each with its own
 * mesh, texture, material and object, under lights that shine straight at it. */
#include "host/rig.h"

enum { ACROSS = 4, TILES = ACROSS * ACROSS, SUNS = 3, FRAMES = 60 };

typedef struct tile {
    sconce_mesh mesh;
    sconce_texture texture;
    sconce_material material;
    sconce_object object;
    float red, green, blue; /* from the mesh, the texture and the material */
    bool is_away;
} tile;

typedef struct board {
    sconce_scene *scene;
    uint32_t seed;
    tile tiles[TILES];
    sconce_light suns[SUNS];
    float intensities[SUNS];
} board;

static uint32_t pick(board *self, uint32_t count) {
    return (uint32_t)(random_fraction(&self->seed) * (float)count);
}

/* Adds the item if it has no handle yet. */
#define PUT(kind, handle, desc)                                                                    \
    ((handle).id ? assert_ok(sconce_scene_set_##kind(self->scene, handle, desc))                   \
                 : assert_true(((handle) = sconce_scene_add_##kind(self->scene, desc)).id))

static void put_mesh(board *self, tile *each) {
    const float positions[] = {-1, -1, 0, 1, -1, 0, 0, 1, 0}, uvs[] = {0, 0, 1, 0, 0, 1};
    const float red = each->red = random_fraction(&self->seed);
    const float colors[] = {red, 1, 1, 1, red, 1, 1, 1, red, 1, 1, 1};
    sconce_mesh_desc desc = sconce_mesh_defaults();
    desc.positions = positions;
    desc.uvs = uvs;
    desc.colors = colors;
    desc.vertex_count = 3;
    PUT(mesh, each->mesh, &desc);
}

static void put_texture(board *self, tile *each) {
    static uint8_t pixels[300 * 300][4]; /* at its largest, past a small staging buffer */
    sconce_texture_desc desc = sconce_texture_defaults();
    desc.width = desc.height = pick(self, 8) ? 1 + pick(self, 20) : 300;
    desc.pixels = pixels[0];
    const uint8_t green = (uint8_t)pick(self, 256);
    for (uint32_t i = 0; i < desc.width * desc.height; i++)
        memcpy(pixels[i], (uint8_t[]){255, green, 255, 255}, 4);
    each->green = (float)green / 255;
    PUT(texture, each->texture, &desc);
}

static void put_material(board *self, tile *each) {
    sconce_material_desc desc = sconce_material_defaults();
    desc.diffuse = sconce_xyz(1, 1, each->blue = random_fraction(&self->seed));
    desc.diffuse_map = each->texture;
    PUT(material, each->material, &desc);
}

static void put_object(board *self, tile *each) {
    const int column = (int)(each - self->tiles) % ACROSS, row = (int)(each - self->tiles) / ACROSS;
    each->is_away = pick(self, 4) == 0;
    sconce_object_desc desc = sconce_object_defaults(each->mesh);
    desc.material = each->material;
    desc.mobility = pick(self, 2) ? SCONCE_STATIC : SCONCE_DYNAMIC;
    desc.transform.position =
        sconce_xyz((float)(2 * column + 1) / ACROSS - 1 + (each->is_away ? 3.0F : 0),
                   1 - (float)(2 * row + 1) / ACROSS, 0);
    desc.transform.scale = sconce_xyz(pick(self, 2) ? 0.2F : -0.2F, 0.2F, 1);
    PUT(object, each->object, &desc);
}

static void edit_tile(board *self, tile *each) {
    static void (*const puts[])(board *, tile *) = {put_mesh, put_texture, put_material,
                                                    put_object};
    if (!each->object.id) {
        for (size_t i = 0; i < COUNT(puts); i++)
            puts[i](self, each);
    } else if (pick(self, 4)) {
        puts[pick(self, COUNT(puts))](self, each);
    } else {
        assert_ok(sconce_scene_remove_object(self->scene, each->object));
        assert_ok(sconce_scene_remove_material(self->scene, each->material));
        assert_ok(sconce_scene_remove_texture(self->scene, each->texture));
        assert_ok(sconce_scene_remove_mesh(self->scene, each->mesh));
        *each = (tile){0};
    }
}

static void edit_sun(board *self, uint32_t index) {
    if (self->suns[index].id && pick(self, 3) == 0) {
        assert_ok(sconce_scene_remove_light(self->scene, self->suns[index]));
        self->suns[index].id = 0;
        self->intensities[index] = 0;
        return;
    }
    sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    desc.direction = sconce_xyz(0, 0, -1);
    desc.mobility = index == 0 ? SCONCE_STATIC : SCONCE_DYNAMIC;
    desc.intensity = self->intensities[index] = (1 + random_fraction(&self->seed)) / (2 * SUNS);
    desc.shadows = pick(self, 2);
    desc.shadow_resolution = 64U << pick(self, 3);
    PUT(light, self->suns[index], &desc);
}

static void assert_board(host_pass *pass, uint32_t frame, const board *then) {
    static picture image;
    host_read(pass, frame, 0, &image);
    const float light = then->intensities[0] + then->intensities[1] + then->intensities[2];
    for (int i = 0; i < TILES; i++) {
        const tile *each = &then->tiles[i];
        const rgba lit = {{light * each->red, light * each->green, light * each->blue, 1}};
        const int size = SIDE / ACROSS;
        assert_pixel(&image, i % ACROSS * size + size / 2, i / ACROSS * size + size / 2,
                     each->object.id && !each->is_away ? lit : CARD_BACKGROUND, 0.003F);
    }
}

static void play(const host_device *device, uint32_t in_flight) {
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = in_flight;
    sconce_renderer_options options = quick_options();
    options.baking = SCONCE_BAKE_IN_BACKGROUND;
    rig test;
    rig_create(&test, device, desc, options);
    board now = {flat_scene(SCONCE_COLOR_RAW), .seed = in_flight}, history[HOST_MAX_FRAMES];
    const sconce_view view = sconce_view_defaults(now.scene, SIDE, SIDE);
    for (uint32_t frame = 0; frame < FRAMES + in_flight; frame++) {
        if (frame >= in_flight)
            assert_board(&test.pass, frame - in_flight, &history[frame % in_flight]);
        if (frame == FRAMES)
            sconce_scene_destroy(now.scene); /* even this is safe */
        if (frame >= FRAMES)
            continue;
        for (uint32_t edits = pick(&now, 8); edits > 0; edits--)
            edit_tile(&now, &now.tiles[pick(&now, TILES)]);
        if (pick(&now, 2))
            edit_sun(&now, pick(&now, SUNS));
        rig_record(&test, &view, 1);
        history[frame % in_flight] = now;
    }
    rig_destroy(&test);
}

static void each_frame_shows_the_scene_as_it_was_prepared(void **state) {
    for (uint32_t in_flight = 1; in_flight <= HOST_MAX_FRAMES; in_flight++)
        play(*state, in_flight);
}

/* Synchronization validation checks this test: only the renderer's barriers separate the frames. */
static void frames_submitted_back_to_back_have_no_hazard(void **state) {
    static picture unused;
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = HOST_MAX_FRAMES;
    rig test;
    rig_create(&test, *state, desc, quick_options());
    test.pass.is_unread = true;
    board now = {flat_scene(SCONCE_COLOR_RAW), .seed = 9};
    const sconce_view view = sconce_view_defaults(now.scene, SIDE, SIDE);
    for (uint32_t frame = 0; frame < 5 * HOST_MAX_FRAMES; frame++) {
        edit_tile(&now, &now.tiles[frame % 4]);
        edit_sun(&now, 1);
        rig_record(&test, &view, 1);
        if ((frame + 1) % HOST_MAX_FRAMES == 0)
            host_read(&test.pass, frame, 0, &unused);
    }
    assert_int_equal(test.pass.device->messages, 0);
    rig_destroy(&test);
    sconce_scene_destroy(now.scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(each_frame_shows_the_scene_as_it_was_prepared),
        ON_PLAIN_DEVICE(frames_submitted_back_to_back_have_no_hazard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
