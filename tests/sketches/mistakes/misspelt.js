function draw() {
    if (frameCount === 3) print('é', randum(5)); // expect error 2:38 randum is not defined; did you mean 'random'? (in frame 3)
}
