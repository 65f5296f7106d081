// p5.js and drawingContext draw with one state.
function setup() {
    createCanvas(200, 100);
    background(255);
    const context = drawingContext;
    const gradient = context.createLinearGradient(0, 0, 200, 0);
    gradient.addColorStop(0, 'red');
    gradient.addColorStop(1, 'blue');
    fill(0, 200, 0);
    context.fillStyle = gradient;
    rect(5, 5, 40, 40);
    fill(0, 200, 0); // p5.js believes that this is set, so the gradient stays
    rect(55, 5, 40, 40);
    push();
    pop();
    fill(0, 200, 0); // after a pop() it does not
    rect(105, 5, 40, 40);

    context.save();
    context.lineWidth = 7;
    context.setLineDash([3, 12]);
    push();
    context.translate(150, 0);
    rect(8, 8, 34, 34);
    context.restore(); // undoes the push()
    line(10, 60, 90, 60);
    pop(); // undoes the save()
    line(10, 80, 90, 90);

    circle(150, 75, 40);
    context.clip();
    rect(150, 50, 50, 50);
    background(0, 100);
}
