#include "import/model/triangulate.h"

#include "import/common/limits.h"

typedef sc_outline_point point;

/* Positive for a left turn. */
static double turn(const point *a, const point *b, const point *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

/* Projects the polygon along its normal's dominant axis, so that it winds counter-clockwise. */
static sconce_result project(sc_triangulator *self) {
    const vec3s *corners = self->polygon.items;
    const uint32_t count = (uint32_t)self->polygon.count;
    vec3s normal = sc_xyz(0, 0, 0);
    for (uint32_t i = 2; i < count; i++)
        normal = glms_vec3_add(normal, glms_vec3_cross(glms_vec3_sub(corners[i - 1], corners[0]),
                                                       glms_vec3_sub(corners[i], corners[0])));
    int facing = 0;
    for (int axis = 1; axis < 3; axis++)
        if (fabsf(normal.raw[axis]) > fabsf(normal.raw[facing]))
            facing = axis;
    const double mirror = normal.raw[facing] < 0 ? -1 : 1;
    SC_TRY(SC_RESIZE(self->outline, count));
    for (uint32_t i = 0; i < count; i++)
        self->outline.items[i] = (point){
            .x = corners[i].raw[(facing + 1) % 3],
            .y = corners[i].raw[(facing + 2) % 3] * mirror,
            .previous = i > 0 ? i - 1 : count - 1,
            .next = i + 1 < count ? i + 1 : 0,
        };
    return SCONCE_OK;
}

static bool is_fan(const sc_triangulator *self) {
    const point *points = self->outline.items;
    for (size_t i = 2; i < self->outline.count; i++)
        if (turn(&points[0], &points[i - 1], &points[i]) < 0)
            return false;
    return true;
}

static bool coincide(const point *a, const point *b) {
    return a->x == b->x && a->y == b->y;
}

static bool is_ear(sc_triangulator *self, uint32_t tip) {
    const point *points = self->outline.items;
    const point *b = &points[tip], *a = &points[b->previous], *c = &points[b->next];
    self->steps++;
    if (coincide(a, b) || coincide(b, c) || coincide(a, c))
        return true; /* a degenerate ear, which would only hide its neighbours' turns */
    if (turn(a, b, c) <= 0)
        return false;
    for (const point *p = &points[c->next]; p != a; p = &points[p->next]) {
        self->steps++;
        const bool is_inside = turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
        if (is_inside && !coincide(p, a) && !coincide(p, b) && !coincide(p, c))
            return false;
    }
    return true;
}

/* A self-intersecting polygon may have no ear, and then an arbitrary corner is clipped. */
static uint32_t find_ear(sc_triangulator *self, uint32_t start) {
    uint32_t tip = start;
    while (self->steps < SC_MAX_CLIPPING_STEPS && !is_ear(self, tip)) {
        tip = self->outline.items[tip].next;
        if (tip == start)
            break;
    }
    return tip;
}

sconce_result sc_triangulate(sc_triangulator *self) {
    self->triangles.count = 0;
    SC_TRY(project(self));
    if (is_fan(self))
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(self->triangles, 3 * (self->polygon.count - 2)));
    point *points = self->outline.items;
    uint32_t tip = 1;
    for (size_t first = 0; first < self->triangles.count; first += 3) {
        tip = find_ear(self, tip);
        const uint32_t previous = points[tip].previous, next = points[tip].next;
        self->triangles.items[first] = previous;
        self->triangles.items[first + 1] = tip;
        self->triangles.items[first + 2] = next;
        points[previous].next = next;
        points[next].previous = previous;
        tip = next;
    }
    return SCONCE_OK;
}

void sc_free_triangulator(sc_triangulator *self) {
    free(self->polygon.items);
    free(self->triangles.items);
    free(self->outline.items);
}
