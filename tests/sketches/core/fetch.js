async function setup() {
    const text = async url => (await fetch(url)).text();
    print((await text('./assets/../assets/lines.txt?v=2')).length);
    print((await text('/assets/lines.txt'))[0]);
    print((await text('https://example.com/data/lines.txt'))[0], await text('data:,a%20b'));
    print(await text('data:text/plain;base64,aMOp'), (await fetch('nothing.txt')).status);
    const empty = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
    print((await WebAssembly.instantiate(empty)).instance instanceof WebAssembly.Instance);
}
// expect print 8
// expect print o
// expect print o a b
// expect print hé 404
// expect print true
