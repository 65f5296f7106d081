// Preloaded into p5render, this has Mesa give its renderer another name on the EGL device platform.
// Mesa still draws, but that route then passes for a GPU while the GBM route remains software.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <stdlib.h>

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native_display,
                                 const EGLAttrib *attrib_list) {
    const PFNEGLGETPLATFORMDISPLAYPROC next =
        (PFNEGLGETPLATFORMDISPLAYPROC)dlsym(RTLD_NEXT, "eglGetPlatformDisplay");
    EGLDisplay display = next(platform, native_display, attrib_list);
    // Mesa reads the variable when a display is first initialised.
    if (platform == EGL_PLATFORM_DEVICE_EXT) {
        setenv("force_gl_renderer", "Renamed GPU", 1);
        eglInitialize(display, NULL, NULL);
        unsetenv("force_gl_renderer");
    }
    return display;
}
