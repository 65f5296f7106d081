// createDiv(), createSlider() and their kin, and the functions that find elements.
'use strict';

const { document, createHtmlElement } = require('../../page/document.js');
const { HTMLElement } = require('../../page/html_element.js');
const { Checkbox, ColorPicker, Radio, Select, createInputElement, labelled } =
    require('./controls.js');
const { Element, addElement } = require('./element.js');

/** @typedef {string | Element | HTMLElement} Container A selector or an element. */

/** @type {(instance: P5, tag: string, markup?: unknown, attributes?: object) => Element} */
function create(instance, tag, markup, attributes = {}) {
    const elt = createHtmlElement(tag);
    for (const [name, value] of Object.entries(attributes))
        if (value !== undefined) elt.setAttribute(name, value);
    if (markup !== undefined) elt.innerHTML = String(markup);
    return addElement(instance, new Element(elt, instance));
}

/** @type {(instance: P5, elt: HTMLElement) => Element} */
function wrap(instance, elt) {
    if (elt.localName === 'select') return new Select(elt, instance);
    if (elt.matches('input[type=checkbox]')) return new Checkbox(elt, instance);
    if (elt.matches('video, audio')) return new (require('./media.js').MediaElement)(elt, instance);
    const isGroup = elt.matches(':has(> [type=radio], > label > [type=radio])');
    return new (isGroup ? Radio : Element)(elt, instance);
}

/** @type {(selectors: string, container?: Container) => HTMLElement[]} */
function find(selectors, container) {
    const root = typeof container === 'string' ? document.querySelector(container) : container;
    const node = root instanceof Element ? root.elt : (root ?? document);
    return /** @type {HTMLElement[]} */ ([...node.querySelectorAll(selectors)]);
}

/** @type {(subject: unknown) => HTMLElement | undefined} */
function existingElement(subject) {
    if (subject instanceof Element) return subject.elt;
    return subject instanceof HTMLElement ? subject : undefined;
}

const methods = {
    /** @type {(this: P5, selectors: string, container?: Container) => Element | null} */
    select(selectors, container) {
        const [elt] = find(selectors, container);
        return elt ? wrap(this, elt) : null;
    },

    /** @type {(this: P5, selectors: string, container?: Container) => Element[]} */
    selectAll(selectors, container) {
        return find(selectors, container).map(elt => wrap(this, elt));
    },

    /** @type {(this: P5) => void} */
    removeElements() {
        for (const element of this._elements)
            if (element.elt.localName !== 'canvas') element.remove();
    },

    /** @type {(this: P5, tag: string, markup?: string) => Element} */
    createElement(tag, markup) {
        return create(this, tag, markup);
    },

    /** @type {(this: P5, markup?: string) => Element} */
    createDiv(markup) {
        return create(this, 'div', markup);
    },

    /** @type {(this: P5, markup?: string) => Element} */
    createP(markup) {
        return create(this, 'p', markup);
    },

    /** @type {(this: P5, markup?: string) => Element} */
    createSpan(markup) {
        return create(this, 'span', markup);
    },

    /** @type {(this: P5, href: string, markup: string, target?: string) => Element} */
    createA(href, markup, target) {
        return create(this, 'a', markup, { href, target });
    },

    /** @type {(this: P5, label: string, value?: string) => Element} */
    createButton(label, value) {
        return create(this, 'button', label, { value });
    },

    /** @type {(this: P5, src: string, ...values: unknown[]) => Element} */
    createImg(src, ...values) {
        const alt = typeof values[0] === 'string' ? values[0] : undefined, onLoad = values.at(-1);
        const image = create(this, 'img', undefined, { alt, src });
        image.elt.addEventListener('load', () => {
            image._measure();
            if (typeof onLoad === 'function') onLoad(image);
        });
        return image;
    },

    /** @type {(this: P5, value?: string, type?: string) => Element} */
    createInput(value = '', type = 'text') {
        return create(this, 'input', undefined, { value, type });
    },

    /** @type {(this: P5, onFile: unknown, isMultiple?: boolean) => Element} */
    createFileInput(_onFile, isMultiple) {
        const multiple = isMultiple || undefined;
        return create(this, 'input', undefined, { type: 'file', multiple });
    },

    /** @type {(this: P5, min: number, max: number, value?: number, step?: number) => Element} */
    createSlider(min, max, value, step) {
        const slider = create(this, 'input', undefined, { type: 'range', min, max });
        if (step || step === 0) slider.attribute('step', step || 'any');
        // In a browser the slider keeps the middle of the range that it had before its own was set.
        slider.value(typeof value === 'number' ? value : 50);
        return slider;
    },

    /** @type {(this: P5, label?: string, isChecked?: boolean) => Element} */
    createCheckbox(label, isChecked) {
        const elt = createHtmlElement('div'), box = createInputElement('checkbox');
        box.checked = Boolean(isChecked);
        elt.append(labelled(box, label));
        return addElement(this, Object.assign(new Checkbox(elt, this), { _label: label ?? '' }));
    },

    /** @type {(this: P5, existingOrIsMultiple?: unknown) => Element} */
    createSelect(existingOrIsMultiple) {
        const existing = existingElement(existingOrIsMultiple);
        if (existing) return new Select(existing, this);
        const elt = createHtmlElement('select');
        elt.toggleAttribute('multiple', existingOrIsMultiple === true);
        return addElement(this, new Select(elt, this));
    },

    /** @type {(this: P5, ...containerAndName: unknown[]) => Element} */
    createRadio(...containerAndName) {
        const existing = existingElement(containerAndName[0]);
        const radio = new Radio(existing ?? createHtmlElement('div'), this);
        radio._name = containerAndName.find(value => typeof value === 'string') ?? radio._name;
        return existing ? radio : addElement(this, radio);
    },

    /** @type {(this: P5, color?: unknown) => Element} */
    createColorPicker(color) {
        const elt = createInputElement('color');
        if (color) elt.value = this.color(color).toString('#rrggbb');
        return addElement(this, new ColorPicker(elt, this));
    },
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, methods);
}

module.exports = { install };
