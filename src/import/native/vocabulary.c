#include "import/native/vocabulary.h"

/* In the order of their enums. */
static const char *const color_spaces[] = {"srgb", "raw", NULL};
static const char *const tonemaps[] = {"none", "reinhard", "aces", "neutral", "aces-fitted", NULL};
static const char *const fogs[] = {"none", "linear", "exponential", NULL};
static const char *const authorings[] = {"authored", "phong", NULL};
static const char *const maps[SC_MAP_COUNT + 1] = {
    [SC_DIFFUSE_MAP] = "diffuse",
    [SC_SPECULAR_MAP] = "specular",
    [SC_EMISSION_MAP] = "emission",
    [SC_NORMAL_MAP] = "normal",
    [SC_METALLIC_ROUGHNESS_MAP] = "metallic-roughness",
    [SC_OCCLUSION_MAP] = "occlusion",
    [SC_TRANSMISSION_MAP] = "transmission",
    [SC_CLEARCOAT_MAP] = "clearcoat",
    [SC_SHEEN_MAP] = "sheen",
    [SC_CLEARCOAT_NORMAL_MAP] = "clearcoat-normal",
    [SC_SPECULAR_STRENGTH_MAP] = "specular-strength",
    [SC_CLEARCOAT_ROUGHNESS_MAP] = "clearcoat-roughness",
    [SC_SHEEN_ROUGHNESS_MAP] = "sheen-roughness",
};
static const char *const projections[] = {"perspective", "orthographic", NULL};
static const char *const models[] = {"blinn-phong", "phong", "lambert", "2d", "unlit", "pbr", NULL};
static const char *const shadings[] = {"pixel", "vertex", NULL};
static const char *const alphas[] = {"auto", "opaque", "mask", "blend", NULL};
static const char *const filters[] = {"linear", "nearest", NULL};
static const char *const light_types[] = {"point", "directional", "spot", NULL};
static const char *const mobilities[] = {"static", "dynamic", NULL};
static const char *const shapes[] = {"plane", "quad",  "box",  "sphere", "cylinder",
                                     "cone",  "torus", "grid", NULL};
const char *const sc_wrap_keywords[] = {"repeat", "clamp", "mirror", "auto", NULL};

static const char *const in_scene[] = {"camera", "environment", "fog",   "material",
                                       "light",  "object",      "group", NULL};
static const char *const in_group[] = {"light", "object", "group", "orbit", "key", NULL};
static const char *const in_material[] = {"parameter", "map-transform", NULL};
static const char *const motion[] = {"orbit", "key", NULL};
static const char *const nothing[] = {NULL};

#define AT(member) .offset = offsetof(sconce_environment, member)
static const sc_field scene_attributes[] = {
    {.name = "version", .type = SC_FIELD_IGNORED},
    {.name = "background", .type = SC_FIELD_COLOR, AT(background)},
    {.name = "ambient", .type = SC_FIELD_COLOR, AT(ambient)},
    {.name = "color-space", .type = SC_FIELD_KEYWORD, AT(color_space), .keywords = color_spaces},
    {.name = "tonemap", .type = SC_FIELD_KEYWORD, AT(tonemap), .keywords = tonemaps},
    {.name = "exposure", .type = SC_FIELD_NUMBER, AT(exposure)},
    {0},
};
#undef AT
const sc_native_element sc_scene_element = {
    .name = "scene", .attributes = scene_attributes, .children = in_scene};

#define AT(member) .offset = offsetof(sc_native_environment, member)
static const sc_field environment_attributes[] = {
    {.name = "map", .type = SC_FIELD_TEXT, AT(map)},
    {.name = "zenith", .type = SC_FIELD_COLOR, AT(sky.zenith)},
    {.name = "horizon", .type = SC_FIELD_COLOR, AT(sky.horizon)},
    {.name = "ground", .type = SC_FIELD_COLOR, AT(sky.ground)},
    {.name = "intensity", .type = SC_FIELD_AMOUNT, AT(environment.sky_intensity)},
    {.name = "rotation", .type = SC_FIELD_NUMBER, AT(environment.sky_rotation)},
    {.name = "visible", .type = SC_FIELD_SWITCH, AT(environment.sky_visible)},
    {.name = "blur", .type = SC_FIELD_AMOUNT, AT(environment.sky_blur)},
    {0},
};
#undef AT
const sc_native_element sc_environment_element = {
    .name = "environment", .attributes = environment_attributes, .children = nothing};

#define AT(member) .offset = offsetof(sconce_environment, member)
static const sc_field fog_attributes[] = {
    {.name = "type", .type = SC_FIELD_KEYWORD, AT(fog), .keywords = fogs},
    {.name = "start", .type = SC_FIELD_AMOUNT, AT(fog_start)},
    {.name = "end", .type = SC_FIELD_AMOUNT, AT(fog_end)},
    {.name = "density", .type = SC_FIELD_AMOUNT, AT(fog_density)},
    {0},
};
#undef AT
const sc_native_element sc_fog_element = {
    .name = "fog", .attributes = fog_attributes, .children = nothing};

#define AT(member) .offset = offsetof(sconce_camera_desc, member)
static const sc_field camera_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(name)},
    {.name = "position", .type = SC_FIELD_VECTOR, AT(position)},
    {.name = "target", .type = SC_FIELD_VECTOR, AT(target)},
    {.name = "up", .type = SC_FIELD_DIRECTION, AT(up)},
    {.name = "projection", .type = SC_FIELD_KEYWORD, AT(projection), .keywords = projections},
    {.name = "fov", .type = SC_FIELD_NUMBER, AT(fov)},
    {.name = "height", .type = SC_FIELD_NUMBER, AT(height)},
    {.name = "near", .type = SC_FIELD_NUMBER, AT(near_plane)},
    {.name = "far", .type = SC_FIELD_NUMBER, AT(far_plane)},
    {.name = "size", .type = SC_FIELD_SIZE, AT(picture_width)},
    {.name = "shift", .type = SC_FIELD_VECTOR2, AT(shift)},
    {.name = "pixel-aspect", .type = SC_FIELD_NUMBER, AT(pixel_aspect)},
    {0},
};
#undef AT
const sc_native_element sc_camera_element = {
    .name = "camera", .attributes = camera_attributes, .children = nothing};

#define AT(member) .offset = offsetof(sc_native_material, member)
static const sc_field material_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(desc.name)},
    {.name = "model", .type = SC_FIELD_KEYWORD, AT(desc.model), .keywords = models},
    {.name = "shading", .type = SC_FIELD_KEYWORD, AT(desc.shading), .keywords = shadings},
    {.name = "diffuse", .type = SC_FIELD_COLOR, AT(desc.diffuse)},
    {.name = "ambient", .type = SC_FIELD_COLOR, AT(desc.ambient)},
    {.name = "specular", .type = SC_FIELD_COLOR, AT(desc.specular)},
    {.name = "shininess", .type = SC_FIELD_NUMBER, AT(desc.shininess)},
    {.name = "emission", .type = SC_FIELD_COLOR, AT(desc.emission)},
    {.name = "opacity", .type = SC_FIELD_NUMBER, AT(desc.opacity)},
    {.name = "alpha", .type = SC_FIELD_KEYWORD, AT(desc.alpha), .keywords = alphas},
    {.name = "alpha-cutoff", .type = SC_FIELD_NUMBER, AT(desc.alpha_cutoff)},
    {.name = "double-sided", .type = SC_FIELD_SWITCH, AT(desc.double_sided)},
    {.name = "diffuse-map", .type = SC_FIELD_TEXT, AT(maps[SC_DIFFUSE_MAP])},
    {.name = "specular-map", .type = SC_FIELD_TEXT, AT(maps[SC_SPECULAR_MAP])},
    {.name = "emission-map", .type = SC_FIELD_TEXT, AT(maps[SC_EMISSION_MAP])},
    {.name = "normal-map", .type = SC_FIELD_TEXT, AT(maps[SC_NORMAL_MAP])},
    {.name = "normal-scale", .type = SC_FIELD_NUMBER, AT(desc.normal_scale)},
    {.name = "uv-scale", .type = SC_FIELD_SCALE2, AT(desc.uv_scale)},
    {.name = "uv-offset", .type = SC_FIELD_VECTOR2, AT(desc.uv_offset)},
    {.name = "wrap", .type = SC_FIELD_TEXT, AT(wrap)},
    {.name = "filter", .type = SC_FIELD_KEYWORD, AT(sampling.filter), .keywords = filters},
    {.name = "mipmaps", .type = SC_FIELD_SWITCH, AT(sampling.mipmaps)},
    {.name = "anisotropy", .type = SC_FIELD_NUMBER, AT(sampling.anisotropy)},
    {.name = "shader", .type = SC_FIELD_TEXT, AT(shader)},
    {.name = "displacement", .type = SC_FIELD_NUMBER, AT(desc.displacement)},
    {.name = "point-size", .type = SC_FIELD_NUMBER, AT(desc.point_size)},
    {.name = "line-width", .type = SC_FIELD_NUMBER, AT(desc.line_width)},
    {.name = "metallic", .type = SC_FIELD_NUMBER, AT(desc.metallic)},
    {.name = "roughness", .type = SC_FIELD_NUMBER, AT(desc.roughness)},
    {.name = "ior", .type = SC_FIELD_NUMBER, AT(desc.ior)},
    {.name = "specular-strength", .type = SC_FIELD_NUMBER, AT(desc.specular_strength)},
    {.name = "specular-tint", .type = SC_FIELD_COLOR, AT(desc.specular_tint)},
    {.name = "clearcoat", .type = SC_FIELD_NUMBER, AT(desc.clearcoat)},
    {.name = "clearcoat-roughness", .type = SC_FIELD_NUMBER, AT(desc.clearcoat_roughness)},
    {.name = "clearcoat-normal-scale", .type = SC_FIELD_NUMBER, AT(desc.clearcoat_normal_scale)},
    {.name = "sheen", .type = SC_FIELD_COLOR, AT(desc.sheen)},
    {.name = "sheen-roughness", .type = SC_FIELD_NUMBER, AT(desc.sheen_roughness)},
    {.name = "transmission", .type = SC_FIELD_NUMBER, AT(desc.transmission)},
    {.name = "occlusion-strength", .type = SC_FIELD_NUMBER, AT(desc.occlusion_strength)},
    {.name = "occlusion-map", .type = SC_FIELD_TEXT, AT(maps[SC_OCCLUSION_MAP])},
    {.name = "metallic-roughness-map", .type = SC_FIELD_TEXT, AT(maps[SC_METALLIC_ROUGHNESS_MAP])},
    {.name = "specular-strength-map", .type = SC_FIELD_TEXT, AT(maps[SC_SPECULAR_STRENGTH_MAP])},
    {.name = "clearcoat-map", .type = SC_FIELD_TEXT, AT(maps[SC_CLEARCOAT_MAP])},
    {.name = "clearcoat-roughness-map",
     .type = SC_FIELD_TEXT,
     AT(maps[SC_CLEARCOAT_ROUGHNESS_MAP])},
    {.name = "clearcoat-normal-map", .type = SC_FIELD_TEXT, AT(maps[SC_CLEARCOAT_NORMAL_MAP])},
    {.name = "sheen-map", .type = SC_FIELD_TEXT, AT(maps[SC_SHEEN_MAP])},
    {.name = "sheen-roughness-map", .type = SC_FIELD_TEXT, AT(maps[SC_SHEEN_ROUGHNESS_MAP])},
    {.name = "transmission-map", .type = SC_FIELD_TEXT, AT(maps[SC_TRANSMISSION_MAP])},
    {0},
};
#undef AT
const sc_native_element sc_material_element = {
    .name = "material", .attributes = material_attributes, .children = in_material};

#define AT(member) .offset = offsetof(sc_native_map_transform, member)
static const sc_field map_transform_attributes[] = {
    {.name = "map", .type = SC_FIELD_KEYWORD, AT(map), .keywords = maps},
    {.name = "scale", .type = SC_FIELD_SCALE2, AT(transform.scale)},
    {.name = "rotation", .type = SC_FIELD_NUMBER, AT(transform.rotation)},
    {.name = "offset", .type = SC_FIELD_VECTOR2, AT(transform.offset)},
    {.name = "uv-set", .type = SC_FIELD_COUNT, AT(transform.uv_set)},
    {0},
};
#undef AT
const sc_native_element sc_map_transform_element = {
    .name = "map-transform", .attributes = map_transform_attributes, .children = nothing};

#define AT(member) .offset = offsetof(sc_native_parameter, member)
static const sc_field parameter_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(name)},
    {.name = "value", .type = SC_FIELD_TEXT, AT(value)},
    {0},
};
#undef AT
const sc_native_element sc_parameter_element = {
    .name = "parameter", .attributes = parameter_attributes, .children = nothing};

#define AT(member) .offset = offsetof(sconce_light_desc, member)
static const sc_field light_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(name)},
    {.name = "type", .type = SC_FIELD_KEYWORD, AT(type), .keywords = light_types},
    {.name = "mobility", .type = SC_FIELD_KEYWORD, AT(mobility), .keywords = mobilities},
    {.name = "enabled", .type = SC_FIELD_SWITCH, AT(enabled)},
    {.name = "position", .type = SC_FIELD_VECTOR, AT(position)},
    {.name = "direction", .type = SC_FIELD_VECTOR, AT(direction)},
    {.name = "color", .type = SC_FIELD_COLOR, AT(color)},
    {.name = "specular", .type = SC_FIELD_COLOR, AT(specular)},
    {.name = "ambient", .type = SC_FIELD_COLOR, AT(ambient)},
    {.name = "intensity", .type = SC_FIELD_NUMBER, AT(intensity)},
    {.name = "attenuation", .type = SC_FIELD_VECTOR, AT(attenuation)},
    {.name = "range", .type = SC_FIELD_RANGE, AT(range)},
    {.name = "inner-angle", .type = SC_FIELD_NUMBER, AT(inner_angle)},
    {.name = "outer-angle", .type = SC_FIELD_NUMBER, AT(outer_angle)},
    {.name = "falloff", .type = SC_FIELD_NUMBER, AT(falloff)},
    {.name = "exponent", .type = SC_FIELD_NUMBER, AT(exponent)},
    {.name = "shadows", .type = SC_FIELD_SWITCH, AT(shadows)},
    {.name = "shadow-resolution", .type = SC_FIELD_COUNT, AT(shadow_resolution)},
    {.name = "shadow-softness", .type = SC_FIELD_NUMBER, AT(shadow_softness)},
    {.name = "shadow-bias", .type = SC_FIELD_NUMBER, AT(shadow_bias)},
    {.name = "joint", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT
const sc_native_element sc_light_element = {
    .name = "light", .attributes = light_attributes, .children = motion};

#define AT(member) .offset = offsetof(sc_native_object, member)
static const sc_field object_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(desc.name)},
    {.name = "shape", .type = SC_FIELD_KEYWORD, AT(shape), .keywords = shapes},
    {.name = "segments", .type = SC_FIELD_COUNT, AT(segments)},
    {.name = "src", .type = SC_FIELD_TEXT, AT(src)},
    {.name = "material", .type = SC_FIELD_TEXT, AT(material)},
    {.name = "materials", .type = SC_FIELD_KEYWORD, AT(materials), .keywords = authorings},
    {.name = "variant", .type = SC_FIELD_TEXT, AT(variant)},
    {.name = "position", .type = SC_FIELD_VECTOR, AT(desc.transform.position)},
    {.name = "rotation", .type = SC_FIELD_VECTOR, AT(desc.transform.rotation)},
    {.name = "orientation", .type = SC_FIELD_QUATERNION, AT(desc.orientation)},
    {.name = "scale", .type = SC_FIELD_SCALE, AT(desc.transform.scale)},
    {.name = "mobility", .type = SC_FIELD_KEYWORD, AT(desc.mobility), .keywords = mobilities},
    {.name = "visible", .type = SC_FIELD_SWITCH, AT(desc.visible)},
    {.name = "cast-shadows", .type = SC_FIELD_SWITCH, AT(desc.cast_shadows)},
    {.name = "shadow-only", .type = SC_FIELD_SWITCH, AT(desc.shadow_only)},
    {.name = "layers", .type = SC_FIELD_LAYERS, AT(desc.layers)},
    {.name = "animation", .type = SC_FIELD_TEXT, AT(request.clip)},
    {.name = "animation-speed", .type = SC_FIELD_NUMBER, AT(request.speed)},
    {.name = "animation-offset", .type = SC_FIELD_NUMBER, AT(request.offset)},
    {.name = "animation-loop", .type = SC_FIELD_SWITCH, AT(request.loop)},
    {.name = "joint", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT
const sc_native_element sc_object_element = {
    .name = "object", .attributes = object_attributes, .children = in_group};

#define AT(member) .offset = offsetof(sconce_group_desc, member)
static const sc_field group_attributes[] = {
    {.name = "name", .type = SC_FIELD_TEXT, AT(name)},
    {.name = "position", .type = SC_FIELD_VECTOR, AT(transform.position)},
    {.name = "rotation", .type = SC_FIELD_VECTOR, AT(transform.rotation)},
    {.name = "orientation", .type = SC_FIELD_QUATERNION, AT(orientation)},
    {.name = "joint", .type = SC_FIELD_IGNORED},
    {.name = "scale", .type = SC_FIELD_SCALE, AT(transform.scale)},
    {.name = "mobility", .type = SC_FIELD_KEYWORD, AT(mobility), .keywords = mobilities},
    {.name = "visible", .type = SC_FIELD_SWITCH, AT(visible)},
    {0},
};
#undef AT
const sc_native_element sc_group_element = {
    .name = "group", .attributes = group_attributes, .children = in_group};

#define AT(member) .offset = offsetof(sconce_orbit, member)
static const sc_field orbit_attributes[] = {
    {.name = "center", .type = SC_FIELD_VECTOR, AT(center)},
    {.name = "axis", .type = SC_FIELD_DIRECTION, AT(axis)},
    {.name = "period", .type = SC_FIELD_NUMBER, AT(period)},
    {0},
};
#undef AT
const sc_native_element sc_orbit_element = {
    .name = "orbit", .attributes = orbit_attributes, .children = nothing};

/* The channels come first, each at the index of its enum. */
#define AT(member) .offset = offsetof(sc_native_key, member)
static const sc_field key_attributes[] = {
    {.name = "position", .type = SC_FIELD_VECTOR, AT(values[SCONCE_CHANNEL_POSITION])},
    {.name = "rotation", .type = SC_FIELD_VECTOR, AT(values[SCONCE_CHANNEL_ROTATION])},
    {.name = "scale", .type = SC_FIELD_SCALE, AT(values[SCONCE_CHANNEL_SCALE])},
    {.name = "direction", .type = SC_FIELD_DIRECTION, AT(values[SCONCE_CHANNEL_DIRECTION])},
    {.name = "color", .type = SC_FIELD_COLOR, AT(values[SCONCE_CHANNEL_COLOR])},
    {.name = "intensity", .type = SC_FIELD_AMOUNT, AT(values[SCONCE_CHANNEL_INTENSITY])},
    {.name = "orientation", .type = SC_FIELD_QUATERNION, AT(orientation)},
    {.name = "time", .type = SC_FIELD_AMOUNT, AT(time)},
    {0},
};
#undef AT
const sc_native_element sc_key_element = {
    .name = "key", .attributes = key_attributes, .children = nothing};

const sc_spelling sc_native_spellings[] = {
    {.field = "near_plane", .name = "near"},
    {.field = "far_plane", .name = "far"},
    {.field = "picture_width", .name = "size"},
    {.field = "picture_height", .name = "size"},
    {.field = "key_count", .name = "number of keys"},
    {.field = "hooks", .name = "shader"},
    {.field = "sky_intensity", .name = "intensity"},
    {.field = "sky_rotation", .name = "rotation"},
    {.field = "sky_blur", .name = "blur"},
    {0},
};
