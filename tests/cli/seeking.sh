# shellcheck shell=bash
# Any frames, on any number of lanes, are those of a whole render on one.

readonly FRAME_BYTES=$((24 * 24 * 4))

# write_scene NAME: twelve frames that carry something different from one to the next.
write_scene() {
    case $1 in
    p3d_*) echo 'size(24, 24, P3D)' ;;
    flat_*) echo 'createCanvas(24, 24, P2D)' ;;
    *) echo 'createCanvas(24, 24)' ;;
    esac
    echo 'frames(12)'
    local dot='circle(random(-10, 10), random(-10, 10), 6)'
    case $1 in
    random) echo "draw { background(0); print(frameCount); rotate(time); $dot }" ;;
    style) echo "draw { background(0); $dot; if frameCount % 5 == 2 { fill(random(255), 0, 99) } }" ;;
    trails) echo "draw { print(frameCount); $dot }" ;;
    wiped) echo "draw { if frameCount % 4 == 1 { background(0) }; $dot }" ;;
    late) echo "draw { print(frameCount); if frameCount < 8 { background(0) }; $dot }" ;;
    layer) echo "let layer = createFramebuffer()
        draw { if frameCount % 5 == 2 { layer.draw { $dot } }
               background(0); if frameCount > 5 { image(layer, -12, -12) } }" ;;
    feedback) echo "let pair = [createFramebuffer(), createFramebuffer()]
        draw { let next = pair[frameCount % 2]
               next.draw { clear(); image(pair[1 - frameCount % 2], -11, -12); $dot }
               background(0); image(next, -12, -12) }" ;;
    flat_wiped) echo "draw { background(0, frameCount % 4 == 1 ? 255 : 40); translate(12, 12); $dot }" ;;
    flat_clipped) echo "clip { rect(0, 0, 20, 24) }
        draw { background(frameCount); translate(12, 12); $dot; filter(BLUR, 1) }" ;;
    flat_read) echo "draw { let seen = get(12, 12); background(0); print(seen)
               fill(seen[0] / 2 + random(99)); circle(12, 12, 9) }" ;;
    flat_mixed) echo "let flat = createGraphics(24, 24)
        let deep = createGraphics(24, 24, WEBGL)
        draw { flat.reset(); flat.translate(12, 12); flat.$dot
               deep.clear(); deep.image(flat, -12, -12); background(0); image(deep, 0, 0) }" ;;
    flat_handed_over) echo "draw { if frameCount % 4 == 1 { background(20 * frameCount) }
               translate(12, 12); $dot; if frameCount >= 10 { box(4) } }" ;;
    p3d_ppixels) echo "let echo = createShader('uniform sampler2D ppixels; void main() {' +
          'gl_FragColor = texture2D(ppixels, (gl_FragCoord.xy + vec2(-1, 1)) / 24); }')
        draw { background(0); if frameCount != 4 { shader(echo); rect(0, 0, 24, 24) }
               resetShader(); translate(12, 12); $dot }" ;;
    p3d_filter) echo "let fade = createShader('uniform sampler2D texture; varying vec4 vertTexCoord;' +
          'void main() { gl_FragColor = 0.9 * texture2D(texture, vertTexCoord.st); }')
        draw { translate(12, 12); $dot; filter(fade) }" ;;
    p3d_shape) echo "let group = createShape(GROUP)
        let layer = createGraphics(24, 24, P3D)
        draw { layer.beginDraw(); layer.translate(12, 12); layer.$dot; layer.endDraw()
               group.addChild(createShape(BOX, random(9))); group.translate(2, 0); group.setTexture(layer)
               background(99); lights(); shape(group, 0, 12) }" ;;
    esac
}

# expect_frames_of_whole FIRST LAST ARGUMENT...
expect_frames_of_whole() {
    expect_status 0 p5render scene.txt --format raw -o got.raw "${@:3}"
    expect_equal $((($2 - $1 + 1) * FRAME_BYTES)) "$(wc -c <got.raw)"
    expect cmp -i $((($1 - 1) * FRAME_BYTES)):0 -n "$(wc -c <got.raw)" whole.raw got.raw
}

check_scene_parts() {
    write_scene "$1" >scene.txt
    P5RENDER_LANES=1 p5render scene.txt --format raw -o whole.raw 2>printed
    expect_not cmp -s -i 0:$((11 * FRAME_BYTES)) -n $FRAME_BYTES whole.raw whole.raw

    RANDOM=${#1}
    local first=$((RANDOM % 9 + 3))
    local last=$((first + RANDOM % (13 - first)))
    P5RENDER_LANES=2 expect_frames_of_whole $first $last --frames $first-$last
    expect_frames_of_whole 12 12 --frames 12
    expect_same_bytes printed "$STDERR"
    P5RENDER_LANES=3 expect_frames_of_whole 1 12
    expect_same_bytes printed "$STDERR"
}

for scene in random style trails wiped late layer feedback p3d_{ppixels,filter,shape} \
    flat_{wiped,clipped,read,mixed,handed_over}; do
    eval "test_parts_equal_the_whole_$scene() { check_scene_parts $scene; }"
done

frames_drawn() {
    p5render scene.txt -q --stats "$@" 2>&1 | jq .frames_drawn
}

test_only_frames_that_can_show_are_drawn() {
    write_scene random >scene.txt
    expect_equal 1 "$(frames_drawn -o last.png)"
    write_scene wiped >scene.txt
    expect_equal $((1 + 3)) "$(frames_drawn --frames 11 -o a.png)" # the guess, then 9 to 11
    write_scene flat_wiped >scene.txt
    expect_equal 1 "$(frames_drawn --frames 9 -o b.png)"
    expect_equal $((1 + 3)) "$(frames_drawn --frames 11 -o c.png)"
}

test_shards_cover_every_frame_once() {
    write_scene trails >scene.txt
    p5render scene.txt -q --format raw -o whole.raw
    local shard
    for shard in 1 2 3 4 5; do p5render scene.txt -q --shard $shard/5 --format raw -o -; done >parts.raw
    expect_same_bytes whole.raw parts.raw
    expect_frames_of_whole 7 10 --frames 3-10 --shard 2/2
}

test_resume_fills_the_gaps() {
    write_scene trails >scene.txt
    p5render scene.txt -q -o whole/%02d.png
    cp -r whole part
    rm part/{03,07,12}.png
    local kept
    kept=$(stat -c %i part/05.png)
    expect_status 0 p5render scene.txt -q -o part/%02d.png --resume --stats
    expect_equal 3 "$(jq .frames "$STDERR")"
    expect diff -r whole part
    expect_equal "$kept" "$(stat -c %i part/05.png)"
    expect_equal 0 "$(frames_drawn -o part/%02d.png --resume)"
}

# So many frames that every lane has started before the end.
test_lanes_give_one_video_one_log_and_the_first_error() {
    cat >scene.txt <<'END'
param broken = 0
createCanvas(32, 32); frames(150)
draw {
  background(0); print(frameCount); fill('blu'); rotateY(time); box(random(20))
  if broken > 0 && frameCount >= broken { loadImage(`${frameCount}.png`) }
}
END
    P5RENDER_LANES=1 p5render scene.txt -o one.mp4 2>one.log
    P5RENDER_LANES=4 p5render scene.txt -o four.mp4 2>four.log
    expect_same_bytes one.mp4 four.mp4
    expect_equal "$(sort one.log)" "$(sort four.log)"
    expect_equal "$(seq 150)" "$(grep -x '[0-9]*' four.log)"
    P5RENDER_LANES=4 expect_status 3 p5render scene.txt --set broken=140 -o broken.mp4
    expect_stderr "'140.png'"
    expect_equal "$(seq 140)" "$(grep -x '[0-9]*' "$STDERR")"
    expect_no_file broken.mp4
}

# glibc fills new memory with this variable's byte.
test_a_video_does_not_depend_on_what_memory_held_unsanitized() {
    echo 'createCanvas(32, 32); frames(60); draw { background(0); rotateY(time); box(random(20)) }' >scene.txt
    MALLOC_PERTURB_=1 p5render scene.txt -o first.mp4
    MALLOC_PERTURB_=128 p5render scene.txt -o second.mp4
    expect_same_bytes first.mp4 second.mp4
}

test_motion_blur_averages_the_first_half_of_a_frame() {
    cat >scene.txt <<'END'
createCanvas(16, 4); frameRate(1); frames(2); noStroke()
draw { background(0); print(frameCount); rect(-8 + 8 * time, -2, 1, 4) }
END
    expect_status 0 p5render scene.txt --motion-blur 4 -o %d.png
    expect_equal $'1\n2' "$(<"$STDERR")"
    local x
    for x in 0 3; do expect_pixel 1.png $x 2 404040ff; done
    expect_pixel 1.png 4 2 000000ff
    expect_pixel 2.png 11 2 404040ff
}

# Nothing here follows `time`, so every moment of a frame must be the same picture.
test_motion_blur_starts_each_moment_from_one_state() {
    local scene
    for scene in style trails feedback flat_{wiped,clipped,handed_over}; do
        write_scene "$scene" >scene.txt
        p5render scene.txt -q --format raw -o whole.raw
        expect_frames_of_whole 4 12 --frames 4-12 --motion-blur 3
    done
}
