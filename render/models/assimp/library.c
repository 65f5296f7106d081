#include "render/models/assimp/library.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>

#include "raster/base/crash_guard.h"
#include "raster/base/library.h"

#define EACH_FUNCTION(DO)                                                                          \
    DO(aiCreatePropertyStore)                                                                      \
    DO(aiGetErrorString)                                                                           \
    DO(aiGetMaterialFloatArray)                                                                    \
    DO(aiGetMaterialString)                                                                        \
    DO(aiImportFileExWithProperties)                                                               \
    DO(aiIsExtensionSupported)                                                                     \
    DO(aiReleaseImport)                                                                            \
    DO(aiReleasePropertyStore)                                                                     \
    DO(aiSetImportPropertyInteger)

// Process-wide, as the library is.
static struct { EACH_FUNCTION(LIBRARY_POINTER) } assimp;
// assimp keeps its last error in one string for all threads.
static pthread_mutex_t import_lock = PTHREAD_MUTEX_INITIALIZER;

static bool load_library(struct error *error) {
#define SYMBOL(name) { #name, &assimp.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    // The Makefile gives the headers' version, since the structures differ between major versions.
    const struct library library = { "libassimp.so." ASSIMP_MAJOR, "libassimp" ASSIMP_MAJOR,
                                     symbols, COUNT_OF(symbols) };
    return library_load(&library, error);
}

struct file_system {
    struct aiFileIO callbacks;
    const char *name;
    const struct buffer *content;
};

struct stream {
    struct aiFile callbacks;
    const struct buffer *content;
    size_t offset;
};

static size_t stream_read(struct aiFile *file, char *bytes, size_t size, size_t count) {
    struct stream *stream = (struct stream *)file;
    const size_t left = size ? (stream->content->length - stream->offset) / size : 0;
    count = count < left ? count : left;
    if (count)
        memcpy(bytes, stream->content->data + stream->offset, size * count);
    stream->offset += size * count;
    return count;
}

static size_t stream_write(struct aiFile *file, const char *bytes, size_t size, size_t count) {
    (void)file, (void)bytes, (void)size, (void)count;
    return 0;
}

static void stream_flush(struct aiFile *file) {
    (void)file;
}

static size_t stream_tell(struct aiFile *file) {
    return ((struct stream *)file)->offset;
}

static size_t stream_size(struct aiFile *file) {
    return ((struct stream *)file)->content->length;
}

static enum aiReturn stream_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    offset += origin == aiOrigin_SET   ? 0
              : origin == aiOrigin_CUR ? stream_tell(file)
                                       : stream_size(file);
    if (offset > stream_size(file))
        return aiReturn_FAILURE;
    ((struct stream *)file)->offset = offset;
    return aiReturn_SUCCESS;
}

static struct aiFile *stream_open(struct aiFileIO *callbacks, const char *name, const char *mode) {
    (void)mode; // whatever is asked for, a stream only reads
    const struct file_system *system = (const struct file_system *)callbacks;
    const struct stream stream = { { stream_read, stream_write, stream_tell, stream_size,
                                     stream_seek, stream_flush, NULL },
                                   .content = system->content };
    return strcmp(name, system->name) == 0 ? memory_copy(&stream, sizeof stream) : NULL;
}

static void stream_close(struct aiFileIO *callbacks, struct aiFile *file) {
    (void)callbacks;
    free(file);
}

// assimp's own validation would also refuse what is merely untidy, such as an unused vertex.
static bool is_sound(const struct aiScene *scene, const struct aiMesh *mesh) {
    if (!mesh || (mesh->mNumVertices && !mesh->mVertices) || (mesh->mNumFaces && !mesh->mFaces) ||
        mesh->mMaterialIndex >= scene->mNumMaterials || !scene->mMaterials[mesh->mMaterialIndex])
        return false;
    for (unsigned i = 0; i < mesh->mNumFaces; i++)
        for (unsigned k = 0; k < mesh->mFaces[i].mNumIndices; k++)
            if (!mesh->mFaces[i].mIndices || mesh->mFaces[i].mIndices[k] >= mesh->mNumVertices)
                return false;
    return true;
}

static bool are_nodes_sound(const struct aiScene *scene, const struct aiNode *node, int depth) {
    if (!node || depth > MAX_NODE_DEPTH)
        return false;
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] >= scene->mNumMeshes)
            return false;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        if (!are_nodes_sound(scene, node->mChildren[i], depth + 1))
            return false;
    return true;
}

static bool check_scene(const struct aiScene *scene, const char *path, struct error *error) {
    if (!are_nodes_sound(scene, scene->mRootNode, 0))
        return fail(error, ERROR_INPUT, "'%s' has nodes that are broken, or nested over %d deep",
                    path, MAX_NODE_DEPTH);
    for (unsigned i = 0; i < scene->mNumMeshes; i++)
        if (!is_sound(scene, scene->mMeshes[i]))
            return fail(error, ERROR_INPUT,
                        "'%s' uses a vertex or a material that it does not have", path);
    return true;
}

static void explain_failure(const char *path, struct error *error) {
    const char *reason = assimp.aiGetErrorString();
    if (strstr(reason, "bad_alloc"))
        error_set(error, ERROR_LIMIT, "'%s' asks for more memory than there is", path);
    else if (strstr(reason, "old format version"))
        error_set(error, ERROR_UNSUPPORTED,
                  "cannot read '%s': FBX from before 2011 is not supported", path);
    else
        error_set(error, ERROR_INPUT, "cannot read '%s': %s", path,
                  *reason ? reason : "it is damaged");
}

// assimp goes by the name's ending, and tries its other importers only if none has that ending.
static const struct aiScene *import(const char *name, const struct buffer *content,
                                    const char *path, struct error *error) {
    if (!assimp.aiIsExtensionSupported(strrchr(name, '.'))) {
        error_set(error, ERROR_UNSUPPORTED, "cannot read '%s': assimp was built without its format",
                  path);
        return NULL;
    }
    struct file_system system = { { stream_open, stream_close, NULL }, name, content };
    struct aiPropertyStore *properties = assimp.aiCreatePropertyStore();
    assimp.aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const struct aiScene *scene =
        assimp.aiImportFileExWithProperties(name, 0, &system.callbacks, properties);
    assimp.aiReleasePropertyStore(properties);
    if (!scene)
        explain_failure(path, error);
    return scene;
}

const struct aiScene *assimp_import(const struct model_source *source, enum model_format format,
                                    const struct buffer *content, struct error *error) {
    static const char *const NAMES[MODEL_FORMAT_COUNT] = { [MODEL_FBX] = "model.fbx",
                                                           [MODEL_COLLADA] = "model.dae",
                                                           [MODEL_3DS] = "model.3ds",
                                                           [MODEL_OFF] = "model.off" };
    if (!load_library(error))
        return NULL;
    pthread_mutex_lock(&import_lock);
    crash_guard_enter();
    const struct aiScene *scene = import(NAMES[format], content, source->path, error);
    if (scene && check_scene(scene, source->path, error))
        return scene;
    assimp_release(scene);
    return NULL;
}

void assimp_release(const struct aiScene *scene) {
    assimp.aiReleaseImport(scene);
    crash_guard_leave();
    pthread_mutex_unlock(&import_lock);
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
    float *found = memory_copy(numbers, count * sizeof *numbers);
    assimp.aiGetMaterialFloatArray(material, key, type, index, found, &(unsigned){ count });
    for (unsigned i = 0; i < count; i++)
        if (isfinite(found[i]))
            numbers[i] = found[i];
    free(found);
}
