// p5.Shader, and the functions that make and use one. As in p5.js, it is compiled on first use.
'use strict';

const { commands } = require('../../bridge/queue.js');
const host = require('../../runtime/host.js');
const { whenLoaded } = require('../data/loaders.js');
const { canvasFor } = require('../drawing/forward.js');
const { followPicture } = require('../image/textures.js');
const { loadFiles } = require('./loading.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {{ uniforms?: Record<string, unknown> }} Hooks
 */

// With the uniform's name, this many numbers fit in one queued command.
const MAX_SPREAD_NUMBERS = 15;

const BASES = /** @type {const} */ ([
    'baseColorShader', 'baseMaterialShader', 'baseNormalShader', 'baseStrokeShader',
]);
const rows = commands([...BASES, 'createFilterShader', 'createShader', 'loadShader', 'shader']);
const methods = commands(['copyToContext', 'inspectHooks', 'modify', 'set', 'version'], 'a shader');

/**
 * The uniforms of `hooks` whose values are functions, by name.
 * @param {Hooks} [hooks]
 */
function computedUniforms(hooks) {
    const named = Object.entries(hooks?.uniforms ?? {})
        .filter(([, value]) => typeof value === 'function')
        .map(([heading, compute]) => [heading.replace(/^.*\s|\[.*/g, ''), compute]);
    return /** @type {Record<string, () => unknown>} */ (Object.fromEntries(named));
}

class Shader {
    /**
     * @param {unknown} [renderer]
     * @param {string} [vertexSource]
     * @param {string} [fragmentSource]
     * @param {Hooks} [options]
     */
    constructor(renderer, vertexSource, fragmentSource, options) {
        this._renderer = renderer;
        this._vertSrc = vertexSource;
        this._fragSrc = fragmentSource;
        this._computedUniforms = computedUniforms(options);
        /** @type {() => Handle} */
        this._compile = () => rows.createShader.call(null, this._vertSrc, this._fragSrc, options);
        /** @type {Handle | undefined} */
        this._compiled = undefined;
        /** @type {Map<string, Handle>} The pictures of its samplers, by name. */
        this._pictures = new Map();
    }

    /** @type {(compile: () => Handle, like?: Shader, hooks?: Hooks) => Shader} */
    static _from(compile, like, hooks) {
        const shader = new Shader(like?._renderer, like?._vertSrc, like?._fragSrc);
        shader._compile = compile;
        shader._computedUniforms = { ...like?._computedUniforms, ...computedUniforms(hooks) };
        return shader;
    }

    get _handle() {
        return (this._compiled ??= this._compile());
    }

    /** @type {(name: string, value: any) => this} */
    setUniform(name, value) {
        if (value === undefined || value === null) return this;
        const isShort = typeof value[0] === 'number' && value.length <= MAX_SPREAD_NUMBERS;
        methods.set.sendAll(this._handle, isShort ? [name, ...value] : [name, value]);
        if (value._handle) {
            this._pictures.set(name, value._handle);
            followPicture(this, value);
        }
        return this;
    }

    /** @type {import('../image/textures.js').User['_replacePicture']} */
    _replacePicture(old, next) {
        for (const [name, picture] of this._pictures) {
            if (picture !== old) continue;
            this._pictures.set(name, next);
            methods.set.sendAll(this._handle, [name, next]);
        }
    }

    _updateUniforms() {
        const computed = this._computedUniforms;
        for (const name in computed) this.setUniform(name, computed[name]());
    }

    /** @param {Hooks} [hooks] */
    modify(hooks) {
        if (typeof hooks === 'function') {
            throw new Error('modify() with a function is p5.strands, which p5render does not have');
        }
        return Shader._from(() => methods.modify.call(this._handle, hooks), this, hooks);
    }

    copyToContext() {
        return Shader._from(() => methods.copyToContext.call(this._handle), this);
    }

    inspectHooks() {
        methods.inspectHooks.call(this._handle);
    }

    /** @returns {string} */
    version() {
        return methods.version.call(this._handle);
    }
}

/** @type {(shader: Shader, vertexUrl: string, fragmentUrl: string) => Promise<Shader>} */
function loadInto(shader, vertexUrl, fragmentUrl) {
    return loadFiles([vertexUrl, fragmentUrl], (...paths) => {
        const sources = paths.map(path => host.readText(path));
        [shader._vertSrc, shader._fragSrc] = sources;
        // It is compiled from its files, so that an error points into them, unless the sketch has
        // edited the sources by then.
        shader._compile = () =>
            shader._vertSrc === sources[0] && shader._fragSrc === sources[1]
                ? rows.loadShader.call(null, ...paths)
                : rows.createShader.call(null, shader._vertSrc, shader._fragSrc);
        return shader;
    });
}

/** @type {(this: P5, vertex: string, fragment: string, ...callbacks: unknown[]) => Shader} */
function loadShader(vertexUrl, fragmentUrl, ...callbacks) {
    const shader = Shader._from(() => {
        throw new Error('this shader has not loaded yet; call loadShader() in preload()');
    });
    whenLoaded(this, loadInto(shader, vertexUrl, fragmentUrl), callbacks);
    return shader;
}

/** @type {(this: P5, shader: Shader) => P5} */
function useShader(shader) {
    if (!(shader instanceof Shader)) throw new TypeError('shader() needs a p5.Shader');
    rows.shader.sendAll(canvasFor(this, rows.shader), [shader]);
    shader._updateUniforms();
    return this;
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Shader = Shader;
    Object.assign(fn, { loadShader, shader: useShader });
    /** @type {(this: P5, vertex: string, fragment: string, options?: Hooks) => Shader} */
    fn.createShader = function (vertex, fragment, options) {
        return new Shader(this._renderer, vertex, fragment, options);
    };
    /** @param {string} fragment */
    fn.createFilterShader = fragment => {
        const shader = Shader._from(() => rows.createFilterShader.call(null, fragment));
        return Object.assign(shader, { _fragSrc: fragment });
    };
    for (const name of BASES) {
        fn[name] = function () {
            const canvas = canvasFor(this, rows[name]);
            return (this._renderer[`_${name}`] ??= Shader._from(() => rows[name].call(canvas)));
        };
    }
}

module.exports = { install, loadInto, Shader };
