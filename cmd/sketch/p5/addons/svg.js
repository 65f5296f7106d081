// Stands in for p5.svg: a canvas made with its SVG renderer is a plain 2D one.
'use strict';

const { backend } = require('../../page/backend.js');
const { Document } = require('../../page/document.js');
const { TextEncoder } = require('../../page/encoding.js');
const { parseInto } = require('../../page/markup.js');
const { readText } = require('../../runtime/files.js');
const { Element } = require('../dom/element.js');
const { loadInto } = require('../image/deferred.js');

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
    };
    return loadInto(this, svg, load, callbacks);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, { SVG: fn.P2D, loadSVG });
    fn.registerPreloadMethod?.('loadSVG', fn);
    p5.SVGElement = SVGElement;
}

module.exports = { install };
