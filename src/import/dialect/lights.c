#include "import/dialect/lights.h"

#include "import/dialect/transforms.h"
#include "import/text/words.h"

enum { POINT, DIRECTIONAL, SPOT, AREA, AMBIENT, ENVIRONMENT };
static const char *const kinds[] = {"PointLight", "DirectionalLight", "SpotLight",
                                    "AreaLight",  "AmbientLight",     "SphericalDirectionalLight",
                                    NULL};

typedef struct light {
    sconce_light_desc desc;
    sconce_vec3 strength;
    float size;
    const sc_element *transformations;
} light;

#define AT(member) .offset = offsetof(light, member)
static const sc_field attributes[] = {{.name = "id", .type = SC_FIELD_TEXT, AT(desc.name)}, {0}};
static const sc_field children[] = {
    {.name = "Position", .type = SC_FIELD_VECTOR, AT(desc.position)},
    {.name = "Direction", .type = SC_FIELD_DIRECTION, AT(desc.direction)},
    {.name = "Normal", .type = SC_FIELD_DIRECTION, AT(desc.direction)},
    {.name = "Color", .type = SC_FIELD_COLOR, AT(desc.color)},
    {.name = "Intensity", .type = SC_FIELD_COLOR, AT(strength)},
    {.name = "Radiance", .type = SC_FIELD_COLOR, AT(strength)},
    {.name = "CoverageAngle", .type = SC_FIELD_AMOUNT, AT(desc.outer_angle)},
    {.name = "FalloffAngle", .type = SC_FIELD_AMOUNT, AT(desc.inner_angle)},
    {.name = "IsCastingShadow", .type = SC_FIELD_SWITCH, AT(desc.shadows)},
    {.name = "Size", .type = SC_FIELD_AMOUNT, AT(size)},
    {.name = "Transformations", .type = SC_FIELD_ELEMENT, AT(transformations)},
    {0},
};
#undef AT

/* Goknar's earliest files still have the course's three numbers, on its scale of 255. */
static bool is_out_of_255(const sc_dialect *self, const sc_element *element) {
    const sc_element *intensity = sc_child(element, "Intensity");
    return !self->is_goknar ||
           (!sc_child(element, "Color") && (!intensity || strpbrk(intensity->text, " \t\n,")));
}

static sconce_result read_light(const sc_dialect *self, const sc_element *element, int kind) {
    light given = {
        .desc = sconce_light_defaults(kind == AREA ? SCONCE_LIGHT_SPOT : (sconce_light_type)kind),
        .strength = {1, 1, 1},
        .size = 1};
    sconce_light_desc *desc = &given.desc;
    desc->shadows = !self->is_goknar;
    SC_TRY(sc_read_attributes(self->file, element, attributes, &given));
    SC_TRY(sc_read_children(self->file, element, children, &given));

    const float peak = glms_vec3_max(sc_vec3(given.strength));
    if (peak > 0)
        desc->color = sc_public_vec3(
            glms_vec3_mul(sc_vec3(desc->color), glms_vec3_divs(sc_vec3(given.strength), peak)));
    desc->intensity = is_out_of_255(self, element) ? peak / 255 : peak;
    if (!self->is_goknar) {
        desc->shadow_softness = 0; /* hard, like ray-traced shadows */
        desc->outer_angle /= 2;    /* the file gives the full cone angle */
        desc->inner_angle /= 2;
    }
    desc->inner_angle = sc_min(desc->inner_angle, desc->outer_angle);
    if (kind == AREA) {
        sc_warn(self->file, element->line,
                "an area light is shown as a wide spot light, with hard shadows");
        desc->intensity *= given.size * given.size;
        desc->inner_angle = desc->outer_angle = 90;
        desc->exponent = 1;
    }
    mat4s matrix = glms_mat4_identity();
    SC_TRY(sc_transform(self, given.transformations, &matrix));
    matrix = glms_mat4_mul(self->world, matrix);
    desc->position = sc_public_vec3(glms_mat4_mulv3(matrix, sc_vec3(desc->position), 1));
    desc->direction = sc_public_vec3(glms_mat4_mulv3(matrix, sc_vec3(desc->direction), 0));
    return sc_add_file_node(
        self->file, &(sc_file_node){.kind = SC_ITEM_LIGHT, .line = element->line, .light = *desc});
}

static sconce_result read_ambient(const sc_dialect *self, const sc_element *element) {
    static const sc_field field = {.name = "AmbientLight", .type = SC_FIELD_COLOR};
    vec3s color = {{0}};
    if (*element->text)
        SC_TRY_AT(self->file, element->text_line, sc_parse_field(&field, element->text, &color));
    self->file->environment.ambient = sc_public_vec3(glms_vec3_divs(color, 255));
    return SCONCE_OK;
}

sconce_result sc_read_lights(sc_dialect *self) {
    sc_warn_of_others(self, self->lights, kinds);
    SC_FOR_CHILDREN(element, self->lights) {
        const int kind = sc_find_word(kinds, element->name);
        if (kind == AMBIENT) {
            SC_TRY(read_ambient(self, element));
        } else if (kind == ENVIRONMENT) {
            sc_warn(self->file, element->line,
                    "an environment light cannot be shown, and is ignored");
            self->file->takes_default_lights = true;
        } else if (kind >= 0) {
            SC_TRY(read_light(self, element, kind));
        }
    }
    return SCONCE_OK;
}
