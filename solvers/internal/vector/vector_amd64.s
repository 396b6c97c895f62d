#include "textflag.h"

// func transferAVX2(from, to, row *float64, n int)
// n is a positive multiple of 4.
TEXT ·transferAVX2(SB), NOSPLIT, $0-32
	MOVQ from+0(FP), SI
	MOVQ to+8(FP), DI
	MOVQ row+16(FP), DX
	MOVQ n+24(FP), CX
	XORQ AX, AX

loop:
	VMOVUPD (DX)(AX*8), Y0
	VMOVUPD (SI)(AX*8), Y1
	VSUBPD  Y0, Y1, Y1
	VMOVUPD Y1, (SI)(AX*8)
	VADDPD  (DI)(AX*8), Y0, Y2
	VMOVUPD Y2, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET
