// Installs the functions of WEBGL mode. Its objects are compiled when they are first used.
'use strict';

const { backend } = require('../../page/backend.js');
const { installLazily } = require('../../runtime/lazy.js');
const { define, forward, forwardAll, forwardQuery } = require('../drawing/forward.js');

/** @type {(this: P5, name: string | object, value?: unknown) => void} */
function setAttributes(name, value) {
    const given = typeof name === 'object' ? name : { [name]: value };
    this._glAttributes = { ...this._glAttributes, ...given };
    this._applyAttributes();
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    define(fn, forward, [
        'box', 'clearDepth', 'cone', 'cylinder', 'ellipsoid', 'filter', 'noDebugMode', 'normal',
        'plane', 'resetShader', 'sphere', 'textureMipmaps', 'textureMode', 'textureWrap', 'torus',
    ]);
    define(fn, forwardAll, ['camera', 'debugMode', 'frustum', 'ortho']);
    fn.perspective = forwardAll('perspective', [0]);
    fn.linePerspective = forwardQuery('linePerspective');
    require('./lights.js').install(p5, fn);

    // Attributes that are set before createCanvas() wait for a WEBGL canvas.
    const sendAttributes = forwardQuery('setAttributes');
    const useQuirks = forward('useQuirks');
    fn.setAttributes = setAttributes;
    fn._applyAttributes = function () {
        if (!this._renderer?.isP3D) return;
        if (this._version === 1) useQuirks.call(this);
        if (this._glAttributes?.version === 1) this._setProperty('webglVersion', this.WEBGL);
        if (this._glAttributes) sendAttributes.call(this, this._glAttributes);
    };

    const createOtherContext = backend.createContext;
    backend.createContext = (canvas, type, attributes) =>
        type.startsWith('webgl')
            ? require('./context.js').createContext(canvas)
            : createOtherContext(canvas, type, attributes);

    installLazily(p5, fn, () => require('./camera.js'), {
        methods: ['createCamera', 'setCamera'],
        classes: ['Camera'],
    });
    Object.defineProperty(p5.RendererGL.prototype, '_curCamera', {
        /** @this {import('../drawing/renderer.js').Renderer} */
        get() {
            return require('./camera.js').currentCamera(this);
        },
    });
    installLazily(p5, fn, () => require('./orbit.js'), { methods: ['orbitControl'] });
    installLazily(p5, fn, () => require('./models.js'), {
        methods: [
            'beginGeometry', 'buildGeometry', 'createModel', 'endGeometry', 'freeGeometry',
            'loadModel', 'model',
        ],
        classes: ['Geometry'],
    });
    installLazily(p5, fn, () => require('./shader.js'), {
        methods: [
            'baseColorShader', 'baseMaterialShader', 'baseNormalShader', 'baseStrokeShader',
            'createFilterShader', 'createShader', 'loadShader', 'shader',
        ],
        classes: ['Shader'],
    });
    installLazily(p5, fn, () => require('./framebuffer.js'), {
        methods: ['createFramebuffer'],
        classes: ['Framebuffer', 'FramebufferTexture'],
    });
}

module.exports = { install };
