#include "import/instantiate.h"

#include "import/animate.h"
#include "import/common/assets.h"
#include "import/text/words.h"

static sconce_result instantiate_nodes(sc_file *file, sconce_group group, sc_overrides overrides);

static sconce_result refuse_joint(const sc_file *file, const sc_file_node *node,
                                  const sc_file *content) {
    sc_suggestion suggestion = {.typed = node->joint};
    SC_FOR_EACH (const sc_file_node, each, content->nodes)
        if (each->kind == SC_ITEM_GROUP && each->group.name)
            sc_offer(&suggestion, each->group.name);
    if (!suggestion.nearest)
        return SC_REJECT(file, node->line, "the model has no joint \"%s\"", node->joint);
    return SC_REJECT(file, node->line, "the model has no joint \"%s\"; did you mean \"%s\"?",
                     node->joint, suggestion.nearest);
}

/* Finds all joints before attaching anything, because an attached model may reuse their names. */
static sconce_result find_joint_groups(const sc_file *file, sc_file_node *holder) {
    const sc_file_node *end = file->nodes.items + file->nodes.count;
    const size_t number = (size_t)(holder - file->nodes.items) + 1;
    for (sc_file_node *node = holder + 1; node < end && node->parent >= number; node++) {
        if (node->parent != number)
            continue;
        node->joint_group =
            sconce_scene_find_group(file->load->scene, (sconce_group){holder->handle}, node->joint);
        if (!node->joint_group.id)
            return refuse_joint(file, node, holder->content);
    }
    return SCONCE_OK;
}

static sconce_result instantiate_group(const sc_file *file, sc_file_node *node, sconce_group parent,
                                       sc_overrides outer) {
    node->group.group = parent;
    SC_TRY(sc_import_item(file, node->line, SC_ITEM_GROUP, &node->group, &node->handle));
    if (!node->content)
        return SCONCE_OK;
    sc_clip_request request =
        node->overrides.request ? *node->overrides.request : sc_default_clip_request(NULL);
    request.outer = outer.request;
    const sc_overrides both = {
        .material = outer.material.id ? outer.material : node->overrides.material,
        .hidden = outer.hidden || node->overrides.hidden,
        .shadowless = outer.shadowless || node->overrides.shadowless,
        .shadow_only = outer.shadow_only || node->overrides.shadow_only,
        .has_layers = outer.has_layers || node->overrides.has_layers,
        .layers = outer.has_layers ? outer.layers : node->overrides.layers,
        .request = &request,
    };
    SC_TRY_AT(file, node->line,
              instantiate_nodes(node->content, (sconce_group){node->handle}, both));
    SC_TRY(sc_check_clip_request(file, node->line, &request));
    return find_joint_groups(file, node);
}

static sconce_result instantiate_object(const sc_file *file, sc_file_node *node,
                                        sconce_group parent, sc_overrides overrides) {
    sconce_object_desc desc = node->object;
    desc.group = parent;
    if (overrides.material.id)
        desc.material = overrides.material;
    desc.visible = desc.visible && !overrides.hidden;
    desc.cast_shadows = desc.cast_shadows && !overrides.shadowless;
    desc.shadow_only = desc.shadow_only || overrides.shadow_only;
    if (overrides.has_layers)
        desc.layers = overrides.layers;
    if (!desc.mesh.id)
        SC_TRY(sc_shape_mesh(file, node, &desc.mesh));
    if (node->skin)
        desc.skin = file->rig.skins.items[node->skin - 1].handle;
    return sc_import_item(file, node->line, SC_ITEM_OBJECT, &desc, &node->handle);
}

static sconce_result instantiate_node(const sc_file *file, sc_file_node *node, sconce_group root,
                                      sc_overrides overrides) {
    sconce_group parent = root;
    if (node->joint)
        parent = node->joint_group;
    else if (node->parent)
        parent.id = file->nodes.items[node->parent - 1].handle;
    switch (node->kind) {
    case SC_ITEM_GROUP: return instantiate_group(file, node, parent, overrides);
    case SC_ITEM_OBJECT: return instantiate_object(file, node, parent, overrides);
    case SC_ITEM_LIGHT:
        node->light.group = parent;
        return sc_import_item(file, node->line, SC_ITEM_LIGHT, &node->light, &node->handle);
    default: return SCONCE_OK;
    }
}

static sconce_result instantiate_nodes(sc_file *file, sconce_group group, sc_overrides overrides) {
    /* An object needs its skin, and a skin needs its joints, which may come after the object. */
    const bool groups_first = file->rig.skins.count > 0;
    SC_FOR_EACH (sc_file_node, node, file->nodes)
        if (groups_first && node->kind == SC_ITEM_GROUP)
            SC_TRY(instantiate_node(file, node, group, overrides));
    SC_TRY(sc_instantiate_skins(file));
    SC_FOR_EACH (sc_file_node, node, file->nodes)
        if (!groups_first || node->kind != SC_ITEM_GROUP)
            SC_TRY(instantiate_node(file, node, group, overrides));
    return sc_instantiate_animator(file, group, overrides.request);
}

sconce_result sc_instantiate(sc_file *file, sconce_group group) {
    const sconce_load_options *options = &file->load->options;
    sc_clip_request request = sc_default_clip_request(options->animation);
    const sc_rig_clip *first = file->rig.clips.count > 0 ? file->rig.clips.items : NULL;
    if (!request.clip && options->autoplay && first && first->fault == SCONCE_OK)
        request.clip = first->name;
    SC_TRY(instantiate_nodes(file, group, (sc_overrides){.request = &request}));
    SC_TRY(sc_check_clip_request(file, 0, &request));
    SC_FOR_EACH (sc_file *, each, file->load->files)
        sc_warn_of_faulty_clips(*each);
    return SCONCE_OK;
}
