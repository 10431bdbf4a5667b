#include "render/view/batches.h"

#include "base/containers/hash.h"

enum { NO_LOOK = INT32_MAX };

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

static sconce_result find_variant(sc_batches *self, const sconce_scene *scene, const sc_look *look,
                                  bool reversed, uint32_t *index) {
    sc_variant variant = {.shader =
                              sc_shader_key_of(scene, look->appearance, self->shared_features),
                          .exemplar = NO_LOOK};
    if (variant.shader.features & SC_WITH(HIGHLIGHTS))
        variant.specular = sc_specular_key_of(sc_material_at(scene, look->appearance.material));
    if (!self->specializes_shininess)
        variant.specular.whole_shininess = 0;
    if (variant.specular.whole_shininess > 0 || !self->fits_highlights)
        variant.specular.is_fitted = 0;
    const sconce_mesh_buffers *buffers =
        SC_ITEM(const sc_mesh, scene, look->appearance.mesh)->desc.buffers;
    for (sc_vertex_stream stream = 0; buffers && stream < SC_STREAM_COUNT; stream++)
        variant.mesh.strides[stream] = (uint16_t)buffers->streams[stream].stride;
    variant.mesh.is_clockwise = buffers && reversed;
    variant.key = sc_hash(sc_hash(0, &variant.shader, sizeof variant.shader), &variant.specular,
                          sizeof variant.specular);
    variant.key = sc_hash(variant.key, &variant.mesh, sizeof variant.mesh);
    if (find_index(&self->variant_index, variant.key, index))
        return SCONCE_OK;
    *index = (uint32_t)self->variants.count;
    SC_TRY(SC_PUSH(self->variants, variant));
    return set_index(&self->variant_index, variant.key, *index);
}

static sconce_result find_batch(sc_batches *self, const sconce_scene *scene, const sc_look *look,
                                uint32_t *index) {
    sc_batch batch = {.mesh = look->appearance.mesh, .mirrored = look->mirrored};
    for (int reversed = 0; reversed < 2; reversed++)
        SC_TRY(find_variant(self, scene, look, reversed, &batch.variants[reversed]));
    sc_variant *variant = &self->variants.items[batch.variants[0]];
    if (variant->shader.features & SC_WITH_MAPS)
        batch.material = look->appearance.material;
    /* These count on the triangles' order, draw them twice, or move them out of their parts. */
    const sc_features indivisible =
        SC_WITH(BLEND) | SC_WITH(SPRITE) | SC_WITH(TWO_PASSES) | SC_WITH(VERTEX_HOOK);
    batch.is_chunked = SC_ITEM(const sc_mesh, scene, batch.mesh)->chunks.list.count > 1 &&
                       !(variant->shader.features & indivisible);
    variant->has_chunks |= batch.is_chunked;
    const uint64_t parts[] = {variant->key, batch.mesh.id, batch.material.id, batch.mirrored,
                              batch.is_chunked};
    batch.key = sc_hash(0, parts, sizeof parts);
    if (find_index(&self->batch_index, batch.key, index))
        return SCONCE_OK;
    *index = take_entry(&self->free_batches, self->batches.count);
    SC_TRY(SC_RESIZE(self->batches, SC_MAX(self->batches.count, *index + 1)));
    self->batches.items[*index] = batch;
    for (int reversed = 0; reversed < 2; reversed++)
        self->variants.items[batch.variants[reversed]].batches++;
    return set_index(&self->batch_index, batch.key, *index);
}

static sc_variant *variant_of(const sc_batches *self, const sc_look *look, int reversed) {
    return &self->variants.items[self->batches.items[look->batch].variants[reversed]];
}

static void offer_exemplar(const sc_batches *self, const sc_look *look) {
    for (int reversed = 0; reversed < 2; reversed++) {
        sc_variant *variant = variant_of(self, look, reversed);
        if (variant->exemplar == NO_LOOK) {
            variant->exemplar = (uint32_t)(look - self->looks.items);
            variant->material = look->appearance.material;
        }
    }
}

static sconce_result group(sc_batches *self, const sconce_scene *scene, sc_look *look) {
    SC_TRY(find_batch(self, scene, look, &look->batch));
    look->is_grouped = true;
    look->is_caster = look->cast_shadows &&
                      sc_has_triangles(&SC_ITEM(const sc_mesh, scene, look->appearance.mesh)->desc);
    self->batches.items[look->batch].looks++;
    variant_of(self, look, look->mirrored)->casters += look->is_caster;
    offer_exemplar(self, look);
    return SCONCE_OK;
}

/* Its variant stays until tidy_variants, since it is likely to be wanted again at once. */
static sconce_result ungroup(sc_batches *self, sc_look *look) {
    if (!look->is_grouped)
        return SCONCE_OK;
    look->is_grouped = false;
    sc_batch *batch = &self->batches.items[look->batch];
    batch->looks--;
    variant_of(self, look, look->mirrored)->casters -= look->is_caster;
    for (int reversed = 0; reversed < 2; reversed++) {
        sc_variant *variant = variant_of(self, look, reversed);
        variant->batches -= batch->looks == 0;
        if (variant->exemplar == look - self->looks.items)
            variant->exemplar = NO_LOOK;
    }
    if (batch->looks > 0)
        return SCONCE_OK;
    sc_hash_map_remove(&self->batch_index, batch->key);
    return SC_PUSH(self->free_batches, look->batch);
}

/* The last takes its place. */
static sconce_result remove_variant(sc_batches *self, uint32_t index) {
    const uint32_t last = (uint32_t)--self->variants.count;
    sc_hash_map_remove(&self->variant_index, self->variants.items[index].key);
    if (index == last)
        return SCONCE_OK;
    self->variants.items[index] = self->variants.items[last];
    SC_FOR_EACH (sc_batch, batch, self->batches) {
        for (int reversed = 0; reversed < 2; reversed++)
            if (batch->variants[reversed] == last)
                batch->variants[reversed] = index;
    }
    return set_index(&self->variant_index, self->variants.items[index].key, index);
}

static sconce_result tidy_variants(sc_batches *self) {
    for (uint32_t index = (uint32_t)self->variants.count; index-- > 0;)
        if (self->variants.items[index].batches == 0)
            SC_TRY(remove_variant(self, index));
    SC_FOR_EACH (const sc_variant, variant, self->variants) {
        for (size_t i = self->looks.count; variant->exemplar == NO_LOOK && i-- > 0;)
            if (self->looks.items[i].is_grouped)
                offer_exemplar(self, &self->looks.items[i]);
    }
    return SCONCE_OK;
}

static uint64_t key_of(const sc_look *look) {
    const uint64_t parts[] = {look->appearance.mesh.id, look->appearance.material.id,
                              (uint64_t)look->appearance.has_skin << 2 |
                                  (uint64_t)look->mirrored << 1 | look->cast_shadows};
    return sc_hash(0, parts, sizeof parts);
}

static bool is_same_look(const sc_look *a, const sc_look *b) {
    return a->appearance.mesh.id == b->appearance.mesh.id &&
           a->appearance.material.id == b->appearance.material.id &&
           a->appearance.has_skin == b->appearance.has_skin && a->mirrored == b->mirrored &&
           a->cast_shadows == b->cast_shadows;
}

static void set_shininess(sc_batches *self, sc_look *look, uint32_t whole_shininess) {
    self->shininess_users[look->whole_shininess] -= look->whole_shininess > 0;
    self->shininess_users[whole_shininess] += whole_shininess > 0;
    look->whole_shininess = whole_shininess;
}

/* Has the look grouped later in this update, when it is known whether shininess is specialized. */
static sconce_result schedule(sc_batches *self, const sconce_scene *scene, uint32_t index) {
    sc_look *look = &self->looks.items[index];
    set_shininess(
        self, look,
        sc_specular_key_of(sc_material_at(scene, look->appearance.material)).whole_shininess);
    SC_TRY(ungroup(self, look));
    return SC_PUSH(self->ungrouped, index);
}

static sconce_result take_look(sc_batches *self, const sconce_scene *scene, const sc_look *wanted,
                               uint32_t *link) {
    uint32_t index;
    if (!find_index(&self->look_index, key_of(wanted), &index)) {
        index = take_entry(&self->free_looks, self->looks.count);
        SC_TRY(SC_RESIZE(self->looks, SC_MAX(self->looks.count, index + 1)));
        self->looks.items[index] = *wanted;
        SC_TRY(set_index(&self->look_index, key_of(wanted), index));
        SC_TRY(schedule(self, scene, index));
    }
    self->looks.items[index].objects++;
    *link = index + 1;
    return SCONCE_OK;
}

static sconce_result release_look(sc_batches *self, uint32_t *link) {
    const uint32_t index = *link - 1;
    sc_look *look = &self->looks.items[index];
    *link = 0;
    if (--look->objects > 0)
        return SCONCE_OK;
    set_shininess(self, look, 0);
    sc_hash_map_remove(&self->look_index, key_of(look));
    SC_TRY(ungroup(self, look));
    return SC_PUSH(self->free_looks, index);
}

static sconce_result follow_object(sc_batches *self, const sconce_scene *scene, uint32_t slot) {
    const sc_object *object = sc_object_at(scene, slot);
    const sc_look wanted = {.appearance = sc_appearance_of(object),
                            .mirrored = object->mirrored,
                            .cast_shadows = object->desc.cast_shadows};
    uint32_t *link = &self->look_of_object.items[slot];
    if (*link && is_same_look(&self->looks.items[*link - 1], &wanted))
        return SCONCE_OK;
    if (*link)
        SC_TRY(release_look(self, link));
    return object->item.id ? take_look(self, scene, &wanted, link) : SCONCE_OK;
}

static bool was_edited(const sc_batches *self, const sconce_scene *scene, const sc_look *look) {
    const uint64_t since = self->cursor.revision;
    return SC_ITEM(const sc_mesh, scene, look->appearance.mesh)->item.revision > since ||
           sc_material_at(scene, look->appearance.material)->item.revision > since ||
           (scene->pools[SC_TEXTURE].set_revision > since &&
            variant_of(self, look, false)->shader.features & SC_WITH_MAPS);
}

static sconce_result regroup(sc_batches *self, const sconce_scene *scene, bool all) {
    self->regroupings++;
    for (uint32_t index = 0; index < self->looks.count; index++) {
        const sc_look *look = &self->looks.items[index];
        if (look->is_grouped && (all || was_edited(self, scene, look)))
            SC_TRY(schedule(self, scene, index));
    }
    return SCONCE_OK;
}

static uint32_t count_shininesses(const sc_batches *self) {
    uint32_t count = 0;
    for (size_t i = 0; i < SC_COUNT(self->shininess_users); i++)
        count += self->shininess_users[i] > 0;
    return count;
}

static sconce_result update(sc_batches *self, const sconce_scene *scene,
                            const sc_batch_params *params) {
    SC_TRY(SC_RESIZE(self->look_of_object, scene->pools[SC_OBJECT].slot_count));
    SC_TRY(sc_list_changes(scene, SC_OBJECT, self->cursor, &self->changes));
    self->batched_objects += self->changes.count;
    self->ungrouped.count = 0;
    SC_FOR_EACH (const uint32_t, slot, self->changes) {
        SC_TRY(follow_object(self, scene, *slot));
    }
    if (sc_were_resources_set(scene, self->cursor))
        SC_TRY(regroup(self, scene, false));

    const bool specializes = count_shininesses(self) <= params->specialized_shininesses;
    if (specializes != self->specializes_shininess ||
        params->shared_features != self->shared_features)
        SC_TRY(regroup(self, scene, true));
    self->specializes_shininess = specializes;
    self->fits_highlights = params->fits_highlights;
    self->shared_features = params->shared_features;
    SC_FOR_EACH (const uint32_t, index, self->ungrouped) {
        SC_TRY(group(self, scene, &self->looks.items[*index]));
    }
    return tidy_variants(self);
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
    free(batches->looks.items);
    free(batches->look_of_object.items);
    sc_hash_map_free(&batches->variant_index);
    sc_hash_map_free(&batches->batch_index);
    sc_hash_map_free(&batches->look_index);
    free(batches->free_batches.items);
    free(batches->free_looks.items);
    free(batches->changes.items);
    free(batches->ungrouped.items);
}
