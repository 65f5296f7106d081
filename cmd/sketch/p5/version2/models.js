// Version 2's geometries: how they are built and loaded, and their new methods.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');
const { Geometry } = require('../webgl/geometry.js');
const version1 = require('../webgl/models.js');

const rows = commands(['beginGeometry', 'deferFill', 'endGeometry']);

const INSTANCED_SHAPES = [
    'arc', 'bezier', 'box', 'cone', 'cylinder', 'ellipse', 'ellipsoid', 'line', 'plane', 'point',
    'quad', 'rect', 'sphere', 'spline', 'torus', 'triangle',
];

/**
 * What is drawn before any fill() takes the fill that model() finds.
 * @type {(this: P5, drawShapes: () => void) => Geometry}
 */
function buildGeometry(drawShapes) {
    const canvas = canvasFor(this, rows.beginGeometry);
    rows.beginGeometry.call(canvas);
    rows.deferFill.send(canvas, 0);
    this._saveState();
    let mesh;
    try {
        drawShapes();
    } finally {
        this._restoreState();
        mesh = rows.endGeometry.call(canvas);
    }
    return new Geometry()._adopt(mesh);
}

/** @type {(path: any, ...values: unknown[]) => Promise<unknown>} */
function loadModel(path, ...values) {
    const { options, onSuccess, onFailure } = version1.readOptions(values);
    return version1.loadInto(new Geometry(), path?.url ?? path, options).then(onSuccess, onFailure);
}

/** @type {(this: P5, count: number) => Record<string, (...values: any[]) => void>} */
function instances(count) {
    /** @type {(name: string) => (...values: unknown[]) => void} */
    const drawing = name => (...values) =>
        this.model(this.buildGeometry(() => this[name](...values)), count);
    return {
        ...Object.fromEntries(INSTANCED_SHAPES.map(name => [name, drawing(name)])),
        model: geometry => this.model(geometry, count),
    };
}

/**
 * Adds the value of the next vertex, or of several.
 * @type {(this: Geometry, name: string, value: number | number[], size?: number) => void}
 */
function vertexProperty(name, value, size) {
    const values = typeof value === 'number' ? [value] : Array.from(value);
    this.userVertexProperties[name] ??= { size: size ?? values.length, values: [] };
    for (const number of values) this.userVertexProperties[name].values.push(number);
}

/**
 * Gives each corner of each face a vertex of its own. A vertex's first use keeps its index.
 * @param {Geometry} geometry
 */
function separateFaces(geometry) {
    const arrays = geometry._arrays, { vertices, faces } = arrays;
    const attributes = [
        { size: 2, values: (arrays.uvs = arrays.uvs.flat()) },
        { size: 4, values: (arrays.vertexColors = arrays.vertexColors.flat()) },
        { size: 4, values: (arrays.vertexStrokeColors = arrays.vertexStrokeColors.flat()) },
        ...Object.values(geometry.userVertexProperties),
    ];
    const used = new Set();
    /** @param {number} index */
    function unshared(index) {
        if (used.size < used.add(index).size) return index;
        for (const { size, values } of attributes)
            values.push(...values.slice(index * size, (index + 1) * size));
        return vertices.push(vertices[index].copy()) - 1;
    }
    arrays.faces = faces.map(face => face.map(unshared));
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    version1.install(p5, fn);
    delete fn.beginGeometry;
    delete fn.endGeometry;
    Object.assign(fn, { buildGeometry, instances, loadModel });

    const { computeNormals } = Geometry.prototype;
    Object.assign(Geometry.prototype, {
        vertexProperty,
        /** @type {(this: Geometry, shading?: string, options?: object) => Geometry} */
        computeNormals(shading, options) {
            if (shading === fn.SEGMENTED) separateFaces(this);
            return computeNormals.call(this, shading === fn.SMOOTH ? shading : fn.FLAT, options);
        },
    });
}

module.exports = { install };
