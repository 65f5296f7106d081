// Calls the functions that a sketch defines for input, such as keyPressed().
'use strict';

const { contextOf } = require('../core/globals.js');

/**
 * @param {P5} instance
 * @param {import('../../page/events.js').Event} event
 * @param {string} name
 * @param {string} [fallback] version 1's handler for touch, which is called if the other is missing
 */
function callHandler(instance, event, name, fallback) {
    const scope = contextOf(instance);
    const handler = scope[name] ?? (fallback && instance._version === 1 ? scope[fallback] : null);
    if (typeof handler === 'function' && handler.call(scope, event) === false)
        event.preventDefault();
}

module.exports = { callHandler };
