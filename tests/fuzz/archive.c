// Any bytes as an upload of no known name: a zip, or a model that must be known by its content. A
// checksum would stop nearly every change to a packed file, so input that starts with '|' is packed
// here, from "|path|content|path|content".
// seeds: tests/fuzz/seeds/obj/* tests/fuzz/seeds/ply/* tests/fuzz/seeds/stl/*
#include <stdio.h>
#include <unistd.h>

#include "raster/read/zip.h"
#include "tests/fuzz/model.h"
#include "tests/unit/zip_writer.h"

enum { MAX_MEMBERS = 16 };

static struct buffer pack(char *text) {
    struct zip_member members[MAX_MEMBERS + 1] = { 0 };
    for (size_t i = 0; i < MAX_MEMBERS && text; i++) {
        members[i].path = strsep(&text, "|");
        members[i].bytes = text ? strsep(&text, "|") : "";
    }
    return zip_write(members);
}

// Those have a fuzzer of their own.
static bool may_reach_assimp(const struct buffer *content) {
    static const char *const WORDS[] = { "fbx", "dae", "collada", "3ds", "off" };
    for (size_t at = 0; at < content->length; at++)
        for (size_t i = 0; i < COUNT_OF(WORDS); i++)
            if (strncasecmp(content->data + at, WORDS[i], strlen(WORDS[i])) == 0)
                return true;
    return memmem(content->data, content->length, "MM", 2) != NULL;
}

static void check_upload(const struct buffer *content) {
    struct error error = { 0 };
    const int descriptor = zip_memory_file(content, &error);
    char path[sizeof "/proc/self/fd/2147483647"];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    struct files files = { 0 };
    struct model model = { 0 };
    const struct model_source source = {
        MODEL_UNKNOWN,       &files, path, .is_normalized = true, .has_sharp_edges = true,
        .drops_strays = true
    };
    if (model_load(&model, &source, &error))
        check_mesh(&model.mesh);
    else
        require(error.kind != ERROR_NONE);
    require(!zip_has_signature(content) || model.format == MODEL_STL ||
            files.asked.count == 1); // nothing outside a zip is read
    model_free(&model);
    files_free(&files);
    close(descriptor);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct buffer content = { 0 };
    buffer_add(&content, bytes, size);
    if (content.data[0] == '|') {
        const struct buffer archive = pack(content.data + 1);
        buffer_free(&content);
        content = archive;
    }
    if (!may_reach_assimp(&content))
        check_upload(&content);
    buffer_free(&content);
    return 0;
}
