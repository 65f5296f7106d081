// The searches that documents, fragments and elements share.
'use strict';

const { Node, NODE_TYPES, isElement, listOf } = require('./node.js');

/** @typedef {import('./element.js').Element} Element */

/**
 * Collects descendants in the order of the document.
 * @param {Node} parent
 * @param {(element: Element) => boolean} isWanted
 * @param {number} [limit]
 * @param {Element[]} [found]
 */
function findElements(parent, isWanted, limit = Infinity, found = []) {
    for (const child of parent.childNodes) {
        if (found.length === limit) break;
        if (!isElement(child)) continue;
        if (isWanted(child)) found.push(child);
        findElements(child, isWanted, limit, found);
    }
    return found;
}

class ParentNode extends Node {
    get children() {
        return listOf(this.childNodes.filter(isElement));
    }

    get childElementCount() {
        return this.children.length;
    }

    /** @returns {Element | null} */
    get firstElementChild() {
        return this.childNodes.find(isElement) ?? null;
    }

    /** @returns {Element | null} */
    get lastElementChild() {
        return this.childNodes.findLast(isElement) ?? null;
    }

    /** @type {(selectors: string) => Element | null} */
    querySelector(selectors) {
        return findElements(this, this._matcher(selectors), 1)[0] ?? null;
    }

    /** @param {string} selectors */
    querySelectorAll(selectors) {
        return listOf(findElements(this, this._matcher(selectors)));
    }

    /** @type {(id: unknown) => Element | null} */
    getElementById(id) {
        return findElements(this, each => each.getAttribute('id') === String(id), 1)[0] ?? null;
    }

    /** @param {string} name */
    getElementsByTagName(name) {
        return listOf(findElements(this, each => name === '*' || each._hasName(name)));
    }

    /** @param {string} names */
    getElementsByClassName(names) {
        const wanted = names.trim().split(/\s+/);
        /** @param {Element} element */
        const hasAll = element => wanted.every(name => element.classList.contains(name));
        return listOf(findElements(this, hasAll));
    }

    /** @type {(selectors: string) => (element: Element) => boolean} */
    _matcher(selectors) {
        return require('./selector_match.js').matcherFor(String(selectors), this);
    }
}

class DocumentFragment extends ParentNode {
    /** @param {import('./document.js').Document | null} [document] */
    constructor(document = null) {
        super(document, NODE_TYPES.DOCUMENT_FRAGMENT_NODE, '#document-fragment');
    }

    _copy() {
        return new DocumentFragment(this.ownerDocument);
    }
}

module.exports = { ParentNode, DocumentFragment, findElements };
