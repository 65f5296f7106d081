#include "render/models/format.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/words.h"
#include "render/models/little_endian.h"

static const struct {
    const char *name;
    const char *endings[2];
    const char *up;
} formats[MODEL_FORMAT_COUNT] = {
    [MODEL_GLTF] = { "gltf", { "gltf", "glb" }, "y" }, [MODEL_FBX] = { "fbx", { "fbx" }, "y" },
    [MODEL_COLLADA] = { "collada", { "dae" }, "y" },   [MODEL_OBJ] = { "obj", { "obj" }, "y" },
    [MODEL_3MF] = { "3mf", { "3mf" }, "z" },           [MODEL_3DS] = { "3ds", { "3ds" }, "y" },
    [MODEL_PLY] = { "ply", { "ply" }, "y" },           [MODEL_STL] = { "stl", { "stl" }, "z" },
    [MODEL_OFF] = { "off", { "off" }, "y" },           [MODEL_ZIP] = { "zip", { "zip" }, "y" },
};

static const struct foreign_format {
    const char *name;
    const char *endings[4];
    const char *signatures[2];
} foreign_formats[] = {
    { "STEP", { "step", "stp" }, { "ISO-10303-21" } },
    { "USD", { "usd", "usda", "usdc", "usdz" }, { "#usda ", "PXR-USDC" } },
    { "KTX2", { "ktx2" }, { "\xabKTX 20" } },
    { "Blender", { "blend" }, { "BLENDER-v", "BLENDER_v" } },
    { "VRML", { "wrl", "vrml" }, { "#VRML " } },
    { "Rhino", { "3dm" }, { "3D Geometry File Format" } },
    { "Alembic", { "abc" }, { "Ogawa\xff" } },
    { "IGES", .endings = { "iges", "igs" } },
    { "AMF", .endings = { "amf" } },
    { "DXF", .endings = { "dxf" } },
    { "SketchUp", .endings = { "skp" } },
    { "MagicaVoxel", .endings = { "vox" } },
    { "X3D", .endings = { "x3d" } },
};

static bool is_listed(const char *word, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (words[i] && strcasecmp(word, words[i]) == 0)
            return true;
    return false;
}

enum model_format model_format_of(const char *path) {
    const char *ending = strchr(path, '.') ? path_ending(path) : path;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (is_listed(ending, formats[i].endings, COUNT_OF(formats[i].endings)))
            return (enum model_format)i;
    return MODEL_UNKNOWN;
}

const char *model_format_name(enum model_format format) {
    return formats[format].name;
}

const char *model_format_up(enum model_format format) {
    return formats[format].up;
}

static bool has_magic(struct model_head head, const char *magic) {
    return head.length >= strlen(magic) && memcmp(head.bytes, magic, strlen(magic)) == 0;
}

// Its header may hold any text, so only its length tells.
static bool is_binary_stl(struct model_head head, size_t max_padding) {
    enum { COUNT_OFFSET = 80, HEADER_BYTES = 84, FACET_BYTES = 50 };
    const size_t count = head.length > HEADER_BYTES ? read_uint32(head.bytes + COUNT_OFFSET) : 0;
    const size_t length = HEADER_BYTES + count * FACET_BYTES;
    return count && length <= head.file_length && head.file_length - length <= max_padding;
}

// The main chunk starts with the version, the editor's chunk or the keyframes.
static bool is_3ds(struct model_head head) {
    enum { CHUNK_HEADER_BYTES = 6 };
    const char *first = head.bytes + CHUNK_HEADER_BYTES;
    return head.length >= CHUNK_HEADER_BYTES + 2 && has_magic(head, "MM") &&
           (memcmp(first, "\2\0", 2) == 0 || memcmp(first, "==", 2) == 0 ||
            memcmp(first, "\0\xb0", 2) == 0);
}

static enum model_format binary_format_in(struct model_head head) {
    enum { MAX_STL_PADDING = 512 };
    if (is_binary_stl(head, 0))
        return MODEL_STL;
    if (has_magic(head, "glTF\1") || has_magic(head, "glTF\2"))
        return MODEL_GLTF;
    if (has_magic(head, "Kaydara FBX Binary"))
        return MODEL_FBX;
    if (has_magic(head, "PK\3\4") || has_magic(head, "PK\5\6"))
        return MODEL_ZIP;
    if (is_3ds(head))
        return MODEL_3DS;
    return is_binary_stl(head, MAX_STL_PADDING) ? MODEL_STL : MODEL_UNKNOWN;
}

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t\r\n");
}

static const char *next_line(const char *text) {
    return skip_spaces(text + strcspn(text, "\r\n"));
}

static const char *skip_comments(const char *text, char mark) {
    for (text = skip_spaces(text); *text == mark;)
        text = next_line(text);
    return text;
}

static bool starts_with_word(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0 && isspace((unsigned char)text[strlen(word)]);
}

static bool starts_with_number(const char *text) {
    return isdigit((unsigned char)text[strspn(text, "+-.")]);
}

static bool is_gltf(const char *text) {
    static const char *const KEYS[] = {
        "accessors",  "animations",         "asset",          "buffers", "bufferViews", "cameras",
        "extensions", "extensionsRequired", "extensionsUsed", "images",  "materials",   "meshes",
        "nodes",      "samplers",           "scene",          "scenes",  "skins",       "textures"
    };
    if (*text != '{')
        return false;
    text = skip_spaces(text + 1);
    if (*text != '"')
        return false;
    char *key = string_format("%.*s", (int)strcspn(text + 1, "\""), text + 1);
    const bool is_known = is_listed(key, KEYS, COUNT_OF(KEYS));
    free(key);
    return is_known || (strstr(text, "\"asset\"") && strstr(text, "\"meshes\""));
}

// A script may hold an OBJ in a string, so nothing else may come before the first vertex.
static bool is_obj(const char *text) {
    static const char *const STATEMENTS[] = { "mtllib", "usemtl", "o", "g", "s", "vn", "vt", "vp" };
    for (text = skip_comments(text, '#'); !starts_with_word(text, "v");
         text = skip_comments(next_line(text), '#')) {
        bool is_statement = false;
        for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++)
            is_statement |= starts_with_word(text, STATEMENTS[i]);
        if (!is_statement)
            return false;
    }
    return starts_with_number(skip_spaces(text + 1));
}

// Letters before "OFF" say what a vertex has. ModelNet's files have no space after it.
static bool is_off(const char *text) {
    text = skip_comments(text, '#');
    text += strspn(text, "STCN4n");
    return strncmp(text, "OFF", 3) == 0 && starts_with_number(skip_comments(text + 3, '#'));
}

static bool is_collada(const char *text) {
    return *text == '<' && strstr(text, "<COLLADA") && !strcasestr(text, "<script");
}

static enum model_format text_format_in(const char *text) {
    if (starts_with_word(text, "ply") && strstr(text, "format "))
        return MODEL_PLY;
    if (starts_with_word(text, "solid") && strcasestr(text, "endfacet"))
        return MODEL_STL;
    if (has_prefix(skip_comments(text, ';'), "FBXHeaderExtension"))
        return MODEL_FBX;
    if (is_gltf(text))
        return MODEL_GLTF;
    if (is_collada(text))
        return MODEL_COLLADA;
    if (is_off(text))
        return MODEL_OFF;
    return is_obj(text) ? MODEL_OBJ : MODEL_UNKNOWN;
}

// Drops a byte-order mark and, of UTF-16, the zero bytes, which leaves ASCII as it is.
static char *head_text(struct model_head head) {
    const bool is_wide = has_magic(head, "\xff\xfe") || has_magic(head, "\xfe\xff");
    const size_t length = head.length < MODEL_HEAD_BYTES ? head.length : MODEL_HEAD_BYTES;
    char *text = memory_zeroed(length + 1, 1), *end = text;
    for (size_t i = is_wide ? 2 : has_magic(head, "\xef\xbb\xbf") ? 3 : 0; i < length; i++)
        if (head.bytes[i] || !is_wide)
            *end++ = head.bytes[i];
    return text;
}

enum model_format model_format_in(struct model_head head) {
    enum model_format format = binary_format_in(head);
    if (format == MODEL_UNKNOWN) {
        char *text = head_text(head);
        format = text_format_in(skip_spaces(text));
        free(text);
    }
    return format;
}

const char *foreign_format_of(const char *path) {
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++)
        if (is_listed(path_ending(path), foreign_formats[i].endings,
                      COUNT_OF(foreign_formats[i].endings)))
            return foreign_formats[i].name;
    return NULL;
}

const char *foreign_format_in(struct model_head head) {
    for (const struct foreign_format *format = foreign_formats;
         format < foreign_formats + COUNT_OF(foreign_formats); format++)
        for (size_t i = 0; i < COUNT_OF(format->signatures); i++)
            if (format->signatures[i] && has_magic(head, format->signatures[i]))
                return format->name;
    return NULL;
}

bool foreign_format_refuse(const char *path, const char *format, struct error *error) {
    return fail(error, ERROR_UNSUPPORTED,
                "cannot read '%s': %s is not supported; export the model as " MODEL_FORMAT_LIST,
                path, format);
}

bool model_is_in_file(struct files *files, const char *path) {
    const int descriptor = files_open(files, path, &(struct error){ 0 });
    if (descriptor < 0)
        return false;
    struct stat status;
    char *bytes = memory_zeroed(MODEL_HEAD_BYTES, 1);
    const ssize_t length =
        fstat(descriptor, &status) == 0 ? read(descriptor, bytes, MODEL_HEAD_BYTES) : -1;
    bool is_model = false;
    if (length > 0) {
        const struct model_head head = { bytes, (size_t)length, (size_t)status.st_size };
        is_model = model_format_in(head) != MODEL_UNKNOWN || foreign_format_in(head);
    }
    free(bytes);
    close(descriptor);
    return is_model;
}
