// A frame is its timers, then animation callbacks, then draw(). Promises settle between them.
// flags --frames 3
function note(what) {
    print(what, frameCount, millis());
    Promise.resolve().then(() => print('after', what));
}
function setup() {
    frameRate(50);
    setTimeout(note, 20, 'second');
    setTimeout(note, 0, 'first');
    clearTimeout(setTimeout(note, 5, 'cleared'));
    setInterval(() => print('interval', millis()), 15);
    requestAnimationFrame(time => print('animation', time));
}
function draw() {
    print('draw', frameCount, millis(), deltaTime, frameRate());
}
// expect print animation 0
// expect print draw 1 0 20 50
// expect print first 1 20
// expect print after first
// expect print interval 20
// expect print second 1 20
// expect print after second
// expect print draw 2 20 20 50
// expect print interval 40
// expect print draw 3 40 20 50
