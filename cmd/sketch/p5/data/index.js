// Installs the Data and IO sections of p5.js, most of them on first use.
'use strict';

const { installLazily } = require('../../runtime/lazy.js');

const calendar = {
    year: () => new Date().getFullYear(),
    month: () => new Date().getMonth() + 1,
    day: () => new Date().getDate(),
    hour: () => new Date().getHours(),
    minute: () => new Date().getMinutes(),
    second: () => new Date().getSeconds(),
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, require('./conversions.js'), calendar);
    installLazily(p5, fn, () => require('./strings.js'), {
        methods: [
            'join', 'match', 'matchAll', 'nf', 'nfc', 'nfp', 'nfs', 'split', 'splitTokens', 'trim',
        ],
    });
    installLazily(p5, fn, () => require('./arrays.js'), {
        methods: [
            'append', 'arrayCopy', 'concat', 'reverse', 'shorten', 'sort', 'splice', 'subset',
        ],
    });
    installLazily(p5, fn, () => require('./dictionaries.js'), {
        methods: ['createNumberDict', 'createStringDict'],
        classes: ['NumberDict', 'StringDict', 'TypedDict'],
    });
    installLazily(p5, fn, () => require('./table.js'), { classes: ['Table', 'TableRow'] });
    installLazily(p5, fn, () => require('./xml.js'), { classes: ['XML'] });
    installLazily(p5, fn, () => require('./storage.js'), {
        methods: ['clearStorage', 'getItem', 'removeItem', 'storeItem'],
    });
    installLazily(p5, fn, () => require('./loaders.js'), {
        methods: [
            'httpDo', 'httpGet', 'httpPost', 'loadBytes', 'loadJSON', 'loadStrings', 'loadTable',
            'loadXML',
        ],
    });
    installLazily(p5, fn, () => require('./savers.js'), {
        methods: [
            '_checkFileExtension', 'createWriter', 'downloadFile', 'save', 'saveJSON',
            'saveJSONArray', 'saveJSONObject', 'saveStrings', 'saveTable', 'writeFile',
        ],
        classes: ['PrintWriter'],
    });
}

module.exports = { install };
