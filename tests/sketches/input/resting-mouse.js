// flags --mouse 30,70 --frames 1
new p5(p => {
    p.setup = () => p.print(p.mouseX, p.mouseY, p.pmouseX, p.winMouseY, p.mouseIsPressed);
});
// expect print 30 70 30 70 false
