#include "go_asm.h"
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

// func transfer32AVX2(from, to, row *int32, n int)
// n is a positive multiple of 8.
TEXT ·transfer32AVX2(SB), NOSPLIT, $0-32
	MOVQ from+0(FP), SI
	MOVQ to+8(FP), DI
	MOVQ row+16(FP), DX
	MOVQ n+24(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU (DX)(AX*4), Y0
	VMOVDQU (SI)(AX*4), Y1
	VPSUBD  Y0, Y1, Y1
	VMOVDQU Y1, (SI)(AX*4)
	VPADDD  (DI)(AX*4), Y0, Y2
	VMOVDQU Y2, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

// PENALTY turns the weight that a bin gains, in x, into its penalty.
#define PENALTY(x, low, high, linear, square) \
	VSUBPS x, low, Y4    \
	VSUBPS high, x, x    \
	VMAXPS Y4, x, x      \
	VMAXPS Y7, x, x      \
	VMULPS square, x, Y4 \
	VADDPS linear, Y4, Y4 \
	VMULPS Y4, x, x

// func tradesAVX2(rows *[Lanes]uint64, a, b *Side, bar float32)
TEXT ·tradesAVX2(SB), NOSPLIT, $0-28
	MOVQ         rows+0(FP), DX
	MOVQ         a+8(FP), SI
	MOVQ         b+16(FP), DI
	VBROADCASTSS bar+24(FP), Y6
	VXORPS       Y7, Y7, Y7
	VBROADCASTSS Side_Low(SI), Y8
	VBROADCASTSS Side_High(SI), Y9
	VBROADCASTSS Side_Linear(SI), Y10
	VBROADCASTSS Side_Square(SI), Y11
	VBROADCASTSS Side_Low(DI), Y12
	VBROADCASTSS Side_High(DI), Y13
	VBROADCASTSS Side_Linear(DI), Y14
	VBROADCASTSS Side_Square(DI), Y15
	MOVQ         Side_Count(SI), R8
	MOVQ         Side_Count(DI), R9

	// R10 masks the lanes that b fills.
	MOVQ $64, CX
	SUBQ R9, CX
	MOVQ $-1, R10
	SHRQ CX, R10

	// R9 is the first lane of b's last vector.
	DECQ R9
	ANDQ $-8, R9
	XORQ AX, AX

row:
	VBROADCASTSS Side_Gain(SI)(AX*4), Y0
	VSUBPS       Y0, Y6, Y0                // what b's item must gain
	VBROADCASTSS Side_Weight(SI)(AX*4), Y1
	XORQ         R11, R11
	MOVQ         R9, BX

lanes:
	VSUBPS    Side_Weight(DI)(BX*4), Y1, Y2 // the weight that b gains
	VSUBPS    Y2, Y7, Y3                    // the weight that a gains
	PENALTY(Y3, Y8, Y9, Y10, Y11)
	PENALTY(Y2, Y12, Y13, Y14, Y15)
	VADDPS    Y2, Y3, Y3
	VMOVUPS   Side_Gain(DI)(BX*4), Y2
	VSUBPS    Y3, Y2, Y2
	VCMPPS    $1, Y2, Y0, Y2
	VMOVMSKPS Y2, CX
	SHLQ      $8, R11
	ORQ       CX, R11
	SUBQ      $8, BX
	JGE       lanes

	ANDQ R10, R11
	MOVQ R11, (DX)(AX*8)
	INCQ AX
	CMPQ AX, R8
	JLT  row
	VZEROUPPER
	RET

// func exceedingAVX2(a, b *float64, n int, bar float64) uint64
// n is from 4 to 64. The vectors are taken from the end, and the first may overlap the second.
TEXT ·exceedingAVX2(SB), NOSPLIT, $0-40
	MOVQ         a+0(FP), SI
	MOVQ         b+8(FP), DI
	MOVQ         n+16(FP), CX
	VBROADCASTSD bar+24(FP), Y1
	XORQ         AX, AX
	SUBQ         $4, CX

vector:
	VMOVUPD   (SI)(CX*8), Y0
	VSUBPD    (DI)(CX*8), Y0, Y0
	VCMPPD    $2, Y0, Y1, Y0
	VMOVMSKPD Y0, DX
	SHLQ      CX, DX
	ORQ       DX, AX
	SUBQ      $4, CX
	JGT       vector

	VMOVUPD   (SI), Y0
	VSUBPD    (DI), Y0, Y0
	VCMPPD    $2, Y0, Y1, Y0
	VMOVMSKPD Y0, DX
	ORQ       DX, AX
	MOVQ      AX, ret+32(FP)
	VZEROUPPER
	RET

// func highestAVX2(a, b *float64, n int) float64
// n is at least 4. The vectors are taken from the end, and the first may overlap the second.
TEXT ·highestAVX2(SB), NOSPLIT, $0-32
	MOVQ    a+0(FP), SI
	MOVQ    b+8(FP), DI
	MOVQ    n+16(FP), CX
	VMOVUPD (SI), Y0
	VSUBPD  (DI), Y0, Y0
	SUBQ    $4, CX

vector:
	VMOVUPD (SI)(CX*8), Y1
	VSUBPD  (DI)(CX*8), Y1, Y1
	VMAXPD  Y1, Y0, Y0
	SUBQ    $4, CX
	JGT     vector

	VEXTRACTF128 $1, Y0, X1
	VMAXPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VMAXSD       X1, X0, X0
	VMOVSD       X0, ret+24(FP)
	VZEROUPPER
	RET
