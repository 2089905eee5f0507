package amd64

// probe runs on first use, not from an init function: one of those could change the order
// in which packages and variables are initialized.
const probe = `
// PREFIXProbe sets PREFIXLevel to 1 without AVX2, 2 with it, and 3 with AVX-512.
TEXT ·PREFIXProbe(SB), 4, $0-0
	MOVL        $1, R8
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

	// AVX2 and BMI2
	MOVL        $7, AX
	XORL        CX, CX
	CPUID
	NOTL        BX
	TESTL       $0x120, BX
	JNE         done
	MOVL        $2, R8

	// AVX-512 F, DQ, CD, BW and VL, and the system saves the ZMM and mask registers.
	TESTL       $0xd0030000, BX
	JNE         done
	TESTL       $0xe0, R9
	JNE         done
	MOVL        $3, R8

done:
	MOVB        R8, ·PREFIXLevel(SB)
	RET
`
