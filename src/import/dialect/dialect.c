#include "import/dialect/dialect.h"

#include "import/dialect/cameras.h"
#include "import/dialect/course.h"
#include "import/dialect/goknar.h"
#include "import/dialect/lights.h"
#include "import/dialect/transforms.h"
#include "import/text/words.h"

#define AT(member) .offset = offsetof(sc_dialect, member)
static const sc_field sections[] = {
    {.name = "Cameras", .type = SC_FIELD_ELEMENT, AT(cameras)},
    {.name = "Lights", .type = SC_FIELD_ELEMENT, AT(lights)},
    {.name = "Materials", .type = SC_FIELD_ELEMENT, AT(materials)},
    {.name = "Textures", .type = SC_FIELD_ELEMENT, AT(textures)},
    {.name = "Objects", .type = SC_FIELD_ELEMENT, AT(objects)},
    {.name = "Meshes", .type = SC_FIELD_ELEMENT, AT(meshes)},
    {.name = "Shaders", .type = SC_FIELD_ELEMENT, AT(shaders)},
    {.name = "Transformations", .type = SC_FIELD_ELEMENT, AT(transformations)},
    {.name = "BRDFs", .type = SC_FIELD_ELEMENT, AT(brdfs)},
    {.name = "VertexData", .type = SC_FIELD_ELEMENT, AT(vertex_data)},
    {.name = "TexCoordData", .type = SC_FIELD_ELEMENT, AT(uv_data)},
    {.name = "BackgroundColor", .type = SC_FIELD_COLOR, AT(background)},
    {.name = "ZeroBasedIndexing", .type = SC_FIELD_SWITCH, AT(zero_based)},
    {.name = "BackgroundTexture", .type = SC_FIELD_UNSHOWN},
    {.name = "Integrator", .type = SC_FIELD_UNSHOWN},
    {.name = "ShadowRayEpsilon", .type = SC_FIELD_IGNORED},
    {.name = "IntersectionTestEpsilon", .type = SC_FIELD_IGNORED},
    {.name = "MaxRecursionDepth", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT

bool sc_is_dialect(const sc_element *root) {
    static const char *const native[] = {"object", "light", "camera", "material", "group", NULL};
    bool has_section = false;
    SC_FOR_CHILDREN(child, root) {
        if (sc_find_word(native, child->name) >= 0)
            return false;
        has_section = has_section || sc_find_field(sections, child->name);
    }
    return has_section;
}

static bool any_has(const sc_element *list, const char *name) {
    SC_FOR_CHILDREN(child, list)
    if (sc_child(child, name))
        return true;
    return false;
}

static sconce_result read_scene(sc_dialect *self, const sc_element *root) {
    sc_file *file = self->file;
    SC_TRY(sc_read_children(file, root, sections, self));
    self->is_goknar = !self->vertex_data &&
                      (self->meshes || self->shaders || any_has(self->objects, "Vertices") ||
                       any_has(self->lights, "Color"));
    file->environment.color_space = SCONCE_COLOR_RAW;
    file->environment.background = sc_public_vec3(glms_vec3_divs(sc_vec3(self->background), 255));
    file->z_is_up = file->takes_default_lights = self->is_goknar;
    SC_TRY(sc_index_transformations(self));
    SC_TRY(sc_read_cameras(self));
    SC_TRY(sc_read_lights(self));
    SC_TRY(sc_index(self, self->materials, "Material"));
    sc_warn_of_others(self, self->materials, (const char *const[]){"Material", NULL});
    return self->is_goknar ? sc_read_goknar(self) : sc_read_course(self);
}

sconce_result sc_read_dialect(sc_file *file, const sc_element *root) {
    static const sc_spelling spellings[] = {{.field = "near_plane", .name = "NearDistance"},
                                            {.field = "far_plane", .name = "FarDistance"},
                                            {.field = "fov", .name = "field of view"},
                                            {.field = "picture_width", .name = "ImageResolution"},
                                            {.field = "picture_height", .name = "ImageResolution"},
                                            {.field = "target", .name = "gaze"},
                                            {.field = "outer_angle", .name = "CoverageAngle"},
                                            {.field = "inner_angle", .name = "FalloffAngle"},
                                            {.field = "shininess", .name = "PhongExponent"},
                                            {.field = "matrix", .name = "transformation"},
                                            {0}};
    file->spellings = spellings;
    file->environment_line = root->line;
    sc_dialect self = {.file = file, .world = glms_mat4_identity()};
    const sconce_result result = read_scene(&self, root);
    sc_free_geometry(&self.geometry);
    sc_arena_free(&self.arena);
    sc_hash_map_free(&self.known);
    return result;
}
