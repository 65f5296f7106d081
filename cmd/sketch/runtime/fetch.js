// fetch(), for local files. A file that is missing gives status 404, and the reason as statusText.
'use strict';

const files = require('./files.js');
const host = require('./host.js');
const { queueLoad } = require('./loop.js');

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
    css: 'text/css', csv: 'text/csv', gif: 'image/gif', html: 'text/html', jpeg: 'image/jpeg',
    jpg: 'image/jpeg', js: 'text/javascript', json: 'application/json', mjs: 'text/javascript',
    png: 'image/png', svg: 'image/svg+xml', txt: 'text/plain', wasm: 'application/wasm',
    webp: 'image/webp', xml: 'application/xml',
};

class Headers {
    /** @type {Map<string, string>} */
    #fields = new Map();

    /** @param {Record<string, string> | Iterable<[string, string]>} [fields] */
    constructor(fields = {}) {
        const pairs = Symbol.iterator in fields ? fields : Object.entries(fields);
        for (const [name, value] of pairs) this.append(name, value);
    }

    /** @param {string} name */
    get(name) {
        return this.#fields.get(name.toLowerCase()) ?? null;
    }

    /** @param {string} name */
    has(name) {
        return this.#fields.has(name.toLowerCase());
    }

    /** @type {(name: string, value: string) => void} */
    set(name, value) {
        this.#fields.set(name.toLowerCase(), String(value));
    }

    /** @type {(name: string, value: string) => void} */
    append(name, value) {
        this.set(name, this.has(name) ? `${this.get(name)}, ${value}` : value);
    }

    /** @param {string} name */
    delete(name) {
        this.#fields.delete(name.toLowerCase());
    }

    /** @param {(value: string, name: string) => void} visit */
    forEach(visit) {
        this.#fields.forEach(visit);
    }

    entries() {
        return this.#fields.entries();
    }

    [Symbol.iterator]() {
        return this.entries();
    }
}

class Request {
    /**
     * @param {unknown} resource
     * @param {{ method?: string, headers?: Record<string, string> | Headers }} [options]
     */
    constructor(resource, options = {}) {
        /** @type {string} */
        this.url = resource instanceof Request ? resource.url : String(resource);
        this.method = options.method ?? 'GET';
        this.headers = new Headers(options.headers);
    }
}

class Response {
    /** @type {Uint8Array<ArrayBuffer>} */
    #bytes;
    url = '';

    /**
     * @param {string | ArrayBuffer | Uint8Array<ArrayBuffer> | null} [body]
     * @param {{ status?: number, statusText?: string,
     *     headers?: Record<string, string> | Headers }} [options]
     */
    constructor(body, { status = 200, statusText = '', headers } = {}) {
        this.#bytes = typeof body === 'string' ? host.encodeUtf8(body) : new Uint8Array(body ?? []);
        this.status = status;
        this.statusText = statusText;
        this.ok = status >= 200 && status < 300;
        this.headers = new Headers(headers);
    }

    clone() {
        return Object.assign(new Response(this.#bytes, this), { url: this.url });
    }

    async bytes() {
        return this.#bytes;
    }

    async arrayBuffer() {
        return this.#bytes.buffer;
    }

    async text() {
        return host.decodeUtf8(this.#bytes).replace(/^\ufeff/, '');
    }

    async json() {
        // Made before the await, it has the sketch's call in its stack.
        const failure = new SyntaxError();
        const text = await this.text();
        try {
            return JSON.parse(text);
        } catch (error) {
            failure.message = this.status === 404
                ? `cannot load '${this.url}': ${this.statusText}`
                : /** @type {Error} */ (error).message;
            throw failure;
        }
    }

    /** @returns {Promise<object>} */
    async blob() {
        const type = this.headers.get('content-type') ?? '';
        return new (Reflect.get(globalThis, 'Blob'))([this.#bytes], { type });
    }
}

/** @param {string} url */
function respond(url) {
    let content = files.contentOf(url);
    if (!content) {
        const path = files.find(url);
        if (path === null) {
            return new Response(null, { status: 404, statusText: files.whyMissing(url) });
        }
        const ending = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
        const type = Object.hasOwn(MEDIA_TYPES, ending) ? MEDIA_TYPES[ending] : '';
        content = { bytes: host.readBytes(path), type: type || 'application/octet-stream' };
    }
    const headers = { 'content-type': content.type, 'content-length': `${content.bytes.length}` };
    return new Response(content.bytes, { statusText: 'OK', headers });
}

/**
 * @param {unknown} resource
 * @param {{ method?: string }} [options]
 * @returns {Promise<Response>}
 */
function fetch(resource, options) {
    return new Promise(resolve => {
        const { url } = new Request(resource, options);
        const response = Object.assign(respond(url), { url });
        queueLoad(() => resolve(response));
    });
}

module.exports = { fetch, Headers, Request, Response };
