// What to add to the message about a name that is not there.
'use strict';

const { currentP5 } = require('../p5/index.js');
const { hintForName } = require('../p5/core/versions.js');
const host = require('../runtime/host.js');

/** @type {Record<string, string>} */
const UNSUPPORTED = {
    Worker: 'workers',
    SharedWorker: 'workers',
    WebSocket: 'network connections',
    EventSource: 'network connections',
    RTCPeerConnection: 'network connections',
    GPUBufferUsage: 'WebGPU',
    GPUTextureUsage: 'WebGPU',
};

/**
 * @param {string} name
 * @param {(object | undefined)[]} owners
 */
function suggestionFrom(name, owners) {
    const names = owners.flatMap(owner => (owner ? Object.getOwnPropertyNames(owner) : []));
    const nearest = host.nearestName(name, names.filter(known => !known.startsWith('_')));
    return nearest ? `; did you mean '${nearest}'?` : '';
}

/** @param {string} name */
function hintForGlobal(name) {
    if (Object.hasOwn(UNSUPPORTED, name)) return `; p5render has no ${UNSUPPORTED[name]}`;
    const p5 = currentP5();
    if (p5 && name in p5.prototype) {
        return p5._instances.length > 0
            ? `; in instance mode it belongs to the instance, as in p.${name}`
            : "; p5.js's names exist only once the sketch has started, so use it in setup()";
    }
    const { isPage, folder } = host.settings;
    const hint = (p5 && hintForName(name, p5.prototype._version)) ||
        suggestionFrom(name, [p5?.prototype, globalThis]);
    if (isPage || !host.exists(`${folder}index.html`)) return hint;
    return `${hint}${hint.endsWith('?') ? ' If' : '; if'} another script defines it, run the ` +
        `folder, '${folder || '.'}', whose index.html lists the scripts`;
}

/** @param {string} callee As the sketch wrote it, such as "p.elipse". */
function hintForMethod(callee) {
    const [, owner, name] = callee.match(/^(?:(.*)\.)?([\w$]+)$/) ?? [];
    const p5 = currentP5();
    if (!name || !p5) return '';
    if (!owner) return name in p5.prototype ? "; the sketch's own variable hides p5.js's" : '';
    if (owner === 'Math') return suggestionFrom(name, [Math]);
    if (name in p5.prototype) return '';
    return hintForName(name, p5.prototype._version) ||
        suggestionFrom(name, [p5.prototype, p5.Vector, p5.Vector.prototype]);
}

module.exports = { hintForGlobal, hintForMethod };
