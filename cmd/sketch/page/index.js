// Makes the global object a window, with a document that has no layout.
'use strict';

const { settings } = require('../runtime/host.js');
const { defineLazy } = require('../runtime/lazy.js');
const { setTimeout } = require('../runtime/loop.js').globals;
const { document } = require('./document.js');
const { Event, EventTarget, window, getCurrentEvent } = require('./events.js');
const { findElements } = require('./parent_node.js');

/** @type {[load: () => object, names: string][]} */
const GLOBALS = [
    [() => require('./blob.js'), 'Blob File FileReader'],
    [() => require('./browser.js'),
        'getComputedStyle history location matchMedia navigator screen'],
    [() => require('./canvas.js'), 'HTMLCanvasElement OffscreenCanvas'],
    [() => require('./clone.js'), 'structuredClone'],
    [() => require('./constructors.js'),
        'Audio Image Option HTMLDivElement HTMLLabelElement HTMLSpanElement SVGElement ' +
        'WebGLRenderingContext WebGL2RenderingContext'],
    [() => require('./controls.js'),
        'HTMLButtonElement HTMLInputElement HTMLOptionElement HTMLSelectElement ' +
        'HTMLTextAreaElement'],
    [() => require('./custom_elements.js'), 'customElements'],
    [() => require('./document.js'), 'Document'],
    [() => require('./dom_parser.js'), 'DOMParser'],
    [() => require('./element.js'), 'Element'],
    [() => require('./encoding.js'), 'TextDecoder TextEncoder atob btoa'],
    [() => require('./event_types.js'),
        'AbortController AbortSignal CustomEvent KeyboardEvent MessageEvent MouseEvent ' +
        'PointerEvent ProgressEvent TouchEvent UIEvent WheelEvent'],
    [() => require('./exception.js'), 'DOMException'],
    [() => require('./form_data.js'), 'FormData'],
    [() => require('./fragments.js'), 'HTMLTemplateElement ShadowRoot'],
    [() => require('./html_element.js'), 'HTMLElement'],
    [() => require('./image.js'), 'HTMLImageElement'],
    [() => require('./links.js'), 'HTMLAnchorElement HTMLScriptElement'],
    [() => require('./media.js'), 'HTMLAudioElement HTMLMediaElement HTMLVideoElement'],
    [() => require('./node.js'), 'Comment Node NodeList Text'],
    [() => ({ HTMLCollection: require('./node.js').NodeList }), 'HTMLCollection'],
    [() => require('./observers.js'), 'IntersectionObserver MutationObserver ResizeObserver'],
    [() => require('./parent_node.js'), 'DocumentFragment'],
    [() => require('./search_params.js'), 'URLSearchParams'],
    [() => require('./serialize.js'), 'XMLSerializer'],
    [() => require('./speech.js'), 'SpeechSynthesisUtterance speechSynthesis'],
    [() => require('./storage.js'), 'Storage localStorage sessionStorage'],
    [() => require('./style.js'), 'CSSStyleDeclaration'],
    [() => require('./token_list.js'), 'DOMTokenList'],
    [() => require('./url.js'), 'URL'],
    [() => require('./xhr.js'), 'XMLHttpRequest'],
];

/** @param {unknown} data */
function postMessage(data) {
    const { MessageEvent } = require('./event_types.js');
    setTimeout(() => window.dispatchEvent(new MessageEvent('message', { data, source: window })));
}

/** @param {object} global */
function install(global) {
    const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
    const { windowWidth, windowHeight } = settings;
    // A lone window that is not on a screen cannot scroll, take the focus or open another.
    const ignore = () => null;
    Object.assign(global, {
        window, self: window, top: window, parent: window, frameElement: null, name: '',
        document, Event, EventTarget, postMessage,
        addEventListener: addEventListener.bind(window),
        removeEventListener: removeEventListener.bind(window),
        dispatchEvent: dispatchEvent.bind(window),
        innerWidth: windowWidth, innerHeight: windowHeight,
        outerWidth: windowWidth, outerHeight: windowHeight,
        devicePixelRatio: 1, scrollX: 0, scrollY: 0, pageXOffset: 0, pageYOffset: 0,
        onload: null, onresize: null, onkeydown: null, onkeyup: null, onclick: null,
        scroll: ignore, scrollTo: ignore, scrollBy: ignore, focus: ignore, blur: ignore,
        open: ignore, close: ignore, getSelection: ignore,
        // Sketches also use these by mistake, for a variable or function that they never declared.
        frames: window, length: 0, status: '', closed: false, opener: null,
        origin: 'http://localhost', isSecureContext: true,
        screenX: 0, screenY: 0, screenLeft: 0, screenTop: 0,
        stop: ignore, find: ignore, moveTo: ignore, moveBy: ignore,
        resizeTo: ignore, resizeBy: ignore,
    });
    // Older sketches read an event from this global. One that writes to it keeps its own value.
    Object.defineProperty(global, 'event', {
        configurable: true,
        get: getCurrentEvent,
        set(value) {
            Object.defineProperty(global, 'event', { value, writable: true });
        },
    });
    for (const [load, names] of GLOBALS) {
        for (const name of names.split(' '))
            defineLazy(global, name, () => Reflect.get(load(), name));
    }
}

/**
 * Builds the document from a page, and runs none of its scripts.
 * @param {string} html
 */
function load(html) {
    require('./markup.js').parseInto(document, html);
    // As in a browser, an element's id is also a global, unless that name is taken.
    for (const element of findElements(document, each => each.id !== '')) {
        if (!(element.id in window)) window[element.id] = element;
    }
}

/** @param {'interactive' | 'complete'} state that the document has reached */
function ready(state) {
    document.readyState = state;
    document.dispatchEvent(new Event('readystatechange'));
    if (state === 'interactive') {
        document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
    } else {
        window.onload ??= document.body?._inlineHandler('onload');
        window.dispatchEvent(new Event('load'));
    }
}

module.exports = { install, load, ready };
