# shellcheck shell=bash
# Fonts on machines that are set up in other ways, and from one job to the next.

FONTS=/usr/share/fonts/truetype/dejavu

write_label() {
    echo "createCanvas(120, 40); background(255); fill(0); $2; text('Wavy क', -55, 8)" >"$1"
}

# Makes fontconfig see only the folder $1, with nowhere to keep its cache.
confine_fontconfig() {
    echo "<fontconfig><dir>$1</dir><cachedir>/dev/null/cache</cachedir></fontconfig>" >fonts.conf
    export FONTCONFIG_FILE=$PWD/fonts.conf
}

test_fontconfig_is_quiet_without_a_cache() {
    confine_fontconfig "$FONTS"
    echo "textFont('DejaVu Serif'); text('a', 0, 0)" >scene.txt
    expect_status 0 p5render scene.txt -q -o out.png
    expect_no_stderr
}

test_a_machine_without_fonts_names_the_package() {
    mkdir empty
    confine_fontconfig "$PWD/empty"
    echo "textFont('serif')" >scene.txt
    expect_status 4 p5render scene.txt -o out.png
    expect_stderr fonts-dejavu-core
}

test_a_root_allows_installed_fonts_by_name_but_not_by_path() {
    write_label named.txt "textFont('DejaVu Serif')"
    expect_status 0 p5render named.txt --root . -o out.png
    write_label path.txt "textFont('$FONTS/DejaVuSerif.ttf')"
    expect_status 3 p5render path.txt --root . -o out.png
}

test_a_job_draws_as_a_lone_run_whatever_fonts_came_before() {
    cp "$FONTS/DejaVuSerif.ttf" font.ttf
    write_label loaded.txt "textFont(loadFont('font.ttf'), 24)"
    write_label bold.txt "textStyle(BOLD); textSize(24)"
    printf '{"input": "%s.txt", "output": "%s.png"}\n' loaded 1 bold 2 loaded 3 >jobs.jsonl
    expect_status 0 p5render batch jobs.jsonl
    p5render loaded.txt -o loaded.png
    p5render bold.txt -o bold.png
    expect_same_bytes bold.png 2.png
    expect_same_bytes loaded.png 3.png
    expect_different bold.png loaded.png
}

test_more_glyphs_than_the_atlas_holds() {
    cat >scene.txt <<'SCENE'
param crowded = false
createCanvas(60, 30); textSize(20); background(255); fill(0)
text('g', -25, 5)
fill(0, 0)
if crowded { for code in 0x100..0x2d00 { text(char(code), 0, 0) } }
fill(0); text('gQ', -5, 5)
SCENE
    confine_fontconfig "$FONTS"
    p5render scene.txt -o plain.png
    expect_status 0 p5render scene.txt --set crowded=true --stats -o crowded.png
    expect_same_pixels plain.png crowded.png
    expect_between 2 30 "$(grep '^{' "$STDERR" | jq .draw_calls)"
}

test_overlapping_glyphs_on_a_slant_do_not_bite_into_one_another() {
    cat >scene.txt <<'SCENE'
param depth = true
createCanvas(200, 100)
let layer = createFramebuffer({ depth: depth, stencil: false })
fill(0); textSize(70)
layer.draw { background(255); rotateY(0.7); rotateX(0.3); text('हिन्दी कि', -110, 20) }
image(layer, -100, -50)
SCENE
    p5render scene.txt -o tested.png
    p5render scene.txt --set depth=false -o untested.png
    expect_same_pixels tested.png untested.png
}
