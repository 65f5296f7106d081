// Stands in for p5.svg. A canvas made with its SVG renderer is a 2D one that is saved as SVG, and
// whose tree of elements is made from that file when a sketch asks for it.
'use strict';

const native = require('../../media/native.js');
const { backend } = require('../../page/backend.js');
const { Document } = require('../../page/document.js');
const { TextEncoder } = require('../../page/encoding.js');
const { parseInto } = require('../../page/markup.js');
const { XMLSerializer } = require('../../page/serialize.js');
const { readText } = require('../../runtime/files.js');
const host = require('../../runtime/host.js');
const { Element } = require('../dom/element.js');
const { loadInto } = require('../image/deferred.js');
const { encoders } = require('../image/saving.js');
const { warnOnce } = require('../warn.js');

const SVG = 'svg';

/** @param {string} text */
const parseSvg = text => parseInto(new Document('image/svg+xml'), text).documentElement;

/** @param {any} element */
const markupOf = element => new XMLSerializer().serializeToString(element);

/**
 * An image of the element, which stays vectors in an SVG file.
 * @type {(element: any, markup: string) => object}
 */
function decodeElement(element, markup) {
    /** @type {any} */
    const picture = backend.decodeImage(new TextEncoder().encode(markup), 'an SVG element');
    const sized = element.cloneNode(true);
    for (const name of ['x', 'y']) sized.removeAttribute(name);
    for (const name of ['width', 'height']) sized.setAttribute(name, picture[name]);
    native.setMarkup(picture._handle, markupOf(sized));
    return picture;
}

/** What loadSVG() gives. image() draws it as its tree is then, so a sketch may recolour it. */
class SVGElement extends Element {
    _drawn = { markup: '', picture: /** @type {object} */ ({}) };

    get _handle() {
        if (this.elt.localName !== 'svg') return undefined;
        const markup = this.elt.outerHTML;
        if (markup !== this._drawn.markup)
            this._drawn = { markup, picture: decodeElement(this.elt, markup) };
        return Reflect.get(this._drawn.picture, '_handle');
    }

    /** @param {string} selectors */
    query(selectors) {
        const found = this.elt.querySelectorAll(selectors);
        return found.map(element => new SVGElement(/** @type {any} */ (element)));
    }
}

/** @type {(this: P5, url: string, ...callbacks: unknown[]) => unknown} */
function loadSVG(url, ...callbacks) {
    const placeholder = new Document('image/svg+xml').createElement('g');
    const svg = new SVGElement(/** @type {any} */ (placeholder));
    const load = () => {
        const elt = parseSvg(readText(url));
        if (elt?.localName !== 'svg') throw new Error(`cannot load '${url}': it is not SVG`);
        Object.assign(svg, { elt });
    };
    return loadInto(this, svg, load, callbacks);
}

/**
 * For each canvas, the tree that the sketch was last given and the file that it was made from.
 * @type {WeakMap<object, { text: string, root: any }>}
 */
const trees = new WeakMap();

/** @param {any} canvas */
const fileOf = canvas => native.encodeSvg(canvas._handle, host.settings.dpi);

/**
 * It stays the same tree, with the sketch's changes, until the canvas shows something else.
 * @param {any} canvas
 */
function treeOf(canvas) {
    const text = host.decodeUtf8(fileOf(canvas));
    if (trees.get(canvas)?.text !== text) trees.set(canvas, { text, root: parseSvg(text) });
    return trees.get(canvas)?.root;
}

/** @param {any} picture */
function encodeSvg(picture) {
    const canvas = picture.canvas ?? picture;
    if (!canvas._handle) return undefined;
    return trees.has(canvas) ? new TextEncoder().encode(markupOf(treeOf(canvas))) : fileOf(canvas);
}

/** @type {(this: P5, selectors: string) => SVGElement[] | null} */
function querySVG(selectors) {
    warnOnce('changes to what querySVG() finds show only in saved SVG, until the next drawing');
    const root = this._renderer?.svg;
    return root ? new SVGElement(root).query(selectors) : null;
}

/**
 * @this {P5}
 * @param {...any} values The graphics or loaded SVG is optional, as are the name and the ending.
 */
function saveSVG(...values) {
    const subject = typeof values[0] === 'object' && values[0] ? values.shift() : this.canvas;
    const [name, extension] = values;
    const ending = extension || this._checkFileExtension(name)[1] || SVG;
    if (subject instanceof SVGElement) this.writeFile([markupOf(subject.elt)], name, ending);
    else this.saveCanvas(subject, name, ending);
}

/** @typedef {(this: P5, ...values: any[]) => any} Creator createCanvas() or createGraphics(). */

/** @type {(create: Creator) => Creator} */
function withSvgMode(create) {
    return function (width, height, mode, ...rest) {
        const isSvg = mode === SVG;
        const made = create.call(this, width, height, isSvg ? this.P2D : mode, ...rest);
        const renderer = made._renderer ?? made, { canvas } = renderer;
        canvas._savedExtension = isSvg ? SVG : undefined;
        renderer.isSVG = isSvg;
        const get = () => (isSvg ? treeOf(canvas) : undefined);
        Object.defineProperty(renderer, 'svg', { configurable: true, get });
        return made;
    };
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    if (p5.SVGElement === SVGElement) return;
    native.keepVectors();
    encoders.set(SVG, encodeSvg);
    Object.assign(fn, { SVG, loadSVG, querySVG, saveSVG });
    fn.createCanvas = withSvgMode(fn.createCanvas);
    fn.createGraphics = withSvgMode(fn.createGraphics);
    fn.registerPreloadMethod?.('loadSVG', fn);
    p5.SVGElement = SVGElement;
}

module.exports = { install };
