// The worker for the C twins. Package internal/worker describes what it is asked and answers.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>

#include "twin.h"

enum { ARENA = 3 };

struct twin *twins;

static void fail(const char *problem, const char *subject) {
	fprintf(stderr, "worker: %s %s\n", problem, subject);
	exit(1);
}

static long now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000L + t.tv_nsec;
}

__attribute__((noinline)) void mark(void) { __asm__ volatile(""); }

static const struct twin *find(const char *name) {
	const struct twin *twin = twins;
	while (twin && strcmp(twin->name, name) != 0)
		twin = twin->next;
	if (!twin)
		fail("no C twin for", name);
	return twin;
}

// rows returns pointers to the rows of n elements, or NULL if len does not divide into them.
static void **rows(char *flat, long n, long len, long width) {
	if (n == 0 || len % n != 0)
		return NULL;
	void **out = malloc(len / n * sizeof *out);
	if (!out)
		fail("no memory for", "rows");
	for (long i = 0; i < len / n; i++)
		out[i] = flat + i * n * width;
	return out;
}

int main(void) {
	struct stat arena;
	if (fstat(ARENA, &arena) != 0)
		fail("cannot find", "the arena");
	char *mem = mmap(NULL, arena.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, ARENA, 0);
	if (mem == MAP_FAILED)
		fail("cannot map", "the arena");

	char name[64];
	long times, n, len, scalars, w, x, y, z, index, start;
	while (scanf("%63s %ld %ld %ld %ld %ld %ld %ld %ld %ld %ld", name, &times, &n, &len, &scalars, &w, &x, &y, &z,
	             &index, &start) == 11) {
		const struct twin *twin = find(name);
		struct operands o = {
			.n = n, .scalars = mem + scalars, .w = mem + w, .x = mem + x, .y = mem + y, .z = mem + z,
			.wrows = rows(mem + w, n, len, twin->width),
			.xrows = rows(mem + x, n, len, twin->width),
			.yrows = rows(mem + y, n, len, twin->width),
			.index = (int32_t *)(mem + index), .start = (int32_t *)(mem + start),
		};
		// One indirect call a repeat, as in the Go worker.
		mark();
		long begin = now();
		for (long i = 0; i < times; i++)
			twin->call(&o);
		long taken = now() - begin;
		mark();
		printf("%ld\n", taken);
		fflush(stdout);
		free(o.wrows);
		free(o.xrows);
		free(o.yrows);
	}
	return 0;
}
