// p5.XML, which wraps an element of an XML document.
'use strict';

const { Document } = require('../../page/document.js');
const { parseInto } = require('../../page/markup.js');
const { serialize } = require('../../page/serialize.js');

/** @typedef {import('../../page/element.js').Element} Element */

const factory = new Document('application/xml');

class XML {
    /** @param {Element} [element] */
    constructor(element = factory.createElement('root')) {
        this.DOM = element;
    }

    /** @param {string | number} which a name, or a place among the children */
    _child(which) {
        const { children } = this.DOM;
        if (typeof which !== 'string') return children[which];
        return children.find(child => child.tagName === which);
    }

    getParent() {
        return new XML(this.DOM.parentElement ?? undefined);
    }

    getName() {
        return this.DOM.tagName;
    }

    /** @param {string} name */
    setName(name) {
        const renamed = factory.createElement(name);
        for (const { name: key, value } of this.DOM.attributes) renamed.setAttribute(key, value);
        renamed.append(...this.DOM.childNodes);
        this.DOM.replaceWith(renamed);
        this.DOM = renamed;
    }

    hasChildren() {
        return this.DOM.children.length > 0;
    }

    listChildren() {
        return this.DOM.childNodes.map(child => child.nodeName);
    }

    /** @param {string} [name] with which all descendants are searched */
    getChildren(name) {
        const elements = name ? this.DOM.getElementsByTagName(name) : this.DOM.children;
        return elements.map(element => new XML(element));
    }

    /** @param {string | number} which */
    getChild(which) {
        const child = this._child(which);
        return child && new XML(child);
    }

    /** @param {unknown} child */
    addChild(child) {
        if (child instanceof XML) this.DOM.appendChild(child.DOM);
    }

    /** @param {string | number} which */
    removeChild(which) {
        this._child(which)?.remove();
    }

    getAttributeCount() {
        return this.listAttributes().length;
    }

    listAttributes() {
        return this.DOM.getAttributeNames();
    }

    /** @param {string} name */
    hasAttribute(name) {
        return this.DOM.hasAttribute(name);
    }

    /** @type {(name: string, fallback?: number) => number} */
    getNum(name, fallback) {
        return Number(this.DOM.getAttribute(name)) || fallback || 0;
    }

    /** @type {(name: string, fallback?: string) => string | null} */
    getString(name, fallback) {
        return this.DOM.getAttribute(name) || fallback || null;
    }

    /** @type {(name: string, value: unknown) => void} */
    setAttribute(name, value) {
        this.DOM.setAttribute(name, value);
    }

    /**
     * As in p5.js, each run of white space becomes a comma.
     * @param {string} [fallback]
     */
    getContent(fallback) {
        return this.DOM.textContent.replace(/\s\s+/g, ',') || fallback || null;
    }

    /** @param {string} content ignored where there are child elements */
    setContent(content) {
        if (!this.hasChildren()) this.DOM.textContent = content;
    }

    serialize() {
        return serialize(this.DOM, true);
    }
}

/** @param {string} text */
function parseXml(text) {
    return new XML(parseInto(new Document('application/xml'), text).children[0]);
}

/** @type {P5Module['install']} */
function install(p5) {
    p5.XML = XML;
}

module.exports = { install, XML, parseXml };
