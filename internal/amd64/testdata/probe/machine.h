// The instructions that ask the CPU and the system answer from variables, and write the registers that the real ones do.

#define CPUID \
	SHLL $4, AX; LEAQ ·leaves(SB), DX; ADDQ AX, DX; \
	MOVL 0(DX), AX; MOVL 4(DX), BX; MOVL 8(DX), CX; MOVL 12(DX), DX

#define XGETBV MOVL ·xcr0(SB), AX; XORL DX, DX

#define WANT(x, value) CMPL x, value; JNE refuse

// Darwin's call 202, in the class of BSD calls, for kern.osrelease. A failure sets the carry flag.
// Without a release it fails too, and leaves text that would pass.
#define SYSCALL \
	WANT(AX, $(2<<24+202)); WANT(0(DI), $1); WANT(4(DI), $2); WANT(SI, $2); WANT(R8, $0); WANT(R9, $0); \
	CMPQ (R10), $16; JB refuse; \
	MOVQ ·release+0(SB), CX; MOVQ CX, 0(DX); \
	MOVQ ·release+8(SB), R11; MOVQ R11, 8(DX); \
	XORL AX, AX; TESTQ CX, CX; JNE answered; \
	MOVL $0x392e3939, (DX); \
refuse: \
	STC; \
answered: \
	MOVL $0, DX
