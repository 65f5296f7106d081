// Writes a p5.Geometry as OBJ or STL, into --saves.
'use strict';

const host = require('../../runtime/host.js');

/**
 * @typedef {import('./mesh_arrays.js').MeshArrays} MeshArrays
 * @typedef {import('../math/vector.js').Vector} Vector
 */

const STL_HEADER_BYTES = 80, STL_FACET_BYTES = 50;

/** @type {(name: string, ending: string) => string} */
const withEnding = (name, ending) => (name.endsWith(ending) ? name : name + ending);

/** @param {Vector} vector */
const spaced = ({ x, y, z }) => `${x} ${y} ${z}`;

/** @type {(mesh: MeshArrays, name: string) => void} */
function saveObj({ vertices, vertexNormals, uvs, faces }, name) {
    const flatUvs = uvs.flat(), hasUvs = flatUvs.length > 0, hasNormals = vertexNormals.length > 0;
    const corner = (/** @type {number} */ index) => {
        const numbers = [true, hasUvs, hasNormals].map(isThere => (isThere ? index + 1 : ''));
        return numbers.join('/').replace(/\/+$/, '');
    };
    const lines = [
        ...vertices.map(vertex => `v ${spaced(vertex)}`),
        ...flatUvs.flatMap((u, at) => (at % 2 === 0 ? [`vt ${u} ${flatUvs[at + 1]}`] : [])),
        ...vertexNormals.map(normal => `vn ${spaced(normal)}`),
        ...faces.map(face => `f ${face.map(corner).join(' ')}`),
    ];
    host.save(withEnding(name, '.obj'), `${lines.join('\n')}\n`);
}

/** @param {Vector[][]} facets Each is a normal and three corners. */
function binaryStl(facets) {
    const bytes = new Uint8Array(STL_HEADER_BYTES + 4 + STL_FACET_BYTES * facets.length);
    const view = new DataView(bytes.buffer);
    view.setUint32(STL_HEADER_BYTES, facets.length, true);
    facets.forEach((facet, index) => {
        const start = STL_HEADER_BYTES + 4 + STL_FACET_BYTES * index;
        const numbers = facet.flatMap(({ x, y, z }) => [x, y, z]);
        numbers.forEach((number, at) => view.setFloat32(start + 4 * at, number, true));
    });
    return bytes;
}

/** @param {Vector[][]} facets */
function textStl(facets) {
    const lines = facets.flatMap(([normal, ...corners]) => [
        `facet normal ${spaced(normal)}`,
        ' outer loop',
        ...corners.map(corner => `  vertex ${spaced(corner)}`),
        ' endloop',
        'endfacet',
    ]);
    return ['solid model', ...lines, 'endsolid model', ''].join('\n');
}

/** @type {(mesh: MeshArrays, name: string, isBinary: boolean) => void} */
function saveStl({ vertices, faces }, name, isBinary) {
    const facets = faces.map(face => {
        const [a, b, c] = face.map(index => vertices[index]);
        return [b.copy().sub(a).cross(c.copy().sub(a)).normalize(), a, b, c];
    });
    host.save(withEnding(name, '.stl'), isBinary ? binaryStl(facets) : textStl(facets));
}

module.exports = { saveObj, saveStl };
