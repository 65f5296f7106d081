// The names that only one version of p5.js has, for messages.
'use strict';

const { CONSTANTS, VERSION_2 } = require('./constants.js');

const ONLY_IN_1 = [
    'append', 'arrayCopy', 'beginGeometry', 'bezierDetail', 'concat', 'createNumberDict',
    'createStringDict', 'curve', 'curvePoint', 'curveTangent', 'curveTightness', 'curveVertex',
    'endGeometry', 'join', 'match', 'matchAll', 'quadraticVertex', 'registerMethod',
    'registerPreloadMethod', 'reverse', 'shorten', 'sort', 'splice', 'split', 'subset', 'trim',
];

const ONLY_IN_2 = [
    'bezierOrder', 'code', 'fontAscent', 'fontBounds', 'fontDescent', 'fontWidth', 'imageShader',
    'loadBlob', 'loadFilterShader', 'registerAddon', 'screenToWorld', 'spline', 'splinePoint',
    'splineProperties', 'splineProperty', 'splineTangent', 'splineVertex', 'strokeMode',
    'strokeShader', 'textBounds', 'textDirection', 'textProperties', 'textProperty', 'textWeight',
    'vertexProperty', 'worldToScreen', 'ambientTexture', 'baseFilterShader', 'bumpTexture',
    'instances', 'normalTexture', 'rendererType', 'shininessTexture', 'specularTexture',
    ...Object.keys(VERSION_2).filter(name => !(name in CONSTANTS)),
];

const STRANDS = new RegExp(
    '^((build|load)(Material|Normal|Color|Stroke)Shader|buildFilterShader|getTexture|instanceID|' +
        '(uniform|shared|varying)(Float|Int|Bool|Texture|[IB]?Vec(tor)?[234]|Mat[234].*)|' +
        'get(World|Object|Camera|Pixel)Inputs|getFinalColor|combineColors|' +
        '(world|object|camera|pixel)Inputs|finalColor|filterColor|instanceIndex|transform[23]D)$',
);
const WEBGPU = /^(WEBGPU|createStorage(List)?|(base|build)ComputeShader|uniformStorage)$/;

/**
 * The end of a message about a missing name, or "".
 * @param {string} name
 * @param {1 | 2} version The one that is running.
 */
function hintForName(name, version) {
    if (STRANDS.test(name)) return '; it belongs to p5.strands, which p5render does not have';
    if (WEBGPU.test(name)) return '; it needs WebGPU, which p5render does not have';
    const other = version === 1 ? 2 : 1;
    if (!(other === 1 ? ONLY_IN_1 : ONLY_IN_2).includes(name)) return '';
    return `; it belongs to p5.js ${other}, which --p5 ${other} or the page's tag picks`;
}

module.exports = { hintForName };
