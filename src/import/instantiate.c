#include "import/instantiate.h"

#include "import/common/assets.h"

static sconce_result instantiate_group(const sc_file *file, sc_part *part, sconce_group parent,
                                       sc_overrides outer) {
    part->group.group = parent;
    SC_TRY(sc_import_item(file, part->line, SC_ITEM_GROUP, &part->group, &part->placed.id));
    if (!part->content)
        return SCONCE_OK;
    const sc_overrides both = {
        .material = outer.material.id ? outer.material : part->overrides.material,
        .hidden = outer.hidden || part->overrides.hidden,
        .shadowless = outer.shadowless || part->overrides.shadowless,
    };
    SC_TRY_AT(file, part->line, sc_instantiate(part->content, part->placed, both));
    return SCONCE_OK;
}

static sconce_result instantiate_object(const sc_file *file, const sc_part *part,
                                        sconce_group parent, sc_overrides overrides) {
    sconce_object_desc desc = part->object;
    desc.group = parent;
    if (overrides.material.id)
        desc.material = overrides.material;
    desc.visible = desc.visible && !overrides.hidden;
    desc.cast_shadows = desc.cast_shadows && !overrides.shadowless;
    if (!desc.mesh.id)
        SC_TRY(sc_shape_mesh(file, part, &desc.mesh));
    return sc_import_item(file, part->line, SC_ITEM_OBJECT, &desc, &(uint64_t){0});
}

sconce_result sc_instantiate(sc_file *file, sconce_group group, sc_overrides overrides) {
    SC_FOR_EACH (sc_part, part, file->parts) {
        const sconce_group parent =
            part->parent ? file->parts.items[part->parent - 1].placed : group;
        if (part->kind == SC_ITEM_GROUP) {
            SC_TRY(instantiate_group(file, part, parent, overrides));
        } else if (part->kind == SC_ITEM_OBJECT) {
            SC_TRY(instantiate_object(file, part, parent, overrides));
        } else if (part->kind == SC_ITEM_LIGHT) {
            part->light.group = parent;
            SC_TRY(sc_import_item(file, part->line, SC_ITEM_LIGHT, &part->light, &(uint64_t){0}));
        }
    }
    return SCONCE_OK;
}
