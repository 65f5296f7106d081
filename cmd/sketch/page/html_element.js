// What all HTML elements share, and the kinds that need little more.
'use strict';

const { Element, reflectAttributes } = require('./element.js');
const { Event } = require('./events.js');

/** @typedef {import('./document.js').Document} Document */

// The constructor of a page's own element passes nothing to ours, which looks here instead.
const customization = {
    /** @type {HTMLElement | null} The element that exists already, and is being given its class. */
    upgrading: null,
    /** @type {Map<Function, [Document, string]>} */
    identities: new Map(),
};

class HTMLElement extends Element {
    scrollLeft = 0;
    scrollTop = 0;

    /** @param {[document: Document, name: string, namespace?: string | null] | []} given */
    constructor(...given) {
        const identity = given.length === 0 ? customization.identities.get(new.target) : given;
        if (!identity) throw new TypeError('customElements.define() has not been given this class');
        super(identity[0], identity[1]);
        const { upgrading } = customization;
        customization.upgrading = null;
        return upgrading ?? this;
    }

    get shadowRoot() {
        return this._shadowRoot ?? null;
    }

    /** @returns {import('./fragments.js').ShadowRoot} */
    attachShadow() {
        return (this._shadowRoot = new (require('./fragments.js').ShadowRoot)(this));
    }

    get innerText() {
        return this.textContent;
    }

    set innerText(text) {
        this.textContent = text;
    }

    get offsetWidth() {
        return Math.round(require('./box.js').estimateSize(this, 'width'));
    }

    get offsetHeight() {
        return Math.round(require('./box.js').estimateSize(this, 'height'));
    }

    get offsetLeft() {
        return parseInt(this.style.left, 10) || 0;
    }

    get offsetTop() {
        return parseInt(this.style.top, 10) || 0;
    }

    get offsetParent() {
        return null;
    }

    getBoundingClientRect() {
        const width = this.offsetWidth, height = this.offsetHeight;
        return { x: 0, y: 0, left: 0, top: 0, width, height, right: width, bottom: height };
    }

    click() {
        if (this.hasAttribute('disabled')) return;
        const { MouseEvent } = require('./event_types.js');
        this._activate(() =>
            this.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })));
    }

    focus() {
        if (this.ownerDocument._focused === this) return;
        this.ownerDocument._focused?.blur();
        this.ownerDocument._focused = this;
        this.dispatchEvent(new Event('focus'));
    }

    blur() {
        if (this.ownerDocument._focused !== this) return;
        this.ownerDocument._focused = null;
        this.dispatchEvent(new Event('blur'));
    }

    // With no layout and no screen, these have nothing to do.
    scrollIntoView() {}
    scroll() {}
    scrollTo() {}
    scrollBy() {}
    setPointerCapture() {}
    releasePointerCapture() {}
    requestPointerLock() {}
    async requestFullscreen() {}

    /**
     * Does what a click does to this kind of element.
     * @param {() => boolean} dispatch sends the click, and is false if a listener prevents it
     */
    _activate(dispatch) {
        dispatch();
    }

    /**
     * @param {'width' | 'height'} _axis
     * @returns {number | undefined} the size of a replaced element, such as a canvas
     */
    _ownSize(_axis) {
        return undefined;
    }

    /** @type {(name: string, fallback: number) => number} */
    _sizeAttribute(name, fallback) {
        const size = parseInt(this.getAttribute(name) ?? '', 10);
        return size >= 0 ? size : fallback;
    }
}

reflectAttributes(HTMLElement, {
    text: ['title', 'lang', 'dir', 'name', 'type', 'rel', 'href', 'src', 'alt', 'tabIndex'],
    flags: ['hidden', 'disabled'],
});

for (const side of ['Width', 'Height', 'Left', 'Top']) {
    const offset = Object.getOwnPropertyDescriptor(HTMLElement.prototype, `offset${side}`) ?? {};
    const isSize = side === 'Width' || side === 'Height';
    Object.defineProperty(HTMLElement.prototype, `client${side}`, isSize ? offset : { value: 0 });
    if (isSize) Object.defineProperty(HTMLElement.prototype, `scroll${side}`, offset);
}

module.exports = { HTMLElement, customization };
