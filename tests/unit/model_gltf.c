// glTF and GLB files, and their clips.
#include "tests/unit/model.h"

enum { TRIANGLE, UVS, TIMES, MOVES, TURNS, LIFTS, SHARES, JOINTS, WEIGHTS, BINDS, SPLINE };
enum { NORMALS = SPLINE + 1, ACCESSOR_COUNT };

// The accessors of every test's glTF, by the numbers above.
static const struct {
    const char *type;
    int count, component;
    float values[32];
} accessors[ACCESSOR_COUNT] = {
    [TRIANGLE] = { "VEC3", 3, 5126, { 0, 0, 0, 1, 0, 0, 0, 1, 0 } },
    [UVS] = { "VEC2", 3, 5126, { 0.25f, 0.125f } },
    [TIMES] = { "SCALAR", 2, 5126, { 0, 2 } },
    [MOVES] = { "VEC3", 2, 5126, { 0, 0, 0, 8, 0, 0 } },
    [TURNS] = { "VEC4", 2, 5126, { 0, 0, 0, 1, -0.70711f, 0, 0, -0.70711f } }, // a right angle
    [LIFTS] = { "VEC3", 3, 5126, { 0, 0, 4 } },
    [SHARES] = { "SCALAR", 2, 5126, { 0, 1 } },
    [JOINTS] = { "VEC4", 3, 5121, { 0x1p-141f, 0x1p-141f, 0x1p-141f } }, // the bytes 0, 1, 0, 0
    [WEIGHTS] = { "VEC4", 3, 5126, { 1, 0, 0, 0, 0.5f, 0.5f, 0, 0, 0, 1, 0, 0 } },
    [BINDS] = { "MAT4",
                2,
                5126,
                { [0] = 1,
                  [5] = 1,
                  [10] = 1,
                  [15] = 1,
                  [16] = 1,
                  [21] = 1,
                  [26] = 1,
                  [29] = -1,
                  [31] = 1 } },
    [SPLINE] = { "VEC3", 6, 5126, { 9, 9, 9, 0, 0, 0, 0, 1, 0, 0, 0, 1, 8, 0, 0, 9, 9, 9 } },
    [NORMALS] = { "VEC3", 6, 5126, { 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1 } },
};

// `members` go into the top object. With no `uri` it is a GLB, whose last view is "a b.png".
static struct buffer gltf_of(const char *members, const char *uri) {
    struct buffer json = { 0 }, data = { 0 }, png = { 0 }, glb = { 0 };
    buffer_format(&json, "{\"asset\": {\"version\": \"2.0\"}, %s, \"accessors\": [", members);
    for (int i = 0; i < ACCESSOR_COUNT; i++) {
        buffer_format(
            &json, "%s{\"bufferView\": %d, \"type\": \"%s\", \"count\": %d, \"componentType\": %d}",
            i ? "," : "", i, accessors[i].type, accessors[i].count, accessors[i].component);
        buffer_add(&data, accessors[i].values, sizeof accessors[i].values);
    }
    struct files files = { 0 };
    write_png("a b.png");
    assert_true(files_read(&files, "a b.png", 128, &png, &(struct error){ 0 }));
    buffer_add(&png, (char[128]){ 0 }, 128 - png.length);
    buffer_add(&data, png.data, png.length);
    for (int i = 0; i <= ACCESSOR_COUNT; i++)
        buffer_format(&json, "%s{\"buffer\": 0, \"byteOffset\": %d, \"byteLength\": 128}",
                      i ? "," : "], \"bufferViews\": [", i * 128);
    buffer_format(&json, "], \"buffers\": [{\"byteLength\": %zu", data.length);
    buffer_format(&json, uri ? ", \"uri\": \"%s\"}]}" : "}]}", uri);
    write_bytes("a b.bin", data.data, data.length);
    if (!uri) {
        buffer_add(&json, "   ", -json.length % 4);
        const uint32_t length = (uint32_t)(28 + json.length + data.length);
        buffer_add(&glb, (uint32_t[]){ 0x46546c67, 2, length, (uint32_t)json.length, 0x4e4f534a },
                   20);
        buffer_add(&glb, json.data, json.length);
        buffer_add(&glb, (uint32_t[]){ (uint32_t)data.length, 0x4e4942 }, 8);
        buffer_add(&glb, data.data, data.length);
        buffer_free(&json);
    }
    buffer_free(&data);
    buffer_free(&png);
    files_free(&files);
    return uri ? json : glb;
}

static void write_gltf(const char *path, const char *members, const char *uri) {
    struct buffer file = gltf_of(members, uri);
    write_bytes(path, file.data, file.length);
    buffer_free(&file);
}

static struct mesh *load_gltf(struct bench *bench, const char *members) {
    write_gltf("a.gltf", members, "a%20b.bin");
    return load(bench, "a.gltf");
}

// clang-format off
#define ONE_MESH TEXT("meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],)
#define ONE_NODE ONE_MESH TEXT("nodes": [{ "mesh": 0 }])

static void nodes_place_their_meshes(void **state) {
    const struct mesh *mesh = load_gltf(*state, ONE_MESH TEXT(
        "scene": 0, "scenes": [{ "nodes": [0] }],
        "nodes": [{ "translation": [0, 0, 3], "children": [1, 2] },
                  { "mesh": 0, "scale": [2, 2, 2] }, { "mesh": 0, "scale": [-1, 1, 1] },
                  { "mesh": 0 }]));
    assert_int_equal(mesh->indices.count, 6);
    assert_false(mesh_part_at(mesh, 0).has_colors);
    assert_near(mesh->positions.items[1], 2, 0, 3);
    assert_near(mesh->positions.items[4], -1, 0, 3);
    assert_near(mesh->normals.items[4], 0, 0, 1);
}

static void gltf_materials_have_colors_and_textures(void **state) {
    write_gltf("a.glb", TEXT(
        "nodes": [{ "mesh": 0 }],
        "meshes": [{ "primitives": [
            { "attributes": { "POSITION": 0 }, "material": 2 },
            { "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "material": 1 },
            { "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "material": 0 },
            { "attributes": { "POSITION": 0, "COLOR_0": 0 }, "mode": 3 },
            { "attributes": { "POSITION": 0 }, "mode": 0 }] }],
        "images": [{ "uri": "a%20b.png" }, { "bufferView": 12, "mimeType": "image/png" }],
        "textures": [{ "source": 0 }, { "source": 1 }],
        "materials": [
            { "pbrMetallicRoughness": { "baseColorTexture": { "index": 0, "extensions": {
                "KHR_texture_transform": { "offset": [0.5, 0], "scale": [1, 2] } } } } },
            { "pbrMetallicRoughness": { "baseColorTexture": { "index": 1 } } },
            { "pbrMetallicRoughness": { "baseColorFactor": [1, 0.214, 0, 0.5] },
              "alphaMode": "BLEND" }]), NULL);
    const struct mesh *mesh = load(*state, "a.glb");
    const struct mesh_part *parts = mesh->parts.items;
    assert_int_equal(mesh->parts.count, 5);
    for (size_t i = 0; i < 2; i++)
        assert_memory_equal(mesh->textures.items[parts[i].texture].pixels, "\0\xff\0\xff", 4);
    assert_true(parts[0].is_faceted);
    assert_int_not_equal(parts[0].texture, parts[1].texture);
    assert_near(AT(mesh, uvs, parts[0].first_index), 0.25f, 0.125f);
    assert_near(AT(mesh, uvs, parts[1].first_index), 0.75f, 0.25f);
    assert_true(parts[2].primitive == PRIMITIVE_LINES && parts[2].has_colors);
    assert_near(AT(mesh, colors, parts[2].first_index + 1), 1, 0, 0, 1);
    assert_true(parts[3].primitive == PRIMITIVE_POINTS && !parts[3].has_colors);
    assert_near(AT(mesh, colors, parts[4].first_index), 1, 0.5f, 0, 0.5f);
}

static void pose(struct bench *bench, size_t clip, double seconds) {
    assert_true(
        animation_pose(bench->model.animation, clip, seconds, &bench->model.mesh, &bench->error));
}

static void clips_move_nodes(void **state) {
    struct bench *bench = *state;
    struct mesh *mesh = load_gltf(bench, ONE_MESH TEXT(
        "nodes": [{ "name": "twin", "mesh": 0 },
                  { "name": "twin", "mesh": 0, "translation": [0, 0, 1] }],
        "animations": [
            { "name": "slide", "samplers": [{ "input": 2, "output": 3 }],
              "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }] },
            { "samplers": [{ "input": 2, "output": 3, "interpolation": "STEP" }],
              "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }] },
            { "samplers": [{ "input": 2, "output": 4 }],
              "channels": [{ "sampler": 0, "target": { "node": 1, "path": "rotation" } }] }]));
    const vec3s *positions = mesh->positions.items;
    assert_int_equal(animation_clip_count(bench->model.animation), 3);
    assert_string_equal(animation_clip(bench->model.animation, 0).name, "slide");
    assert_string_equal(animation_clip(bench->model.animation, 1).name, "1");
    assert_true(animation_clip(bench->model.animation, 0).duration == 2);
    static const float slides[][2] = { { 0.5f, 2 }, { 2, 8 }, { 5, 4 }, { -0.5f, 6 } };
    for (size_t i = 0; i < COUNT_OF(slides); i++) {
        pose(bench, 0, slides[i][0]);
        assert_near(positions[0], slides[i][1], 0, 0);
        assert_near(positions[3], 0, 0, 1);
    }
    pose(bench, 1, 1.9);
    assert_near(positions[0], 0, 0, 0);
    pose(bench, 1, 2);
    assert_near(positions[0], 8, 0, 0);
    pose(bench, 2, 2.0 / 3);
    assert_near(positions[5], 0, 0.866f, 1.5f);
    assert_near(mesh->normals.items[5], 0, -0.5f, 0.866f);

    pose(bench, 0, 0);
    mesh_normalize(mesh);
    pose(bench, 0, 0.25);
    assert_near(positions[0], 100, -100, -100);
}

static void skins_and_morph_targets_bend_a_mesh(void **state) {
    struct bench *bench = *state;
    const struct mesh *mesh = load_gltf(bench, TEXT(
        "nodes": [{ "mesh": 0, "skin": 0, "translation": [9, 9, 9] }, { "children": [2] },
                  { "translation": [0, 1, 0] }],
        "skins": [{ "joints": [1, 2], "inverseBindMatrices": 9 }],
        "meshes": [{ "weights": [0.25], "primitives": [{ "targets": [{ "POSITION": 5 }],
            "attributes": { "POSITION": 0, "JOINTS_0": 7, "WEIGHTS_0": 8 } }] }],
        "animations": [
            { "samplers": [{ "input": 2, "output": 3 }],
              "channels": [{ "sampler": 0, "target": { "node": 2, "path": "translation" } }] },
            { "samplers": [{ "input": 2, "output": 6 }],
              "channels": [{ "sampler": 0, "target": { "node": 0, "path": "weights" } }] }]));
    const vec3s *positions = mesh->positions.items;
    assert_near(positions[0], 0, 0, 1);
    assert_near(positions[2], 0, 1, 0);
    pose(bench, 0, 1);
    assert_near(positions[1], 3, -0.5f, 0);
    assert_near(positions[2], 4, 0, 0);
    pose(bench, 1, 1.5);
    assert_near(positions[0], 0, 0, 3);
    assert_near(positions[2], 0, 1, 0);
}

// The buffer holds the shorts 0 0 0, 32767 0 0, 0 -32767 0, each padded to 8 bytes; the bytes
// 255 0 51, 0 255 0, 0 0 255, each padded to 4; and then the byte 2, and the shorts 0 0 32767.
static void packed_and_sparse_numbers_are_unpacked(void **state) {
    const struct mesh *mesh = load_text(*state, "a.gltf", TEXT({
        "asset": { "version": "2.0" }, "extensionsRequired": ["KHR_mesh_quantization"],
        "nodes": [{ "mesh": 0 }], "materials": [{ "alphaMode": "BLEND" }],
        "meshes": [{ "weights": [0.5], "primitives": [{ "material": 0,
            "attributes": { "POSITION": 0, "COLOR_0": 1, "TEXCOORD_0": 2 },
            "targets": [{ "POSITION": 3 }] }] }],
        "accessors": [
            { "bufferView": 0, "type": "VEC3", "count": 3, "componentType": 5122,
              "normalized": true },
            { "bufferView": 1, "type": "VEC3", "count": 3, "componentType": 5121,
              "normalized": true },
            { "bufferView": 1, "byteOffset": 1, "type": "VEC2", "count": 3, "componentType": 5121 },
            { "type": "VEC3", "count": 3, "componentType": 5122, "normalized": true, "sparse": {
              "count": 1, "indices": { "bufferView": 2, "componentType": 5121 },
              "values": { "bufferView": 2, "byteOffset": 2 } } }],
        "bufferViews": [{ "buffer": 0, "byteLength": 24, "byteStride": 8 },
                        { "buffer": 0, "byteOffset": 24, "byteLength": 12, "byteStride": 4 },
                        { "buffer": 0, "byteOffset": 36, "byteLength": 8 }],
        "buffers": [{ "byteLength": 44, "uri":
    "data:;base64,AAAAAAAAAAD/fwAAAAAAAAAAAYAAAAAA/wAzAAD/AAAAAP8AAgAAAAAA/38=" }] }));
    assert_near(AT(mesh, positions, 1), 1, 0, 0);
    assert_near(AT(mesh, positions, 2), 0, -1, 0.5f);
    assert_near(AT(mesh, colors, 0), 1, 0, 0.485f, 1);
    assert_near(AT(mesh, uvs, 0), 0, 51);
}

static void splines_curve_and_bind_matrices_may_be_left_out(void **state) {
    struct bench *bench = *state;
    write_gltf("a.glb", TEXT(
        "nodes": [{ "mesh": 0, "skin": 0 }, {}, { "translation": [0, 0, 2] }],
        "skins": [{ "joints": [1, 2] }],
        "meshes": [{ "primitives": [{
            "attributes": { "POSITION": 0, "JOINTS_0": 7, "WEIGHTS_0": 8 } }] }],
        "animations": [{
            "samplers": [{ "input": 2, "output": 10, "interpolation": "CUBICSPLINE" }],
            "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }] }]),
        NULL);
    const vec3s *positions = load(bench, "a.glb")->positions.items;
    assert_near(positions[2], 0, 1, 2);
    pose(bench, 0, 0.5);
    assert_near(positions[0], 1.25f, 0.28125f, -0.09375f);
    pose(bench, 0, 2);
    assert_near(positions[0], 8, 0, 0);
}

static void assert_indices(const struct mesh *mesh, const char *expected) {
    struct buffer text = { 0 };
    array_each (index, &mesh->indices)
        buffer_format(&text, "%u", *index);
    assert_string_equal(text.data, expected);
    buffer_free(&text);
}

static void every_mode_becomes_a_list(void **state) {
    static const char *const expected[] = { "012345", "012345", "011223344550", "0112233445",
                                            "012345", "012132234354", "120230340450" };
    for (size_t mode = 0; mode < COUNT_OF(expected); mode++) {
        char *members = string_format(TEXT("meshes": [{ "primitives": [{ "mode": %zu,
            "attributes": { "POSITION": 10, "NORMAL": 11 } }] }]), mode);
        assert_indices(load_gltf(*state, members), expected[mode]);
        free(members);
    }
}

static void mirrored_nodes_keep_their_front_faces(void **state) {
    const struct mesh *mesh = load_gltf(*state, ONE_MESH TEXT("nodes": [{ "mesh": 0,
        "matrix": [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1], "children": [1] },
        { "mesh": 0, "scale": [1, -1, 1] }]));
    assert_indices(mesh, "210345");
    assert_near(mesh->positions.items[1], 4, 0, 0);
}

static void the_default_scene_shows_its_visible_instances(void **state) {
    struct bench *bench = *state;
    const struct mesh *mesh = load_gltf(bench, ONE_MESH TEXT(
        "scene": 1.0, "scenes": [{ "nodes": [0] }, { "nodes": [1, 2] }],
        "extensionsUsed": ["KHR_lights_punctual", "EXT_mesh_gpu_instancing"],
        "extensionsRequired": ["KHR_lights_punctual"],
        "nodes": [{ "mesh": 0 },
            { "mesh": 0, "scale": [2, 2, 2], "extensions": { "EXT_mesh_gpu_instancing": {
                "attributes": { "TRANSLATION": 3, "ROTATION": 4 } } } },
            { "mesh": 0, "extensions": { "KHR_node_visibility": { "visible": false } } }]));
    assert_int_equal(mesh->positions.count, 6);
    assert_near(mesh->positions.items[2], 0, 2, 0);
    assert_near(mesh->positions.items[5], 16, 0, 2);
    assert_int_equal(bench->model.facts.omissions.count, 2);
    assert_holds(bench->warnings.data, "KHR_lights_punctual");
    assert_holds(bench->warnings.data, "scenes other than");
}

static void the_weights_of_a_node_replace_those_of_its_mesh(void **state) {
    const struct mesh *mesh = load_gltf(*state, TEXT(
        "nodes": [{ "mesh": 0 }, { "mesh": 0, "weights": [0.75] }],
        "meshes": [{ "weights": [0.25], "primitives": [{ "targets": [{ "POSITION": 5 }],
            "attributes": { "POSITION": 0 } }] }]));
    assert_near(mesh->positions.items[0], 0, 0, 1);
    assert_near(mesh->positions.items[3], 0, 0, 3);
}

static void a_distant_model_keeps_its_shape(void **state) {
    struct bench *bench = *state;
    bench->source.is_normalized = true;
    const struct mesh *mesh = load_gltf(bench, ONE_MESH TEXT(
        "nodes": [{ "translation": [4e9, -6e9, 1e9], "children": [1] }, { "mesh": 0 }],
        "animations": [{ "samplers": [{ "input": 2, "output": 3 }],
            "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }] }]));
    assert_near(mesh->positions.items[1], 100, -100, 0);
    pose(bench, 0, 0.125);
    assert_near(mesh->positions.items[2], 0, 100, 0);
}

static void materials_keep_their_factors_samplers_and_coordinates(void **state) {
    const struct mesh *mesh = load_gltf(*state, TEXT(
        "meshes": [{ "primitives": [
            { "attributes": { "POSITION": 0, "TEXCOORD_3": 1 }, "material": 0 },
            { "attributes": { "POSITION": 0 }, "material": 1 }] }],
        "images": [{ "uri": "a%20b.png" }, { "uri": "unused.png" }],
        "samplers": [{ "magFilter": 9728, "minFilter": 9985, "wrapS": 33071, "wrapT": 33648 }],
        "textures": [{ "source": 0, "sampler": 0 }, { "source": 1 }],
        "materials": [
            { "doubleSided": true, "emissiveFactor": [1, 0.5, 0],
              "pbrMetallicRoughness": { "metallicFactor": 0.25, "baseColorTexture": { "index": 0,
                  "texCoord": 0, "extensions": { "KHR_texture_transform": {
                      "texCoord": 3, "rotation": 1.5707963 } } } },
              "extensions": { "KHR_materials_emissive_strength": { "emissiveStrength": 4 },
                              "KHR_materials_transmission": { "transmissionFactor": 7 } } },
            { "pbrMetallicRoughness": { "baseColorTexture": { "index": 1 } },
              "extensions": { "KHR_materials_pbrSpecularGlossiness": {
                  "diffuseFactor": [0, 1, 0, 1], "glossinessFactor": 0.75 } } }]));
    assert_string_equal(((struct bench *)*state)->warnings.data, "");
    const struct pbr_material *metal = &mesh->materials.items[0], *gloss = metal + 1;
    assert_true(metal->is_double_sided && metal->metallic == 0.25f && metal->transmission == 1);
    assert_near(metal->emissive, 4, 2, 0);
    const struct map_sampler sampler = { MAP_FILTER_NEAREST, MAP_FILTER_LINEAR, MAP_MIPMAPS_NEAREST,
                                         MESH_WRAP_CLAMP, MESH_WRAP_MIRROR };
    assert_memory_equal(&metal->maps[MAP_BASE_COLOR].sampler, &sampler, sizeof sampler);
    assert_near(mesh->uvs.items[0], 0.125f, -0.25f);
    assert_true(gloss->is_specular_glossiness && gloss->roughness == 0.25f);
    assert_near(gloss->base_color, 0, 1, 0, 1);
}

static void a_texture_falls_back_on_its_next_image(void **state) {
    struct bench *bench = *state;
    write_text("gr\u00fcn.ktx2", "\xabKTX 20\xbb\r\n\x1a\n");
    const struct mesh *mesh = load_gltf(bench, TEXT(
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "material": 0 }] }],
        "images": [{ "uri": "a b.png" }, { "uri": "lost.webp" }, { "uri": "gr%C3%BCn.ktx2" }],
        "textures": [{ "source": 0, "extensions": { "EXT_texture_webp": { "source": 1 },
                                                    "KHR_texture_basisu": { "source": 2 } } },
                     { "extensions": { "KHR_texture_basisu": { "source": 2 } } }],
        "materials": [{ "normalTexture": { "index": 0 }, "occlusionTexture": { "index": 0 },
                        "emissiveTexture": { "index": 1 }, "emissiveFactor": [1, 1, 1] }]));
    const struct pbr_material *material = mesh->materials.items;
    assert_int_equal(mesh->textures.count, 1);
    assert_true(material->maps[MAP_NORMAL].is_set && !material->maps[MAP_EMISSIVE].is_set);
    assert_near(material->emissive, 0, 0, 0);
    assert_holds(bench->warnings.data, "KTX2");
    assert_null(strstr(bench->warnings.data, "lost.webp"));
}

// The PNG is one grey pixel of 64, and says that it is in linear light.
static void the_colour_tags_of_a_texture_are_ignored(void **state) {
    char *members = string_format(TEXT(
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "material": 0 }] }],
        "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }],
        "textures": [{ "source": 0 }], "images": [{ "uri": "data:image/png;base64,%s" }]),
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAABGdBTUEAAYag"
        "MeiWXwAAAApJREFUeJxjcAAAAEIAQSk39O8AAAAASUVORK5CYII=");
    assert_int_equal(load_gltf(*state, members)->textures.items[0].pixels[0], 64);
    free(members);
}

// The buffer is three points, then the indices 2, 1 and 5, and then zeros enough to make it long.
static void load_indexed(struct bench *bench, int index_count, int vertex_count) {
    struct buffer text = { 0 };
    buffer_format(&text, TEXT({ "asset": { "version": "2.0" },
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 1,
                                      "mode": 0 }] }],
        "accessors": [{ "bufferView": 0, "type": "VEC3", "count": %d, "componentType": 5120 },
            { "bufferView": 0, "byteOffset": 9, "type": "SCALAR", "count": %d,
              "componentType": 5121 }],
        "bufferViews": [{ "buffer": 0, "byteLength": 12 }],
        "buffers": [{ "byteLength": 1212, "uri": "data:;base64,AQIDBAUGBwj/AgEF%01600d" }] }),
        vertex_count, index_count, 0);
    write_text("a.gltf", text.data);
    buffer_free(&text);
    try_load(bench, "a.gltf");
}

static void only_vertices_that_exist_and_are_used_are_kept(void **state) {
    struct bench *bench = *state;
    load_indexed(bench, 2, 3);
    assert_indices(&bench->model.mesh, "10");
    assert_near(bench->model.mesh.positions.items[1], 7, 8, -1);
    load_indexed(bench, 3, 3);
    assert_indices(&bench->model.mesh, "10");
    assert_holds(bench->warnings.data, "primitive 0 of mesh 0 whose vertices do not exist");
    load_indexed(bench, 2, 5);
    assert_holds(bench->error.message, "accessor 0 lies outside its buffer view");
}

static void a_small_file_cannot_unpack_to_gigabytes(void **state) {
    write_text("a.gltf", TEXT({ "asset": { "version": "2.0" },
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
        "accessors": [{ "type": "VEC3", "count": 50000000, "componentType": 5126 }] }));
    assert_refused(*state, "a.gltf", ERROR_LIMIT, "unpacks to over");
}

static void bad_gltf_is_refused(void **state) {
    static const char *const cases[][2] = {
        { TEXT("nodes": [{ "children": [1] }, { "children": [0] }]), "inside itself" },
        { TEXT("nodes": [{ "children": [1, 1] }, {}]), "tree" },
        { TEXT("nodes": [{ "mesh": 3 }]), "cannot read 'a.gltf'" },
        { TEXT("nodes": [{}]), "no faces" },
        { ONE_MESH TEXT("nodes": [{ "mesh": 0, "skin": 0 }],
                        "skins": [{ "joints": [0, 0, 0], "inverseBindMatrices": 9 }]),
          "inverse bind" },
        { TEXT("nodes": [{ "mesh": 0, "skin": 0 }], "skins": [{ "joints": [0] }],
               "meshes": [{ "primitives": [{ "attributes": {
                   "POSITION": 0, "JOINTS_0": 7, "WEIGHTS_0": 8 } }] }]), "uses a joint" },
        { TEXT("meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "NORMAL": 3 } }] }]),
          "NORMAL of primitive 0 of mesh 0 has 2 values for 3 vertices" },
        { ONE_NODE TEXT(, "animations": [{ "channels": [{ "sampler": 1 }] }]), "its keys" },
        { ONE_NODE TEXT(, "extensionsRequired": ["ACME_voxels"]), "extension ACME_voxels" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_gltf("a.gltf", cases[i][0], "a b.bin");
        assert_refused(*state, "a.gltf", ERROR_INPUT, cases[i][1]);
    }
    write_text("a.gltf", TEXT({ "asset": { "version": "1.0" } }));
    assert_refused(*state, "a.gltf", ERROR_INPUT, "not glTF 2.0");
    write_text("a.gltf", "{ asset: 2 }");
    assert_refused(*state, "a.gltf", ERROR_INPUT, "not glTF");
}
// clang-format on

static void cut_off_gltf_is_refused(void **state) {
    struct buffer glb = gltf_of(ONE_NODE, NULL), json = gltf_of(ONE_NODE, "a b.bin");
    assert_cuts_refused(*state, "a.glb", glb.data, glb.length, 1);
    assert_cuts_refused(*state, "a.gltf", json.data, json.length, 1);
    write_text("a.gltf", json.data);
    assert_int_equal(truncate("a b.bin", 100), 0);
    assert_refused(*state, "a.gltf", ERROR_INPUT, "'a b.bin' is cut off");
    buffer_free(&glb);
    buffer_free(&json);
}

static void deep_nodes_meet_a_limit(void **state) {
    struct buffer members = { 0 };
    buffer_add_text(&members, ONE_MESH "\"nodes\": [");
    for (int i = 1; i <= MAX_NODE_DEPTH + 1; i++)
        buffer_format(&members, "{ \"children\": [%d] },", i);
    buffer_add_text(&members, "{ \"mesh\": 0 }]");
    write_gltf("a.gltf", members.data, "a b.bin");
    buffer_free(&members);
    assert_refused(*state, "a.gltf", ERROR_LIMIT, "nest");
}

static void gltf_buffers_stay_inside_the_root(void **state) {
    struct bench *bench = *state;
    assert_int_equal(mkdir("root", 0700), 0);
    write_gltf("root/a.gltf", ONE_NODE, "%2e%2e/a b.bin");
    load(bench, "root/a.gltf");
    assert_true(files_set_root(&bench->files, "root", &bench->error));
    assert_refused(bench, "root/a.gltf", ERROR_INPUT, "cannot find '../a b.bin'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(nodes_place_their_meshes),
        MODEL_TEST(gltf_materials_have_colors_and_textures),
        MODEL_TEST(clips_move_nodes),
        MODEL_TEST(skins_and_morph_targets_bend_a_mesh),
        MODEL_TEST(packed_and_sparse_numbers_are_unpacked),
        MODEL_TEST(splines_curve_and_bind_matrices_may_be_left_out),
        MODEL_TEST(every_mode_becomes_a_list),
        MODEL_TEST(mirrored_nodes_keep_their_front_faces),
        MODEL_TEST(the_default_scene_shows_its_visible_instances),
        MODEL_TEST(the_weights_of_a_node_replace_those_of_its_mesh),
        MODEL_TEST(a_distant_model_keeps_its_shape),
        MODEL_TEST(materials_keep_their_factors_samplers_and_coordinates),
        MODEL_TEST(a_texture_falls_back_on_its_next_image),
        MODEL_TEST(the_colour_tags_of_a_texture_are_ignored),
        MODEL_TEST(only_vertices_that_exist_and_are_used_are_kept),
        MODEL_TEST(a_small_file_cannot_unpack_to_gigabytes),
        MODEL_TEST(bad_gltf_is_refused),
        MODEL_TEST(cut_off_gltf_is_refused),
        MODEL_TEST(deep_nodes_meet_a_limit),
        MODEL_TEST(gltf_buffers_stay_inside_the_root),
    };
    return cmocka_run_group_tests(tests, enter_folder, NULL);
}
