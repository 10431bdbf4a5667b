// Filament for the web. The npm package has no material compiler, so objects go in as glTF, on its
// PBR ubershader.
import {orbit} from '/page.js';

function gltf(job) {
  const buffers = [], bufferViews = [], accessors = [];
  const accessor = (array, type, extra) => {
    const {byteLength} = array, index = buffers.length, scalar = type === 'SCALAR';
    buffers.push({
      byteLength,
      uri: `data:application/octet-stream;base64,${new Uint8Array(array.buffer).toBase64()}`
    });
    bufferViews.push({buffer: index, byteLength});
    accessors.push({
      bufferView: index,
      type,
      componentType: scalar ? 5123 : 5126,
      count: array.length / (scalar ? 1 : 3),
      ...extra
    });
    return index;
  };
  const shapes = job.meshes.map(({vertices, indices}) => {
    const bound =
        (pick) => [0, 1, 2].map((axis) => pick(...vertices.filter((_, i) => i % 6 === axis)));
    const half = (which) =>
        new Float32Array(vertices.filter((_, i) => Math.floor(i / 3) % 2 === which));
    return {
      indices: accessor(new Uint16Array(indices), 'SCALAR'),
      attributes: {
        POSITION: accessor(half(0), 'VEC3', {min: bound(Math.min), max: bound(Math.max)}),
        NORMAL: accessor(half(1), 'VEC3')
      },
    };
  });
  return new TextEncoder().encode(JSON.stringify({
    asset: {version: '2.0'},
    buffers,
    bufferViews,
    accessors,
    scene: 0,
    scenes: [{nodes: [...job.objects.keys()]}],
    materials: job.materials.map(({diffuse, metallic, roughness}) => ({
                                   pbrMetallicRoughness: {
                                     baseColorFactor: [...diffuse, 1],
                                     metallicFactor: metallic,
                                     roughnessFactor: roughness
                                   },
                                 })),
    meshes: shapes.flatMap(
        (shape) => job.materials.map((_, material) => ({primitives: [{...shape, material}]}))),
    nodes: job.objects.map(({mesh, material, position, yaw, scale}) => ({
                             mesh: mesh * job.materials.length + material,
                             translation: position,
                             rotation: [0, Math.sin(yaw / 2), 0, Math.cos(yaw / 2)],
                             scale: [scale, scale, scale],
                           })),
  }));
}

function makeLight(engine, source) {
  const entity = Filament.EntityManager.get().create();
  const steradians = {
    point: 4 * Math.PI,
    spot: Math.PI,
    directional: 1
  }[source.type];  // Filament takes lumens
  Filament.LightManager.Builder(Filament.LightManager$Type[source.type.toUpperCase()])
      .color(source.color)
      .intensity(Math.PI * steradians)
      .falloff(source.range || 1000)
      .position(source.position)
      .direction(source.direction)
      .spotLightCone(source.inner, source.outer)
      .build(engine, entity);
  return entity;
}

export async function open(canvas) {
  await new Promise(
      (onload, onerror) => document.head.append(Object.assign(
          document.createElement('script'),
          {src: '/node_modules/filament/filament.js', onload, onerror})));
  await new Promise((ready) => Filament.init([], ready));
  const engine = Filament.Engine.create(canvas, {antialias: false});
  return async (job) => {
    const scene = engine.createScene();
    const asset = engine.createAssetLoader().createAsset(gltf(job));
    await new Promise((done) => asset.loadResources(done, null, null, 1));
    scene.addEntities(asset.getEntities());
    scene.setIndirectLight(Filament.IndirectLight.Builder()
                               .irradianceSh(1, new Float32Array(job.ambient))
                               .intensity(1)
                               .build(engine));
    const entities = job.lights.map((source) => makeLight(engine, source));
    scene.addEntities(entities);
    const manager = engine.getLightManager(),
          lights = entities.map((entity) => manager.getInstance(entity));

    const camera = engine.createCamera(Filament.EntityManager.get().create());
    camera.setProjectionFov(
        job.camera.fov, job.width / job.height, job.camera.near, job.camera.far,
        Filament.Camera$Fov.VERTICAL);
    camera.lookAt(job.camera.position, job.camera.target, [0, 1, 0]);
    camera.setExposureDirect(1);
    const view = engine.createView(), renderer = engine.createRenderer(),
          swapChain = engine.createSwapChain();
    view.setCamera(camera);
    view.setScene(scene);
    view.setViewport([0, 0, job.width, job.height]);
    view.setPostProcessingEnabled(false);
    renderer.setClearOptions({clearColor: [...job.background, 1], clear: true});
    return (seconds) => {
      job.lights.forEach(
          (source, i) => source.speed && manager.setPosition(lights[i], orbit(source, seconds)));
      renderer.beginFrame(swapChain);  // its advice to skip a frame is ignored
      renderer.renderView(view);
      renderer.endFrame();
      engine.execute();
    };
  };
}
