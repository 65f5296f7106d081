# shellcheck shell=bash
# Video files and animated GIFs as pictures in a scene.

# counting_clip FILE [OPTION...]: 40 frames at 25 a second; the red of frame N, from 0, is 6 N.
counting_clip() {
    ffmpeg -v error -f lavfi -i 'color=s=32x16:r=25:d=1.6,format=gbrp,geq=r=6*N:g=128:b=0' \
        -g 12 "${@:2}" "$1"
}

# player CALL: fills the canvas with what the call loads.
player() {
    cat >scene.txt <<END
createCanvas(32, 32); frameRate(50); frames(200)
let clip = $1
draw { background(0, 0, 255); image(clip, -16, -16) }
END
}

# expect_counts FIRST LAST: these frames of the scene show the frames of the clip that they should.
expect_counts() {
    p5render scene.txt --frames "$1-$2" --format raw -o frames.raw
    local frame red
    for ((frame = $1; frame <= $2; frame++)); do
        red=$(od -An -tu1 -j $(((frame - $1) * 32 * 32 * 4)) -N1 frames.raw)
        expect_equal $(((frame - 1) / 2 % 40)) $(((red + 3) / 6))
    done
}

test_a_video_shows_the_frame_for_the_time_and_loops() {
    local ending
    for ending in mp4 webm avi; do
        counting_clip "clip.$ending" -pix_fmt yuv420p -crf 4 -q:v 1
        player "createVideo('clip.$ending')"
        expect_counts 71 86
    done
}

test_an_animated_gif_plays_as_an_image() {
    counting_clip clip.gif -vf 'split[a][b];[a]palettegen[p];[b][p]paletteuse'
    player "loadImage('clip.gif')"
    expect_counts 75 84
}

test_tags_for_colour_and_turning_are_followed() {
    ffmpeg -v error -f lavfi -i 'color=0x20c040:s=32x16:d=0.1,format=rgb24,drawbox=w=16:c=red:t=fill' \
        -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709 flat.mp4
    if ffmpeg -v error -h full | grep display_rotation >/dev/null; then
        ffmpeg -v error -display_rotation 90 -i flat.mp4 -c copy turned.mp4
    else # before FFmpeg 6
        ffmpeg -v error -i flat.mp4 -c copy -metadata:s:v rotate=90 turned.mp4
    fi
    player "createVideo('turned.mp4')"
    p5render scene.txt --frames 1 -o out.png
    expect_pixel out.png 8 4 20c040ff 4
    expect_pixel out.png 8 28 ff0000ff 4
    expect_pixel out.png 24 4 0000ffff
}

# expect_shown Y,U,V MATRIX PRIMARIES TRANSFER RANGE RRGGBB: a flat 10-bit clip with those tags.
expect_shown() {
    local y u v
    IFS=, read -r y u v <<<"$1"
    ffmpeg -v error -y -f lavfi -i "nullsrc=s=32x16:d=0.04,format=yuv420p10le,geq=$y:$u:$v" \
        -vf "setparams=colorspace=$2:color_primaries=$3:color_trc=$4:range=$5" \
        -colorspace "$2" -color_primaries "$3" -color_trc "$4" -color_range "$5" -qp 0 clip.mp4
    player "createVideo('clip.mp4')"
    p5render scene.txt --frames 1 -o out.png
    expect_pixel out.png 8 8 "${6}ff" 2
}

test_hdr_is_tone_mapped() {
    local hlg=(bt2020nc bt2020 arib-std-b67 tv) pq=(bt2020nc bt2020 smpte2084 tv)
    expect_shown 457,402,601 "${hlg[@]}" c86420
    expect_shown 721,512,512 "${hlg[@]}" f3f3f3 # reference white leaves room for highlights
    expect_shown 940,512,512 "${hlg[@]}" fefefe
    expect_shown 437,512,512 "${pq[@]}" 808080 # 43.8 cd/m² is 21.6% of reference white
    expect_shown 573,512,512 "${pq[@]}" f3f3f3
}

# The colours are what Chromium draws on a 2D canvas.
test_other_primaries_matrices_and_ranges_are_converted() {
    expect_shown 500,600,400 bt2020nc bt2020 bt2020-10 tv 0092b0
    expect_shown 500,600,400 bt709 smpte432 iec61966-2-1 tv 348bb1
    expect_shown 500,600,400 bt709 bt709 linear tv 95c2d7
    expect_shown 500,600,400 bt709 bt709 bt709 pc 5186a6
    expect_shown 500,600,400 ycgco bt709 bt709 pc 4b9383
}

test_alpha_in_webm_is_kept() {
    ffmpeg -v error -f lavfi -i 'color=red@0.5:s=32x16:d=0.1,format=yuva420p' clip.webm
    player "createVideo('clip.webm')"
    p5render scene.txt --frames 1 -o out.png
    expect_pixel out.png 8 8 80007fff 4
}

# refused FILE WORDS
refused() {
    player "createVideo('$1')"
    expect_status 3 p5render scene.txt --frames 1 -o out.png
    expect_stderr "scene.txt:2:"
    expect_stderr "cannot load '$1'"
    expect_stderr "$2"
}

test_a_cut_off_video_is_an_error() {
    counting_clip clip.mp4 -movflags faststart
    counting_clip clip.mkv
    truncate -s -100 clip.{mp4,mkv}
    refused clip.mp4 'cut off'
    refused clip.mkv 'cut off'
}

test_a_playlist_opens_nothing() {
    counting_clip clip.ts
    printf '#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:1.6,\nclip.ts\n#EXT-X-ENDLIST\n' >list.m3u8
    printf 'ffconcat version 1.0\nfile clip.ts\n' >list.mp4
    refused list.m3u8 'playlists are not followed'
    refused list.mp4 'playlists are not followed'
}
