// `let` and `const` hide p5.js's names, but p5.js replaces a function of the same name.
// flags --frames 2
const height = 7;
const dist = () => 'mine';
function sq() {
    return 'mine';
}
function setup() {
    createCanvas(30, 20);
    print(width, height, dist(), sq(3), window.height);
}
function draw() {
    print(frameCount);
    frameCount = 10;
}
// expect print 30 7 mine 9 20
// expect print 1
// expect print 11
// expect size 30x20
