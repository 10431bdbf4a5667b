#include "render/lights/clusters.h"

#include "base/containers/hash.h"
#include "render/resources/descriptors.h"

/* Each level of coarseness doubles a tile's sides, and the last leaves a single tile. */
enum { COARSEST = 7 };
_Static_assert(1 << COARSEST == SC_MAX_GRID_SIDE, "the coarsest grid has one tile");

static sc_light_volume volume_in(sc_grid_kind kind, const sc_light_data *light) {
    sc_light_volume volume = sc_volume_of(light);
    /* This grid's planes are parallel to Z, so a sphere is a cylinder. */
    if (kind == SC_SPRITE_GRID) {
        volume.center.z = 0;
        volume.cos_angle = -1;
    }
    return volume;
}

/* The range of view depths that has both lights and receivers. */
static sc_range lit_depths(const sc_cluster_params *params) {
    const sc_range visible = sc_visible_depths(params->frustum, params->receivers.solids);
    sc_range lit = {.low = FLT_MAX, .high = -FLT_MAX};
    SC_FOR_EACH (const sc_light_data, light, params->plan->clustered) {
        const sc_light_volume volume = sc_volume_of(light);
        const float depth = sc_apply(params->frustum->depth, volume.center);
        lit = (sc_range){.low = sc_min(lit.low, depth - volume.radius),
                         .high = sc_max(lit.high, depth + volume.radius)};
    }
    lit = (sc_range){.low = sc_max(lit.low, visible.low), .high = sc_min(lit.high, visible.high)};
    if (lit.low <= lit.high && (lit.high > 0 || !params->frustum->is_perspective))
        return lit;
    const float fallback = sc_max(params->frustum->depths.low, 1);
    return (sc_range){.low = fallback, .high = fallback};
}

/* An orthographic frustum along Z, around the visible part of the sprites' bounds. */
static sc_frustum sprite_frustum(const sc_cluster_params *params) {
    const sc_box sprites = params->receivers.sprites;
    const sc_range depths = sc_visible_depths(params->frustum, sprites);
    sc_box visible = sc_empty_box();
    for (int i = 0; i < 8; i++)
        visible = sc_box_including(
            visible, sc_ray_at(params->frustum->corners[i / 2], i % 2 ? depths.high : depths.low));
    visible = (sc_box){.low = glms_vec3_maxv(visible.low, sprites.low),
                       .high = glms_vec3_minv(visible.high, sprites.high)};

    mat4s to_clip = glms_mat4_identity();
    for (int axis = 0; axis < 2; axis++) {
        const float low = visible.low.raw[axis], high = sc_max(visible.high.raw[axis], low);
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

/* Sorts near to far, so that consecutive lights write to the same part of the table. */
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

/* Stops early once the work exceeds `budget`. */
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
                         const sc_cluster_params *params) {
    sc_binning *binning = &clusters->binnings[kind];
    const sc_frustum frustum = kind == SC_VIEW_GRID ? *params->frustum : sprite_frustum(params);
    const sc_range depths =
        kind == SC_VIEW_GRID ? lit_depths(params) : (sc_range){.low = 1, .high = 0};
    size_t budget = params->tuning->cluster_budget;
    /* The next finer grid takes up to eight times the work. */
    if (binning->coarseness > 0 && binning->statics.work + binning->dynamics.work < budget / 10)
        binning->coarseness--;

    for (;; binning->coarseness++) {
        sc_make_cluster_grid(&binning->grid, &frustum,
                             tiles_across(params->size.width, params->tuning, binning->coarseness),
                             tiles_across(params->size.height, params->tuning, binning->coarseness),
                             depths);
        budget = binning->coarseness == COARSEST ? SIZE_MAX : budget;
        if (sc_cell_count(&binning->grid) > budget)
            continue;
        const uint64_t inputs = hash_grid(params->lights->static_hash, &binning->grid);
        if (inputs != binning->static_inputs) {
            binning->static_inputs = 0;
            SC_TRY(bin_lights(clusters, kind, params->plan, false, budget));
            if (binning->statics.work > budget)
                continue;
            binning->static_inputs = inputs;
        }
        /* Only dynamic lights are confined, because static spans stay cached while objects move. */
        if (kind == SC_VIEW_GRID &&
            params->plan->clustered.count > params->plan->static_clustered_count)
            sc_confine_cluster_grid(&binning->grid, params->receivers.solids);
        SC_TRY(bin_lights(clusters, kind, params->plan, true, budget - binning->statics.work));
        if (binning->dynamics.work <= budget - binning->statics.work)
            return SCONCE_OK;
    }
}

_Static_assert(2 * SCONCE_MAX_LIGHTS - 1 <= UINT16_MAX, "an entry can name every light");

/* `index` counts 16-bit entries. Assumes little-endian, as every Vulkan host is. */
static void write_entry(int32_t *words, int32_t index, uint16_t entry) {
    memcpy((char *)words + sizeof entry * (size_t)index, &entry, sizeof entry);
}

static void end_list(int32_t *words, int32_t last_index) {
    words[last_index / 2] &= last_index % 2 ? ~0x10000 : 0xFFFE;
}

/* Counting-sorts the spans into per-cell lists from word `next` on. Returns the next free word. */
static int32_t write_lists(const sc_binning *binning, int32_t *words, int32_t first_cell,
                           int32_t next, int32_t *cursors) {
    const sc_spans *const all[] = {&binning->statics, &binning->dynamics};
    const size_t cells = sc_cell_count(&binning->grid);
    memset(cursors, 0, (cells + 1) * sizeof *cursors);
    for (int i = 0; i < 2; i++) {
        SC_FOR_EACH (const sc_span, span, all[i]->list) { /* a difference array, summed below */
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
static uint64_t hash_params(const sc_cluster_params *params) {
    const uint64_t inputs[] = {params->lights->static_hash, params->lights->dynamic_hash,
                               params->cull};
    uint64_t hash = sc_hash(0, inputs, sizeof inputs);
    if (params->plan->clustered.count > 0 && params->cull) {
        hash = sc_hash(hash, &params->frustum->world_to_clip, sizeof(mat4s));
        hash = sc_hash(hash, &params->size, sizeof params->size);
        hash = sc_hash(hash, &params->receivers, sizeof params->receivers);
    }
    return hash | 1U;
}

static sconce_result build_clusters(sc_clusters *clusters, const sc_cluster_params *params) {
    const size_t light_count = params->plan->clustered.count;
    for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++) {
        const sc_box receivers =
            kind == SC_VIEW_GRID ? params->receivers.solids : params->receivers.sprites;
        clusters->binnings[kind].is_used =
            light_count > 0 && params->cull && !sc_box_is_empty(receivers);
        if (clusters->binnings[kind].is_used)
            SC_TRY(bin(clusters, kind, params));
    }
    return write_table(clusters, light_count);
}

sconce_result sc_update_clusters(sc_clusters *clusters, sc_frames *frames,
                                 const sc_cluster_params *params) {
    const uint64_t inputs = hash_params(params);
    if (inputs != clusters->inputs) {
        clusters->inputs = 0;
        clusters->builds++;
        SC_TRY(build_clusters(clusters, params));
        clusters->inputs = inputs;
    }
    return sc_write_ring_buffer(&clusters->table, frames, clusters->words.items,
                                clusters->words.count * sizeof(int32_t), clusters->builds);
}

sc_grid_uniforms sc_grid_uniforms_of(const sc_clusters *clusters, sc_grid_kind kind) {
    if (clusters->binnings[kind].is_used)
        return clusters->binnings[kind].grid.uniforms;
    /* Without a grid there is one cell, word 0 or 1, which lists every light. */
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
