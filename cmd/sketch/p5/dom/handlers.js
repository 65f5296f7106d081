// Calls the functions that a sketch defines for input, such as keyPressed().
'use strict';

const { contextOf } = require('../core/globals.js');

/**
 * @param {P5} instance
 * @param {import('../../page/events.js').Event} event
 * @param {string} name
 */
function callHandler(instance, event, name) {
    const scope = contextOf(instance);
    // A sketch may have a variable of a handler's name, such as a flag called mouseDragged.
    const isOwn = typeof scope[name] === 'function';
    const handler = scope[isOwn ? name : instance._fallbackHandlers[name]];
    if (typeof handler === 'function' && handler.call(scope, event) === false)
        event.preventDefault();
}

module.exports = { callHandler };
