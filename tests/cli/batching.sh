# shellcheck shell=bash
# Batching saves draw calls and never changes the picture.

check_bench_scene() {
    expect_status 0 p5render "$ROOT/tests/bench/$1.txt" -o last.png --stats
    expect_similar "$ROOT/tests/bench/$1.png" last.png
    expect_status 0 p5render "$ROOT/tests/bench/$1.txt" --duration 0.05 --format null -o - --stats
    expect_between 1 30 "$(draw_calls)" # ten for each of three frames
}

for name in solids boxes particles lines terrain thumbnail; do
    eval "test_$name""_matches_p5_in_few_draws_unsanitized() { check_bench_scene $name; }"
done

# Each frame of this is a new random mix of shapes and changes of state, crowded so that they overlap.
write_random_scene() {
    cat >random.txt <<TEXT
createCanvas(96, 96)
frames(12)
let photo = loadImage('$ROOT/tests/conformance/assets/glow.png')
let pair = buildGeometry { box(12); translate(8, 8, 4); sphere(7, 6, 4) }
define near() = random(-35, 35)
define anyColor() = color(random(255), random(255), random(255), random([255, 255, 120]))

define change(n) {
  if n < 3 { fill(anyColor()) } else if n < 6 { stroke(anyColor()) }
  else if n == 6 { noFill() } else if n == 7 { noStroke() }
  else if n == 8 { strokeWeight(random([1, 2, 7])) }
  else if n == 9 { strokeCap(random([ROUND, SQUARE, PROJECT])); strokeJoin(random([ROUND, MITER, BEVEL])) }
  else if n == 10 { blendMode(random([BLEND, BLEND, BLEND, ADD, MULTIPLY])) }
  else if n == 11 { noLights(); lights() } else if n == 12 { noLights() }
  else if n == 13 { texture(photo) } else if n == 14 { normalMaterial() }
  else if n == 15 { specularMaterial(random(255)); shininess(random(1, 50)) }
  else if n == 16 { if random() < 0.5 { ortho() } else { perspective() } }
  else if n == 17 { clearDepth() }
}

define figure(n) {
  if n == 0 { rect(-10, -10, 25, 20) } else if n == 1 { circle(0, 0, random(4, 40)) }
  else if n == 2 { line(0, 0, near(), near()) } else if n == 3 { point(0, 0) }
  else if n == 4 { triangle(0, 0, near(), near(), near(), near()) }
  else if n == 5 { box(random(8, 30)) } else if n == 6 { sphere(random(5, 20), 8, 6) }
  else if n == 7 { torus(12, 4, 8, 4) } else if n == 8 { model(pair) }
  else if n == 9 { image(photo, -10, -10, 24, 24) }
  else {
    beginShape(random([TESS, TRIANGLE_STRIP, LINES, POINTS]))
    for i in 0..6 { vertex(near(), near()) }
    endShape(CLOSE)
  }
}

draw {
  if random() < 0.7 { blendMode(BLEND); background(random(255)) }
  for i in 0..40 {
    change(floor(random(30)))
    let n = floor(random(11))
    for again in 0..random([1, 1, 4]) {
      push {
        translate(near(), near(), random([0, 0, near()]))
        if random() < 0.3 { rotateX(random(TWO_PI)); rotateY(random(TWO_PI)) }
        figure(n)
      }
    }
  }
}
TEXT
}

draw_calls() {
    grep '^{' "$STDERR" | jq .draw_calls
}

test_random_scenes_draw_the_same_shape_by_shape_slow() {
    local seed batched frame
    write_random_scene
    for seed in 1 2 3; do
        expect_status 0 p5render random.txt --seed "$seed" -o "batched/$seed-%02d.png" --stats
        batched=$(draw_calls)
        P5RENDER_NO_BATCHING=1 \
            expect_status 0 p5render random.txt --seed "$seed" -o "single/$seed-%02d.png" --stats
        expect test "$(draw_calls)" -gt "$batched"
    done
    for frame in batched/*; do expect_same_pixels "$frame" "single/${frame##*/}"; done
}

# Margins that no shape reaches are not read back. A clear sheet over everything leaves none.
test_nothing_is_lost_in_the_margins() {
    cat >sparse.txt <<'TEXT'
param covered = false
createCanvas(640, 480)
frames(16)
draw {
  if frameCount % 3 == 1 { background(random(255), 127.5, 9, random([255, 100])) }
  push {
    if random() < 0.3 { ortho() } else { perspective(random(0.5, 2)) }
    linePerspective(random() < 0.5)
    translate(random(-200, 200), random(-150, 150), random(-300, 300))
    rotateX(random(TWO_PI)); rotateZ(random(TWO_PI))
    strokeWeight(random([0.1, 1, 30])); strokeJoin(MITER); strokeCap(PROJECT)
    let n = frameCount % 4
    if n == 0 { point(0, 0) } else if n == 1 { triangle(0, 0, 90, 0, 0, 30) }
    else if n == 2 { box(50) } else { noStroke(); torus(40, 10, 80, 40) }
  }
  if covered { push { noStroke(); fill(0, 0); plane(700, 500) } }
}
TEXT
    local frame
    expect_status 0 p5render sparse.txt -o sparse/%02d.png
    expect_status 0 p5render sparse.txt -o covered/%02d.png --set covered=true
    for frame in sparse/*; do expect_same_pixels "$frame" "covered/${frame##*/}"; done
}
