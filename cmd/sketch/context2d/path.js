// Path2D, and the methods that it shares with a context. The paths themselves are native.
'use strict';

const { checkRadius, contextRows, exposeInterface, requireArguments } = require('./idl.js');

/** @typedef {import('../bridge/native.js').Handle} Handle */

const rows = contextRows([
    'addPath', 'arc', 'arcTo', 'bezierCurveTo', 'closePath', 'ellipse', 'lineTo', 'moveTo',
    'newPath', 'quadraticCurveTo', 'rect', 'roundRect',
]);

// Which radius each corner takes, clockwise from the top left, when one to four are given.
const CORNERS = [[0, 0, 0, 0], [0, 1, 0, 1], [0, 1, 2, 1], [0, 1, 2, 3]];

// Reused for the rows that take too many numbers for send().
const ellipseNumbers = new Array(8).fill(0.5);
const roundRectNumbers = new Array(12).fill(0.5);

/**
 * Puts a radius, which is a number or a point, among roundRect()'s numbers.
 * @type {(corner: number, radius: any) => void}
 */
function setCorner(corner, radius) {
    const isPoint = typeof radius === 'object' || radius === undefined;
    const x = +(isPoint ? (radius?.x ?? 0) : radius), y = +(isPoint ? (radius?.y ?? 0) : radius);
    if (Number.isFinite(x + y) && (x < 0 || y < 0))
        throw new RangeError(`roundRect() got the negative radius ${Math.min(x, y)}`);
    roundRectNumbers[4 + 2 * corner] = x;
    roundRectNumbers[5 + 2 * corner] = y;
}

/** @param {any} radii */
function setCorners(radii) {
    if (typeof radii !== 'object' || !radii?.[Symbol.iterator]) {
        for (let corner = 0; corner < 4; corner++) setCorner(corner, radii);
        return;
    }
    const list = Array.isArray(radii) ? radii : [...radii];
    const choice = CORNERS[list.length - 1];
    if (!choice) throw new RangeError(`roundRect() needs one to four radii, not ${list.length}`);
    for (let corner = 0; corner < 4; corner++) setCorner(corner, list[choice[corner]]);
}

// A call with a number that is not finite does nothing, even if its radius is negative.
class CanvasPath {
    /** @returns {Handle} The native path, or the canvas whose current path is meant. */
    get _target() {
        throw new TypeError('this needs a 2D context or a Path2D');
    }

    closePath() {
        rows.closePath.send(this._target, 0);
    }

    /** @type {(x: number, y: number) => void} */
    moveTo(x, y) {
        requireArguments('moveTo', arguments.length, 2);
        rows.moveTo.send(this._target, 2, +x, +y);
    }

    /** @type {(x: number, y: number) => void} */
    lineTo(x, y) {
        requireArguments('lineTo', arguments.length, 2);
        rows.lineTo.send(this._target, 2, +x, +y);
    }

    /** @type {(cx: number, cy: number, x: number, y: number) => void} */
    quadraticCurveTo(cx, cy, x, y) {
        requireArguments('quadraticCurveTo', arguments.length, 4);
        rows.quadraticCurveTo.send(this._target, 4, +cx, +cy, +x, +y);
    }

    /** @type {(x1: number, y1: number, x2: number, y2: number, x: number, y: number) => void} */
    bezierCurveTo(x1, y1, x2, y2, x, y) {
        requireArguments('bezierCurveTo', arguments.length, 6);
        rows.bezierCurveTo.send(this._target, 6, +x1, +y1, +x2, +y2, +x, +y);
    }

    /** @type {(x: number, y: number, width: number, height: number) => void} */
    rect(x, y, width, height) {
        requireArguments('rect', arguments.length, 4);
        rows.rect.send(this._target, 4, +x, +y, +width, +height);
    }

    /** @type {(x: number, y: number, width: number, height: number, radii?: unknown) => void} */
    roundRect(x, y, width, height, radii) {
        requireArguments('roundRect', arguments.length, 4);
        if (!Number.isFinite(+x + +y + +width + +height)) return;
        setCorners(radii);
        roundRectNumbers[0] = +x;
        roundRectNumbers[1] = +y;
        roundRectNumbers[2] = +width;
        roundRectNumbers[3] = +height;
        rows.roundRect.sendAll(this._target, roundRectNumbers);
    }

    /**
     * @type {(x: number, y: number, radius: number, start: number, end: number,
     *     isCounterclockwise?: boolean) => void}
     */
    arc(x, y, radius, start, end, isCounterclockwise) {
        requireArguments('arc', arguments.length, 5);
        if (!Number.isFinite(+x + +y + +radius + +start + +end)) return;
        checkRadius('arc', +radius);
        rows.arc.send(this._target, 6, +x, +y, +radius, +start, +end, isCounterclockwise ? 1 : 0);
    }

    /** @type {(x1: number, y1: number, x2: number, y2: number, radius: number) => void} */
    arcTo(x1, y1, x2, y2, radius) {
        requireArguments('arcTo', arguments.length, 5);
        if (!Number.isFinite(+x1 + +y1 + +x2 + +y2 + +radius)) return;
        checkRadius('arcTo', +radius);
        rows.arcTo.send(this._target, 5, +x1, +y1, +x2, +y2, +radius);
    }

    /**
     * @type {(x: number, y: number, radiusX: number, radiusY: number, rotation: number,
     *     start: number, end: number, isCounterclockwise?: boolean) => void}
     */
    ellipse(x, y, radiusX, radiusY, rotation, start, end, isCounterclockwise) {
        requireArguments('ellipse', arguments.length, 7);
        if (!Number.isFinite(+x + +y + +radiusX + +radiusY + +rotation + +start + +end)) return;
        checkRadius('ellipse', Math.min(radiusX, radiusY));
        ellipseNumbers[0] = +x;
        ellipseNumbers[1] = +y;
        ellipseNumbers[2] = +radiusX;
        ellipseNumbers[3] = +radiusY;
        ellipseNumbers[4] = +rotation;
        ellipseNumbers[5] = +start;
        ellipseNumbers[6] = +end;
        ellipseNumbers[7] = isCounterclockwise ? 1 : 0;
        rows.ellipse.sendAll(this._target, ellipseNumbers);
    }
}

class Path2D extends CanvasPath {
    /** @type {Handle} */
    #handle;

    /** @param {unknown} [source] Another path, or SVG path data. */
    constructor(source) {
        super();
        const isData = source !== undefined && !(source instanceof Path2D);
        this.#handle = rows.newPath.call(null, isData ? String(source) : undefined);
        if (source instanceof Path2D) this.addPath(source);
    }

    /** @override */
    get _target() {
        return this.#handle;
    }

    /** @type {(path: Path2D, matrix?: import('./matrix.js').MatrixInit) => void} */
    addPath(path, matrix) {
        if (!(path instanceof Path2D)) throw new TypeError('addPath() needs a Path2D');
        const numbers = require('./matrix.js').affineOf(matrix);
        rows.addPath.sendAll(this.#handle, [path.#handle, ...numbers]);
    }
}

exposeInterface(Path2D);

module.exports = { CanvasPath, Path2D };
