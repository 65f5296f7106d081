// Reads and checks the list of scripted input that --events gives.
'use strict';

/**
 * @typedef {object} ScriptedEvent
 * @property {number} frame
 * @property {[number, number]} [mouse] where it moves to, in canvas pixels
 * @property {'down' | 'up'} [button]
 * @property {number} [wheel] how far it scrolls down
 * @property {string} [key] as a keyboard event names it
 * @property {'down' | 'up'} [state] of the key; with none it is pressed and released
 * @property {number} [element] a control's place among those of the page
 * @property {string | number | boolean} [value] for that control
 */

/** @param {unknown} value */
const isDirection = value => value === 'down' || value === 'up';

/** @type {Record<string, [isValid: (value: unknown) => boolean, wanted: string]>} */
const FIELDS = {
    frame: [value => Number.isInteger(value) && Number(value) >= 1, 'a whole number from 1 up'],
    mouse: [value => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
        'two numbers, such as [40, 60]'],
    button: [isDirection, '"down" or "up"'],
    wheel: [Number.isFinite, 'a number'],
    key: [value => typeof value === 'string' && value !== '', 'a key, such as "s" or "ArrowUp"'],
    state: [isDirection, '"down" or "up"'],
    element: [value => Number.isInteger(value) && Number(value) >= 0, 'a whole number from 0 up'],
    value: [value => typeof value !== 'object', 'a number, a string, true or false'],
};

/** @type {(event: unknown) => string | undefined} */
function findMistake(event) {
    if (typeof event !== 'object' || event === null || Array.isArray(event))
        return 'it must be an object, such as {"frame": 2, "key": "s"}';
    for (const [name, value] of Object.entries(event)) {
        if (!Object.hasOwn(FIELDS, name))
            return `"${name}" is not one of ${Object.keys(FIELDS).join(', ')}`;
        const [isValid, wanted] = FIELDS[name];
        if (!isValid(value)) return `"${name}" must be ${wanted}, not ${JSON.stringify(value)}`;
    }
    if (!('frame' in event)) return 'it has no "frame"';
    if ('state' in event && !('key' in event)) return '"state" needs a "key"';
    if ('value' in event && !('element' in event)) return '"value" needs an "element"';
    return undefined;
}

/**
 * @param {string} text
 * @param {string} path for messages
 * @returns {ScriptedEvent[]}
 * @throws {SyntaxError}
 */
function parseEventScript(text, path) {
    let events;
    try {
        events = JSON.parse(text);
    } catch (error) {
        throw new SyntaxError(`${path}: ${/** @type {Error} */ (error).message}`);
    }
    if (!Array.isArray(events)) throw new SyntaxError(`${path}: it must hold a JSON list`);
    events.forEach((event, index) => {
        const mistake = findMistake(event);
        if (mistake) throw new SyntaxError(`${path}: item ${index + 1}: ${mistake}`);
    });
    return events;
}

module.exports = { parseEventScript };
