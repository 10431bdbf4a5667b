// The plain forward renderer: OpenGL 3.3 over EGL, one shader (from glsl.py), one draw call an
// object.
#include "native.hpp"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <glm/ext.hpp>

static glm::vec3 vec3(Triple v) {
    return {v[0], v[1], v[2]};
}

static void openContext(int width, int height) {
    EGLDisplay display =
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    const EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                        eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted)) ||
        !glGetString(GL_RENDERER))
        throw std::runtime_error("no OpenGL 3.3 context");
    GLuint framebuffer, buffers[2];
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(2, buffers);
    for (int depth : {0, 1}) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[depth]);
        glRenderbufferStorage(GL_RENDERBUFFER, depth ? GL_DEPTH_COMPONENT24 : GL_RGBA8, width,
                              height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, buffers[depth]);
    }
    glViewport(0, 0, width, height);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
}

static GLuint compile(const Json &job) {
    GLint limit, linked;
    glGetIntegerv(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, &limit);
    if (int needed = job["uploaded"].get<int>() * 8; !job["loop"] && needed > limit)
        throw std::runtime_error("needs " + std::to_string(needed) + " uniform components of " +
                                 std::to_string(limit));
    GLuint program = glCreateProgram();
    for (auto [stage, name] :
         {std::pair{GL_VERTEX_SHADER, "vertex"}, std::pair{GL_FRAGMENT_SHADER, "fragment"}}) {
        const char *source = job[name].get_ref<const std::string &>().c_str();
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[300] = "";
        glGetProgramInfoLog(program, sizeof log, nullptr, log);
        throw std::runtime_error(log);
    }
    glUseProgram(program);
    return program;
}

template <class T>
static GLuint upload(GLenum target, const std::vector<T> &data, GLenum usage = GL_STATIC_DRAW) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, data.size() * sizeof(T), data.data(), usage);
    return buffer;
}

static void render(const Json &job) {
    struct Mesh {
        GLuint array;
        GLsizei count;
    };
    struct Material {
        Triple diffuse, specular;
        float shininess;
    };
    struct Object {
        glm::mat4 model;
        int mesh, material;
    };
    const int width = job["width"], height = job["height"];
    openContext(width, height);
    const double begun = nowMs();
    const GLuint program = compile(job);
    auto uniform = [&](const char *name) { return glGetUniformLocation(program, name); };

    std::vector<Mesh> meshes;
    for (const Json &mesh : job["meshes"]) {
        meshes.push_back({0, GLsizei(mesh["indices"].size())});
        glGenVertexArrays(1, &meshes.back().array);
        glBindVertexArray(meshes.back().array);
        upload(GL_ARRAY_BUFFER, mesh["vertices"].get<std::vector<float>>());
        upload(GL_ELEMENT_ARRAY_BUFFER, mesh["indices"].get<std::vector<GLushort>>());
        for (size_t i : {0, 1}) {
            glEnableVertexAttribArray(i);
            // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer
            glVertexAttribPointer(i, 3, GL_FLOAT, GL_FALSE, 24, (void *)(12 * i));
        }
    }
    std::vector<Material> materials;
    for (const Json &m : job["materials"])
        materials.push_back({m["diffuse"], m["specular"], m["shininess"]});
    std::vector<Object> objects;
    for (const Json &o : job["objects"])
        objects.push_back({glm::translate(vec3(o["position"])) *
                               glm::rotate(o["yaw"].get<float>(), glm::vec3(0, 1, 0)) *
                               glm::scale(glm::vec3(o["scale"].get<float>())),
                           o["mesh"], o["material"]});

    std::vector<Orbit> orbits;
    std::vector<glm::vec4> places, colors;
    for (int i = 0; i < job["uploaded"]; i++) {
        const Json &light = job["lights"][i];
        const float range = light["range"];
        orbits.emplace_back(light);
        places.emplace_back(0, 0, 0, range > 0 ? 1 / (range * range) : 0);
        colors.emplace_back(vec3(light["color"]), 0);
    }
    const bool loop = job["loop"];
    if (loop) { // Places comes last, and so stays bound for the updates
        glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Colors"), 1);
        glBindBufferBase(GL_UNIFORM_BUFFER, 1, upload(GL_UNIFORM_BUFFER, colors));
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, upload(GL_UNIFORM_BUFFER, places, GL_DYNAMIC_DRAW));
    } else {
        glUniform4fv(uniform("colors"), GLsizei(colors.size()), (float *)colors.data());
    }

    const Json &camera = job["camera"];
    const glm::vec3 eye = vec3(camera["position"]), background = vec3(job["background"]);
    const glm::mat4 viewProjection =
        glm::perspective<float>(glm::radians<float>(camera["fov"]), float(width) / float(height),
                                camera["near"], camera["far"]) *
        glm::lookAt(eye, vec3(camera["target"]), glm::vec3(0, 1, 0));
    glUniformMatrix4fv(uniform("viewProjection"), 1, GL_FALSE, &viewProjection[0][0]);
    glUniform3fv(uniform("eye"), 1, &eye[0]);
    glClearColor(background.r, background.g, background.b, 1);
    const GLint model = uniform("model"), kd = uniform("Kd"), ks = uniform("Ks"),
                shininess = uniform("shininess"), placesAt = uniform("places");

    auto draw = [&](float seconds) {
        for (size_t i = 0; i < orbits.size(); i++)
            places[i] = glm::vec4(vec3(orbits[i].at(seconds)), places[i].w);
        if (loop)
            glBufferSubData(GL_UNIFORM_BUFFER, 0, GLsizeiptr(places.size() * sizeof places[0]),
                            places.data());
        else
            glUniform4fv(placesAt, GLsizei(places.size()), (float *)places.data());
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        for (const Object &object : objects) {
            const Material &material = materials[object.material];
            glUniformMatrix4fv(model, 1, GL_FALSE, &object.model[0][0]);
            glUniform3fv(kd, 1, material.diffuse.data());
            glUniform3fv(ks, 1, material.specular.data());
            glUniform1f(shininess, material.shininess);
            glBindVertexArray(meshes[object.mesh].array);
            glDrawElements(GL_TRIANGLES, meshes[object.mesh].count, GL_UNSIGNED_SHORT, nullptr);
        }
    };
    measure(job, begun, {draw, [&](char *rgba) {
                             glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
                         }});
}

int main() {
    return runJob(render);
}
