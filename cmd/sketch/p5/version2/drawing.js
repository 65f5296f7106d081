// Installs version 2's differences in drawing, over version 1's.
'use strict';

const { installLazily } = require('../../runtime/lazy.js');
const { forward } = require('../drawing/forward.js');

const REMOVED = [
    'beginGeometry', 'bezierDetail', 'curve', 'curvePoint', 'curveTangent', 'curveTightness',
    'curveVertex', 'endGeometry', 'quadraticVertex',
];

/** @type {P5Module['install']} */
function install(p5, fn) {
    require('./state.js').install(p5, fn);
    require('./canvas.js').install(p5, fn);
    require('./strokes.js').install(p5, fn);
    require('./shapes.js').install(p5, fn);
    require('./getters.js').install(p5, fn);
    for (const name of REMOVED) delete fn[name];
    fn.vertexProperty = forward('vertexProperty');

    installLazily(p5, fn, () => require('./cameras.js'), {
        methods: ['createCamera', 'screenToWorld', 'setCamera', 'worldToScreen'],
        classes: ['Camera'],
    });
    installLazily(p5, fn, () => require('./models.js'), {
        methods: [
            'buildGeometry', 'createModel', 'freeGeometry', 'instances', 'loadModel', 'model',
        ],
        classes: ['Geometry'],
    });
    installLazily(p5, fn, () => require('./shaders.js'), {
        methods: [
            'baseColorShader', 'baseFilterShader', 'baseMaterialShader', 'baseNormalShader',
            'baseStrokeShader', 'createFilterShader', 'createShader', 'imageShader',
            'loadFilterShader', 'loadShader', 'resetShader', 'shader', 'strokeShader',
        ],
        classes: ['Shader'],
    });
    installLazily(p5, fn, () => require('./material_maps.js'), {
        methods: [
            'ambientTexture', 'bumpTexture', 'normalTexture', 'shininessTexture', 'specularTexture',
        ],
    });

    const { filter, image } = fn;
    /** @type {(this: P5, kind: any, ...values: unknown[]) => unknown} */
    fn.filter = function (kind, ...values) {
        kind?._updateUniforms?.();
        return filter.call(this, kind, ...values);
    };
    /** @type {(this: P5, ...values: unknown[]) => void} */
    fn.image = function (...values) {
        const shader = this._renderer?._state2.imageShader;
        if (!shader) {
            image.apply(this, values);
            return;
        }
        this.push();
        this.shader(shader);
        image.apply(this, values);
        this.pop();
    };
}

module.exports = { install };
