// FormData: named values, which may be files.
'use strict';

class FormData {
    /** @param {import('./element.js').Element} [form] whose named controls give the first values */
    constructor(form) {
        /** @type {[name: string, value: unknown][]} */
        this._pairs = [];
        for (const control of form?.querySelectorAll(':is(input, select, textarea)[name]') ?? []) {
            if (control.matches(':disabled, :is([type=checkbox], [type=radio]):not(:checked)'))
                continue;
            this.append(control.getAttribute('name'), Reflect.get(control, 'value'));
        }
    }

    /** @type {(name: unknown, value: unknown) => void} */
    append(name, value) {
        const isFile = value instanceof require('./blob.js').Blob;
        this._pairs.push([String(name), isFile ? value : String(value)]);
    }

    /** @type {(name: string, value: unknown) => void} */
    set(name, value) {
        this.delete(name);
        this.append(name, value);
    }

    /** @param {string} name */
    delete(name) {
        this._pairs = this._pairs.filter(pair => pair[0] !== name);
    }

    /** @param {string} name */
    getAll(name) {
        return this._pairs.filter(pair => pair[0] === name).map(pair => pair[1]);
    }

    /** @param {string} name */
    get(name) {
        return this.getAll(name)[0] ?? null;
    }

    /** @param {string} name */
    has(name) {
        return this.getAll(name).length > 0;
    }

    entries() {
        return this._pairs.values();
    }

    [Symbol.iterator]() {
        return this.entries();
    }
}

module.exports = { FormData };
