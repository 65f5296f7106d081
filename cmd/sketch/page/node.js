// The nodes of a document, and the changes to their tree.
'use strict';

const { EventTarget } = require('./events.js');
const { DOMException } = require('./exception.js');

/**
 * @typedef {import('./document.js').Document} Document
 * @typedef {import('./element.js').Element} Element
 */

const NODE_TYPES = {
    ELEMENT_NODE: 1, TEXT_NODE: 3, COMMENT_NODE: 8, DOCUMENT_NODE: 9, DOCUMENT_FRAGMENT_NODE: 11,
};

/**
 * Set once the page defines an element of its own.
 * @type {{ created?: (element: Element) => void, inserted?: (node: Node) => void }}
 */
const treeHooks = {};

/**
 * Stands for HTMLCollection too. Only `childNodes` follows later changes.
 * @template T
 * @extends {Array<T>}
 */
class NodeList extends Array {
    static get [Symbol.species]() {
        return Array;
    }

    /** @param {number} index */
    item(index) {
        return this[index] ?? null;
    }
}

/**
 * @template T
 * @param {Iterable<T>} nodes
 */
function listOf(nodes) {
    return /** @type {NodeList<T>} */ (NodeList.from(nodes));
}

/**
 * @param {Node} node
 * @returns {node is Element}
 */
function isElement(node) {
    return node.nodeType === NODE_TYPES.ELEMENT_NODE;
}

class Node extends EventTarget {
    /**
     * @param {Document | null} document
     * @param {number} type
     * @param {string} name
     */
    constructor(document, type, name) {
        super();
        this.ownerDocument = document;
        this.nodeType = type;
        this.nodeName = name;
        /** @type {Node | null} */
        this.parentNode = null;
        /** @type {NodeList<Node>} */
        this.childNodes = new NodeList();
    }

    /** @returns {Element | null} */
    get parentElement() {
        return this.parentNode && isElement(this.parentNode) ? this.parentNode : null;
    }

    /** @returns {Node | null} */
    get firstChild() {
        return this.childNodes.item(0);
    }

    /** @returns {Node | null} */
    get lastChild() {
        return this.childNodes.at(-1) ?? null;
    }

    /** @returns {Node | null} */
    get previousSibling() {
        return this.parentNode?.childNodes[this._index() - 1] ?? null;
    }

    /** @returns {Node | null} */
    get nextSibling() {
        return this.parentNode?.childNodes[this._index() + 1] ?? null;
    }

    get previousElementSibling() {
        return this._elementSibling(-1);
    }

    get nextElementSibling() {
        return this._elementSibling(1);
    }

    /** @returns {boolean} */
    get isConnected() {
        return this.parentNode?.isConnected ?? this.nodeType === NODE_TYPES.DOCUMENT_NODE;
    }

    /** @returns {string} */
    get textContent() {
        const parts = this.childNodes.filter(node => node.nodeType !== NODE_TYPES.COMMENT_NODE);
        return parts.map(node => node.textContent).join('');
    }

    set textContent(text) {
        this.replaceChildren(...(text === '' || text == null ? [] : [String(text)]));
    }

    /** @returns {Node} */
    getRootNode() {
        return this.parentNode?.getRootNode() ?? this;
    }

    hasChildNodes() {
        return this.childNodes.length > 0;
    }

    /** @param {Node | null} node */
    contains(node) {
        while (node && node !== this) node = node.parentNode;
        return node === this;
    }

    /** @param {Node} other */
    compareDocumentPosition(other) {
        const DISCONNECTED = 1, PRECEDING = 2, FOLLOWING = 4, CONTAINS = 8, CONTAINED = 16;
        if (other === this) return 0;
        if (other.contains(this)) return CONTAINS | PRECEDING;
        if (this.contains(other)) return CONTAINED | FOLLOWING;
        /** @type {Node} */
        let branch = this;
        while (branch.parentNode && !branch.parentNode.contains(other)) branch = branch.parentNode;
        if (!branch.parentNode) return DISCONNECTED;
        while (other.parentNode && other.parentNode !== branch.parentNode) other = other.parentNode;
        return other._index() < branch._index() ? PRECEDING : FOLLOWING;
    }

    /**
     * @template {Node} T
     * @param {T} node
     * @param {Node | null} [next] the child to insert before; without one, it goes last
     */
    insertBefore(node, next) {
        if (!(node instanceof Node)) throw new TypeError(`${node} is not a node`);
        if (node.contains(this))
            throw new DOMException('a node cannot be put inside itself', 'HierarchyRequestError');
        if (next) this._checkChild(next);
        if (node.nodeType === NODE_TYPES.DOCUMENT_FRAGMENT_NODE) {
            for (const child of [...node.childNodes]) this.insertBefore(child, next);
        } else if (node !== next) {
            node.remove();
            this.childNodes.splice(next ? next._index() : this.childNodes.length, 0, node);
            node.parentNode = this;
            node._inserted();
            treeHooks.inserted?.(node);
        }
        return node;
    }

    /**
     * @template {Node} T
     * @param {T} node
     */
    appendChild(node) {
        return this.insertBefore(node, null);
    }

    /** @param {Node} child */
    removeChild(child) {
        this._checkChild(child);
        child.remove();
        return child;
    }

    /** @type {(node: Node, child: Node) => Node} */
    replaceChild(node, child) {
        this.insertBefore(node, child);
        return node === child ? child : this.removeChild(child);
    }

    remove() {
        this.parentNode?.childNodes.splice(this._index(), 1);
        this.parentNode = null;
    }

    /** @param {unknown[]} items nodes and text */
    append(...items) {
        this._insertAll(items, null);
    }

    /** @param {unknown[]} items */
    prepend(...items) {
        this._insertAll(items, this.firstChild);
    }

    /** @param {unknown[]} items */
    before(...items) {
        this.parentNode?._insertAll(items, this);
    }

    /** @param {unknown[]} items */
    after(...items) {
        this.parentNode?._insertAll(items, this.nextSibling);
    }

    /** @param {unknown[]} items */
    replaceWith(...items) {
        this.after(...items);
        if (!items.includes(this)) this.remove();
    }

    /** @param {unknown[]} items */
    replaceChildren(...items) {
        for (const child of this.childNodes.splice(0)) child.parentNode = null;
        this._insertAll(items, null);
    }

    /**
     * @param {boolean} [isDeep]
     * @returns {Node}
     */
    cloneNode(isDeep) {
        const clone = this._copy();
        if (isDeep) for (const child of this.childNodes) clone.appendChild(child.cloneNode(true));
        return clone;
    }

    /** @returns {Node} this node without its children */
    _copy() {
        throw new DOMException(`${this.nodeName} cannot be cloned`, 'NotSupportedError');
    }

    /** Called when the node has been given a parent. */
    _inserted() {}

    _index() {
        return this.parentNode?.childNodes.lastIndexOf(this) ?? -1;
    }

    /**
     * @param {1 | -1} step
     * @returns {Element | null}
     */
    _elementSibling(step) {
        const siblings = this.parentNode?.childNodes ?? [];
        for (let i = this._index() + step; i >= 0 && i < siblings.length; i += step) {
            const node = siblings[i];
            if (isElement(node)) return node;
        }
        return null;
    }

    /** @param {Node} node */
    _checkChild(node) {
        if (node?.parentNode !== this)
            throw new DOMException(`the node is not a child of ${this.nodeName}`, 'NotFoundError');
    }

    /** @type {(items: unknown[], next: Node | null) => void} */
    _insertAll(items, next) {
        while (next && items.includes(next)) next = next.nextSibling;
        for (const item of items) {
            const node = item instanceof Node ? item : new Text(item, this.ownerDocument);
            this.insertBefore(node, next);
        }
    }

    /** @returns {EventTarget | null} */
    _eventParent() {
        return this.parentNode;
    }
}

Object.assign(Node, NODE_TYPES);
Object.assign(Node.prototype, NODE_TYPES);

class CharacterData extends Node {
    data = '';

    get textContent() {
        return this.data;
    }

    set textContent(text) {
        this.data = String(text);
    }

    get nodeValue() {
        return this.data;
    }

    set nodeValue(text) {
        this.data = String(text);
    }
}

class Text extends CharacterData {
    /**
     * @param {unknown} [data]
     * @param {Document | null} [document]
     */
    constructor(data = '', document = null) {
        super(document, NODE_TYPES.TEXT_NODE, '#text');
        this.data = String(data);
    }

    _copy() {
        return new Text(this.data, this.ownerDocument);
    }
}

class Comment extends CharacterData {
    /**
     * @param {unknown} [data]
     * @param {Document | null} [document]
     */
    constructor(data = '', document = null) {
        super(document, NODE_TYPES.COMMENT_NODE, '#comment');
        this.data = String(data);
    }

    _copy() {
        return new Comment(this.data, this.ownerDocument);
    }
}

module.exports = { Node, NodeList, Text, Comment, NODE_TYPES, isElement, listOf, treeHooks };
