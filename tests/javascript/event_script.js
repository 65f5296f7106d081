'use strict';
const { parseEventScript } = require('cmd/sketch/page/event_script.js');

test('each mistake names the file, the item and the cause', () => {
    const parse = text => () => parseEventScript(text, 'e.json');
    assert.throws(parse('[{'), 'e.json: JSON');
    assert.throws(parse('{}'), 'e.json: it must hold a JSON list');
    assert.throws(parse('[{"frame": 1}, 3]'), 'e.json: item 2: it must be an object');
    assert.throws(parse('[{"key": "s"}]'), 'item 1: it has no "frame"');
    assert.throws(parse('[{"frame": 0}]'), '"frame" must be a whole number from 1 up, not 0');
    assert.throws(parse('[{"frame": 1, "keys": "s"}]'), '"keys" is not one of frame, mouse');
    assert.throws(parse('[{"frame": 1, "state": "up"}]'), '"state" needs a "key"');
});

test('a mutated file is either rejected or of the right types', () => {
    const valid =
        '[{"frame":2,"mouse":[40,60],"button":"down"},{"frame":9,"key":"s","state":"up"}]';
    const pieces = [...'[]{}",:-.0e', '', 'null', 'true', '1e999', '"frame"', '"__proto__"'];
    let state = 1, accepted = 0;
    const below = count => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % count;
    for (let round = 0; round < 20000; round++) {
        const at = below(valid.length);
        const text = valid.slice(0, at) + pieces[below(pieces.length)] + valid.slice(at + below(8));
        let events;
        try {
            events = parseEventScript(text, 'e.json');
        } catch (error) {
            assert(error instanceof SyntaxError && error.message.startsWith('e.json: '), text);
            continue;
        }
        accepted++;
        for (const { frame, mouse = [0, 0], key = 'a' } of events)
            assert(frame >= 1 && Number.isFinite(mouse[0] + mouse[1]) && key.length > 0, text);
    }
    assert(accepted > 0);
});
