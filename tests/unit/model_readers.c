// OBJ, MTL and STL files as they really come.
#include "tests/unit/model.h"

#define CORNERS "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
#define FACET(normal)                                                                              \
    "facet normal " normal "\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\n"     \
    "endfacet\n"

static void obj_follows_the_rules_of_p5(void **state) {
    const struct mesh *mesh = load_text(*state, "a.OBJ",
                                        "v 9 9 9\n" CORNERS "vt 0.25 0.25\nvt 1 1\nvn 0 2 0\n"
                                        "f 2/1/1 3/1/1 4/1/1 5/1/1\nf 2/2 3/1/1 4/1/1");
    assert_int_equal(mesh->positions.count, 5);
    assert_memory_equal(mesh->indices.items, ((uint32_t[]){ 0, 1, 2, 0, 2, 3, 4, 1, 2 }), 36);
    assert_int_equal(mesh->edges.count, 9);
    assert_near(mesh->uvs.items[0], 0.25f, 0.75f);
    assert_near(mesh->normals.items[0], 0, 1, 0);
    assert_near(mesh->normals.items[4], 0, 0, 1);
}

static void obj_spellings_give_one_mesh(void **state) {
    static const char *const spellings[] = {
        CORNERS "f -4 -3 -2 -1\nv 7 7 7\n",
        "f 1 2 3 4\n" CORNERS,
        CORNERS "# C:\\models\\\nf 1 2 \\\n 3\\ \n4 # the end\n",
        "\xef\xbb\xbfv\t0 0 0\r\nv 1 0 0\rv\xc2\xa0"
        "1 1 0\r\n  v 0 1 0 1.0\r\nf 1 2 3 4",
        "# caf\xe9\nv 0. -0 +0\nv 1e0 .0 0e999\nv 1,0 0.01E+2 0\n"
        "v 0 100000000000000000000000000e-26 1e-999\nf 1/ 2// 3 4\n",
        CORNERS "vn 0 0 0\nvn nan -1.#IND 0\ng a\ns 1\nf 1//1 2//2 3//1 4//2\n",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const struct mesh *mesh = load_text(*state, "a.obj", spellings[i]);
        assert_int_equal(mesh->indices.count, 6);
        assert_near(AT(mesh, positions, 2), 1, 1, 0);
        assert_near(AT(mesh, positions, 5), 0, 1, 0);
        assert_near(AT(mesh, normals, 1), 0, 0, 1);
    }
}

static void text_may_be_utf16(void **state) {
    static const char *const files[][2] = { { "a.obj", CORNERS "f 1 2 4" },
                                            { "a.stl", "solid\n" FACET("0 0 1") "endsolid" } };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct buffer wide = { 0 };
        buffer_add_text(&wide, "\xff\xfe");
        for (const char *at = files[i][1]; *at; at++)
            buffer_add(&wide, (char[]){ *at, 0 }, 2);
        write_bytes(files[i][0], wide.data, wide.length);
        buffer_free(&wide);
        const struct mesh *mesh = load(*state, files[i][0]);
        assert_near(AT(mesh, positions, 2), 0, 1, 0);
    }
}

static void a_concave_face_keeps_its_notch(void **state) {
    const struct mesh *mesh =
        load_text(*state, "a.obj", "v 0 4 0\nv 0 1 1\nv 0 0 4\nv 0 0 0\nf 1 2 3 4\n");
    assert_int_equal(mesh->indices.count, 6);
    const uint32_t *corners = mesh->indices.items;
    for (int i = 0; i < 6; i += 3)
        assert_true(corners[i] == 1 || corners[i + 1] == 1 || corners[i + 2] == 1);
    assert_near(mesh->normals.items[1], 1, 0, 0);
}

static void sharp_edges_split_vertices(void **state) {
    struct bench *bench = *state;
    write_text("a.obj", CORNERS "v 0 0 1\nv 2 0.5 0.1\nf 1 2 3 4\nf 1 4 5\nf 2 6 3\n");
    assert_int_equal(load(bench, "a.obj")->positions.count, 6);
    bench->source.has_sharp_edges = true;
    const struct mesh *mesh = load(bench, "a.obj");
    assert_int_equal(mesh->positions.count, 8);
    assert_near(AT(mesh, normals, 0), 0, 0, 1);
    assert_near(AT(mesh, normals, 6), 1, 0, 0);
}

static void a_far_model_is_normalized_exactly(void **state) {
    struct bench *bench = *state;
    bench->source.is_normalized = true;
    const struct mesh *mesh = load_text(
        bench, "a.obj", "v 5000000.01 7 0\nv 5000000.03 7 0\nv 5000000.02 7.01 0\nf 1 2 3");
    assert_near(mesh->positions.items[0], -100, -50, 0);
    assert_near(mesh->positions.items[2], 0, 50, 0);
}

static void materials_make_parts(void **state) {
    struct bench *bench = *state;
    assert_int_equal(mkdir("my maps", 0700), 0);
    write_png("my maps/a b.png");
    write_text("my maps/one two.mtl",
               "newmtl red paint\r\nKd 1 0 0\r\nnewmtl grey\r\nKd 0.5\r\n"
               "newmtl map\r\nKd 0 0 0\r\nmap_Kd -s 2 2 -bm 1 .\\a b.png\r\n");
    write_text("b.mtl", "newmtl again\nmap_Kd my maps\\a b.png\n");
    const struct mesh *mesh =
        load_text(bench, "a.obj",
                  "mtllib my maps\\one two.mtl C:\\far\\b.mtl\n" CORNERS "vt 0.25 0\nf 1 2 3\n"
                  "usemtl red paint\nf 1 2 3\nusemtl grey\nf 1 2 3\n"
                  "usemtl map\nf 1/1 2/1 3/1\nusemtl again\nf 1 2 3\n");
    assert_string_equal(bench->warnings.data, "");
    assert_int_equal(mesh->parts.count, 3);
    assert_int_equal(mesh->textures.count, 1);
    const struct mesh_part *parts = mesh->parts.items;
    assert_true(!parts[0].has_colors && parts[1].has_colors && !parts[2].has_colors);
    assert_true(!parts[1].has_texture && parts[2].has_texture);
    assert_near(AT(mesh, colors, 3), 1, 0, 0, 1);
    assert_near(AT(mesh, colors, 6), 0.5f, 0.5f, 0.5f, 1);
    assert_near(AT(mesh, uvs, 9), 0.5f, 1);
}

static void what_is_missing_warns_by_name(void **state) {
    struct bench *bench = *state;
    write_text("broken.png", "no picture");
    write_text("a.mtl", "newmtl a\nKd 0 0 1\nmap_Kd gone.png\nnewmtl b\nmap_Kd broken.png");
    const struct mesh *mesh = load_text(
        bench, "a.obj", "mtllib a.mtl gone.mtl\n" CORNERS "usemtl a\nf 1 2 3\nusemtl b\nf 1 2 3");
    assert_holds(bench->warnings.data, "gone.mtl");
    assert_holds(bench->warnings.data, "gone.png");
    assert_holds(bench->warnings.data, "broken.png");
    assert_true(mesh_part_at(mesh, 0).has_colors && !mesh_part_at(mesh, 0).has_texture);
    load_text(bench, "a.obj", "mtllib a.mtl\n" CORNERS "usemtl other\nf 1 2\nf 1/7 2/7 3/7\n");
    assert_holds(bench->warnings.data, "no material 'other'");
    assert_holds(bench->warnings.data, "too few corners");
    assert_holds(bench->warnings.data, "that it does not have");
}

static void materials_stay_inside_the_root(void **state) {
    struct bench *bench = *state;
    assert_int_equal(mkdir("root", 0700), 0);
    write_png("outside.png");
    write_text("outside.mtl", "newmtl a\nKd 1 0 0\n");
    write_text("root/a.mtl", "newmtl b\nmap_Kd ../outside.png\n");
    write_text("root/a.obj",
               "mtllib ../outside.mtl a.mtl\n" CORNERS "usemtl a\nf 1 2 3\nusemtl b\nf 1 2 3\n");
    assert_int_equal(load(bench, "root/a.obj")->parts.count, 2);
    assert_true(files_set_root(&bench->files, "root", &bench->error));
    const struct mesh *mesh = load(bench, "root/a.obj");
    assert_false(mesh_part_at(mesh, 0).has_colors);
    assert_int_equal(mesh->textures.count, 0);
}

static void obj_has_lines_points_and_vertex_colors(void **state) {
    const struct mesh *mesh = load_text(*state, "a.obj", CORNERS "l 1 2 3\np 4\n");
    assert_memory_equal(mesh->indices.items, ((uint32_t[]){ 0, 1, 1, 2, 3 }), 20);
    assert_int_equal(mesh_part_at(mesh, 0).primitive, PRIMITIVE_LINES);
    assert_int_equal(mesh_part_at(mesh, 1).primitive, PRIMITIVE_POINTS);
    mesh = load_text(*state, "a.obj", "v 0 0 0 255 51 0\nv 1 0 0 0 0 1\n");
    assert_int_equal(mesh_part_at(mesh, 0).primitive, PRIMITIVE_POINTS);
    assert_near(mesh->colors.items[0], 1, 0.2f, 0, 1);
}

static void errors_have_their_line(void **state) {
    struct bench *bench = *state;
    static const struct {
        const char *path, *text, *words;
        enum error_kind kind;
        int line;
    } cases[] = {
        { "a.obj", CORNERS "v 1 2", "cut off", ERROR_INPUT, 5 },
        { "a.obj", CORNERS "f 1 2 3\nf 1 2", "cut off", ERROR_INPUT, 6 },
        { "a.obj", CORNERS "f 1 2 3\nf", "cut off", ERROR_INPUT, 6 },
        { "a.obj", CORNERS "vn 0 0 1\nf 1//1 2//1 3/", "cut off", ERROR_INPUT, 6 },
        { "a.obj", CORNERS "vt 0 0\n", "cut off: expected faces", ERROR_INPUT, 5 },
        { "a.obj", CORNERS "f 1 2 5\n", "no such vertex", ERROR_INPUT, 5 },
        { "a.obj", CORNERS "f 1 2 -5\n", "no such vertex", ERROR_INPUT, 5 },
        { "a.obj", CORNERS "f 0 1 2\n", "no such vertex", ERROR_INPUT, 5 },
        { "a.obj", CORNERS "f 1 2 99999999999999999999\n", "no such vertex", ERROR_INPUT, 5 },
        { "a.obj", "\nv 1 nan 0\n" CORNERS, "not 'nan'", ERROR_INPUT, 2 },
        { "a.obj", "v 1 1e99 0\n", "limit", ERROR_LIMIT, 1 },
        { "a.obj", "<html>\n", "no faces, lines or points", ERROR_INPUT, 0 },
        { "a.obj", "", "is empty", ERROR_INPUT, 0 },
        { "a.xyz", "x", "is not a model in", ERROR_INPUT, 0 },
        { "a.stl", "solid a\n" FACET("0 0 1") "facet", "cut off", ERROR_INPUT, 9 },
        { "a.stl", "<html>\n</html>\n", "expected 'solid'", ERROR_INPUT, 1 },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text(cases[i].path, cases[i].text);
        assert_refused(bench, cases[i].path, cases[i].kind, cases[i].words);
        assert_int_equal(bench->error.place.line, cases[i].line);
    }
}

static void text_stl_takes_several_solids_and_bad_normals(void **state) {
    const struct mesh *mesh =
        load_text(*state, "a.STL",
                  "solid a facet\n" FACET("1 0 0") "endsolid a\n\nSOLID\n" FACET("0 0 0")
                      FACET("nan nan nan") FACET("") "ENDSOLID");
    assert_int_equal(mesh->indices.count, 12);
    assert_int_equal(mesh->edges.count, 0);
    assert_near(mesh->normals.items[0], 1, 0, 0);
    for (size_t i = 3; i < 12; i++)
        assert_near(mesh->normals.items[i], 0, 0, 1);
    static const char whole[] = "solid a\n" FACET("0 0 1") FACET("0 0 1") "endsolid";
    struct bench *bench = *state;
    for (size_t kept = 0; kept < strlen(whole); kept++) {
        write_bytes("a.stl", whole, kept);
        if (try_load(bench, "a.stl"))
            assert_holds(bench->warnings.data, "may be cut off");
        else
            assert_int_equal(bench->error.kind, ERROR_INPUT);
    }
}

static void sloppy_text_stls_give_one_mesh(void **state) {
#define VERTICES "vertex 0 0 0\nvertex 1 0 0\nvertex 0 1.5 0\n"
    static const char *const spellings[] = {
        "solid a\nfacet normal 0 0 1\nouter loop\n" VERTICES "end loop\nend facet\nend solid a\n",
        "solid\nfacet\nouterloop\n" VERTICES "end_loop\nend_facet\nend_solid",
        "solid my vertex\nfacet normal 0 0 1\n" VERTICES "endfacet\nendsolid my vertex\njunk\n",
        "solid\nfacet normal 0 0 1\nouter loop\n" VERTICES "endloop\nendsolid\n\x1a",
        "; a vertex\nfacet normal 0 0 1\ncolor 1 0 0\nouter loop\n" VERTICES "endfacet\nendsolid",
        ("solid a facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1.5 0 endloop "
         "endfacet endsolid a"),
        "solid\nfacet\nvertex 0.0, 0.0, 0.0\nvertex 1.0D+00, 0, 0\nvertex 0, 1.5, 0\nendsolid",
        "solid\nfacet\nvertex 0,0,0\nvertex 1,0,0\nvertex 0,1.5,0\nendsolid",
        "solid\nfacet\nvertex 0,0 0,0 0,0\nvertex 1,0 0,0 0,0\nvertex\n0,0 1,5 0,0\nendsolid",
    };
    struct bench *bench = *state;
    for (size_t i = 0; i < 2 * COUNT_OF(spellings); i++) {
        struct buffer file = { 0 };
        buffer_add_text(&file, spellings[i / 2]);
        buffer_add(&file, "\0\0\0", i % 2 && strstr(file.data, "endsolid") ? 3 : 0);
        write_bytes("a.stl", file.data, file.length);
        buffer_free(&file);
        const struct mesh *mesh = load(bench, "a.stl");
        assert_string_equal(bench->warnings.data, "");
        assert_int_equal(mesh->indices.count, 3);
        assert_near(AT(mesh, positions, 1), 1, 0, 0);
        assert_near(AT(mesh, positions, 2), 0, 1.5f, 0);
    }
}

static const struct mesh *load_colored_stl(struct bench *bench, const char *header, uint16_t first,
                                           uint16_t second) {
    char file[84 + 2 * 50] = { [80] = 2 };
    snprintf(file, 80, "%s", header);
    memcpy(file + 84 + 48, &first, sizeof first);
    memcpy(file + 84 + 98, &second, sizeof second);
    write_bytes("a.stl", file, sizeof file);
    return load(bench, "a.stl");
}

static void stl_colors_follow_each_convention(void **state) {
    struct bench *bench = *state;
    assert_int_equal(load_colored_stl(bench, "", 0xfc00, 0)->colors.count, 0); // as in p5.js
    bench->source.has_sharp_edges = true;
    assert_int_equal(load_colored_stl(bench, "", 0x2020, 0x2020)->colors.count, 0);

    const struct mesh *mesh = load_colored_stl(bench, "VisCAM", 0xfc00, 0);
    assert_true(!mesh_part_at(mesh, 0).has_colors && mesh_part_at(mesh, 1).has_colors);
    assert_near(AT(mesh, colors, 3), 1, 0, 0, 1);
    mesh = load_colored_stl(bench, "COLOR=\x33\xff\x33\xff", 0x001f, 0x8000);
    assert_near(AT(mesh, colors, 0), 1, 0, 0, 1);
    assert_near(AT(mesh, colors, 3), 0.2f, 1, 0.2f, 1);
    mesh = load_colored_stl(bench, "COLOR=\x33\xff\x33\xff", 0, 0);
    assert_near(AT(mesh, colors, 0), 0.2f, 1, 0.2f, 1);
    mesh = load_colored_stl(bench, "VCG COLOR=\x7f\x7f\x7f", 0x801f, 0xfc00);
    assert_near(AT(mesh, colors, 3), 0, 0, 1, 1);
}

static void binary_stl_goes_by_its_length(void **state) {
    struct bench *bench = *state;
    struct __attribute__((packed)) {
        char header[80];
        uint32_t count;
        struct __attribute__((packed)) {
            float normal[3], corners[9];
            uint16_t spare;
        } facets[2];
    } file = { "solid, or so it says\nfacet normal",
               2,
               { { { 0, 1, 0 }, { 0, 0, 0, 1, 0, 0, 0, 1, 0 }, 0 },
                 { { 0, 0, 0 }, { 0, 0, 0, 0, 1, 0, 0, 0, 5 }, 0 } } };
    write_bytes("a.stl", &file, sizeof file);
    const struct mesh *mesh = load(bench, "a.stl");
    assert_near(mesh->normals.items[0], 0, 1, 0);
    assert_near(mesh->normals.items[3], 1, 0, 0);
    assert_near(mesh->positions.items[5], 0, 0, 5);
    assert_cuts_refused(bench, "a.stl", (const char *)&file, sizeof file, 1);

    file.count = 0;
    write_bytes("a.stl", &file, sizeof file);
    assert_int_equal(load(bench, "a.stl")->indices.count, 6);
    file.count = UINT32_MAX;
    write_bytes("a.stl", &file, sizeof file);
    assert_refused(bench, "a.stl", ERROR_INPUT, "holds 2 of its 4294967295");
    file.count = 2;
    file.facets[1].corners[4] = NAN;
    write_bytes("a.stl", &file, sizeof file);
    assert_refused(bench, "a.stl", ERROR_INPUT, "triangle 2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(obj_follows_the_rules_of_p5),
        MODEL_TEST(obj_spellings_give_one_mesh),
        MODEL_TEST(text_may_be_utf16),
        MODEL_TEST(a_concave_face_keeps_its_notch),
        MODEL_TEST(sharp_edges_split_vertices),
        MODEL_TEST(a_far_model_is_normalized_exactly),
        MODEL_TEST(materials_make_parts),
        MODEL_TEST(what_is_missing_warns_by_name),
        MODEL_TEST(materials_stay_inside_the_root),
        MODEL_TEST(obj_has_lines_points_and_vertex_colors),
        MODEL_TEST(errors_have_their_line),
        MODEL_TEST(text_stl_takes_several_solids_and_bad_normals),
        MODEL_TEST(sloppy_text_stls_give_one_mesh),
        MODEL_TEST(stl_colors_follow_each_convention),
        MODEL_TEST(binary_stl_goes_by_its_length),
    };
    return cmocka_run_group_tests(tests, enter_folder, NULL);
}
