/* A host built with fast maths: Sconce must still refuse numbers that are not finite. */
#include <sconce/sconce.h>
#include <stdio.h>

/* From its bits, since this file's compiler assumes that there are no such numbers. */
static void store_bits(float *number, uint32_t bits) {
    const volatile uint32_t hidden = bits;
    const uint32_t copy = hidden;
    memcpy(number, &copy, sizeof copy);
}

/* How many of four items the scene takes, when each has one number with these bits. */
static int count_accepted(sconce_scene *scene, uint32_t bits) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    store_bits(&light.intensity, bits);
    sconce_material_desc material = sconce_material_defaults();
    store_bits(&material.diffuse.y, bits);
    sconce_object_desc object =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    store_bits(&object.transform.position.x, bits);
    float positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    store_bits(&positions[8], bits);
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.positions = positions;
    mesh.vertex_count = 3;
    return (sconce_scene_add_light(scene, &light).id != 0) +
           (sconce_scene_add_material(scene, &material).id != 0) +
           (sconce_scene_add_object(scene, &object).id != 0) +
           (sconce_scene_add_mesh(scene, &mesh).id != 0);
}

int main(void) {
    enum { HALF = 0x3F000000, PLUS_INFINITY = 0x7F800000, QUIET_NAN = 0x7FC00000 };
    uint32_t version = 0;
    if (vkEnumerateInstanceVersion(&version) != VK_SUCCESS || version < VK_API_VERSION_1_1) {
        puts("the host's own call did not reach the loader");
        return 1;
    }
    sconce_scene *scene = sconce_scene_create();
    const int finite = count_accepted(scene, HALF);
    const int infinite = count_accepted(scene, PLUS_INFINITY);
    const int not_a_number = count_accepted(scene, QUIET_NAN);
    sconce_scene_destroy(scene);
    printf("accepted: %d finite, %d infinite, %d NaN\n", finite, infinite, not_a_number);
    return finite == 4 && infinite == 0 && not_a_number == 0 ? 0 : 1;
}
