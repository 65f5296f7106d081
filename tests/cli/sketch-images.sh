# shellcheck shell=bash
# The pictures that a sketch saves, and the memory of those that it drops.

# expect_stream FILE "CODEC,WIDTH,HEIGHT,FRAMES"
expect_stream() {
    expect_equal "$2" "$(ffprobe -v error -count_frames -of csv=p=0 \
        -show_entries stream=codec_name,width,height,nb_read_frames "$1")"
}

test_pictures_are_saved() {
    cat >sketch.js <<'END'
function setup() {
  createCanvas(8, 6);
  background(200, 0, 0);
  saveCanvas();
  saveCanvas('photo', 'jpg');
  save(createGraphics(4, 2), 'layer.webp');
  get(0, 0, 3, 3).save('part');
  saveGif('loop', 3, { units: 'frames', delay: 1 });
  saveFrames('frame', 'png', 0.1, 20);
}
function draw() { background(frameCount * 20); }
END
    expect_status 0 p5render sketch.js --frames 8 --saves saved -o out.png
    expect_equal 'frame0.png frame1.png layer.webp loop.gif part.png photo.jpg untitled.png' \
        "$(cd saved && echo *)"
    expect_stream saved/untitled.png png,8,6,1
    expect_stream saved/photo.jpg mjpeg,8,6,1
    expect_stream saved/layer.webp webp,4,2,1
    expect_stream saved/part.png png,3,3,1
    expect_stream saved/loop.gif gif,8,6,3

    cat >read.js <<'END'
let part, loop;
function preload() { part = loadImage('saved/part.png'); loop = loadImage('saved/loop.gif'); }
function setup() { loop.setFrame(2); print(`${part.get(2, 2)} ${loop.get(0, 0)}`); }
END
    expect_status 0 p5render read.js -o out.png
    expect_stderr '200,0,0,255 80,80,80,255'
}

test_recordings_that_are_cut_short_are_reported() {
    cat >sketch.js <<'END'
function setup() {
  createCanvas(8, 6);
  saveGif('loop', 5, { units: 'frames' });
  saveFrames('frame', 'png', 0.1, 20);
}
function draw() { background(frameCount * 20); }
END
    expect_status 0 p5render sketch.js --frames 4 --saves short -o out.png
    expect_stderr "sketch.js:3:3: warning: 'loop.gif' is not saved: saveGif() got only 4 of its 5"
    expect_stderr 'saveFrames() got only 1 of its 2 frames'
    expect_equal frame0.png "$(cd short && echo *)"
    expect_equal '' "$(p5render sketch.js --frames 8 --saves whole -o out.png 2>&1)"
}

# Each frame drops about a megabyte of pixels.
drop_pictures() {
    cat >sketch.js <<'END'
function setup() { createCanvas(200, 200); }
function draw() {
  const picture = createImage(300, 300), layer = createGraphics(300, 300);
  picture.set(0, 0, frameCount % 255);
  picture.updatePixels();
  layer.image(picture, 0, 0);
  image(layer, 5, 5);
  get().resize(50, 50);
}
END
    expect_status 0 p5render sketch.js --frames "$1" --max-memory 250 -o out.png
}

test_dropped_pictures_are_freed_unsanitized() {
    drop_pictures 600
}

test_dropped_pictures_are_freed_slow_unsanitized() {
    drop_pictures 10000
}
