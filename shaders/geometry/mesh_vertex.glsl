// A vertex in the mesh's own space, and the instance that it belongs to.

#if POINT_QUADS || LINE_QUADS
#define a_instance draw.instance
#else
layout(location = ${INSTANCE_LOCATION}) in uint a_instance; // the object's slot, or its pose's row
#endif

#each streams
layout(location = ${location}) in ${type} a_${name};
#end

struct MeshVertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
    vec4 tangent;
    vec4 color;
    vec2 second_uv;
};

// These values stand in for the streams that a mesh lacks, or that the pass does not read.
const MeshVertex DEFAULT_VERTEX = MeshVertex(vec3(0.0), vec3(0.0), vec2(0.0), vec4(0.0), vec4(1.0), vec2(0.0));

MeshVertex load_vertex() {
    MeshVertex vertex = DEFAULT_VERTEX;
#each streams
    vertex.${name} = a_${name};
#end
    return vertex;
}

int object_slot() {
#if POSES
    return int(texelFetch(poses, int(a_instance)).x);
#else
    return int(a_instance);
#endif
}

ObjectData load_object() {
    return fetch_object(object_slot());
}
