#include "import/instantiate.h"

#include "import/animate.h"
#include "import/common/assets.h"
#include "import/text/words.h"

static sconce_result instantiate_parts(sc_file *file, sconce_group group, sc_overrides overrides);

static sconce_result refuse_joint(const sc_file *file, const sc_part *part,
                                  const sc_file *content) {
    sc_suggestion suggestion = {.typed = part->joint};
    SC_FOR_EACH (const sc_part, each, content->parts)
        if (each->kind == SC_ITEM_GROUP && each->group.name)
            sc_offer(&suggestion, each->group.name);
    if (!suggestion.nearest)
        return SC_REJECT(file, part->line, "the model has no joint \"%s\"", part->joint);
    return SC_REJECT(file, part->line, "the model has no joint \"%s\"; did you mean \"%s\"?",
                     part->joint, suggestion.nearest);
}

/* All are found before anything hangs there, which may have joints of the same names. */
static sconce_result find_hooks(const sc_file *file, sc_part *holder) {
    const sc_part *end = file->parts.items + file->parts.count;
    const size_t number = (size_t)(holder - file->parts.items) + 1;
    for (sc_part *part = holder + 1; part < end && part->parent >= number; part++) {
        if (part->parent != number)
            continue;
        part->hook =
            sconce_scene_find_group(file->load->scene, (sconce_group){holder->placed}, part->joint);
        if (!part->hook.id)
            return refuse_joint(file, part, holder->content);
    }
    return SCONCE_OK;
}

static sconce_result instantiate_group(const sc_file *file, sc_part *part, sconce_group parent,
                                       sc_overrides outer) {
    part->group.group = parent;
    SC_TRY(sc_import_item(file, part->line, SC_ITEM_GROUP, &part->group, &part->placed));
    if (!part->content)
        return SCONCE_OK;
    sc_cue cue = part->overrides.cue ? *part->overrides.cue : sc_plain_cue(NULL);
    cue.outer = outer.cue;
    const sc_overrides both = {
        .material = outer.material.id ? outer.material : part->overrides.material,
        .hidden = outer.hidden || part->overrides.hidden,
        .shadowless = outer.shadowless || part->overrides.shadowless,
        .cue = &cue,
    };
    SC_TRY_AT(file, part->line,
              instantiate_parts(part->content, (sconce_group){part->placed}, both));
    SC_TRY(sc_check_cue(file, part->line, &cue));
    return find_hooks(file, part);
}

static sconce_result instantiate_object(const sc_file *file, sc_part *part, sconce_group parent,
                                        sc_overrides overrides) {
    sconce_object_desc desc = part->object;
    desc.group = parent;
    if (overrides.material.id)
        desc.material = overrides.material;
    desc.visible = desc.visible && !overrides.hidden;
    desc.cast_shadows = desc.cast_shadows && !overrides.shadowless;
    if (!desc.mesh.id)
        SC_TRY(sc_shape_mesh(file, part, &desc.mesh));
    if (part->skin)
        desc.skin = file->rig.skins.items[part->skin - 1].placed;
    return sc_import_item(file, part->line, SC_ITEM_OBJECT, &desc, &part->placed);
}

static sconce_result instantiate_part(const sc_file *file, sc_part *part, sconce_group root,
                                      sc_overrides overrides) {
    sconce_group parent = root;
    if (part->joint)
        parent = part->hook;
    else if (part->parent)
        parent.id = file->parts.items[part->parent - 1].placed;
    switch (part->kind) {
    case SC_ITEM_GROUP: return instantiate_group(file, part, parent, overrides);
    case SC_ITEM_OBJECT: return instantiate_object(file, part, parent, overrides);
    case SC_ITEM_LIGHT:
        part->light.group = parent;
        return sc_import_item(file, part->line, SC_ITEM_LIGHT, &part->light, &part->placed);
    default: return SCONCE_OK;
    }
}

static sconce_result instantiate_parts(sc_file *file, sconce_group group, sc_overrides overrides) {
    /* An object needs its skin, and that needs its joints, which may come after the object. */
    const bool groups_first = file->rig.skins.count > 0;
    SC_FOR_EACH (sc_part, part, file->parts)
        if (groups_first && part->kind == SC_ITEM_GROUP)
            SC_TRY(instantiate_part(file, part, group, overrides));
    SC_TRY(sc_instantiate_skins(file));
    SC_FOR_EACH (sc_part, part, file->parts)
        if (!groups_first || part->kind != SC_ITEM_GROUP)
            SC_TRY(instantiate_part(file, part, group, overrides));
    return sc_instantiate_animator(file, group, overrides.cue);
}

sconce_result sc_instantiate(sc_file *file, sconce_group group) {
    const sconce_load_options *options = &file->load->options;
    sc_cue cue = sc_plain_cue(options->animation);
    const sc_rig_clip *first = file->rig.clips.count > 0 ? file->rig.clips.items : NULL;
    if (!cue.clip && options->autoplay && first && first->fault == SCONCE_OK)
        cue.clip = first->name;
    SC_TRY(instantiate_parts(file, group, (sc_overrides){.cue = &cue}));
    SC_TRY(sc_check_cue(file, 0, &cue));
    SC_FOR_EACH (sc_file *, each, file->load->files)
        sc_warn_of_faulty_clips(*each);
    return SCONCE_OK;
}
