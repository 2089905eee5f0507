package amd64

// Features are the names by which GODEBUG turns off what the kernels use, in the form that support.Permitted takes.
const Features = "1avx,1avx2,1bmi1,1bmi2,1fma,2avx512f,2avx512cd,2avx512bw,2avx512dq,2avx512vl,3avx512vbmi,3avx512bitalg,3avx512vpopcntdq"

// probe runs on first use, not from an init function: one of those could change the order
// in which packages and variables are initialized.
//
// Darwin gives a thread the state of AVX-512 only when it first uses it, so XGETBV says nothing there. The kernel
// lists what it supports in the page that it shares with every process, which Go's runtime reads too. Its release
// comes from a bare system call, because generated code may import nothing. If that fails, the kernels use AVX2.
const probe = `
// PREFIXProbe returns 1 without AVX2, 2 with it, 3 with AVX-512, and 4 with its extensions for bytes and bits.
TEXT ·PREFIXProbe(SB), 4, $48-1
	MOVL        $1, R12
	XORL        AX, AX
	CPUID
	CMPL        AX, $7
	JB          done

	// FMA, OSXSAVE and AVX
	MOVL        $1, AX
	CPUID
	NOTL        CX
	TESTL       $0x18001000, CX
	JNE         done

	// The system saves the XMM and YMM registers.
	XORL        CX, CX
	XGETBV
	MOVL        AX, R9
	NOTL        R9
	TESTL       $0x06, R9
	JNE         done

	// AVX2, BMI1 and BMI2
	MOVL        $7, AX
	XORL        CX, CX
	CPUID
	MOVL        CX, R13
	NOTL        BX
	TESTL       $0x128, BX
	JNE         done
	MOVL        $2, R12

	// AVX-512 F, DQ, CD, BW and VL
	TESTL       $0xd0030000, BX
	JNE         done

#ifdef GOOS_darwin
	// The commpage lists the same five, from its version 13.
	MOVQ        $0x7fffffe00000, BX
	CMPW        0x1e(BX), $13
	JB          done
	MOVL        0x14(BX), AX
	NOTL        AX
	TESTL       $0x13c0, AX
	JNE         done

	// sysctl({CTL_KERN, KERN_OSRELEASE}, 2, text, &size, nil, 0)
	MOVQ        $0x200000001, AX
	MOVQ        AX, 0(SP)
	MOVQ        $32, 8(SP)
	LEAQ        0(SP), DI
	MOVL        $2, SI
	LEAQ        16(SP), DX
	LEAQ        8(SP), R10
	XORL        R8, R8
	XORL        R9, R9
	MOVL        $0x20000ca, AX
	SYSCALL
	JCS         done

	// Before release 21.3, the return from a signal handler may corrupt the mask registers.
	// A release that starts with two digits and a dot compares as text.
	CMPB        18(SP), $'.'
	JNE         done
	MOVL        16(SP), AX
	BSWAPL      AX
	CMPL        AX, $0x32312e33 // "21.3"
	JB          done
#else
	// The system saves the ZMM and mask registers.
	TESTL       $0xe0, R9
	JNE         done
#endif
	MOVL        $3, R12

	// VBMI, BITALG and VPOPCNTDQ
	NOTL        R13
	TESTL       $0x5002, R13
	JNE         done
	MOVL        $4, R12

done:
	MOVB        R12, ret+0(FP)
	RET
`
