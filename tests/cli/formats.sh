# shellcheck shell=bash
# Every format that can be written, judged by decoding it.

# shellcheck source=tests/harness/media.sh
source "$ROOT/tests/harness/media.sh"

# An orange disc with soft edges and a half-clear square, on nothing.
clear_scene() {
    cat >"$1" <<'END'
createCanvas(64, 48); frames(2); noStroke()
draw { clear(); fill('#ffc040'); circle(-9, 1, 29); fill(0, 200, 100, 128); rect(16, -24, 16, 48) }
END
}

test_mp4_is_h264_in_bt709_with_its_index_first() {
    moving_scene scene.txt 12
    expect_status 0 p5render scene.txt -o out.mp4
    expect_no_stderr
    expect_equal h264,yuv420p,tv,bt709,bt709,bt709 \
        "$(probe out.mp4 stream=codec_name,pix_fmt,color_range,color_space,color_transfer,color_primaries)"
    expect_equal moov "$(grep -aoE 'moov|mdat' out.mp4 | sed -n 1p)"
    expect grep -aq 'crf=18.0' out.mp4
    expect_frames out.mp4 12
    decode_frame out.mp4 9 frame.png
    expect_flat_colors frame.png 4
    expect_pixel frame.png 24 40 ffffffff 8
    expect_files scene.txt out.mp4 frame.png
}

test_a_movie_lasts_its_frames_over_its_rate() {
    moving_scene scene.txt 7
    p5render scene.txt --fps 29.97 -o ntsc.mp4
    expect_equal 30000/1001,0.233567,0.233567 "$(probe ntsc.mp4 stream=r_frame_rate,duration:format=duration)"
    expect_frames ntsc.mp4 7
    p5render scene.txt --frames 3 -o one.mp4
    expect_equal 0.000000,0.033333 "$(probe one.mp4 format=start_time,duration)"
    expect_frames one.mp4 1
}

test_each_codec_keeps_frames_length_and_colours() {
    moving_scene scene.txt 6
    local row ending codec decoded levels
    for row in 'mov H.264 h264 4' 'mp4 h265 hevc 4' 'webm vp9 vp9 4' \
        'mp4 av1 av1 4' 'mov prores prores 2' 'mkv ffv1 ffv1 0' 'mp4 mpeg4 mpeg4 4' \
        'mkv utvideo utvideo 0'; do
        read -r ending codec decoded levels <<<"$row"
        expect_status 0 p5render scene.txt --codec "$codec" -o "out.$ending"
        expect_no_stderr
        expect_equal "$decoded,0.200000" "$(probe "out.$ending" stream=codec_name:format=duration)"
        expect_frames "out.$ending" 6
        decode_frame "out.$ending" 5 frame.png
        expect_flat_colors frame.png "$levels"
    done
}

# x264 writes its settings into the stream.
x264_settings() {
    grep -aoE 'cabac=[[:print:]]*' "$1"
}

test_the_peers_of_the_benchmark_get_the_default_settings() {
    local options
    moving_scene scene.txt 2
    p5render scene.txt -o ours.mp4
    read -ra options <"$ROOT/scripts/oracle/x264-options"
    ffmpeg -v error -i ours.mp4 "${options[@]}" -threads 4 peer.mp4
    expect grep -aq ' subme=1 ' ours.mp4
    expect_equal "$(x264_settings peer.mp4)" "$(x264_settings ours.mp4)"
}

test_a_preset_or_a_tune_replaces_the_tuning_for_drawings() {
    moving_scene scene.txt 2
    p5render scene.txt --preset veryfast -o preset.mp4
    expect grep -aq 'deblock=1:0:0 .* me=hex subme=2 ' preset.mp4
    p5render scene.txt --encoder-option tune=animation -o tune.mp4
    expect grep -aq 'deblock=1:1:1 .* me=hex subme=2 ' tune.mp4
    p5render scene.txt --encoder-option subq=4 -o option.mp4
    expect grep -aq ' me=dia subme=4 ' option.mp4
}

test_settings_reach_the_encoder() {
    moving_scene scene.txt 2
    p5render scene.txt --crf 30 --preset ultrafast --encoder-option g=7 \
        --encoder-option pix_fmt=yuv444p -o out.mp4
    expect grep -aq 'cabac=0.* keyint=7 .*crf=30.0' out.mp4
    expect_equal yuv444p "$(probe out.mp4 stream=pix_fmt)"
}

test_a_movie_has_the_same_bytes_on_one_core() {
    moving_scene scene.txt 20
    local core
    core=$(awk '/^Cpus_allowed_list/ { print $2 + 0 }' /proc/self/status)
    p5render scene.txt -o all.mkv
    taskset -c "$core" p5render scene.txt -o one.mkv
    expect_same_bytes all.mkv one.mkv
}

test_a_movie_of_one_chosen_frame_says_how_to_get_more() {
    echo "createCanvas(16, 16); draw { background(0) }" >scene.txt
    expect_status 0 p5render scene.txt --frames 10 -o out.mp4
    expect_stderr 'only frame 10 is drawn; --frames 1-10'
    expect_frames out.mp4 1
}

test_a_movie_is_refused_as_the_input() {
    echo "createCanvas(16, 16)" | p5render - -q -o out.mp4
    expect_status 3 p5render out.mp4 -o out.png
    expect_stderr "must be a scene or a model, not 'out.mp4'"
}

test_an_odd_size_is_padded_where_it_must_be() {
    echo "createCanvas(33, 21); frames(2); draw { background('#3060f0') }" >scene.txt
    expect_status 0 p5render scene.txt -o out.mp4
    expect_stderr '33x21 is padded to 34x22'
    decode_frame out.mp4 0 frame.png
    expect_pixel frame.png 33 21 3060f0ff 4
    expect_status 0 p5render scene.txt --codec ffv1 -o out.mkv
    expect_no_stderr
    expect_equal 33,21 "$(probe out.mkv stream=width,height)"
}

# refused WORDS ARGUMENT...
refused() {
    expect_status 2 p5render scene.txt "${@:2}"
    expect_stderr "$1"
    expect_no_stderr drawing
}

test_what_cannot_work_is_refused_before_drawing() {
    echo "draw { print('drawing') }" >scene.txt
    refused 'webm cannot hold h264 (it goes in mp4, mov, mkv); webm takes vp9, av1' \
        --codec h264 -o out.webm
    refused "no video encoder called 'h246'; mp4 takes h264, h265" --codec h246 -o out.mp4
    refused 'mp4 cannot keep transparency; for --alpha write mov' --alpha -o out.mp4
    refused 'mov with --alpha takes prores' --alpha --codec h264 -o out.mov
    refused "libx264 has no option 'speed'" --encoder-option speed=1 -o out.mp4
    refused 'from 0 (best) to 51' --crf 60 -o out.mp4
    refused "unknown preset 'quick'" --preset quick -o out.webm
    refused 'ffv1 has no use for --crf' --codec ffv1 --crf 1 -o out.mkv
    refused 'gif has no use for --codec' --codec h264 -o out.gif
    refused 'quality=N' --encoder-option quality=101 -o out.jpg
    refused 'png, jpg, webp, svg, pdf, mp4' -o out.bmp
    expect_status 4 p5render scene.txt --encoder-option tune=wrong -o out.mp4
    expect_stderr 'the encoder libx264 failed'
    expect_files scene.txt
}

# The furthest that any of the disc's visible pixels is from its colour.
worst_rim() {
    ffmpeg -v error -i "$1" -vf crop=44:48:0:0 -f rawvideo -pix_fmt rgba - | od -An -v -tu1 -w4 |
        awk 'function far(a) { a = a < 0 ? -a : a; if (a > worst) worst = a }
             $4 > 40 { far($1 - 255); far($2 - 192); far($3 - 64) } END { print worst + 0 }'
}

test_alpha_is_straight_and_has_no_rim() {
    clear_scene scene.txt
    local row ending decoder
    for row in 'mov prores' 'webm libvpx-vp9' 'mkv ffv1'; do
        read -r ending decoder <<<"$row"
        p5render scene.txt --alpha -o "out.$ending"
        decode_frame "out.$ending" 1 frame.png -c:v "$decoder"
        expect_pixel frame.png 22 24 ffc040ff 4
        expect_pixel frame.png 58 24 00c86480 4
        expect_contains "$(picture pixel frame.png 1 1)." 00.
        expect_between 0 12 "$(worst_rim frame.png)"
    done
    expect_equal 4444 "$(probe out.mov stream=profile)"
}

test_some_formats_keep_alpha_and_the_rest_lie_on_black() {
    clear_scene scene.txt
    local ending
    for ending in png apng webp mp4 gif jpg; do
        p5render scene.txt -o "out.$ending"
        decode_frame "out.$ending" 0 frame.png
        case $ending in
        png | apng | webp) expect_pixel frame.png 58 24 00c86480 1 ;;
        *) expect_pixel frame.png 58 24 006432ff 4 ;;
        esac
    done
}

test_sequences_of_jpeg_and_webp() {
    moving_scene scene.txt 3
    p5render scene.txt --frames 2-3 -o 'a/b/%03d.JPEG'
    p5render scene.txt --frames 2-3 -o 'a/%d.webp'
    p5render scene.txt --encoder-option quality=80 -o lossy.webp
    expect_files scene.txt a/b/00{2,3}.JPEG a/{2,3}.webp lossy.webp
    decode_frame a/b/003.JPEG 0 frame.png
    expect_flat_colors frame.png 3
    decode_frame a/3.webp 0 frame.png
    expect_flat_colors frame.png 0
    expect grep -aq 'VP8 ' lossy.webp
}

gif_delays() {
    ffprobe -v error -min_delay 0 -show_entries packet=duration -of csv=p=0 "$1" | paste -sd' '
}

test_gif_loops_for_the_true_length() {
    moving_scene scene.txt 7
    expect_status 0 p5render scene.txt -o slow.gif
    expect_no_stderr
    expect grep -aq NETSCAPE2.0 slow.gif
    expect_equal '3 4 3 3 4 3 3' "$(gif_delays slow.gif)"
    expect_status 0 p5render scene.txt --fps 60 --frames 1-4 -o fast.gif
    expect_stderr 'frames are dropped'
    expect_equal '2 2 3' "$(gif_delays fast.gif)"
}

test_gif_and_apng_show_each_frame_exactly() {
    moving_scene scene.txt 9
    sed -i 's/fill(255)/fill(frameCount * 25, 255, 0)/' scene.txt # a new colour in every frame
    p5render scene.txt -o last.png
    local ending
    for ending in gif apng; do
        p5render scene.txt -o "out.$ending"
        expect_frames "out.$ending" 9
        decode_frame "out.$ending" 8 frame.png
        expect_same_pixels last.png frame.png
    done
    expect_equal 30/1 "$(probe out.apng stream=r_frame_rate)"
}

test_gif_of_many_colours_is_close_and_leaves_no_trail() {
    cat >scene.txt <<'END'
createCanvas(96, 64); frameRate(25); frames(4); noStroke()
draw { background('#405060'); normalMaterial(); translate(frameCount * 14 - 35, 0); sphere(24) }
END
    p5render scene.txt -o last.png
    p5render scene.txt -o out.gif
    decode_frame out.gif 3 frame.png
    expect_between 36 60 "$(ffmpeg -i frame.png -i last.png -lavfi psnr -f null - 2>&1 |
        sed -nE 's/.*average:([0-9.]+).*/\1/p')"
    expect_equal 1 "$(ffmpeg -v error -i frame.png -vf crop=40:64:0:0 -f rawvideo -pix_fmt rgba - |
        od -An -v -tx4 -w4 | sort -u | wc -l)"
}

test_streams_go_through_a_pipe() {
    moving_scene scene.txt 5
    local format
    for format in mp4 webm apng png; do
        p5render scene.txt --format "$format" -o - | cat >stream
        expect_frames stream 5
    done
    p5render scene.txt --format raw -o - | cat >frames.raw
    expect_equal $((64 * 48 * 4 * 5)) "$(stat -c %s frames.raw)"
    decode_frame frames.raw 4 frame.png -f rawvideo -pixel_format rgba -video_size 64x48
    expect_flat_colors frame.png 0
}

test_sound_is_cut_to_the_length_of_the_picture() {
    moving_scene scene.txt 24
    late_tone tone.wav
    local row ending codec
    for row in 'mp4 aac' 'mkv flac' 'webm opus'; do
        read -r ending codec <<<"$row"
        p5render scene.txt --audio tone.wav -o "out.$ending"
        expect_equal "$codec" "$(probe "out.$ending" stream=codec_name a)"
        # WebM counts Opus's 6.5 ms of priming, which FFmpeg's versions round to 7 or to 8.
        expect_between 0.8 0.808 "$(probe "out.$ending" format=duration)"
        expect_frames "out.$ending" 24
        expect_between 60 100 "$(loudness "out.$ending" 0 0.45)"
        expect_between 12 21 "$(loudness "out.$ending" 0.51 0.05)"
    done
    expect_equal $((48000 * 8 / 10)) "$(ffmpeg -v error -i out.webm -ar 48000 -f u8 - | wc -c)"
}

test_sound_follows_the_chosen_frames_and_ends_in_silence() {
    moving_scene scene.txt 60
    late_tone tone.mp3
    p5render scene.txt --frames 31-60 --audio tone.mp3 -o out.mov
    expect_equal 1.000000 "$(probe out.mov stream=duration a)"
    expect_between 12 21 "$(loudness out.mov 0 0.1)"
    expect_between 60 100 "$(loudness out.mov 0.6 0.4)"
    expect_status 3 p5render scene.txt --audio scene.txt -o bad.mp4
    expect_stderr "cannot take sound from 'scene.txt'"
}

test_odd_names_are_only_names() {
    moving_scene scene.txt 2
    late_tone tone.wav
    mv tone.wav 'pipe:0 %d.wav'
    p5render scene.txt --audio 'pipe:0 %d.wav' -o 'pipe:1 %04d é.mp4'
    p5render scene.txt -o '100%done.png'
    expect_files scene.txt 'pipe:0 %d.wav' 'pipe:1 %04d é.mp4' '100%done.png'
    expect_frames 'pipe:1 %04d é.mp4' 2
}

test_links_pipes_and_modes_stay_as_they_are() {
    moving_scene scene.txt 2
    mkfifo pipe.mp4
    cat pipe.mp4 >piped &
    p5render scene.txt -o pipe.mp4
    wait
    expect test -p pipe.mp4
    expect_frames piped 2
    echo earlier >real.png
    chmod 640 real.png
    ln -s real.png link.png
    p5render scene.txt -o link.png
    expect test -L link.png
    expect_equal 640 "$(stat -c %a real.png)"
    expect_size real.png 64x48
}

# with_file_limit BYTES COMMAND...
with_file_limit() {
    MESA_SHADER_CACHE_DISABLE=true prlimit --fsize="$1" "${@:2}"
}

test_no_room_for_the_very_last_byte_spares_the_earlier_file() {
    moving_scene scene.txt 8
    local ending
    for ending in mp4 gif png; do
        p5render scene.txt -o "out.$ending"
        local size
        size=$(stat -c %s "out.$ending")
        echo earlier >"out.$ending"
        expect_status 4 with_file_limit $((size - 1)) p5render scene.txt -o "out.$ending"
        expect_stderr "cannot write 'out.$ending': File too large"
        expect_equal earlier "$(cat "out.$ending")"
    done
    expect_files scene.txt out.{mp4,gif,png}
}

# x264 holds all these frames back until the last is in, and then cannot write its statistics.
test_an_encoder_that_fails_after_the_last_frame_spares_the_earlier_file() {
    moving_scene scene.txt 60
    echo earlier >out.mp4
    ln -s /dev/full full.temp
    expect_status 4 p5render scene.txt --encoder-option flags=+pass1 --encoder-option stats=full \
        --encoder-option rc-lookahead=60 -o out.mp4
    expect_stderr 'the encoder libx264 failed'
    expect_equal earlier "$(cat out.mp4)"
}

test_resume_redraws_a_frame_that_is_cut_off() {
    moving_scene scene.txt 3
    p5render scene.txt -o 'f/%d.png'
    cp f/2.png whole.png
    truncate -s -20 f/2.png
    cp f/1.png f/3.png
    p5render scene.txt --resume -o 'f/%d.png'
    expect_same_bytes whole.png f/2.png
    expect_same_bytes f/1.png f/3.png
}
