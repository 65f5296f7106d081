// An element's `style` and `dataset`, as views of its attributes. CSS values are kept as written.
'use strict';

/** @typedef {import('./element.js').Element} Element */

/** @param {string} name such as marginTop */
function toDashed(name) {
    return name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`);
}

/** @param {string} name such as margin-top */
function toCamel(name) {
    return name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

/**
 * @param {string} text
 * @returns {Map<string, string>}
 */
function parseDeclarations(text) {
    const declarations = new Map();
    // A semicolon inside brackets, as in a data URL, does not end a declaration.
    for (const part of text.match(/(?:\([^()]*\)|[^;])+/g) ?? []) {
        const colon = part.indexOf(':'), name = part.slice(0, colon).trim();
        if (colon > 0) declarations.set(name, part.slice(colon + 1).trim());
    }
    return declarations;
}

class CSSStyleDeclaration {
    /** @param {Element} element */
    constructor(element) {
        this._element = element;
    }

    _read() {
        return parseDeclarations(this._element.getAttribute('style') ?? '');
    }

    /** @param {Map<string, string>} declarations */
    _write(declarations) {
        const parts = Array.from(declarations, ([name, value]) => `${name}: ${value};`);
        this._element.setAttribute('style', parts.join(' '));
    }

    get cssText() {
        return this._element.getAttribute('style') ?? '';
    }

    set cssText(text) {
        this._write(parseDeclarations(String(text)));
    }

    get length() {
        return this._read().size;
    }

    /** @param {string} name */
    getPropertyValue(name) {
        return this._read().get(name) ?? '';
    }

    /** @type {(name: string, value: unknown) => void} */
    setProperty(name, value) {
        const declarations = this._read();
        if (value === '' || value == null) declarations.delete(name);
        else declarations.set(name, String(value));
        this._write(declarations);
    }

    /** @param {string} name */
    removeProperty(name) {
        const value = this.getPropertyValue(name);
        this.setProperty(name, '');
        return value;
    }
}

/** @typedef {CSSStyleDeclaration & Record<string, string>} Style */

/** @type {ProxyHandler<CSSStyleDeclaration>} */
const STYLE_TRAPS = {
    get(style, name) {
        if (typeof name === 'symbol' || name in style) return Reflect.get(style, name);
        return style.getPropertyValue(toDashed(name));
    },
    set(style, name, value) {
        if (typeof name === 'symbol' || name in style) return Reflect.set(style, name, value);
        style.setProperty(toDashed(name), value);
        return true;
    },
};

/** @param {Element} element */
function createStyle(element) {
    return /** @type {Style} */ (new Proxy(new CSSStyleDeclaration(element), STYLE_TRAPS));
}

/**
 * @param {Element} element
 * @returns {Record<string, string | undefined>}
 */
function createDataset(element) {
    /** @param {string | symbol} key */
    const attribute = key => `data-${toDashed(String(key))}`;
    return new Proxy({}, {
        get: (_, key) => element.getAttribute(attribute(key)) ?? undefined,
        has: (_, key) => element.hasAttribute(attribute(key)),
        set(_, key, value) {
            element.setAttribute(attribute(key), value);
            return true;
        },
        deleteProperty(_, key) {
            element.removeAttribute(attribute(key));
            return true;
        },
        ownKeys: () => element.getAttributeNames()
            .filter(name => name.startsWith('data-'))
            .map(name => toCamel(name.slice('data-'.length))),
        getOwnPropertyDescriptor(_, key) {
            const value = element.getAttribute(attribute(key));
            return value === null ? undefined : { value, enumerable: true, configurable: true };
        },
    });
}

module.exports = { CSSStyleDeclaration, createStyle, createDataset, parseDeclarations };
