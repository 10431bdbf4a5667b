#include "import/native/vocabulary.h"

/* In the order of their enums. */
static const char *const color_spaces[] = {"srgb", "raw", NULL};
static const char *const tonemaps[] = {"none", "reinhard", "aces", "neutral", NULL};
static const char *const projections[] = {"perspective", "orthographic", NULL};
static const char *const models[] = {"blinn-phong", "phong", "lambert", "2d", "unlit", NULL};
static const char *const shadings[] = {"pixel", "vertex", NULL};
static const char *const alphas[] = {"auto", "opaque", "mask", "blend", NULL};
static const char *const filters[] = {"linear", "nearest", NULL};
static const char *const light_types[] = {"point", "directional", "spot", NULL};
static const char *const mobilities[] = {"static", "dynamic", NULL};
static const char *const shapes[] = {"plane", "quad",  "box",  "sphere", "cylinder",
                                     "cone",  "torus", "grid", NULL};
const char *const sc_wrap_keywords[] = {"repeat", "clamp", "mirror", NULL};

static const char *const in_scene[] = {"camera", "material", "light", "object", "group", NULL};
static const char *const in_group[] = {"light", "object", "group", "orbit", "key", NULL};
static const char *const in_material[] = {"parameter", NULL};
static const char *const motion[] = {"orbit", "key", NULL};
static const char *const nothing[] = {NULL};

#define AT(member) .offset = offsetof(sconce_environment, member)
static const sc_field scene_attributes[] = {
    {"version", .type = SC_FIELD_IGNORED},
    {"background", SC_FIELD_COLOR, AT(background)},
    {"ambient", SC_FIELD_COLOR, AT(ambient)},
    {"color-space", SC_FIELD_KEYWORD, AT(color_space), color_spaces},
    {"tonemap", SC_FIELD_KEYWORD, AT(tonemap), tonemaps},
    {"exposure", SC_FIELD_NUMBER, AT(exposure)},
    {0},
};
#undef AT
const sc_native_element sc_scene_element = {"scene", scene_attributes, in_scene};

#define AT(member) .offset = offsetof(sconce_camera_desc, member)
static const sc_field camera_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(name)},
    {"position", SC_FIELD_VECTOR, AT(position)},
    {"target", SC_FIELD_VECTOR, AT(target)},
    {"up", SC_FIELD_DIRECTION, AT(up)},
    {"projection", SC_FIELD_KEYWORD, AT(projection), projections},
    {"fov", SC_FIELD_NUMBER, AT(fov)},
    {"height", SC_FIELD_NUMBER, AT(height)},
    {"near", SC_FIELD_NUMBER, AT(near_plane)},
    {"far", SC_FIELD_NUMBER, AT(far_plane)},
    {"size", SC_FIELD_SIZE, AT(picture_width)},
    {"shift", SC_FIELD_VECTOR2, AT(shift)},
    {"pixel-aspect", SC_FIELD_NUMBER, AT(pixel_aspect)},
    {0},
};
#undef AT
const sc_native_element sc_camera_element = {"camera", camera_attributes, nothing};

#define AT(member) .offset = offsetof(sc_native_material, member)
static const sc_field material_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(desc.name)},
    {"model", SC_FIELD_KEYWORD, AT(desc.model), models},
    {"shading", SC_FIELD_KEYWORD, AT(desc.shading), shadings},
    {"diffuse", SC_FIELD_COLOR, AT(desc.diffuse)},
    {"ambient", SC_FIELD_COLOR, AT(desc.ambient)},
    {"specular", SC_FIELD_COLOR, AT(desc.specular)},
    {"shininess", SC_FIELD_NUMBER, AT(desc.shininess)},
    {"emission", SC_FIELD_COLOR, AT(desc.emission)},
    {"opacity", SC_FIELD_NUMBER, AT(desc.opacity)},
    {"alpha", SC_FIELD_KEYWORD, AT(desc.alpha), alphas},
    {"alpha-cutoff", SC_FIELD_NUMBER, AT(desc.alpha_cutoff)},
    {"double-sided", SC_FIELD_SWITCH, AT(desc.double_sided)},
    {"diffuse-map", SC_FIELD_TEXT, AT(diffuse_map)},
    {"specular-map", SC_FIELD_TEXT, AT(specular_map)},
    {"emission-map", SC_FIELD_TEXT, AT(emission_map)},
    {"normal-map", SC_FIELD_TEXT, AT(normal_map)},
    {"normal-scale", SC_FIELD_NUMBER, AT(desc.normal_scale)},
    {"uv-scale", SC_FIELD_SCALE2, AT(desc.uv_scale)},
    {"uv-offset", SC_FIELD_VECTOR2, AT(desc.uv_offset)},
    {"wrap", SC_FIELD_TEXT, AT(wrap)},
    {"filter", SC_FIELD_KEYWORD, AT(sampling.filter), filters},
    {"mipmaps", SC_FIELD_SWITCH, AT(sampling.mipmaps)},
    {"anisotropy", SC_FIELD_NUMBER, AT(sampling.anisotropy)},
    {"shader", SC_FIELD_TEXT, AT(shader)},
    {"displacement", SC_FIELD_NUMBER, AT(desc.displacement)},
    {0},
};
#undef AT
const sc_native_element sc_material_element = {"material", material_attributes, in_material};

#define AT(member) .offset = offsetof(sc_native_parameter, member)
static const sc_field parameter_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(name)},
    {"value", SC_FIELD_TEXT, AT(value)},
    {0},
};
#undef AT
const sc_native_element sc_parameter_element = {"parameter", parameter_attributes, nothing};

#define AT(member) .offset = offsetof(sconce_light_desc, member)
static const sc_field light_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(name)},
    {"type", SC_FIELD_KEYWORD, AT(type), light_types},
    {"mobility", SC_FIELD_KEYWORD, AT(mobility), mobilities},
    {"enabled", SC_FIELD_SWITCH, AT(enabled)},
    {"position", SC_FIELD_VECTOR, AT(position)},
    {"direction", SC_FIELD_VECTOR, AT(direction)},
    {"color", SC_FIELD_COLOR, AT(color)},
    {"specular", SC_FIELD_COLOR, AT(specular)},
    {"ambient", SC_FIELD_COLOR, AT(ambient)},
    {"intensity", SC_FIELD_NUMBER, AT(intensity)},
    {"attenuation", SC_FIELD_VECTOR, AT(attenuation)},
    {"range", SC_FIELD_RANGE, AT(range)},
    {"inner-angle", SC_FIELD_NUMBER, AT(inner_angle)},
    {"outer-angle", SC_FIELD_NUMBER, AT(outer_angle)},
    {"falloff", SC_FIELD_NUMBER, AT(falloff)},
    {"exponent", SC_FIELD_NUMBER, AT(exponent)},
    {"shadows", SC_FIELD_SWITCH, AT(shadows)},
    {"shadow-resolution", SC_FIELD_COUNT, AT(shadow_resolution)},
    {"shadow-softness", SC_FIELD_NUMBER, AT(shadow_softness)},
    {"shadow-bias", SC_FIELD_NUMBER, AT(shadow_bias)},
    {0},
};
#undef AT
const sc_native_element sc_light_element = {"light", light_attributes, motion};

#define AT(member) .offset = offsetof(sc_native_object, member)
static const sc_field object_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(desc.name)},
    {"shape", SC_FIELD_KEYWORD, AT(shape), shapes},
    {"segments", SC_FIELD_COUNT, AT(segments)},
    {"src", SC_FIELD_TEXT, AT(src)},
    {"material", SC_FIELD_TEXT, AT(material)},
    {"position", SC_FIELD_VECTOR, AT(desc.transform.position)},
    {"rotation", SC_FIELD_VECTOR, AT(desc.transform.rotation)},
    {"scale", SC_FIELD_SCALE, AT(desc.transform.scale)},
    {"mobility", SC_FIELD_KEYWORD, AT(desc.mobility), mobilities},
    {"visible", SC_FIELD_SWITCH, AT(desc.visible)},
    {"cast-shadows", SC_FIELD_SWITCH, AT(desc.cast_shadows)},
    {0},
};
#undef AT
const sc_native_element sc_object_element = {"object", object_attributes, motion};

#define AT(member) .offset = offsetof(sconce_group_desc, member)
static const sc_field group_attributes[] = {
    {"name", SC_FIELD_TEXT, AT(name)},
    {"position", SC_FIELD_VECTOR, AT(transform.position)},
    {"rotation", SC_FIELD_VECTOR, AT(transform.rotation)},
    {"scale", SC_FIELD_SCALE, AT(transform.scale)},
    {"mobility", SC_FIELD_KEYWORD, AT(mobility), mobilities},
    {0},
};
#undef AT
const sc_native_element sc_group_element = {"group", group_attributes, in_group};

#define AT(member) .offset = offsetof(sconce_orbit, member)
static const sc_field orbit_attributes[] = {
    {"center", SC_FIELD_VECTOR, AT(center)},
    {"axis", SC_FIELD_DIRECTION, AT(axis)},
    {"period", SC_FIELD_NUMBER, AT(period)},
    {0},
};
#undef AT
const sc_native_element sc_orbit_element = {"orbit", orbit_attributes, nothing};

/* The channels come first, each at the index of its enum. */
#define AT(member) .offset = offsetof(sc_native_key, member)
static const sc_field key_attributes[] = {
    {"position", SC_FIELD_VECTOR, AT(values[SCONCE_CHANNEL_POSITION])},
    {"rotation", SC_FIELD_VECTOR, AT(values[SCONCE_CHANNEL_ROTATION])},
    {"scale", SC_FIELD_SCALE, AT(values[SCONCE_CHANNEL_SCALE])},
    {"direction", SC_FIELD_DIRECTION, AT(values[SCONCE_CHANNEL_DIRECTION])},
    {"color", SC_FIELD_COLOR, AT(values[SCONCE_CHANNEL_COLOR])},
    {"intensity", SC_FIELD_AMOUNT, AT(values[SCONCE_CHANNEL_INTENSITY])},
    {"time", SC_FIELD_AMOUNT, AT(time)},
    {0},
};
#undef AT
const sc_native_element sc_key_element = {"key", key_attributes, nothing};

const sc_spelling sc_native_spellings[] = {
    {"near_plane", "near"},
    {"far_plane", "far"},
    {"picture_width", "size"},
    {"picture_height", "size"},
    {"key_count", "number of keys"},
    {"hooks", "shader"},
    {0},
};
