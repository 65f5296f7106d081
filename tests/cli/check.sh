# shellcheck shell=bash
# --check and the flags that go with it.

write_scene() {
    cat >scene.txt <<'END'
param grey = 100
param spot = 0
param length = 3
createCanvas(64, 64); frames(length); noStroke()
draw {
  background(grey); fill(255); circle(frameCount * 4, 0, 20)
  if frameCount == spot { fill('red'); rect(-30, -30, 5, 5) }
}
END
}

test_a_picture_is_checked() {
    write_scene
    expect_status 1 p5render scene.txt --check ref.png
    expect_stderr "there is no reference 'ref.png'"
    expect_stderr --update
    expect_status 0 p5render scene.txt --check ref.png --update
    expect_status 0 p5render scene.txt --check ref.png --diff diff.png --tolerance 0
    expect_no_stderr
    expect_files scene.txt ref.png

    expect_status 1 p5render scene.txt --check ref.png --set spot=3 --diff diff.png -o got.png
    expect_stderr '25 '
    expect_stderr diff.png
    expect_size diff.png 64x64
    expect_pixel got.png 4 4 ff0000ff
    expect_pixel ref.png 4 4 646464ff
    expect_status 1 p5render scene.txt --check ref.png --size 32x32
}

test_tolerance_forgives_a_shift_of_colour() {
    write_scene
    p5render scene.txt -o ref.png
    expect_status 1 p5render scene.txt --check ref.png --set grey=112
    expect_status 0 p5render scene.txt --check ref.png --set grey=112 --tolerance 40
}

test_a_sequence_is_checked() {
    write_scene
    p5render scene.txt -q --check ref/%02d.png --update
    expect_status 0 p5render scene.txt --check ref/%02d.png -o out.mp4
    expect_status 0 p5render scene.txt --check ref/%02d.png --frames 2
    expect_status 1 p5render scene.txt --check ref/%02d.png --set spot=2 --diff diff/%02d.png
    expect_stderr '1 of 3 frames differ'
    expect_stderr ref/02.png
    expect_files scene.txt out.mp4 ref/0{1,2,3}.png diff/02.png

    expect_status 1 p5render scene.txt --check ref/%02d.png --set length=4
    expect_stderr "there is no reference 'ref/04.png'"
    expect_status 1 p5render scene.txt --check ref/%02d.png --set length=2
    expect_stderr 'the scene ends at frame 2'
    expect_status 2 p5render scene.txt --check ref/%02d.png -o one.png
}

test_a_damaged_reference_is_an_error() {
    write_scene
    echo 'not a picture' >ref.png
    expect_status 3 p5render scene.txt --check ref.png
    expect_stderr ref.png
}

test_the_reference_is_not_written_without_update() {
    write_scene
    p5render scene.txt -o ref.png
    cp ref.png kept.png
    expect_status 2 p5render scene.txt --set spot=3 --check ref.png -o ./ref.png
    expect_status 2 p5render scene.txt --set spot=3 --check ref.png --diff ref.png
    expect_status 0 p5render scene.txt --set spot=3 --check ref.png --update --dry-run
    expect_same_bytes kept.png ref.png
}

test_a_reference_is_written_only_as_a_lossless_picture() {
    write_scene
    echo earlier >a.mp4
    local name
    for name in a.mp4 a.jpg; do
        expect_status 2 p5render scene.txt --check $name --update
        expect_stderr %04d.png
    done
    expect_status 2 p5render scene.txt --check ref.png --diff a.mp4
    expect_equal earlier "$(<a.mp4)"
    expect_files scene.txt a.mp4
}

write_small_changes() {
    cat >small.txt <<'END'
param change = ''
createCanvas(200, 100); background(255)
push { if change == 'sphere' { translate(1, 0) }; noStroke(); fill(90); sphere(8) }
push { if change == 'line' { translate(0, 1) }; line(-30, -20, 10, -9) }
push { noFill(); if change == 'border' { stroke('grey') }; rect(-90.5, -40.5, 180, 80) }
noStroke(); fill(0); textSize(14)
if change != 'dot' { rect(0, 20, 2, 2) }
if change == 'comma' { text('13,50', 30, 0) } else { text('13.50', 30, 0) }
END
}

test_small_changes_are_caught_with_or_without_a_record() {
    write_small_changes
    p5render small.txt -q --check recorded.png --update
    p5render small.txt -o plain.png
    local reference change
    for reference in recorded.png plain.png; do
        expect_status 0 p5render small.txt --check $reference
        for change in sphere line border dot comma; do
            expect_status 1 p5render small.txt --check $reference --set change=$change
        done
    done
}

test_only_the_same_kind_of_device_is_held_strictly() {
    printf '%s\n' 'param x = 0' 'createCanvas(40, 40); background(255); noStroke(); fill(0)' \
        'rect(x, 0, 10, 10)' >scene.txt
    p5render scene.txt -o plain.png
    expect_status 0 p5render scene.txt --check plain.png --set x=0.25
    local ending
    for ending in png webp; do
        p5render scene.txt -q --check same.$ending --update
        expect_status 1 p5render scene.txt --check same.$ending --set x=0.25
    done
    expect_same_pixels plain.png same.png

    LC_ALL=C sed 's/drawn on ./drawn on #/' same.webp >other.webp
    expect_status 0 p5render scene.txt --check other.webp --set x=0.25
    expect_status 1 p5render scene.txt --check other.webp --set x=0.5
    expect_stderr 'it was drawn on #'
    expect_status 0 p5render scene.txt --check other.webp --set x=0.5 --tolerance 4
}

# The first release drew 2D graphics through GL.
test_a_reference_with_no_record_may_have_other_2d_edges() {
    printf '%s\n' 'param x = 0' 'createCanvas(40, 40); background(255)' \
        'let g = createGraphics(40, 40)' \
        'g.noStroke(); g.fill(0); g.rect(10 + x, 10, 10, 10); image(g, -20, -20)' >scene.txt
    p5render scene.txt -o plain.png
    expect_status 0 p5render scene.txt --check plain.png --set x=0.5
    expect_status 1 p5render scene.txt --check plain.png --set x=2
}

test_update_rewrites_only_what_fails() {
    write_scene
    p5render scene.txt -o ref/%02d.png
    cp -r ref kept
    echo 'not a picture' >ref/03.png
    expect_status 0 p5render scene.txt --check ref/%02d.png --update --set spot=2
    expect_equal "$(printf "p5render: updated 'ref/0%d.png'\n" 2 3)" "$(<"$STDERR")"
    expect_same_bytes kept/01.png ref/01.png
    expect_pixel ref/02.png 4 4 ff0000ff
    expect_status 0 p5render scene.txt --check ref/%02d.png --update --set spot=2
    expect_no_stderr updated
}

test_a_job_removes_its_own_stale_diff() {
    write_scene
    p5render scene.txt -q --check ref.png --update
    local job='"input": "scene.txt", "check": "ref.png"'
    expect_status 1 p5render scene.txt --check ref.png --diff diff.png --set spot=3
    expect_status 0 p5render batch - --diff diff.png <<<"{$job}"
    expect_file diff.png
    expect_status 0 p5render batch - --root . <<<"{$job, \"diff\": \"diff.png\"}"
    expect_no_file diff.png
    expect_status 1 p5render batch - <<<"{$job, \"diff\": \"diff.png\", \"set\": {\"spot\": 3}}"
    expect_file diff.png
}

test_the_diff_may_not_replace_another_picture_of_the_run() {
    write_scene
    expect_status 2 p5render scene.txt --check ref.png --diff new.png -o ./new.png
    expect_stderr "--diff and -o both name 'new.png'"
    expect_status 2 p5render scene.txt --check ref/%d.png --diff new/2.png -o new/%d.png
    expect_status 2 p5render scene.txt --check ref.png --diff new.png --sheet new.png
    expect_files scene.txt
}

test_a_stale_diff_is_removed_if_it_is_ours() {
    write_scene
    p5render scene.txt -q --check ref/%d.png --update
    expect_status 1 p5render scene.txt --check ref/%d.png --diff diff/%d.png --set spot=1
    expect_status 1 p5render scene.txt --check ref/%d.png --diff one.png --set spot=1
    expect_file one.png
    cp ref/3.png diff/3.png
    expect_status 1 p5render scene.txt --check ref/%d.png --diff diff/%d.png --set spot=2
    expect_status 0 p5render scene.txt --check ref/%d.png --diff one.png
    expect_files scene.txt ref/{1,2,3}.png diff/{2,3}.png
    expect_status 0 p5render scene.txt --check ref/%d.png --diff diff/%d.png --frames 1
    expect_file diff/2.png
    expect_status 1 p5render scene.txt --check ref/%d.png --diff diff/%d.png --set length=1
    expect_no_file diff/2.png
}
