// Version 2's shaders: one each for fills, strokes and images, other hooks, and promises.
'use strict';

const { Command, commands } = require('../../bridge/queue.js');
const host = require('../../runtime/host.js');
const { canvasFor } = require('../drawing/forward.js');
const { loadFiles } = require('../webgl/loading.js');
const version1 = require('../webgl/shader.js');
const { throughCallbacks } = require('./loaders.js');

const { Shader } = version1;

const BASES = ['Color', 'Filter', 'Material', 'Normal', 'Stroke'].map(kind => `base${kind}Shader`);
const rows = commands(['fillShader', 'loadFilterShader', 'resetShader', 'shader', 'strokeShader']);

/**
 * @param {'fillShader' | 'strokeShader' | 'imageShader'} use
 * @returns {(this: P5, shader: unknown) => P5}
 */
function usingFor(use) {
    return function (shader) {
        const canvas = canvasFor(this, rows.shader);
        if (!(shader instanceof Shader)) throw new TypeError('this needs a p5.Shader');
        this._change({ [use]: shader });
        if (use !== 'imageShader') rows[use].sendAll(canvas, [shader]);
        shader._updateUniforms();
        return this;
    };
}

/** @this {P5} */
function resetShader() {
    rows.resetShader.send(canvasFor(this, rows.resetShader), 0);
    this._change({ fillShader: undefined, strokeShader: undefined, imageShader: undefined });
    if (this._renderer._state2.maps) require('./material_maps.js').chooseShader(this);
    return this;
}

/** @type {(vertexUrl: string, fragmentUrl: string, ...callbacks: unknown[]) => Promise<unknown>} */
function loadShader(vertexUrl, fragmentUrl, ...callbacks) {
    return throughCallbacks(version1.loadInto(new Shader(), vertexUrl, fragmentUrl), callbacks);
}

/** @type {(url: string, ...callbacks: unknown[]) => Promise<unknown>} */
function loadFilterShader(url, ...callbacks) {
    const loading = loadFiles([url], path => {
        const source = host.readText(path) ?? '';
        if (!/\bvoid\s+main\b/.test(source))
            throw new Error(`'${url}' is no GLSL, and p5render does not have p5.strands`);
        const shader = Shader._from(() => rows.loadFilterShader.call(null, path));
        return Object.assign(shader, { _fragSrc: source });
    });
    return throughCallbacks(loading, callbacks);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    version1.install(p5, fn);
    Object.assign(fn, {
        loadFilterShader, loadShader, resetShader,
        shader: usingFor('fillShader'),
        strokeShader: usingFor('strokeShader'),
        imageShader: usingFor('imageShader'),
    });
    for (const name of BASES) {
        const command = new Command(`p5.${name}`);
        fn[name] = function () {
            return (this._renderer[`_${name}`] ??= Shader._from(() => command.call(null)));
        };
    }
}

module.exports = { install };
