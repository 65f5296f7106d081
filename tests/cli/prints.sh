# shellcheck shell=bash
# Large pictures: tiles, streamed files, --dpi and the limits of formats.

# shellcheck source=tests/harness/media.sh
source "$ROOT/tests/harness/media.sh"

# stray_pixels RAW RAW: how many pixels differ by over two levels. Moving the viewport changes the
# last bit of the rasteriser's sums, and very seldom puts a sample on the other side of an edge.
stray_pixels() {
    { cmp -l "$1" "$2" || true; } |
        awk 'function level(o) { return int(o / 100) * 64 + int(o / 10) % 10 * 8 + o % 10 }
             { d = level($2) - level($3); if (d > 2 || d < -2) far[int(($1 - 1) / 4)] = 1 }
             END { for (pixel in far) count++; print count + 0 }'
}

# expect_same_in_tiles RUNS ARGUMENT...: RUNS is how many times as many frames the tiles draw.
expect_same_in_tiles() {
    local runs=$1 drawn
    shift
    expect_status 0 p5render "$@" --format raw -o whole.raw --stats
    drawn=$(frames_drawn)
    grep -v '^{' "$STDERR" >whole.log || true
    P5RENDER_TILE_ROWS=32 expect_status 0 p5render "$@" --format raw -o tiled.raw --stats
    [ "$runs" = any ] || expect_equal $((runs * drawn)) "$(frames_drawn)"
    expect_equal "$(cat whole.log)" "$(grep -v '^{' "$STDERR" || true)"
    expect_equal "$(stat -c %s whole.raw)" "$(stat -c %s tiled.raw)"
    expect_between 0 3 "$(stray_pixels whole.raw tiled.raw)"
}

frames_drawn() {
    grep '^{' "$STDERR" | jq .frames_drawn
}

test_tiles_show_strokes_points_text_and_lights_under_each_projection() {
    cp "$ROOT/tests/conformance/assets/DejaVuSans.ttf" .
    cat >scene.txt <<'TEXT'
createCanvas(60, 45); frames(3)
let font = loadFont('DejaVuSans.ttf')
draw {
  print(frameCount)
  if frameCount == 2 { ortho() } else if frameCount == 3 { frustum(-3, 3, 2, -2, 80, 1600) }
  background(30, 40, 90)
  push { lights(); pointLight(255, 0, 0, 0, -30, 40); rotateX(0.6); rotateY(0.5); box(24) }
  stroke(255, 200, 0); strokeWeight(2); line(-28, -21, -10, 21)
  strokeWeight(7); point(22, 6); point(22, -10)
  strokeWeight(1); noFill(); circle(0, 0, 41)
  fill(255); textFont(font); textSize(24); text('g', -29, 8)
}
TEXT
    expect_same_in_tiles 3 scene.txt --scale 2
    expect_same_in_tiles 3 scene.txt --scale 2 --samples 1 --frames 1
}

test_tiles_keep_frag_coord_and_layers_that_follow_the_scale() {
    cat >sketch.js <<'TEXT'
function setup() {
  createCanvas(48, 48, WEBGL); noStroke();
  shader(createShader(
    'attribute vec3 aPosition; void main() { gl_Position = vec4(aPosition.xy * 2. - 1., .9, 1.); }',
    'vec2 at = gl_FragCoord.xy; void main() { gl_FragColor = vec4(at / 96., fract(gl_FragCoord.y / 7.), 1.); }'));
  const flat = createGraphics(48, 48), solid = createGraphics(48, 48, WEBGL), layer = createFramebuffer();
  rect(0, 0, 1, 1); resetShader();
  flat.circle(12, 24, 20); solid.rotateY(1); solid.box(16);
  layer.draw(() => { fill('red'); triangle(8, -22, 22, 0, 8, 22); });
  for (const picture of [flat, solid, layer]) image(picture, -24, -24);
}
TEXT
    expect_same_in_tiles 3 sketch.js --scale 2
    P5RENDER_TILE_ROWS=32 p5render sketch.js --scale 2 -o tiled.png
    expect_pixel tiled.png 0 0 01fea4ff 1
}

test_tiles_build_up_over_frames() {
    cat >sketch.js <<'TEXT'
function setup() { createCanvas(40, 80, WEBGL); frameRate(10); }
function draw() { fill(random(255), 0, 200, 90); circle(random(-15, 15), random(-35, 35), 30); }
TEXT
    expect_same_in_tiles any sketch.js --frames 3-4
    expect_same_in_tiles any sketch.js --frames 2 --motion-blur 2
    echo 'createCanvas(40, 80); frames(4)
        draw { fill(random(255), 0, 200, 90); circle(0, 600 * time - 20, 30) }' >scene.txt
    expect_same_in_tiles any scene.txt --motion-blur 3
    P5RENDER_LANES=2 expect_same_in_tiles any scene.txt
}

test_tiles_take_filters_that_need_no_other_pixels() {
    cp "$ROOT/tests/conformance/assets/sky.png" .
    cat >sketch.js <<'TEXT'
let sky;
function preload() { sky = loadImage('sky.png'); }
function setup() { createCanvas(40, 80, WEBGL); }
function draw() {
  if (frameCount === 1) panorama(sky);
  else filter(createFilterShader('void main() { gl_FragColor = vec4(gl_FragCoord.xyy / 80., 1.); }'));
  fill('red'); circle(0, 10, 30); filter(INVERT);
}
TEXT
    expect_same_in_tiles 3 sketch.js --frames 1-2
}

test_a_program_that_reads_its_canvas_is_drawn_whole() {
    echo 'createCanvas(40, 80); background(0); circle(0, 0, 30); print(get(20, 40)); filter(BLUR)' >early.txt
    expect_same_in_tiles 1 early.txt
    cat >late.js <<'TEXT'
function setup() { createCanvas(40, 80, WEBGL); }
function draw() {
  circle(0, 12 * frameCount - 20, 30);
  if (frameCount === 2) { print(get(20, 28)); image(get(), -10, -30, 20, 40); }
}
TEXT
    expect_same_in_tiles any late.js --frames 1-3
}

test_a_canvas_that_must_be_tiled_cannot_be_read() {
    printf 'createCanvas(841, 1189)\nfilter(BLUR)' >scene.txt
    expect_status 5 p5render scene.txt --scale 11.811
    expect_stderr 'scene.txt:2:1: error: '
    expect_stderr '9933x14043 pixels is drawn in tiles'
    echo 'function setup() { createCanvas(841, 1189, WEBGL); get(0, 0); }' >sketch.js
    expect_status 5 p5render sketch.js --scale 11.811
    expect_stderr '--samples 1'
    expect_files scene.txt sketch.js
}

test_sizes_that_a_format_cannot_hold_are_refused() {
    echo 'createCanvas(30000, 2, P2D); background(255, 0, 0); noStroke(); rect(29999, 0, 1, 2)' >wide.txt
    expect_status 2 p5render wide.txt -o wide.webp
    expect_stderr 16383
    local ending
    for ending in mp4 gif apng; do
        expect_status 5 p5render wide.txt -o "wide.$ending"
        expect_stderr "too large for $ending"
    done
    expect_status 5 p5render wide.txt --size 30001x2
    expect_stderr 'limit of 30000 a side'
    expect_files wide.txt
    p5render wide.txt
    expect_pixel wide.png 29998 1 ff0000ff
    expect_pixel wide.png 29999 1 ffffffff
}

# bytes_after FILE TEXT SKIP COUNT: in hexadecimal.
bytes_after() {
    local at
    at=$(grep -abo -m 1 "$2" "$1" | head -1 | cut -d: -f1)
    od -An -tx1 -j $((at + $3)) -N "$4" "$1" | tr -d ' '
}

expect_300_dpi() {
    expect_equal 00002e2300002e2301 "$(bytes_after "$1" pHYs 4 9)" # 11811 a metre
    expect_equal 01012c012c "$(bytes_after "$2" JFIF 7 5)"
}

test_dpi_is_recorded() {
    echo 'createCanvas(8, 8, P2D)' >scene.txt
    p5render scene.txt --dpi 300 -o print.png
    p5render scene.txt --dpi 300 -o print.jpg
    expect_300_dpi print.png print.jpg
    p5render scene.txt -o plain.png
    expect_not grep -q pHYs plain.png
    expect_same_pixels plain.png print.png
    expect_status 2 p5render scene.txt --dpi 300 -o print.mp4
    expect_stderr 'no use for --dpi'
}

test_streamed_pictures_keep_alpha_dpi_and_labels_slow() {
    echo 'function setup() { createCanvas(600, 600); noStroke(); fill(255, 0, 0, 128); rect(0, 0, 300, 9); }' >sketch.js
    local ending
    for ending in png jpg; do
        p5render sketch.js --scale 10 --dpi 300 -o "%d.$ending"
        expect_status 0 p5render sketch.js --scale 10 --seed 1 --resume -o "%d.$ending"
        expect_stderr 'value of --seed'
    done
    expect_300_dpi 1.png 1.jpg
    expect_pixel 1.png 2999 89 ff000080
    ffmpeg -v error -i 1.jpg -vf crop=16:16:1500:32 part.png
    expect_pixel part.png 8 8 ff7f7fff 2
}

# expect_a0 INPUT OUTPUT
expect_a0() {
    expect_status 0 p5render "$1" --scale 11.811 --max-memory 1430 -o "$2"
    expect_equal 9933,14043 "$(probe "$2" stream=width,height)"
}

test_a0_takes_under_one_and_a_half_gigabytes_unsanitized_slow() {
    echo 'function setup() { createCanvas(841, 1189); background(200); circle(400, 600, 300); }' >flat.js
    expect_a0 flat.js flat.png
    echo 'createCanvas(841, 1189); background(200); box(100)' >solid.txt
    expect_a0 solid.txt solid.jpg
}
