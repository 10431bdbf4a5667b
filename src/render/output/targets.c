#include "render/output/targets.h"

#include "base/containers/hash.h"
#include "gpu/formats.h"
#include "render/output/color_encoding.h"

static const char *const phase_names[SC_PHASE_COUNT] = {
    [SC_TARGET_DEPTH] = "depth",
    [SC_TARGET_OPAQUE] = "opaque",
    [SC_TARGET_SKY] = "sky",
    [SC_TARGET_BLENDED] = "blended",
};

_Static_assert(SCONCE_PHASE_DEPTH == 1 << SC_TARGET_DEPTH &&
                   SCONCE_PHASE_OPAQUE == 1 << SC_TARGET_OPAQUE &&
                   SCONCE_PHASE_SKY == 1 << SC_TARGET_SKY &&
                   SCONCE_PHASE_BLENDED == 1 << SC_TARGET_BLENDED,
               "a phase's bit is the index of its target");

sc_phase_target sc_identify_target(const sconce_target *target) {
    /* Vulkan tells nothing about a pass, and a new one may get the handle of a destroyed one. */
    static sc_atomic anonymous_targets;
    const uint64_t parts[] = {
        sc_is_anonymous(target) ? sc_atomic_add(&anonymous_targets, 1) + 1 : 0,
        target->render_pass ? target->compatibility_class : 0,
        target->subpass,
        target->color_count,
        target->color_index,
        target->normal_index,
        target->motion_index,
        target->depth_format,
        target->stencil_format,
        target->samples,
        target->reversed_z,
    };
    const uint64_t hash = sc_hash(0, parts, sizeof parts);
    return (sc_phase_target){
        .desc = *target,
        .id = sc_hash(hash, target->color_formats, target->color_count * sizeof(VkFormat))};
}

void sc_set_targets(sc_targets *targets, const sconce_target *target) {
    const sc_phase_target identified = sc_identify_target(target);
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++)
        targets->of_phase[phase] = identified;
    targets->has_depth_phase = !sc_has_picture(target);
}

static sconce_result check_mask(uint32_t phases) {
    SC_REQUIRE(phases != 0 && phases <= SCONCE_PHASE_ALL,
               "phases is 0x%X, but must be one or more of the SCONCE_PHASE bits", phases);
    return SCONCE_OK;
}

sconce_result sc_set_phase_target(sc_targets *targets, uint32_t phases,
                                  const sconce_target *target) {
    SC_TRY(check_mask(phases));
    SC_REQUIRE(
        target->reversed_z == sc_main_target(targets)->reversed_z,
        "target.reversed_z differs from that of the other phases: change it for all of them, "
        "with sconce_renderer_set_target");
    for (int phase = SC_TARGET_OPAQUE; phase < SC_PHASE_COUNT; phase++)
        SC_REQUIRE(!(phases >> phase & 1U) || sc_has_picture(target),
                   "the target has no attachment for the picture, which the %s phase needs",
                   phase_names[phase]);
    const sc_phase_target identified = sc_identify_target(target);
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++)
        if (phases >> phase & 1U)
            targets->of_phase[phase] = identified;
    targets->has_depth_phase |= (phases & SCONCE_PHASE_DEPTH) != 0;
    return SCONCE_OK;
}

static bool is_same_pass(const sc_phase_target *a, const sc_phase_target *b) {
    return a->id == b->id || (a->desc.render_pass && a->desc.render_pass == b->desc.render_pass &&
                              a->desc.subpass == b->desc.subpass);
}

sconce_result sc_check_drawn_phases(const sc_targets *targets, uint32_t *phases) {
    SC_TRY(check_mask(*phases));
    int first = -1;
    for (int phase = 0; phase < SC_PHASE_COUNT; phase++) {
        const sc_phase_target *target = &targets->of_phase[phase];
        if (!(*phases >> phase & 1U))
            continue;
        if (phase != SC_TARGET_DEPTH && !sc_has_picture(&target->desc)) {
            SC_REQUIRE(
                *phases & SCONCE_PHASE_DEPTH,
                "the %s phase cannot be drawn, since its target has no attachment for the picture",
                phase_names[phase]);
            *phases &= ~(1U << phase);
            continue;
        }
        first = first < 0 ? phase : first;
        SC_REQUIRE(
            is_same_pass(&targets->of_phase[first], target),
            "the %s and the %s phase have different targets: draw each in its own pass, with "
            "sconce_renderer_draw_phases",
            phase_names[first], phase_names[phase]);
    }
    SC_REQUIRE(
        targets->has_depth_phase || !(*phases & SCONCE_PHASE_DEPTH) ||
            *phases & SCONCE_PHASE_OPAQUE,
        "the depth phase has no pipelines for being drawn without the opaque one: first give it a "
        "target, with sconce_renderer_set_phase_target");
    return SCONCE_OK;
}

bool sc_writes_motion(const sc_targets *targets) {
    const sc_phase_target *depth = &targets->of_phase[SC_TARGET_DEPTH];
    return sc_main_target(targets)->motion_index != SCONCE_NO_ATTACHMENT ||
           (targets->has_depth_phase && depth->desc.motion_index != SCONCE_NO_ATTACHMENT);
}

void sc_describe_output(sc_output_key *output, const sconce_target *target,
                        sconce_color_space space) {
    output->transfer = (uint8_t)sc_transfer_for(target, space);
    output->motion = target->motion_index != SCONCE_NO_ATTACHMENT;
    output->normal = SC_NO_NORMAL;
    if (target->normal_index != SCONCE_NO_ATTACHMENT)
        output->normal = sc_is_signed(target->color_formats[target->normal_index])
                             ? SC_SIGNED_NORMAL
                             : SC_UNSIGNED_NORMAL;
}

sc_attachment_indices sc_written_attachments(const sc_shader_key *key,
                                             const sconce_target *target) {
    const bool has_color = sc_passes[key->pass].writes & SC_WRITES_COLOR;
    return (sc_attachment_indices){
        .color = has_color ? target->color_index : SCONCE_NO_ATTACHMENT,
        .normal = key->output.normal != SC_NO_NORMAL ? target->normal_index : SCONCE_NO_ATTACHMENT,
        .motion = key->output.motion ? target->motion_index : SCONCE_NO_ATTACHMENT,
    };
}
