// flags --p5 2
function setup() {
    createCanvas(20, 10);
    noStroke();
    fill('red');
    fill('');
    rect(0, 0, 10, 10);
    fill(undefined, 5, 6);
    rect(10, 0, 10, 10);
}
// expect warning 6:5 '' is not a colour
// expect pixel 5 5 ff0000ff
// expect pixel 15 5 000506ff
