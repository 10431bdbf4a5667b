#include "render/clusters.h"

#include "base/hash.h"

/* Each step doubles a cell's sides, and the last leaves one tile. */
enum { COARSEST = 7 };
_Static_assert(1 << COARSEST == SC_MAX_GRID_SIDE, "the coarsest grid has one tile");

static sc_reach reach_in(sc_grid_kind kind, const sc_light_record *light) {
    sc_reach reach = sc_reach_of(light);
    if (kind == SC_SPRITE_GRID) { /* whose planes all run along Z, so a sphere acts as a cylinder */
        reach.center.z = 0;
        reach.cos_angle = -1;
    }
    return reach;
}

/* Where there are both lights and something for them to light. */
static sc_range lit_depths(const sc_cluster_request *request) {
    const sc_range seen = sc_visible_depths(request->lens, request->receivers[SC_VIEW_GRID]);
    sc_range lit = {FLT_MAX, -FLT_MAX};
    SC_FOR_EACH (const sc_light_record, light, request->plan->clustered) {
        const sc_reach reach = sc_reach_of(light);
        const float depth = sc_apply(request->lens->depth, reach.center);
        lit = (sc_range){sc_min(lit.low, depth - reach.radius),
                         sc_max(lit.high, depth + reach.radius)};
    }
    lit = (sc_range){sc_max(lit.low, seen.low), sc_min(lit.high, seen.high)};
    const float anywhere = sc_max(request->lens->depths.low, 1);
    return lit.low <= lit.high && (lit.high > 0 || !request->lens->is_perspective)
               ? lit
               : (sc_range){anywhere, anywhere};
}

/* Looks along Z at the part of the sprites that is in view. */
static sc_lens sprite_lens(const sc_cluster_request *request) {
    const sc_box sprites = request->receivers[SC_SPRITE_GRID];
    const sc_range depths = sc_visible_depths(request->lens, sprites);
    sc_box seen = sc_empty_box();
    for (int i = 0; i < 8; i++)
        seen = sc_box_including(
            seen, sc_ray_at(request->lens->corners[i / 2], i % 2 ? depths.high : depths.low));
    seen = (sc_box){glms_vec3_maxv(seen.low, sprites.low), glms_vec3_minv(seen.high, sprites.high)};

    mat4s to_clip = glms_mat4_identity();
    for (int axis = 0; axis < 2; axis++) {
        const float low = seen.low.raw[axis], high = sc_max(seen.high.raw[axis], low);
        const float step = sc_round_up(sc_max(high - low, 1e-4F * fabsf(low) + 1e-12F), 1) / 16;
        const float start = (floorf(low / step) - 1) * step, end = (ceilf(high / step) + 1) * step;
        to_clip.raw[axis][axis] = 2 / (end - start);
        to_clip.raw[3][axis] = (start + end) / (start - end);
    }
    sc_lens lens;
    sc_make_lens(&lens, to_clip, false);
    return lens;
}

static uint32_t tiles_across(uint32_t pixels, const sc_traits *traits, uint32_t coarseness) {
    const uint32_t finest =
        SC_MIN((pixels + traits->cluster_pixels - 1) / traits->cluster_pixels, SC_MAX_GRID_SIDE);
    return (finest + (1U << coarseness) - 1) >> coarseness;
}

/* Stops early once the work passes `budget`. */
static sconce_result bin_lights(sc_clusters *clusters, sc_grid_kind kind, const sc_plan *plan,
                                bool dynamic, size_t budget) {
    sc_binning *binning = &clusters->binnings[kind];
    sc_spans *spans = dynamic ? &binning->dynamics : &binning->statics;
    spans->list.count = spans->entries = spans->work = 0;
    const size_t end = dynamic ? plan->clustered.count : plan->static_clustered_count;
    for (size_t i = dynamic ? plan->static_clustered_count : 0; i < end && spans->work <= budget;
         i++) {
        const sc_reach reach = reach_in(kind, &plan->clustered.items[i]);
        SC_TRY(sc_bin_light(&binning->grid, &reach, (uint32_t)i, spans));
        clusters->binned_lights++;
    }
    return SCONCE_OK;
}

static uint64_t hash_grid(uint64_t seed, const sc_grid *grid) {
    return sc_hash(seed, &grid->uniforms, sizeof grid->uniforms);
}

static sconce_result bin(sc_clusters *clusters, sc_grid_kind kind,
                         const sc_cluster_request *request) {
    sc_binning *binning = &clusters->binnings[kind];
    const sc_lens lens = kind == SC_VIEW_GRID ? *request->lens : sprite_lens(request);
    const sc_range depths = kind == SC_VIEW_GRID ? lit_depths(request) : (sc_range){1, 0};
    size_t budget = request->traits->cluster_budget;
    /* A finer grid takes up to eight times the work. */
    if (binning->coarseness > 0 && binning->statics.work + binning->dynamics.work < budget / 10)
        binning->coarseness--;

    for (;; binning->coarseness++) {
        sc_make_grid(&binning->grid, &lens,
                     tiles_across(request->size.width, request->traits, binning->coarseness),
                     tiles_across(request->size.height, request->traits, binning->coarseness),
                     depths);
        budget = binning->coarseness == COARSEST ? SIZE_MAX : budget;
        if (sc_cell_count(&binning->grid) > budget)
            continue;
        const uint64_t inputs = hash_grid(request->static_hash, &binning->grid);
        if (inputs != binning->static_inputs) {
            binning->static_inputs = 0;
            SC_TRY(bin_lights(clusters, kind, request->plan, false, budget));
            if (binning->statics.work > budget)
                continue;
            binning->static_inputs = inputs;
        }
        SC_TRY(bin_lights(clusters, kind, request->plan, true, budget - binning->statics.work));
        if (binning->dynamics.work <= budget - binning->statics.work)
            return SCONCE_OK;
    }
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
    int32_t *starts = words + first_cell, length = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        length += cursors[cell];
        starts[cell] = length ? next : 0;
        cursors[cell] = next;
        next += length;
    }
    for (int i = 0; i < 2; i++) {
        SC_FOR_EACH (const sc_span, span, all[i]->list) {
            const int32_t entry = 2 * span->light + 1;
            for (int32_t *cursor = cursors + span->first_cell, *end = cursor + span->length;
                 cursor < end; cursor++)
                words[(*cursor)++] = entry;
        }
    }
    for (size_t cell = 0; cell < cells; cell++)
        if (starts[cell])
            words[cursors[cell] - 1]--;
    return next;
}

static sconce_result write_table(sc_clusters *clusters, size_t light_count) {
    size_t cells = 0, entries = light_count;
    for (const sc_binning *each = clusters->binnings; each < clusters->binnings + SC_GRID_COUNT;
         each++) {
        cells += each->is_used ? sc_cell_count(&each->grid) : 0;
        entries += each->is_used ? each->statics.entries + each->dynamics.entries : 0;
    }
    SC_TRY(SC_RESERVE(clusters->cursors, cells + 1));
    SC_TRY(SC_RESERVE(clusters->words, 1 + cells + entries));
    clusters->words.count = 1 + cells + entries;

    int32_t *words = clusters->words.items, first_cell = 1, next = 1 + (int32_t)cells;
    words[0] = light_count ? next : 0;
    for (size_t light = 0; light < light_count; light++)
        words[next++] = (int32_t)(2 * light + (light + 1 < light_count));
    for (sc_binning *each = clusters->binnings; each < clusters->binnings + SC_GRID_COUNT; each++) {
        if (!each->is_used)
            continue;
        next = write_lists(each, words, first_cell, next, clusters->cursors.items);
        each->grid.uniforms.first_cell = (float)first_cell;
        first_cell += (int32_t)sc_cell_count(&each->grid);
    }
    return SCONCE_OK;
}

sconce_result sc_update_clusters(sc_clusters *clusters, sc_uploader *uploader,
                                 const sc_cluster_request *request,
                                 sc_grid_uniforms uniforms[SC_GRID_COUNT]) {
    const size_t light_count = request->plan->clustered.count;
    uint64_t inputs = (request->static_hash + request->cull) * 31 + request->dynamic_hash;
    if (light_count > 0 && request->cull) {
        inputs = sc_hash(inputs, &request->lens->world_to_clip, sizeof(mat4s));
        inputs = sc_hash(sc_hash(inputs, &request->size, sizeof request->size), request->receivers,
                         sizeof request->receivers);
    }
    if ((inputs | 1U) != clusters->inputs) {
        clusters->inputs = 0;
        for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++) {
            clusters->binnings[kind].is_used =
                light_count > 0 && request->cull && !sc_box_is_empty(request->receivers[kind]);
            if (clusters->binnings[kind].is_used)
                SC_TRY(bin(clusters, kind, request));
        }
        SC_TRY(write_table(clusters, light_count));
        SC_TRY(sc_table_write(uploader, &clusters->table, clusters->words.items,
                              clusters->words.count * sizeof(int32_t)));
        clusters->inputs = inputs | 1U;
    }
    /* Without a grid there is one cell, word 0, which holds every light. */
    const sc_grid_uniforms everything = {
        .world_to_cell.col[3] = {{0, 0, 1, 1}}, .columns = 1, .rows = 1, .slices = 1};
    for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++)
        uniforms[kind] =
            clusters->binnings[kind].is_used ? clusters->binnings[kind].grid.uniforms : everything;
    return SCONCE_OK;
}

void sc_clusters_free(sc_clusters *clusters, sc_frames *frames) {
    for (sc_grid_kind kind = 0; kind < SC_GRID_COUNT; kind++) {
        free(clusters->binnings[kind].statics.list.items);
        free(clusters->binnings[kind].dynamics.list.items);
    }
    free(clusters->words.items);
    free(clusters->cursors.items);
    sc_retire(frames, clusters->table.buffer);
}
