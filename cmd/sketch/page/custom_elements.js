// Elements that a page defines itself.
'use strict';

const { document } = require('./document.js');
const { DOMException } = require('./exception.js');
const { customization } = require('./html_element.js');
const { isElement, treeHooks } = require('./node.js');
const { findElements } = require('./parent_node.js');

/**
 * @typedef {import('./element.js').Element} Element
 * @typedef {import('./node.js').Node} Node
 * @typedef {(new () => Element) & { observedAttributes?: string[] }} Definition
 */

/** @type {Map<string, Definition>} */
const definitions = new Map();
/** @type {{ name: string, resolve: (definition: Definition) => void }[]} */
const waiting = [];

/** @type {(element: Element, callback: string, ...values: unknown[]) => void} */
function react(element, callback, ...values) {
    Reflect.get(element, callback)?.apply(element, values);
}

/**
 * Makes a plain element one of its class, by running the constructor on it.
 * @param {Element} element
 */
function upgrade(element) {
    const Kind = definitions.get(element.localName);
    if (!Kind || Object.getPrototypeOf(element) === Kind.prototype) return;
    customization.upgrading = Object.setPrototypeOf(element, Kind.prototype);
    new Kind();
    /** @type {Map<string, string | null>} */
    const observed = new Map(Array.from(Kind.observedAttributes ?? [], name => [name, null]));
    /** @param {string} name */
    const report = name => {
        const before = observed.get(name), value = element.getAttribute(name);
        if (before === undefined) return;
        observed.set(name, value);
        react(element, 'attributeChangedCallback', name, before, value);
    };
    Object.assign(element, { _attributeChanged: report });
    element.getAttributeNames().forEach(report);
}

/** @param {Element} element */
function connect(element) {
    upgrade(element);
    react(element, 'connectedCallback');
}

/** @param {Node} root */
function customElementsIn(root) {
    /** @param {Element} element */
    const isCustom = element => definitions.has(element.localName);
    return findElements(root, isCustom, Infinity, isElement(root) && isCustom(root) ? [root] : []);
}

/** @type {(name: string, definition: Definition) => void} */
function define(name, definition) {
    if (!/^[a-z][^A-Z\s]*-[^A-Z\s]*$/.test(name))
        throw new DOMException(`'${name}' must be in lower case, with a hyphen`, 'SyntaxError');
    if (definitions.has(name))
        throw new DOMException(`'${name}' is defined already`, 'NotSupportedError');
    definitions.set(name, definition);
    customization.identities.set(definition, [document, name]);
    treeHooks.created = upgrade;
    treeHooks.inserted = node => node.isConnected && customElementsIn(node).forEach(connect);
    findElements(document, element => element.localName === name).forEach(connect);
    for (const waiter of waiting) if (waiter.name === name) waiter.resolve(definition);
}

const customElements = {
    define,
    /** @param {string} name */
    get: name => definitions.get(name),
    /** @param {Node} root */
    upgrade: root => customElementsIn(root).forEach(upgrade),
    /** @param {string} name */
    whenDefined: async name =>
        definitions.get(name) ?? new Promise(resolve => waiting.push({ name, resolve })),
};

module.exports = { customElements };
