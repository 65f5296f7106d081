// Reads a CSS transform list, such as "translate(4px, 2px) rotate(30deg)".
'use strict';

const { DOMException } = require('../page/exception.js');
const { affine, identity, multiply, rotation, scaling, skewing, translation } =
    require('./matrix_math.js');

/** @type {Record<string, Record<string, number>>} The units of numbers, lengths and angles. */
const UNITS = {
    n: { '': 1 },
    l: { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 },
    a: { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 },
};

/**
 * The kinds of a function's arguments, how many of them it needs, and its matrix.
 * @type {Record<string, [kinds: string, least: number, make: (...values: number[]) => number[]]>}
 */
const FUNCTIONS = {
    matrix: ['nnnnnn', 6, affine],
    matrix3d: ['n'.repeat(16), 16, (...values) => values],
    translate: ['ll', 1, (x, y = 0) => translation(x, y, 0)],
    translatex: ['l', 1, x => translation(x, 0, 0)],
    translatey: ['l', 1, y => translation(0, y, 0)],
    translatez: ['l', 1, z => translation(0, 0, z)],
    translate3d: ['lll', 3, translation],
    scale: ['nn', 1, (x, y = x) => scaling(x, y, 1)],
    scalex: ['n', 1, x => scaling(x, 1, 1)],
    scaley: ['n', 1, y => scaling(1, y, 1)],
    scalez: ['n', 1, z => scaling(1, 1, z)],
    scale3d: ['nnn', 3, scaling],
    rotate: ['a', 1, angle => rotation(0, 0, 1, angle)],
    rotatex: ['a', 1, angle => rotation(1, 0, 0, angle)],
    rotatey: ['a', 1, angle => rotation(0, 1, 0, angle)],
    rotatez: ['a', 1, angle => rotation(0, 0, 1, angle)],
    rotate3d: ['nnna', 4, rotation],
    skew: ['aa', 1, (x, y = 0) => skewing(x, y)],
    skewx: ['a', 1, x => skewing(x, 0)],
    skewy: ['a', 1, y => skewing(0, y)],
    perspective: ['l', 1, depth => identity().fill(-1 / Math.max(depth, 1), 11, 12)],
};
const IS_3D = /3d$|z$|^rotate[xy]$|^perspective$/;

/** @type {(text: string, kind: string | undefined) => number} NaN if it is not of that kind. */
function readValue(text, kind) {
    const match = /^\s*([-+]?(?:\d*\.)?\d+(?:e[-+]?\d+)?)([a-z]*)\s*$/.exec(text);
    if (!match || !kind) return NaN;
    return Number(match[1]) === 0 && !match[2] ? 0 : Number(match[1]) * UNITS[kind][match[2]];
}

/** @param {string} text */
function parseTransform(text) {
    const result = { items: identity(), is2D: true };
    let rest = text.toLowerCase().trim().replace(/^none$/, '');
    while (rest) {
        const [whole = '', name = '', list = ''] = /^(\w+)\(([^)]*)\)\s*/.exec(rest) ?? [];
        const [kinds = '', least = 0, make] = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : [];
        const values = list.split(',').map((item, index) => readValue(item, kinds[index]));
        if (!make || values.length < least || values.some(Number.isNaN))
            throw new DOMException(`'${text}' is not a list of CSS transforms`, 'SyntaxError');
        result.items = multiply(result.items, make(...values));
        result.is2D &&= !IS_3D.test(name);
        rest = rest.slice(whole.length);
    }
    return result;
}

module.exports = { parseTransform };
