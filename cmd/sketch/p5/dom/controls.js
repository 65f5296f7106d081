// The p5.Elements that have methods of their own: checkboxes, menus, radio buttons and pickers.
'use strict';

const { createHtmlElement } = require('../../page/document.js');
const { Element } = require('./element.js');

/**
 * @typedef {import('../../page/controls.js').HTMLInputElement} Input
 * @typedef {import('../../page/controls.js').HTMLOptionElement} Option
 * @typedef {import('../../page/controls.js').HTMLSelectElement} Menu
 * @typedef {import('../../page/html_element.js').HTMLElement} HTMLElement
 */

/**
 * @param {string} type
 * @returns {Input}
 */
function createInputElement(type) {
    /** @type {Input} */
    const input = createHtmlElement('input');
    input.type = type;
    return input;
}

/** @type {(input: Input, markup: unknown) => HTMLElement} */
function labelled(input, markup) {
    const label = createHtmlElement('label');
    label.append(input);
    if (markup) label.append(Object.assign(createHtmlElement('span'), { innerHTML: markup }));
    return label;
}

/** Wraps a checkbox, or an element that holds one. */
class Checkbox extends Element {
    _label = '';

    /** @param {boolean} [isChecked] */
    checked(isChecked) {
        const box = /** @type {Input} */ (this.elt.getElementsByTagName('input')[0] ?? this.elt);
        if (isChecked === undefined) return box.checked;
        box.checked = isChecked;
        return this;
    }

    /** @param {unknown} [label] */
    value(label) {
        if (label === undefined) return this._label || super.value();
        this._label = String(label);
        return this;
    }
}

class Select extends Element {
    get _menu() {
        return /** @type {Menu} */ (this.elt);
    }

    /**
     * Adds an option or changes its value. The value false removes it.
     * @type {(name?: string, value?: unknown) => void}
     */
    option(name, value) {
        if (name === undefined) return;
        const known = this._menu.options.find(option => option.textContent === String(name));
        if (known && value === false) return known.remove();
        /** @type {Option} */
        const option = known ?? this.elt.appendChild(createHtmlElement('option'));
        option.textContent = name;
        option.value = String(value ?? name);
    }

    /** @param {unknown} [value] */
    selected(value) {
        if (value === undefined) {
            const values = this._menu.selectedOptions.map(option => option.value);
            return this.elt.hasAttribute('multiple') ? values : (values[0] ?? '');
        }
        const index = this._menu.options.findLastIndex(option => option.value === String(value));
        if (index >= 0) this._menu.selectedIndex = index;
        return this;
    }

    /** @param {unknown} [value] of an option; without it, the whole menu */
    disable(value) {
        return this._setDisabled(value, true);
    }

    /** @param {unknown} [value] */
    enable(value) {
        return this._setDisabled(value, false);
    }

    /** @type {(value: unknown, isDisabled: boolean) => this} */
    _setDisabled(value, isDisabled) {
        if (value === undefined) this.elt.toggleAttribute('disabled', isDisabled);
        for (const option of this._menu.options) {
            if (value === undefined ? isDisabled : option.value !== String(value)) continue;
            option.toggleAttribute('disabled', isDisabled);
            if (isDisabled) option.selected = false;
        }
        return this;
    }
}

let radioCount = 0;

class Radio extends Element {
    _name = `radioOption_${radioCount++}`;

    _buttons() {
        return /** @type {Input[]} */ ([...this.elt.getElementsByTagName('input')]);
    }

    /** @param {unknown} value */
    _find(value) {
        return this._buttons().find(button => button.value === String(value));
    }

    /** @type {(value: unknown, label?: string) => Input} */
    option(value, label) {
        const button = this._find(value) ?? createInputElement('radio');
        button.value = String(value);
        button.setAttribute('name', this._name);
        const row = button.closest('label'), replacement = labelled(button, String(label ?? value));
        if (row) row.replaceWith(replacement);
        else this.elt.append(replacement);
        return button;
    }

    /** @param {unknown} [value] of an option; without it, the whole group is removed */
    remove(value) {
        if (value === undefined) return super.remove();
        const button = this._find(value);
        (button?.closest('label') ?? button)?.remove();
    }

    /** @param {unknown} [value] */
    value(value) {
        if (value !== undefined) this.selected(value);
        return this.selected()?.value ?? '';
    }

    /** @param {unknown} [value] */
    selected(value) {
        if (value === undefined) return this._buttons().find(button => button.checked) ?? null;
        const chosen = this._find(value);
        for (const button of this._buttons()) {
            button.checked = button === chosen;
            if (button === chosen) button.setAttribute('checked', true);
            else button.removeAttribute('checked');
        }
        return chosen ?? null;
    }

    disable(isDisabled = true) {
        for (const button of this._buttons()) button.toggleAttribute('disabled', isDisabled);
    }
}

class ColorPicker extends Element {
    color() {
        return this._pInst?.color(this.value());
    }
}

module.exports = { Checkbox, ColorPicker, Radio, Select, createInputElement, labelled };
