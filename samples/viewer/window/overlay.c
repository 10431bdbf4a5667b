#include "overlay.h"

#include "markers.h"
#include "panel.h"

#include <math.h>

static const float GAP = 8;    /* between a card and the window's edge, at scale 1 */
static const float CARD_Z = 2; /* over the markers, which lie between 0 and 1 */

static sconce_object add_hidden(sconce_scene *scene, sconce_mesh mesh, sconce_texture texture) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = sconce_xyz(1, 1, 1);
    material.diffuse_map = texture;
    material.alpha = SCONCE_ALPHA_BLEND;
    sconce_object_desc object = sconce_object_defaults(mesh);
    object.material = sconce_scene_add_material(scene, &material);
    object.mobility = SCONCE_DYNAMIC;
    object.visible = false;
    return mesh.id && object.material.id ? sconce_scene_add_object(scene, &object)
                                         : (sconce_object){0};
}

static sconce_texture_desc texture_of(const uint8_t *pixels, uint32_t width, uint32_t height) {
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.pixels = pixels;
    texture.width = width;
    texture.height = height;
    texture.filter = SCONCE_FILTER_NEAREST;
    texture.wrap_u = SCONCE_WRAP_CLAMP;
    texture.wrap_v = SCONCE_WRAP_CLAMP;
    texture.mipmaps = false;
    return texture;
}

sconce_result overlay_create(overlay *self) {
    *self = (overlay){.scene = sconce_scene_create()};
    if (!self->scene)
        return SC_OUT_OF_MEMORY();
    const sconce_camera_desc camera = sconce_camera_defaults();
    self->camera = sconce_scene_add_camera(self->scene, &camera);
    SC_TRY(RESULT_OF(self->camera));

    const sconce_mesh quad = sconce_scene_add_shape(self->scene, SCONCE_SHAPE_QUAD, 0);
    const sconce_texture_desc blank = texture_of((const uint8_t[4]){0}, 1, 1);
    for (card *each = self->cards; each < self->cards + CORNER_COUNT; each++) {
        each->texture = sconce_scene_add_texture(self->scene, &blank);
        SC_TRY(RESULT_OF(each->texture));
        each->object = add_hidden(self->scene, quad, each->texture);
        SC_TRY(RESULT_OF(each->object));
    }
    self->marker_mesh = sconce_scene_add_shape(self->scene, SCONCE_SHAPE_QUAD, 0);
    self->markers = add_hidden(self->scene, self->marker_mesh, (sconce_texture){0});
    return RESULT_OF(self->markers);
}

void overlay_destroy(overlay *self) {
    for (corner i = 0; i < CORNER_COUNT; i++)
        sc_text_free(&self->cards[i].shown);
    sconce_scene_destroy(self->scene);
    *self = (overlay){0};
}

static sconce_result show(overlay *self, sconce_object handle, bool visible,
                          sconce_transform transform) {
    sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
    SC_TRY(sconce_scene_get_object(self->scene, handle, &object));
    if (!visible && !object.visible)
        return SCONCE_OK;
    object.visible = visible;
    object.transform = transform;
    return sconce_scene_set_object(self->scene, handle, &object);
}

static sconce_result fit_camera(overlay *self) {
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = (float)self->size.height;
    camera.target = sconce_xyz((float)self->size.width / 2, camera.height / 2, 0);
    camera.position = sconce_xyz(camera.target.x, camera.target.y, 5);
    camera.near_plane = 1;
    camera.far_plane = 6;
    return sconce_scene_set_camera(self->scene, self->camera, &camera);
}

static sconce_result paint_card(overlay *self, corner where) {
    const card *target = &self->cards[where];
    sconce_transform transform = sconce_transform_identity();
    if (!target->shown.chars.count)
        return show(self, target->object, false, transform);

    const float gap = roundf(GAP * self->scale);
    const float room_x = fmaxf((float)self->size.width - 2 * gap, 0);
    const float room_y = fmaxf((float)self->size.height - 2 * gap, 0);
    sconce_image image;
    SC_TRY(panel_paint(target->shown.chars.items, self->scale, (uint32_t)room_x, (uint32_t)room_y,
                       &image));
    const sconce_texture_desc texture = texture_of(image.pixels, image.width, image.height);
    const sconce_result result = sconce_scene_set_texture(self->scene, target->texture, &texture);
    free(image.pixels);
    SC_TRY(result);

    transform.scale = sconce_xyz((float)image.width, (float)image.height, 1);
    const float inset = gap + transform.scale.y / 2;
    transform.position = sconce_xyz(gap + transform.scale.x / 2,
                                    where == TOP_LEFT ? (float)self->size.height - inset : inset,
                                    CARD_Z + (float)where);
    return show(self, target->object, true, transform);
}

sconce_result overlay_update(overlay *self, extent size, float scale,
                             const sc_text texts[CORNER_COUNT]) {
    const bool resized =
        size.width != self->size.width || size.height != self->size.height || scale != self->scale;
    self->size = size;
    self->scale = scale;
    if (resized)
        SC_TRY(fit_camera(self));
    for (corner i = 0; i < CORNER_COUNT; i++) {
        sc_text *shown = &self->cards[i].shown;
        SC_TRY(texts[i].result);
        if (!resized && strcmp(sc_text_string(shown), sc_text_string(&texts[i])) == 0)
            continue;
        sc_text_clear(shown);
        sc_text_print(shown, "%s", sc_text_string(&texts[i]));
        SC_TRY(shown->result);
        SC_TRY(paint_card(self, i));
    }
    return SCONCE_OK;
}

sconce_result overlay_mark_lights(overlay *self, const sconce_scene *scene,
                                  const sconce_camera_desc *camera) {
    marker_triangles triangles = {0};
    sconce_result result =
        scene ? markers_build(scene, camera, self->size, self->scale, &triangles) : SCONCE_OK;
    if (result == SCONCE_OK && triangles.vertex_count) {
        sconce_mesh_desc mesh = sconce_mesh_defaults();
        mesh.positions = triangles.positions;
        mesh.colors = triangles.colors;
        mesh.vertex_count = triangles.vertex_count;
        result = sconce_scene_set_mesh(self->scene, self->marker_mesh, &mesh);
    }
    markers_free(&triangles);
    SC_TRY(result);
    return show(self, self->markers, triangles.vertex_count > 0, sconce_transform_identity());
}
