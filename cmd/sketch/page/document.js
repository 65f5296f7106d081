// Documents, and the one that the sketch runs in.
'use strict';

const { Element, HTML_NAMESPACE } = require('./element.js');
const { Event, window } = require('./events.js');
const { HTMLElement } = require('./html_element.js');
const { Text, Comment, NODE_TYPES, listOf, treeHooks } = require('./node.js');
const { ParentNode, DocumentFragment, findElements } = require('./parent_node.js');

/** @type {(name: string) => typeof HTMLElement} */
function classOfTag(name) {
    switch (name) {
    case 'a': return require('./links.js').HTMLAnchorElement;
    case 'audio': return require('./media.js').HTMLAudioElement;
    case 'button': return require('./controls.js').HTMLButtonElement;
    case 'canvas': return require('./canvas.js').HTMLCanvasElement;
    case 'img': return require('./image.js').HTMLImageElement;
    case 'input': return require('./controls.js').HTMLInputElement;
    case 'option': return require('./controls.js').HTMLOptionElement;
    case 'script': return require('./links.js').HTMLScriptElement;
    case 'select': return require('./controls.js').HTMLSelectElement;
    case 'template': return require('./fragments.js').HTMLTemplateElement;
    case 'textarea': return require('./controls.js').HTMLTextAreaElement;
    case 'video': return require('./media.js').HTMLVideoElement;
    default: return HTMLElement;
    }
}

class Document extends ParentNode {
    readyState = 'complete';
    visibilityState = 'visible';
    hidden = false;
    cookie = '';
    referrer = '';
    compatMode = 'CSS1Compat';
    characterSet = 'UTF-8';
    fullscreenElement = null;
    pointerLockElement = null;
    /** @type {Element | null} */
    currentScript = null;
    /** @type {typeof window | null} */
    defaultView = null;
    /** @type {HTMLElement | null} */
    _focused = null;

    constructor(contentType = 'application/xml') {
        super(null, NODE_TYPES.DOCUMENT_NODE, '#document');
        this.contentType = contentType;
        this._isHtml = contentType === 'text/html';
    }

    get documentElement() {
        return this.firstElementChild;
    }

    get head() {
        return this._section('head');
    }

    get body() {
        return this._section('body');
    }

    get activeElement() {
        return this._focused ?? this.body;
    }

    get scripts() {
        return this.getElementsByTagName('script');
    }

    get images() {
        return this.getElementsByTagName('img');
    }

    get forms() {
        return this.getElementsByTagName('form');
    }

    get scrollingElement() {
        return this.documentElement;
    }

    get implementation() {
        return { createHTMLDocument, hasFeature: () => true };
    }

    get styleSheets() {
        return [];
    }

    get location() {
        return this.defaultView?.location ?? null;
    }

    get URL() {
        return String(this.location ?? 'about:blank');
    }

    get baseURI() {
        return this.URL;
    }

    get title() {
        return this.getElementsByTagName('title')[0]?.textContent ?? '';
    }

    set title(text) {
        const title = this.getElementsByTagName('title')[0] ?? this.createElement('title');
        title.textContent = text;
        if (!title.parentNode) this.head?.appendChild(title);
    }

    /** @type {(name: string) => Element} */
    createElement(name) {
        if (!this._isHtml) return this.createElementNS(null, name);
        return this.createElementNS(HTML_NAMESPACE, String(name).toLowerCase());
    }

    /** @type {(namespace: string | null, name: string) => Element} */
    createElementNS(namespace, name) {
        const Kind = namespace === HTML_NAMESPACE ? classOfTag(name) : Element;
        const element = new Kind(this, name, namespace);
        treeHooks.created?.(element);
        return element;
    }

    /** @param {unknown} text */
    createTextNode(text) {
        return new Text(text, this);
    }

    /** @param {unknown} text */
    createComment(text) {
        return new Comment(text, this);
    }

    createDocumentFragment() {
        return new DocumentFragment(this);
    }

    createEvent() {
        return new Event('');
    }

    /** @type {(node: Element, isDeep?: boolean) => import('./node.js').Node} */
    importNode(node, isDeep) {
        return node.cloneNode(isDeep);
    }

    /** @param {string} name */
    getElementsByName(name) {
        return listOf(findElements(this, element => element.getAttribute('name') === name));
    }

    /** @param {string[]} markup added to the end of the body */
    write(...markup) {
        this.body?.insertAdjacentHTML('beforeend', markup.join(''));
    }

    hasFocus() {
        return true;
    }

    // There is no screen, so neither of these was entered.
    exitPointerLock() {}
    async exitFullscreen() {}

    /** @type {(name: string) => Element | null} */
    _section(name) {
        return this.documentElement?.children.find(child => child.localName === name) ?? null;
    }

    _eventParent() {
        return this.defaultView;
    }
}

/** @returns {Document} */
function createHTMLDocument() {
    const empty = new Document('text/html');
    empty.appendChild(empty.createElement('html'))
        .append(empty.createElement('head'), empty.createElement('body'));
    return empty;
}

const document = createHTMLDocument();
document.defaultView = window;
document.readyState = 'loading';

/**
 * Makes an element of the sketch's document.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} name
 */
function createHtmlElement(name) {
    return /** @type {T} */ (document.createElement(name));
}

module.exports = { Document, document, createHtmlElement };
