// A Sconce viewport in a Dear ImGui window. Resize it, and click on an object to learn its name.
#include "gui.hpp"

#include <sconce/sconce.h>

extern "C" {
#include "stage.h"
}

#include <algorithm>

static void show_viewport(Gui &gui, VkCommandBuffer cmd, sconce_offscreen *offscreen,
                          const sconce_scene *scene, sconce_hit &hit) {
    sconce_object_desc picked = sconce_object_defaults({});
    if (hit.object.id && sconce_scene_get_object(scene, hit.object, &picked) == SCONCE_OK)
        ImGui::Text("%s, triangle %u", picked.name, hit.triangle);
    else
        ImGui::TextUnformatted("Click on an object.");

    const ImVec2 corner = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
    const ImVec2 size = {std::max(room.x, 1.0F), std::max(room.y, 1.0F)};
    const sconce_view view = sconce_view_defaults(scene, uint32_t(size.x), uint32_t(size.y));
    sconce_offscreen_picture picture;
    require(sconce_offscreen_draw(offscreen, cmd, &view, &picture) == SCONCE_OK);
    gui.image(picture.set, size);

    const ImVec2 pointer = ImGui::GetMousePos();
    if (ImGui::IsItemClicked())
        require(sconce_renderer_pick(sconce_offscreen_renderer(offscreen), &view,
                                     pointer.x - corner.x, pointer.y - corner.y,
                                     &hit) == SCONCE_OK);
}

static void run(application &app, sconce_offscreen *offscreen, const sconce_scene *scene) {
    Gui gui(app, sconce_offscreen_get_descriptor_set_layout(offscreen));
    sconce_hit hit = sconce_hit_defaults();
    while (VkCommandBuffer cmd = host_begin_frame(&app)) {
        gui.begin_frame(cmd);
        ImGui::SetNextWindowSize({560, 400}, ImGuiCond_Once);
        if (ImGui::Begin("Viewport"))
            show_viewport(gui, cmd, offscreen, scene, hit);
        ImGui::End();
        host_begin_pass(&app, cmd, {{0.1F, 0.1F, 0.1F, 1}});
        gui.end_frame();
        host_end_frame(&app, cmd);
    }
    vkDeviceWaitIdle(app.device);
}

int main(int argc, char **argv) {
    application app;
    host_open(&app, argc, argv);
    sconce_scene *scene = make_scene();
    const sconce_host host = describe_host(&app);
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.format = app.color.format; // so that the picture's values reach the window unchanged
    sconce_offscreen *offscreen;
    require(sconce_offscreen_create(&host, &desc, &offscreen) == SCONCE_OK);
    run(app, offscreen, scene);
    sconce_offscreen_destroy(offscreen);
    sconce_scene_destroy(scene);
    return host_close(&app);
}
