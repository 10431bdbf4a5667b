// A material's own GLSL, which may define sconce_vertex, sconce_surface and sconce_light.

// These are defined later. They run before main, since the hooks' globals may depend on them.
float sconce_time();
vec4 sconce_parameter(int index);

float time = sconce_time();

#if PARAMETERS
struct Parameters {
#each parameters
    ${type} ${name};
#end
};

Parameters sconce_parameters() {
    return Parameters(
#each parameters
        sconce_parameter(${index}).${swizzle}${comma}
#end
    );
}

Parameters parameters = sconce_parameters();
#endif

#if VERTEX
#define SCONCE_VERTEX_STAGE 1
#else
#define SCONCE_FRAGMENT_STAGE 1
#endif
#include <hooks>
