// p5.File, which describes a file that the user has chosen or dropped.
'use strict';

class File {
    /** @param {import('../../page/blob.js').File} file */
    constructor(file) {
        this.file = file;
        this.type = file.type.split('/')[0];
        this.subtype = file.type.split('/')[1];
        this.name = file.name;
        this.size = file.size;
        /** @type {unknown} */
        this.data = undefined;
    }
}

module.exports = { File };
