// URL. Hosts are only put in lower case: no address is checked, and no name is turned to Punycode.
'use strict';

const { URLSearchParams, parseQuery } = require('./search_params.js');

/** @type {Record<string, string | undefined>} */
const DEFAULT_PORTS = { 'http:': '80', 'https:': '443', 'ws:': '80', 'wss:': '443', 'file:': '' };

const PARTS = /^([a-z][a-z\d+.-]*:)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#[^]*)?$/i;
const AUTHORITY = /^(?:([^:]*)(?::(.*))?@)?(\[[^\]]*\]|[^\s:<>@[\]^|]*)(?::(\d*))?$/;

/** @type {(text: string, unsafe: RegExp) => string} */
function percentEncode(text, unsafe) {
    return text.toWellFormed()
        .replace(/[^!-~]+/g, encodeURIComponent)
        .replace(unsafe, each => `%${each.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** @param {string} path that starts with a slash */
function removeDotSegments(path) {
    const kept = [], segments = path.split('/').slice(1);
    for (const segment of segments) {
        if (segment === '..') kept.pop();
        else if (segment !== '.') kept.push(segment);
    }
    if (/\/\.\.?$/.test(path)) kept.push('');
    return `/${kept.join('/')}`;
}

/** @type {(text: unknown, mark: string, unsafe: RegExp) => string} */
function withMark(text, mark, unsafe) {
    const body = String(text).slice(String(text).startsWith(mark) ? 1 : 0);
    return body && mark + percentEncode(body, unsafe);
}

class URL {
    protocol = '';
    username = '';
    password = '';
    hostname = '';
    port = '';
    _hasAuthority = false;
    _path = '';
    _query = '';
    _fragment = '';
    /** @type {URLSearchParams | null} */
    _params = null;

    /**
     * @param {unknown} url
     * @param {unknown} [base]
     */
    constructor(url, base) {
        this._parse(String(url), base === undefined ? null : new URL(base));
    }

    /** @type {(url: unknown, base?: unknown) => URL | null} */
    static parse(url, base) {
        try {
            return new URL(url, base);
        } catch {
            return null;
        }
    }

    /** @type {(url: unknown, base?: unknown) => boolean} */
    static canParse(url, base) {
        return URL.parse(url, base) !== null;
    }

    /** @param {import('./blob.js').Blob} blob */
    static createObjectURL(blob) {
        return require('./blob.js').createObjectURL(blob);
    }

    /** @param {string} url */
    static revokeObjectURL(url) {
        require('./blob.js').revokeObjectURL(url);
    }

    /** @type {(url: string, base: URL | null) => void} */
    _parse(url, base) {
        let text = url.trim().replace(/[\t\n\r]/g, '');
        const scheme = PARTS.exec(text)?.[1]?.toLowerCase();
        const protocol = scheme ?? base?.protocol ?? '', port = DEFAULT_PORTS[protocol];
        if (port !== undefined) text = text.replace(/^[^?#]*/, head => head.replaceAll('\\', '/'));
        const [, , authority, path, query, fragment = ''] = PARTS.exec(text) ?? [];
        const inherited = !scheme && authority === undefined ? base : null;
        const address = AUTHORITY.exec(inherited?._authority() ?? authority ?? '');
        if (!protocol || !address || (port && !address[3]) || Number(address[4]) > 65535)
            throw new TypeError(`'${url}' is not a valid URL`);
        this.protocol = protocol;
        [, this.username = '', this.password = ''] = address;
        this.hostname = address[3].toLowerCase();
        this.port = address[4] && address[4] !== port ? String(Number(address[4])) : '';
        this._hasAuthority = inherited?._hasAuthority ?? authority !== undefined;
        if (!inherited || path.startsWith('/')) this.pathname = path;
        else this.pathname = path ? inherited._path.replace(/[^/]*$/, '') + path : inherited._path;
        this.search = query ?? (inherited && !path ? inherited._query : '');
        this.hash = fragment;
    }

    _authority() {
        const user = this.username + (this.password && `:${this.password}`);
        return (user && `${user}@`) + this.host;
    }

    get href() {
        const authority = this._hasAuthority ? `//${this._authority()}` : '';
        return this.protocol + authority + this._path + this._query + this._fragment;
    }

    set href(url) {
        this._parse(String(url), null);
    }

    get origin() {
        return DEFAULT_PORTS[this.protocol] ? `${this.protocol}//${this.host}` : 'null';
    }

    get host() {
        return this.hostname + (this.port && `:${this.port}`);
    }

    get pathname() {
        return this._path;
    }

    set pathname(path) {
        const absolute = path.startsWith('/') ? path : `/${path}`;
        this._path =
            this._hasAuthority ? removeDotSegments(percentEncode(absolute, /["#<>?`{}]/g)) : path;
    }

    get search() {
        return this._query;
    }

    set search(query) {
        this._query = withMark(query, '?', /["#'<>]/g);
        if (this._params) this._params._pairs = parseQuery(this._query);
    }

    get hash() {
        return this._fragment;
    }

    set hash(fragment) {
        this._fragment = withMark(fragment, '#', /["<>`]/g);
    }

    get searchParams() {
        this._params ??= new URLSearchParams(this._query);
        this._params._onChange = query => (this._query = query && `?${query}`);
        return this._params;
    }

    toString() {
        return this.href;
    }

    toJSON() {
        return this.href;
    }
}

module.exports = { URL };
