// A plugin for qemu that counts how often each block of code runs between two calls of a function.
//
// Its arguments are mark=ADDRESS, of that function, and out=FILE. At every second call it replaces
// the file with a line for each block that ran: its address, its instructions and its count.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Distributions leave out qemu's header. These functions are alike in all versions of the interface.
struct qemu_plugin_tb;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*)(uint64_t, struct qemu_plugin_tb *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct qemu_plugin_tb *, void (*)(unsigned, void *), int flags, void *);
uint64_t qemu_plugin_tb_vaddr(const struct qemu_plugin_tb *);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *);

int qemu_plugin_version = INTERFACE;

struct block {
	uint64_t address, length, count;
	struct block *next; // among those that have run since the mark
};

static uint64_t mark;
static char *out;
static _Atomic int counted = -1; // the thread between two marks, which alone touches ran
static struct block *ran;

static void enter(unsigned thread, void *data) {
	struct block *b = data;
	if ((int)thread == counted && b->count++ == 0) {
		b->next = ran;
		ran = b;
	}
}

static void enter_mark(unsigned thread, void *unused) {
	if (counted < 0) {
		counted = thread;
		return;
	}
	FILE *file = fopen(out, "w");
	for (; file && ran; ran = ran->next) {
		fprintf(file, "%" PRIu64 " %" PRIu64 " %" PRIu64 "\n", ran->address, ran->length, ran->count);
		ran->count = 0;
	}
	if (!file || fclose(file) != 0) {
		perror(out);
		exit(1);
	}
	counted = -1;
}

static void translate(uint64_t id, struct qemu_plugin_tb *tb) {
	struct block *b = malloc(sizeof *b);
	if (!b)
		abort();
	*b = (struct block){qemu_plugin_tb_vaddr(tb), qemu_plugin_tb_n_insns(tb)};
	qemu_plugin_register_vcpu_tb_exec_cb(tb, b->address == mark ? enter_mark : enter, 0, b);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv) {
	if (argc != 2 || sscanf(argv[0], "mark=%" SCNu64, &mark) != 1 || strncmp(argv[1], "out=", 4) != 0)
		return -1;
	out = strdup(argv[1] + 4);
	qemu_plugin_register_vcpu_tb_trans_cb(id, translate);
	return 0;
}
