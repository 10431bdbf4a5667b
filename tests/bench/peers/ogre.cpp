// OGRE 1.12: GL3Plus, shaders from the RTSS with per-pixel lighting, one entity an object.
#include "native.hpp"

#include <Ogre.h>
#include <OgreRTShaderSystem.h>

using namespace Ogre;

static Vector3 vec3(Triple v) {
    return {v[0], v[1], v[2]};
}
static ColourValue colour(Triple v) {
    return ColourValue(v[0], v[1], v[2]);
}

// The first pass takes an object's nearest `per_pass` lights. With `multipass`, an additive one
// repeats for the rest.
static MaterialPtr makeMaterial(const Json &job, const Json &source, const String &name) {
    MaterialPtr material = MaterialManager::getSingleton().create(name, RGN_DEFAULT);
    Technique *technique = material->getTechnique(0);
    const int perPass = job["per_pass"];
    if (job["multipass"])
        technique->createPass();
    for (Pass *pass : technique->getPasses()) {
        pass->setDiffuse(colour(source["diffuse"]));
        pass->setAmbient(colour(source["diffuse"]));
        pass->setSpecular(colour(source["specular"]));
        pass->setShininess(source["shininess"]);
        pass->setMaxSimultaneousLights(perPass);
        if (pass->getIndex() == 0)
            continue;
        pass->setAmbient(ColourValue::Black);
        pass->setSceneBlending(SBT_ADD);
        pass->setDepthWriteEnabled(false);
        pass->setStartLight(perPass);
        pass->setMaxSimultaneousLights(job["lights"].size());
        pass->setIteratePerLight(true, true, Light::LT_POINT);
        pass->setLightCountPerIteration(perPass);
    }
    RTShader::ShaderGenerator::getSingleton().createShaderBasedTechnique(
        *material, MaterialManager::DEFAULT_SCHEME_NAME,
        RTShader::ShaderGenerator::DEFAULT_SCHEME_NAME);
    return material;
}

static MeshPtr makeMesh(const Json &source, const String &name) {
    const std::vector<float> v = source["vertices"];
    ManualObject shape(name);
    shape.begin("BaseWhite");
    for (size_t i = 0; i < v.size(); i += 6) {
        shape.position(v[i], v[i + 1], v[i + 2]);
        shape.normal(v[i + 3], v[i + 4], v[i + 5]);
    }
    for (uint32 index : source["indices"])
        shape.index(index);
    shape.end();
    return shape.convertToMesh(name);
}

static void render(const Json &job) {
    const int width = job["width"], height = job["height"];
    (new LogManager)->createLog("ogre.log", true, false, true);
    Root &root = *new Root("", "", ""); // lives until the process ends
    root.loadPlugin(PLUGIN_DIR "/RenderSystem_GL3Plus");
    root.setRenderSystem(root.getAvailableRenderers().at(0));
    root.initialise(false);
    root.createRenderWindow("context", 16, 16, false)->setAutoUpdated(false);
    for (const char *folder : {MEDIA_DIR "/RTShaderLib/GLSL", MEDIA_DIR "/ShadowVolume"})
        ResourceGroupManager::getSingleton().addResourceLocation(folder, "FileSystem",
                                                                 RGN_INTERNAL);
    RTShader::ShaderGenerator::initialize();
    ResourceGroupManager::getSingleton().initialiseAllResourceGroups();
    RenderTarget *target = TextureManager::getSingleton()
                               .createManual("target", RGN_DEFAULT, TEX_TYPE_2D, width, height, 0,
                                             PF_BYTE_RGBA, TU_RENDERTARGET)
                               ->getBuffer()
                               ->getRenderTarget();

    const double begun = nowMs();
    SceneManager *scene = root.createSceneManager();
    auto place = [&](MovableObject *object, const Json &position) {
        SceneNode *node = scene->getRootSceneNode()->createChildSceneNode(vec3(position));
        node->attachObject(object);
        return node;
    };
    scene->setAmbientLight(colour(job["ambient"]));
    Camera *camera = scene->createCamera("camera");
    camera->setFOVy(Degree(job["camera"]["fov"].get<float>()));
    camera->setNearClipDistance(job["camera"]["near"]);
    camera->setFarClipDistance(job["camera"]["far"]);
    camera->setAspectRatio(float(width) / float(height));
    SceneNode *eye = place(camera, job["camera"]["position"]);
    eye->setFixedYawAxis(true);
    eye->lookAt(vec3(job["camera"]["target"]), Node::TS_WORLD);
    Viewport *viewport = target->addViewport(camera);
    viewport->setBackgroundColour(colour(job["background"]));
    viewport->setMaterialScheme(RTShader::ShaderGenerator::DEFAULT_SCHEME_NAME);

    Vector3i counts(0, 0, 0); // by Light::LightTypes
    std::vector<std::pair<SceneNode *, Orbit>> moving;
    for (const Json &source : job["lights"]) {
        Light *light = scene->createLight();
        light->setType(source["type"] == "point"  ? Light::LT_POINT
                       : source["type"] == "spot" ? Light::LT_SPOTLIGHT
                                                  : Light::LT_DIRECTIONAL);
        light->setDiffuseColour(colour(source["color"]));
        light->setSpecularColour(colour(source["color"]));
        light->setAttenuation(source["range"] > 0 ? source["range"].get<float>() : 1e5f, 0, 0, 1);
        light->setSpotlightRange(Radian(2 * source["inner"].get<float>()),
                                 Radian(2 * source["outer"].get<float>()), 4);
        SceneNode *node = place(light, source["position"]);
        node->setDirection(vec3(source["direction"]), Node::TS_WORLD);
        if (source["speed"] != 0)
            moving.emplace_back(node, Orbit(source));
        counts[light->getType()] = std::min<int>(counts[light->getType()] + 1, job["per_pass"]);
    }
    auto &generator = RTShader::ShaderGenerator::getSingleton();
    generator.addSceneManager(scene);
    RTShader::RenderState *state =
        generator.createOrRetrieveRenderState(generator.DEFAULT_SCHEME_NAME).first;
    state->setLightCountAutoUpdate(false);
    state->setLightCount(counts);
    state->addTemplateSubRenderState(generator.createSubRenderState<RTShader::PerPixelLighting>());

    std::vector<MaterialPtr> materials;
    std::vector<MeshPtr> meshes;
    for (const Json &m : job["materials"])
        materials.push_back(makeMaterial(job, m, std::to_string(materials.size())));
    for (const Json &m : job["meshes"])
        meshes.push_back(makeMesh(m, std::to_string(meshes.size())));
    for (const Json &object : job["objects"]) {
        Entity *entity = scene->createEntity(meshes[object["mesh"]]);
        entity->setMaterial(materials[object["material"]]);
        SceneNode *node = place(entity, object["position"]);
        node->yaw(Radian(object["yaw"].get<float>()));
        node->setScale(Vector3(object["scale"].get<float>()));
    }

    auto draw = [&](float seconds) {
        for (auto &[node, orbit] : moving)
            node->setPosition(vec3(orbit.at(seconds)));
        root.renderOneFrame();
    };
    auto read = [&](char *rgba) {
        Image image(PF_BYTE_RGBA, width, height);
        target->copyContentsToMemory(image.getPixelBox(), image.getPixelBox());
        std::copy_n(image.flipAroundX().getData(), image.getSize(), rgba);
    };
    measure(job, begun, {draw, read});
}

int main() {
    return runJob(render);
}
