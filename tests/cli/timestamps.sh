# shellcheck shell=bash
# The sound and the video of an input file come at the times that the file gives them.

# Ten frames a second for one second. The red of frame N, from 0, is 20 N.
readonly COUNTING='color=s=16x16:r=10:d=1,format=gbrp,geq=r=20*N:g=128:b=0'

# make_clip FILE VIDEO_FILTER SOUND_FILTER [OPTION...]: the counting video and a second of a tone.
make_clip() {
    ffmpeg -v error -y -f lavfi -i "$COUNTING" -f lavfi -i sine=440:d=1 -vf "$2" -af "$3" \
        -fps_mode passthrough -pix_fmt yuv420p -crf 4 "${@:4}" "$1"
}

# envelope FILE: a character for each tenth of a second, # if there is sound in its middle.
envelope() {
    ffmpeg -v error -i "$1" -vn -ac 1 -ar 8000 -f u8 - | od -An -v -tu1 -w800 | awk 'NF == 800 {
        loud = 0
        for (i = 300; i < 500; i++) if ($i > 134) loud = 1
        printf "%s", loud ? "#" : "."
    }'
}

# sound_of FILE [FLAG...]: the envelope of 2.5 seconds with that file's sound.
sound_of() {
    echo 'createCanvas(16, 16); frameRate(10); frames(25); draw { background(0) }' >scene.txt
    p5render scene.txt --audio "$@" -o out.mkv
    envelope out.mkv
}

# frames_of FILE [FLAG...]: the frame of the counting video that shows at each tenth of a second.
frames_of() {
    echo "createCanvas(1, 1); frameRate(10); frames(25)
          draw { image(createVideo('$1'), -8, -8) }" >scene.txt
    p5render scene.txt "${@:2}" --format raw -o - | od -An -v -tu1 -w4 |
        awk '{ printf "%d", ($1 + 10) / 20 }'
}

test_sound_that_starts_late_is_silent_until_then() {
    local ending
    for ending in mp4 webm ts; do
        make_clip "clip.$ending" null asetpts=PTS+1/TB
        expect_equal '..........##########.....' "$(sound_of "clip.$ending")"
    done
}

test_a_gap_in_the_sound_stays_also_in_ranges_and_joined_shards() {
    make_clip clip.mkv null 'asetpts=PTS+gte(T\,0.5)/TB' -c:a pcm_s16le
    expect_equal '#####..........#####.....' "$(sound_of clip.mkv)"
    expect_equal '.....#####..' "$(sound_of clip.mkv --frames 11-22)"
    expect_equal '###..' "$(sound_of clip.mkv --frames 18-22)"
    p5render scene.txt --shard 1/2 -o 1.mkv
    p5render scene.txt --shard 2/2 -o 2.mkv
    p5render join 1.mkv 2.mkv --audio clip.mkv -o joined.mkv
    expect_equal '#####..........#####.....' "$(envelope joined.mkv)"
}

test_recordings_put_end_to_end_follow_one_another() {
    ffmpeg -v error -f lavfi -i sine=440:d=1 -c:a mp2 one.ts
    cat one.ts one.ts >both.ts
    expect_equal '####################.....' "$(sound_of both.ts)"
}

test_video_that_starts_late_holds_its_first_frame() {
    make_clip both.mov null anull -c:a alac
    local streams=(-map 0:v -map 1:a -c copy)
    ffmpeg -v error -itsoffset 1 -i both.mov -i both.mov "${streams[@]}" clip.mp4 \
        "${streams[@]}" clip.mkv
    expect_equal 0000000000012345678900000 "$(frames_of clip.mp4)"
    expect_equal 0000000000012345678900000 "$(frames_of clip.mkv)"
    expect_equal 456 "$(frames_of clip.mp4 --frames 15-17)"
    expect_equal '##########...............' "$(sound_of clip.mp4)"
}

test_video_holds_its_last_frame_until_the_sound_ends() {
    make_clip clip.mp4 null apad=pad_dur=1
    expect_equal 0123456789999999999901234 "$(frames_of clip.mp4)"
}

test_a_variable_frame_rate_is_followed() {
    local ending
    for ending in mp4 webm; do
        make_clip "clip.$ending" 'select=not(between(n\,3\,6))' anull -an
        expect_equal 012222278901222 "$(frames_of "clip.$ending" --frames 1-15)"
    done
}

test_playback_begins_at_the_first_timestamp() {
    make_clip late.ts null anull -output_ts_offset 100 -c:v libx264 -c:a aac
    make_clip early.ts null anull -output_ts_offset -5 -avoid_negative_ts disabled -c:v libx264 \
        -c:a aac
    make_clip early.mkv null anull -output_ts_offset -0.5 -avoid_negative_ts disabled
    local clip
    for clip in late.ts early.ts early.mkv; do
        expect_equal 0123456789012 "$(frames_of "$clip" --frames 1-13)"
        expect_equal '##########...' "$(sound_of "$clip" --frames 1-13)"
    done
}

test_an_edit_list_trims_both_streams() {
    make_clip whole.mp4 null 'volume=0:enable=lt(t\,0.6)'
    ffmpeg -v error -ss 0.4 -i whole.mp4 -c copy clip.mp4
    expect_equal 45678945 "$(frames_of clip.mp4 --frames 1-8)"
    expect_equal '..####..' "$(sound_of clip.mp4 --frames 1-8)"
}

# expect_warning_when_cut FILE...: each is quiet when whole, and warns without its last quarter.
expect_warning_when_cut() {
    echo 'createCanvas(16, 16); frameRate(2); frames(8); draw { background(0) }' >scene.txt
    local file
    for file; do
        expect_status 0 p5render scene.txt --audio "$file" -o out.mkv
        expect_no_stderr
        truncate -s $(($(stat -c %s "$file") * 3 / 4)) "$file"
        expect_status 0 p5render scene.txt --audio "$file" -o out.mkv
        expect_stderr "'$file' is cut off"
    done
}

test_a_cut_off_sound_file_warns_and_plays_as_far_as_it_goes() {
    ffmpeg -v error -f lavfi -i sine=440:d=4 tone.wav tone.mp3 -movflags faststart tone.m4a
    expect_warning_when_cut tone.{wav,mp3,m4a}
    expect_equal '#####' "$(envelope out.mkv | cut -c 1-5)"
    ffmpeg -v error -f lavfi -i sine=440:d=1 -f wav - >piped.wav # which states no length
    expect_status 0 p5render scene.txt --audio piped.wav -o out.mkv
    expect_no_stderr
}

test_other_kinds_of_cut_off_sound_file_warn_slow() {
    ffmpeg -v error -f lavfi -i sine=440:d=4 tone.{aiff,au,w64,caf,flac,ogg,opus,aac,mka}
    expect_warning_when_cut tone.*
}
