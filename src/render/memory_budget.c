#include "render/memory_budget.h"

#define UNLIMITED UINT64_MAX

enum { MIB = 1 << 20 };

/* Room has to last for this many frames before quality rises, and a full heap is probed as often.
 */
enum { HOLD_FRAMES = 32, MAX_PROBE_INTERVAL = 1024 };

/* The smallest maxMemoryAllocationSize that Vulkan allows. */
enum { MAX_PROBE_SIZE = 1 << 30 };

/* Textures and shadow maps leave this much free, for a view's buffers and for new meshes. */
static uint64_t margin_of(uint64_t limit) {
    return SC_MIN(limit / 16, (uint64_t)32 * MIB);
}

/* The shares also leave out the unused parts of blocks, and the staging that every frame keeps. */
static uint64_t usable_part_of(uint64_t limit) {
    return sc_saturating_sub(limit, margin_of(limit) + limit / 16 + MIB);
}

static uint64_t limit_of(const sc_memory_budget *budget) {
    return SC_MIN(budget->bytes, budget->heap_bytes);
}

static uint64_t fixed_bytes(const sc_gpu *gpu) {
    return gpu->used_bytes[SC_MEMORY_FIXED] + gpu->used_bytes[SC_MEMORY_ATTACHMENTS];
}

/* A budget below the memory in use cannot be enforced at once, since smaller images have to be made
 * while frames in flight hold the large ones. So the allocator's limit follows the memory down. */
static void limit_allocator(const sc_memory_budget *budget, sc_gpu *gpu) {
    const uint64_t bytes = budget->bytes, limit = limit_of(budget);
    const bool is_reached = gpu->allocated_bytes <= bytes - margin_of(bytes);
    gpu->memory_limit =
        is_reached || fixed_bytes(gpu) > bytes
            ? bytes
            : SC_MAX(bytes, SC_MIN(gpu->memory_limit, gpu->allocated_bytes + bytes / 4 + MIB));
    gpu->max_block_size = SC_MAX(limit / 128, 64 << 10);
}

void sc_memory_budget_init(sc_memory_budget *budget) {
    *budget = (sc_memory_budget){
        .bytes = UNLIMITED, .heap_bytes = UNLIMITED, .probe_interval = HOLD_FRAMES};
}

void sc_set_memory_budget(sc_memory_budget *budget, sc_gpu *gpu, uint64_t bytes) {
    budget->bytes = bytes ? bytes : UNLIMITED;
    limit_allocator(budget, gpu);
}

static sc_texture_totals measure(const sc_memory_params *params, const sc_frames *frames,
                                 uint64_t cap, bool only_drawn) {
    sc_texture_totals totals = {0};
    for (size_t i = 0; i < params->scene_count; i++)
        if (params->scenes[i].scene || !only_drawn)
            sc_measure_textures(params->scenes[i].textures, frames, cap, &totals);
    return totals;
}

/* Replacing the largest image takes its staging too, while its reduced form is still in use. */
static uint64_t resident_cost(sc_texture_totals totals) {
    return totals.bytes + totals.largest + totals.largest / 4;
}

static uint64_t upload_cost(sc_texture_totals totals) {
    return 2 * totals.missing_bytes;
}

/* The largest cap, up to `cap`, under which the textures cost no more than `bytes`. Lower caps are
 * powers of two, so that they do not depend on which textures there are. */
static uint64_t fit_cap(const sc_memory_params *params, const sc_frames *frames, uint64_t cap,
                        uint64_t (*cost)(sc_texture_totals), uint64_t bytes) {
    for (;;) {
        const sc_texture_totals totals = measure(params, frames, cap, cost == upload_cost);
        if (cost(totals) <= bytes)
            return cap;
        cap = SC_MIN_TEXTURE_CAP;
        while (2 * cap < totals.largest)
            cap *= 2;
        if (cap == SC_MIN_TEXTURE_CAP)
            return cap;
    }
}

/* Raises `heap_bytes` towards `goal`, for as long as the heap proves to have the room. A probe
 * replaces nothing, so one that fails does not show in the picture. */
static sconce_result probe_heap(sc_memory_budget *budget, sc_gpu *gpu, uint64_t goal) {
    while (budget->heap_bytes < goal) {
        const uint64_t next = SC_MIN(budget->heap_bytes + budget->heap_bytes / 4 + MIB, goal);
        const uint64_t size = SC_MIN(sc_saturating_sub(next, gpu->allocated_bytes), MAX_PROBE_SIZE);
        if (size > 0) {
            sc_ballast probe;
            SC_TRY(sc_take_ballast(gpu, size, 1U << budget->heap_type, &probe));
            if (!probe.size)
                break;
            sc_drop_ballast(gpu, &probe);
        }
        budget->heap_bytes = next;
    }
    return SCONCE_OK;
}

/* Vulkan 1.1 cannot say how much of a heap is free, so this learns it from refusals and probes. */
static sconce_result track_heap(sc_memory_budget *budget, const sc_frames *frames,
                                const sc_memory_params *params) {
    sc_gpu *gpu = frames->gpu;
    const sc_full_heap full = gpu->full_heap;
    if (full.total) {
        /* A heap that passes a probe and then refuses the real thing is probed less often. */
        if (budget->has_probe_succeeded)
            budget->probe_interval = SC_MIN(2 * budget->probe_interval, MAX_PROBE_INTERVAL);
        budget->has_probe_succeeded = false;
        budget->frames_to_probe = budget->probe_interval;
        budget->heap_type = full.type;
        budget->heap_bytes = SC_MIN(gpu->allocated_bytes, full.total - 1);
        gpu->full_heap = (sc_full_heap){0};
        return probe_heap(budget, gpu, full.total - 1);
    }
    if (budget->heap_bytes == UNLIMITED || --budget->frames_to_probe > 0)
        return SCONCE_OK;
    budget->frames_to_probe = budget->probe_interval;
    const uint64_t needed = fixed_bytes(gpu) + gpu->used_bytes[SC_MEMORY_SHADOWS] +
                            params->dropped_shadow_bytes + MIB +
                            resident_cost(measure(params, frames, UNLIMITED, false));
    const uint64_t goal = SC_MIN(needed + needed / 4, budget->bytes), before = budget->heap_bytes;
    SC_TRY(probe_heap(budget, gpu, goal));
    if (budget->heap_bytes >= goal)
        budget->heap_bytes = UNLIMITED;
    budget->has_probe_succeeded |= budget->heap_bytes > before;
    return SCONCE_OK;
}

static void offer(sc_memory_share *share, uint64_t bytes, bool is_immediate) {
    if (bytes <= share->bytes || is_immediate) {
        *share = (sc_memory_share){.bytes = bytes};
        return;
    }
    share->lowest_offer = share->offers++ ? SC_MIN(share->lowest_offer, bytes) : bytes;
    if (share->offers == HOLD_FRAMES)
        *share = (sc_memory_share){.bytes = share->lowest_offer};
}

/* Whether something that cannot shrink has been refused since the shares were last worked out. */
static bool has_unmet_need(const sc_memory_budget *budget, const sc_gpu *gpu) {
    return gpu->refusal.serial != budget->seen_refusal &&
           gpu->refusal.category != SC_MEMORY_SHADOWS;
}

static void plan_shares(sc_memory_budget *budget, const sc_frames *frames,
                        const sc_memory_params *params) {
    const sc_gpu *gpu = frames->gpu;
    const uint64_t limit = limit_of(budget);
    uint64_t cap = UNLIMITED, shadows = UNLIMITED;
    if (limit != UNLIMITED) {
        const uint64_t unmet = has_unmet_need(budget, gpu) ? gpu->refusal.size : 0;
        const uint64_t spare = sc_saturating_sub(usable_part_of(limit), fixed_bytes(gpu) + unmet);
        /* Shadows keep this much, since losing them shows more than losing a mipmap does. */
        shadows = SC_MIN(limit / 16, spare / 2);
        const uint64_t for_textures = spare - SC_MIN(shadows, params->max_shadow_bytes);
        const uint64_t full = resident_cost(measure(params, frames, UNLIMITED, false));
        if (full <= for_textures)
            shadows = spare - full;
        else
            cap = fit_cap(params, frames, UNLIMITED, resident_cost, for_textures);
    }
    const bool is_raised = limit > budget->planned_limit;
    offer(&budget->texture_cap, cap, is_raised);
    offer(&budget->shadow_share, shadows, is_raised);
    budget->planned_limit = limit;
    budget->seen_refusal = gpu->refusal.serial;
}

/* The most that textures and shadow maps may bring the allocated bytes to, in this frame. */
static uint64_t max_allocated(const sc_memory_budget *budget, const sc_gpu *gpu) {
    const uint64_t limit = SC_MIN(gpu->memory_limit, budget->heap_bytes);
    return limit - margin_of(limit);
}

static sconce_result upload_within(sc_uploader *uploader, const sc_memory_params *params,
                                   uint64_t cap, uint64_t room, bool shrinks) {
    cap = fit_cap(params, uploader->frames, cap, upload_cost, room);
    for (size_t i = 0; i < params->scene_count; i++) {
        const sc_scene_textures *each = &params->scenes[i];
        if (each->scene)
            SC_TRY(sc_upload_missing_textures(each->textures, uploader, each->scene, cap, shrinks));
    }
    return SCONCE_OK;
}

/* A heap may turn out to be full halfway through. So ballast is held meanwhile, whose memory then
 * takes the remaining images at a small size, and the rest of the frame. */
static sconce_result upload_missing(sc_memory_budget *budget, sc_uploader *uploader,
                                    const sc_memory_params *params) {
    sc_gpu *gpu = uploader->frames->gpu;
    const uint64_t cap = budget->texture_cap.bytes;
    const sc_texture_totals smallest = measure(params, uploader->frames, 0, true);
    if (smallest.missing_images == 0)
        return SCONCE_OK;
    const uint64_t room = sc_saturating_sub(max_allocated(budget, gpu), gpu->allocated_bytes);
    const uint64_t reserve =
        SC_MIN(margin_of(limit_of(budget)), (uint64_t)2 * MIB) + upload_cost(smallest);
    sc_ballast ballast;
    SC_TRY(sc_take_ballast(gpu, reserve, UINT32_MAX, &ballast));
    if (ballast.size) {
        const sc_memory_refusal before = gpu->refusal;
        const sconce_result result = upload_within(uploader, params, cap, room, false);
        sc_drop_ballast(gpu, &ballast);
        if (result == SCONCE_OK || gpu->refusal.serial == before.serial)
            return result;
        gpu->refusal = before;
    } else if (gpu->allocated_bytes + reserve <= gpu->memory_limit) {
        gpu->full_heap =
            (sc_full_heap){.total = gpu->allocated_bytes + reserve, .type = ballast.type};
    }
    SC_TRY(track_heap(budget, uploader->frames, params));
    limit_allocator(budget, gpu);
    plan_shares(budget, uploader->frames, params);
    return upload_within(uploader, params, budget->texture_cap.bytes,
                         sc_saturating_sub(max_allocated(budget, gpu), gpu->allocated_bytes) / 2,
                         true);
}

static sconce_result resize_textures(sc_memory_budget *budget, sc_uploader *uploader,
                                     const sc_memory_params *params) {
    sc_gpu *gpu = uploader->frames->gpu;
    const bool is_over_budget = gpu->memory_limit > budget->bytes;
    bool is_incomplete = false;
    for (size_t i = 0; i < params->scene_count; i++) {
        sc_device_textures *textures = params->scenes[i].textures;
        if (budget->texture_cap.bytes != UNLIMITED || is_over_budget)
            sc_mark_oversized_textures(textures, gpu, budget->texture_cap.bytes, is_over_budget);
        is_incomplete |= textures->is_incomplete;
    }
    sc_texture_totals totals = {0};
    if (is_incomplete) {
        const bool has_missing = measure(params, uploader->frames, 0, true).missing_images > 0;
        SC_TRY(upload_missing(budget, uploader, params));
        const uint64_t limit = limit_of(budget);
        for (size_t i = 0; i < params->scene_count; i++) {
            const sc_scene_textures *each = &params->scenes[i];
            /* An image is not replaced in the frame that made it. */
            if (each->scene)
                SC_TRY(sc_restore_textures(each->textures, uploader, each->scene,
                                           has_missing ? 0 : budget->texture_cap.bytes,
                                           limit - margin_of(limit)));
        }
        totals = measure(params, uploader->frames, UNLIMITED, false);
    }
    budget->dropped_texture_bytes = totals.dropped_bytes;
    budget->reduced_textures = totals.reduced_textures;
    return SCONCE_OK;
}

/* The allowance rises to the share only as the memory becomes free, and a passing upload does not
 * lower it. An atlas above its share has to be replaced by one that fits beside it. */
static uint64_t shadow_allowance(const sc_memory_budget *budget, const sc_gpu *gpu) {
    const uint64_t share = budget->shadow_share.bytes, held = gpu->used_bytes[SC_MEMORY_SHADOWS];
    const uint64_t limit = limit_of(budget), margin = margin_of(limit);
    if (held > share)
        return SC_MIN(share,
                      sc_saturating_sub(gpu->memory_limit, gpu->allocated_bytes + margin / 2));
    const uint64_t available = sc_saturating_sub(limit - margin, gpu->allocated_bytes - held);
    return SC_MIN(share, SC_MAX(budget->shadow_allowance, available));
}

sconce_result sc_balance_memory(sc_memory_budget *budget, sc_uploader *uploader,
                                const sc_memory_params *params) {
    sc_gpu *gpu = uploader->frames->gpu;
    SC_TRY(track_heap(budget, uploader->frames, params));
    limit_allocator(budget, gpu);
    plan_shares(budget, uploader->frames, params);
    SC_TRY(resize_textures(budget, uploader, params));
    budget->shadow_allowance = shadow_allowance(budget, gpu);
    budget->frames_to_rearm -= budget->frames_to_rearm > 0;
    return SCONCE_OK;
}

bool sc_make_room(const sc_memory_budget *budget, sc_frames *frames,
                  const sc_scene_textures *scenes, size_t scene_count) {
    if (frames->gpu->refusal.serial == budget->seen_refusal)
        return false;
    for (size_t i = 0; i < scene_count; i++)
        sc_evict_textures(scenes[i].textures, frames);
    return true;
}

void sc_warn_of_reductions(sc_memory_budget *budget, const sc_gpu *gpu, const sconce_log *log,
                           uint64_t dropped_shadow_bytes) {
    if (!dropped_shadow_bytes && !budget->reduced_textures)
        return;
    if (budget->frames_to_rearm == 0)
        sc_log(log, SCONCE_LOG_WARNING,
               "%s, so shadow resolutions drop, and then the largest mipmaps, until there is "
               "room; sconce_renderer_get_stats says how much",
               budget->heap_bytes < budget->bytes || gpu->full_heap.total
                   ? "the device's memory is full"
                   : "options.memory_budget is nearly used up");
    budget->frames_to_rearm = 2 * HOLD_FRAMES;
}
