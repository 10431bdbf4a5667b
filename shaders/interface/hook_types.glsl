// The structs that a material's hooks see. They are public: they only ever gain fields, at the end.
// Everything is in world space, but for local_position.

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
    vec3 normal; // N
    vec3 to_eye; // V
    vec2 uv;
    vec3 diffuse; // the base colour
    vec3 ambient;
    vec3 specular;
    vec3 emission;
    float shininess;
    float alpha;
    float metallic;
    float roughness; // perceptual
    float occlusion;
};

struct Light {
    vec3 direction; // L
    vec3 color;     // this and the specular colour include the attenuation and the shadow
    vec3 specular;
    float attenuation;
    float shadow;
};
