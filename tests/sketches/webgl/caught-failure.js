// A sketch can catch a failed command and go on, with its canvas as it was.
function setup() {
    createCanvas(40, 40, WEBGL);
    background(255);
    try {
        buildGeometry(() => {
            translate(100, 100);
            shader(createShader('void main() { oops }', 'void main() {}'));
        });
    } catch {
        print('caught');
    }
    noStroke();
    fill('10', '20', '30');
    rect('-10', -10, 20, 20, undefined);
    rect(NaN, 0, 5, 5); // expect warning 16:5 rect() needs a finite number for its x, not NaN
}
// expect print caught
// expect pixel 20 20 0a141eff
// expect pixel 2 2 ffffffff
