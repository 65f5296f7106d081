// DOMException.
'use strict';

class DOMException extends Error {
    constructor(message = '', name = 'Error') {
        super(message);
        this.name = name;
    }
}

module.exports = { DOMException };
