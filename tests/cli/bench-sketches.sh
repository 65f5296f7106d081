# shellcheck shell=bash
# The benchmark's sketches draw what the browser draws, so its figures compare like with like.

readonly BENCH=$ROOT/tests/bench

# check_bench_sketch NAME FRAME
check_bench_sketch() {
    expect_status 0 p5render "$BENCH/sketches/$1.js" --frames "$2" -o got.png
    expect_similar "$BENCH/sketches/$1.png" got.png
}

for name in sparks threads plasma flock; do
    eval "test_$name""_matches_p5_unsanitized() { check_bench_sketch $name 30; }"
done

test_the_still_matches_p5() {
    check_bench_sketch still 1
}

test_scenes_written_as_sketches_draw_the_same_unsanitized() {
    local name
    for name in boxes terrain; do
        expect_status 0 p5render "$BENCH/$name.txt" --frames 3 -o scene.png
        expect_status 0 p5render "$BENCH/sketches/$name.js" --frames 3 -o sketch.png
        expect_same_pixels scene.png sketch.png
    done
}
