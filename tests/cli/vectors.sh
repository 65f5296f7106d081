# shellcheck shell=bash
# SVG and PDF, judged by what rsvg-convert and pdftoppm draw of them.

# sketch BODY: writes sketch.js, a still of 120 by 80 whose 2D context is `c`.
sketch() {
    printf 'function setup() { createCanvas(120, 80); const c = drawingContext\n%s\n}\n' "$1" >sketch.js
}

# expect_like_png INPUT [FLAG...]: leaves art.svg and art.pdf, with their warnings in svg.log and
# pdf.log. The PDF is drawn large and shrunk, as pdftoppm widens shapes and images by a pixel.
expect_like_png() {
    local format
    for format in png svg pdf; do
        expect_status 0 p5render "$@" -o "art.$format"
        cp "$STDERR" "$format.log"
    done
    rsvg-convert -b white art.svg -o svg.png
    pdftoppm -r 1536 -singlefile art.pdf large
    ffmpeg -v error -y -i large.ppm -vf scale=iw/16:ih/16:flags=area+accurate_rnd+full_chroma_int pdf.png
    expect_similar art.png svg.png
    expect_similar art.png pdf.png
}

# count PATTERN [FILE]: the lines of art.svg that match.
count() {
    grep -cE -e "$1" "${2:-art.svg}" || true
}

# Cairo writes a style or attributes, by its version.
readonly STROKE='stroke[:=]"?rgb'

expect_only_vectors() {
    expect_equal 0 "$(count '<image')"
    expect_equal 0 "$(pdfimages -list art.pdf | tail -n +3 | wc -l)"
    expect_equal '' "$(cat svg.log pdf.log)"
}

test_shapes_gradients_clips_and_dashes_stay_vectors() {
    sketch "background('wheat'); strokeWeight(3); fill(255, 0, 0, 128); rect(4, 4, 20, 16); circle(40, 12, 18)
      push(); translate(70, 12); scale(2, 0.5); rotate(0.4); rect(-4, -10, 8, 20); pop()
      c.setLineDash([8, 6]); line(90, 4, 116, 22); c.setLineDash([])
      let g = c.createLinearGradient(4, 0, 30, 0); g.addColorStop(0, 'red'); g.addColorStop(1, '#00f4')
      c.fillStyle = g; c.fillRect(4, 28, 26, 20)
      g = c.createRadialGradient(46, 36, 2, 48, 38, 14); g.addColorStop(0, 'yellow'); g.addColorStop(1, 'green')
      c.fillStyle = g; c.fillRect(34, 28, 26, 20); g.addColorStop(0.5, 'black')
      push(); clip(() => circle(78, 38, 24)); for (let x = 60; x < 96; x += 7) line(x, 24, x + 4, 52); pop()
      c.fillStyle = 'teal'; c.fill(new Path2D('M96 28h20v20h-20z M101 33h10v10h-10z'), 'evenodd')
      line(-1e9, 64, 1e9, 64)"
    expect_like_png sketch.js
    expect_only_vectors
    expect_equal 1 "$(count 'stroke-dasharray')"
    expect_equal 1 "$(count '<clipPath')"
}

# The PNG's small text is hinted, so the shapes are compared in large text.
test_text_needs_no_fonts() {
    sketch "background(255); textSize(300); stroke('red'); strokeWeight(6); text('g', -20, 30)"
    expect_like_png sketch.js
    sketch "textSize(12); text('Plotter', 4, 20); c.strokeText('Plotter', 4, 40)"
    expect_status 0 p5render sketch.js -o art.svg
    expect_status 0 p5render sketch.js -o art.pdf
    expect_only_vectors
    expect_equal '2 1 0' "$(count '<path') $(count "$STROKE") $(count '<text|font')"
    expect_equal 0 "$(pdffonts art.pdf | tail -n +3 | wc -l)"
}

test_points_thin_lines_and_transformed_strokes_stay_strokes() {
    sketch "noFill(); strokeWeight(4); point(10, 10); strokeWeight(0.1); line(0, 0, 50, 50)
      translate(60, 40); rotate(1); scale(20); circle(0, 0, 1); scale(1, 0.5); line(0, 0, 1, 1)"
    expect_status 0 p5render sketch.js -o art.svg
    expect_equal '4 4' "$(count '<path') $(count "fill[:=]\"?none.*$STROKE")"
    expect_equal 1 "$(count 'stroke-width[:=]"?2[;"]')"
    rsvg-convert art.svg -o svg.png
    expect_pixel svg.png 10 10 000000ff
    expect_pixel svg.png 110 10 00000000
}

test_a_scene_with_a_2d_canvas() {
    cat >scene.txt <<'END'
createCanvas(60, 40, P2D); frames(30)
draw { background('gold'); strokeWeight(4); circle(frameCount, 20, 24) }
END
    expect_like_png scene.txt
    expect_only_vectors
    P5RENDER_LANES=2 expect_status 0 p5render scene.txt -o frames/%02d.svg
    expect_same_bytes art.svg frames/30.svg
}

test_layers_blend_modes_and_erasing_stay_vectors() {
    sketch "background('wheat'); const layer = createGraphics(40, 40)
      layer.strokeWeight(4); layer.fill('red'); layer.circle(20, 20, 30); layer.line(-9, 0, 60, 40)
      layer.noStroke(); layer.erase(); layer.circle(20, 12, 10); layer.noErase()
      image(layer, 0, 0); layer.clear(); layer.fill('blue'); layer.rect(4, 4, 30, 30)
      tint(255, 100); image(layer, 40, 0); noTint(); image(layer, 80, 0, 40, 40, 0, 0, 20, 20)
      noStroke(); blendMode(MULTIPLY); fill('cyan'); circle(20, 60, 30)
      push(); clip(() => rect(0, 40, 44, 40)); fill('magenta'); circle(36, 60, 30); pop()
      fill('yellow'); circle(30, 70, 16); blendMode(BLEND); c.clearRect(70, 50, 20, 20)"
    expect_like_png sketch.js --background white
    expect_only_vectors
}

test_images_and_patterns_are_embedded_once_without_a_warning() {
    sketch "background('indianred'); const tile = createGraphics(2, 2); tile.background('red'); tile.set(0, 0, color('teal'))
      tile.updatePixels(); const picture = tile.get(); noSmooth()
      image(picture, 0, 0, 20, 20); image(picture, 24, 0, 20, 20)
      c.fillStyle = c.createPattern(get(0, 0, 20, 20).canvas, 'repeat'); c.fillRect(0, 40, 120, 40)"
    expect_like_png sketch.js
    expect_equal 2 "$(count '<image')"
    expect_equal '' "$(cat svg.log pdf.log)"
}

# expect_picture_for CAUSE CODE: a line from before and one from after are still strokes.
expect_picture_for() {
    sketch "background('wheat'); strokeWeight(4); line(0, 70, 120, 70)
      push(); noStroke(); fill('teal'); $2; pop(); line(0, 30, 120, 30)"
    expect_like_png sketch.js
    expect_equal '1 1' "$(count "cannot hold: $1\$" svg.log) $(count . svg.log)"
    expect_equal 1 "$(count "cannot hold: $1\$" pdf.log)"
    expect_equal "${3:-2}" "$(count "$STROKE")"
}

test_shadows_and_filters_become_pictures() {
    expect_picture_for shadows "c.shadowBlur = 6; c.shadowOffsetX = 9; c.shadowColor = 'red'; circle(40, 30, 30)"
    expect_picture_for filters "c.filter = 'blur(2px)'; circle(40, 30, 30)"
    expect_picture_for filters 'filter(INVERT)' 1
}

test_pixel_edits_and_other_compositing_become_pictures() {
    expect_picture_for 'pixel edits' 'c.putImageData(c.getImageData(0, 60, 40, 20), 10, 10)'
    expect_picture_for 'ADD and similar compositing' 'blendMode(ADD); circle(40, 30, 30); circle(60, 30, 30)'
    expect_picture_for 'conic and cone-shaped gradients' "const g = c.createConicGradient(0, 40, 30)
      g.addColorStop(0, 'red'); g.addColorStop(1, 'blue'); c.fillStyle = g; c.fillRect(20, 10, 40, 40)"
}

test_what_cannot_be_seen_is_dropped() {
    sketch "line(0, 0, 9, 9); background(200); line(0, 0, 8, 8); clear()
      line(-9, 5, 5, -9); circle(300, 0, 9); line(10, 10, 20, 20); noStroke(); rect(0, 0, 40, 40)
      stroke(0, 0); line(50, 0, 50, 80); stroke(0)
      push(); clip(() => circle(80, 40, 70)); line(40, 22, 62, 0); pop()
      noFill(); circle(60, 40, 200); fill(0); triangle(100, -90, 200, -90, 200, 10)
      for (let i = 0; i < 3; i++) line(0, 60, 120, 60)"
    expect_status 0 p5render sketch.js -o art.svg
    expect_equal '1 2' "$(count "$STROKE") $(count '<path')"
}

test_marks_add_up_over_frames_until_they_are_covered_or_fade() {
    cat >sketch.js <<'END'
function setup() { createCanvas(120, 80); background(255); strokeWeight(2) }
function draw() {
  if (frameCount == 20) background(200)
  if (frameCount > 40) background(255, 128)
  line(frameCount * 4 % 120, 0, frameCount * 4 % 120, frameCount / 2)
}
END
    expect_like_png sketch.js --frames 19
    expect_equal 19 "$(count "$STROKE")"
    expect_like_png sketch.js --frames 24
    expect_equal 5 "$(count "$STROKE")"
    expect_status 0 p5render sketch.js --frames 200 -o art.svg
    expect_between 8 10 "$(count "$STROKE")"
}

test_canvases_drawn_onto_each_other_come_to_an_end() {
    cat >sketch.js <<'END'
let layer
function setup() { createCanvas(120, 80); layer = createGraphics(120, 80); background('wheat') }
function draw() {
  layer.image(this._renderer, 0, 0); image(layer, 4, 0); copy(0, 0, 120, 80, 0, 2, 120, 80)
  strokeWeight(2); rect(2, 2, 10, 10)
}
END
    expect_like_png sketch.js --frames 16
    expect_equal 1 "$(count 'drawn onto themselves' svg.log)"
}

test_too_many_marks_become_one_picture_slow_unsanitized() {
    sketch 'background(255); for (let i = 0; i < 700000; i++) point(random(60), random(80))'
    expect_like_png sketch.js --max-memory 600
    expect_equal 1 "$(count 'more than 500,000 shapes' svg.log)"
}

test_a_sketch_reads_the_same_pixels_of_text() {
    sketch "text('abc', 4, 20); loadPixels(); print(pixels.reduce((sum, level) => sum + level))"
    expect_status 0 p5render sketch.js -o art.png
    cat "$STDOUT" "$STDERR" >png.log
    expect_status 0 p5render sketch.js -o art.svg
    expect_file png.log
    expect_equal "$(cat png.log)" "$(cat "$STDOUT" "$STDERR")"
}

test_dpi_and_scale_set_the_page() {
    sketch 'circle(60, 40, 50)'
    expect_status 0 p5render sketch.js -o art.svg
    expect_equal 1 "$(count 'width="120" height="80" viewBox="0 0 120 80"')"
    expect_status 0 p5render sketch.js --scale 2 --dpi 40 -o art.svg
    expect_equal 1 "$(count 'width="152.4mm" height="101.6mm" viewBox="0 0 240 160"')"
    expect_status 0 p5render sketch.js -o art.pdf
    expect_contains "$(pdfinfo art.pdf)" ' 90 x 60 pts'
    expect_not grep -aq CreationDate art.pdf
    expect_status 0 p5render sketch.js --scale 2 --dpi 40 -o art.pdf
    expect_contains "$(pdfinfo art.pdf)" ' 432 x 288 pts'
}

test_standard_output_sequences_checks_and_batches() {
    echo 'function setup() { createCanvas(20, 20) } function draw() { clear(); point(frameCount, 9) }' >sketch.js
    expect_status 0 p5render sketch.js --frames 1-4 --shard 2/2 -o %d.svg
    expect_files sketch.js 3.svg 4.svg
    expect_status 0 p5render sketch.js --frames 1-4 --format svg -o -
    expect_same_bytes 4.svg "$STDOUT"
    truncate -s -9 4.svg
    touch -d 2001-01-01 3.svg
    expect_status 0 p5render sketch.js --frames 3-4 --resume -o %d.svg
    expect_equal '2001 1' "$(date -r 3.svg +%Y) $(count '</svg>' 4.svg)"
    expect_status 0 p5render sketch.js --frames 4 -o 4.png
    expect_status 0 p5render sketch.js --frames 4 --check 4.png -o 4.pdf
    printf '{"input": "sketch.js", "frames": "4", "output": "%s"}\n' a.pdf b.svg >jobs.jsonl
    expect_status 0 p5render batch jobs.jsonl
    expect_same_bytes 4.pdf a.pdf
    expect_same_bytes 4.svg b.svg
}

test_what_has_no_paths_is_refused() {
    echo 'function setup() { createCanvas(20, 20, WEBGL) } function draw() { box(9) }' >webgl.js
    echo 'createCanvas(20, 20); draw { box(9) }' >webgl.txt
    echo 'void main() { gl_FragColor = vec4(1.0); }' >toy.frag
    sketch ''
    expect_status 2 p5render webgl.js -o art.svg
    expect_stderr 'need a 2D canvas: WEBGL'
    expect_status 2 p5render webgl.txt -o art.pdf
    expect_stderr 'need a 2D canvas: WEBGL'
    expect_status 2 p5render toy.frag -o art.svg
    expect_stderr 'leave no paths'
    expect_status 2 p5render sketch.js --motion-blur 4 -o art.svg
    expect_stderr 'cannot hold motion blur'
    expect_status 2 p5render sketch.js --check art.svg --update
    expect_files webgl.js webgl.txt toy.frag sketch.js
}

test_p5_svg_sketches_save_real_svg() {
    cat >sketch.js <<'END'
function setup() {
  createCanvas(120, 80, SVG); strokeWeight(4)
  const part = createGraphics(30, 20, SVG); part.line(0, 0, 30, 20); save(part, 'part')
}
function draw() {
  if (frameCount == 3) clear()
  line(frameCount * 10, 0, frameCount * 10, 80)
  if (frameCount == 5) { save(); save('named.svg'); saveSVG('third'); save('pixels.png'); noLoop() }
}
END
    expect_status 0 p5render sketch.js --scale 2 --saves saves --format null
    expect_files sketch.js saves/{part.svg,untitled.svg,named.svg,third.svg,pixels.png}
    expect_equal '1 3' "$(count "$STROKE" saves/part.svg) $(count "$STROKE" saves/named.svg)"
    expect_same_bytes saves/named.svg saves/untitled.svg
    expect_same_bytes saves/named.svg saves/third.svg
    rsvg-convert -z 2 saves/named.svg -o svg.png
    expect_similar saves/pixels.png svg.png
}

test_p5_svg_sketches_place_edit_and_serialize_elements() {
    echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><circle cx="2" cy="2" r="2" fill="red"/></svg>' >dot.svg
    cat >sketch.js <<'END'
let dot
function preload() { dot = loadSVG('dot.svg') }
function setup() {
  const canvas = createCanvas(120, 80, SVG); image(dot, 0, 0, 40, 40); image(dot, 60, 20, 60, 60)
  querySVG('circle')[1].attribute('fill', 'blue'); save('edited.svg')
  saveStrings([new XMLSerializer().serializeToString(canvas.svg)], 'serialized', 'svg')
}
END
    expect_status 0 p5render sketch.js --saves . -o art.svg
    expect_equal '2 0' "$(count '<circle') $(count '<image')"
    rsvg-convert edited.svg -o edited.png
    rsvg-convert serialized.svg -o serialized.png
    expect_pixel edited.png 20 20 ff0000ff
    expect_pixel edited.png 90 76 0000ffff
    expect_pixel edited.png 62 22 00000000
    expect_same_pixels edited.png serialized.png
}

test_a_written_svg_loads_as_an_image() {
    sketch "background('wheat'); strokeWeight(4); fill('teal'); circle(60, 40, 50)"
    expect_status 0 p5render sketch.js -o art.svg
    expect_status 0 p5render sketch.js -o art.png
    echo "createCanvas(120, 80, P2D); let art = loadImage('art.svg'); draw { image(art, 0, 0) }" >scene.txt
    expect_status 0 p5render scene.txt -o loaded.png
    expect_similar art.png loaded.png
}
