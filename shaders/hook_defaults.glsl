// What each hook of the base shaders does unless modify() has replaced it: nothing.

#include <hooks>

#ifndef HOOK_beforeVertex
#define HOOK_beforeVertex()
#endif
#ifndef HOOK_afterVertex
#define HOOK_afterVertex()
#endif
#ifndef HOOK_beforeFragment
#define HOOK_beforeFragment()
#endif
#ifndef HOOK_afterFragment
#define HOOK_afterFragment()
#endif
#ifndef HOOK_getLocalPosition
#define HOOK_getLocalPosition(value) (value)
#endif
#ifndef HOOK_getWorldPosition
#define HOOK_getWorldPosition(value) (value)
#endif
#ifndef HOOK_getLocalNormal
#define HOOK_getLocalNormal(value) (value)
#endif
#ifndef HOOK_getWorldNormal
#define HOOK_getWorldNormal(value) (value)
#endif
#ifndef HOOK_getUV
#define HOOK_getUV(value) (value)
#endif
#ifndef HOOK_getVertexColor
#define HOOK_getVertexColor(value) (value)
#endif
#ifndef HOOK_getPixelInputs
#define HOOK_getPixelInputs(value) (value)
#endif
#if !defined(HOOK_getFinalColor) && defined(P5_VERSION_2)
#define HOOK_getFinalColor(value, texCoord) (value)
#elif !defined(HOOK_getFinalColor)
#define HOOK_getFinalColor(value) (value)
#endif
#ifndef HOOK_getStrokeWeight
#define HOOK_getStrokeWeight(value) (value)
#endif
#ifndef HOOK_getLineCenter
#define HOOK_getLineCenter(value) (value)
#endif
#ifndef HOOK_getLinePosition
#define HOOK_getLinePosition(value) (value)
#endif
#ifndef HOOK_shouldDiscard
#define HOOK_shouldDiscard(value) (value)
#endif
#ifndef HOOK_getObjectInputs
#define HOOK_getObjectInputs(value) (value)
#endif
#ifndef HOOK_getWorldInputs
#define HOOK_getWorldInputs(value) (value)
#endif
#ifndef HOOK_getCameraInputs
#define HOOK_getCameraInputs(value) (value)
#endif
