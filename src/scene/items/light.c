#include "scene/animation/motion.h"
#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/graph/update.h"
#include "scene/items/items.h"

static void light_references(const void *item, sc_reference *references) {
    references[0] = (sc_reference){
        .id = ((const sc_light *)item)->desc.group.id, .kind = SC_GROUP, .field = "group"};
}

static sconce_result check_light(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_light_desc *desc = &((const sc_light *)item)->desc;
    const char *what = "light";
    SC_CHECK_ENUM(type, SCONCE_LIGHT_SPOT);
    SC_CHECK_FINITE(position);
    SC_CHECK_FINITE(direction);
    if (desc->type != SCONCE_LIGHT_POINT)
        SC_CHECK_DIRECTION(direction);
    SC_CHECK_COLOR(color);
    SC_CHECK_COLOR_OR_SAME(specular);
    SC_CHECK_COLOR(ambient);
    SC_CHECK_NUMBER(intensity, 0, SC_LARGEST);
    SC_CHECK_VECTOR(attenuation, 0, SC_LARGEST);
    SC_CHECK_NUMBER(range, 0, SC_LARGEST);
    SC_CHECK_NUMBER(outer_angle, 0, 180);
    SC_CHECK_NUMBER(inner_angle, 0, 180);
    SC_REQUIRE_FIELD(desc->type != SCONCE_LIGHT_SPOT || desc->inner_angle <= desc->outer_angle,
                     "light", "inner_angle", "is %g, which is more than the outer angle of %g",
                     desc->inner_angle, desc->outer_angle);
    SC_CHECK_NUMBER(falloff, 0, SC_LARGEST);
    SC_CHECK_NUMBER(exponent, 0, SC_LARGEST);
    SC_CHECK_COUNT(shadow_resolution, 0, SCONCE_MAX_SHADOW_RESOLUTION);
    SC_CHECK_NUMBER(shadow_softness, 0, 8);
    SC_CHECK_NUMBER(shadow_bias, 0, 100);
    return sc_check_motion(what, SC_MOTION(*desc), true);
}

static sconce_result adopt_light(void *item) {
    sc_light *light = item;
    return sc_own_name_and_keys(&light->desc.name, &light->desc.keys, light->desc.key_count);
}

static void release_light(void *item) {
    const sc_light *light = item;
    free((void *)light->desc.name);
    free((void *)light->desc.keys);
}

static void enter_light(sconce_scene *scene, void *item) {
    const sc_light *light = item;
    sc_attach(scene, item, light->desc.group, sc_moves(SC_MOTION(light->desc)));
}

static const sc_item_class light_class = {
    .name = "light",
    .kind = SC_LIGHT,
    .limit = SCONCE_MAX_LIGHTS,
    .size = sizeof(sc_light),
    .desc_offset = offsetof(sc_light, desc),
    .references = light_references,
    .check = check_light,
    .adopt = adopt_light,
    .release = release_light,
    .enter = enter_light,
    .leave = sc_detach,
};

SC_DEFINE_ITEM_CALLS(light, sconce_light_defaults(SCONCE_LIGHT_POINT))

sconce_result sconce_scene_locate_light(const sconce_scene *scene, sconce_light light,
                                        sconce_vec3 *position, sconce_vec3 *direction) {
    const sc_light *found = sc_find_item(scene, &light_class, light.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    sc_update_scene(scene);
    if (position)
        *position = sc_public_vec3(found->position);
    if (direction)
        *direction = sc_public_vec3(found->direction);
    return SCONCE_OK;
}
