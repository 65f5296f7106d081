// The functions of JavaScriptCore that are used. It is opened on first need, so that a scene does
// not pay for it. Only cmd/sketch/engine/ includes this.
#pragma once

#include <JavaScriptCore/JavaScript.h>

#include "raster/base/library.h"

// The library exports these, but declares them in headers that are not installed or need GLib.
typedef bool (*JSShouldTerminateCallback)(JSContextRef context, void *data);
void JSContextGroupSetExecutionTimeLimit(JSContextGroupRef group, double seconds,
                                         JSShouldTerminateCallback callback, void *data);
void JSContextGroupClearExecutionTimeLimit(JSContextGroupRef group);
void JSGlobalContextSetUnhandledRejectionCallback(JSGlobalContextRef context, JSObjectRef function,
                                                  JSValueRef *exception);
void JSSynchronousGarbageCollectForDebugging(JSContextRef context);
int jsc_options_set_boolean(const char *option, int value);
int jsc_options_set_int(const char *option, int value);
int jsc_options_set_uint(const char *option, unsigned value);

// clang-format off
#define JSC_FUNCTIONS(X)                                                                           \
    X(JSCheckScriptSyntax) X(JSClassCreate) X(JSContextGetGlobalObject) X(JSContextGetGroup)       \
    X(JSContextGroupClearExecutionTimeLimit) X(JSContextGroupSetExecutionTimeLimit)                \
    X(JSEvaluateScript) X(JSGlobalContextCreateInGroup) X(JSGlobalContextRelease)                  \
    X(JSGlobalContextSetUnhandledRejectionCallback) X(JSObjectCallAsFunction)                      \
    X(JSObjectGetArrayBufferByteLength) X(JSObjectGetArrayBufferBytesPtr) X(JSObjectGetPrivate)    \
    X(JSObjectGetProperty) X(JSObjectGetPropertyAtIndex) X(JSObjectGetTypedArrayByteLength)        \
    X(JSObjectGetTypedArrayByteOffset) X(JSObjectGetTypedArrayBytesPtr) X(JSObjectIsFunction)      \
    X(JSObjectMake) X(JSObjectMakeArray) X(JSObjectMakeError) X(JSObjectMakeTypedArray)            \
    X(JSObjectMakeTypedArrayWithBytesNoCopy) X(JSObjectSetProperty) X(JSObjectSetPropertyAtIndex)  \
    X(JSStringCreateWithCharacters) X(JSStringCreateWithUTF8CString)                               \
    X(JSStringGetCharactersPtr) X(JSStringGetLength) X(JSStringRelease)                            \
    X(JSSynchronousGarbageCollectForDebugging) X(JSValueGetType) X(JSValueGetTypedArrayType)       \
    X(JSValueIsArray) X(JSValueIsObjectOfClass) X(JSValueMakeBoolean) X(JSValueMakeNull)           \
    X(JSValueMakeNumber) X(JSValueMakeString) X(JSValueMakeUndefined) X(JSValueProtect)            \
    X(JSValueToBoolean) X(JSValueToNumber) X(JSValueToStringCopy) X(JSValueUnprotect)              \
    X(JSContextGroupCreate) X(jsc_options_set_boolean)                                             \
    X(jsc_options_set_int) X(jsc_options_set_uint)
// clang-format on

struct jsc {
    JSC_FUNCTIONS(LIBRARY_POINTER)
};

// Set once jsc_load() has succeeded.
extern struct jsc jsc;

// May be called again, and from any thread.
bool jsc_load(struct error *error);

// Copies UTF-8 text, which may hold zero bytes. The caller releases the result.
JSStringRef jsc_string(const char *text, size_t length);
