/* Stands in for the rest of this folder with -DSCONCE_ASSIMP=OFF. */
#include "import/assimp/assimp.h"

#include "import/text/words.h"

bool sc_is_assimp_format(const char *extension) {
    static const char *const common[] = {"3ds", "amf", "blend", "dae", "dxf", "fbx", "ifc", "lwo",
                                         "md2", "md3", "off",   "x",   "x3d", "zae", NULL};
    return sc_find_word(common, extension) >= 0;
}

sconce_result sc_read_with_assimp(sc_model *model) {
    return SC_REFUSE(
        SCONCE_ERROR_UNSUPPORTED, model->file, 0,
        "a .%s file needs Assimp, and Sconce was built without it: export the model as glTF",
        sc_path_extension(model->file->path));
}
