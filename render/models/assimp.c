#include "render/models/assimp.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <assimp/cfileio.h>
#include <assimp/cimport.h>

#include "raster/base/library.h"
#include "render/models/find.h"

#define EACH_FUNCTION(DO)                                                                          \
    DO(aiImportFileEx)                                                                             \
    DO(aiReleaseImport)                                                                            \
    DO(aiGetErrorString)                                                                           \
    DO(aiGetMemoryRequirements)                                                                    \
    DO(aiGetMaterialString)                                                                        \
    DO(aiGetMaterialFloatArray)

// Process-wide, as the library is.
static struct { EACH_FUNCTION(LIBRARY_POINTER) } assimp;
static struct error load_error;
static pthread_once_t load_once = PTHREAD_ONCE_INIT;
// assimp keeps its last error in one string for all threads.
static pthread_mutex_t import_lock = PTHREAD_MUTEX_INITIALIZER;

static void load_library(void) {
#define SYMBOL(name) { #name, &assimp.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    // The Makefile gives the headers' version, since the structures differ between major versions.
    const struct library library = { "libassimp.so." ASSIMP_MAJOR, "libassimp" ASSIMP_MAJOR,
                                     symbols, COUNT_OF(symbols) };
    library_load(&library, &load_error);
}

// The files that assimp sees: the model under a name of our choosing, and what lies beside it.
struct folder {
    struct aiFileIO io;
    const struct model_source *source;
    const char *name;
    const struct buffer *content, *extra;
};

struct stream {
    struct aiFile callbacks;
    FILE *file;
};

static FILE *file_of(struct aiFile *file) {
    return ((struct stream *)file)->file;
}

static size_t stream_read(struct aiFile *file, char *bytes, size_t size, size_t count) {
    return fread(bytes, size, count, file_of(file));
}

static size_t stream_write(struct aiFile *file, const char *bytes, size_t size, size_t count) {
    (void)file, (void)bytes, (void)size, (void)count;
    return 0;
}

static void stream_flush(struct aiFile *file) {
    (void)file;
}

static size_t stream_tell(struct aiFile *file) {
    return (size_t)ftell(file_of(file));
}

static enum aiReturn stream_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    const int whence = origin == aiOrigin_SET   ? SEEK_SET
                       : origin == aiOrigin_CUR ? SEEK_CUR
                                                : SEEK_END;
    return fseek(file_of(file), (long)offset, whence) == 0 ? aiReturn_SUCCESS : aiReturn_FAILURE;
}

static size_t stream_size(struct aiFile *file) {
    const size_t place = stream_tell(file);
    stream_seek(file, 0, aiOrigin_END);
    const size_t size = stream_tell(file);
    stream_seek(file, place, aiOrigin_SET);
    return size;
}

static FILE *open_beside(const struct model_source *source, const char *name) {
    char *path = model_find_file(source->files, source->path, name);
    const int descriptor = path ? files_open(source->files, path, &(struct error){ 0 }) : -1;
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "rb");
    if (descriptor >= 0 && !file)
        close(descriptor);
    free(path);
    return file;
}

static struct aiFile *stream_open(struct aiFileIO *io, const char *name, const char *mode) {
    (void)mode; // whatever is asked for, a stream only reads
    const struct folder *folder = (const struct folder *)io;
    const struct buffer *held = strcmp(name, folder->name) == 0        ? folder->content
                                : strcmp(name, ASSIMP_EXTRA_NAME) == 0 ? folder->extra
                                                                       : NULL;
    FILE *file = held && held->length ? fmemopen(held->data, held->length, "rb")
                                      : open_beside(folder->source, name);
    if (!file)
        return NULL;
    const struct stream stream = { { stream_read, stream_write, stream_tell, stream_size,
                                     stream_seek, stream_flush, NULL },
                                   file };
    return memory_copy(&stream, sizeof stream);
}

static void stream_close(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    fclose(file_of(file));
    free(file);
}

// assimp's own validation would also refuse what is merely untidy, such as an unused vertex.
static bool is_sound(const struct aiScene *scene, const struct aiMesh *mesh) {
    if (!mesh || (mesh->mNumVertices && !mesh->mVertices) || (mesh->mNumFaces && !mesh->mFaces) ||
        mesh->mMaterialIndex >= scene->mNumMaterials)
        return false;
    for (unsigned i = 0; i < mesh->mNumFaces; i++)
        for (unsigned k = 0; k < mesh->mFaces[i].mNumIndices; k++)
            if (mesh->mFaces[i].mIndices[k] >= mesh->mNumVertices)
                return false;
    return true;
}

static bool check_scene(const struct aiScene *scene, const char *path, struct error *error) {
    if (!scene->mRootNode)
        return fail(error, ERROR_INPUT, "'%s' is malformed: no scene can be read from it", path);
    for (unsigned i = 0; i < scene->mNumMeshes; i++)
        if (!is_sound(scene, scene->mMeshes[i]))
            return fail(error, ERROR_INPUT,
                        "'%s' uses a vertex or a material that it does not have", path);
    return true;
}

const struct aiScene *assimp_import(const struct model_source *source, const char *ending,
                                    const struct buffer *content, const struct buffer *extra,
                                    struct error *error) {
    pthread_once(&load_once, load_library);
    if (load_error.kind) {
        error_set(error, load_error.kind, "%s", load_error.message);
        return NULL;
    }
    char name[sizeof "(model).gltf"];
    snprintf(name, sizeof name, "(model).%s", ending);
    struct folder folder = { { stream_open, stream_close, NULL }, source, name, content, extra };

    pthread_mutex_lock(&import_lock);
    const struct aiScene *scene = assimp.aiImportFileEx(name, 0, &folder.io);
    if (!scene && strcmp(assimp.aiGetErrorString(), "std::bad_alloc") == 0)
        memory_exhausted();
    if (!scene)
        error_set(error, ERROR_INPUT, "cannot read '%s': %s", source->path,
                  assimp.aiGetErrorString());
    pthread_mutex_unlock(&import_lock);
    if (!scene || check_scene(scene, source->path, error))
        return scene;
    assimp_release(scene);
    return NULL;
}

void assimp_release(const struct aiScene *scene) {
    assimp.aiReleaseImport(scene);
}

size_t assimp_bytes(const struct aiScene *scene) {
    struct aiMemoryInfo info = { 0 };
    assimp.aiGetMemoryRequirements(scene, &info);
    return info.total;
}

struct aiString assimp_text(const struct aiMaterial *material, const char *key, unsigned type,
                            unsigned index) {
    struct aiString text;
    const bool is_found =
        assimp.aiGetMaterialString(material, key, type, index, &text) == aiReturn_SUCCESS;
    return is_found ? text : (struct aiString){ 0 };
}

void assimp_numbers(const struct aiMaterial *material, float *numbers, unsigned count,
                    const char *key, unsigned type, unsigned index) {
    assimp.aiGetMaterialFloatArray(material, key, type, index, numbers, &count);
}
