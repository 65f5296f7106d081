# shellcheck shell=bash
# A sketch plays sound on its clock, analyses it, and gives it to the video.

# page [P5_VERSION]: makes index.html, with p5.sound and the sketch on standard input.
page() {
    cat >sketch.js
    printf '<script src="%s"></script>' "https://unpkg.com/p5@${1:-1}/lib/p5.js" p5.sound.js \
        sketch.js >index.html
}

# synthesize FILE EXPRESSIONS SECONDS [RATE]
synthesize() {
    ffmpeg -v error -y -f lavfi -i "aevalsrc='$2':d=$3:s=${4:-44100}" "$1"
}

# Half a second of noise, in which no two samples are alike.
noise() {
    synthesize noise.wav 'random(0)-0.5|0.3*sin(1e6*t*t)' 0.5
}

# samples FILE [FILTER]: its sound, as 16-bit stereo.
samples() {
    ffmpeg -v error -i "$1" -vn -af "${2:-anull}" -ac 2 -f s16le -
}

# expect_part FILE FIRST COUNT SOURCE FROM: those samples of the two are equal.
expect_part() {
    samples "$1" "atrim=start_sample=$2:end_sample=$(($2 + $3))" >got.raw
    samples "$4" "atrim=start_sample=$5:end_sample=$(($5 + $3))" >wanted.raw
    expect_equal $(($3 * 4)) "$(wc -c <got.raw)"
    expect_same_bytes wanted.raw got.raw
}

# levels FILE SAMPLE...: the left and right of each of those samples.
levels() {
    samples "$1" >all.raw
    for sample in "${@:2}"; do od -An -td2 -j$((sample * 4)) -N4 all.raw; done | xargs
}

test_the_track_holds_the_files_own_samples() {
    noise
    synthesize silence.wav '0|0' 1
    page <<'END'
let sound;
function preload() { soundFormats('ogg', 'wav'); sound = loadSound('noise'); }
function setup() { createCanvas(16, 16); frameRate(24); }
function draw() {
    if (frameCount === 2) sound.play();
    if (frameCount === 5) sound.pause();
    if (frameCount === 7) sound.play();
    if (frameCount === 9) sound.jump(0.4);
    if (frameCount === 13) sound.loop(0.01, 1, 1, 0.1, 0.05);
    if (frameCount === 19) sound.stop();
}
END
    expect_status 0 p5render . --duration 1 -o out.mkv
    expect_no_stderr
    expect_part out.mkv 0 1838 silence.wav 0
    expect_part out.mkv 1838 5512 noise.wav 0
    expect_part out.mkv 7350 3675 silence.wav 0
    expect_part out.mkv 11025 3675 noise.wav 5512
    expect_part out.mkv 14700 4410 noise.wav 17640
    expect_part out.mkv 19110 3381 silence.wav 0
    expect_part out.mkv 22491 2205 noise.wav 4410
    expect_part out.mkv $((22491 + 3 * 2205)) 2205 noise.wav 4410
    expect_part out.mkv 33075 11025 silence.wav 0
}

test_volume_pan_and_rate() {
    synthesize ramp.wav 'n/32768|0.25' 0.7
    page <<'END'
let sound;
function preload() { sound = loadSound('ramp.wav'); }
function setup() { createCanvas(16, 16); frameRate(10); sound.play(0, 0.5); }
function draw() {
    if (frameCount === 2) sound.setVolume(0, 0.1);
    if (frameCount === 3) { sound.setVolume(1); sound.pan(-1); }
    if (frameCount === 4) { sound.pan(0); sound.rate(-1); outputVolume(2); }
}
END
    p5render . --duration 0.6 -o out.mkv
    expect_equal '500 8192' "$(levels out.mkv 1000)"
    expect_equal '1960 5461' "$(levels out.mkv 5880)"
    expect_equal '13192 0' "$(levels out.mkv 10000)"
    expect_equal '13030 16384 0 0' "$(levels out.mkv 13330 20000)"
}

test_joined_shards_sound_as_the_whole_does() {
    synthesize tone.mp3 'sin(2000*t*t)/2' 0.4 48000
    page <<'END'
let sound;
function preload() { sound = loadSound('tone.mp3'); }
function setup() { createCanvas(16, 16); frameRate(29.97); }
function draw() { if (frameCount % 7 === 1) sound.play(random(0.1), random(0.5, 2), 0.5); }
END
    for ending in mp4 webm; do
        p5render . --duration 1 -o "whole.$ending"
        for k in 1 2 3; do p5render . --duration 1 --shard $k/3 -o "$k.$ending"; done
        p5render . --duration 1 --frames 1-4 -o "a.$ending"
        p5render . --duration 1 --frames 5-10 -o "b.$ending"
        expect_status 0 p5render join "a.$ending" "b.$ending" -o "ab.$ending"
        samples "whole.$ending" >whole.raw
        expect_not cmp -s -n 100000 whole.raw /dev/zero
        for first in 1 ab; do
            expect_status 0 p5render join "$first.$ending" {2,3}".$ending" -o "joined.$ending"
            expect_no_stderr
            samples "joined.$ending" >joined.raw
            expect_same_bytes whole.raw joined.raw
        done
    done
}

# The numbers are those of p5.sound in Chromium.
test_analysis_is_a_browsers() {
    synthesize mono.wav '0.02*sin(2*PI*1000*t)' 1
    synthesize stereo.wav '0.5*sin(2*PI*1000*t)|0.2*sin(2*PI*3000*t)' 1
    page <<'END'
let sounds;
function preload() { sounds = ['mono.wav', 'stereo.wav'].map(name => loadSound(name)); }
function setup() {
    for (const sound of sounds) {
        const level = new p5.Amplitude(), fft = new p5.FFT(0.01);
        level.setInput(sound);
        fft.setInput(sound);
        sound.play();
        setTimeout(() => print(
            level.getLevel(0).toFixed(3), level.getLevel(1).toFixed(3),
            fft.analyze().slice(44, 50).join(), fft.getCentroid().toFixed(0),
            fft.getEnergy('mid').toFixed(1), fft.linAverages(64)[2].toFixed(1)), 500);
        setInterval(() => fft.analyze(), 1);
    }
}
END
    expect_status 0 p5render . --frames 40 -o out.png
    expect_stderr '0.010 0.010 66,155,188,186,148,46 1000 7.7 163.5'
    expect_stderr '0.354 0.141 145,235,255,255,228,126 1841 15.7 232.7'
}

test_cues_ends_and_beats_come_in_their_frames() {
    synthesize beats.flac 'lt(mod(t+0.3,0.5),0.1)*(random(0)-0.5)' 1
    page <<'END'
let sound, fft, peaks;
const seen = [], note = what => seen.push(`${what}@${round(millis())}`);
function preload() { sound = loadSound('beats.flac'); }
function setup() {
    frameRate(20);
    fft = new p5.FFT(0.1);
    peaks = new p5.PeakDetect(20, 20000, 0.3, 1);
    peaks.decayRate = 0.5;
    peaks.onPeak(() => note('peak'));
    sound.addCue(0.42, note, 'cue');
    sound.onended(() => {
        print(seen.join(' '), millis(), sound.duration(), sound.isPlaying());
        noLoop();
    });
    sound.play();
}
function draw() { fft.analyze(); peaks.update(fft); }
END
    expect_status 0 p5render . -o out.mkv
    expect_stderr 'peak@250 cue@450 peak@750 1000 1 false'
}

test_the_microphone_hears_the_audio_flag() {
    synthesize late.wav 'gte(t,0.5)*0.5' 1
    page <<'END'
let mic;
function setup() { frameRate(4); mic = new p5.AudioIn(); mic.start(); }
function draw() { print(frameCount, mic.getLevel()); }
END
    expect_status 0 p5render . --frames 4 --audio late.wav -o out.png
    expect_equal '1 0 2 0 3 0 4 0.5' "$(xargs <"$STDERR")"
    expect_status 0 p5render . --frames 4 -o out.png
    expect_stderr 'give it a sound with --audio'
}

test_audio_elements_and_version_2_play_too() {
    noise
    echo "function setup() { createAudio('noise.wav').loop(); }" >element.js
    p5render element.js --duration 1 -o element.mkv
    expect_part element.mkv 22050 22050 noise.wav 0
    page 2 <<'END'
async function setup() { const sound = await loadSound('noise.wav'); sound.loop(); sound.play(); }
END
    p5render . --duration 1 -o two.mkv
    expect_part two.mkv 22050 22050 noise.wav 0
}

test_synthesis_runs_in_silence_with_one_warning() {
    page <<'END'
function setup() {
    userStartAudio();
    const tone = new p5.Oscillator('square', midiToFreq(57));
    tone.start();
    new p5.Envelope().play(tone);
    new p5.Reverb().process(tone, 3, 2);
    const context = new AudioContext();
    context.createOscillator().connect(context.createGain()).gain.setValueAtTime(0, 1);
    const beat = new p5.SoundLoop(() => print(`beat at ${millis()}, ${tone.getFreq()} Hz`), '8n');
    beat.start();
}
END
    expect_status 0 p5render . --duration 0.6 -o out.mkv
    expect_equal 1 "$(grep -c 'warning:.* are silent' "$STDERR")"
    expect_stderr 'beat at 500, 220 Hz'
    expect_equal video "$(ffprobe -v error -show_entries stream=codec_type -of csv=p=0 out.mkv)"
}

test_a_sound_that_cannot_be_loaded_is_an_error_unless_handled() {
    echo words >bad.mp3
    page <<<"function preload() { loadSound('bad.mp3'); } function setup() {}"
    expect_status 3 p5render . -o out.png
    expect_stderr 'sketch.js:1:'
    expect_stderr "cannot take sound from 'bad.mp3'"
    page <<<"function preload() { loadSound('no.mp3', null, e => print(e.message)); } function setup() {}"
    expect_status 0 p5render . -o out.png
    expect_stderr "there is no file"
}

test_a_saved_sound_has_the_samples_that_were_loaded() {
    noise
    page <<<"function setup() { loadSound('noise.wav', sound => saveSound(sound, 'copy')); }"
    p5render . --frames 1 --saves saved -o out.png
    expect_part saved/copy.wav 0 22050 noise.wav 0
}

test_a_sound_loaded_after_set_up_warns() {
    noise
    page <<<"function draw() { if (frameCount === 1) loadSound('noise.wav', s => s.play()); }"
    expect_status 0 p5render . --duration 0.1 -o out.mkv
    expect_stderr 'only if set-up loads a sound'
}
