# shellcheck shell=bash
# For tests that judge video by what ffmpeg decodes.

# moving_scene FILE FRAMES: 64 by 48. Four flat colours lie along the top, and below them a white
# bar moves 2 pixels a frame over dark blue.
moving_scene() {
    cat >"$1" <<END
createCanvas(64, 48); frameRate(30); frames($2); noStroke()
draw {
  background('#102040'); translate(-32, -24)
  let colors = ['#ff0000', '#20c040', '#3060f0', '#c0c0c0']
  for i in 0..4 { fill(colors[i]); rect(i * 16, 0, 16, 16) }
  fill(255); rect(frameCount * 2 % 56, 32, 8, 16)
}
END
}

# probe FILE ENTRIES [STREAM]: the values, in ffprobe's order, with commas between.
probe() {
    ffprobe -v error -select_streams "${3:-v}" -show_entries "$2" -of default=nw=1:nk=1 "file:$1" |
        paste -sd,
}

# decode_frame FILE INDEX PNG [INPUT OPTION...]: counted from 0, and converted with the matrix that
# the file names. The PNG gets no gamma tag, which its reader would apply.
decode_frame() {
    ffmpeg -v error -y "${@:4}" -i "file:$1" -fps_mode passthrough -frames:v 1 \
        -vf "select=eq(n\\,$2),setparams=color_primaries=unknown:color_trc=unknown" \
        -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba "$3"
}

# frame_hashes FILE...: a line for each decoded frame, of one file after another.
frame_hashes() {
    local file
    for file; do
        ffmpeg -v error -i "file:$file" -an -fps_mode passthrough -f framemd5 - |
            awk '!/^#/ { print $NF }'
    done
}

# expect_flat_colors PNG LEVELS: those of moving_scene.
expect_flat_colors() {
    expect_pixel "$1" 8 8 ff0000ff "$2"
    expect_pixel "$1" 24 8 20c040ff "$2"
    expect_pixel "$1" 40 8 3060f0ff "$2"
    expect_pixel "$1" 56 8 c0c0c0ff "$2"
    expect_pixel "$1" 56 24 102040ff "$2"
}

# loudness FILE START SECONDS: the peak of that stretch of sound, in whole decibels below full.
loudness() {
    ffmpeg -i "file:$1" -vn -af "atrim=start=$2:duration=$3,volumedetect" -f null - 2>&1 |
        sed -nE 's/.*max_volume: -?([0-9]+).*/\1/p'
}

# Half a second of silence, and then a second of a tone.
late_tone() {
    ffmpeg -v error -f lavfi -i 'sine=440:duration=1,adelay=500' "$1"
}
