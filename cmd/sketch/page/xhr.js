// XMLHttpRequest, for local files.
'use strict';

const { readBytes } = require('../runtime/files.js');
const { queueLoad } = require('../runtime/loop.js');
const { Blob } = require('./blob.js');
const { TextDecoder } = require('./encoding.js');
const { ProgressEvent } = require('./event_types.js');
const { EventTarget } = require('./events.js');

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };

class XMLHttpRequest extends EventTarget {
    readyState = STATES.UNSENT;
    status = 0;
    statusText = '';
    responseType = '';
    responseURL = '';
    upload = new EventTarget();
    _isAsync = true;
    /** @type {Uint8Array} */
    _bytes = new Uint8Array();
    /** @type {unknown} */
    _response = undefined;

    get responseText() {
        return new TextDecoder().decode(this._bytes);
    }

    get responseXML() {
        const { DOMParser } = require('./dom_parser.js');
        return new DOMParser().parseFromString(this.responseText, 'application/xml');
    }

    get response() {
        if (this.readyState !== STATES.DONE) return this.responseType ? null : '';
        return (this._response ??= this._decode());
    }

    /** @type {(method: string, url: unknown, isAsync?: boolean) => void} */
    open(_method, url, isAsync = true) {
        Object.assign(this, { responseURL: String(url), _isAsync: isAsync, _response: undefined });
        this._enter(STATES.OPENED);
    }

    send() {
        if (this._isAsync) queueLoad(() => this._load());
        else this._load();
    }

    abort() {
        this.readyState = STATES.UNSENT;
    }

    // A file has no headers.
    setRequestHeader() {}
    overrideMimeType() {}

    getResponseHeader() {
        return null;
    }

    getAllResponseHeaders() {
        return '';
    }

    _load() {
        if (this.readyState !== STATES.OPENED) return;
        try {
            Object.assign(this, { _bytes: readBytes(this.responseURL), status: 200 });
            this.statusText = 'OK';
        } catch (error) {
            Object.assign(this, { _bytes: new Uint8Array(), status: 404 });
            this.statusText = /** @type {Error} */ (error).message;
        }
        this._enter(STATES.DONE);
        const total = this._bytes.length, size = { lengthComputable: true, loaded: total, total };
        for (const type of ['progress', 'load', 'loadend'])
            this.dispatchEvent(new ProgressEvent(type, size));
    }

    /** @param {number} state */
    _enter(state) {
        this.readyState = state;
        this.dispatchEvent(new ProgressEvent('readystatechange'));
    }

    _decode() {
        switch (this.responseType) {
        case 'arraybuffer': return this._bytes.slice().buffer;
        case 'blob': return new Blob([this._bytes]);
        case 'document': return this.responseXML;
        case 'json':
            try {
                return JSON.parse(this.responseText);
            } catch {
                return null;
            }
        default: return this.responseText;
        }
    }
}

Object.assign(XMLHttpRequest, STATES);
Object.assign(XMLHttpRequest.prototype, STATES);

module.exports = { XMLHttpRequest };
