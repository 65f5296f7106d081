// The mouse calls the touch handlers where the sketch has no function for the mouse.
// flags --events assets/mouse.json --frames 7
// expect print started mousedown 0
// expect print moved
// expect print ended

window.mouseDragged = false;

function setup() {
    createCanvas(100, 100).touchStarted(() => print('only a touch reaches an element'));
}

function touchStarted(event) {
    print('started', event.type, touches.length);
}

function touchMoved() {
    print('moved');
}

function touchEnded() {
    print('ended');
}
