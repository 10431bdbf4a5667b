/* Draws a Sconce scene, which stage.c sets up, in the render pass of another Vulkan application,
 * host.c. */
#include "ribbon.h"
#include "stage.h"

#include <math.h>

int main(int argc, char **argv) {
    application app;
    host_open(&app, argc, argv);
    const ribbon band = ribbon_create(&app);
    sconce_scene *scene = make_scene();
    sconce_renderer *renderer = make_renderer(&app);
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.near_plane = 0.1F; /* planes fitted to the scene might cut the ribbon */
    camera.far_plane = 50;

    for (VkCommandBuffer cmd = host_begin_frame(&app); cmd; cmd = host_begin_frame(&app)) {
        const float angle = 0.3F * (float)glfwGetTime();
        const float aspect = (float)app.size.width / (float)app.size.height;
        camera.position = sconce_xyz(4.5F * sinf(angle), 2.5F, 4.5F * cosf(angle));
        sconce_mat4 view_matrix, projection;
        require(sconce_camera_matrices(scene, &camera, aspect, false, &view_matrix, &projection) ==
                SCONCE_OK);
        sconce_view view = sconce_view_defaults(scene, app.size.width, app.size.height);
        view.camera = &camera;

        sconce_renderer_begin_frame(renderer);
        require(sconce_renderer_prepare(renderer, cmd, &view) == SCONCE_OK);
        host_begin_pass(&app, cmd, sconce_renderer_background(renderer, scene));
        /* The ribbon is blended over the opaque objects and the sky, and under the blended ones. */
        require(sconce_renderer_draw_phases(renderer, cmd, &view,
                                            SCONCE_PHASE_OPAQUE | SCONCE_PHASE_SKY) == SCONCE_OK);
        ribbon_draw(&band, &app, cmd, view_matrix.m, projection.m);
        require(sconce_renderer_draw_phases(renderer, cmd, &view, SCONCE_PHASE_BLENDED) ==
                SCONCE_OK);
        host_end_frame(&app, cmd);
    }

    vkDeviceWaitIdle(app.device);
    sconce_renderer_destroy(renderer);
    sconce_scene_destroy(scene);
    ribbon_destroy(&band, &app);
    return host_close(&app);
}
