// Making and reading values.
#include <stdint.h>
#include <string.h>

#include "cmd/sketch/engine/state.h"
#include "raster/base/utf8.h"

static const struct {
    JSTypedArrayType type;
    size_t size;
} elements[] = {
    [JS_UINT8] = { kJSTypedArrayTypeUint8Array, 1 },
    [JS_UINT8_CLAMPED] = { kJSTypedArrayTypeUint8ClampedArray, 1 },
    [JS_INT32] = { kJSTypedArrayTypeInt32Array, 4 },
    [JS_UINT32] = { kJSTypedArrayTypeUint32Array, 4 },
    [JS_FLOAT32] = { kJSTypedArrayTypeFloat32Array, 4 },
    [JS_FLOAT64] = { kJSTypedArrayTypeFloat64Array, 8 },
};

js_value js_undefined(struct js *js) {
    return jsc.JSValueMakeUndefined(js->context);
}

js_value js_null(struct js *js) {
    return jsc.JSValueMakeNull(js->context);
}

js_value js_boolean(struct js *js, bool boolean) {
    return jsc.JSValueMakeBoolean(js->context, boolean);
}

js_value js_number(struct js *js, double number) {
    return jsc.JSValueMakeNumber(js->context, number);
}

js_value js_string(struct js *js, const char *text) {
    return text ? js_string_of(js, text, strlen(text)) : js_null(js);
}

js_value js_string_of(struct js *js, const char *text, size_t length) {
    JSStringRef string = jsc_string(length ? text : "", length);
    js_value value = jsc.JSValueMakeString(js->context, string);
    jsc.JSStringRelease(string);
    return value;
}

js_value js_object(struct js *js) {
    return jsc.JSObjectMake(js->context, NULL, NULL);
}

js_value js_array(struct js *js) {
    return jsc.JSObjectMakeArray(js->context, 0, NULL, NULL);
}

static enum js_type type_of_object(struct js *js, js_value object) {
    if (jsc.JSValueIsArray(js->context, object))
        return JS_ARRAY;
    if (jsc.JSObjectIsFunction(js->context, (JSObjectRef)object))
        return JS_FUNCTION;
    const JSTypedArrayType type = jsc.JSValueGetTypedArrayType(js->context, object, NULL);
    return type == kJSTypedArrayTypeNone ? JS_OBJECT : JS_BYTES;
}

enum js_type js_type_of(struct js *js, js_value value) {
    switch (jsc.JSValueGetType(js->context, value)) {
    case kJSTypeUndefined: return JS_UNDEFINED;
    case kJSTypeNull: return JS_NULL;
    case kJSTypeBoolean: return JS_BOOLEAN;
    case kJSTypeNumber: return JS_NUMBER;
    case kJSTypeString: return JS_STRING;
    case kJSTypeObject: return type_of_object(js, value);
    default: return JS_OTHER;
    }
}

bool js_to_boolean(struct js *js, js_value value) {
    return jsc.JSValueToBoolean(js->context, value);
}

double js_to_number(struct js *js, js_value value) {
    return jsc.JSValueToNumber(js->context, value, NULL);
}

// The engine's own conversion to UTF-8 stops at a lone surrogate.
static void add_utf16(struct buffer *text, const JSChar *units, size_t count) {
    char *end = buffer_extend(text, 3 * count + UTF8_MAX_BYTES);
    for (size_t i = 0; i < count; i++) {
        uint32_t character = units[i];
        if ((character & 0xfc00) == 0xd800 && i + 1 < count && (units[i + 1] & 0xfc00) == 0xdc00)
            character = 0x10000 + ((character & 0x3ff) << 10) + (units[++i] & 0x3ff);
        else if ((character & 0xf800) == 0xd800)
            character = UTF8_REPLACEMENT;
        end += utf8_encode(character, end);
    }
    buffer_truncate(text, (size_t)(end - text->data));
}

void js_add_to_buffer(struct js *js, js_value value, struct buffer *text) {
    JSStringRef string = jsc.JSValueToStringCopy(js->context, value, NULL);
    if (!string) {
        buffer_add_text(text, "");
        return;
    }
    add_utf16(text, jsc.JSStringGetCharactersPtr(string), jsc.JSStringGetLength(string));
    jsc.JSStringRelease(string);
}

char *js_to_string(struct js *js, js_value value) {
    struct buffer text = { 0 };
    js_add_to_buffer(js, value, &text);
    return text.data;
}

js_value js_get(struct js *js, js_value object, const char *name) {
    if (!js_as_object(js, object))
        return js_undefined(js);
    JSStringRef key = jsc.JSStringCreateWithUTF8CString(name);
    js_value value = jsc.JSObjectGetProperty(js->context, (JSObjectRef)object, key, NULL);
    jsc.JSStringRelease(key);
    return value ? value : js_undefined(js);
}

void js_set(struct js *js, js_value object, const char *name, js_value value) {
    if (!js_as_object(js, object))
        return;
    JSStringRef key = jsc.JSStringCreateWithUTF8CString(name);
    jsc.JSObjectSetProperty(js->context, (JSObjectRef)object, key, value, 0, NULL);
    jsc.JSStringRelease(key);
}

js_value js_get_item(struct js *js, js_value array, size_t index) {
    if (!js_as_object(js, array))
        return js_undefined(js);
    js_value value =
        jsc.JSObjectGetPropertyAtIndex(js->context, (JSObjectRef)array, (unsigned)index, NULL);
    return value ? value : js_undefined(js);
}

void js_set_item(struct js *js, js_value array, size_t index, js_value value) {
    if (js_as_object(js, array))
        jsc.JSObjectSetPropertyAtIndex(js->context, (JSObjectRef)array, (unsigned)index, value,
                                       NULL);
}

size_t js_length(struct js *js, js_value array) {
    const double length = js_to_number(js, js_get(js, array, "length"));
    return length >= 0 && length <= UINT32_MAX ? (size_t)length : 0;
}

struct js_bytes js_to_bytes(struct js *js, js_value value) {
    const JSTypedArrayType type = jsc.JSValueGetTypedArrayType(js->context, value, NULL);
    JSObjectRef object = (JSObjectRef)value;
    struct js_bytes bytes = { 0 };
    if (type == kJSTypedArrayTypeArrayBuffer) {
        bytes.data = jsc.JSObjectGetArrayBufferBytesPtr(js->context, object, NULL);
        bytes.size = jsc.JSObjectGetArrayBufferByteLength(js->context, object, NULL);
    } else if (type != kJSTypedArrayTypeNone) {
        // This is the start of the whole buffer, not of the view.
        char *start = jsc.JSObjectGetTypedArrayBytesPtr(js->context, object, NULL);
        if (start)
            bytes.data = start + jsc.JSObjectGetTypedArrayByteOffset(js->context, object, NULL);
        bytes.size = jsc.JSObjectGetTypedArrayByteLength(js->context, object, NULL);
    }
    for (size_t i = 0; i < COUNT_OF(elements); i++)
        if (elements[i].type == type)
            bytes.element = (enum js_element)i;
    if (!bytes.data)
        bytes.size = 0;
    return bytes;
}

js_value js_copy_bytes(struct js *js, struct js_bytes bytes) {
    const size_t count = bytes.size / elements[bytes.element].size;
    js_value array =
        jsc.JSObjectMakeTypedArray(js->context, elements[bytes.element].type, count, NULL);
    if (!array)
        memory_exhausted();
    const struct js_bytes copy = js_to_bytes(js, array);
    if (copy.size)
        memcpy(copy.data, bytes.data, copy.size);
    return array;
}

static void release_shared(void *bytes, void *attachment) {
    (void)bytes;
    attachment_free(attachment);
}

js_value js_share_bytes(struct js *js, struct js_bytes bytes, void (*release)(void *owner),
                        void *owner) {
    const struct attachment attachment = { .js = js, .data = owner, .finalize = release };
    js_value array = jsc.JSObjectMakeTypedArrayWithBytesNoCopy(
        js->context, elements[bytes.element].type, bytes.data, bytes.size, release_shared,
        attachment_create(attachment), NULL);
    if (!array)
        memory_exhausted();
    return array;
}
