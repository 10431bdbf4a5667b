/* Everything that the files in shaders/ can ask about a program: with #if, #each or ${}. */
#pragma once

#include "shader/bindings.h"
#include "shader/shader_key.h"
#include "shader/specialization.h"

typedef struct sc_program_desc {
    sc_shader_key shader;
    const sconce_material_desc *material; /* any with the key's hooks */
    sc_specialization specialization;
    const sc_tuning *tuning;
    uint32_t glsl_version;

    /* Of the target. */
    uint32_t samples;                  /* 0 counts as 1 */
    sc_attachment_indices attachments; /* only those that the key writes count */
    uint32_t blank_outputs; /* a bit for each other attachment that must be written, with zeros */

    bool is_for_host;
    uint32_t view_set; /* not 0 only for a host, which binds it where it likes */
} sc_program_desc;

/* Also lists the program's specialization constants. A failure is left in `symbols`. */
void sc_define_program(sc_symbols *symbols, const sc_program_desc *desc, sc_constants *constants);

/* Replaces the few symbols that differ between the stages. */
void sc_define_stage(sc_symbols *symbols, const sc_shader_key *key, sconce_stage stage);

static inline bool sc_has_stage_hooks(const sc_shader_key *key, sconce_stage stage) {
    return stage == SCONCE_STAGE_VERTEX ? key->material.vertex_hook : sc_has_fragment_hooks(key);
}
