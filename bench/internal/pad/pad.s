#include "textflag.h"

#ifdef GOARCH_amd64
#define FOUR LONG $0
#else
#define FOUR WORD $0
#endif
#define SIXTEEN FOUR; FOUR; FOUR; FOUR

TEXT ·pad(SB), NOSPLIT, $0-0
	RET
	SIXTEEN // the linker gives every function at least this much
#ifdef PAD4
	FOUR
#endif
#ifdef PAD8
	FOUR; FOUR
#endif
#ifdef PAD16
	SIXTEEN
#endif
#ifdef PAD32
	SIXTEEN; SIXTEEN
#endif
	RET
