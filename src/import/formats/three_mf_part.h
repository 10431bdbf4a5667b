/* One model part of a 3MF package: its colours, textures, objects and build items. */
#pragma once

#include "import/formats/zip.h"
#include "import/model/model.h"
#include "import/xml/xml.h"

/* An object with a transform. */
typedef struct sc_3mf_reference {
    const char *part;
    uint32_t id;
    sc_affine transform;
} sc_3mf_reference;

typedef struct sc_3mf_object {
    const char *name;
    const sc_submeshes *submeshes;
    size_t first_component, component_count;
} sc_3mf_object;

typedef struct sc_3mf {
    sc_model *model;
    sc_zip zip;
    SC_ARRAY(sc_3mf_reference) components, build;
} sc_3mf;

/* Does nothing if the part was already read. Only the root part adds to the build. */
sconce_result sc_read_3mf_part(sc_3mf *package, const char *name, bool is_root);

/* Returns NULL if there is no such object. The result lives as long as the model. */
const sc_3mf_object *sc_find_3mf_object(const sc_3mf *package, const sc_3mf_reference *reference);

/* Unpacks any XML part for the visitor. A failure names the part and the line. */
sconce_result sc_visit_3mf_part(sc_3mf *package, const char *name, const sc_xml_visitor *visitor);
