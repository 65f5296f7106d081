// The trees that hang from an element without being its children: a shadow and a template's.
'use strict';

const { HTMLElement } = require('./html_element.js');
const { DocumentFragment } = require('./parent_node.js');

class ShadowRoot extends DocumentFragment {
    /** @param {HTMLElement} host */
    constructor(host) {
        super(host.ownerDocument);
        this.host = host;
    }

    get isConnected() {
        return this.host.isConnected;
    }

    /** @returns {string} */
    get innerHTML() {
        return require('./serialize.js').serializeChildren(this, false);
    }

    set innerHTML(markup) {
        this.replaceChildren(this.host._parse(markup));
    }

    _eventParent() {
        return this.host;
    }
}

class HTMLTemplateElement extends HTMLElement {
    _content = new DocumentFragment(this.ownerDocument);

    // The parser gives a template children like any element, and they move here when asked for.
    get content() {
        if (this.hasChildNodes()) this._content.replaceChildren(...this.childNodes);
        return this._content;
    }
}

module.exports = { HTMLTemplateElement, ShadowRoot };
