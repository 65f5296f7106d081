// flags --events assets/mouse.json --frames 7
function setup() {
    createCanvas(100, 100);
}

function draw() {
    print(frameCount, mouseX, mouseY, pmouseX, pmouseY, movedX, mouseIsPressed, mouseButton);
}

function mouseMoved() {
    print('moved');
}

function mousePressed(event) {
    print('pressed', event.clientX, mouseIsPressed);
}

function mouseDragged() {
    print('dragged');
}

// With no mouseReleased(), the mouse calls this.
function touchEnded() {
    print('ended');
}

function mouseClicked() {
    print('clicked');
}

function mouseWheel(event) {
    print('wheel', event.delta);
}

// expect print 1 0 0 0 0 0 false 0
// expect print moved
// expect print 2 40 60 40 60 0 false 0
// expect print pressed 40 true
// expect print 3 40 60 40 60 0 true left
// expect print dragged
// expect print 4 45 50 40 60 5 true left
// expect print ended
// expect print clicked
// expect print 5 45 50 45 50 0 false left
// expect print moved
// expect print wheel 120
// expect print 6 400 50 45 50 355 false left
// expect print 7 400 50 400 50 0 false left
