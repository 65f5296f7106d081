class Ball {
    x = 1;
}
function setup() {
    const circular = { name: 'a b' };
    circular.self = circular;
    print([1, 'x', [null]], circular, new Ball(), new Map([[1, 2]]), new Uint8Array(2), 5n);
    console.log('%s is %d%c', 'pi', 3.14, 'color: red', '\u{1F600}');
}
// expect print [1, "x", [null]] {name: "a b", self: (circular)} Ball {x: 1} Map {1 => 2} Uint8Array [0, 0] 5n
// expect print pi is 3 😀
