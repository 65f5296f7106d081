// The version that --version, the man page and the package give.
#pragma once

#define P5RENDER_VERSION "0.1.0"
