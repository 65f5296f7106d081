// CanvasRenderingContext2D. Its state is that of the native canvas, on which p5.js draws too.
'use strict';

const { DOMException } = require('../page/exception.js');
const {
    checkRadius, contextRows, exposeInterface, requireArguments, toFiniteNumbers, toIntegers,
} = require('./idl.js');
const { CanvasGradient, CanvasPattern } = require('./paints.js');
const { CanvasPath, Path2D } = require('./path.js');
const { defineProperties } = require('./properties.js');
const { sourceHandle } = require('./sources.js');

/**
 * @typedef {import('../bridge/queue.js').Command} Command
 * @typedef {import('../bridge/native.js').Handle} Handle
 * @typedef {import('../p5/drawing/surface.js').Canvas} Canvas
 * @typedef {{ alpha?: unknown, desynchronized?: unknown, willReadFrequently?: unknown }} Attributes
 */

const rows = contextRows([
    'beginPath', 'clearRect', 'clip', 'createConicGradient', 'createLinearGradient',
    'createPattern', 'createRadialGradient', 'drawImage', 'fill', 'fillRect', 'fillText',
    'getLineDash', 'getTransform', 'isPointInPath', 'isPointInStroke', 'measureText', 'reset',
    'restore', 'rotate', 'save', 'scale', 'setLineDash', 'setTransform', 'stroke', 'strokeRect',
    'strokeText', 'transform', 'translate',
]);

/** Whether each repetition repeats across, and down. */
const REPETITIONS = new Map([
    ['', [1, 1]], ['repeat', [1, 1]], ['repeat-x', [1, 0]], ['repeat-y', [0, 1]],
    ['no-repeat', [0, 0]],
]);

// In the order in which the row gives them.
const METRICS = [
    'width', 'actualBoundingBoxLeft', 'actualBoundingBoxRight', 'actualBoundingBoxAscent',
    'actualBoundingBoxDescent', 'fontBoundingBoxAscent', 'fontBoundingBoxDescent',
    'hangingBaseline', 'alphabeticBaseline', 'ideographicBaseline',
];

const imageData = () => require('./image_data.js');
const matrices = () => require('./matrix.js');

class TextMetrics {
    /** @param {number[]} values */
    constructor(values) {
        METRICS.forEach((name, index) => Reflect.set(this, name, values[index]));
    }
}

/** @type {(rule: unknown) => number} 1 for the even-odd rule. */
function toFillRule(rule) {
    if (rule === undefined || rule === 'nonzero') return 0;
    if (rule === 'evenodd') return 1;
    throw new TypeError(`a fill rule is 'nonzero' or 'evenodd', not '${String(rule)}'`);
}

/**
 * Queues fill() or clip(), which take a path, a rule, both or neither.
 * @type {(row: Command, canvas: Handle, first: unknown, second: unknown) => void}
 */
function sendArea(row, canvas, first, second) {
    if (first instanceof Path2D) row.sendAll(canvas, [toFillRule(second), first._target]);
    else row.send(canvas, 1, toFillRule(first));
}

/** @type {(row: Command, canvas: Handle, values: any[]) => boolean} */
function testPoint(row, canvas, values) {
    const path = values[0] instanceof Path2D ? values.shift()._target : undefined;
    requireArguments(row.name, values.length, 2);
    return row.call(canvas, toFillRule(values[2]), +values[0], +values[1], path);
}

/** @type {(row: Command, canvas: Handle, text: any, x: any, y: any, maxWidth: any) => void} */
function sendText(row, canvas, text, x, y, maxWidth) {
    row.sendAll(canvas, [`${text}`, +x, +y, maxWidth === undefined ? undefined : +maxWidth]);
}

class CanvasRenderingContext2D extends CanvasPath {
    #canvas;
    #attributes;

    /**
     * @param {Canvas} canvas It has its surface.
     * @param {Attributes | null} [attributes]
     */
    constructor(canvas, attributes) {
        super();
        this.#canvas = canvas;
        this.#attributes = {
            alpha: attributes?.alpha === undefined || Boolean(attributes.alpha),
            colorSpace: 'srgb',
            desynchronized: Boolean(attributes?.desynchronized),
            willReadFrequently: Boolean(attributes?.willReadFrequently),
        };
    }

    /** @override */
    get _target() {
        return /** @type {Handle} */ (this.#canvas._handle);
    }

    get canvas() {
        return this.#canvas;
    }

    getContextAttributes() {
        return { ...this.#attributes };
    }

    isContextLost() {
        return false;
    }

    // Nothing has the focus, so there is no ring to draw.
    drawFocusIfNeeded() {}

    // State

    save() {
        rows.save.send(this._target, 0);
    }

    restore() {
        rows.restore.send(this._target, 0);
    }

    reset() {
        rows.reset.send(this._target, 0);
    }

    /** @param {Iterable<number>} lengths */
    setLineDash(lengths) {
        if (typeof lengths !== 'object' || !lengths?.[Symbol.iterator])
            throw new TypeError('setLineDash() needs a list of lengths');
        rows.setLineDash.sendAll(this._target, Array.from(lengths, Number));
    }

    /** @returns {number[]} */
    getLineDash() {
        return rows.getLineDash.call(this._target);
    }

    // The transform

    /** @type {(x: number, y: number) => void} */
    translate(x, y) {
        requireArguments('translate', arguments.length, 2);
        rows.translate.send(this._target, 2, +x, +y);
    }

    /** @type {(x: number, y: number) => void} */
    scale(x, y) {
        requireArguments('scale', arguments.length, 2);
        rows.scale.send(this._target, 2, +x, +y);
    }

    /** @param {number} angle */
    rotate(angle) {
        requireArguments('rotate', arguments.length, 1);
        rows.rotate.send(this._target, 1, +angle);
    }

    /** @type {(a: number, b: number, c: number, d: number, e: number, f: number) => void} */
    transform(a, b, c, d, e, f) {
        requireArguments('transform', arguments.length, 6);
        rows.transform.send(this._target, 6, +a, +b, +c, +d, +e, +f);
    }

    /** @type {(a?: any, b?: any, c?: any, d?: any, e?: any, f?: any) => void} Or one matrix. */
    setTransform(a, b, c, d, e, f) {
        if (arguments.length <= 1) {
            rows.setTransform.sendAll(this._target, matrices().affineOf(a));
            return;
        }
        requireArguments('setTransform', arguments.length, 6);
        rows.setTransform.send(this._target, 6, +a, +b, +c, +d, +e, +f);
    }

    resetTransform() {
        rows.setTransform.send(this._target, 0);
    }

    getTransform() {
        return new (matrices().DOMMatrix)(rows.getTransform.call(this._target));
    }

    // Gradients and patterns

    /** @type {(x0: number, y0: number, x1: number, y1: number) => CanvasGradient} */
    createLinearGradient(x0, y0, x1, y1) {
        const numbers = toFiniteNumbers('createLinearGradient', [x0, y0, x1, y1]);
        return new CanvasGradient(rows.createLinearGradient.call(null, ...numbers));
    }

    /**
     * @type {(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number) =>
     *     CanvasGradient}
     */
    createRadialGradient(x0, y0, r0, x1, y1, r1) {
        const numbers = toFiniteNumbers('createRadialGradient', [x0, y0, x1, y1, r0, r1]);
        checkRadius('createRadialGradient', Math.min(r0, r1));
        return new CanvasGradient(rows.createRadialGradient.call(null, ...numbers));
    }

    /** @type {(angle: number, x: number, y: number) => CanvasGradient} */
    createConicGradient(angle, x, y) {
        const numbers = toFiniteNumbers('createConicGradient', [x, y, angle]);
        return new CanvasGradient(rows.createConicGradient.call(null, ...numbers));
    }

    /** @type {(source: unknown, repetition: string | null) => CanvasPattern | null} */
    createPattern(source, repetition) {
        requireArguments('createPattern', arguments.length, 2);
        const image = sourceHandle('createPattern', source);
        const repeats = REPETITIONS.get(repetition === null ? '' : `${repetition}`);
        if (!repeats) {
            const message = "createPattern() needs 'repeat', 'repeat-x', 'repeat-y' or 'no-repeat'";
            throw new DOMException(`${message}, not '${repetition}'`, 'SyntaxError');
        }
        return image ? new CanvasPattern(rows.createPattern.call(null, image, ...repeats)) : null;
    }

    // Shapes

    /** @type {(x: number, y: number, width: number, height: number) => void} */
    fillRect(x, y, width, height) {
        requireArguments('fillRect', arguments.length, 4);
        rows.fillRect.send(this._target, 4, +x, +y, +width, +height);
    }

    /** @type {(x: number, y: number, width: number, height: number) => void} */
    strokeRect(x, y, width, height) {
        requireArguments('strokeRect', arguments.length, 4);
        rows.strokeRect.send(this._target, 4, +x, +y, +width, +height);
    }

    /** @type {(x: number, y: number, width: number, height: number) => void} */
    clearRect(x, y, width, height) {
        requireArguments('clearRect', arguments.length, 4);
        rows.clearRect.send(this._target, 4, +x, +y, +width, +height);
    }

    beginPath() {
        rows.beginPath.send(this._target, 0);
    }

    /** @type {(pathOrRule?: Path2D | string, rule?: string) => void} */
    fill(pathOrRule, rule) {
        sendArea(rows.fill, this._target, pathOrRule, rule);
    }

    /** @type {(pathOrRule?: Path2D | string, rule?: string) => void} */
    clip(pathOrRule, rule) {
        sendArea(rows.clip, this._target, pathOrRule, rule);
    }

    /** @param {Path2D} [path] */
    stroke(path) {
        if (arguments.length > 0 && !(path instanceof Path2D))
            throw new TypeError("a 2D context's stroke() takes a Path2D, or nothing");
        sendArea(rows.stroke, this._target, path, undefined);
    }

    /** @param {unknown[]} values Perhaps a path, then x and y, and perhaps a rule. */
    isPointInPath(...values) {
        return testPoint(rows.isPointInPath, this._target, values);
    }

    /** @param {unknown[]} values Perhaps a path, then x and y. */
    isPointInStroke(...values) {
        return testPoint(rows.isPointInStroke, this._target, values);
    }

    // Text

    /** @type {(text: unknown, x: number, y: number, maxWidth?: number) => void} */
    fillText(text, x, y, maxWidth) {
        requireArguments('fillText', arguments.length, 3);
        sendText(rows.fillText, this._target, text, x, y, maxWidth);
    }

    /** @type {(text: unknown, x: number, y: number, maxWidth?: number) => void} */
    strokeText(text, x, y, maxWidth) {
        requireArguments('strokeText', arguments.length, 3);
        sendText(rows.strokeText, this._target, text, x, y, maxWidth);
    }

    /** @param {unknown} text */
    measureText(text) {
        requireArguments('measureText', arguments.length, 1);
        return new TextMetrics(rows.measureText.call(this._target, `${text}`));
    }

    // Images and pixels

    /** @param {any[]} values The source, and then two, four or eight numbers. */
    drawImage(...values) {
        const count = (values.length = Math.min(values.length, 9));
        if (count !== 3 && count !== 5 && count !== 9)
            throw new TypeError(`drawImage() needs 3, 5 or 9 arguments, not ${count}`);
        values[0] = sourceHandle('drawImage', values[0]);
        for (let i = 1; i < count; i++) values[i] = +values[i];
        if (values[0]) rows.drawImage.sendAll(this._target, values);
    }

    /** @type {(widthOrImage: any, height?: number) => import('./image_data.js').ImageData} */
    createImageData(widthOrImage, height) {
        const { ImageData } = imageData();
        const isImage = widthOrImage instanceof ImageData;
        const size = isImage ? [widthOrImage.width, widthOrImage.height] : [widthOrImage, height];
        return new ImageData(...toIntegers('createImageData', size).map(Math.abs));
    }

    /**
     * @type {(x: number, y: number, width: number, height: number) =>
     *     import('./image_data.js').ImageData}
     */
    getImageData(x, y, width, height) {
        const rect = toIntegers('getImageData', [x, y, width, height]);
        return imageData().readPixels(this._target, rect);
    }

    /** @type {(image: unknown, ...place: number[]) => void} */
    putImageData(image, ...place) {
        const { ImageData, writePixels } = imageData();
        if (place.length !== 2 && place.length < 6)
            throw new TypeError(`putImageData() needs 3 or 7 arguments, not ${place.length + 1}`);
        if (!(image instanceof ImageData)) throw new TypeError('putImageData() needs an ImageData');
        writePixels(this._target, image, toIntegers('putImageData', place.slice(0, 6)));
    }
}

defineProperties(CanvasRenderingContext2D.prototype);
exposeInterface(CanvasRenderingContext2D);

class OffscreenCanvasRenderingContext2D extends CanvasRenderingContext2D {}

module.exports = { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D, TextMetrics };
