// What both of Processing's default stages share. They are all six of its shaders, by two settings:
//
//   P3D_KINDS   what is drawn: a fill (COLOR, LIGHT), a textured fill (TEXTURE, TEXLIGHT), a LINE
//               or a POINT. With several bits set, a whole batch is drawn in painting order.
//   P3D_LIGHTS  how many lights there are. If it is not defined, lightCount says.

#define P3D_FILL 1
#define P3D_TEXTURED_FILL 2
#define P3D_LINE 4
#define P3D_POINT 8

#define P3D_HAS(kinds) ((P3D_KINDS & (kinds)) != 0)
#define P3D_IS_MIXED ((P3D_KINDS & (P3D_KINDS - 1)) != 0)

#ifndef P3D_LIGHTS
#define P3D_LIT
#define P3D_LIGHTS lightCount
#elif P3D_LIGHTS > 0
#define P3D_LIT
#endif
