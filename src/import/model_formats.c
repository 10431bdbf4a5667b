#include "import/model_formats.h"

#include "import/assimp/assimp.h"
#include "import/formats/obj.h"
#include "import/formats/ply.h"
#include "import/formats/stl.h"
#include "import/formats/three_mf.h"
#include "import/gltf/gltf.h"
#include "import/text/words.h"

static const struct {
    const char *extension;
    sc_model_reader read;
} formats[] = {
    {.extension = "gltf", .read = sc_read_gltf}, {.extension = "glb", .read = sc_read_gltf},
    {.extension = "obj", .read = sc_read_obj},   {.extension = "ply", .read = sc_read_ply},
    {.extension = "stl", .read = sc_read_stl},   {.extension = "3mf", .read = sc_read_3mf},
};

sc_model_reader sc_find_model_reader(const char *extension, const sc_text *content) {
    if (sc_is_glb(content)) /* under any name, such as .vrm */
        return sc_read_gltf;
    for (size_t i = 0; i < SC_COUNT(formats); i++)
        if (sc_same_word(extension, formats[i].extension))
            return formats[i].read;
    return sc_is_assimp_format(extension) ? sc_read_with_assimp : NULL;
}

sconce_result sc_read_model(sc_file *file, sc_text *content, sc_model_reader reader) {
    file->is_model = true;
    file->takes_default_lights = true;
    if (content->chars.count == 0)
        return SC_REJECT(file, 1, "the file is empty");
    sc_model model = {.file = file, .content = content};
    sconce_result result = reader(&model);
    if (result == SCONCE_OK)
        result = sc_finish_model(&model);
    sc_free_model(&model);
    return result;
}
