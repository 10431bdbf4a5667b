/* The built-in shapes. Each is a few patches: grids over (u, v), with u to the right and v down
 * as seen from outside. */
#include "base/containers/array.h"
#include "base/maths/maths.h"
#include "scene/check.h"

#include <sconce/mesh.h>

enum { DEFAULT_SEGMENTS = 48 };

typedef struct vertex {
    vec3s position, normal;
    vec2s uv;
} vertex;

typedef struct builder {
    SC_ARRAY(vec3s) positions, normals;
    SC_ARRAY(vec2s) uvs;
    SC_ARRAY(uint32_t) indices;
    sconce_result result;
} builder;

typedef struct patch patch;
struct patch {
    vertex (*at)(const patch *self, float u, float v);
    uint32_t columns, rows;
    vec3s normal, right; /* of flat patches */
    float offset;        /* from the origin, along the normal */
    float top_radius;    /* of a cylinder's or a cone's side */
};

/* The direction at fraction `u` of a turn about Y. The seam is at the back, and closes exactly. */
static vec3s around(float u) {
    const double angle = 2 * GLM_PI * (u < 1 ? u : 0);
    return sc_xyz((float)-sin(angle), 0, (float)-cos(angle));
}

static vertex square_at(const patch *self, float u, float v) {
    const vec3s down = glms_vec3_cross(self->right, self->normal);
    const vec3s center = glms_vec3_scale(self->normal, self->offset);
    const vec3s position = sc_step(sc_step(center, self->right, u - 0.5F), down, v - 0.5F);
    return (vertex){.position = position, .normal = self->normal, .uv = {{u, v}}};
}

static vertex sphere_at(const patch *self, float u, float v) {
    (void)self;
    const float ring = v < 1 ? (float)sin(GLM_PI * v) : 0;
    const vec3s normal = sc_step(sc_xyz(0, (float)cos(GLM_PI * v), 0), around(u), ring);
    return (vertex){.position = glms_vec3_scale(normal, 0.5F), .normal = normal, .uv = {{u, v}}};
}

static vertex side_at(const patch *self, float u, float v) {
    const float widening = 0.5F - self->top_radius;
    const vec3s position =
        sc_step(sc_xyz(0, 0.5F - v, 0), around(u), self->top_radius + widening * v);
    const vec3s normal = sc_step(around(u), sc_xyz(0, 1, 0), widening);
    return (vertex){.position = position, .normal = normal, .uv = {{u, v}}};
}

static vertex cap_at(const patch *self, float u, float v) {
    const float up = self->normal.y;
    const vec3s position = sc_step(sc_xyz(0, up / 2, 0), around(u), (up > 0 ? v : 1 - v) / 2);
    const vec2s uv = {{0.5F + position.x, 0.5F + up * position.z}};
    return (vertex){.position = position, .normal = self->normal, .uv = uv};
}

static vertex torus_at(const patch *self, float u, float v) {
    (void)self;
    const float tube = 0.15F;
    const vec3s section = around(v);
    const vec3s normal = sc_step(sc_xyz(0, -section.x, 0), around(u), section.z);
    const vec3s position = sc_step(glms_vec3_scale(around(u), 0.5F - tube), normal, tube);
    return (vertex){.position = position, .normal = normal, .uv = {{u, v}}};
}

/* Leaves out the triangles that collapse at a pole. */
static void add_triangle(builder *shape, uint32_t a, uint32_t b, uint32_t c) {
    const vec3s *at = shape->positions.items;
    if (glms_vec3_eqv(at[a], at[b]) || glms_vec3_eqv(at[b], at[c]) || glms_vec3_eqv(at[c], at[a]))
        return;
    const uint32_t corners[] = {a, b, c};
    memcpy(shape->indices.items + shape->indices.count, corners, sizeof corners);
    shape->indices.count += 3;
}

static sconce_result fill_patch(builder *shape, const patch *grid) {
    const uint32_t first = (uint32_t)shape->positions.count, stride = grid->columns + 1;
    for (uint32_t row = 0; row <= grid->rows; row++) {
        for (uint32_t column = 0; column <= grid->columns; column++) {
            const vertex each = grid->at(grid, (float)column / (float)grid->columns,
                                         (float)row / (float)grid->rows);
            SC_TRY(SC_PUSH(shape->positions, each.position));
            SC_TRY(SC_PUSH(shape->normals, each.normal));
            SC_TRY(SC_PUSH(shape->uvs, each.uv));
        }
    }
    SC_TRY(
        SC_RESERVE(shape->indices, shape->indices.count + (size_t)6 * grid->columns * grid->rows));
    for (uint32_t row = 0; row < grid->rows; row++) {
        for (uint32_t column = 0; column < grid->columns; column++) {
            const uint32_t top = first + row * stride + column, bottom = top + stride;
            add_triangle(shape, top, bottom, top + 1);
            add_triangle(shape, top + 1, bottom, bottom + 1);
        }
    }
    return SCONCE_OK;
}

static void add_patch(builder *shape, patch grid) {
    if (shape->result == SCONCE_OK)
        shape->result = fill_patch(shape, &grid);
}

static void add_square(builder *shape, vec3s normal, float offset, uint32_t steps) {
    const vec3s right = normal.y != 0 ? sc_xyz(1, 0, 0) : sc_xyz(normal.z, 0, -normal.x);
    add_patch(shape, (patch){.at = square_at,
                             .columns = steps,
                             .rows = steps,
                             .normal = normal,
                             .right = right,
                             .offset = offset});
}

static void add_patches(builder *shape, sconce_shape kind, uint32_t segments) {
    const vec3s up = sc_xyz(0, 1, 0), down = sc_xyz(0, -1, 0);
    const uint32_t rings = SC_MAX(segments / 2, 2);
    switch (kind) {
    case SCONCE_SHAPE_PLANE: add_square(shape, up, 0, 1); break;
    case SCONCE_SHAPE_GRID: add_square(shape, up, 0, segments); break;
    case SCONCE_SHAPE_QUAD: add_square(shape, sc_xyz(0, 0, 1), 0, 1); break;
    case SCONCE_SHAPE_BOX:
        for (int face = 0; face < 6; face++) {
            vec3s normal = {{0}};
            normal.raw[face / 2] = face % 2 ? -1 : 1;
            add_square(shape, normal, 0.5F, 1);
        }
        break;
    case SCONCE_SHAPE_SPHERE:
        add_patch(shape, (patch){.at = sphere_at, .columns = segments, .rows = rings});
        break;
    case SCONCE_SHAPE_TORUS:
        add_patch(shape, (patch){.at = torus_at, .columns = segments, .rows = SC_MAX(rings, 3)});
        break;
    case SCONCE_SHAPE_CYLINDER:
        add_patch(shape, (patch){.at = cap_at, .columns = segments, .rows = 1, .normal = up});
        add_patch(shape,
                  (patch){.at = side_at, .columns = segments, .rows = 1, .top_radius = 0.5F});
        add_patch(shape, (patch){.at = cap_at, .columns = segments, .rows = 1, .normal = down});
        break;
    case SCONCE_SHAPE_CONE: /* several rings, or the normals would shear toward the tip */
        add_patch(shape, (patch){.at = side_at, .columns = segments, .rows = SC_MIN(rings, 8)});
        add_patch(shape, (patch){.at = cap_at, .columns = segments, .rows = 1, .normal = down});
        break;
    }
}

static sconce_result check_shape(sconce_shape shape, uint32_t segments) {
    SC_REQUIRE((unsigned)shape <= SCONCE_SHAPE_GRID, "shape is %d, which is none of its values",
               (int)shape);
    const bool is_round = shape >= SCONCE_SHAPE_SPHERE && shape <= SCONCE_SHAPE_TORUS;
    return sc_check_count("shape", "segments", segments, is_round ? 3 : 1, SCONCE_MAX_SEGMENTS);
}

sconce_mesh sconce_scene_add_shape(sconce_scene *scene, sconce_shape shape, uint32_t segments) {
    static const char *const names[] = {"plane",    "quad", "box",   "sphere",
                                        "cylinder", "cone", "torus", "grid"};
    const uint32_t steps = segments ? segments : DEFAULT_SEGMENTS;
    builder built = {.result = check_shape(shape, steps)};
    add_patches(&built, shape, steps);

    sconce_mesh mesh = {0};
    if (built.result == SCONCE_OK) {
        sconce_mesh_desc desc = sconce_mesh_defaults();
        desc.name = names[shape];
        desc.positions = (const float *)built.positions.items;
        desc.normals = (const float *)built.normals.items;
        desc.uvs = (const float *)built.uvs.items;
        desc.indices = built.indices.items;
        desc.vertex_count = (uint32_t)built.positions.count;
        desc.index_count = (uint32_t)built.indices.count;
        mesh = sconce_scene_add_mesh(scene, &desc);
    }
    free(built.positions.items);
    free(built.normals.items);
    free(built.uvs.items);
    free(built.indices.items);
    return mesh;
}
