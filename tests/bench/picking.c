/* Prints the processor time of rays into a sphere of a million triangles. */
#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>
#include <time.h>

enum { RAYS = 10000 };

static double milliseconds_since(clock_t start) {
    return 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
}

/* From all around, toward points within the sphere. */
static bool hits(const sconce_scene *scene, int number) {
    const float turn = 2.4F * (float)number;
    const sconce_vec3 origin = sconce_xyz(3 * cosf(turn), 3 * sinf(0.37F * turn), 3 * sinf(turn));
    const sconce_vec3 direction =
        sconce_xyz(0.4F * sinf(7 * turn) - origin.x, -origin.y, -origin.z);
    sconce_hit hit = sconce_hit_defaults();
    return sconce_scene_pick_ray(scene, origin, direction, &hit) == SCONCE_OK && hit.object.id;
}

int main(void) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_object_desc sphere =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_SPHERE, 1002));
    sconce_scene_info info = sconce_scene_info_defaults();
    bool is_right = sconce_scene_add_object(scene, &sphere).id &&
                    sconce_scene_get_info(scene, &info) == SCONCE_OK;
    clock_t start = clock();
    is_right = is_right && hits(scene, 0);
    const double first = milliseconds_since(start);
    start = clock();
    for (int ray = 1; ray <= RAYS && is_right; ray++)
        is_right = hits(scene, ray);
    if (is_right)
        printf("%llu triangles: the first ray takes %.0f ms, and each later one %.4f ms\n",
               (unsigned long long)info.triangles, first, milliseconds_since(start) / RAYS);
    else
        fprintf(stderr, "a ray missed. %s\n", sconce_last_error());
    sconce_scene_destroy(scene);
    return !is_right;
}
