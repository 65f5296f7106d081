// Writes a value on one line, much as a browser's console shows it.
'use strict';

const MAX_DEPTH = 3;
const MAX_ITEMS = 100;

/**
 * @template T
 * @param {ArrayLike<T>} items
 * @param {(item: T) => string} show
 */
function list(items, show) {
    const length = Math.min(items.length, MAX_ITEMS);
    const shown = Array.from({ length }, (_, i) => show(items[i]));
    if (items.length > MAX_ITEMS) shown.push(`... ${items.length - MAX_ITEMS} more`);
    return shown.join(', ');
}

/**
 * Getters are not called, since printing must not change the sketch's state.
 * @param {object} object
 * @param {(value: unknown) => string} show
 */
function properties(object, show) {
    return list(Object.keys(object), key => {
        const property = Object.getOwnPropertyDescriptor(object, key);
        const name = /^[\w$]+$/.test(key) ? key : JSON.stringify(key);
        return `${name}: ${property?.get ? '(getter)' : show(property?.value)}`;
    });
}

/**
 * @param {object} object
 * @param {object[]} outer The objects that hold this one.
 * @returns {string}
 */
function inspectObject(object, outer) {
    if (outer.includes(object)) return '(circular)';
    if (object === globalThis) return 'Window';
    // A node's fields lead to the whole page.
    if ('nodeType' in object && 'nodeName' in object && 'childNodes' in object) {
        const nodeName = String(object.nodeName).toLowerCase();
        return nodeName.startsWith('#') ? nodeName : `<${nodeName}>`;
    }
    if (object instanceof Date) return object.toJSON() ?? 'Invalid Date';
    if (object instanceof Error || object instanceof RegExp) return String(object);

    const name = Object.getPrototypeOf(object)?.constructor?.name || 'Object';
    if (outer.length >= MAX_DEPTH) return Array.isArray(object) ? `Array(${object.length})` : name;
    /** @param {unknown} value */
    const show = value => inspect(value, [...outer, object]);
    if (Array.isArray(object)) return `[${list(object, show)}]`;
    if (ArrayBuffer.isView(object) && 'length' in object) {
        return `${name} [${list(/** @type {Uint8Array} */ (object), show)}]`;
    }
    if (object instanceof Set) return `${name} {${list([...object], show)}}`;
    if (object instanceof Map) {
        return `${name} {${list([...object], ([key, value]) => `${show(key)} => ${show(value)}`)}}`;
    }
    // A class that describes itself, as p5.Vector and p5.Color do, knows what is worth showing.
    if (name !== 'Object' && object.toString && object.toString !== Object.prototype.toString) {
        return String(object);
    }
    return `${name === 'Object' ? '' : `${name} `}{${properties(object, show)}}`;
}

/**
 * @param {unknown} value
 * @param {object[]} [outer]
 * @returns {string}
 */
function inspect(value, outer = []) {
    switch (typeof value) {
        case 'string':
            return outer.length > 0 ? JSON.stringify(value) : value;
        case 'bigint':
            return `${value}n`;
        case 'function':
            return `function ${value.name}()`;
        case 'object':
            return value === null ? 'null' : inspectObject(value, outer);
        default:
            return Object.is(value, -0) ? '-0' : String(value);
    }
}

module.exports = { inspect };
