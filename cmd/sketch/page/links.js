// The elements that refer to other files: <a> and <script>.
'use strict';

const { contentOf } = require('../runtime/files.js');
const { save } = require('../runtime/host.js');
const { backend } = require('./backend.js');
const { reflectAttributes } = require('./element.js');
const { HTMLElement } = require('./html_element.js');

class HTMLAnchorElement extends HTMLElement {
    /**
     * Libraries save a file by clicking a link to its data. Other links lead nowhere.
     * @param {() => boolean} dispatch
     */
    _activate(dispatch) {
        const name = this.getAttribute('download');
        if (!dispatch() || name === null) return;
        const content = contentOf(this.getAttribute('href') ?? '');
        if (content) save(name || 'download', content.bytes);
    }
}

reflectAttributes(HTMLAnchorElement, { text: ['download', 'target'] });

class HTMLScriptElement extends HTMLElement {
    _hasStarted = false;

    get text() {
        return this.textContent;
    }

    set text(text) {
        this.textContent = text;
    }

    // The page's own scripts are run by its loader, and those from innerHTML never are.
    _inserted() {
        if (this._hasStarted || this._line > 0 || !this.isConnected) return;
        this._hasStarted = true;
        backend.runScript(this);
    }
}

reflectAttributes(HTMLScriptElement, { flags: ['async', 'defer', 'noModule'] });

module.exports = { HTMLAnchorElement, HTMLScriptElement };
