// What the native peers share: the job file, orbits and the timing loop (the twin of page.js).
#pragma once
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <functional>
#include <nlohmann/json.hpp>
#include <vector>

using Json = nlohmann::json;
using Triple = std::array<float, 3>;

inline double nowMs() {
    return std::chrono::duration<double, std::milli>(
               std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

struct Orbit {
    Triple start, center;
    float speed;
    explicit Orbit(const Json &light)
        : start(light["position"]), center(light["center"]), speed(light["speed"]) {}
    Triple at(float seconds) const {
        float c = std::cos(speed * seconds), s = std::sin(speed * seconds);
        float x = start[0] - center[0], z = start[2] - center[2];
        return {center[0] + c * x + s * z, start[1], center[2] - s * x + c * z};
    }
};

struct Peer {
    std::function<void(float seconds)> draw;
    std::function<void(char *rgba)> read; // bottom row first
};

// Times the frames, and writes result.json and picture.rgba. The first frame counts from `begun`.
inline void measure(const Json &job, double begun, const Peer &peer) {
    std::vector<double> times;
    const size_t warmup = job["warmup"], frames = job["frames"];
    double spent = 0;
    while (times.size() <= warmup + frames && spent < job["budget_ms"]) {
        double start = times.empty() ? begun : nowMs();
        peer.draw(times.size() / 60.0f);
        glFinish();
        times.push_back(nowMs() - start);
        if (times.size() > 1)
            spent += times.back();
    }
    if (job["picture"]) {
        std::vector<char> rgba(job["width"].get<size_t>() * job["height"].get<size_t>() * 4);
        peer.draw(job["time"]);
        peer.read(rgba.data());
        std::ofstream("picture.rgba", std::ios::binary).write(rgba.data(), rgba.size());
    }
    std::ofstream("result.json") << Json{{"renderer", (const char *)glGetString(GL_RENDERER)},
                                         {"times", times}};
}

inline int runJob(void (*render)(const Json &job)) {
    try {
        render(Json::parse(std::ifstream("job.json")));
        return 0;
    } catch (const std::exception &error) {
        std::ofstream("result.json") << Json{{"error", error.what()}};
        return 1;
    }
}
