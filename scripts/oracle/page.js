// Runs in the browser: gives p5.js the few names that only scenes have, and steps a scene frame by frame.
/** @type {{ draw: (() => void) | null, fps: number, frames: number | null, seconds: number | null }} */
const scene = { draw: null, fps: 60, frames: null, seconds: null };
/** @type {() => number} */
const frameTotal = () => scene.frames ?? (scene.seconds ? Math.round(scene.seconds * scene.fps) : scene.draw ? 5 * scene.fps : 1);
/** @type {() => number} */
const elapsed = () => Math.max(0, frameCount - 1);
/** @type {Record<string, (t: number) => number>} */
const EASINGS = { linear: t => t, hold: () => 0, in: t => t ** 3, out: t => 1 - (1 - t) ** 3,
  inOut: t => t < 0.5 ? 4 * t ** 3 : 1 - 4 * (1 - t) ** 3 };

/** @typedef {number | string | p5.Color | Blendable[]} Blendable */
/** @type {(a: Blendable, b: Blendable, t: number) => Blendable} */
function blendValues(a, b, t) {
  if (Array.isArray(a)) return a.map((value, i) => blendValues(value, b[i], t));
  return typeof a === 'number' ? lerp(a, b, t) : lerpColor(color(a), color(b), t);
}

const sceneNames = {
  /** @type {(body: () => void) => void} */
  $draw: body => { scene.draw = body; },
  /** @type {(loader: string, ...args: unknown[]) => Promise<unknown>} */
  $load: (loader, ...args) => new Promise((successCallback, reject) => {
    const failureCallback = () => reject(new Error(`${loader} failed: ${args}`));
    if (typeof args[1] === 'object') window[loader](args[0], { ...args[1], successCallback, failureCallback });
    else window[loader](...args, successCallback, failureCallback);
  }),
  /** @type {(value: unknown) => unknown} */
  $copy: value => value instanceof p5.Vector ? value.copy() : value,
  /** @type {(first: number, last: number, step: number, inclusive: boolean) => number} */
  $count: (first, last, step, inclusive) =>
    inclusive ? Math.floor((last - first) / step + 1e-9) + 1 : Math.ceil((last - first) / step - 1e-9),
  /** @type {(w: number, h: number) => p5.Renderer} */
  createCanvas: (w, h) => p5.instance.createCanvas(w, h, WEBGL),
  /** @type {(fps?: number) => number} */
  frameRate: fps => { scene.fps = fps ?? scene.fps; return scene.fps; },
  /** @type {(count: number) => void} */
  frames: count => { scene.frames = count; },
  /** @type {(seconds: number) => void} */
  duration: seconds => { scene.seconds = seconds; },
  /** @type {() => number} */
  millis: () => 1000 * elapsed() / scene.fps,
  /** @type {(t: number, keys: [number, Blendable][], easing?: string) => Blendable} */
  keyframes(t, keys, easing = 'linear') {
    const next = keys.findIndex(([at]) => at > t);
    if (next <= 0) return keys.at(next)[1];
    const [t0, a] = keys[next - 1], [t1, b] = keys[next];
    return blendValues(a, b, EASINGS[easing]((t - t0) / (t1 - t0)));
  },
};

/** @type {(code: string) => Promise<{ frames: number, fps: number, width: number, height: number }>} */
window.startScene = async code => {
  await new Promise(ready => { window.setup = () => { noLoop(); pixelDensity(1); setTimeout(ready); }; new p5(); });
  Object.defineProperty(window, 'time', { get: () => elapsed() / scene.fps });
  Object.defineProperty(window, 'progress', { get: () => elapsed() / frameTotal() });
  Object.defineProperty(window, 'deltaTime', { get: () => 1000 / scene.fps, set() {} });
  p5.instance._setProperty('frameCount', 0);
  randomSeed(0);
  noiseSeed(0);
  const AsyncFunction = (async () => {}).constructor;
  await new AsyncFunction(...Object.keys(sceneNames), `{${code}}`)(...Object.values(sceneNames));
  if (scene.draw) window.draw = scene.draw;
  const { width, height } = drawingContext.canvas;
  return { frames: frameTotal(), fps: scene.fps, width, height };
};

/** @type {(frame: number) => string} */
window.pictureOfFrame = frame => {
  while (scene.draw && frameCount < frame) redraw();
  return drawingContext.canvas.toDataURL('image/png');
};

// The quickest way out of a browser that was found: raw pixels, one upload in flight while the next frame draws.
/** @type {(count: number) => Promise<void>} */
window.streamFrames = async count => {
  const gl = drawingContext, { width, height } = gl.canvas;
  const pixels = new Uint8Array(width * height * 4);
  let upload;
  for (let i = 0; i < count; i++) {
    if (scene.draw) redraw();
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    await upload;
    upload = fetch('/.frame', { method: 'POST', body: new Blob([pixels]) });
  }
  await upload;
};

// llvmpipe computes mediump in 16 bits, which no desktop GPU does: it moves vertices and ruins depth.
const shaderSource = WebGL2RenderingContext.prototype.shaderSource;
/** @type {(shader: WebGLShader, source: string) => void} */
WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
  shaderSource.call(this, shader, source.replace(/\b(mediump|lowp)\b/g, 'highp').replace(/uniform sampler2D/g, 'uniform highp sampler2D'));
};
