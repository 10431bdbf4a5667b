#include "import/dialect/cameras.h"

#include "import/dialect/transforms.h"
#include "import/text/words.h"

typedef struct camera {
    sconce_camera_desc desc;
    sconce_vec3 gaze, gaze_point; /* the point is NaN unless given */
    float near_distance, aperture;
    const char *id, *handedness;
    const sc_element *near_plane, *transformations, *tonemap;
} camera;

static const char *const projections[] = {"Perspective", "Orthographic", NULL};

#define AT(member) .offset = offsetof(camera, member)
static const sc_field attributes[] = {
    {.name = "id", .type = SC_FIELD_TEXT, AT(id)},
    {.name = "handedness", .type = SC_FIELD_TEXT, AT(handedness)},
    {.name = "type", .type = SC_FIELD_IGNORED},
    {0},
};
static const sc_field children[] = {
    {.name = "Position", .type = SC_FIELD_VECTOR, AT(desc.position)},
    {.name = "Gaze", .type = SC_FIELD_DIRECTION, AT(gaze)},
    {.name = "GazePoint", .type = SC_FIELD_VECTOR, AT(gaze_point)},
    {.name = "Up", .type = SC_FIELD_DIRECTION, AT(desc.up)},
    {.name = "FovY", .type = SC_FIELD_AMOUNT, AT(desc.fov)},
    {.name = "NearPlane", .type = SC_FIELD_ELEMENT, AT(near_plane)},
    {.name = "NearDistance", .type = SC_FIELD_AMOUNT, AT(near_distance)},
    {.name = "FarDistance", .type = SC_FIELD_AMOUNT, AT(desc.far_plane)},
    {.name = "Projection", .type = SC_FIELD_KEYWORD, AT(desc.projection), .keywords = projections},
    {.name = "ImageResolution", .type = SC_FIELD_SIZE, AT(desc.picture_width)},
    {.name = "ImageName", .type = SC_FIELD_IGNORED},
    {.name = "Transformations", .type = SC_FIELD_ELEMENT, AT(transformations)},
    {.name = "ApertureSize", .type = SC_FIELD_NUMBER, AT(aperture)},
    {.name = "Tonemap", .type = SC_FIELD_ELEMENT, AT(tonemap)},
    {.name = "Renderer", .type = SC_FIELD_UNSHOWN},
    {.name = "GammaCorrection", .type = SC_FIELD_UNSHOWN},
    {.name = "RendererParams", .type = SC_FIELD_IGNORED},
    {.name = "FocusDistance", .type = SC_FIELD_IGNORED},
    {.name = "NumSamples", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT

static float narrow(double value) {
    return (float)fmax(fmin(value, FLT_MAX), -FLT_MAX);
}

static sconce_result read_near_plane(const sc_dialect *self, camera *given) {
    const sc_element *element = given->near_plane;
    sconce_camera_desc *desc = &given->desc;
    double edges[4] = {0}; /* some files add a fifth number */
    size_t count = 0;
    SC_TRY_AT(self->file, element->text_line,
              sc_parse_numbers(element->name, element->text, edges, 4, &count));
    const double width = edges[1] - edges[0], height = edges[3] - edges[2];
    if (count < 4 || count > 5 || width <= 0 || height <= 0)
        return SC_REJECT(self->file, element->text_line,
                         "NearPlane must be left, right, bottom and top, and enclose an area");
    if (desc->projection == SCONCE_ORTHOGRAPHIC)
        desc->height = narrow(height);
    else
        desc->fov = glm_deg((float)(2 * atan2(height / 2, given->near_distance)));
    desc->shift = (sconce_vec2){narrow((edges[0] + edges[1]) / 2 / width),
                                narrow((edges[2] + edges[3]) / 2 / height)};
    desc->pixel_aspect = narrow(width / height * desc->picture_height / desc->picture_width);
    return SCONCE_OK;
}

/* The first camera sets the scene-wide options. */
static void read_effects(sc_dialect *self, const sc_element *element, const camera *given) {
    sc_file *file = self->file;
    const bool is_left_handed = given->handedness && sc_same_word(given->handedness, "left");
    if (file->nodes.count == 0) {
        self->world.m00 = is_left_handed ? -1 : 1;
        file->has_physical_lights = given->tonemap != NULL;
        file->environment.color_space = given->tonemap ? SCONCE_COLOR_SRGB : SCONCE_COLOR_RAW;
    } else if (is_left_handed != (self->world.m00 < 0)) {
        sc_warn(file, element->line, "every camera takes the handedness of the first");
    }
    if (given->tonemap)
        sc_warn(file, given->tonemap->line,
                "<Tonemap> is approximated, with an exposure that is estimated from the lights");
    if (given->aperture > 0)
        sc_warn(file, element->line, "depth of field cannot be shown, and is ignored");
}

static sconce_result read_camera(sc_dialect *self, const sc_element *element) {
    camera given = {.desc = sconce_camera_defaults(),
                    .gaze = {0, 0, -1},
                    .gaze_point = {NAN, NAN, NAN},
                    .near_distance = 1};
    sconce_camera_desc *desc = &given.desc;
    desc->position = (sconce_vec3){0};
    desc->up = self->is_goknar ? sconce_xyz(0, 0, 1) : desc->up;
    SC_TRY(sc_read_attributes(self->file, element, attributes, &given));
    SC_TRY(sc_read_children(self->file, element, children, &given));
    if (given.near_plane && *given.near_plane->text)
        SC_TRY(read_near_plane(self, &given));
    if (self->is_goknar) /* rays start at the eye, but a rasteriser clips */
        desc->near_plane = given.near_distance;
    read_effects(self, element, &given);

    mat4s matrix = glms_mat4_identity();
    SC_TRY(sc_transform(self, given.transformations, &matrix));
    matrix = glms_mat4_mul(self->world, matrix);
    const vec3s gaze = isnan(given.gaze_point.x)
                           ? sc_vec3(given.gaze)
                           : glms_vec3_sub(sc_vec3(given.gaze_point), sc_vec3(desc->position));
    desc->position = sc_public_vec3(glms_mat4_mulv3(matrix, sc_vec3(desc->position), 1));
    desc->target = sc_public_vec3(glms_mat4_mulv3(matrix, gaze, 0));
    desc->up = sc_public_vec3(glms_mat4_mulv3(matrix, sc_vec3(desc->up), 0));
    desc->name = given.id;
    return sc_add_file_node(self->file, &(sc_file_node){.kind = SC_ITEM_CAMERA,
                                                        .line = element->line,
                                                        .camera = *desc,
                                                        .aim = SC_AIM_ALONG});
}

sconce_result sc_read_cameras(sc_dialect *self) {
    sc_warn_of_others(self, self->cameras, (const char *const[]){"Camera", NULL});
    SC_TRY(sc_index(self, self->cameras, "Camera"));
    size_t count = 0;
    while (sc_element_at(self, "Camera", count))
        count++;
    for (size_t i = 0; i < count; i++) /* Goknar shows the last, and Sconce the first */
        SC_TRY(
            read_camera(self, sc_element_at(self, "Camera", self->is_goknar ? count - 1 - i : i)));
    return SCONCE_OK;
}
