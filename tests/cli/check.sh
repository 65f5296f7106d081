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
    for name in a.mp4 a.jpg refs/; do
        expect_status 2 p5render scene.txt --check $name --update
        expect_stderr %04d.png
    done
    expect_status 2 p5render scene.txt --check ref.png --diff a.mp4
    expect_equal earlier "$(<a.mp4)"
    expect_files scene.txt a.mp4
}
