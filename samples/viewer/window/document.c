#include "document.h"

#include "base/system/path.h"
#include "load.h"

const char *const shading_words[] = {"as in the scene", "per pixel", "per vertex", NULL};
const char *const model_words[] = {"as in the scene", "Blinn-Phong", "Phong", "Lambert", NULL};

typedef struct authored_material {
    sconce_material material;
    sconce_shading shading;
    sconce_material_model model;
} authored_material;

static void add_dependency(void *user, const char *path) {
    document *self = user;
    watch_add(&self->watch, path);
}

static void add_warning(void *user, const char *message) {
    document *self = user;
    if (self->warning_count++ == 0)
        append_printable(&self->warning, message);
}

/* Gives objects without a material an explicit one, so that restyling affects them too. */
static sconce_result assign_default_material(sconce_scene *scene) {
    const sconce_material_desc defaults = sconce_material_defaults();
    sconce_material plain = {0};
    for (EACH(object, each, scene)) {
        sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
        SC_TRY(sconce_scene_get_object(scene, each, &object));
        if (object.material.id)
            continue;
        if (!plain.id)
            plain = sconce_scene_add_material(scene, &defaults);
        SC_TRY(RESULT_OF(plain));
        object.material = plain;
        SC_TRY(sconce_scene_set_object(scene, each, &object));
    }
    return SCONCE_OK;
}

static sconce_result remember_materials(document *self) {
    self->authored = calloc(self->info.materials + 1, sizeof *self->authored);
    if (!self->authored)
        return SC_OUT_OF_MEMORY();
    for (EACH(material, each, self->scene)) {
        sconce_material_desc desc = sconce_material_defaults();
        SC_TRY(sconce_scene_get_material(self->scene, each, &desc));
        if (desc.model != SCONCE_MODEL_2D && desc.model != SCONCE_MODEL_UNLIT &&
            desc.model != SCONCE_MODEL_PBR)
            self->authored[self->authored_count++] =
                (authored_material){.material = each, .shading = desc.shading, .model = desc.model};
    }
    return SCONCE_OK;
}

sconce_result document_load(document *self, const arguments *args, const char *path) {
    *self = (document){.info = sconce_scene_info_defaults()};
    if (path) {
        sc_text_print(&self->path, "%s", path);
        add_dependency(self, path);
    }
    const load_listener listener = {
        .depends_on = add_dependency, .warned = add_warning, .user = self};
    SC_TRY(load_scene(args, path, &listener, &self->scene));
    SC_TRY(self->path.result);
    SC_TRY(self->watch.result);
    SC_TRY(assign_default_material(self->scene));
    SC_TRY(sconce_scene_get_info(self->scene, &self->info));
    return remember_materials(self);
}

void document_free(document *self) {
    sc_text_free(&self->path);
    sc_text_free(&self->warning);
    watch_free(&self->watch);
    sconce_scene_destroy(self->scene);
    free(self->authored);
    *self = (document){0};
}

const char *document_path(const document *self) {
    return self->path.chars.count ? self->path.chars.items : NULL;
}

const char *document_name(const document *self) {
    return self->path.chars.count ? sc_path_name(self->path.chars.items) : "Orrery";
}

sconce_result document_restyle(document *self, material_style style) {
    for (size_t i = 0; i < self->authored_count; i++) {
        const authored_material *authored = &self->authored[i];
        const sconce_shading shadings[] = {authored->shading, SCONCE_SHADING_PIXEL,
                                           SCONCE_SHADING_VERTEX};
        const sconce_material_model models[] = {authored->model, SCONCE_MODEL_BLINN_PHONG,
                                                SCONCE_MODEL_PHONG, SCONCE_MODEL_LAMBERT};
        sconce_material_desc desc = sconce_material_defaults();
        SC_TRY(sconce_scene_get_material(self->scene, authored->material, &desc));
        if (desc.shading == shadings[style.shading] && desc.model == models[style.model])
            continue;
        desc.shading = shadings[style.shading];
        desc.model = models[style.model];
        SC_TRY(sconce_scene_set_material(self->scene, authored->material, &desc));
    }
    return SCONCE_OK;
}
