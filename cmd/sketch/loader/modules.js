// Links and runs ES modules, which the engine's C API cannot.
//
// Each module becomes an async function. It first hands over getters for its exports, which makes
// its function declarations usable in a cycle, and then waits for its turn to run. Imports are
// local variables, copied from those getters, so they cost what any variable does. Only those that
// their module assigns later are read through a `with` scope, which keeps them live.
'use strict';

const { currentP5 } = require('../p5/index.js');
const files = require('../runtime/files.js');
const host = require('../runtime/host.js');
const libraries = require('./libraries.js');
const { errorAt } = require('../mistakes/describe.js');
const { IMPORT, ModuleSyntaxError, parseModule, replaceImportCalls } =
    require('./module_syntax.js');
const { addSource, placeInText } = require('../runtime/places.js');
const { resolve } = require('./specifiers.js');
const { evaluate } = require('./syntax.js');

/**
 * @typedef {import('./module_syntax.js').Request} Request
 * @typedef {{ module: Module, local: string }} Binding The local name "*" is the namespace.
 */

/** @type {Map<string, Module>} */
const modules = new Map();

class Module {
    /** @type {Map<Request, Module>} */
    dependencies = new Map();
    /** @type {Record<string, () => unknown>} By local name. */
    getters = {};
    /** @type {[(value: unknown) => void, Binding][]} */
    copies = [];
    /** @type {(() => Promise<void>) | undefined} Set once it is linked. */
    run;
    /** @type {Promise<void> | undefined} */
    running;
    /** @type {object | undefined} */
    #namespace;

    /**
     * @param {string} path
     * @param {string} text
     */
    constructor(path, text) {
        this.path = path;
        this.text = text;
        try {
            this.syntax = parseModule(text);
        } catch (error) {
            throw error instanceof ModuleSyntaxError ? this.errorAt(error.message, error) : error;
        }
    }

    /** @type {(message: string, span: { start: number, end: number }) => Error} */
    errorAt(message, { start, end }) {
        return errorAt(message, placeInText(this.path, this.text, start, end));
    }

    /**
     * @param {import('./module_syntax.js').Source} source
     * @param {Set<string>} [seen] Guards against exports that lead round in a circle.
     * @returns {Binding | undefined}
     */
    follow({ request, name }, seen) {
        const target = /** @type {Module} */ (this.dependencies.get(request));
        return name === '*' ? { module: target, local: '*' } : target.exported(name, seen);
    }

    /**
     * @param {string} name
     * @param {Set<string>} [seen]
     * @returns {Binding | undefined}
     */
    exported(name, seen = new Set()) {
        const key = `${name} ${this.path}`;
        if (seen.has(key)) return undefined;
        seen.add(key);
        const { exports, imports, forwards, stars } = this.syntax;
        const local = exports.get(name);
        const source = local === undefined ? forwards.get(name) : imports.get(local);
        if (source) return this.follow(source, seen);
        if (local !== undefined) return { module: this, local };
        if (name === 'default') return undefined;
        for (const request of stars) {
            const binding = this.follow({ request, name }, seen);
            if (binding) return binding;
        }
        return undefined;
    }

    /**
     * @param {Set<Module>} [seen]
     * @returns {string[]}
     */
    exportedNames(seen = new Set()) {
        if (seen.has(this)) return [];
        seen.add(this);
        const { exports, forwards, stars } = this.syntax;
        const starred =
            stars.flatMap(star => this.dependencies.get(star)?.exportedNames(seen) ?? []);
        return [...exports.keys(), ...forwards.keys(), ...starred];
    }

    get namespace() {
        if (this.#namespace) return this.#namespace;
        const namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
        for (const name of [...new Set(this.exportedNames())].sort()) {
            const binding = this.exported(name);
            const get = binding && (() => read(binding));
            if (get) Object.defineProperty(namespace, name, { enumerable: true, get });
        }
        return (this.#namespace = Object.preventExtensions(namespace));
    }

    copyImports() {
        for (const [set, binding] of this.copies) {
            try {
                set(read(binding));
            } catch {
                // In a cycle it is not declared yet, and is copied again when it is.
            }
        }
    }
}

/** @type {(binding: Binding) => unknown} */
const read = ({ module, local }) => (local === '*' ? module.namespace : module.getters[local]());

/**
 * A module that needs no running.
 * @param {string} path
 * @param {Record<string, unknown>} values Its exports.
 */
function moduleOfValues(path, values) {
    const unit = new Module(path, '');
    for (const name of Object.keys(values)) {
        unit.syntax.exports.set(name, name);
        unit.getters[name] = () => values[name];
    }
    unit.run = async () => {};
    return unit;
}

/**
 * Runs a package's self-contained CommonJS or UMD file, which a bundler or a CDN would convert.
 * @param {string} path
 * @param {string} text
 */
function runCommonJs(path, text) {
    const prefix = '(function (module, exports) {';
    addSource(path, text, prefix.length);
    const body = /** @type {Function} */ (evaluate(path, `${prefix}${text}\n})`, prefix.length));
    const common = { exports: {} };
    body.call(common.exports, common, common.exports);
    return { default: common.exports, ...common.exports };
}

/**
 * @param {string} path
 * @param {string | undefined} type As the import gives it.
 */
function readModule(path, type) {
    if (/\.css$/i.test(path)) return moduleOfValues(path, { default: {} });
    const text = files.contentOf(path) ? files.readText(path) : host.readText(path);
    if (type === 'json' || /\.json$/i.test(path)) return new Module(path, `export default ${text}`);
    if (libraries.loadIfP5(text)) return moduleOfValues(path, { default: currentP5() });
    libraries.refuseBundle({ path, text });
    const unit = new Module(path, text);
    const isCommonJs =
        path.includes('node_modules/') && unit.syntax.body === text && /\bexports\b/.test(text);
    return isCommonJs ? moduleOfValues(path, runCommonJs(path, text)) : unit;
}

/** @type {(importer: Module, request: Request) => Module} */
function load(importer, request) {
    const { url, find, whyMissing } = resolve(request.specifier, importer.path);
    const isBuiltIn = libraries.loadBuiltIn(url), isInline = Boolean(files.contentOf(url));
    const path = isBuiltIn || isInline ? url : find();
    if (path === null) {
        throw importer.errorAt(`cannot import '${request.specifier}': ${whyMissing()}`, request);
    }
    const known = modules.get(path);
    if (known) return known;
    const loaded =
        isBuiltIn ? moduleOfValues(path, { default: currentP5() }) : readModule(path, request.type);
    modules.set(path, loaded);
    return loaded;
}

/**
 * Loads all that `root` needs. Gives the modules with each one's dependencies before it.
 * @param {Module} root
 * @param {Set<Module>} [seen]
 * @returns {Module[]}
 */
function loadGraph(root, seen = new Set()) {
    if (seen.has(root)) return [];
    seen.add(root);
    for (const request of root.syntax.requests) {
        if (!root.dependencies.has(request)) root.dependencies.set(request, load(root, request));
    }
    return [...[...root.dependencies.values()].flatMap(next => loadGraph(next, seen)), root];
}

/**
 * @param {Module} importer
 * @param {import('./module_syntax.js').Source} source
 */
function bindingOf(importer, source) {
    const binding = importer.follow(source);
    if (binding) return binding;
    const { request, name } = source;
    const names = importer.dependencies.get(request)?.exportedNames() ?? [];
    const nearest = host.nearestName(name, names);
    const hint = nearest ? `; did you mean '${nearest}'?` : '';
    throw importer.errorAt(`'${request.specifier}' has no export named '${name}'${hint}`, request);
}

/**
 * @param {Module} unit
 * @param {string[]} copied The imports that are local variables.
 * @param {boolean} hasLiveImports
 * @returns {(scope: object, live: object) => Promise<void>}
 */
function compile(unit, copied, hasLiveImports) {
    const { exports, imports, body } = unit.syntax;
    const locals = [...new Set(exports.values())].filter(local => !imports.has(local));
    const getters = locals.map(local => `['${local}']: () => ${local}`);
    const setters = copied.map(local => `$value => { ${local} = $value; }`);
    const prefix = `(function (${IMPORT}, $live) { ${hasLiveImports ? 'with ($live) ' : ''}` +
        `return (async function () { 'use strict'; ${copied.length ? `let ${copied}; ` : ''}` +
        `await ${IMPORT}.link({ ${getters} }, [${setters}]); `;
    const source = `${prefix}${body}\n})(); })`;
    // An inline script has the page's path, and starts on its first line only after padding.
    const isInline = unit.path === host.settings.path;
    addSource(unit.path, isInline ? host.settings.text : unit.text, prefix.length);
    return /** @type {(scope: object, live: object) => Promise<void>} */ (
        evaluate(unit.path, source, prefix.length));
}

/** @param {Module} unit */
function link(unit) {
    /** @type {Map<string, Binding>} */
    const copied = new Map();
    const live = Object.create(null);
    for (const source of unit.syntax.forwards.values()) bindingOf(unit, source);
    for (const [local, source] of unit.syntax.imports) {
        const binding = bindingOf(unit, source);
        if (!binding.module.syntax.changing.has(binding.local)) copied.set(local, binding);
        else Object.defineProperty(live, local, { get: () => read(binding) });
    }

    /** @type {() => void} */
    let resume;
    const scope = Object.assign((/** @type {unknown} */ name) => importLater(unit, String(name)), {
        meta: { url: files.urlOf(unit.path) },
        /**
         * @param {Module['getters']} getters
         * @param {((value: unknown) => void)[]} setters
         */
        link(getters, setters) {
            unit.getters = getters;
            unit.copies = [...copied.values()].map((binding, index) => [setters[index], binding]);
            return new Promise(start => (resume = () => start(undefined)));
        },
    });
    const hasLiveImports = copied.size < unit.syntax.imports.size;
    const finished = compile(unit, [...copied.keys()], hasLiveImports)(scope, live);
    unit.run = () => {
        resume();
        return finished;
    };
}

/** @param {Module} root */
async function runGraph(root) {
    const graph = loadGraph(root);
    for (const unit of graph) if (!unit.run) link(unit);
    // A function of a module that has not run yet may be called in a cycle, and use its imports.
    const inCycles = graph.filter((unit, index) =>
        [...unit.dependencies.values()].some(next => graph.indexOf(next) >= index));
    const mayRunEarly = inCycles.length > 0 ? graph : [];
    for (const unit of graph) {
        if (!unit.running) for (const importer of [unit, ...mayRunEarly]) importer.copyImports();
        await (unit.running ??= unit.run?.());
    }
    for (const unit of mayRunEarly) unit.copyImports();
    return root.namespace;
}

/** @type {(importer: Module, specifier: string) => Promise<object>} */
async function importLater(importer, specifier) {
    const start = Math.max(importer.text.indexOf(specifier), 0);
    return runGraph(load(importer, { specifier, start, end: start + specifier.length }));
}

/** @type {(path: string, text: string) => Promise<object>} */
async function runModule(path, text) {
    const isInline = path === '<script>' || (host.settings.isPage && path === host.settings.path);
    const root = (isInline ? undefined : modules.get(path)) ?? new Module(path, text);
    if (!isInline) modules.set(path, root);
    return runGraph(root);
}

let scriptCount = 0;

/**
 * Makes the calls of import() in a classic script ours.
 * @param {string} path
 * @param {string} text
 */
function linkScript(path, text) {
    const importer = Object.assign(new Module(path, ''), { text });
    // A global for each script, since paths start at its folder. It is as long as "import".
    const name = `$i${String(scriptCount++).padStart(4, '0')}`;
    /** @param {unknown} specifier */
    const value = specifier => importLater(importer, String(specifier));
    Object.defineProperty(globalThis, name, { value });
    return replaceImportCalls(text, name);
}

module.exports = { runModule, linkScript };
