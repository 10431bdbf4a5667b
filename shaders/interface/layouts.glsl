// The layout of every buffer. src/shader/layout.h includes this file, so it has to be valid C too.
// Each struct is packed by hand into rows of 16 bytes, with which C, std140 and std430 agree.

// A grid of light clusters.
struct ClusterGrid {
    mat4 world_to_cell; // gives column * z, row * z, z, and a depth that is 1 at slice 0
    float columns, rows, slices;
    float slices_per_doubling; // of the depth
    float first_cell;          // its word in the table of clusters; only the sprites' grid has it
    float padding_0, padding_1, padding_2;
};

struct FogUniforms {
    vec3 background;
    float start;   // the distance at which fog begins
    float slope;   // of linear fog: 1 / (end - start)
    float density; // of exponential fog
    float padding_0, padding_1;
};

struct SkyUniforms {
    mat3x4 clip_to_direction; // from (x, y, 1) in clip space
    vec2 rotation;            // its cosine and sine, about Y
    vec2 texel_size;          // of the prefiltered sky
    float texel_scale;        // from a texel's value to radiance; it includes the intensity
    float sharp_size;         // of the unfiltered level, in texels
    float intensity;
    float background_alpha; // the GGX alpha that blurs the visible sky; negative if it is hidden
    float far_depth;        // 1, or 0 with reversed Z
    float padding_0, padding_1, padding_2;
    vec4 irradiance[18]; // see sky_irradiance in lighting/indirect.glsl
};

// A host shader is not rebuilt when the scene changes, so it reads what other shaders have built in.
struct HostUniforms {
    int tonemap;  // a sconce_tonemap
    int transfer; // an sc_transfer
    uint clamps;
    int bake_id;             // of the specialization constants that suit this frame
    int light_count;         // of the uniform lights, with the baked ones at their end
    int unbaked_light_count; // the same without those
    int padding_0, padding_1;
};

// Neither matrix has the jitter.
struct MotionUniforms {
    mat4 world_to_clip, previous_world_to_clip;
    float previous_time;
    float padding_0, padding_1, padding_2;
};

struct ViewUniforms {
    mat4 world_to_clip;
    vec4 eye;         // w is 0 for an orthographic camera, whose eye is as good as infinitely far
    vec4 depth_plane; // its dot product with a position is the linear depth
    vec3 ambient;
    float exposure;
    ClusterGrid grids[2]; // over the frustum, and over the XY plane for 2d materials
    float time;
    int uniform_light_count;
    vec2 half_size;     // of the viewport, in pixels
    uint shows_objects; // in the id pass: object numbers, not depths
    float camera_depth; // not 0 in an orthographic view, whose depths start at its near plane
    float padding_0, padding_1;
    FogUniforms fog;
    SkyUniforms sky;
    HostUniforms host;
    MotionUniforms motion;
};

struct DrawConstants {
    mat4 world_to_shadow_map;
    float side;    // -1 while back faces are drawn on their own, else 1
    uint instance; // stands in for a_instance where the instances are points or lines
    float padding_0, padding_1;
};

struct ObjectData {
    vec4 to_world_x, to_world_y, to_world_z; // the rows of the model matrix
    vec3 normal_to_world_x;                  // the rows of the normal matrix, up to scale
    float material;                          // its index in the table of materials
    vec3 normal_to_world_y;
    float handedness; // -1 if the object is mirrored
    vec3 normal_to_world_z;
    float padding;
};

// A material's factors, before its maps. A colour shares no row with a number that is needed before
// the lights, since a GPU loads a row at once and would hold the colour in registers all through them.
struct Material {
    vec3 diffuse; // the base colour factor
    float point_size;
    vec3 specular; // of the pbr model: the specular colour factor
    float line_width;
    vec3 ambient;
    float shadow_alpha_cutoff; // raised for glass, by what it transmits
    vec3 emission;
    float occlusion_strength;
    float opacity, shininess, alpha_cutoff, normal_scale;
    vec2 uv_scale, uv_offset;
    float metallic, roughness, dielectric_f0, specular_strength;
    float clearcoat, clearcoat_roughness, transmission;
    float alpha_is_coverage; // 1 if glass is also blended by its alpha, else 0
    vec3 sheen;
    float sheen_roughness;
    vec3 highlight_curve; // see cpu_drivers/highlights.glsl
    float clearcoat_normal_scale;
};

struct MaterialData {
    Material factors;
    vec4 parameters[16];     // of its hooks
    vec4 map_transforms[26]; // for each map, the rows that give u and v; the first w is the UV set
};

struct LightData {
    vec3 position;
    float inverse_range2; // 0 for no range
    vec3 color;
    float type; // a sconce_light_type
    vec3 specular;
    float shadow_row; // its first row in the table of shadow maps; -1 if it casts no shadow
    vec3 attenuation; // constant, linear and quadratic
    float shadow_softness;
    vec3 direction;
    float shadow_bias;
    float cos_outer;
    float inverse_cone_width; // 1 / (cos(inner) - cos(outer))
    float falloff, exponent;
};

// A cube face, a focus map or a cascade, in two rows of the table of shadow maps.
struct ShadowTile {
    vec2 center;           // in the light's projection
    float texels_per_unit; // of that projection
    float depth_scale;     // of a directional light, depth per unit; of a face, its near plane
    vec2 atlas_center;     // in texels
    float extent;          // how far from there a look-up may go: in X, plus in Y / 4096
    float layer;           // of the atlas
};
