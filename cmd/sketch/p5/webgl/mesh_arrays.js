// The arrays of a p5.Geometry, to and from the flat ones of rows/geometries.c.
'use strict';

const { Vector } = require('../math/vector.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {object} MeshArrays
 * @property {Vector[]} vertices
 * @property {Vector[]} vertexNormals
 * @property {(number | number[])[]} uvs
 * @property {(number | number[])[]} vertexColors
 * @property {(number | number[])[]} vertexStrokeColors
 * @property {number[][]} faces
 * @property {number[][]} edges
 * @typedef {Record<keyof MeshArrays, Float32Array | Uint32Array>} FlatArrays
 * @typedef {object} MeshNatives
 * @property {(mesh: Handle) => FlatArrays} read
 * @property {(mesh: Handle, arrays: FlatArrays) => void} write
 * @property {(mesh: Handle, name: string, size: number, values: Float32Array) => void} setAttribute
 */

const meshes = /** @type {MeshNatives} */ (natives.meshes);

/** @returns {MeshArrays} */
const emptyArrays = () => ({
    vertices: [], vertexNormals: [], uvs: [], vertexColors: [], vertexStrokeColors: [], faces: [],
    edges: [],
});

const ARRAY_NAMES = /** @type {(keyof MeshArrays)[]} */ (Object.keys(emptyArrays()));

/** @type {(flat: Float32Array | Uint32Array, size: number) => number[][]} */
function toGroups(flat, size) {
    const groupAt = (/** @type {number} */ at) => Array.from(flat.subarray(at, at + size));
    return Array.from({ length: flat.length / size }, (_, index) => groupAt(index * size));
}

/** @param {Float32Array | Uint32Array} flat */
function toVectors(flat) {
    const vectorAt = (/** @type {number} */ at) => new Vector(flat[at], flat[at + 1], flat[at + 2]);
    return Array.from({ length: flat.length / 3 }, (_, index) => vectorAt(3 * index));
}

/** @param {Vector[]} vectors */
function fromVectors(vectors) {
    const flat = new Float32Array(3 * vectors.length);
    vectors.forEach(({ x, y, z }, index) => {
        flat[3 * index] = x;
        flat[3 * index + 1] = y;
        flat[3 * index + 2] = z;
    });
    return flat;
}

/** @type {(mesh: Handle) => MeshArrays} */
function readArrays(mesh) {
    const flat = meshes.read(mesh);
    return {
        vertices: toVectors(flat.vertices),
        vertexNormals: toVectors(flat.vertexNormals),
        uvs: Array.from(flat.uvs),
        vertexColors: Array.from(flat.vertexColors),
        vertexStrokeColors: Array.from(flat.vertexStrokeColors),
        faces: toGroups(flat.faces, 3),
        edges: toGroups(flat.edges, 2),
    };
}

/** @type {(mesh: Handle, arrays: MeshArrays) => void} */
function writeArrays(mesh, arrays) {
    // As in WebGL, a mesh with no faces is a list of triangles, and one with no normals has zeros.
    const { vertices, vertexNormals, faces } = arrays;
    meshes.write(mesh, {
        vertices: fromVectors(vertices),
        vertexNormals: fromVectors(vertexNormals.length > 0 ? vertexNormals : [new Vector()]),
        uvs: Float32Array.from(arrays.uvs.flat()),
        vertexColors: Float32Array.from(arrays.vertexColors.flat()),
        vertexStrokeColors: Float32Array.from(arrays.vertexStrokeColors.flat()),
        faces: Uint32Array.from(faces.length > 0 ? faces.flat() : vertices.keys()),
        edges: Uint32Array.from(arrays.edges.flat()),
    });
}

/** @type {(mesh: Handle, name: string, size: number, values: number[]) => void} */
function writeAttribute(mesh, name, size, values) {
    meshes.setAttribute(mesh, name, size, Float32Array.from(values));
}

module.exports = { ARRAY_NAMES, emptyArrays, readArrays, writeArrays, writeAttribute };
