#include "render/view/batches.h"

#include "base/containers/hash.h"

enum { NO_DRAW_KEY = INT32_MAX };

static bool find_index(const sc_hash_map *map, uint64_t key, uint32_t *index) {
    const sc_hash_value *found = sc_hash_map_find(map, key);
    if (found)
        *index = (uint32_t)found->number;
    return found != NULL;
}

static sconce_result set_index(sc_hash_map *map, uint64_t key, uint32_t index) {
    return sc_hash_map_set(map, key, (sc_hash_value){.number = index});
}

/* A free entry of an array that has `count` of them, or else the one to append. */
static uint32_t take_entry(sc_slots *free_entries, size_t count) {
    return free_entries->count > 0 ? free_entries->items[--free_entries->count] : (uint32_t)count;
}

static sconce_result find_variant(sc_batches *self, const sconce_scene *scene,
                                  const sc_draw_key *draw_key, bool reversed, uint32_t *index) {
    sc_variant variant = {.shader = sc_shader_key_of(scene, draw_key->params, self->params.view),
                          .representative = NO_DRAW_KEY};
    variant.is_lit = sc_is_lit(&variant.shader);
    if (variant.is_lit)
        variant.specular = sc_specular_key_of(sc_material_at(scene, draw_key->params.material));
    if (!self->specializes_exponents)
        variant.specular.integer_exponent = 0;
    if (variant.specular.integer_exponent > 0 || !self->params.fits_highlights)
        variant.specular.is_fitted = false;
    const sconce_mesh_buffers *buffers =
        SC_ITEM(const sc_mesh, scene, draw_key->params.mesh)->desc.buffers;
    for (sc_vertex_stream stream = 0; buffers && stream < SC_STREAM_COUNT; stream++)
        variant.mesh.strides[stream] = (uint16_t)buffers->streams[stream].stride;
    variant.mesh.is_clockwise = buffers && reversed;
    variant.hash = sc_hash(sc_hash(0, &variant.shader, sizeof variant.shader), &variant.specular,
                           sizeof variant.specular);
    variant.hash = sc_hash(variant.hash, &variant.mesh, sizeof variant.mesh);
    if (find_index(&self->variant_index, variant.hash, index))
        return SCONCE_OK;
    variant.shadow = sc_key_for_pass(variant.shader, SC_PASS_SHADOW);
    variant.shadow_hash = sc_hash(0, &variant.shadow, sizeof variant.shadow);
    *index = (uint32_t)self->variants.count;
    SC_TRY(SC_PUSH(self->variants, variant));
    return set_index(&self->variant_index, variant.hash, *index);
}

/* The others depend on the triangles' order, draw them twice, or move them out of their chunks. */
static bool can_be_chunked(const sc_shader_key *key) {
    return key->pass != SC_PASS_BLENDED && key->material.model != SCONCE_MODEL_2D &&
           key->material.sides != SC_BACK_THEN_FRONT && !key->material.vertex_hook;
}

static sconce_result find_batch(sc_batches *self, const sconce_scene *scene,
                                const sc_draw_key *draw_key, uint32_t *index) {
    sc_batch batch = {.mesh = draw_key->params.mesh, .mirrored = draw_key->mirrored};
    for (int reversed = 0; reversed < 2; reversed++)
        SC_TRY(find_variant(self, scene, draw_key, reversed, &batch.variants[reversed]));
    sc_variant *variant = &self->variants.items[batch.variants[0]];
    if (sc_reads_any_map(&variant->shader))
        batch.material = draw_key->params.material;
    batch.is_chunked = SC_ITEM(const sc_mesh, scene, batch.mesh)->chunks.list.count > 1 &&
                       can_be_chunked(&variant->shader);
    variant->has_chunks |= batch.is_chunked;
    const uint64_t parts[] = {variant->hash, batch.mesh.id, batch.material.id, batch.mirrored,
                              batch.is_chunked};
    batch.hash = sc_hash(0, parts, sizeof parts);
    if (find_index(&self->batch_index, batch.hash, index))
        return SCONCE_OK;
    *index = take_entry(&self->free_batches, self->batches.count);
    SC_TRY(SC_RESIZE(self->batches, SC_MAX(self->batches.count, *index + 1)));
    self->batches.items[*index] = batch;
    for (int reversed = 0; reversed < 2; reversed++)
        self->variants.items[batch.variants[reversed]].batches++;
    return set_index(&self->batch_index, batch.hash, *index);
}

static sc_variant *variant_of(const sc_batches *self, const sc_draw_key *draw_key, int reversed) {
    return &self->variants.items[self->batches.items[draw_key->batch].variants[reversed]];
}

static void offer_representative(const sc_batches *self, const sc_draw_key *draw_key) {
    for (int reversed = 0; reversed < 2; reversed++) {
        sc_variant *variant = variant_of(self, draw_key, reversed);
        if (variant->representative == NO_DRAW_KEY) {
            variant->representative = (uint32_t)(draw_key - self->draw_keys.items);
            variant->material = draw_key->params.material;
        }
    }
}

static sconce_result group(sc_batches *self, const sconce_scene *scene, sc_draw_key *draw_key) {
    SC_TRY(find_batch(self, scene, draw_key, &draw_key->batch));
    draw_key->is_grouped = self->has_new_groups = true;
    draw_key->is_caster =
        draw_key->cast_shadows &&
        sc_has_triangles(&SC_ITEM(const sc_mesh, scene, draw_key->params.mesh)->desc);
    self->batches.items[draw_key->batch].draw_keys++;
    variant_of(self, draw_key, draw_key->mirrored)->casters += draw_key->is_caster;
    offer_representative(self, draw_key);
    return SCONCE_OK;
}

/* Its variant stays until remove_unused_variants, since it is likely to be wanted again at once. */
static sconce_result ungroup(sc_batches *self, sc_draw_key *draw_key) {
    if (!draw_key->is_grouped)
        return SCONCE_OK;
    draw_key->is_grouped = false;
    self->has_new_groups = true;
    sc_batch *batch = &self->batches.items[draw_key->batch];
    batch->draw_keys--;
    variant_of(self, draw_key, draw_key->mirrored)->casters -= draw_key->is_caster;
    for (int reversed = 0; reversed < 2; reversed++) {
        sc_variant *variant = variant_of(self, draw_key, reversed);
        variant->batches -= batch->draw_keys == 0;
        if (variant->representative == draw_key - self->draw_keys.items)
            variant->representative = NO_DRAW_KEY;
    }
    if (batch->draw_keys > 0)
        return SCONCE_OK;
    sc_hash_map_remove(&self->batch_index, batch->hash);
    return SC_PUSH(self->free_batches, draw_key->batch);
}

/* The last takes its place. */
static sconce_result remove_variant(sc_batches *self, uint32_t index) {
    const uint32_t last = (uint32_t)--self->variants.count;
    sc_hash_map_remove(&self->variant_index, self->variants.items[index].hash);
    if (index == last)
        return SCONCE_OK;
    self->variants.items[index] = self->variants.items[last];
    SC_FOR_EACH (sc_batch, batch, self->batches) {
        for (int reversed = 0; reversed < 2; reversed++)
            if (batch->variants[reversed] == last)
                batch->variants[reversed] = index;
    }
    return set_index(&self->variant_index, self->variants.items[index].hash, index);
}

static sconce_result remove_unused_variants(sc_batches *self) {
    for (uint32_t index = (uint32_t)self->variants.count; index-- > 0;)
        if (self->variants.items[index].batches == 0)
            SC_TRY(remove_variant(self, index));
    SC_FOR_EACH (const sc_variant, variant, self->variants) {
        for (size_t i = self->draw_keys.count; variant->representative == NO_DRAW_KEY && i-- > 0;)
            if (self->draw_keys.items[i].is_grouped)
                offer_representative(self, &self->draw_keys.items[i]);
    }
    return SCONCE_OK;
}

static uint64_t hash_of(const sc_draw_key *draw_key) {
    const uint64_t parts[] = {draw_key->params.mesh.id, draw_key->params.material.id,
                              (uint64_t)draw_key->params.has_skin << 2 |
                                  (uint64_t)draw_key->mirrored << 1 | draw_key->cast_shadows};
    return sc_hash(0, parts, sizeof parts);
}

static bool is_same_draw_key(const sc_draw_key *a, const sc_draw_key *b) {
    return a->params.mesh.id == b->params.mesh.id &&
           a->params.material.id == b->params.material.id &&
           a->params.has_skin == b->params.has_skin && a->mirrored == b->mirrored &&
           a->cast_shadows == b->cast_shadows;
}

static void set_exponent(sc_batches *self, sc_draw_key *draw_key, uint32_t integer_exponent) {
    self->exponent_users[draw_key->integer_exponent] -= draw_key->integer_exponent > 0;
    self->exponent_users[integer_exponent] += integer_exponent > 0;
    draw_key->integer_exponent = integer_exponent;
}

/* Defers grouping until it is known whether exponents are specialized, later in this update. */
static sconce_result schedule(sc_batches *self, const sconce_scene *scene, uint32_t index) {
    sc_draw_key *draw_key = &self->draw_keys.items[index];
    set_exponent(
        self, draw_key,
        sc_specular_key_of(sc_material_at(scene, draw_key->params.material)).integer_exponent);
    SC_TRY(ungroup(self, draw_key));
    return SC_PUSH(self->ungrouped, index);
}

static sconce_result take_draw_key(sc_batches *self, const sconce_scene *scene,
                                   const sc_draw_key *wanted, uint32_t *link) {
    uint32_t index;
    if (!find_index(&self->draw_key_index, hash_of(wanted), &index)) {
        index = take_entry(&self->free_draw_keys, self->draw_keys.count);
        SC_TRY(SC_RESIZE(self->draw_keys, SC_MAX(self->draw_keys.count, index + 1)));
        self->draw_keys.items[index] = *wanted;
        SC_TRY(set_index(&self->draw_key_index, hash_of(wanted), index));
        SC_TRY(schedule(self, scene, index));
    }
    self->draw_keys.items[index].objects++;
    *link = index + 1;
    return SCONCE_OK;
}

static sconce_result release_draw_key(sc_batches *self, uint32_t *link) {
    const uint32_t index = *link - 1;
    sc_draw_key *draw_key = &self->draw_keys.items[index];
    *link = 0;
    if (--draw_key->objects > 0)
        return SCONCE_OK;
    set_exponent(self, draw_key, 0);
    sc_hash_map_remove(&self->draw_key_index, hash_of(draw_key));
    SC_TRY(ungroup(self, draw_key));
    return SC_PUSH(self->free_draw_keys, index);
}

static sconce_result follow_object(sc_batches *self, const sconce_scene *scene, uint32_t slot) {
    const sc_object *object = sc_object_at(scene, slot);
    const sc_draw_key wanted = {.params = sc_shader_key_params_of(object),
                                .mirrored = object->mirrored,
                                .cast_shadows = object->desc.cast_shadows};
    uint32_t *link = &self->draw_key_of_object.items[slot];
    if (*link && is_same_draw_key(&self->draw_keys.items[*link - 1], &wanted))
        return SCONCE_OK;
    if (*link)
        SC_TRY(release_draw_key(self, link));
    return object->item.id ? take_draw_key(self, scene, &wanted, link) : SCONCE_OK;
}

static bool was_edited(const sc_batches *self, const sconce_scene *scene,
                       const sc_draw_key *draw_key) {
    const uint64_t since = self->cursor.revision;
    return SC_ITEM(const sc_mesh, scene, draw_key->params.mesh)->item.revision > since ||
           sc_material_at(scene, draw_key->params.material)->item.revision > since ||
           (scene->pools[SC_TEXTURE].set_revision > since &&
            sc_reads_any_map(&variant_of(self, draw_key, false)->shader));
}

static sconce_result regroup(sc_batches *self, const sconce_scene *scene, bool all) {
    self->regroupings++;
    for (uint32_t index = 0; index < self->draw_keys.count; index++) {
        const sc_draw_key *draw_key = &self->draw_keys.items[index];
        if (draw_key->is_grouped && (all || was_edited(self, scene, draw_key)))
            SC_TRY(schedule(self, scene, index));
    }
    return SCONCE_OK;
}

static uint32_t count_exponents(const sc_batches *self) {
    uint32_t count = 0;
    for (size_t i = 0; i < SC_COUNT(self->exponent_users); i++)
        count += self->exponent_users[i] > 0;
    return count;
}

static uint64_t hash_variants(const sc_batches *self) {
    uint64_t hash = 0;
    SC_FOR_EACH (const sc_variant, variant, self->variants) {
        const uint64_t parts[] = {variant->hash, variant->casters > 0, variant->has_chunks};
        hash = sc_hash(hash, parts, sizeof parts);
    }
    return hash;
}

static sconce_result update(sc_batches *self, const sconce_scene *scene,
                            const sc_batch_params *params) {
    SC_TRY(SC_RESIZE(self->draw_key_of_object, scene->pools[SC_OBJECT].slot_count));
    SC_TRY(sc_list_changes(scene, SC_OBJECT, self->cursor, &self->changes));
    self->batched_objects += self->changes.count;
    self->ungrouped.count = 0;
    SC_FOR_EACH (const uint32_t, slot, self->changes) {
        SC_TRY(follow_object(self, scene, *slot));
    }
    if (sc_were_resources_set(scene, self->cursor))
        SC_TRY(regroup(self, scene, false));

    const bool specializes = count_exponents(self) <= params->specialized_exponents;
    if (specializes != self->specializes_exponents ||
        memcmp(&params->view, &self->params.view, sizeof params->view) != 0)
        SC_TRY(regroup(self, scene, true));
    self->specializes_exponents = specializes;
    self->params = *params;
    SC_FOR_EACH (const uint32_t, index, self->ungrouped) {
        SC_TRY(group(self, scene, &self->draw_keys.items[*index]));
    }
    if (!self->has_new_groups)
        return SCONCE_OK;
    self->has_new_groups = false;
    SC_TRY(remove_unused_variants(self));
    self->variants_hash = hash_variants(self);
    return SCONCE_OK;
}

static void start_again(sc_batches *self) {
    sc_batches_free(self);
    *self = (sc_batches){.regroupings = self->regroupings + 1,
                         .batched_objects = self->batched_objects};
}

sconce_result sc_update_batches(sc_batches *batches, const sconce_scene *scene,
                                const sc_batch_params *params) {
    if (sc_is_new_scene(scene, batches->cursor))
        start_again(batches);
    const sconce_result result = update(batches, scene, params);
    if (result == SCONCE_OK)
        batches->cursor = sc_cursor_of(scene);
    else
        start_again(batches);
    return result;
}

void sc_batches_free(sc_batches *batches) {
    free(batches->variants.items);
    free(batches->batches.items);
    free(batches->draw_keys.items);
    free(batches->draw_key_of_object.items);
    sc_hash_map_free(&batches->variant_index);
    sc_hash_map_free(&batches->batch_index);
    sc_hash_map_free(&batches->draw_key_index);
    free(batches->free_batches.items);
    free(batches->free_draw_keys.items);
    free(batches->changes.items);
    free(batches->ungrouped.items);
}
