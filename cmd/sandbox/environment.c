#include "cmd/sandbox/environment.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/memory.h"
#include "raster/base/words.h"

// clang-format off
static const char *const KEPT_PREFIXES[] = {
    "P5RENDER_", "TERM=", "NO_COLOR=", "HOME=", "LANG=", "LC_", "TZ=",
    "XDG_CACHE_HOME=", "XDG_CONFIG_HOME=", "XDG_DATA_HOME=", "XDG_DATA_DIRS=",
    "LD_", "GLIBC_TUNABLES=", "MALLOC_",
    "ASAN_OPTIONS=", "LSAN_OPTIONS=", "TSAN_OPTIONS=", "UBSAN_OPTIONS=",
    "MESA_", "LIBGL_", "EGL_", "__EGL_", "__GL_", "__NV_", "GBM_", "DRI_PRIME=", "VK_",
    "GALLIUM_", "GALLIVM_", "LP_", "DRAW_", "NIR_", "ZINK_", "AMD_DEBUG=", "INTEL_DEBUG=",
    "FONTCONFIG_", "FC_", "FREETYPE_", "JSC_", "SVT_LOG=",
};
// clang-format on

static bool is_kept(const char *entry) {
    for (size_t i = 0; i < COUNT_OF(KEPT_PREFIXES); i++)
        if (has_prefix(entry, KEPT_PREFIXES[i]))
            return true;
    return false;
}

void environment_scrub(void) {
    char **kept = environ;
    for (char **entry = environ; entry && *entry; entry++) {
        if (is_kept(*entry))
            *kept++ = *entry;
        else
            explicit_bzero(*entry, strlen(*entry));
    }
    if (kept)
        *kept = NULL;
}

// Where Mesa would put its cache, or null.
static char *cache_parent(void) {
    static const struct {
        const char *variable, *suffix;
    } PLACES[] = { { "MESA_SHADER_CACHE_DIR", "" },
                   { "XDG_CACHE_HOME", "" },
                   { "HOME", "/.cache" } };
    for (size_t i = 0; i < COUNT_OF(PLACES); i++) {
        const char *folder = getenv(PLACES[i].variable);
        if (folder && *folder)
            return string_format("%s%s", folder, PLACES[i].suffix);
    }
    return NULL;
}

// It must be a real folder of this user's, as the process will be allowed to write all through it.
static char *make_cache_folder(void) {
    char *parent = cache_parent();
    if (!parent)
        return NULL;
    char *folder = string_format("%s/p5render-sandbox", parent);
    mkdir(parent, 0700);
    mkdir(folder, 0700);
    free(parent);
    struct stat status;
    if (lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid())
        return folder;
    free(folder);
    return NULL;
}

char *environment_isolate_shader_cache(bool is_wanted) {
    const char *disabled = getenv("MESA_SHADER_CACHE_DISABLE");
    const bool is_disabled =
        disabled && (strcmp(disabled, "true") == 0 || strcmp(disabled, "1") == 0);
    char *folder = is_wanted && !is_disabled ? make_cache_folder() : NULL;
    if (folder)
        setenv("MESA_SHADER_CACHE_DIR", folder, 1);
    else
        setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    return folder;
}
