# shellcheck shell=bash
# glTF's materials in the studio. Each expected value follows from the formula beside it.

readonly UNLIT='"extensions": {"KHR_materials_unlit": {}}'
readonly NO_SPECULAR='"KHR_materials_specular": {"specularFactor": 0}'

# base COLOR [MORE]: a rough dielectric.
base() {
    printf '"pbrMetallicRoughness": {"baseColorFactor": [%s], "metallicFactor": 0%s}' \
        "$1" "${2:+, $2}"
}

# write_panes NODE MATERIAL...: panes.gltf, with a square from -1 to 1 that faces +z for each pair.
# If there is a map.png, it is texture 0, with $sampler.
write_panes() {
    local i nodes=() meshes=() materials=() IFS=, textures=''
    local data=AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAACAvwAAgD8AAAAAAACAPwAAgD8AAAAA
    data+=AAAAAAAAgD8AAIA/AACAPwAAAAAAAAAAAACAPwAAAAA=
    for ((i = 0; $# > 0; i++)); do
        nodes+=("{\"mesh\": $i${1:+, $1}}") materials+=("{$2}")
        meshes+=("{\"primitives\": [{\"attributes\": {\"POSITION\": 0, \"TEXCOORD_0\": 1},
            \"mode\": 5, \"material\": $i}]}")
        shift 2
    done
    [[ ! -e map.png ]] || textures="\"images\": [{\"uri\": \"map.png\"}],
        \"samplers\": [{${sampler:-}}], \"textures\": [{\"source\": 0, \"sampler\": 0}],"
    cat >panes.gltf <<END
{"asset": {"version": "2.0"}, "scenes": [{"nodes": [$(seq -s, 0 $((i - 1)))]}], $textures
 "nodes": [${nodes[*]}], "meshes": [${meshes[*]}], "materials": [${materials[*]}],
 "buffers": [{"byteLength": 80, "uri": "data:application/octet-stream;base64,$data"}],
 "bufferViews": [{"buffer": 0, "byteLength": 48},
                 {"buffer": 0, "byteOffset": 48, "byteLength": 32}],
 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
               {"bufferView": 1, "componentType": 5126, "count": 4, "type": "VEC2"}]}
END
}

at_z() {
    printf '"translation": [0, 0, %s]' "$1"
}

# write_map WIDTH HEIGHT STATEMENTS: map.png, from a 2D drawing.
write_map() {
    echo "createCanvas($1, $2, P2D); noStroke(); $3" >map.txt
    p5render map.txt -o map.png
}

# Draws panes.png from the front, with the panes filling it.
face_on() {
    p5render panes.gltf --size 32x32 --set azimuth=0 --set elevation=0 --set margin=0 "$@"
}

test_unlit_is_exact_and_emission_is_tone_mapped() {
    write_panes '' "$(base '0.5, 0.2159, 1, 0.5'), $UNLIT"
    face_on
    expect_pixel panes.png 16 16 bc80ffff 1 # in sRGB; an opaque material ignores alpha
    write_panes '' "$(base '0, 0, 0, 1'), \"emissiveFactor\": [0.5, 0.5, 0.5],
        \"extensions\": {$NO_SPECULAR}"
    face_on
    expect_pixel panes.png 16 16 b5b5b5ff 1 # 0.5 - 0.04
    write_panes '' "$(base '0, 0, 0, 1'), \"emissiveFactor\": [1, 0, 0],
        \"extensions\": {$NO_SPECULAR}"
    face_on --set exposure=4
    expect_pixel panes.png 16 16 fd9696ff 1 # a peak of 4 becomes 0.983, and 31% white
}

# Facing +z, the walls give an irradiance of 0.52 and the softboxes 0.634.
test_a_matt_surface_shows_its_albedo_times_the_irradiance() {
    write_panes '' "$(base '0.5, 0.25, 0.125, 1'), \"extensions\": {$NO_SPECULAR}"
    face_on
    expect_pixel panes.png 16 16 c2895bff 1
    write_map 1 1 'background(128, 0, 0)'
    write_panes '' "$(base '1, 0.5, 0.25, 1'), \"occlusionTexture\": {\"index\": 0},
        \"extensions\": {$NO_SPECULAR}"
    face_on
    expect_pixel panes.png 16 16 c2895bff 1
}

test_a_normal_map_lights_a_pane_as_tilting_it_does() {
    local matt
    matt="$(base '0.4, 0.4, 0.4, 1'), \"extensions\": {$NO_SPECULAR}"
    write_panes '' "$matt"
    face_on --set elevation=-36.87 -o up.png
    face_on --set azimuth=-36.87 -o right.png
    write_map 2 1 'background(128, 204, 230); fill(204, 128, 230); rect(1, 0, 1, 1)' # 0.6 and 0.8
    sampler='"magFilter": 9728' write_panes '' "$matt, \"normalTexture\": {\"index\": 0}"
    face_on
    expect_pixel panes.png 8 16 "$(picture pixel up.png 16 16)" 1
    expect_pixel panes.png 24 16 "$(picture pixel right.png 16 16)" 1
}

test_back_faces_are_culled_unless_double_sided_or_told() {
    local red turned
    red="$(base '1, 0, 0, 1'), $UNLIT" turned="$(at_z 0.1), \"rotation\": [0, 1, 0, 0]"
    write_panes '' "$red" "$turned" "$(base '0, 0, 0, 1'), $UNLIT"
    face_on
    expect_pixel panes.png 16 16 ff0000ff
    face_on --set culling=false
    expect_pixel panes.png 16 16 000000ff
    write_panes '' "$red" "$turned" "$(base '0, 0, 1, 1'), $UNLIT, \"doubleSided\": true"
    face_on
    expect_pixel panes.png 16 16 0000ffff
}

test_translucent_panes_are_sorted_and_masks_cut_out() {
    local blend="$UNLIT, \"alphaMode\": \"BLEND\", \"doubleSided\": true"
    write_panes "$(at_z 0.1)" "$(base '0, 0, 1, 0.5'), $blend" \
        "$(at_z -0.1)" "$(base '1, 0, 0, 0.5'), $blend" '' "$(base '0, 1, 0, 0.5'), $blend"
    face_on --background black
    expect_pixel panes.png 16 16 204080ff 1 # an eighth, a quarter and a half
    face_on --background black --set azimuth=180
    expect_pixel panes.png 16 16 804020ff 1

    write_map 2 1 'fill(255, 100); rect(0, 0, 1, 1); fill(255, 150); rect(1, 0, 1, 1)'
    write_panes '' "$(base '1, 1, 1, 1' '"baseColorTexture": {"index": 0}'), $UNLIT,
        \"alphaMode\": \"MASK\""
    face_on
    expect_pixel panes.png 8 16 00000000
    expect_pixel panes.png 24 16 ffffffff
}

# glass COLOR [EXTENSION]: smooth, and without reflections.
glass() {
    base "$1" '"roughnessFactor": 0'
    printf ', "extensions": {%s, "KHR_materials_transmission": {"transmissionFactor": 1}%s}' \
        "$NO_SPECULAR" "${2:+, $2}"
}

test_glass_filters_what_is_behind_it_in_linear_light() {
    local white
    white="$(base '1, 1, 1, 1'), $UNLIT"
    write_panes "$(at_z 0.2)" "$(glass '0.5, 1, 0, 1')" "$(at_z 0.1)" "$(glass '0.5, 0.5, 1, 1')" \
        '' "$white"
    face_on
    expect_pixel panes.png 16 16 89bc00ff 1 # 0.25, 0.5 and 0
    write_panes "$(at_z 0.1)" "$(glass '1, 1, 1, 1' '"KHR_materials_volume": {
        "thicknessFactor": 0.2, "attenuationDistance": 0.1, "attenuationColor": [0.5, 1, 1]}')" \
        '' "$white"
    face_on
    expect_pixel panes.png 16 16 89ffffff 1 # halved twice
    write_panes '' "$(glass '0.5, 0.5, 0.5, 1')"
    face_on
    expect_pixel panes.png 16 16 00000043 1 # which leaves bc of a white page
}

test_samplers_filter_wrap_and_average_in_linear_light() {
    local textured twice
    textured="$(base '1, 1, 1, 1' '"baseColorTexture": {"index": 0}'), $UNLIT"
    twice="$(base '1, 1, 1, 1' '"baseColorTexture": {"index": 0,
        "extensions": {"KHR_texture_transform": {"scale": [2, 1]}}}'), $UNLIT"
    write_map 2 1 'background(0); rect(1, 0, 1, 1)'
    sampler='"magFilter": 9728' write_panes '' "$textured"
    face_on
    expect_pixel panes.png 15 16 000000ff
    expect_pixel panes.png 16 16 ffffffff
    sampler='"magFilter": 9728, "wrapS": 33648' write_panes '' "$twice"
    face_on
    expect_pixel panes.png 20 16 ffffffff
    expect_pixel panes.png 28 16 000000ff
    # So large that its first level is not uploaded.
    write_map 1025 1023 'background(0); for x in 0..513 { rect(2 * x, 0, 1, 1023) }'
    write_panes '' "$textured"
    face_on
    expect_pixel panes.png 9 16 bcbcbcff 1
}

test_the_look_goes_by_the_format_and_is_printed_with_the_scene() {
    write_panes '' "$(base '0.5, 0.2159, 1, 1'), $UNLIT"
    face_on --set look=plain -o plain.png
    face_on
    expect_different panes.png plain.png
    face_on --print-scene >printed.txt
    p5render printed.txt --size 32x32 -o printed.png
    expect_same_pixels panes.png printed.png
    expect_status 3 face_on --set look=shiny
    expect_stderr shiny

    printf 'v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n' >face.obj
    p5render face.obj --size 32x32
    p5render face.obj --size 32x32 --set look=plain -o plain.png
    p5render face.obj --size 32x32 --set look=studio -o studio.png
    expect_same_pixels face.png plain.png
    expect_different face.png studio.png
}

test_a_point_cloud_is_shaded_as_the_surface_that_it_samples() {
    awk 'BEGIN {
        print "ply\nformat ascii 1.0\nelement vertex 7200"
        print "property float x\nproperty float y\nproperty float z\nend_header"
        for (i = 0; i < 3600; i++)
            print i % 60, 59, int(i / 60) "\n" i % 60, int(i / 60), 59
    }' >cloud.ply
    printf 'v %s\n' '0 59 0' '59 59 0' '59 59 59' '0 59 59' '0 0 59' '59 0 59' >solid.obj
    printf 'f 4 3 2 1\nf 5 6 3 4\n' >>solid.obj
    p5render solid.obj --size 64x64
    p5render cloud.ply --size 64x64
    expect_pixel cloud.png 32 12 "$(picture pixel solid.png 32 12)" 2
    expect_pixel cloud.png 20 38 "$(picture pixel solid.png 20 38)" 2
}
