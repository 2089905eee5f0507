// How a C twin is made known to the worker.
//
// No twin uses restrict: Go slices may overlap. Where Go's signed arithmetic wraps, the twin's is
// unsigned.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

// The counterpart of kernel.Operands.
struct operands {
	long n;
	void *scalars, *w, *x, *y, *z;
	void *wrows, *xrows, *yrows;
	int32_t *index, *start;
};

struct twin {
	const char *name;
	long width;
	void (*call)(const struct operands *);
	struct twin *next;
};

extern struct twin *twins;

// RESTORE, in the statements of a twin that works in place, copies its input to w.
#define RESTORE(FROM, COUNT) memcpy(w, FROM, (COUNT) * sizeof *w)

// TWIN is the counterpart of a line of the Go table: it runs the statements on operands of type T.
#define TWIN(NAME, T, ...)                                                   \
	static void call_##NAME(const struct operands *o) {                      \
		long n = o->n;                                                       \
		T *result = o->scalars, a = result[1], b = result[2];                \
		T *w = o->w, *x = o->x, *y = o->y, *z = o->z;                        \
		T **wrows = o->wrows, **xrows = o->xrows, **yrows = o->yrows;        \
		int32_t *index = o->index, *start = o->start;                        \
		__VA_ARGS__;                                                         \
	}                                                                        \
	__attribute__((constructor)) static void register_##NAME(void) {         \
		static struct twin twin = {#NAME, sizeof(T), call_##NAME};           \
		twin.next = twins;                                                   \
		twins = &twin;                                                       \
	}
