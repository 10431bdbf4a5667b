// three.js: WebGLRenderer, MeshPhongMaterial, one Mesh an object.
import * as THREE from '/node_modules/three/build/three.module.js';
import {orbit} from '/page.js';

const color = (rgb, scale = 1) => new THREE.Color(...rgb).multiplyScalar(scale);

function makeLight(source) {
  const rgb = color(source.color);
  const light = source.type === 'point' ?
      new THREE.PointLight(rgb, Math.PI, source.range) :
      source.type === 'spot' ?
      new THREE.SpotLight(
          rgb, Math.PI, source.range, source.outer, 1 - source.inner / source.outer) :
      new THREE.DirectionalLight(rgb, Math.PI);
  light.position.set(...source.position);
  if (light.isDirectionalLight) {
    light.position.set(...source.direction).multiplyScalar(-50);
    Object.assign(
        light.shadow.camera, {left: -25, right: 25, bottom: -25, top: 25});  // holds every sphere
  }
  light.target?.position.set(...source.direction).add(light.position);
  light.target?.updateMatrixWorld();
  light.castShadow = source.shadows;
  light.shadow.mapSize.set(1024, 1024);
  return light;
}

function makeGeometry({vertices, indices}) {
  const buffer = new THREE.InterleavedBuffer(new Float32Array(vertices), 6);
  return new THREE.BufferGeometry()
      .setIndex(indices)
      .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0))
      .setAttribute('normal', new THREE.InterleavedBufferAttribute(buffer, 3, 3));
}

// three scales its highlight by (shininess / 2 + 1) / 4; the specular colour undoes that.
const makeMaterial = ({diffuse, specular, shininess}) => new THREE.MeshPhongMaterial(
    {color: color(diffuse), specular: color(specular, 4 / (shininess / 2 + 1)), shininess});

export async function open(canvas) {
  const renderer = new THREE.WebGLRenderer({canvas, antialias: false});
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  renderer.debug.onShaderError = (gl, program, vertex, fragment) => {
    const logs =
        [gl.getProgramInfoLog(program), gl.getShaderInfoLog(vertex), gl.getShaderInfoLog(fragment)];
    throw new Error(`shader failed: ${logs.join(' ').replace(/[\s\0]+/g, ' ').trim()}`);
  };
  return (job) => {
    const shadows = job.lights.some((light) => light.shadows);
    Object.assign(
        renderer.shadowMap,
        {enabled: shadows, type: THREE.PCFShadowMap, autoUpdate: false, needsUpdate: true});
    renderer.setClearColor(color(job.background));
    const camera = new THREE.PerspectiveCamera(
        job.camera.fov, job.width / job.height, job.camera.near, job.camera.far);
    camera.position.set(...job.camera.position);
    camera.lookAt(...job.camera.target);

    const scene = new THREE.Scene().add(new THREE.AmbientLight(color(job.ambient), Math.PI));
    scene.matrixAutoUpdate = false;
    const geometries = job.meshes.map(makeGeometry), materials = job.materials.map(makeMaterial);
    for (const object of job.objects) {
      const mesh = new THREE.Mesh(geometries[object.mesh], materials[object.material]);
      mesh.position.set(...object.position);
      mesh.rotation.y = object.yaw;
      mesh.scale.setScalar(object.scale);
      mesh.updateMatrix();
      scene.add(Object.assign(
          mesh, {matrixAutoUpdate: false, castShadow: shadows, receiveShadow: shadows}));
    }
    const lights = job.lights.map(makeLight);
    scene.add(...lights);
    return (seconds) => {
      job.lights.forEach(
          (source, i) => source.speed && lights[i].position.set(...orbit(source, seconds)));
      renderer.render(scene, camera);
    };
  };
}
