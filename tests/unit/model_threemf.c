// 3MF files.
#include "tests/unit/model.h"

#include "tests/unit/zip_writer.h"

// clang-format off
#define MESH_3MF TEXT(<mesh><vertices> \
    <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/> \
    </vertices><triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh>)

#define RELATIONSHIP(target) \
    "<Relationships><Relationship Target='/Metadata/thumbnail.png' Type='http://x/thumbnail'/>" \
    "<Relationship Target='" target "' " \
    "Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>"

// The caller frees the archive, which is also written as "a.3mf".
static struct buffer write_package(const struct zip_member *members) {
    const struct buffer archive = zip_write(members);
    write_bytes("a.3mf", archive.data, archive.length);
    return archive;
}

static struct buffer write_3mf(const char *main_part, const char *other_part) {
    return write_package((struct zip_member[]){
        { "_rels/.rels", RELATIONSHIP("/3D/3dmodel.model"), 0 },
        { "Metadata/thumbnail.png", "A preview is never read.", 0 },
        { "3D/3dmodel.model", main_part, 0 },
        { "3D/Objects/other.model", other_part, 0 },
        { 0 } });
}

static const struct mesh *load_package(struct bench *bench, const struct zip_member *members) {
    struct buffer archive = write_package(members);
    buffer_free(&archive);
    return load(bench, "a.3mf");
}

static void objects_are_placed_and_colored(void **state) {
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

    const char *directory = memmem(archive.data, archive.length, "PK\1\2", 4);
    const size_t directory_length = archive.length - (size_t)(directory - archive.data);
    char *entry = (char *)memmem(directory, directory_length, "3D/3dmodel", 10) - 46;
    entry[16] ^= 1; // its checksum
    write_bytes("a.3mf", archive.data, archive.length);
    assert_refused(*state, "a.3mf", ERROR_INPUT, "damaged");
    entry[27] = 127; // the top byte of its size
    write_bytes("a.3mf", archive.data, archive.length);
    assert_refused(*state, "a.3mf", ERROR_LIMIT, "unpacks");
    buffer_free(&archive);
}

static void triangles_have_their_own_colors(void **state) {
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

static void materials_are_checked(void **state) {
#define WITH_OBJECT(attributes) \
    "<model><resources><basematerials id='1'><base name='a' displaycolor='#FF0000'/>" \
    "</basematerials><object id='2' " attributes ">" MESH_3MF "</object></resources>" \
    "<build><item objectid='2'/></build></model>"
    struct buffer archive = write_3mf(WITH_OBJECT(""), "");
    assert_int_equal(load(*state, "a.3mf")->colors.count, 0);
    buffer_free(&archive);
    archive = write_3mf(WITH_OBJECT("pid='1' pindex='70000'"), "");
    assert_int_equal(load(*state, "a.3mf")->colors.count, 0);
    assert_holds(((struct bench *)*state)->warnings.data, "does not define");
    buffer_free(&archive);
}

static void components_are_bounded(void **state) {
    for (int step = 0; step <= 1; step++) { // each object holds itself, or the last one twice
        struct buffer xml = { 0 };
        buffer_add_text(&xml, "<model><resources><object id='0'>" MESH_3MF "</object>");
        for (int i = 1; i <= 40; i++)
            buffer_format(&xml, "<object id='%d'><components><component objectid='%d'/>"
                          "<component objectid='%d'/></components></object>", i, i - step, i - 1);
        buffer_add_text(&xml, "</resources><build><item objectid='40'/></build></model>");
        struct buffer archive = write_3mf(xml.data, "");
        assert_refused(*state, "a.3mf", step ? ERROR_LIMIT : ERROR_INPUT,
                       step ? "vertices" : "contains itself");
        buffer_free(&archive);
        buffer_free(&xml);
    }
}

static void parts_have_their_own_ids_and_units(void **state) {
    const struct mesh *mesh = load_package(*state, (struct zip_member[]){
        { "_rels/.rels", RELATIONSHIP("/Models/my%20root.MODEL"), 0 },
        { "3D/a.model", "<model unit='inch'><resources><object id='1'>" MESH_3MF
                        "</object></resources><build><item objectid='1'/></build></model>", 0 },
        { "3D\\b.model", "\n<?xml version='1.0'?><c:model><c:resources><c:object id='1'><c:components>"
                         "<c:component objectid='1' q:path='/3D/a.model' "
                         "transform='-1 0 0 0 1 0 0 0 1 0 0 10'/>"
                         "</c:components></c:object></c:resources></c:model>", 0 },
        { "models/my root.model",
          "<model unit='centimeter'><resources><object id='1'>" MESH_3MF "<x:mesh><x:vertices>"
          "<x:vertex/></x:vertices></x:mesh></object></resources><build><item objectid='1'/>"
          "<item objectid='1' p:path='/3D/b.model'/></build></model>", 0 },
        { 0 } });
    assert_int_equal(mesh->indices.count, 6);
    assert_near(AT(mesh, positions, 1), 1, 0, 0);
    assert_near(AT(mesh, positions, 5), -2.54f, 0, 1);
    assert_near(AT(mesh, normals, 5), 0, 0, 1); // a mirrored copy still faces outwards
}

static void slicer_modifiers_are_left_out(void **state) {
    struct bench *bench = *state;
    const struct mesh *mesh = load_package(bench, (struct zip_member[]){
        { "3D/3dmodel.model",
          "<model><resources><object id='1'><mesh><vertices><vertex x='0' y='0' z='0'/>"
          "<vertex x='1' y='0' z='0'/><vertex x='0' y='1' z='0'/><vertex x='0' y='0' z='99'/>"
          "</vertices><triangles><triangle v1='0' v2='1' v3='2' paint_color='4'/>"
          "<triangle v1='0' v2='1' v3='3'/></triangles></mesh></object><object id='2'>" MESH_3MF
          "</object><object id='3'><components><component objectid='1'/><component objectid='2'/>"
          "</components></object></resources><build><item objectid='3'/></build></model>", 0 },
        { "Metadata/model_settings.config",
          "<config><object id='3'><part id='1' subtype='normal_part'/>"
          "<part id='2' subtype='negative_part'/></object></config>", 0 },
        { "Metadata/Slic3r_PE_model.config",
          "<config><object id='1'><volume firstid='0' lastid='0'>"
          "<metadata key='volume_type' value='ModelPart'/></volume><volume firstid='1' lastid='1'>"
          "<metadata key='volume_type' value='SupportBlocker'/></volume></object></config>", 0 },
        { 0 } });
    assert_int_equal(mesh->indices.count, 3);
    assert_near(mesh_bounds(mesh).max, 1, 1, 0);
    assert_holds(bench->warnings.data, "modifiers");
    assert_holds(bench->warnings.data, "painted");
}

// Loads one triangle with member 0 of group 9, among these resources and a few common ones.
static const struct mesh *load_with_group(struct bench *bench, const char *resources) {
    struct buffer png = { 0 };
    write_png("green.png");
    assert_true(files_read(&bench->files, "green.png", 1000, &png, &bench->error));
    char *xml = string_format(
        "<model><resources><basematerials id='1'><base displaycolor='#FF0000'/>"
        "<base displaycolor='#0000FF'/></basematerials><m:colorgroup id='2'>"
        "<m:color color='#FFFFFF80'/><m:color color='#FFFF00'/></m:colorgroup>"
        "<m:texture2d id='3' path='/3D/t.png' tilestyleu='mirror' tilestylev='clamp'/>"
        "<m:texture2dgroup id='4' texid='3'><m:tex2coord u='0.5' v='0.25'/></m:texture2dgroup>"
        "%s<object id='10' pid='9' pindex='0'>" MESH_3MF "</object></resources>"
        "<build><item objectid='10'/></build></model>", resources);
    const struct mesh *mesh = load_package(bench, (struct zip_member[]){
        { "3D/3dmodel.model", xml, 0 }, { "3D/t.png", png.data, png.length }, { 0 } });
    free(xml);
    buffer_free(&png);
    return mesh;
}

static void composites_and_layers_of_color_are_mixed(void **state) {
    const struct mesh *mesh = load_with_group(*state,
        "<m:compositematerials id='9' matid='1' matindices='1 0'><m:composite values='0.1 0.3'/>"
        "</m:compositematerials>");
    assert_near(AT(mesh, colors, 0), 0.75f, 0, 0.25f, 1);
    mesh = load_with_group(*state,
        "<m:multiproperties id='9' pids='1 2'><m:multi pindices='1'/></m:multiproperties>");
    assert_int_equal(mesh->indices.count, 3);
    assert_near(AT(mesh, colors, 0), 0.7367f, 0.7367f, 1, 1); // half white, in linear light
}

static void textures_are_opaque_alone_and_blend_as_layers(void **state) {
    const struct mesh *mesh = load_with_group(*state,
        "<m:texture2dgroup id='9' texid='3'><m:tex2coord u='2' v='0'/></m:texture2dgroup>");
    struct mesh_part part = mesh_part_at(mesh, 0);
    assert_true(part.has_texture && !part.has_colors);
    assert_true(part.wrap_u == MESH_WRAP_MIRROR && part.wrap_v == MESH_WRAP_CLAMP);
    assert_memory_equal(mesh->textures.items[0].pixels, "\0\xff\0\xff", 4);
    assert_near(AT(mesh, uvs, 0), 2, 1);

    mesh = load_with_group(*state,
        "<m:multiproperties id='9' pids='1 4'><m:multi pindices='0 0'/></m:multiproperties>");
    assert_int_equal(mesh->parts.count, 2);
    assert_near(AT(mesh, colors, 0), 1, 0, 0, 1);
    assert_true(!mesh_part_at(mesh, 0).has_texture && mesh_part_at(mesh, 1).has_texture);
    assert_int_equal(mesh->textures.items[0].pixels[3], 100);
    assert_near(AT(mesh, uvs, 3), 0.5f, 0.75f);

    mesh = load_with_group(*state, "<m:multiproperties id='9' pids='2 4' blendmethods='multiply'>"
                                   "<m:multi pindices='1 0'/></m:multiproperties>");
    part = mesh_part_at(mesh, 0);
    assert_true(mesh->parts.count == 1 && part.has_texture && part.has_colors);
    assert_near(AT(mesh, colors, 0), 1, 1, 0, 1);
}

static void an_untiled_texture_ends_at_its_edge(void **state) {
    const struct mesh *mesh = load_with_group(*state,
        "<m:texture2d id='8' path='/3D/t.png' tilestyleu='none'/>"
        "<m:texture2dgroup id='9' texid='8'><m:tex2coord u='2' v='0'/></m:texture2dgroup>");
    assert_int_equal(mesh->parts.count, 2);
    assert_false(mesh_part_at(mesh, 0).has_colors);
    assert_memory_equal(mesh->textures.items[0].pixels, "\0\0\0\0\0\xff\0\xff\0\0\0\0", 12);
    assert_near(AT(mesh, uvs, 3), 1, 1);
}

static void what_is_not_drawn_is_named(void **state) {
    struct bench *bench = *state;
    load_with_group(bench, "<m:texture2d id='8' path='/gone.png'/><m:texture2dgroup id='9' "
                           "texid='8'><m:tex2coord u='0' v='0'/></m:texture2dgroup>");
    assert_holds(bench->warnings.data, "gone.png");
    const struct mesh *mesh = load_package(bench, (struct zip_member[]){
        { "a.model", "<model><resources><m:colorgroup id='1'><m:color color='#00FF00'/>"
          "</m:colorgroup><object id='2' pid='1' pindex='0'><mesh><vertices>"
          "<vertex x='0' y='0' z='0'/></vertices><triangles>"
          "<triangle v1='0' v2='0' v3='0' pid='7' p1='0'/></triangles></mesh></object></resources>"
          "<build><item objectid='2'/></build></model>", 0 },
        { 0 } });
    assert_holds(bench->warnings.data, "does not define");
    assert_near(AT(mesh, colors, 0), 0, 1, 0, 1);
#define WITH_LATTICE(items) \
    "<model requiredextensions='z' xmlns:z='urn:new'><resources><object id='1'><mesh>" \
    "<b:beamlattice/></mesh></object><object id='2'>" MESH_3MF "</object></resources><build>" \
    "<item objectid='1'/>" items "</build></model>"
    struct buffer archive = write_3mf(WITH_LATTICE("<item objectid='2'/>"), "");
    assert_int_equal(load(bench, "a.3mf")->indices.count, 3);
    assert_holds(bench->warnings.data, "beam lattices");
    assert_holds(bench->warnings.data, "urn:new");
    buffer_free(&archive);
    archive = write_3mf(WITH_LATTICE(""), "");
    assert_refused(bench, "a.3mf", ERROR_INPUT, "beam lattices");
    buffer_free(&archive);
}

static void errors_name_the_part_and_line(void **state) {
    static const char *const cases[][2] = {
        { "<model>\n<resources>", "3D/3dmodel.model, line 2: the XML is cut off" },
        { "<!DOCTYPE a [<!ENTITY b 'c'>]><model/>", "DOCTYPE" },
        { "<model><resources><object id='1'><mesh><vertices>\n\n<vertex x='1' y='nan' z='0'/>",
          "line 3: expected a number for 'y', not 'nan'" },
        { "<model><resources><object id='1'><mesh><triangles><triangle v1='0'/>", "uses a vertex" },
        { "<model><build><item objectid='1' transform='1 0 0'/></build></model>", "twelve" },
        { "<model><build><item objectid='1'/></build></model>", "has not defined" },
        { "<model><build><item objectid='1' p:path='/b.model'/></build></model>", "'/b.model'" },
        { "<model><resources><object id='1'/><object id='1'/></resources></model>", "same id" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer archive = write_3mf(cases[i][0], "");
        assert_refused(*state, "a.3mf", ERROR_INPUT, cases[i][1]);
        buffer_free(&archive);
    }
}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(objects_are_placed_and_colored),
        MODEL_TEST(triangles_have_their_own_colors),
        MODEL_TEST(materials_are_checked),
        MODEL_TEST(components_are_bounded),
        MODEL_TEST(parts_have_their_own_ids_and_units),
        MODEL_TEST(slicer_modifiers_are_left_out),
        MODEL_TEST(composites_and_layers_of_color_are_mixed),
        MODEL_TEST(textures_are_opaque_alone_and_blend_as_layers),
        MODEL_TEST(an_untiled_texture_ends_at_its_edge),
        MODEL_TEST(what_is_not_drawn_is_named),
        MODEL_TEST(errors_name_the_part_and_line),
    };
    return cmocka_run_group_tests(tests, enter_folder, NULL);
}
