/* The shader key: all that a program's GLSL takes from the scene, but for the number of baked
 * lights. Every member is a byte, so a key has no padding however it grows, and can be hashed and
 * compared as bytes. */
#pragma once

#include "scene/scene.h"
#include "shader/passes.h"

#include <sconce/renderer.h>

typedef enum sc_sides {
    SC_FRONT_ONLY,
    SC_DOUBLE_SIDED,
    SC_BACK_THEN_FRONT /* double-sided, in two draws */
} sc_sides;

typedef struct sc_material_key {
    uint8_t model;   /* sconce_material_model */
    uint8_t shading; /* sconce_shading */
    uint8_t alpha;   /* sconce_alpha, never AUTO */
    uint8_t sides;   /* sc_sides */
    bool clearcoat, sheen, transmission;
    bool vertex_hook, surface_hook, light_hook;
    uint8_t hooks_hash[sizeof(uint64_t)];
} sc_material_key;

typedef struct sc_maps_key {
    /* By sc_map: 1 + its binding in the material's descriptor set, or 0 if it is not read. The
     * builder and the descriptor writer both follow this table, and every pass inherits it. */
    uint8_t bindings[SC_MAP_COUNT];
    bool transforms;             /* some map has a transform, or uses the second UV set */
    bool premultiplied_diffuse;  /* its alpha hides parts of it */
    bool premultiplied_emission; /* it is the same texture */
    bool alpha_coverage; /* the diffuse map's mipmaps hold its coverage, not its mean alpha */
} sc_maps_key;

typedef enum sc_primitive {
    SC_TRIANGLES,
    SC_POINTS,      /* of one pixel */
    SC_POINT_QUADS, /* each point or line is an instance of a quad */
    SC_LINE_QUADS
} sc_primitive;

typedef struct sc_streams_key {
    bool reads[SC_STREAM_COUNT];
    uint8_t primitive; /* sc_primitive */
    bool skin, morphs;
    bool has_history;  /* every instance has a pose, and its previous one, for motion vectors */
    bool flat_normals; /* they are derived per pixel, since the mesh is deformed */
} sc_streams_key;

typedef struct sc_lighting_key {
    bool shadows, sky, fog;
} sc_lighting_key;

/* What the target needs done to a colour before it stores it. */
typedef enum sc_transfer { SC_TRANSFER_NONE, SC_TRANSFER_ENCODE, SC_TRANSFER_DECODE } sc_transfer;

typedef enum sc_normal_output {
    SC_NO_NORMAL,
    SC_SIGNED_NORMAL,
    SC_UNSIGNED_NORMAL
} sc_normal_output;

typedef struct sc_output_key {
    uint8_t display;  /* sconce_display; OBJECTS stands for DEPTH too */
    uint8_t tonemap;  /* sconce_tonemap */
    uint8_t transfer; /* sc_transfer */
    bool clamp;
    uint8_t normal; /* sc_normal_output */
    bool motion;
} sc_output_key;

typedef struct sc_shader_key {
    uint8_t pass; /* sc_pass */
    sc_material_key material;
    sc_maps_key maps;
    sc_streams_key streams;
    sc_lighting_key lighting;
    sc_output_key output;
} sc_shader_key;

_Static_assert(_Alignof(sc_shader_key) == 1, "a wider member could leave padding");

/* The parts that all the keys of a view start from. */
typedef struct sc_view_key {
    sc_lighting_key lighting;
    sc_output_key output; /* without what comes from the target */
    bool has_history;
} sc_view_key;

sc_view_key sc_view_key_of(const sconce_scene *scene, sconce_display display, bool shadows);

/* All of an object that its shader key depends on. */
typedef struct sc_shader_key_params {
    sconce_mesh mesh;
    sconce_material material;
    bool has_skin;
} sc_shader_key_params;

static inline sc_shader_key_params sc_shader_key_params_of(const sc_object *object) {
    return (sc_shader_key_params){.mesh = object->desc.mesh,
                                  .material = object->desc.material,
                                  .has_skin = object->desc.skin.id != 0};
}

/* The key of the pass that shows the object in the view: the opaque, blended or id pass. */
sc_shader_key sc_shader_key_of(const sconce_scene *scene, sc_shader_key_params params,
                               sc_view_key view);

/* From such a key, the one that draws the same object in another pass. */
sc_shader_key sc_key_for_pass(sc_shader_key key, sc_pass pass);

/* Whether the view has a sky pass, and that pass's key. */
bool sc_shows_sky(const sconce_scene *scene, sc_view_key view);
sc_shader_key sc_sky_key_of(sc_view_key view);

/* The key of the lighting that a host shader includes. */
sc_shader_key sc_host_key_of(sconce_material_model model);

bool sc_is_lit(const sc_shader_key *key);
bool sc_has_fragment_stage(const sc_shader_key *key);
bool sc_reads_any_map(const sc_shader_key *key);

static inline bool sc_reads_map(const sc_shader_key *key, sc_map map) {
    return key->maps.bindings[map] != 0;
}

static inline uint32_t sc_map_binding(const sc_shader_key *key, sc_map map) {
    return key->maps.bindings[map] - 1U;
}

static inline bool sc_has_highlights(sconce_material_model model) {
    return model == SCONCE_MODEL_BLINN_PHONG || model == SCONCE_MODEL_PHONG;
}

static inline bool sc_has_fragment_hooks(const sc_shader_key *key) {
    return key->material.surface_hook || key->material.light_hook;
}

static inline bool sc_has_hooks(const sc_shader_key *key) {
    return key->material.vertex_hook || sc_has_fragment_hooks(key);
}

static inline bool sc_has_pose(const sc_shader_key *key) {
    return key->streams.skin || key->streams.morphs;
}

/* Whether its instances are rows of the table of poses, and not slots of objects. */
static inline bool sc_reads_poses(const sc_shader_key *key) {
    return sc_has_pose(key) || key->streams.has_history;
}

static inline bool sc_draws_quads(const sc_shader_key *key) {
    return key->streams.primitive == SC_POINT_QUADS || key->streams.primitive == SC_LINE_QUADS;
}

/* Glass adds its reflections, since its transmittance pass has dimmed the background already. */
static inline sc_blending sc_blending_of(const sc_shader_key *key) {
    return key->pass == SC_PASS_BLENDED && key->material.transmission
               ? SC_BLEND_ADD
               : sc_passes[key->pass].blending;
}

static inline bool sc_culls_back_faces(const sc_shader_key *key) {
    return sc_passes[key->pass].culls && key->material.sides != SC_DOUBLE_SIDED &&
           !sc_draws_quads(key);
}
