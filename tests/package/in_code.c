/* A program that builds its scene in code, and so needs the core library alone. Valid as C++ too.
 */
#include <sconce/sconce.h>
#include <stdio.h>

int main(void) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    sconce_shaders *shaders = NULL;
    const bool compiled = sconce_scene_add_object(scene, &box).id &&
                          sconce_shaders_build(scene, NULL, &shaders) == SCONCE_OK &&
                          sconce_shaders_get(shaders, 0)->spirv_size > 0;
    puts(compiled ? sconce_version() : sconce_last_error());
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
    return !compiled;
}
