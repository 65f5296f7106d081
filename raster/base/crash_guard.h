// Blames the input for a crash inside a library that does not check what it reads. Nothing can be
// recovered after one, so the process still ends, but its supervisor can say why.
#pragma once

// `handler` ends the process, and is called from a signal handler. Without one, a guard does
// nothing.
void crash_guard_on_crash(void (*handler)(void));

// Guards the calling thread. Only one thread at a time may be between these two.
void crash_guard_enter(void);
void crash_guard_leave(void);
