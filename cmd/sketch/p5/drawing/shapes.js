// Flat shapes, curves, vertices and transforms.
'use strict';

const { define, forward, forwardAll, forwardAngle } = require('./forward.js');

/** @type {(a: number, b: number, c: number, d: number, t: number) => number} */
function bezierPoint(a, b, c, d, t) {
    const rest = 1 - t;
    return rest ** 3 * a + 3 * rest ** 2 * t * b + 3 * rest * t ** 2 * c + t ** 3 * d;
}

/** @type {(a: number, b: number, c: number, d: number, t: number) => number} */
function bezierTangent(a, b, c, d, t) {
    const rest = 1 - t;
    return 3 * (rest * rest * (b - a) + 2 * rest * t * (c - b) + t * t * (d - c));
}

/**
 * Measures a Catmull-Rom span through the Bézier curve that is the same.
 * @param {typeof bezierPoint} measure
 * @returns {(this: P5, a: number, b: number, c: number, d: number, t: number) => number}
 */
function alongSpline(measure) {
    return function (a, b, c, d, t) {
        const pull = (1 - this._curveTightness) / 6;
        return measure(b, b + pull * (c - a), c - pull * (d - b), c, t);
    };
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    define(fn, forward, [
        'beginContour', 'beginShape', 'bezierDetail', 'circle', 'curveDetail', 'curveVertex',
        'ellipse', 'endContour', 'endShape', 'line', 'point', 'quadraticVertex', 'rect',
        'resetMatrix', 'scale', 'square', 'translate', 'triangle', 'vertex',
    ]);
    define(fn, forwardAll, ['applyMatrix', 'bezier', 'bezierVertex', 'curve', 'quad']);
    define(fn, forwardAngle, ['rotate', 'rotateX', 'rotateY', 'rotateZ', 'shearX', 'shearY']);
    fn.arc = forwardAll('arc', [4, 5]);

    const sendTightness = forward('curveTightness');
    fn._curveTightness = 0;
    /** @type {(this: P5, amount: number) => P5} */
    fn.curveTightness = function (amount) {
        this._curveTightness = amount;
        return sendTightness.call(this, amount);
    };
    Object.assign(fn, { bezierPoint, bezierTangent });
    fn.curvePoint = alongSpline(bezierPoint);
    fn.curveTangent = alongSpline(bezierTangent);
}

module.exports = { install };
