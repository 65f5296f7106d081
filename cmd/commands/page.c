// What p5.js has for a live page. Some of it can do nothing, or stay at rest; the rest says why a
// scene cannot have it.
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"

static bool give_false(struct call *call) {
    return call_give(call, value_truth(false));
}

static bool give_true(struct call *call) {
    return call_give(call, value_truth(true));
}

static bool give_empty_text(struct call *call) {
    return call_give_text(call, "", 0);
}

static bool give_empty_list(struct call *call) {
    return call_new_list(call, 0);
}

static const char NOTHING[] = "Does nothing.", ZERO[] = "Always 0.", FALSE[] = "Always false.";

static const char
    NO_PAGE[] =
        "there is no page, only the canvas; take inputs as a param, and set them with --set",
    NO_EVENTS[] = "nobody presses anything while a scene renders; drive changes from 'time'",
    NO_SAVING[] = "a scene cannot write files; choose the output with -o, as in -o out.mp4 or -o "
                  "frames/%04d.png",
    NO_CLOCK[] = "nothing in a scene depends on a clock; use 'time', or pass a date in as a param",
    NO_NETWORK[] = "a scene never uses the network; save the data beside it, and use loadJSON()",
    NO_SOUND[] = "a scene has no sound; add a sound track with --audio",
    NO_CAMERA[] = "there is no webcam; record a clip, and use createVideo()",
    NO_STORAGE[] = "no render remembers another; pass values in as a param",
    NO_FORMAT[] =
        "convert the file to JSON and use loadJSON(), or read its lines with loadStrings()",
    NO_DICTIONARY[] = "write a record, such as { apples: 3 }, and read it as record[key]",
    NO_CONTEXT[] =
        "there is no browser context; createMesh() and createShader() reach the pipeline",
    NO_PATTERNS[] = "a scene has no regular expressions; use split() or text.includes()";

static const struct command commands[] = {
    { "describe", "text, [display]", NOTHING, .run = run_nothing },
    { "describeElement", "name, text, [display]", NOTHING, .run = run_nothing },
    { "textOutput", "[display]", NOTHING, .run = run_nothing },
    { "gridOutput", "[display]", NOTHING, .run = run_nothing },
    { "orbitControl", "[sensitivityX], [sensitivityY], [sensitivityZ], [options]", NOTHING,
      .run = run_nothing },
    { "cursor", "[type], [x], [y]", NOTHING, .run = run_nothing },
    { "noCursor", "", NOTHING, .run = run_nothing },
    { "noLoop", "", "Does nothing: frames(1) makes a still.", .run = run_nothing },
    { "loop", "", NOTHING, .run = run_nothing },
    { "redraw", "[count]", NOTHING, .run = run_nothing },
    { "requestPointerLock", "", NOTHING, .run = run_nothing },
    { "exitPointerLock", "", NOTHING, .run = run_nothing },
    { "fullscreen", "[on]", FALSE, .run = give_false },
    { "isLooping", "", "Always true.", .run = give_true },
    { "focused", NULL, "Always true.", .run = give_true },
    { "mouseX", NULL, ZERO, .number = 0 },
    { "mouseY", NULL, ZERO, .number = 0 },
    { "pmouseX", NULL, ZERO, .number = 0 },
    { "pmouseY", NULL, ZERO, .number = 0 },
    { "winMouseX", NULL, ZERO, .number = 0 },
    { "winMouseY", NULL, ZERO, .number = 0 },
    { "pwinMouseX", NULL, ZERO, .number = 0 },
    { "pwinMouseY", NULL, ZERO, .number = 0 },
    { "movedX", NULL, ZERO, .number = 0 },
    { "movedY", NULL, ZERO, .number = 0 },
    { "mouseButton", NULL, ZERO, .number = 0 },
    { "mouseIsPressed", NULL, FALSE, .run = give_false },
    { "touches", NULL, "Always an empty list.", .run = give_empty_list },
    { "key", NULL, "Always an empty text.", .run = give_empty_text },
    { "keyCode", NULL, ZERO, .number = 0 },
    { "keyIsPressed", NULL, FALSE, .run = give_false },
    { "keyIsDown", "[code]", FALSE, .run = give_false },

    // For keyIsDown() and cursor().
    { "LEFT_ARROW", .number = 37 },
    { "UP_ARROW", .number = 38 },
    { "RIGHT_ARROW", .number = 39 },
    { "DOWN_ARROW", .number = 40 },
    { "BACKSPACE", .number = 8 },
    { "TAB", .number = 9 },
    { "ENTER", .number = 13 },
    { "RETURN", .number = 13 },
    { "SHIFT", .number = 16 },
    { "CONTROL", .number = 17 },
    { "ALT", .number = 18 },
    { "OPTION", .number = 18 },
    { "ESCAPE", .number = 27 },
    { "DELETE", .number = 46 },

    { "save", .refusal = NO_SAVING },
    { "saveCanvas", .refusal = NO_SAVING },
    { "saveFrames", .refusal = NO_SAVING },
    { "saveGif", .refusal = NO_SAVING },
    { "saveJSON", .refusal = NO_SAVING },
    { "saveStrings", .refusal = NO_SAVING },
    { "saveTable", .refusal = NO_SAVING },
    { "createWriter", .refusal = NO_SAVING },
    { "createSlider", .refusal = NO_PAGE },
    { "createButton", .refusal = NO_PAGE },
    { "createCheckbox", .refusal = NO_PAGE },
    { "createSelect", .refusal = NO_PAGE },
    { "createRadio", .refusal = NO_PAGE },
    { "createInput", .refusal = NO_PAGE },
    { "createFileInput", .refusal = NO_PAGE },
    { "createColorPicker", .refusal = NO_PAGE },
    { "createDiv", .refusal = NO_PAGE },
    { "createP", .refusal = NO_PAGE },
    { "createSpan", .refusal = NO_PAGE },
    { "createA", .refusal = NO_PAGE },
    { "createImg", .refusal = NO_PAGE },
    { "createElement", .refusal = NO_PAGE },
    { "select", .refusal = NO_PAGE },
    { "selectAll", .refusal = NO_PAGE },
    { "removeElements", .refusal = NO_PAGE },
    { "noCanvas", .refusal = NO_PAGE },
    { "remove", .refusal = NO_PAGE },
    { "getURL", .refusal = NO_PAGE },
    { "getURLPath", .refusal = NO_PAGE },
    { "getURLParams", .refusal = NO_PAGE },
    { "mousePressed", .refusal = NO_EVENTS },
    { "mouseReleased", .refusal = NO_EVENTS },
    { "mouseClicked", .refusal = NO_EVENTS },
    { "mouseMoved", .refusal = NO_EVENTS },
    { "mouseDragged", .refusal = NO_EVENTS },
    { "mouseWheel", .refusal = NO_EVENTS },
    { "doubleClicked", .refusal = NO_EVENTS },
    { "keyPressed", .refusal = NO_EVENTS },
    { "keyReleased", .refusal = NO_EVENTS },
    { "keyTyped", .refusal = NO_EVENTS },
    { "touchStarted", .refusal = NO_EVENTS },
    { "touchMoved", .refusal = NO_EVENTS },
    { "touchEnded", .refusal = NO_EVENTS },
    { "windowResized", .refusal = NO_EVENTS },
    { "deviceMoved", .refusal = NO_EVENTS },
    { "deviceTurned", .refusal = NO_EVENTS },
    { "deviceShaken", .refusal = NO_EVENTS },
    { "deviceOrientation", .refusal = NO_EVENTS },
    { "accelerationX", .refusal = NO_EVENTS },
    { "accelerationY", .refusal = NO_EVENTS },
    { "accelerationZ", .refusal = NO_EVENTS },
    { "rotationX", .refusal = NO_EVENTS },
    { "rotationY", .refusal = NO_EVENTS },
    { "rotationZ", .refusal = NO_EVENTS },
    { "year", .refusal = NO_CLOCK },
    { "month", .refusal = NO_CLOCK },
    { "day", .refusal = NO_CLOCK },
    { "hour", .refusal = NO_CLOCK },
    { "minute", .refusal = NO_CLOCK },
    { "second", .refusal = NO_CLOCK },
    { "httpGet", .refusal = NO_NETWORK },
    { "httpPost", .refusal = NO_NETWORK },
    { "httpDo", .refusal = NO_NETWORK },
    { "loadSound", .refusal = NO_SOUND },
    { "createAudio", .refusal = NO_SOUND },
    { "createCapture", .refusal = NO_CAMERA },
    { "storeItem", .refusal = NO_STORAGE },
    { "getItem", .refusal = NO_STORAGE },
    { "removeItem", .refusal = NO_STORAGE },
    { "clearStorage", .refusal = NO_STORAGE },

    { "loadXML", .refusal = NO_FORMAT },
    { "loadBytes", .refusal = NO_FORMAT },
    { "createStringDict", .refusal = NO_DICTIONARY },
    { "createNumberDict", .refusal = NO_DICTIONARY },
    { "drawingContext", .refusal = NO_CONTEXT },
    { "match", .refusal = NO_PATTERNS },
    { "matchAll", .refusal = NO_PATTERNS },
    { 0 },
};

static const char *const words[] = { "ARROW", "CROSS", "HAND",     "MOVE",  "TEXT",
                                     "WAIT",  "LABEL", "FALLBACK", "VIDEO", NULL };

const struct subject page_subject = { "Only for a live page", commands, .words = words };
