// PLY files.
#include "tests/unit/model.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACES(count) "element face " #count "\nproperty list uchar int vertex_indices\n"

static void text_ply_has_faces_edges_or_points(void **state) {
    static const char quad[] = "ply\r\nformat ascii 1.0\r\nelement vertex 4\r\n" XYZ FACES(
        1) "end_header\r\n0 0 0\r\n1 0 0\r\n\r\n1 1 0\r0 1 0\r\n4 0 1 2 3";
    const struct mesh *mesh = load_text(*state, "a.PLY", quad);
    assert_int_equal(mesh->indices.count, 6);
    assert_false(mesh_part_at(mesh, 0).has_colors);
    assert_near(AT(mesh, positions, 5), 0, 1, 0);
    assert_near(AT(mesh, normals, 0), 0, 0, 1);
    assert_cuts_refused(*state, "a.ply", quad, strlen(quad), 1);

    mesh = load_text(*state, "a.ply",
                     "ply\nformat ascii 1.0\nelement vertex 2\n" XYZ
                     "property uchar red\nproperty uchar green\nproperty uchar blue\n" FACES(
                         0) "end_header\n0 0 0 255 0 0\n1 0 0 0 51 0\n");
    assert_int_equal(mesh_part_at(mesh, 0).primitive, PRIMITIVE_POINTS);
    assert_near(mesh->colors.items[1], 0, 0.2f, 0, 1);

    mesh = load_text(*state, "a.ply",
                     "ply\nformat ascii 1.0\nelement vertex 2\n" XYZ "element edge 1\n"
                     "property int vertex1\nproperty int vertex2\nend_header\n0 0 0\n1 0 0\n1 0\n");
    assert_int_equal(mesh_part_at(mesh, 0).primitive, PRIMITIVE_LINES);
    assert_near(AT(mesh, positions, 0), 1, 0, 0);
}

static void ply_finds_its_texture(void **state) {
    write_png("a b.png");
    const struct mesh *mesh =
        load_text(*state, "a.ply",
                  "ply\nformat ascii 1.0\ncomment TextureFile a b.png\nelement vertex 3\n" XYZ
                  "property float s\nproperty float t\n" FACES(
                      1) "end_header\n"
                         "0 0 0 0 0.25\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n");
    assert_true(mesh_part_at(mesh, 0).has_texture);
    assert_near(mesh->uvs.items[0], 0, 0.75f);
}

static void ply_faces_have_their_own_colors_and_seams(void **state) {
    static const char file[] =
        "ply\nformat ascii 1.0\nelement vertex 5\n" XYZ "element face 2\n"
        "property list uchar int vertex_indices\nproperty list uchar float texcoord\n"
        "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n"
        "0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 -1 0\n"
        "4 0 1 2 3 8 0 0 1 0 1 1 0 1 255 0 0\n3 0 4 1 6 0.5 0.25 0 0 0 0 0 51 255\n";
    const struct mesh *mesh = load_text(*state, "a.ply", file);
    assert_true(mesh_part_at(mesh, 0).has_colors);
    assert_near(AT(mesh, colors, 0), 1, 0, 0, 1);
    assert_near(AT(mesh, uvs, 0), 0, 1);
    assert_near(AT(mesh, uvs, 4), 1, 0);
    assert_near(AT(mesh, colors, 6), 0, 0.2f, 1, 1);
    assert_near(AT(mesh, uvs, 6), 0.5f, 0.75f);
}

static void binary_ply_may_start_with_any_byte(void **state) {
    static const char *const ends[] = { "\n", "\r\n" };
    static const uint8_t firsts[] = { 0, '\n', '\r', ' ' };
    for (size_t i = 0; i < COUNT_OF(ends) * COUNT_OF(firsts); i++) {
        struct buffer file = { 0 };
        buffer_format(&file,
                      "ply%sformat binary_little_endian 1.0\nelement vertex 3\n" XYZ
                      "element camera 1\nproperty short tilt\n" FACES(1) "end_header%s",
                      ends[i % 2], ends[i % 2]);
        const size_t body = file.length;
        buffer_add(&file, (float[]){ 2, 0, 0, 0, 3, 0, 0, 0, 4 }, 36);
        file.data[body] = (char)firsts[i / 2];
        buffer_add(&file, "..\3\0\0\0\0\1\0\0\0\2\0\0\0", 15);
        write_bytes("a.ply", file.data, file.length);
        const struct mesh *mesh = load(*state, "a.ply");
        assert_near(AT(mesh, positions, 0), 2, 0, 0);
        assert_near(AT(mesh, positions, 2), 0, 0, 4);
        assert_cuts_refused(*state, "a.ply", file.data, file.length, 1);
        buffer_free(&file);
    }
}

static void bad_ply_is_refused(void **state) {
    write_text("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\n" XYZ FACES(
                            1) "end_header\n0 0 0\n3 0 1 7\n");
    assert_refused(*state, "a.ply", ERROR_INPUT, "a vertex");
    write_text("a.ply", "ply\nformat ascii 1.0\nelement vertex 4000000000\n" XYZ "end_header\n");
    assert_refused(*state, "a.ply", ERROR_LIMIT, "vertices");
    write_text("a.ply", "plywood\n3 1 0\n");
    assert_refused(*state, "a.ply", ERROR_INPUT, "no PLY file");
}

// clang-format off
#define TEXT_PLY "ply\nformat ascii 1.0\n"
#define RGB(type, prefix) \
    "property " type " " prefix "red\nproperty " type " " prefix "green\nproperty " type " " prefix "blue\n"

static void strips_restart_and_keep_their_winding(void **state) {
    const struct mesh *mesh = load_text(*state, "a.ply",
        TEXT_PLY "element vertex 6\n" XYZ "element tristrips 2\nproperty list int int vertex_indices\n"
        "end_header\n0 0 0\n0 1 0\n1 0 0\n1 1 0\n2 0 0\n2 1 0\n9 0 1 2 3 -1 2 3 4 5\n4 0 0 1 1\n");
    assert_int_equal(mesh->indices.count, 12);
    assert_memory_equal(mesh->indices.items, ((uint32_t[]){ 0, 1, 2, 2, 1, 3, 2, 3, 4, 4, 3, 5 }), 48);
}

static void add_big_endian(struct buffer *file, const void *number, size_t size) {
    while (size--)
        buffer_add(file, (const char *)number + size, 1);
}

static void far_doubles_keep_their_shape_in_any_order(void **state) {
    struct bench *bench = *state;
    static const double corners[][2] = { { 5e5, 54e5 }, { 5e5 + 0.2, 54e5 }, { 5e5, 54e5 + 0.1 } };
    struct buffer file = { 0 };
    buffer_add_text(&file, "ply\r\ncomment end_header is below\r\nformat binary_big_endian 1.0\r\n"
        "element face 1\r\nproperty uint8 flags\r\nproperty list ushort short vertex_index\r\n"
        "element vertex 3\r\nproperty short z\r\nproperty float64 y\r\nproperty double x\r\n"
        "end_header\r\n");
    buffer_add(&file, "\n\0\3\0\0\0\1\0\2", 9);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        add_big_endian(&file, &(int16_t){ -2 }, 2);
        add_big_endian(&file, &corners[i][1], 8);
        add_big_endian(&file, &corners[i][0], 8);
    }
    write_bytes("a.ply", file.data, file.length);
    buffer_free(&file);
    const struct mesh *mesh = load(bench, "a.ply");
    assert_near(mesh->positions.items[0], 5e5f, 54e5f, -2);
    bench->source.is_normalized = true;
    mesh = load(bench, "a.ply");
    assert_near(AT(mesh, positions, 1), 100, -50, 0);
    assert_near(AT(mesh, positions, 2), -100, 50, 0);
}

static void colors_come_in_many_spellings_and_ranges(void **state) {
    static const char *const cases[][2] = {
        { RGB("uchar", "") "property uchar alpha\n", "255 51 0 0" },
        { RGB("uchar", "diffuse_"), "255 51 0" },
        { RGB("char", ""), "-1 51 0" },
        { RGB("float", ""), "1 0.2 0" },
        { RGB("double", "scalar_"), "255.0 51.0 0" },
        { RGB("ushort", ""), "65535 13107 0" },
        { RGB("ushort", ""), "255 51 0" },
        { RGB("int", ""), "255 51 0" },
        { "property uchar B\nproperty uchar G\nproperty uchar R\n", "0 51 255" },
        { RGB("uchar", "") "property list uchar int absent\n", "255 51 0" },
        { "property uint rgba\n", "4294914816" },
        { "property float rgb\n", "2.34363469e-38" },
        { "property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n", "9 -1.0635 -9" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *text = string_format(TEXT_PLY "element vertex 1\n" XYZ "%send_header\n0 0 0 %s\n",
                                   cases[i][0], cases[i][1]);
        const struct mesh *mesh = load_text(*state, "a.ply", text);
        free(text);
        assert_true(mesh_part_at(mesh, 0).has_colors);
        assert_near(mesh->colors.items[0], 1, 0.2f, 0, 1);
    }
}

static void each_face_picks_its_texture(void **state) {
    struct bench *bench = *state;
    write_png("one.png");
    write_png("two.png");
    const struct mesh *mesh = load_text(bench, "a.ply",
        TEXT_PLY "comment TextureFile one.png\ncomment TextureFile gone.png\n"
        "comment TextureFile two.png\nelement vertex 3\n" XYZ RGB("uchar", "") FACES(4)
        "property list uchar float texcoord\nproperty int texnumber\nend_header\n"
        "0 0 0 255 0 0\n1 0 0 255 0 0\n0 1 0 255 0 0\n3 0 1 2 6 0.1 0 0 0 0 0 0\n"
        "3 0 1 2 6 0.2 0 0 0 0 0 2\n3 0 1 2 6 0.3 0 0 0 0 0 1\n3 0 1 2 6 0.4 0 0 0 0 0 0\n");
    assert_holds(bench->warnings.data, "gone.png");
    assert_int_equal(mesh->parts.count, 3);
    const struct mesh_part *parts = mesh->parts.items;
    assert_true(parts[0].has_colors && !parts[0].has_texture);
    assert_true(!parts[1].has_colors && parts[1].has_texture && parts[1].index_count == 6);
    assert_true(parts[2].has_texture && parts[2].texture != parts[1].texture);
    assert_near(AT(mesh, colors, 0), 1, 0, 0, 1);
    assert_near(AT(mesh, uvs, 3), 0.1f, 1);
    assert_near(AT(mesh, uvs, 6), 0.4f, 1);
    assert_near(AT(mesh, uvs, 9), 0.2f, 1);
}

static void materials_and_edges_have_colors(void **state) {
    struct bench *bench = *state;
    const struct mesh *mesh = load_text(bench, "a.ply",
        TEXT_PLY "element vertex 3\n" XYZ FACES(1) "property int material_index\n"
        "element material 2\n" RGB("uchar", "diffuse_") "element blob 1\nproperty int size\n"
        "element edge 1\nproperty int vertex1\nproperty int vertex2\n" RGB("uchar", "")
        "end_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 1\n9 9 9\n0 255 0\n7\n0 2 0 0 255\n");
    assert_near(AT(mesh, colors, 0), 0, 1, 0, 1);
    assert_near(AT(mesh, colors, 3), 0, 0, 1, 1);
    assert_int_equal(mesh_part_at(mesh, 1).primitive, PRIMITIVE_LINES);
    assert_holds(bench->warnings.data, "'blob' elements");
    assert_null(strstr(bench->warnings.data, "more than its header"));
    load_text(bench, "a.ply", TEXT_PLY "element vertex 1\n" XYZ "end_header\n0 0 0\n1 1 1\n");
    assert_holds(bench->warnings.data, "more than its header");
}

static void a_vertex_that_is_no_number_is_dropped(void **state) {
    struct bench *bench = *state;
    static const char *const spellings[] = { "nan", "-nan(ind)", "Inf", "1.#QNAN", "3.4e38" };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        char *text = string_format(TEXT_PLY "element vertex 4\n" XYZ FACES(2) "end_header\n"
                                   "0 %s 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 1 2 3\n", spellings[i]);
        const struct mesh *mesh = load_text(bench, "a.ply", text);
        free(text);
        assert_holds(bench->warnings.data, "1 vertex");
        assert_int_equal(mesh->positions.count, 3);
        assert_int_equal(mesh->indices.count, 3);
        assert_near(AT(mesh, positions, 2), 0, 1, 0);
    }
}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(text_ply_has_faces_edges_or_points),
        MODEL_TEST(ply_finds_its_texture),
        MODEL_TEST(ply_faces_have_their_own_colors_and_seams),
        MODEL_TEST(binary_ply_may_start_with_any_byte),
        MODEL_TEST(bad_ply_is_refused),
        MODEL_TEST(strips_restart_and_keep_their_winding),
        MODEL_TEST(far_doubles_keep_their_shape_in_any_order),
        MODEL_TEST(colors_come_in_many_spellings_and_ranges),
        MODEL_TEST(each_face_picks_its_texture),
        MODEL_TEST(materials_and_edges_have_colors),
        MODEL_TEST(a_vertex_that_is_no_number_is_dropped),
    };
    return cmocka_run_group_tests(tests, enter_folder, NULL);
}
