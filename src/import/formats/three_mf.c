#include "import/formats/three_mf.h"

#include "import/common/paths.h"
#include "import/formats/three_mf_part.h"
#include "import/text/words.h"
#include "import/xml/xml.h"

#include <stdio.h>

static sconce_result find_root(void *user, const sc_element *element) {
    const char *type = sc_attribute_value(element, "Type");
    const char *target = sc_attribute_value(element, "Target");
    if (type && target && sc_same_word(sc_path_name(type), "3dmodel"))
        snprintf(user, SC_MAX_PATH_LENGTH, "%s", target);
    return SCONCE_OK;
}

static sconce_result ignore(void *user, const char *name) {
    (void)user, (void)name;
    return SCONCE_OK;
}

/* The package's relationships name the part that has the build. */
static sconce_result read_root(sc_3mf *package) {
    static const char relationships[] = "_rels/.rels";
    char root[SC_MAX_PATH_LENGTH] = "3D/3dmodel.model";
    if (sc_zip_has(&package->zip, relationships))
        SC_TRY(
            sc_visit_3mf_part(package, relationships,
                              &(sc_xml_visitor){.open = find_root, .close = ignore, .user = root}));
    if (!sc_zip_has(&package->zip, root))
        sc_unescape_uri(root);
    return sc_read_3mf_part(package, root, true);
}

/* Slicers keep each object in a part of its own, which is read when it is first needed. */
static sconce_result add_object(sc_3mf *package, sc_3mf_reference reference, size_t node) {
    sc_model *model = package->model;
    SC_TRY(sc_read_3mf_part(package, reference.part, false));
    const sc_3mf_object *object = sc_find_3mf_object(package, &reference);
    if (!object)
        return SC_REJECT(model->file, 0, "the part \"%s\" has no object %u", reference.part,
                         reference.id);
    SC_TRY(sc_add_node(model, object->name, &reference.transform, &node));
    SC_FOR_EACH (const sc_submesh, submesh, *object->submeshes)
        SC_TRY(sc_add_instance(model, submesh, &(sc_instance){.name = object->name, .node = node}));
    for (size_t i = 0; i < object->component_count; i++)
        SC_TRY(add_object(package, package->components.items[object->first_component + i], node));
    return SCONCE_OK;
}

static sconce_result read_package(sc_3mf *package) {
    SC_TRY(sc_open_zip(&package->zip));
    SC_TRY(read_root(package));
    size_t root = 0;
    SC_TRY(sc_add_node(package->model, sc_path_name(package->model->file->path), NULL, &root));
    SC_FOR_EACH (const sc_3mf_reference, item, package->build)
        SC_TRY(add_object(package, *item, root));
    return SCONCE_OK;
}

sconce_result sc_read_3mf(sc_model *model) {
    model->file->z_is_up = true;
    sc_3mf package = {.model = model, .zip = {.file = model->file, .content = model->content}};
    const sconce_result result = read_package(&package);
    sc_close_zip(&package.zip);
    free(package.components.items);
    free(package.build.items);
    return result;
}
