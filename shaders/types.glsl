// What hooks see. These types only ever gain fields, at their ends.
#pragma declarations
struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
    vec4 color;
    vec3 local_position;
    vec2 second_uv;
};

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 to_eye;
    vec2 uv;
    vec3 diffuse;
    vec3 ambient;
    vec3 specular;
    vec3 emission;
    float shininess;
    float alpha;
    float metallic;
    float roughness;
    float occlusion;
};
#if (VERTEX && VERTEX_HOOK) || (FRAGMENT && FRAGMENT_HOOKS)

struct Light {
    vec3 direction;
    vec3 color;
    vec3 specular;
    float attenuation;
    float shadow;
};

// Set before main, since the hooks' own globals may be initialized from them.
float sconce_time();
vec4 sconce_parameter(int index);
float time = sconce_time();
#endif
