// Runs the sketch's scripts: one file alone, or those of a page in a browser's order.
'use strict';

const { currentP5, loadP5 } = require('../p5/index.js');
const files = require('../runtime/files.js');
const host = require('../runtime/host.js');
const loop = require('../runtime/loop.js');
const { addSource, lineOf } = require('../runtime/places.js');
const { evaluate } = require('./syntax.js');

const { settings } = host;

/**
 * @typedef {import('../runtime/loop.js').Tasks} Tasks
 * @typedef {{ path: string, text: string }} Script
 * @typedef {object} ScriptElement
 * @property {(name: string) => string | null} getAttribute
 * @property {(event: unknown) => void} dispatchEvent
 * @property {string} text
 * @property {number} [_line] Where the text of an inline script starts in the page.
 * @property {number} [_column]
 */

const SKETCH_CODE = /\bfunction\s+(setup|draw)\s*\(|\b(setup|draw)\s*=[^=]|\bnew\s+p5\s*\(/;
const MODULE_CODE = /^\s*(import\s*[\w{*'"]|export\s)/m;
const CLASSIC_TYPE = /^((text|application)\/(x-)?(java|ecma)script(;.*)?)?$/;
const SOUND_CODE = new RegExp(
    '\\b(loadSound|soundFormats|userStartAudio|getAudioContext|' +
        'p5\\.(SoundFile|FFT|Amplitude|AudioIn|Oscillator|\\w+Synth|\\w+Osc))\\b',
);
const CAPTURE_CODE = /\b(CCapture|P5Capture)\b/;
const SVG_CODE = /\bcreate(Canvas|Graphics)\(.*,\s*(\w+\.)?SVG\s*\)/;
const MIN_BUNDLE_LENGTH = 100000;

const mistakes = () => require('../mistakes/describe.js');
const libraries = () => require('./libraries.js');

/** @param {Script} script */
function runClassic({ path, text }) {
    const mayImport = /\bimport\s*\(/.test(text);
    evaluate(path, mayImport ? require('./modules.js').linkScript(path, text) : text);
}

/**
 * Waits for a module, which may await loads and timers at its top level.
 * @param {Script} script
 * @returns {Tasks}
 */
function* runModule({ path, text }) {
    /** @type {{ thrown?: unknown } | undefined} */
    let outcome;
    require('./modules.js').runModule(path, text).then(
        () => (outcome = {}),
        thrown => (outcome = { thrown }),
    );
    yield;
    const failure = `'${path}' waits for something that never comes`;
    yield* loop.waitUntil(() => outcome !== undefined, failure);
    if (outcome && 'thrown' in outcome) throw outcome.thrown;
}

/** @returns {Tasks} */
function* runLoneScript() {
    const { path, text } = settings;
    addSource(path, text);
    if (text.length > MIN_BUNDLE_LENGTH) libraries().refuseBundle(settings);
    // A file with no page has no tags for the add-ons that it uses.
    if (SOUND_CODE.test(text)) libraries().loadBuiltIn('p5.sound.js');
    if (CAPTURE_CODE.test(text)) libraries().loadBuiltIn('p5.capture.js');
    if (SVG_CODE.test(text)) libraries().loadBuiltIn('p5.svg.js');
    if (MODULE_CODE.test(text) && host.syntaxError(text)) {
        // A module that does not import p5.js counts on a page's tag for it.
        if (!/\bimport\b[^;]*?['"][^'"]*\bp5\b/.test(text)) loadP5(text);
        yield* runModule(settings);
        return;
    }
    loadP5(text);
    runClassic(settings);
    yield;
}

/** @param {ScriptElement} element */
const typeOf = element => (element.getAttribute('type') ?? '').trim().toLowerCase();

/**
 * @param {ScriptElement} element
 * @returns {import('../runtime/host.js').Place | undefined}
 */
function placeOfSource(element) {
    if (!element._line) return undefined;
    const url = element.getAttribute('src') ?? '';
    const text = lineOf(settings.path, element._line), start = Math.max(text.indexOf(url), 0);
    return { path: settings.path, line: element._line, text, start, end: start + url.length };
}

/**
 * The element's code. Null if a built-in library answers for it. Throws if its file is missing.
 * @param {ScriptElement} element
 * @returns {Script | null}
 */
function scriptOf(element) {
    const url = element.getAttribute('src');
    if (!url) {
        // The padding gives the code the lines and columns that it has in the page.
        const { _line: line = 1, _column: column = 1 } = element;
        const padding = '\n'.repeat(line - 1) + ' '.repeat(column - 1);
        return { path: element._line ? settings.path : '<script>', text: padding + element.text };
    }
    if (files.contentOf(url)) return { path: '<script>', text: files.readText(url) };
    if (libraries().loadBuiltIn(url)) return null;
    const path = files.find(url, { isModule: typeOf(element) === 'module' });
    if (path === null) {
        const message = `cannot load '${url}': ${files.whyMissing(url)}`;
        throw mistakes().errorAt(message, placeOfSource(element));
    }
    const script = { path, text: host.readText(path) };
    if (libraries().loadIfP5(script.text)) return null;
    addSource(path, script.text);
    return script;
}

const hasSketchFunction = () =>
    ['setup', 'draw'].some(name => typeof Reflect.get(globalThis, name) === 'function');

/** @type {(element: ScriptElement, type: string) => void} */
function notify(element, type) {
    if (!element.getAttribute('src')) return;
    element.dispatchEvent(new (require('../page/events.js').Event)(type));
}

/**
 * As in a browser, a script that is missing or fails does not stop the others. But nothing can be
 * drawn without the one that holds the sketch.
 * @param {ScriptElement} element
 * @returns {Tasks}
 */
function* runScriptElement(element) {
    /** @type {Script | null} */
    let script;
    try {
        script = scriptOf(element);
    } catch (thrown) {
        mistakes().survive(thrown, 'the page goes on without it');
        notify(element, 'error');
        return;
    }
    if (script) {
        libraries().refuseBundle(script);
        const document = Reflect.get(globalThis, 'document');
        const isModule = typeOf(element) === 'module';
        try {
            document.currentScript = isModule ? null : element;
            if (isModule) yield* runModule(script);
            else runClassic(script);
        } catch (thrown) {
            const isLastHope = isModule && !currentP5()?._instances.length;
            // As when a page lists its sketch twice: none of this script has run, but another has.
            const isSpare = Object(thrown).isRedeclaration && hasSketchFunction();
            if (isLastHope || (SKETCH_CODE.test(script.text) && !isSpare)) throw thrown;
            mistakes().survive(thrown, 'the page goes on without the rest of this script');
        }
        document.currentScript = null;
    }
    notify(element, 'load');
    yield;
}

/** @param {ScriptElement} element */
function isRunnable(element) {
    const type = typeOf(element);
    const isFallback = element.getAttribute('nomodule') !== null;
    return type === 'module' || (CLASSIC_TYPE.test(type) && !isFallback);
}

/** @param {ScriptElement} element */
function isDeferred(element) {
    const waits = element.getAttribute('defer') !== null || element.getAttribute('async') !== null;
    return typeOf(element) === 'module' || (waits && Boolean(element.getAttribute('src')));
}

/** @returns {Tasks} */
function* runPage() {
    addSource(settings.path, settings.text);
    require('../page/index.js').load(settings.text);
    /** @type {ScriptElement[]} */
    const elements = Array.from(Reflect.get(globalThis, 'document').scripts);
    for (const element of elements.filter(candidate => typeOf(candidate) === 'importmap')) {
        require('./specifiers.js').addImportMap(element.text, placeOfSource(element));
    }
    const runnable = elements.filter(isRunnable);
    libraries().expectScripts(runnable);
    for (const element of runnable) if (!isDeferred(element)) yield* runScriptElement(element);
    for (const element of runnable) if (isDeferred(element)) yield* runScriptElement(element);
}

/**
 * For a script element that the sketch adds to the document.
 * @param {ScriptElement} element
 */
function runElement(element) {
    if (!isRunnable(element)) return;
    const tasks = runScriptElement(element);
    if (element.getAttribute('src') || typeOf(element) === 'module') loop.queueLoadTasks(tasks);
    else Array.from(tasks);
}

const runScripts = () => (settings.isPage ? runPage() : runLoneScript());

module.exports = { runScripts, runElement };
