/* The tables of objects and of materials, of which only the rows that changed are uploaded. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

typedef struct sc_records {
    sc_table table;
    SC_ARRAY(uint64_t) revisions; /* of what each row holds */
} sc_records;

/* An object's row is its slot. */
sconce_result sc_update_objects(sc_records *records, sc_uploader *uploader,
                                const sconce_scene *scene);

/* Row 0 is the default material, and the slots follow. */
sconce_result sc_update_materials(sc_records *records, sc_uploader *uploader,
                                  const sconce_scene *scene);
