# shellcheck shell=bash
# What --resume says about the frames that it keeps.

write_scene() {
    echo 80 >late.json
    cat >scene.txt <<'END'
param blue = 0
createCanvas(17, 16); frames(4)
draw { background(frameCount, loadJSON('late.json'), blue, 200) }
END
}

test_frames_of_another_render_are_kept_with_a_warning() {
    write_scene
    local ending
    for ending in png jpg webp; do
        p5render scene.txt --frames 1-2 -o "f/%d.$ending"
        expect_status 0 p5render scene.txt --frames 1-3 --resume -o "f/%d.$ending"
        expect_no_stderr
        expect_status 0 p5render scene.txt --set blue=9 --resume -o "f/%d.$ending"
        expect_stderr "keeps 3 frames from another render: 'f/1.$ending' was drawn with another"
        expect_stderr 'value of --set'
        expect_status 0 p5render scene.txt --resume -o "f/%d.$ending"
        expect_stderr "keeps 1 frame from another render: 'f/4.$ending'"
    done
}

test_a_changed_scene_or_file_is_noticed_but_a_moved_one_is_not() {
    write_scene
    p5render scene.txt -o f/%d.png
    mkdir moved
    mv scene.txt late.json moved
    expect_status 0 p5render moved/scene.txt --resume -o f/%d.png
    expect_no_stderr
    echo 81 >moved/late.json
    expect_status 0 p5render moved/scene.txt --resume -o f/%d.png
    expect_stderr 'another version of the file late.json'
    sed -i s/200/100/ moved/scene.txt
    expect_status 0 p5render moved/scene.txt --resume -o f/%d.png
    expect_stderr 'another scene'
}

test_frames_left_over_from_a_longer_render_are_named() {
    write_scene
    p5render scene.txt -o f/%02d.png
    touch f/{7.png,07.jpg,007.png}
    expect_status 0 p5render scene.txt --frames 1-2 --resume -o f/%02d.png
    expect_no_stderr
    touch f/{09,12}.png
    expect_status 0 p5render scene.txt --resume -o f/%02d.png
    expect_stderr "2 frames left over from a longer one, from 'f/09.png' on"
}

test_a_frame_without_a_fingerprint_is_kept_with_a_notice() {
    write_scene
    p5render scene.txt --frames 1 -o f/1.png
    expect_status 0 p5render scene.txt --resume -o f/%d.png
    expect_stderr 'cannot tell which render drew 1 kept frame'
    expect_no_stderr warning
}

test_a_frame_has_the_pixels_of_a_still_whose_bytes_ignore_comments() {
    write_scene
    local ending
    for ending in png jpg webp; do
        p5render scene.txt -o "f/%d.$ending"
        p5render scene.txt -o "before.$ending"
        echo '// a comment' >>scene.txt
        p5render scene.txt -o "after.$ending"
        expect_same_bytes {before,after}".$ending"
        expect_status 0 p5render scene.txt --check "f/4.$ending" --tolerance 255
        expect_equal "$(ffmpeg -v error -i "after.$ending" -f md5 - 2>&1)" \
            "$(ffmpeg -v error -i "f/4.$ending" -f md5 - 2>&1)"
    done
}
