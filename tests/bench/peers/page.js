// What the browser peers share: orbits and the timing loop (the twin of native.hpp).
export function orbit({position, center, speed}, seconds) {
  const c = Math.cos(speed * seconds), s = Math.sin(speed * seconds);
  const x = position[0] - center[0], z = position[2] - center[2];
  return [center[0] + c * x + s * z, position[1], center[2] - s * x + c * z];
}

// A peer's module exports open(canvas), which resolves to build(job), which resolves to
// draw(seconds).
export async function measure(peer) {
  const job = await (await fetch('/job.json')).json();
  // The canvas stays out of the document, so that compositing is never timed.
  const canvas =
      Object.assign(document.createElement('canvas'), {width: job.width, height: job.height});
  const build = await (await import(`/${peer}.js`)).open(canvas);
  const gl = canvas.getContext('webgl2');
  const read = (width, height) => {
    const rgba = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
    return rgba;
  };
  const renderer =
      gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  await new Promise((done) => setTimeout(done, 1500));  // let the browser finish starting

  const begun = performance.now();
  const draw = await build(job);
  const times = [];
  let spent = 0;
  while (times.length <= job.warmup + job.frames && spent < job.budget_ms) {
    const start = times.length ? performance.now() : begun;
    draw(times.length / 60);
    read(1, 1);
    times.push(performance.now() - start);
    if (times.length > 1) spent += times.at(-1);
    const error = gl.getError();
    if (error) throw new Error(`WebGL error 0x${error.toString(16)}`);
    await new Promise((done) => setTimeout(done));
  }
  if (gl.getParameter(gl.SAMPLES)) throw new Error('the canvas is multisampled');
  if (!job.picture) return {renderer, times};
  draw(job.time);
  return {renderer, times, picture: read(job.width, job.height).toBase64()};
}
