// PLY and 3MF files.
#include "tests/unit/model.h"

#include "render/geometry/models/zip.h"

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
    write_text("a.ply", "OFF\n3 1 0\n");
    assert_refused(*state, "a.ply", ERROR_INPUT, "no PLY file");
}

// clang-format off
#define MESH_3MF TEXT(<mesh><vertices> \
    <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/> \
    </vertices><triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh>)

// The caller frees the archive, which is also written as "a.3mf".
static struct buffer write_3mf(const char *main_part, const char *other_part) {
    const char *const files[][2] = {
        { "_rels/.rels",
          "<Relationships><Relationship Target='/3D/3dmodel.model' Id='a' "
          "Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>" },
        { "3D/3dmodel.model", main_part },
        { "3D/Objects/other.model", other_part },
    };
    struct zip zip = { 0 };
    struct buffer archive = { 0 };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        array_push(&zip.entries, (struct zip_entry){ .name = string_copy(files[i][0]) });
        buffer_add_text(&array_last(&zip.entries).content, files[i][1]);
    }
    zip_pack(&zip, &archive);
    zip_free(&zip);
    write_bytes("a.3mf", archive.data, archive.length);
    return archive;
}

static void threemf_has_placed_and_colored_objects(void **state) {
    struct buffer archive = write_3mf(
        TEXT(<model><resources><!-- <object id="2"></object> -->
             <basematerials id="1"><base name="red" displaycolor="#FF0000"/>
             <base name="blue" displaycolor="#0033FFFF"/></basematerials>
             <object id="2" type="model" pid="1" pindex="1">) MESH_3MF
        TEXT(</object><object id="5"><components>
             <component p:path="/3D/Objects/other.model" objectid="4"
                        transform="2 0 0 0 2 0 0 0 2 0 0 0"/></components></object>
             </resources><build><item objectid="2"/>
             <item objectid="5" transform="1 0 0 0 1 0 0 0 1 0 0 5"/></build></model>),
        TEXT(<model><resources><m:colorgroup id="3"><m:color color="#00FF00"/></m:colorgroup>
             <object id="4" pid="3" pindex="0">) MESH_3MF
        TEXT(</object></resources><build/></model>));
    const struct mesh *mesh = load(*state, "a.3mf");
    assert_int_equal(mesh->indices.count, 6);
    assert_near(AT(mesh, positions, 4), 2, 0, 5);
    assert_near(AT(mesh, colors, 0), 0, 0.2f, 1, 1);
    assert_near(AT(mesh, colors, 3), 0, 1, 0, 1);
    assert_cuts_refused(*state, "a.3mf", archive.data, archive.length, 1);

    char *entry = memmem(archive.data, archive.length, "PK\1\2", 4);
    entry[16] ^= 1; // its checksum
    write_bytes("a.3mf", archive.data, archive.length);
    assert_refused(*state, "a.3mf", ERROR_INPUT, "damaged");
    entry[27] = 127; // the top byte of its size
    write_bytes("a.3mf", archive.data, archive.length);
    assert_refused(*state, "a.3mf", ERROR_LIMIT, "unpacks");
    buffer_free(&archive);
}

static void threemf_triangles_have_their_own_colors(void **state) {
    struct buffer archive = write_3mf(
        TEXT(<model><resources>
             <basematerials id="1"><base name="a" displaycolor="#FF0000"/>
             <base name="b" displaycolor="#0033FF"/></basematerials>
             <m:colorgroup id="2"><m:color color="#00FF00"/><m:color color="#000000FF"/>
             </m:colorgroup><object id="3" name="part" pid="1" pindex="0"><mesh><vertices>
             <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/>
             </vertices><triangles><triangle v1="0" v2="1" v3="2"/>
             <triangle v1="0" v2="1" v3="2" p1="1"></triangle>
             <triangle v1="0" v2="1" v3="2" pid="2" p1="0" p2="1" p3="0"/>
             <triangle v1="0" v2="1" v3="2"/></triangles></mesh></object></resources>
             <build><item objectid="3"/></build></model>), "");
    const struct mesh *mesh = load(*state, "a.3mf");
    assert_near(AT(mesh, colors, 1), 1, 0, 0, 1);
    assert_near(AT(mesh, colors, 4), 0, 0.2f, 1, 1);
    assert_near(AT(mesh, colors, 6), 0, 1, 0, 1);
    assert_near(AT(mesh, colors, 7), 0, 0, 0, 1);
    assert_near(AT(mesh, colors, 10), 1, 0, 0, 1);
    buffer_free(&archive);
}

static void threemf_materials_are_checked(void **state) {
#define WITH_OBJECT(attributes) \
    "<model><resources><basematerials id='1'><base name='a' displaycolor='#FF0000'/>" \
    "</basematerials><object id='2' " attributes ">" MESH_3MF "</object></resources>" \
    "<build><item objectid='2'/></build></model>"
    struct buffer archive = write_3mf(WITH_OBJECT(""), "");
    assert_int_equal(load(*state, "a.3mf")->colors.count, 0);
    buffer_free(&archive);
    archive = write_3mf(WITH_OBJECT("pid='1' pindex='70000'"), "");
    assert_refused(*state, "a.3mf", ERROR_INPUT, "a material");
    buffer_free(&archive);
}

static void threemf_components_are_bounded(void **state) {
    for (int step = 0; step <= 1; step++) { // each object holds itself, or the last one twice
        struct buffer xml = { 0 };
        buffer_add_text(&xml, "<model><resources><object id='0'>" MESH_3MF "</object>");
        for (int i = 1; i <= 40; i++)
            buffer_format(&xml, "<object id='%d'><components><component objectid='%d'/>"
                          "<component objectid='%d'/></components></object>", i, i - step, i - 1);
        buffer_add_text(&xml, "</resources><build><item objectid='40'/></build></model>");
        struct buffer archive = write_3mf(xml.data, "");
        assert_refused(*state, "a.3mf", step ? ERROR_LIMIT : ERROR_INPUT,
                       step ? "vertices" : "has not defined");
        buffer_free(&archive);
        buffer_free(&xml);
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
        MODEL_TEST(threemf_has_placed_and_colored_objects),
        MODEL_TEST(threemf_triangles_have_their_own_colors),
        MODEL_TEST(threemf_materials_are_checked),
        MODEL_TEST(threemf_components_are_bounded),
    };
    return cmocka_run_group_tests(tests, enter_folder, NULL);
}
