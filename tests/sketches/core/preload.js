// flags --frames 1
p5.prototype.loadAnswer = function () {
    const result = {};
    fetch('assets/lines.txt').then(() => {
        result.value = 42;
        this._decrementPreload();
    });
    return result;
};
p5.prototype.registerPreloadMethod('loadAnswer', p5.prototype);
for (const stage of ['init', 'beforePreload', 'afterPreload', 'beforeSetup', 'afterSetup']) {
    p5.prototype.registerMethod(stage, () => console.log(stage));
}
p5.prototype.registerMethod('pre', () => print('pre', frameCount));
p5.prototype.registerMethod('post', () => print('post'));

let answer, lines, nested;
function preload() {
    answer = loadAnswer();
    lines = loadStrings('assets/lines.txt', () => (nested = loadStrings('assets/lines.txt')));
    print('preload', lines.length);
}
function setup() {
    print('setup', answer.value, lines[1], nested[0]);
    loadStrings('assets/lines.txt', () => print('loaded', frameCount));
}
function draw() {
    print('draw');
}
// expect print init
// expect print beforePreload
// expect print preload 0
// expect print afterPreload
// expect print beforeSetup
// expect print setup 42 two one
// expect print afterSetup
// expect print loaded 0
// expect print pre 1
// expect print draw
// expect print post
