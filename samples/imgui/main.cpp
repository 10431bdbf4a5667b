// Two viewports of one scene in Dear ImGui windows. Resize them, and click on an object to learn
// its name.
#include "gui.hpp"

#include <sconce/sconce.h>

extern "C" {
#include "stage.h"
}

#include <algorithm>
#include <array>

struct Viewport {
    const char *title;
    ImVec2 first_position;
    const sconce_camera_desc *camera; // null for the scene's own
    sconce_offscreen *offscreen = nullptr;
    sconce_view view = sconce_view_defaults(nullptr, 0, 0);
    sconce_hit hit = sconce_hit_defaults();
};
using Viewports = std::array<Viewport, 2>;

// Lays out the window and asks for its picture. No command is recorded yet.
static void build_window(Gui &gui, Viewport &self, const sconce_scene *scene) {
    ImGui::SetNextWindowPos(self.first_position, ImGuiCond_Once);
    ImGui::SetNextWindowSize({380, 340}, ImGuiCond_Once);
    ImVec2 size = {0, 0}; // a collapsed window gets no picture, and its draw does nothing
    if (ImGui::Begin(self.title)) {
        sconce_object_desc picked = sconce_object_defaults({});
        if (self.hit.object.id &&
            sconce_scene_get_object(scene, self.hit.object, &picked) == SCONCE_OK)
            ImGui::Text("%s, triangle %u", picked.name, self.hit.triangle);
        else
            ImGui::TextUnformatted("Click on an object.");
        size = ImGui::GetContentRegionAvail();
    }
    const uint32_t width = uint32_t(std::max(size.x, 0.0F)),
                   height = uint32_t(std::max(size.y, 0.0F));
    self.view = sconce_view_defaults(scene, width, height);
    self.view.camera = self.camera;

    sconce_offscreen_picture picture;
    require(sconce_offscreen_get_picture(self.offscreen, width, height, &picture) == SCONCE_OK);
    if (picture.set) {
        const ImVec2 corner = ImGui::GetCursorScreenPos(), pointer = ImGui::GetMousePos();
        gui.image(picture.set, size);
        if (ImGui::IsItemClicked())
            require(sconce_renderer_pick(sconce_offscreen_renderer(self.offscreen), &self.view,
                                         pointer.x - corner.x, pointer.y - corner.y,
                                         &self.hit) == SCONCE_OK);
    }
    ImGui::End();
}

static void run(application &app, Viewports &viewports, const sconce_scene *scene) {
    Gui gui(app, sconce_offscreen_get_descriptor_set_layout(viewports[0].offscreen));
    while (VkCommandBuffer cmd = host_begin_frame(&app)) {
        gui.begin_frame(cmd);
        for (Viewport &each : viewports)
            build_window(gui, each, scene);

        for (const Viewport &each : viewports)
            require(sconce_offscreen_draw(each.offscreen, cmd, &each.view, nullptr) == SCONCE_OK);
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
    sconce_camera_desc above = sconce_camera_defaults();
    above.projection = SCONCE_ORTHOGRAPHIC;
    above.position = sconce_xyz(0, 6, 0);
    Viewports viewports = {{{"Perspective", {10, 10}, nullptr}, {"Top", {400, 10}, &above}}};

    sconce_host host = describe_host(&app);
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.format = app.color.format; // so that the picture's values reach the window unchanged
    for (Viewport &each : viewports) {
        require(sconce_offscreen_create(&host, &desc, &each.offscreen) == SCONCE_OK);
        host.share = sconce_offscreen_renderer(each.offscreen); // so the scene is uploaded once
    }
    run(app, viewports, scene);
    for (const Viewport &each : viewports)
        sconce_offscreen_destroy(each.offscreen);
    sconce_scene_destroy(scene);
    return host_close(&app);
}
