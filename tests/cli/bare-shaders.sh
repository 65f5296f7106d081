# shellcheck shell=bash
# A .frag or .glsl file as the input, as Shadertoy and The Book of Shaders run it.

# toy BODY: writes toy.frag, whose mainImage() has the colour `o` and the position `p`.
toy() {
    printf 'void mainImage(out vec4 o, in vec2 p) {\n%s\n}\n' "$1" >toy.frag
}

# holds_in_shader CONDITION FLAG...
holds_in_shader() {
    toy "o = ($1) ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);"
    expect_status 0 p5render toy.frag --size 8x6 -o holds.png "${@:2}"
    expect_pixel holds.png 0 0 00ff00ff
}

# Red above blue.
write_flag() {
    echo "createCanvas(4, 4); background('blue'); noStroke(); fill('red'); rect(-2, -2, 4, 2)" >flag.txt
    p5render flag.txt
}

test_shadertoy_counts_from_the_bottom_and_is_opaque() {
    toy 'o = vec4(step(0.5, p / iResolution.xy), 0, 0);'
    expect_status 0 p5render toy.frag --size 8x4 --scale 2
    expect_equal '' "$(<"$STDERR")"
    expect_size toy.png 16x8
    expect_pixel toy.png 0 0 00ff00ff
    expect_pixel toy.png 15 7 ff0000ff
    p5render - --input-type shader --size 16x8 -o piped.png <toy.frag
    expect_same_pixels toy.png piped.png
}

test_shadertoy_inputs() {
    holds_in_shader 'iTime == 0.5 && iFrame == 2 && iTimeDelta == 0.25 && iFrameRate == 4.0 &&
        iResolution == vec3(16, 12, 1) && iMouse == vec4(2, 8, 2, -8) && HW_PERFORMANCE == 1 &&
        iDate == vec4(2020, 1, 29, 61.5) && iSampleRate == 44100.0' \
        --fps 4 --frames 3 --scale 2 --mouse 1,2 --date 2020-02-29T00:01:01
    holds_in_shader 'iMouse == vec4(0) && texture(iChannel2, p) == vec4(0, 0, 0, 1)'
    expect_stderr '--set iChannel2=FILE'
}

test_a_picture_is_upright_and_repeats_with_mipmaps() {
    write_flag
    holds_in_shader 'iChannelResolution[1] == vec3(4, 4, 1) &&
        texelFetch(iChannel1, ivec2(0), 0).b == 1.0 && texture(iChannel1, vec2(1.125)).b == 1.0 &&
        abs(textureLod(iChannel1, vec2(0.125), 2.0).b - 0.5) < 0.01' --set iChannel1=flag.png
    holds_in_shader 'texture(iChannel0, vec2(1.125)).b == 1.0 && texture(iChannel0, vec2(0.49)).r == 1.0' \
        --set iChannel0=flag.png --set=iChannel0.{wrap=clamp,vflip=false,filter=nearest}
    expect_status 2 p5render toy.frag --set iChannel0=flag.png --set iChannel0.wrap=round
    expect_status 3 p5render toy.frag --set iChannel0=missing.png
    expect_stderr "iChannel0: "
}

test_a_video_follows_the_clock() {
    echo "createCanvas(16, 16); frameRate(2); frames(2); draw { background(frameCount == 1 ? 0 : 255) }" >v.txt
    p5render v.txt
    holds_in_shader 'texture(iChannel0, vec2(0.5)).g > 0.9 && iChannelTime[0] == 0.5' \
        --set iChannel0=v.mp4 --fps 2 --frames 4
}

test_the_previous_frame_has_floats_and_survives_seeking() {
    toy 'float n = texelFetch(iChannel0, ivec2(p), 0).a + 1.0; o = vec4(n / 255.0, 0, 0, n);'
    local flags=(toy.frag --size 4x4 --set iChannel0=previous --duration 0.5)
    p5render "${flags[@]}" -o last.png
    expect_pixel last.png 0 0 1e0000ff
    P5RENDER_LANES=2 p5render "${flags[@]}" --shard 2/3 --motion-blur 2 -o %d.png
    expect_pixel 11.png 0 0 0b0000ff
    expect_pixel 20.png 0 0 140000ff
}

test_the_book_of_shaders() {
    write_flag
    cat >book.glsl <<'END'
#ifdef GL_ES
precision mediump float;
#endif
uniform vec2 u_resolution, u_mouse, u_tex0Resolution;
uniform float u_time;
uniform sampler2D u_tex0;
uniform vec3 ink;
void main() {
    vec2 st = gl_FragCoord.xy / u_resolution;
    gl_FragColor = gl_FragCoord.x < u_mouse.x ? texture2D(u_tex0, st)
                                              : vec4(ink, u_time / u_tex0Resolution.x);
}
END
    local flags=(book.glsl --size 4x4 --mouse '2,0' --fps 1 --frames 3 --set u_tex0=flag.png)
    p5render "${flags[@]}" --set ink=0,1,0
    expect_pixel book.png 0 0 ff0000ff
    expect_pixel book.png 0 3 0000ffff
    expect_pixel book.png 3 0 00ff0080
    p5render "${flags[@]}" --set ink=blue --background blue
    expect_pixel book.png 3 0 0000ffff
    expect_status 0 p5render "${flags[@]}" --set inc=1
    expect_stderr "did you mean 'ink'?"
    expect_stderr "the uniform 'ink' is zero"
    expect_status 2 p5render "${flags[@]}" --set ink=1,2
}

test_a_moving_shader_lasts_ten_seconds() {
    toy 'o = vec4(iTime);'
    p5render toy.frag --size 16x16 --fps 2
    expect_frames toy.mp4 20
}

test_errors_are_in_the_users_file() {
    toy 'o = vec4(iTim);'
    expect_status 3 p5render toy.frag
    expect_stderr 'toy.frag:2:'
    printf '\nvoid mainImage(out vec3 o) {}\n' >toy.frag
    expect_status 3 p5render toy.frag
    expect_stderr 'toy.frag:2:6:'
}

test_a_scene_may_end_in_glsl() {
    echo "createCanvas(4, 4); background('red') // void main() {}" >scene.glsl
    p5render scene.glsl
    expect_pixel scene.png 0 0 ff0000ff
}

# refuses_shader WORDS: toy.frag is over a limit in its second line.
refuses_shader() {
    expect_status 5 p5render toy.frag --size 4x4 --max-memory 1000 --timeout 60
    expect_stderr 'toy.frag:2:'
    expect_stderr "$1"
}

test_oversized_arrays_are_refused() {
    local body
    for body in 'float a[100000000];' 'highp vec4[1 << 20] b;' 'float b, a[1000][1000];' \
        'const int N = 1000, M = N * N; float a[M];' \
        'struct S { mat4 m[100]; }; struct T { S s[100], t[100]; }; T a;'; do
        toy "$body"
        refuses_shader "over a shader's limit"
    done
    toy 'float a[200000], b[200000];'
    refuses_shader "with 'b'"
    toy 'float a[int(pow(10.0, 8.0))];'
    refuses_shader 'has 1 to 16384 elements'
    toy 'const ivec2 N = ivec2(2, 3); float a[N.x * N.y]; o = vec4(a.length() == 6);'
    p5render toy.frag --size 4x4
    expect_pixel toy.png 0 0 ffffffff
}

test_shaders_that_would_grow_without_bound_are_refused() {
    local i functions='float f0(float x) { return x; }' macros=''
    for i in {1..40}; do
        functions+="float f$i(float x) { return f$((i - 1))(x) + f$((i - 1))(x + 1.0); }"
        macros+="#define M$i M$((i - 1)) + M$((i - 1))"$'\n'
    done
    printf '\n%s\nvoid main() { gl_FragColor = vec4(f40(1.0)); }' "$functions" >toy.frag
    refuses_shader 'copied in'
    printf '\n%s float x = %s 1.0;\nvoid main() {}' "${functions%%float f15*}" \
        "$(printf 'f14(1.0) + %.0s' {1..9})" >toy.frag
    refuses_shader "initial values"
    printf '%s' "$macros" >macros.glsl
    printf '#include "macros.glsl"\nvoid main() { gl_FragColor = vec4(M40); }' >toy.frag
    refuses_shader 'with its macros'
}

test_deep_syntax_is_refused() {
    local link i
    for link in 'p.x+' '- ' 'p.x > 0.0 ? 1.0 : '; do
        toy "o.x = $(printf -- "$link%.0s" {1..41000}) 1.0;"
        refuses_shader 'chain of operators'
    done
    toy "$(printf 'if (p.x < 0.0) {} else %.0s' {1..41000}) o.x = 0.0;"
    refuses_shader 'chain of operators'
    toy "$(printf '{ o += p.x; }%.0s' {1..51000})"
    refuses_shader 'use a loop'
    toy "struct S0 { float a; }; $(for i in {1..300}; do echo -n "struct S$i { S$((i - 1)) a; };"; done)"
    refuses_shader 'structs are nested'
    toy "o.x = p$(printf '.xy%.0s' {1..41000}).x;"
    refuses_shader 'chain of operators'
    toy "o.x = $(printf 'p.x+%.0s' {1..30000}) 1.0;"
    expect_status 0 p5render toy.frag --size 4x4
}
