/* Which reader takes which model file. */
#pragma once

#include "import/model/model.h"

typedef sconce_result (*sc_model_reader)(sc_model *model);

/* Returns NULL if the file is not a model. */
sc_model_reader sc_find_model_reader(const char *extension, const sc_text *content);

sconce_result sc_read_model(sc_file *file, sc_text *content, sc_model_reader reader);
