// p5.Element, which wraps an element of the page. Canvases and graphics derive from it.
'use strict';

const { document } = require('../../page/document.js');
const { Color } = require('../color/color.js');

/**
 * @typedef {import('../../page/html_element.js').HTMLElement} HTMLElement
 * @typedef {import('../../page/node.js').Node} Node
 * @typedef {import('../../page/events.js').Event} Event
 * @typedef {((this: Element, event: Event) => unknown) | false} Listener False removes it.
 */

/** @type {(subject: string | Element | Node) => Node | null} */
function nodeOf(subject) {
    if (typeof subject === 'string') return document.getElementById(subject.replace(/^#/, ''));
    return subject instanceof Element ? subject.elt : subject;
}

class Element {
    /**
     * @param {HTMLElement} elt
     * @param {P5} [pInst]
     */
    constructor(elt, pInst) {
        this.elt = elt;
        this._pInst = pInst;
        /** @type {Record<string, (event: Event) => unknown>} */
        this._events = {};
        this.width = elt._ownSize?.('width') ?? elt.offsetWidth;
        this.height = elt._ownSize?.('height') ?? elt.offsetHeight;
    }

    /** @param {string | Element | Node} [parent] an element, or its id */
    parent(parent) {
        if (parent === undefined) return this.elt.parentNode;
        const node = nodeOf(parent);
        // A sketch that is run without its page lacks the container, which does not affect it.
        if (node) node.appendChild(this.elt);
        return this;
    }

    /** @param {string | Element | Node} [child] */
    child(child) {
        if (child === undefined) return this.elt.childNodes;
        const node = nodeOf(child);
        if (node) this.elt.appendChild(node);
        return this;
    }

    remove() {
        for (const type of Object.keys(this._events)) this._listen(type, false);
        this.elt.remove();
        this._pInst?._elements?.delete(this);
    }

    /** @param {string} [id] */
    id(id) {
        return id === undefined ? this.elt.id : this.attribute('id', id);
    }

    /** @param {string} [names] */
    class(names) {
        return names === undefined ? this.elt.className : this.attribute('class', names);
    }

    /** @param {string} names */
    addClass(names) {
        this.elt.classList.add(...String(names).split(' '));
        return this;
    }

    /** @param {string} name */
    removeClass(name) {
        this.elt.classList.remove(name);
        return this;
    }

    /** @param {string} name */
    hasClass(name) {
        return this.elt.classList.contains(name);
    }

    /** @param {string} name */
    toggleClass(name) {
        this.elt.classList.toggle(name);
        return this;
    }

    /** @type {(name: string, value?: unknown) => this | string | null} */
    attribute(name, value) {
        if (value === undefined) return this.elt.getAttribute(name);
        this.elt.setAttribute(name, value);
        return this;
    }

    /** @param {string} name */
    removeAttribute(name) {
        this.elt.removeAttribute(name);
        return this;
    }

    /** @type {(markup?: string, isAppended?: boolean) => this | string} */
    html(markup, isAppended) {
        if (markup === undefined) return this.elt.innerHTML;
        if (isAppended) this.elt.insertAdjacentHTML('beforeend', markup);
        else this.elt.innerHTML = markup;
        return this;
    }

    /** @type {(value?: unknown) => unknown} */
    value(value) {
        if (arguments.length > 0) {
            Reflect.set(this.elt, 'value', value);
            return this;
        }
        const text = Reflect.get(this.elt, 'value');
        return this.elt.getAttribute('type') === 'range' ? parseFloat(text) : text;
    }

    /**
     * Reads a property, sets one, or sets several that are written as CSS.
     * @type {(property: string, value?: unknown) => this | string}
     */
    style(property, value) {
        if (value === undefined && !property.includes(':'))
            return require('../../page/browser.js').getComputedStyle(this.elt)[property];
        if (value === undefined) {
            const declarations = require('../../page/style.js').parseDeclarations(property);
            for (const [name, text] of declarations) this.elt.style[name] = text;
            return this;
        }
        this.elt.style[property] = value instanceof Color ? value.toString() : String(value);
        if (property === 'width' || property === 'height') this._measure();
        return this;
    }

    /** @type {(x?: number, y?: number, scheme?: string) => this | { x: number, y: number }} */
    position(x, y, scheme = 'absolute') {
        if (x === undefined) return { x: this.elt.offsetLeft, y: this.elt.offsetTop };
        Object.assign(this.elt.style, { position: scheme, left: `${x}px`, top: `${y}px` });
        return Object.assign(this, { x, y });
    }

    /** @param {'horizontal' | 'vertical' | 'both'} [direction] */
    center(direction = 'both') {
        const parent = /** @type {HTMLElement} */ (this.elt.parentElement ?? this.elt);
        const x = Math.abs(parent.offsetWidth - this.elt.offsetWidth) / 2;
        const y = Math.abs(parent.offsetHeight - this.elt.offsetHeight) / 2;
        this.position(direction === 'vertical' ? this.elt.offsetLeft : x,
            direction === 'horizontal' ? this.elt.offsetTop : y);
        return this;
    }

    /**
     * @param {number | 'auto'} [width]
     * @param {number | 'auto'} [height] 'auto' keeps the proportions
     */
    size(width, height) {
        if (width === undefined)
            return { width: this.elt.offsetWidth, height: this.elt.offsetHeight };
        if (width === 'auto' && height === 'auto') return this;
        const ratio = this.width / this.height;
        const size = {
            width: width === 'auto' ? Number(height) * ratio : width,
            height: height === 'auto' ? Number(width) / ratio : (height ?? this.height),
        };
        if (this._pInst?.canvas === this.elt) {
            this._pInst.resizeCanvas(size.width, size.height, true);
        } else {
            Object.assign(this.elt.style, { width: `${size.width}px`, height: `${size.height}px` });
            if (this.elt.localName !== 'canvas') Object.assign(this.elt, size);
            Object.assign(this, size);
        }
        return this;
    }

    show() {
        this.elt.style.display = 'block';
        return this;
    }

    hide() {
        this.elt.style.display = 'none';
        return this;
    }

    // Scripted input can neither drop a file nor reach an element other than the canvas.

    drop() {
        return this;
    }

    draggable() {
        return this;
    }

    /**
     * The window hears of the press after the element does, so the state is set here first.
     * @param {Listener} listener
     */
    mousePressed(listener) {
        return this._listen('mousedown', listener && (event => {
            this._pInst?._pressMouse(event);
            return listener.call(this, event);
        }));
    }

    /**
     * Replaces the listener for a type of event.
     * @type {(type: string, listener: Listener) => this}
     */
    _listen(type, listener) {
        this.elt.removeEventListener(type, this._events[type]);
        delete this._events[type];
        if (!listener) return this;
        this._events[type] = listener.bind(this);
        this.elt.addEventListener(type, this._events[type]);
        return this;
    }

    _measure() {
        if (this.elt.localName === 'canvas') return; // its size is that of what it draws
        this.width = this.elt.offsetWidth;
        this.height = this.elt.offsetHeight;
    }

    /** @type {(name: string, value: unknown) => void} */
    _setProperty(name, value) {
        Reflect.set(this, name, value);
    }
}

const EVENT_TYPES = {
    changed: 'change', doubleClicked: 'dblclick', dragLeave: 'dragleave', dragOver: 'dragover',
    input: 'input', mouseClicked: 'click', mouseMoved: 'mousemove', mouseOut: 'mouseout',
    mouseOver: 'mouseover', mouseReleased: 'mouseup', mouseWheel: 'wheel', touchEnded: 'touchend',
    touchMoved: 'touchmove', touchStarted: 'touchstart',
};

for (const [name, type] of Object.entries(EVENT_TYPES)) {
    /** @type {(this: Element, listener: Listener) => Element} */
    const method = function (listener) {
        return this._listen(type, listener);
    };
    Reflect.set(Element.prototype, name, method);
}

/**
 * Puts a new element into the instance's part of the page.
 * @template {Element} T
 * @param {P5} instance
 * @param {T} element
 */
function addElement(instance, element) {
    (nodeOf(instance._userNode) ?? document.body)?.appendChild(element.elt);
    instance._elements?.add(element);
    return element;
}

module.exports = { Element, addElement };
