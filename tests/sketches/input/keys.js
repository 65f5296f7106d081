// flags --events assets/keys.json
// The sketch lasts until its last event, although it does not loop.
function setup() {
    noLoop();
}

function keyPressed(event) {
    print('pressed', key, keyCode, event.code, event.shiftKey, keyIsDown(LEFT_ARROW));
}

function keyTyped() {
    print('typed', key);
}

function keyReleased() {
    print('released', key, keyIsPressed);
}

// expect print pressed s 83 KeyS false false
// expect print typed s
// expect print released s false
// expect print pressed ArrowLeft 37 ArrowLeft false true
// expect print pressed Shift 16 ShiftLeft true true
// expect print released ArrowLeft true
// expect print pressed ? 191 Slash true false
// expect print typed ?
// expect print released ? true
