// p5.Geometry. Its mesh is native, and its arrays are copied out only if the sketch asks for one.
// As in p5.js, changes to them show until it is first drawn, and afterwards only with a new `gid`,
// after freeGeometry(), or once one of `dirtyFlags` is set.
'use strict';

const { Command, commands } = require('../../bridge/queue.js');
const { Vector } = require('../math/vector.js');
const {
    emptyArrays, readArrays, writeArrays, writeAttribute, ARRAY_NAMES,
} = require('./mesh_arrays.js');

/** @typedef {import('../../bridge/native.js').Handle} Handle */

const newGeometry = new Command('newGeometry');
const rows = commands(
    ['calculateBoundingBox', 'clearColors', 'computeNormals', 'flipU', 'flipV', 'normalize'],
    'a geometry',
);

let geometryCount = 0;

class Geometry {
    /**
     * @param {number} [detailX]
     * @param {number} [detailY]
     * @param {(this: Geometry) => void} [fill]
     */
    constructor(detailX = 1, detailY = 1, fill = undefined) {
        this.detailX = detailX;
        this.detailY = detailY;
        this.gid = `_p5_Geometry_${geometryCount++}`;
        /** @type {Record<string, boolean>} */
        this.dirtyFlags = {};
        /** @type {Record<string, { size: number, values: number[] }>} Custom attributes. */
        this.userVertexProperties = {};
        /** @type {Handle | undefined} */
        this._mesh = undefined;
        /** @type {import('./mesh_arrays.js').MeshArrays | undefined} */
        this._copies = undefined;
        /** @type {string | undefined} The gid under which it was last drawn. */
        this._drawnAs = undefined;
        if (typeof fill === 'function') fill.call(this);
    }

    get _arrays() {
        return (this._copies ??= this._mesh ? readArrays(this._mesh) : emptyArrays());
    }

    /** The native geometry, up to date for drawing. */
    get _handle() {
        const isDirty = Object.values(this.dirtyFlags).includes(true);
        if (this._mesh && this._drawnAs === this.gid && !isDirty) return this._mesh;
        this._drawnAs = this.gid;
        this.dirtyFlags = {};
        return this._write();
    }

    /** @param {Handle} mesh */
    _adopt(mesh) {
        this._mesh = mesh;
        this._copies = this._drawnAs = undefined;
        return this;
    }

    _write() {
        /** @type {Handle} */
        const mesh = (this._mesh ??= newGeometry.call(null));
        if (this._copies) writeArrays(mesh, this._copies);
        for (const [name, { size, values }] of Object.entries(this.userVertexProperties))
            writeAttribute(mesh, name, size, values);
        return mesh;
    }

    /**
     * Runs a native method, and brings the arrays that it changes up to date.
     * @param {Command} command
     * @param {(keyof import('./mesh_arrays.js').MeshArrays)[]} changed
     * @param {unknown[]} values
     */
    _edit(command, changed, ...values) {
        const mesh = this._write();
        command.attempt(mesh, ...values);
        if (this._copies) {
            const arrays = readArrays(mesh);
            for (const name of changed) Reflect.set(this._copies, name, arrays[name]);
        }
        return this;
    }

    /** @type {(shading?: string, options?: object) => this} */
    computeNormals(shading = 'flat', options = undefined) {
        return this._edit(rows.computeNormals, ['vertexNormals'], shading, options);
    }

    normalize() {
        return this._edit(rows.normalize, ['vertices']);
    }

    clearColors() {
        return this._edit(rows.clearColors, ['vertexColors']);
    }

    flipU() {
        this._edit(rows.flipU, ['uvs']);
    }

    flipV() {
        this._edit(rows.flipV, ['uvs']);
    }

    calculateBoundingBox() {
        /** @type {Record<string, number[]>} */
        const box = rows.calculateBoundingBox.call(this._write());
        const vectors = Object.entries(box).map(([name, xyz]) => [name, new Vector(...xyz)]);
        return Object.fromEntries(vectors);
    }

    /** Takes the vertices as a grid of detailX by detailY cells, row by row. */
    computeFaces() {
        const { faces } = this._arrays, stride = this.detailX + 1;
        faces.length = 0;
        for (let row = 0; row < this.detailY; row++) {
            for (let corner = row * stride; corner < row * stride + this.detailX; corner++) {
                const below = corner + stride;
                faces.push([corner, corner + 1, below], [below, corner + 1, below + 1]);
            }
        }
        return this;
    }

    /** Gives the two ends of each row of the grid one normal, which hides the seam of a tube. */
    averageNormals() {
        const stride = this.detailX + 1;
        for (let row = 0; row <= this.detailY; row++) {
            this._shareNormal([row * stride, row * stride + this.detailX], sum => sum.mult(0.5));
        }
        return this;
    }

    /** The same for the first row and for the last, which are the poles of a sphere. */
    averagePoleNormals() {
        const first = Array.from({ length: this.detailX }, (_, index) => index);
        const last = first.map(index => this._arrays.vertices.length - 1 - index);
        for (const pole of [first, last]) this._shareNormal(pole, sum => sum.normalize());
        return this;
    }

    /** @type {(vertices: number[], finish: (sum: Vector) => Vector) => void} */
    _shareNormal(vertices, finish) {
        const normals = this._arrays.vertexNormals;
        const sum = vertices.reduce((total, index) => total.add(normals[index]), new Vector());
        const normal = finish(sum);
        for (const index of vertices) normals[index] = normal;
    }

    _makeTriangleEdges() {
        this._arrays.edges = this._arrays.faces.flatMap(([a, b, c]) => [[a, b], [b, c], [c, a]]);
        return this;
    }

    makeEdgesFromFaces() {
        return this._makeTriangleEdges();
    }

    // Add-ons call this before drawing. Here edges become strokes natively.
    _edgesToVertices() {
        return this;
    }

    reset() {
        this._copies = emptyArrays();
        this.userVertexProperties = {};
        this._drawnAs = undefined;
    }

    saveObj(name = 'model.obj') {
        require('./mesh_files.js').saveObj(this._arrays, name);
    }

    saveStl(name = 'model.stl', { binary = false } = {}) {
        require('./mesh_files.js').saveStl(this._arrays, name, binary);
    }
}

for (const name of ARRAY_NAMES) {
    Object.defineProperty(Geometry.prototype, name, {
        enumerable: true,
        /** @this {Geometry} */
        get() {
            return this._arrays[name];
        },
        /** @this {Geometry} */
        set(/** @type {unknown} */ array) {
            Reflect.set(this._arrays, name, array);
        },
    });
}

module.exports = { Geometry };
