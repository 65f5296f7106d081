// Moves to music: the spectrum as a ring, and a flash for each beat. The video gets the sound.
const BARS = 96;
const ripples = [];
let tune, fft, amplitude, beats;

function preload() {
    tune = loadSound('assets/arpeggio.ogg');
}

function setup() {
    createCanvas(1280, 720);
    colorMode(HSB);
    fft = new p5.FFT(0.7, 1024);
    amplitude = new p5.Amplitude(0.6);
    beats = new p5.PeakDetect(30, 120, 0.8, 12);
    tune.play();
}

function drawSpectrum(spectrum, radius) {
    strokeWeight(5);
    for (let bar = 0; bar < BARS; bar++) {
        const level = spectrum[floor(2 * 120 ** (bar / BARS))] / 255;
        stroke(190 + 170 * (bar / BARS), 75, 45 + 55 * level);
        for (const side of [-1, 1]) {
            const { x, y } = p5.Vector.fromAngle(HALF_PI + (side * PI * (bar + 0.5)) / BARS);
            const tip = radius + 4 + 170 * level ** 2;
            line(x * radius, y * radius, x * tip, y * tip);
        }
    }
}

function draw() {
    const spectrum = fft.analyze();
    const radius = 140 + 110 * amplitude.getLevel();
    beats.update(fft);
    if (beats.isDetected) ripples.push(frameCount);

    background(250, 60, 9);
    translate(width / 2, height / 2);
    noFill();
    strokeWeight(2);
    for (const start of ripples) {
        stroke(320, 50, 100, 0.6 - (frameCount - start) / 120);
        circle(0, 0, 300 + 16 * (frameCount - start));
    }
    drawSpectrum(spectrum, radius);

    stroke(45, 30, 100);
    strokeWeight(2);
    beginShape();
    fft.waveform().forEach((sample, at, { length }) => {
        vertex(map(at, 0, length, -0.8, 0.8) * radius, 110 * sample * sin((PI * at) / length));
    });
    endShape();
    if (frameCount === 230) noLoop();
}
