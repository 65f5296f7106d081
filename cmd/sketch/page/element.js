// Elements of any namespace: attributes, markup and selectors.
'use strict';

const { NODE_TYPES } = require('./node.js');
const { ParentNode } = require('./parent_node.js');

/**
 * @typedef {import('./document.js').Document} Document
 * @typedef {import('./node.js').Node} Node
 */

const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** @type {Record<string, 'before' | 'prepend' | 'append' | 'after' | undefined>} */
const INSERTIONS = {
    beforebegin: 'before', afterbegin: 'prepend', beforeend: 'append', afterend: 'after',
};

class Element extends ParentNode {
    /**
     * @param {Document} document
     * @param {string} name in lower case, for an HTML element
     * @param {string | null} [namespace]
     */
    constructor(document, name, namespace = HTML_NAMESPACE) {
        const isHtml = namespace === HTML_NAMESPACE;
        super(document, NODE_TYPES.ELEMENT_NODE, isHtml ? name.toUpperCase() : name);
        this.ownerDocument = document;
        this.namespaceURI = namespace;
        this.tagName = this.nodeName;
        this.localName = isHtml ? name : name.slice(name.indexOf(':') + 1);
        this._isHtml = isHtml;
        /** @type {Map<string, string>} */
        this._attributes = new Map();
        /** @type {import('./style.js').Style | undefined} */
        this._style = undefined;
        // Where the content starts in the page's file, counted from 1, or 0 if it came from none.
        this._line = 0;
        this._column = 0;
    }

    /** @param {string} name HTML's names are the same in either case */
    _normalize(name) {
        return this._isHtml ? String(name).toLowerCase() : String(name);
    }

    /** @param {string} name */
    _hasName(name) {
        return this._isHtml ? this.localName === name.toLowerCase() : this.tagName === name;
    }

    /** @param {string} _name of an attribute that has been set or removed */
    _attributeChanged(_name) {}

    /** @param {string} name */
    getAttribute(name) {
        return this._attributes.get(this._normalize(name)) ?? null;
    }

    /** @type {(name: string, value: unknown) => void} */
    setAttribute(name, value) {
        this._attributes.set(this._normalize(name), String(value));
        this._attributeChanged(this._normalize(name));
    }

    /** @param {string} name */
    removeAttribute(name) {
        if (this._attributes.delete(this._normalize(name)))
            this._attributeChanged(this._normalize(name));
    }

    /** @param {string} name */
    hasAttribute(name) {
        return this._attributes.has(this._normalize(name));
    }

    /** @type {(name: string, isWanted?: unknown) => boolean} */
    toggleAttribute(name, isWanted = !this.hasAttribute(name)) {
        if (!isWanted) this.removeAttribute(name);
        else if (!this.hasAttribute(name)) this.setAttribute(name, '');
        return Boolean(isWanted);
    }

    /** @type {(namespace: string | null, name: string) => string | null} */
    getAttributeNS(_namespace, name) {
        const prefixed = this.getAttributeNames().find(each => each.endsWith(`:${name}`));
        return this.getAttribute(prefixed ?? name);
    }

    /** @type {(namespace: string | null, name: string, value: unknown) => void} */
    setAttributeNS(_namespace, name, value) {
        this.setAttribute(name, value);
    }

    /** @param {string} name */
    getAttributeNode(name) {
        return this.attributes.find(each => each.name === this._normalize(name)) ?? null;
    }

    getAttributeNames() {
        return [...this._attributes.keys()];
    }

    get attributes() {
        const list = Array.from(this._attributes, ([name, value]) => (
            { name, value, nodeName: name, nodeValue: value }));
        for (const each of list) if (!(each.name in list)) Reflect.set(list, each.name, each);
        return list;
    }

    get id() {
        return this.getAttribute('id') ?? '';
    }

    set id(id) {
        this.setAttribute('id', id);
    }

    get className() {
        return this.getAttribute('class') ?? '';
    }

    set className(names) {
        this.setAttribute('class', names);
    }

    get classList() {
        return new (require('./token_list.js').DOMTokenList)(this);
    }

    set classList(names) {
        this.setAttribute('class', names);
    }

    /** @returns {import('./style.js').Style} */
    get style() {
        return (this._style ??= require('./style.js').createStyle(this));
    }

    set style(text) {
        this.style.cssText = String(text);
    }

    get dataset() {
        return require('./style.js').createDataset(this);
    }

    /** @returns {string} */
    get innerHTML() {
        return require('./serialize.js').serializeChildren(this, !this.ownerDocument._isHtml);
    }

    set innerHTML(markup) {
        this.replaceChildren(this._parse(markup));
    }

    /** @returns {string} */
    get outerHTML() {
        return require('./serialize.js').serialize(this, !this.ownerDocument._isHtml);
    }

    set outerHTML(markup) {
        this.replaceWith((this.parentElement ?? this)._parse(markup));
    }

    /** @type {(markup: unknown) => Node} */
    _parse(markup) {
        return require('./markup.js').parseFragment(markup === null ? '' : String(markup), this);
    }

    /** @type {(place: string, item: Node | string) => Node | string} */
    insertAdjacentElement(place, item) {
        const insertion = INSERTIONS[place.toLowerCase()];
        if (!insertion) throw new SyntaxError(`'${place}' is not a place beside an element`);
        this[insertion](item);
        return item;
    }

    /** @type {(place: string, text: string) => void} */
    insertAdjacentText(place, text) {
        this.insertAdjacentElement(place, String(text));
    }

    /** @type {(place: string, markup: string) => void} */
    insertAdjacentHTML(place, markup) {
        const isOutside = /^(beforebegin|afterend)$/i.test(place);
        const context = (isOutside && this.parentElement) || this;
        this.insertAdjacentElement(place, context._parse(markup));
    }

    /** @param {string} selectors */
    matches(selectors) {
        return this._matcher(selectors)(this);
    }

    /** @param {string} selectors */
    closest(selectors) {
        const isMatch = this._matcher(selectors);
        /** @type {Element | null} */
        let element = this;
        while (element && !isMatch(element)) element = element.parentElement;
        return element;
    }

    // Only an HTML element has an estimated size.
    getBoundingClientRect() {
        return { x: 0, y: 0, left: 0, top: 0, width: 0, height: 0, right: 0, bottom: 0 };
    }

    getClientRects() {
        return [this.getBoundingClientRect()];
    }

    /** @returns {Element} */
    _copy() {
        const name = this._isHtml ? this.localName : this.tagName;
        const copy = this.ownerDocument.createElementNS(this.namespaceURI, name);
        for (const [key, value] of this._attributes) copy.setAttribute(key, value);
        return copy;
    }

    /** @param {string} name */
    _inlineHandler(name) {
        const code = this.getAttribute(name);
        return code === null ? null : new Function('event', code);
    }
}

/**
 * Gives a class properties that read and write the attributes of the same names.
 * @param {{ prototype: Element }} kind
 * @param {{ text?: string[], flags?: string[] }} names A flag is true if its attribute is there.
 */
function reflectAttributes({ prototype }, { text = [], flags = [] }) {
    for (const name of [...text, ...flags]) {
        const isFlag = flags.includes(name);
        Object.defineProperty(prototype, name, {
            configurable: true,
            /** @this {Element} */
            get() {
                return isFlag ? this.hasAttribute(name) : (this.getAttribute(name) ?? '');
            },
            /** @type {(this: Element, value: unknown) => void} */
            set(value) {
                if (isFlag) this.toggleAttribute(name, Boolean(value));
                else this.setAttribute(name, value);
            },
        });
    }
}

module.exports = { Element, reflectAttributes, HTML_NAMESPACE };
