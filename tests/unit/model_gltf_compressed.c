// Compressed glTF. The files hold the saddle z = xy over the unit square, with x and y as its
// texture coordinates and as its red and green. In the clip, one joint lifts it by 2x and another
// turns it a right angle. glTF Transform and draco3d compressed the Draco ones, and gltfpack the
// others.
#include "tests/unit/model.h"

static char *seeds;

static struct buffer read_seed(const char *name) {
    char *path = string_format("%s/saddle-%s.glb", seeds, name);
    struct files files = { 0 };
    struct buffer content = { 0 };
    assert_true(files_read(&files, path, SIZE_MAX / 2, &content, &(struct error){ 0 }));
    files_free(&files);
    free(path);
    return content;
}

static struct mesh *load_seed(struct bench *bench, const char *name) {
    struct buffer content = read_seed(name);
    write_bytes("a.glb", content.data, content.length);
    buffer_free(&content);
    return load(bench, "a.glb");
}

// Quantisation leaves eight bits of some attributes.
#define assert_roughly(vector, ...)                                                                \
    for (size_t axis = 0; axis < COUNT_OF(((float[]){ __VA_ARGS__ })); axis++)                     \
    assert_float_equal((vector).raw[axis], ((float[]){ __VA_ARGS__ })[axis], 0.02f)

static void check_saddle(struct bench *bench, const char *name, size_t side) {
    struct mesh *mesh = load_seed(bench, name);
    assert_string_equal(bench->warnings.data, "");
    assert_int_equal(mesh->positions.count, side * side);
    assert_int_equal(mesh->indices.count, 6 * (side - 1) * (side - 1));
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const vec3s a = AT(mesh, positions, i), b = AT(mesh, positions, i + 1);
        const vec3s c = AT(mesh, positions, i + 2);
        const float twice_area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
        assert_float_equal(twice_area * (float)((side - 1) * (side - 1)), 1, 0.02f);
    }
    vec3s *rest = memory_copy(mesh->positions.items, side * side * sizeof *rest);
    for (size_t i = 0; i < side * side; i++) {
        const float x = rest[i].x, y = rest[i].y, length = sqrtf(x * x + y * y + 1);
        assert_near(rest[i], x, y, x * y);
        assert_near(mesh->uvs.items[i], x, y);
        assert_roughly(mesh->normals.items[i], -y / length, -x / length, 1 / length);
        assert_roughly(mesh->tangents.items[i], 1 / hypotf(1, y), 0, y / hypotf(1, y), -1);
        assert_roughly(mesh->material_colors.items[i], x, y, 0.5f, 1);
    }
    assert_true(animation_pose(bench->model.animation, 0, 1, mesh, &bench->error));
    for (size_t i = 0; i < side * side; i++) {
        const float x = rest[i].x, y = rest[i].y;
        assert_roughly(mesh->positions.items[i], -y, x, x * y + 2 * x);
        assert_roughly(mesh->tangents.items[i], 0, 1 / hypotf(1, y), y / hypotf(1, y), -1);
    }
    free(rest);
}

static void draco_meshes_keep_all_their_attributes(void **state) {
    check_saddle(*state, "draco", 17);
    check_saddle(*state, "draco-sequential", 5);
}

static void meshopt_streams_and_filters_are_decoded(void **state) {
    check_saddle(*state, "meshopt", 17);
    check_saddle(*state, "meshopt-khr", 17);
}

static void draco_point_clouds_are_points(void **state) {
    const struct mesh *mesh = load_seed(*state, "draco-points");
    assert_int_equal(mesh_part_at(mesh, 0).primitive, PRIMITIVE_POINTS);
    assert_int_equal(mesh->indices.count, 25);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const vec3s point = AT(mesh, positions, i);
        assert_near(point, point.x, point.y, point.x * point.y);
        assert_roughly(AT(mesh, material_colors, i), point.x, point.y, 0.5f, 1);
    }
}

static void refuse_changed(struct bench *bench, const char *name, const char *marker, size_t offset,
                           const char *bytes, const char *words) {
    struct buffer content = read_seed(name);
    char *found = memmem(content.data, content.length, marker, strlen(marker));
    assert_non_null(found);
    for (size_t i = 0; bytes[i]; i++)
        found[offset + i] = bytes[i];
    write_bytes("a.glb", content.data, content.length);
    buffer_free(&content);
    assert_refused(bench, "a.glb", ERROR_INPUT, words);
}

static void damaged_streams_are_refused(void **state) {
    // After its header, a point cloud gives its number of points: here two thousand million.
    refuse_changed(*state, "draco-points", "DRACO", 11, "\x7f\x7f\x7f\x7f", "Draco data");
    refuse_changed(*state, "draco", "DRACO", 0, "X", "primitive 0 of mesh 0 is damaged");
    refuse_changed(*state, "meshopt", "ATTRIBUTES", 0, "X", "no mode 'XTTRIBUTES'");
    refuse_changed(*state, "meshopt", "OCTAHEDRAL", 0, "QUATERNION", "no filter 'QUATERNION'");
    refuse_changed(*state, "meshopt-khr", "\"ATTRIBUTES\"", 0, "\"INDICES\"   ", "meshopt");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(draco_meshes_keep_all_their_attributes),
        MODEL_TEST(meshopt_streams_and_filters_are_decoded),
        MODEL_TEST(draco_point_clouds_are_points),
        MODEL_TEST(damaged_streams_are_refused),
    };
    seeds = realpath("tests/fuzz/seeds/gltf", NULL);
    const int failures = cmocka_run_group_tests(tests, enter_folder, NULL);
    free(seeds);
    return failures;
}
