// localStorage and sessionStorage, which start empty and are not kept.
'use strict';

// The items are the object's own properties, since sketches also use them as such.
class Storage {
    get length() {
        return Object.keys(this).length;
    }

    /** @type {(index: number) => string | null} */
    key(index) {
        return Object.keys(this)[index] ?? null;
    }

    /** @type {(key: string) => string | null} */
    getItem(key) {
        return Object.hasOwn(this, key) ? String(Reflect.get(this, key)) : null;
    }

    /** @type {(key: string, value: unknown) => void} */
    setItem(key, value) {
        Reflect.set(this, key, value);
    }

    /** @param {string} key */
    removeItem(key) {
        Reflect.deleteProperty(this, key);
    }

    clear() {
        for (const key of Object.keys(this)) this.removeItem(key);
    }
}

function createStorage() {
    return new Proxy(new Storage(), {
        set: (storage, key, value) => Reflect.defineProperty(storage, key, {
            value: String(value), writable: true, enumerable: true, configurable: true,
        }),
    });
}

module.exports = { Storage, localStorage: createStorage(), sessionStorage: createStorage() };
