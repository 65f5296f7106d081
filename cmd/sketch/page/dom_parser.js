// DOMParser.
'use strict';

const { Document } = require('./document.js');
const { parseInto } = require('./markup.js');

class DOMParser {
    /**
     * As in a browser, XML that is not well-formed gives a document with a <parsererror>.
     * @type {(text: string, contentType: string) => Document}
     */
    parseFromString(text, contentType) {
        const document = new Document(contentType);
        try {
            parseInto(document, String(text));
        } catch (error) {
            const report = document.appendChild(document.createElement('parsererror'));
            report.textContent = /** @type {Error} */ (error).message;
        }
        return document;
    }
}

module.exports = { DOMParser };
