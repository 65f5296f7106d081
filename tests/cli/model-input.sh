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

test_textures_are_found_and_read_as_windows_left_them() {
    mkdir -p kit/Maps kit/textures outside
    printf '%s\n' 'mtllib PLANE.MTL' 'v '{0,1}' '{0,1}' 0' 'vt '{0,1}' '{0,1} 'usemtl m' \
        'f 1/1 3/3 4/4 2/2' >kit/plane.obj
    echo "createCanvas(16, 16); background('red'); noStroke(); fill('blue'); rect(-8, 0, 16, 8)" >a.txt
    p5render a.txt -o a.png
    ffmpeg -v error -i a.png kit/Maps/wood.bmp -pix_fmt bgra kit/textures/Brick.tga outside/far.bmp
    echo "createCanvas(16, 16); noStroke(); scale(16, -16); translate(-0.5, -0.5)
        model(loadModel('plane.obj'))" >kit/scene.txt
    local name
    for name in 'maps\WOOD.BMP' 'C:\art\brick.TGA'; do
        printf 'newmtl m\nmap_Kd %s\n' "$name" >kit/plane.mtl
        expect_status 0 p5render kit/scene.txt -o got.png --root kit
        expect_no_stderr
        expect_same_pixels a.png got.png
    done
    truncate -s 24 kit/textures/Brick.tga
    expect_status 0 p5render kit/scene.txt --dry-run
    expect_stderr 'cut off'
    printf 'newmtl m\nmap_Kd ../OUTSIDE/far.bmp\n' >kit/plane.mtl
    expect_status 0 p5render kit/scene.txt --dry-run --root kit
    expect_stderr 'no such file inside the root'
}
