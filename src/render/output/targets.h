/* The host's pass for each phase. */
#pragma once

#include "gpu/gpu.h"
#include "shader/shader_key.h"

typedef struct sc_phase_target {
    sconce_target desc;
    uint64_t id; /* the same for targets whose pipelines are interchangeable */
} sc_phase_target;

typedef struct sc_targets {
    sc_phase_target of_phase[SC_PHASE_COUNT]; /* by sc_pass_target */
    bool has_depth_phase; /* the depth phase can be drawn alone, and is then complete */
} sc_targets;

/* Gives every phase this target. */
void sc_set_targets(sc_targets *targets, const sconce_target *target);

/* `phases` is a mask of sconce_phase. A failure changes nothing. */
sconce_result sc_set_phase_target(sc_targets *targets, uint32_t phases,
                                  const sconce_target *target);

/* Checks a mask for one draw, and takes out the phases that have nothing to draw to. */
sconce_result sc_check_drawn_phases(const sc_targets *targets, uint32_t *phases);

sc_phase_target sc_identify_target(const sconce_target *target);

/* Whether no other target can ever have its id. */
static inline bool sc_is_anonymous(const sconce_target *target) {
    return target->render_pass && !target->compatibility_class;
}

/* That of the opaque phase, which decides the colour of the background and of a host shader. */
static inline const sconce_target *sc_main_target(const sc_targets *targets) {
    return &targets->of_phase[SC_TARGET_OPAQUE].desc;
}

static inline bool sc_has_picture(const sconce_target *target) {
    return target->color_index < target->color_count;
}

/* Whether any phase writes motion vectors. */
bool sc_writes_motion(const sc_targets *targets);

/* Sets what a key takes from its target: the transfer function, and the optional attachments. */
void sc_describe_output(sc_output_key *output, const sconce_target *target,
                        sconce_color_space space);

/* The attachment of each kind that the key's pass writes, or SCONCE_NO_ATTACHMENT. */
sc_attachment_indices sc_written_attachments(const sc_shader_key *key, const sconce_target *target);
