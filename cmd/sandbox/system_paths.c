#include "cmd/sandbox/system_paths.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fontconfig/fontconfig.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "raster/base/files.h"
#include "raster/base/words.h"

enum { MAX_FONT_FOLDER_DEPTH = 8 }; // links can make a circle

// /usr and /etc are not given whole, as a service's code, uploads and keys often lie there.
// clang-format off
static const char *const READABLE[] = {
    "/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/etc/ld.so.cache",
    "/usr/share/glvnd", "/usr/share/egl", "/usr/share/vulkan", "/usr/share/drirc.d",
    "/usr/share/libdrm", "/usr/share/nvidia", "/etc/glvnd", "/etc/egl", "/etc/vulkan", "/etc/drirc",
    "/usr/share/fonts", "/usr/share/fontconfig", "/etc/fonts",
    "/usr/share/icu", "/usr/share/zoneinfo", "/etc/localtime",
    "/proc/self", "/proc/cpuinfo", "/proc/meminfo", "/proc/driver/nvidia", "/dev/urandom",
    "/sys/devices/system/cpu", "/sys/devices/system/node", "/sys/module/nvidia",
};

// Each holds files or folders of drivers, with colons between them.
static const char *const DRIVER_VARIABLES[] = {
    "LIBGL_DRIVERS_PATH", "GBM_BACKENDS_PATH", "__EGL_VENDOR_LIBRARY_DIRS",
    "__EGL_VENDOR_LIBRARY_FILENAMES", "VK_ICD_FILENAMES", "VK_DRIVER_FILES",
};
// clang-format on

// An empty entry of a search path stands for the current folder, which is not given away.
static void add_if_absolute(struct path_rules *rules, const char *path) {
    if (path[0] == '/')
        path_rules_add(rules, path, PATH_READ);
}

static void add_driver_variables(struct path_rules *rules) {
    for (size_t i = 0; i < COUNT_OF(DRIVER_VARIABLES); i++) {
        const char *value = getenv(DRIVER_VARIABLES[i]);
        char *list = string_copy(value ? value : "");
        for (char *rest = list; rest;)
            path_rules_add(rules, strsep(&rest, ":"), PATH_READ);
        free(list);
    }
}

// LD_LIBRARY_PATH, the program's own RPATH, and the loader's defaults.
static void add_library_search_path(struct path_rules *rules) {
    void *program = dlopen(NULL, RTLD_LAZY);
    Dl_serinfo sizes;
    if (!program || dlinfo(program, RTLD_DI_SERINFOSIZE, &sizes) != 0)
        return;
    Dl_serinfo *search = memory_zeroed(1, sizes.dls_size + sizeof sizes);
    *search = sizes;
    const Dl_serpath *folders = search->dls_serpath;
    if (dlinfo(program, RTLD_DI_SERINFO, search) == 0)
        for (unsigned i = 0; i < search->dls_cnt; i++)
            if (strcmp(folders[i].dls_name, ".") != 0) // what an empty entry becomes
                path_rules_add(rules, folders[i].dls_name, PATH_READ);
    free(search);
    dlclose(program);
}

static void add_folders_listed_in(struct path_rules *rules, const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "#\n")] = '\0';
        add_if_absolute(rules, line);
    }
    fclose(file);
}

static void for_each_match(struct path_rules *rules, const char *pattern,
                           void (*add)(struct path_rules *rules, const char *path)) {
    glob_t found = { 0 };
    if (glob(pattern, GLOB_NOSORT, NULL, &found) == 0)
        for (size_t i = 0; i < found.gl_pathc; i++)
            add(rules, found.gl_pathv[i]);
    globfree(&found);
}

// Landlock judges a file by where it really is, and fonts are often links to elsewhere.
static void add_link_targets(struct path_rules *rules, const char *folder, int depth) {
    DIR *entries = depth < MAX_FONT_FOLDER_DEPTH ? opendir(folder) : NULL;
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries));) {
        if (entry->d_type == DT_REG || entry->d_name[0] == '.')
            continue;
        char *path = string_format("%s/%s", folder, entry->d_name);
        if (entry->d_type != DT_DIR)
            path_rules_add(rules, path, PATH_READ);
        add_link_targets(rules, path, depth + 1);
        free(path);
    }
    closedir(entries);
}

// Frees the list.
static void add_fontconfig_list(struct path_rules *rules, FcStrList *list, bool holds_fonts) {
    if (!list)
        return;
    for (const FcChar8 *path; (path = FcStrListNext(list));) {
        path_rules_add(rules, (const char *)path, PATH_READ);
        if (holds_fonts)
            add_link_targets(rules, (const char *)path, 0);
    }
    FcStrListDone(list);
}

// This reads fontconfig's settings, and no font.
static void add_fonts(struct path_rules *rules) {
    FcConfig *config = FcInitLoadConfig();
    if (!config)
        return;
    add_fontconfig_list(rules, FcConfigGetFontDirs(config), true);
    add_fontconfig_list(rules, FcConfigGetCacheDirs(config), false);
    add_fontconfig_list(rules, FcConfigGetConfigFiles(config), false);
    FcConfigDestroy(config);
}

static void add_device(struct path_rules *rules, const char *path) {
    path_rules_add(rules, path, PATH_DEVICE);
}

// libdrm learns what a node is from its device in /sys, and for virtio from that device's parent.
static void add_graphics_node(struct path_rules *rules, const char *path) {
    enum { DRM_MAJOR = 226 };
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISCHR(status.st_mode) || major(status.st_rdev) != DRM_MAJOR)
        return;
    add_device(rules, path);
    char *link = string_format("/sys/dev/char/%d:%u/device", DRM_MAJOR, minor(status.st_rdev));
    char *device = realpath(link, NULL);
    if (device && has_prefix(path_name(device), "virtio"))
        *strrchr(device, '/') = '\0';
    if (device)
        path_rules_add(rules, device, PATH_READ);
    free(device);
    free(link);
}

struct path_rules system_paths_list(const char *device, const char *shader_cache) {
    struct path_rules rules = { 0 };
    for (size_t i = 0; i < COUNT_OF(READABLE); i++)
        path_rules_add(&rules, READABLE[i], PATH_READ);
    add_library_search_path(&rules);
    add_folders_listed_in(&rules, "/etc/ld.so.conf");
    for_each_match(&rules, "/etc/ld.so.conf.d/*.conf", add_folders_listed_in);
    add_driver_variables(&rules);
    add_fonts(&rules);

    add_device(&rules, "/dev/null");
    path_rules_add(&rules, "/dev/dri", PATH_LIST);
    for_each_match(&rules, "/dev/dri/renderD*", add_graphics_node);
    for_each_match(&rules, "/dev/nvidia*", add_device);
    add_device(&rules, "/dev/dxg"); // the GPU under WSL
    if (device)
        add_graphics_node(&rules, device);
    if (shader_cache)
        path_rules_add(&rules, shader_cache, PATH_CACHE);
    return rules;
}
