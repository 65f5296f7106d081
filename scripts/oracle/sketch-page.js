// Runs in the browser before p5.js: the clock, chance and scripted input of docs/sketches.md.
window.$oracle = (() => {
  const real = { setTimeout: setTimeout.bind(window), Date, fetch: fetch.bind(window) };
  const EPOCH = Date.UTC(2024, 0, 1, 10, 8, 42);
  let now = 0, frame = 0, fps = 60, state = 0, nextId = 1, loading = 0, sketch = null, events = [];
  const timers = new Map(), callbacks = new Map();

  Math.random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  crypto.getRandomValues = array => {
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength).forEach((_, at, bytes) => bytes[at] = 256 * Math.random());
    return array;
  };
  localStorage.clear(); sessionStorage.clear();  // all sketches of a list share one origin
  performance.now = () => now;
  window.Date = new Proxy(Date, {
    construct: (_, args) => args.length ? new real.Date(...args) : new real.Date(EPOCH + now),
    get: (target, key) => key === 'now' ? () => Math.floor(EPOCH + now) : target[key],
  });
  const timer = repeats => (run, delay, ...args) => {
    if (new Error().stack.split('\n')[2].includes('/.p5-')) return real.setTimeout(run, 0, ...args);
    delay = Math.max(Number(delay) || 0, 1);
    timers.set(nextId, { run: () => run(...args), due: now + delay, every: repeats && delay });
    return nextId++;
  };
  Object.assign(window, {
    setTimeout: timer(false), setInterval: timer(true),
    clearTimeout: id => timers.delete(id), clearInterval: id => timers.delete(id),
    requestAnimationFrame: run => (callbacks.set(nextId, run), nextId++), cancelAnimationFrame: id => callbacks.delete(id),
    fetch: (...args) => { loading++; return real.fetch(...args).finally(() => real.setTimeout(() => loading--, 150)); },
    alert() {}, prompt: () => null, confirm: () => true,
  });
  HTMLAnchorElement.prototype.click = () => {};  // save() and its kin download nothing

  // llvmpipe computes mediump in 16 bits, which no desktop GPU does.
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    const shaderSource = prototype.shaderSource;
    prototype.shaderSource = function (shader, source) {
      shaderSource.call(this, shader, source.replace(/\b(mediump|lowp)\b/g, 'highp').replace(/uniform sampler2D/g, 'uniform highp sampler2D'));
    };
  }

  const pause = () => new Promise(resume => real.setTimeout(resume, 4));
  async function settle() { while (loading) await pause(); }
  const set = (name, value) => sketch._setProperty ? sketch._setProperty(name, value) : sketch[name] = value;

  let buttons = 0, pointer = [0, 0];
  function send({ mouse, button, key, state }) {
    const canvas = sketch.canvas, box = canvas.getBoundingClientRect();
    const point = type => canvas.dispatchEvent(new (/pointer/.test(type) ? PointerEvent : MouseEvent)(type, { bubbles: true,
      view: window, buttons, pointerType: 'mouse', clientX: box.left + pointer[0], clientY: box.top + pointer[1] }));
    if (mouse) { pointer = mouse; point('pointermove'); point('mousemove'); }
    if (button === 'down') { buttons = 1; point('pointerdown'); point('mousedown'); }
    if (button === 'up') { buttons = 0; point('pointerup'); point('mouseup'); point('click'); }
    if (!key) return;
    const keyCode = { Enter: 13, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40 }[key] ?? key.toUpperCase().charCodeAt(0);
    const press = (type, which) => window.dispatchEvent(new KeyboardEvent(type, { key, keyCode: which, which, bubbles: true }));
    if (state !== 'up') { press('keydown', keyCode); if (key.length === 1) press('keypress', key.charCodeAt(0)); }
    if (state !== 'down') press('keyup', keyCode);
  }

  async function step() {
    now = 1000 * frame++ / fps;
    for (const event of events) if (event.frame === frame) send(event);
    for (;;) {
      const [id, first] = [...timers].filter(([, { due }]) => due <= now + 1e-6).sort(([, a], [, b]) => a.due - b.due)[0] ?? [];
      if (!first) break;
      if (first.every) first.due += first.every; else timers.delete(id);
      first.run();
      await null;
    }
    for (const [id, run] of [...callbacks]) { callbacks.delete(id); run(now); }
    if (frame === 1 || sketch._loop) {
      set('deltaTime', 1000 / fps);
      sketch._frameRate = fps;
      await sketch.redraw();
      sketch._updateMouseCoords?.();
      set('movedX', 0); set('movedY', 0);
    }
    await settle();
  }

  return {
    // Called as soon as p5.js has loaded: takes over its loop, and seeds it.
    adopt() {
      state = 0;
      const seed = instance => { sketch ??= instance; instance.randomSeed(0); instance.noiseSeed(0); };
      if (!p5.registerAddon) return p5.prototype.registerMethod('init', function () {
        const instance = this === window ? p5.instance : this;  // in global mode, hooks are called on the window
        instance._draw = this._draw = () => {};
        seed(instance);
      });
      p5.prototype._draw = async () => {};
      p5.registerAddon((_, __, lifecycles) => { lifecycles.presetup = function () { seed(this); }; });
    },
    async start(script) {
      events = script;
      for (let waited = 0; !sketch?._setupDone; waited++) {
        if (waited > 2500 && !loading) throw new Error('setup() never ends');
        await pause();
      }
      await settle();
      if (!frame) fps = sketch._targetFrameRate || 60;
      return { width: sketch.canvas.width, height: sketch.canvas.height, fps, isWebgl: !!sketch._renderer.isP3D };
    },
    async picture(last) {
      while (frame < last) await step();
      return sketch.canvas.toDataURL('image/png');
    },
    async stream(last) {
      const context = sketch.drawingContext, { width, height } = sketch.canvas;
      let upload, pixels = new Uint8Array(width * height * 4);
      while (frame < last) {
        await step();
        if (sketch._renderer.isP3D) context.readPixels(0, 0, width, height, context.RGBA, context.UNSIGNED_BYTE, pixels);
        else pixels = context.getImageData(0, 0, width, height).data;
        await upload;
        upload = real.fetch('/.frame', { method: 'POST', body: new Blob([pixels]) });
      }
      await upload;
    },
  };
})();
