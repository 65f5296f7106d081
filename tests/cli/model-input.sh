# shellcheck shell=bash
# The flags around a model as the input.

write_model() {
    printf 'v %s\n' '0 0 0' '4 0 0' '0 9 0' '0 0 2' >"$1"
    printf 'f %s\n' '1 3 2' '1 2 4' '1 4 3' '2 3 4' >>"$1"
}

test_the_output_picks_a_still_or_a_turntable() {
    write_model part.OBJ
    p5render part.OBJ
    expect_size part.png 512x512
    p5render part.OBJ --size 16x16 --fps 1 -o turn.mp4
    expect_frames turn.mp4 6
}

test_the_printed_scene_draws_the_same_from_anywhere() {
    mkdir elsewhere
    write_model "it's \\a.obj"
    local flags=(--up +Z --background '#123' --set tone=gold --set 'tone=rgb(1, 99, 2)')
    p5render ./*.obj "${flags[@]}" --size 48x48 -o direct.png
    expect_pixel direct.png 0 0 112233ff
    p5render ./*.obj "${flags[@]}" --print-scene >elsewhere/scene.txt
    p5render elsewhere/scene.txt --size 48x48 -o printed.png
    expect_same_bytes direct.png printed.png
}

test_mistakes_do_not_point_into_the_built_in_scene() {
    expect_status 3 p5render gone.stl
    expect_equal "p5render: error: cannot read 'gone.stl': No such file or directory" "$(<"$STDERR")"
    expect_status 2 p5render gone.stl --up w
    expect_status 2 p5render gone.stl --background blu
    expect_status 2 p5render scene.txt --up z
    expect_status 2 p5render scene.txt --print-scene
}
