// Native functions that decode and encode image files and videos. Their data is the bridge.
// media/native.js describes their arguments.
#pragma once

#include "cmd/sketch/engine/js.h"

js_native native_decode_image, native_encode_image, native_encode_gif;
js_native native_open_video, native_show_video;
