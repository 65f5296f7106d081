// The globals that make elements, and those that only name a kind of element or context.
'use strict';

const { createHtmlElement } = require('./document.js');
const { Element } = require('./element.js');
const { HTMLElement } = require('./html_element.js');

/** @type {(name: string, attributes: Record<string, unknown>) => HTMLElement} */
function createWith(name, attributes) {
    const element = createHtmlElement(name);
    for (const [key, value] of Object.entries(attributes))
        if (value !== undefined) element.setAttribute(key, value);
    return element;
}

/** @type {(width?: number, height?: number) => HTMLElement} */
function Image(width, height) {
    return createWith('img', { width, height });
}

Image.prototype = require('./image.js').HTMLImageElement.prototype;

/** @param {string} [src] */
function Audio(src) {
    return createWith('audio', { src });
}

/** @type {(text?: string, value?: string) => HTMLElement} */
function Option(text = '', value) {
    return Object.assign(createWith('option', { value }), { textContent: text });
}

/**
 * Makes a class that serves `instanceof`, for elements that have no class of their own.
 * @param {(element: Element) => boolean} isOfKind
 */
function kindOf(isOfKind) {
    return class extends HTMLElement {
        /** @param {unknown} value */
        static [Symbol.hasInstance](value) {
            return value instanceof Element && isOfKind(value);
        }
    };
}

// Libraries tell contexts apart with these two. A WEBGL canvas has the second kind.
class WebGLRenderingContext {}

class WebGL2RenderingContext {
    /** @param {{ drawingBufferWidth?: number } | null | undefined} value */
    static [Symbol.hasInstance](value) {
        return value?.drawingBufferWidth !== undefined;
    }
}

module.exports = {
    WebGLRenderingContext,
    WebGL2RenderingContext,
    Audio,
    Image,
    Option,
    HTMLDivElement: kindOf(element => element.tagName === 'DIV'),
    HTMLLabelElement: kindOf(element => element.tagName === 'LABEL'),
    HTMLSpanElement: kindOf(element => element.tagName === 'SPAN'),
    SVGElement: kindOf(element => element.namespaceURI === 'http://www.w3.org/2000/svg'),
};
