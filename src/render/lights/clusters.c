#include "render/lights/clusters.h"

#include "base/containers/hash.h"
#include "render/resources/descriptors.h"

/* Each step doubles a cell's sides, and the last leaves one tile. */
enum { COARSEST = 7 };
_Static_assert(1 << COARSEST == SC_MAX_GRID_SIDE, "the coarsest grid has one tile");

static sc_light_volume volume_in(sc_grid_kind kind, const sc_light_data *light) {
    sc_light_volume volume = sc_volume_of(light);
    if (kind == SC_SPRITE_GRID) { /* whose planes all run along Z, so a sphere acts as a cylinder */
        volume.center.z = 0;
        volume.cos_angle = -1;
    }
    return volume;
}

/* Where there are both lights and something for them to light. */
static sc_range lit_depths(const sc_cluster_params *request) {
    const sc_range seen = sc_visible_depths(request->frustum, request->receivers.solids);
    sc_range lit = {.low = FLT_MAX, .high = -FLT_MAX};
    SC_FOR_EACH (const sc_light_data, light, request->plan->clustered) {
        const sc_light_volume volume = sc_volume_of(light);
        const float depth = sc_apply(request->frustum->depth, volume.center);
        lit = (sc_range){.low = sc_min(lit.low, depth - volume.radius),
                         .high = sc_max(lit.high, depth + volume.radius)};
    }
    lit = (sc_range){.low = sc_max(lit.low, seen.low), .high = sc_min(lit.high, seen.high)};
    if (lit.low <= lit.high && (lit.high > 0 || !request->frustum->is_perspective))
        return lit;
    const float anywhere = sc_max(request->frustum->depths.low, 1);
    return (sc_range){.low = anywhere, .high = anywhere};
}

/* Looks along Z at the part of the sprites that is in view. */
static sc_frustum sprite_frustum(const sc_cluster_params *request) {
    const sc_box sprites = request->receivers.sprites;
    const sc_range depths = sc_visible_depths(request->frustum, sprites);
    sc_box seen = sc_empty_box();
    for (int i = 0; i < 8; i++)
        seen = sc_box_including(
            seen, sc_ray_at(request->frustum->corners[i / 2], i % 2 ? depths.high : depths.low));
    seen = (sc_box){.low = glms_vec3_maxv(seen.low, sprites.low),
                    .high = glms_vec3_minv(seen.high, sprites.high)};

    mat4s to_clip = glms_mat4_identity();
    for (int axis = 0; axis < 2; axis++) {
        const float low = seen.low.raw[axis], high = sc_max(seen.high.raw[axis], low);
        const float step = sc_round_up(sc_max(high - low, 1e-4F * fabsf(low) + 1e-12F), 1) / 16;
        const float start = (floorf(low / step) - 1) * step, end = (ceilf(high / step) + 1) * step;
        to_clip.raw[axis][axis] = 2 / (end - start);
        to_clip.raw[3][axis] = (start + end) / (start - end);
    }
    sc_frustum frustum;
    sc_make_frustum(&frustum, to_clip, false);
    return frustum;
}

static uint32_t tiles_across(uint32_t pixels, const sc_tuning *tuning, uint32_t coarseness) {
    const uint32_t finest =
        SC_MIN((pixels + tuning->cluster_pixels - 1) / tuning->cluster_pixels, SC_MAX_GRID_SIDE);
    return (finest + (1U << coarseness) - 1) >> coarseness;
}

/* Near to far, so that the lights that follow each other write to the same part of the table. */
static sconce_result order_lights(sc_clusters *clusters, const sc_cluster_grid *grid,
                                  const sc_light_plan *plan, bool dynamic) {
    const size_t first = dynamic ? plan->static_clustered_count : 0;
    const size_t end = dynamic ? plan->clustered.count : plan->static_clustered_count;
    SC_TRY(SC_RESIZE(clusters->order, end - first));
    for (size_t i = first; i < end; i++) {
        const float depth = sc_apply(grid->frustum.depth, plan->clustered.items[i].position);
        clusters->order.items[i - first] =
            (sc_sort_entry){.key = sc_float_sort_key(depth) >> 16, .value = (uint32_t)i};
    }
    return sc_sort(&clusters->order);
}

/* Stops early once the work passes `budget`. */
static sconce_result bin_lights(sc_clusters *clusters, sc_grid_kind kind, const sc_light_plan *plan,
                                bool dynamic, size_t budget) {
    sc_binning *binning = &clusters->binnings[kind];
    sc_spans *spans = dynamic ? &binning->dynamics : &binning->statics;
    spans->list.count = spans->entries = spans->work = 0;
    SC_TRY(order_lights(clusters, &binning->grid, plan, dynamic));
    for (size_t i = 0; i < clusters->order.count && spans->work <= budget; i++) {
        const uint32_t light = clusters->order.items[i].value;
        const sc_light_volume volume = volume_in(kind, &plan->clustered.items[light]);
        SC_TRY(sc_bin_light(&binning->grid, &volume, light, spans));
        clusters->binned_lights++;
    }
    return SCONCE_OK;
}

static uint64_t hash_grid(uint64_t seed, const sc_cluster_grid *grid) {
    return sc_hash(seed, &grid->uniforms, sizeof grid->uniforms);
}

static sconce_result bin(sc_clusters *clusters, sc_grid_kind kind,
                         const sc_cluster_params *request) {
    sc_binning *binning = &clusters->binnings[kind];
    const sc_frustum frustum = kind == SC_VIEW_GRID ? *request->frustum : sprite_frustum(request);
    const sc_range depths =
        kind == SC_VIEW_GRID ? lit_depths(request) : (sc_range){.low = 1, .high = 0};
    size_t budget = request->tuning->cluster_budget;
    /* A finer grid takes up to eight times the work. */
    if (binning->coarseness > 0 && binning->statics.work + binning->dynamics.work < budget / 10)
        binning->coarseness--;

    for (;; binning->coarseness++) {
        sc_make_cluster_grid(
            &binning->grid, &frustum,
            tiles_across(request->size.width, request->tuning, binning->coarseness),
            tiles_across(request->size.height, request->tuning, binning->coarseness), depths);
        budget = binning->coarseness == COARSEST ? SIZE_MAX : budget;
        if (sc_cell_count(&binning->grid) > budget)
            continue;
        const uint64_t inputs = hash_grid(request->lights->static_hash, &binning->grid);
        if (inputs != binning->static_inputs) {
            binning->static_inputs = 0;
            SC_TRY(bin_lights(clusters, kind, request->plan, false, budget));
            if (binning->statics.work > budget)
                continue;
            binning->static_inputs = inputs;
        }
        /* Not for the static lights, whose spans are kept while objects move. */
        if (kind == SC_VIEW_GRID &&
            request->plan->clustered.count > request->plan->static_clustered_count)
            sc_confine_cluster_grid(&binning->grid, request->receivers.solids);
        SC_TRY(bin_lights(clusters, kind, request->plan, true, budget - binning->statics.work));
        if (binning->dynamics.work <= budget - binning->statics.work)
            return SCONCE_OK;
    }
}

_Static_assert(2 * SCONCE_MAX_LIGHTS - 1 <= UINT16_MAX, "an entry can name every light");

/* `place` counts half words, of which every Vulkan host has the low one first. */
static void write_entry(int32_t *words, int32_t place, uint16_t entry) {
    memcpy((char *)words + sizeof entry * (size_t)place, &entry, sizeof entry);
}

static void end_list(int32_t *words, int32_t last_place) {
    words[last_place / 2] &= last_place % 2 ? ~0x10000 : 0xFFFE;
}

/* Sorts the spans into lists, which start at word `next`; returns the word after them. */
static int32_t write_lists(const sc_binning *binning, int32_t *words, int32_t first_cell,
                           int32_t next, int32_t *cursors) {
    const sc_spans *const all[] = {&binning->statics, &binning->dynamics};
    const size_t cells = sc_cell_count(&binning->grid);
    memset(cursors, 0, (cells + 1) * sizeof *cursors);
    for (int i = 0; i < 2; i++) {
        SC_FOR_EACH (const sc_span, span, all[i]->list) { /* as changes, summed below */
            cursors[span->first_cell]++;
            cursors[span->first_cell + span->length]--;
        }
    }
    int32_t *starts = words + first_cell;
    int32_t length = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        length += cursors[cell];
        starts[cell] = length ? next : 0;
        cursors[cell] = 2 * next;
        next += (length + 1) / 2;
    }
    for (int i = 0; i < 2; i++) {
        SC_FOR_EACH (const sc_span, span, all[i]->list) {
            const uint16_t entry = (uint16_t)(2 * span->light + 1);
            int32_t *cursor = cursors + span->first_cell;
            for (size_t cell = 0, count = span->length; cell < count; cell++)
                write_entry(words, cursor[cell]++, entry);
        }
    }
    for (size_t cell = 0; cell < cells; cell++)
        if (starts[cell])
            end_list(words, cursors[cell] - 1);
    return next;
}

static sconce_result write_table(sc_clusters *clusters, size_t light_count) {
    const bool has_view_grid = clusters->binnings[SC_VIEW_GRID].is_used;
    size_t cells = has_view_grid ? 0 : 1, entries = light_count;
    for (const sc_binning *each = clusters->binnings; each < clusters->binnings + SC_GRID_COUNT;
         each++) {
        cells += each->is_used ? sc_cell_count(&each->grid) : 0;
        entries += each->is_used ? each->statics.entries + each->dynamics.entries : 0;
    }
    SC_TRY(SC_RESERVE(clusters->cursors, cells + 1));
    /* Each list can end in an unused half word. */
    SC_TRY(SC_RESERVE(clusters->words, 2 + cells + (cells + entries + 1) / 2));

    int32_t *words = clusters->words.items;
    int32_t first_cell = has_view_grid ? 1 : 2, next = 1 + (int32_t)cells;
    words[0] = words[1] = light_count ? next : 0;
    for (size_t light = 0; light < light_count; light++)
        write_entry(words, 2 * next + (int32_t)light, (uint16_t)(2 * light + 1));
    if (light_count > 0)
        end_list(words, 2 * next + (int32_t)light_count - 1);
    next += (int32_t)(light_count + 1) / 2;
    for (sc_binning *each = clusters->binnings; each < clusters->binnings + SC_GRID_COUNT; each++) {
        if (!each->is_used)
            continue;
        next = write_lists(each, words, first_cell, next, clusters->cursors.items);
        if (each == &clusters->binnings[SC_SPRITE_GRID])
            each->grid.uniforms.first_cell = (float)first_cell;
        first_cell += (int32_t)sc_cell_count(&each->grid);
    }
    clusters->words.count = (size_t)next;
    return SCONCE_OK;
}

void sc_clusters_init(sc_clusters *clusters, const sc_gpu *gpu) {
    *clusters = (sc_clusters){0};
    sc_ring_buffer_init(&clusters->table, sc_buffer_for_binding(gpu, SC_BINDING_CLUSTERS));
}

/* Never 0. */
static uint64_t hash_request(const sc_cluster_params *request) {
    const uint64_t parts[] = {request->lights->static_hash, request->lights->dynamic_hash,
                              request->cull};
    uint64_t hash = sc_hash(0, parts, sizeof parts);
    if (request->plan->clustered.count > 0 && request->cull) {
        hash = sc_hash(hash, &request->frustum->world_to_clip, sizeof(mat4s));
        hash = sc_hash(hash, &request->size, sizeof request->size);
        hash = sc_hash(hash, &request->receivers, sizeof request->receivers);
    }
    return hash | 1U;
}

static sconce_result build_clusters(sc_clusters *clusters, const sc_cluster_params *request) {
    const size_t light_count = request->plan->clustered.count;
    for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++) {
        const sc_box receivers =
            kind == SC_VIEW_GRID ? request->receivers.solids : request->receivers.sprites;
        clusters->binnings[kind].is_used =
            light_count > 0 && request->cull && !sc_box_is_empty(receivers);
        if (clusters->binnings[kind].is_used)
            SC_TRY(bin(clusters, kind, request));
    }
    return write_table(clusters, light_count);
}

sconce_result sc_update_clusters(sc_clusters *clusters, sc_frames *frames,
                                 const sc_cluster_params *request) {
    const uint64_t inputs = hash_request(request);
    if (inputs != clusters->inputs) {
        clusters->inputs = 0;
        clusters->builds++;
        SC_TRY(build_clusters(clusters, request));
        clusters->inputs = inputs;
    }
    return sc_write_ring_buffer(&clusters->table, frames, clusters->words.items,
                                clusters->words.count * sizeof(int32_t), clusters->builds);
}

sc_grid_uniforms sc_grid_uniforms_of(const sc_clusters *clusters, sc_grid_kind kind) {
    if (clusters->binnings[kind].is_used)
        return clusters->binnings[kind].grid.uniforms;
    /* Without a grid there is one cell, word 0 or 1, which holds every light. */
    return (sc_grid_uniforms){
        .world_to_cell.col[3] = {{0, 0, 1, 1}}, .columns = 1, .rows = 1, .slices = 1};
}

void sc_clusters_free(sc_clusters *clusters, sc_frames *frames) {
    for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++) {
        free(clusters->binnings[kind].statics.list.items);
        free(clusters->binnings[kind].dynamics.list.items);
    }
    free(clusters->words.items);
    free(clusters->cursors.items);
    free(clusters->order.items);
    sc_ring_buffer_free(&clusters->table, frames);
}
