// Stands in for p5.svg: a canvas made with its SVG renderer is a 2D one that is saved as SVG.
'use strict';

const native = require('../../media/native.js');
const { backend } = require('../../page/backend.js');
const { Document } = require('../../page/document.js');
const { TextEncoder } = require('../../page/encoding.js');
const { parseInto } = require('../../page/markup.js');
const { readText } = require('../../runtime/files.js');
const host = require('../../runtime/host.js');
const { Element } = require('../dom/element.js');
const { loadInto } = require('../image/deferred.js');
const { encoders } = require('../image/saving.js');
const { warnOnce } = require('../warn.js');

const SVG = 'svg';

/** @type {SVGElement[]} */
const loaded = [];

/** What loadSVG() gives. image() draws it as its tree is then, so a sketch may recolour it. */
class SVGElement extends Element {
    _drawn = { markup: '', picture: /** @type {object} */ ({}) };

    get _handle() {
        if (this.elt.localName !== 'svg') return undefined;
        const markup = this.elt.outerHTML;
        if (markup !== this._drawn.markup) {
            const picture = backend.decodeImage(new TextEncoder().encode(markup), 'an SVG element');
            this._drawn = { markup, picture };
        }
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
    const document = new Document('image/svg+xml');
    const svg = new SVGElement(/** @type {any} */ (document.createElement('g')));
    const load = () => {
        const elt = parseInto(document, readText(url)).documentElement;
        if (elt?.localName !== 'svg') throw new Error(`cannot load '${url}': it is not SVG`);
        Object.assign(svg, { elt });
        loaded.push(svg);
    };
    return loadInto(this, svg, load, callbacks);
}

/**
 * A canvas has no tree of elements, so this looks only in what loadSVG() gave.
 * @param {string} selectors
 */
function querySVG(selectors) {
    warnOnce('querySVG() looks only in loaded files, and a change shows at their next image()');
    return loaded.flatMap(svg => svg.query(selectors));
}

/**
 * Without --dpi, the file has the canvas's size in CSS pixels, whatever its density.
 * @param {any} picture
 */
function encodeSvg(picture) {
    const canvas = picture.canvas ?? picture;
    return canvas._handle && native.encodeSvg(canvas._handle, host.settings.dpi);
}

/**
 * @this {P5}
 * @param {...any} values The graphics or loaded SVG is optional, as are the name and the ending.
 */
function saveSVG(...values) {
    const subject = typeof values[0] === 'object' && values[0] ? values.shift() : this.canvas;
    const [name, extension] = values;
    const ending = extension || this._checkFileExtension(name)[1] || SVG;
    if (subject instanceof SVGElement) this.writeFile([subject.elt.outerHTML], name, ending);
    else this.saveCanvas(subject, name, ending);
}

/**
 * Wraps createCanvas() or createGraphics().
 * @param {(this: P5, ...values: any[]) => any} create
 * @returns {typeof create}
 */
function withSvgMode(create) {
    return function (width, height, mode, ...rest) {
        const made = create.call(this, width, height, mode === SVG ? this.P2D : mode, ...rest);
        made.canvas._savedExtension = mode === SVG ? SVG : undefined;
        (made._renderer ?? made).isSVG = mode === SVG;
        return made;
    };
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    if (p5.SVGElement === SVGElement) return;
    if (host.settings.keepsSaves) native.keepVectors();
    encoders.set(SVG, encodeSvg);
    Object.assign(fn, { SVG, loadSVG, querySVG, saveSVG });
    fn.createCanvas = withSvgMode(fn.createCanvas);
    fn.createGraphics = withSvgMode(fn.createGraphics);
    fn.registerPreloadMethod?.('loadSVG', fn);
    p5.SVGElement = SVGElement;
}

module.exports = { install };
