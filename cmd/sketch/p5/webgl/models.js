// The functions that build, load and draw a p5.Geometry.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { whenLoaded } = require('../data/loaders.js');
const { canvasFor, forward } = require('../drawing/forward.js');
const { Geometry } = require('./geometry.js');
const { loadFiles } = require('./loading.js');

const rows = commands(['beginGeometry', 'createModel', 'endGeometry', 'freeGeometry', 'loadModel']);

/**
 * The arguments after a model's path, as the command's options and as the sketch's callbacks.
 * @param {any[]} values
 */
function readOptions(values) {
    const { successCallback, failureCallback, ...options } =
        values.find(value => typeof value === 'object' && value !== null) ?? {};
    options.normalize ??= values.includes(true);
    options.fileType ??= values.find(value => typeof value === 'string');
    const [onSuccess = successCallback, onFailure = failureCallback] = values.filter(
        value => typeof value === 'function',
    );
    return { options, onSuccess, onFailure };
}

/** @type {(model: Geometry, url: string, options: object) => Promise<Geometry>} */
const loadInto = (model, url, options) =>
    loadFiles([url], path => model._adopt(rows.loadModel.call(null, path, options)));

/** @type {(this: P5, path: string, ...values: unknown[]) => Geometry} */
function loadModel(url, ...values) {
    const { options, onSuccess, onFailure } = readOptions(values);
    const model = new Geometry();
    whenLoaded(this, loadInto(model, url, options), [onSuccess ?? (() => {}), onFailure]);
    return model;
}

/** @type {(text: string, ...values: unknown[]) => Geometry | undefined} */
function createModel(text, ...values) {
    const { options, onSuccess, onFailure } = readOptions(values);
    let model;
    try {
        model = new Geometry()._adopt(rows.createModel.call(null, text, '.obj', options));
    } catch (error) {
        if (!onFailure) throw error;
        onFailure(error);
    }
    if (model) onSuccess?.(model);
    return model;
}

/** @type {(this: P5, drawShapes: () => void) => Geometry} */
function buildGeometry(drawShapes) {
    this.beginGeometry();
    let geometry;
    try {
        drawShapes();
    } finally {
        geometry = this.endGeometry();
    }
    return geometry;
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Geometry = Geometry;
    Object.assign(fn, { buildGeometry, createModel, loadModel, model: forward('model') });
    fn.beginGeometry = function () {
        rows.beginGeometry.call(canvasFor(this, rows.beginGeometry));
    };
    fn.endGeometry = function () {
        return new Geometry()._adopt(rows.endGeometry.call(canvasFor(this, rows.endGeometry)));
    };
    /** @type {(this: P5, geometry: Geometry) => void} */
    fn.freeGeometry = function (geometry) {
        if (!geometry?._mesh) return;
        rows.freeGeometry.sendAll(canvasFor(this, rows.freeGeometry), [geometry._mesh]);
        geometry._drawnAs = undefined;
    };
}

module.exports = { install, loadInto, readOptions };
