// Form controls, which keep their values as a browser does.
'use strict';

const { reflectAttributes } = require('./element.js');
const { Event } = require('./events.js');
const { HTMLElement } = require('./html_element.js');
const { findElements } = require('./parent_node.js');

// The sizes that Chromium gives to inputs with no style.
/** @type {Record<string, { width: number, height: number }>} */
const INPUT_SIZES = {
    checkbox: { width: 13, height: 13 },
    color: { width: 50, height: 27 },
    radio: { width: 13, height: 13 },
    range: { width: 129, height: 16 },
    text: { width: 153, height: 21 },
};

/** @param {HTMLElement} control whose value the user has changed */
function announceChange(control) {
    control.dispatchEvent(new Event('input', { bubbles: true }));
    control.dispatchEvent(new Event('change', { bubbles: true }));
}

/**
 * Moves a slider's value to its nearest step.
 * @type {(input: HTMLElement, text: string) => number}
 */
function snapToRange(input, text) {
    /** @type {(value: string | null, fallback: number) => number} */
    const numberOr = (value, fallback) =>
        value?.trim() && Number.isFinite(Number(value)) ? Number(value) : fallback;
    const min = numberOr(input.getAttribute('min'), 0);
    const max = Math.max(numberOr(input.getAttribute('max'), 100), min);
    const value = Math.min(Math.max(numberOr(text, (min + max) / 2), min), max);
    if (input.getAttribute('step') === 'any') return value;
    const given = numberOr(input.getAttribute('step'), 1), step = given > 0 ? given : 1;
    // Browsers compute in decimal, so the error of binary fractions is rounded away.
    /** @param {number} number */
    const decimal = number => Number(number.toPrecision(14));
    const steps = Math.round(decimal((value - min) / step));
    const offset = Math.min(steps, Math.floor(decimal((max - min) / step))) * step;
    return decimal(offset) === -min ? 0 : decimal(min + offset);
}

class HTMLInputElement extends HTMLElement {
    // Until these are set, the attributes give the value and the state.
    /** @type {string | null} */
    _value = null;
    /** @type {boolean | null} */
    _isChecked = null;
    /** @type {string | null} kept, since sketches read a slider for each shape */
    _snappedValue = null;

    get type() {
        return this.getAttribute('type')?.toLowerCase() ?? 'text';
    }

    set type(type) {
        this.setAttribute('type', type);
    }

    get value() {
        const text = this._value ?? this.getAttribute('value');
        switch (this.type) {
        case 'range': return (this._snappedValue ??= String(snapToRange(this, text ?? '')));
        case 'color': return text && /^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : '#000000';
        case 'number': return text && Number.isFinite(Number(text)) ? text : '';
        default: return text ?? (this._isCheckable() ? 'on' : '');
        }
    }

    set value(value) {
        this._snappedValue = null;
        if (this._isCheckable()) this.setAttribute('value', value);
        else this._value = value === null ? '' : String(value);
    }

    get valueAsNumber() {
        return parseFloat(this.value);
    }

    set valueAsNumber(number) {
        this.value = String(number);
    }

    get checked() {
        return this._isChecked ?? this.hasAttribute('checked');
    }

    set checked(isChecked) {
        const name = this.getAttribute('name');
        if (isChecked && this.type === 'radio' && name) {
            const root = this.getRootNode();
            const group = findElements(root, each => each.getAttribute('name') === name);
            for (const each of group) if (each instanceof HTMLInputElement) each._isChecked = false;
        }
        this._isChecked = Boolean(isChecked);
    }

    get files() {
        return this.type === 'file' ? [] : null;
    }

    // No text is shown, so none can be selected.
    select() {}
    setSelectionRange() {}

    _attributeChanged() {
        this._snappedValue = null;
    }

    _isCheckable() {
        return this.type === 'checkbox' || this.type === 'radio';
    }

    /** @param {() => boolean} dispatch */
    _activate(dispatch) {
        const wasChecked = this.checked;
        if (this._isCheckable()) this.checked = this.type === 'radio' || !wasChecked;
        if (!dispatch()) this._isChecked = wasChecked;
        else if (this.checked !== wasChecked) announceChange(this);
    }

    /** @param {'width' | 'height'} axis */
    _ownSize(axis) {
        return (INPUT_SIZES[this.type] ?? INPUT_SIZES.text)[axis];
    }
}

reflectAttributes(HTMLInputElement, {
    text: ['min', 'max', 'step', 'placeholder', 'accept'],
    flags: ['multiple', 'readOnly', 'required'],
});

class HTMLTextAreaElement extends HTMLElement {
    /** @type {string | null} */
    _value = null;

    get value() {
        return this._value ?? this.textContent;
    }

    set value(value) {
        this._value = String(value);
    }
}

class HTMLButtonElement extends HTMLElement {}

reflectAttributes(HTMLButtonElement, { text: ['value'] });

class HTMLOptionElement extends HTMLElement {
    /** @type {boolean | null} */
    _isSelected = null;

    get value() {
        return this.getAttribute('value') ?? this.text;
    }

    set value(value) {
        this.setAttribute('value', value);
    }

    get text() {
        return this.textContent.trim().replace(/\s+/g, ' ');
    }

    set text(text) {
        this.textContent = text;
    }

    /** @returns {boolean} */
    get selected() {
        return this._menu()?.selectedOptions.includes(this) ?? this._isMarked();
    }

    set selected(isSelected) {
        const menu = this._menu();
        if (isSelected && menu && !menu.hasAttribute('multiple'))
            menu.selectedIndex = menu.options.indexOf(this);
        this._isSelected = Boolean(isSelected);
    }

    // A menu also gives its options by index.
    _inserted() {
        const menu = this._menu();
        for (let i = (menu?.length ?? 0) - 1; menu && i >= 0 && !(i in menu); i--)
            Object.defineProperty(menu, i, { get: () => menu.options[i] });
    }

    _isMarked() {
        return this._isSelected ?? this.hasAttribute('selected');
    }

    _menu() {
        return /** @type {HTMLSelectElement | null} */ (this.closest('select'));
    }
}

class HTMLSelectElement extends HTMLElement {
    // Whether a value that no option has was set, after which the first option does not stand in.
    _isBlank = false;

    get options() {
        return /** @type {HTMLOptionElement[]} */ ([...this.getElementsByTagName('option')]);
    }

    get length() {
        return this.options.length;
    }

    /** @returns {HTMLOptionElement[]} */
    get selectedOptions() {
        const marked = this.options.filter(option => option._isMarked());
        if (this.hasAttribute('multiple')) return marked;
        if (marked.length > 0 || this._isBlank) return marked.slice(-1);
        return this.options.filter(option => !option.hasAttribute('disabled')).slice(0, 1);
    }

    get selectedIndex() {
        return this.options.indexOf(this.selectedOptions[0]);
    }

    set selectedIndex(index) {
        this.options.forEach((option, i) => (option._isSelected = i === Number(index)));
        this._isBlank = !this.options[index];
    }

    get value() {
        return this.selectedOptions[0]?.value ?? '';
    }

    set value(value) {
        this.selectedIndex = this.options.findIndex(option => option.value === String(value));
    }

    /** @param {HTMLOptionElement} option */
    add(option) {
        this.appendChild(option);
    }

    /** @param {number} [index] of an option; without it, the menu itself is removed */
    remove(index) {
        if (index === undefined) super.remove();
        else this.options[index]?.remove();
    }
}

reflectAttributes(HTMLSelectElement, { flags: ['multiple'] });

module.exports = {
    HTMLButtonElement, HTMLInputElement, HTMLOptionElement, HTMLSelectElement, HTMLTextAreaElement,
    announceChange,
};
