// Limits are found in both versions of cgroups, however they are nested and mounted.
// A machine has only one such layout, so these are written out as files.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/base/cgroup.h"
#include "raster/base/memory.h"
#include "raster/write/destination.h"

#undef fail
#include <cmocka.h>

#define VERSION_2_MOUNT "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"

// `files` holds a path and its text by turns, and then null. The caller frees the folder's name.
static char *write_tree(const char *const *files) {
    char *top = string_format("%s/cgroup-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    assert_non_null(mkdtemp(top));
    for (; *files; files += 2) {
        char *path = string_format("%s%s", top, files[0]);
        struct destination file = { 0 };
        struct error error = { 0 };
        assert_true(destination_open(&file, path, &error) &&
                    destination_write(&file, files[1], strlen(files[1]), &error) &&
                    destination_commit(&file, &error));
        free(path);
    }
    return top;
}

static double cores_with(const char *const *files) {
    char *top = write_tree(files);
    const double cores = cgroup_core_quota(top);
    free(top);
    return cores;
}

static struct memory_room room_with(const char *const *files) {
    char *top = write_tree(files);
    const struct memory_room room = cgroup_memory_room(top);
    free(top);
    return room;
}

static void the_tightest_of_nested_groups_counts(void **state) {
    (void)state;
    // clang-format off
    const struct memory_room room = room_with((const char *[]){
        "/proc/self/cgroup", "0::/slice/job/step\n",
        "/proc/self/mountinfo", ("22 1 8:1 / / rw - ext4 /dev/sda1 rw\n" VERSION_2_MOUNT),
        "/sys/fs/cgroup/slice/memory.max", "9000\n",
        "/sys/fs/cgroup/slice/memory.stat", "anon_thp 1\nanon 8000\nfile 900\nshmem 300\n",
        "/sys/fs/cgroup/slice/job/memory.max", "4000\n",
        "/sys/fs/cgroup/slice/job/memory.stat", "anon 1000\n",
        "/sys/fs/cgroup/slice/job/step/memory.max", "max\n", NULL });
    // clang-format on
    assert_true(room.limit == 4000 && room.free == 700);
}

static void a_container_sees_its_group_as_the_top(void **state) {
    (void)state;
    // clang-format off
    const struct memory_room second = room_with((const char *[]){
        "/proc/self/cgroup", "0::/\n",
        "/proc/self/mountinfo", VERSION_2_MOUNT,
        "/sys/fs/cgroup/memory.max", "5000\n", NULL });
    const struct memory_room first = room_with((const char *[]){
        "/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n",
        "/proc/self/mountinfo", "40 36 0:36 /docker/abc /cg/memory ro - cgroup cgroup rw,memory\n",
        "/cg/memory/memory.limit_in_bytes", "9223372036854771712\n",
        "/cg/memory/memory.stat", "rss 1\nhierarchical_memory_limit 6000\ntotal_rss 500\n", NULL });
    // clang-format on
    assert_true(second.limit == 5000 && second.free == 5000);
    assert_true(first.limit == 6000 && first.free == 5500);
}

static void there_may_be_no_limit(void **state) {
    (void)state;
    assert_true(isinf(room_with((const char *[]){ NULL }).limit));
    // clang-format off
    assert_true(isinf(room_with((const char *[]){
        "/proc/self/cgroup", "4:memory:/\n",
        "/proc/self/mountinfo", "40 36 0:36 / /cg rw - cgroup cgroup rw,memory\n",
        "/cg/memory.limit_in_bytes", "9223372036854771712\n", NULL }).free));
    // clang-format on
}

static void the_tightest_quota_of_time_counts(void **state) {
    (void)state;
    // clang-format off
    assert_true(1.5 == cores_with((const char *[]){
        "/proc/self/cgroup", "0::/slice/job/step\n",
        "/proc/self/mountinfo", VERSION_2_MOUNT,
        "/sys/fs/cgroup/slice/cpu.max", "75000 50000\n",
        "/sys/fs/cgroup/slice/job/cpu.max", "400000 100000\n",
        "/sys/fs/cgroup/slice/job/step/cpu.max", "max 100000\n", NULL }));
    assert_true(3 == cores_with((const char *[]){
        "/proc/self/cgroup", "6:cpuset:/\n5:cpu,cpuacct:/job\n",
        "/proc/self/mountinfo", "40 36 0:36 / /cg rw - cgroup cgroup rw,cpu,cpuacct\n",
        "/cg/cpu.cfs_quota_us", "-1\n", "/cg/cpu.cfs_period_us", "100000\n",
        "/cg/job/cpu.cfs_quota_us", "300000\n", "/cg/job/cpu.cfs_period_us", "100000\n", NULL }));
    // clang-format on
    assert_true(isinf(cores_with((const char *[]){ NULL })));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_of_nested_groups_counts),
        cmocka_unit_test(a_container_sees_its_group_as_the_top),
        cmocka_unit_test(there_may_be_no_limit),
        cmocka_unit_test(the_tightest_quota_of_time_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
