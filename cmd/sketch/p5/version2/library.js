// Installs version 2's differences in maths, colour, data and input, over version 1's.
'use strict';

const { installLazily } = require('../../runtime/lazy.js');

const REMOVED = [
    'append', 'arrayCopy', 'concat', 'createNumberDict', 'createStringDict', 'isKeyPressed', 'join',
    'match', 'matchAll', 'reverse', 'saveJSONArray', 'saveJSONObject', 'shorten', 'sort', 'splice',
    'split', 'subset', 'trim',
];

/** @type {P5Module['install']} */
function install(p5, fn) {
    for (const name of REMOVED) delete fn[name];
    for (const name of ['NumberDict', 'StringDict', 'TypedDict']) delete p5[name];
    /** @param {number[]} elements */
    fn.createMatrix = elements => new p5.Matrix(elements);
    require('./color.js').install(p5, fn);
    require('./vector.js').install(p5, fn);
    require('./input.js').install(p5, fn);
    installLazily(p5, fn, () => require('./loaders.js'), {
        methods: [
            'httpDo', 'httpGet', 'httpPost', 'loadBlob', 'loadBytes', 'loadJSON', 'loadStrings',
            'loadTable', 'loadXML',
        ],
    });
}

module.exports = { install };
