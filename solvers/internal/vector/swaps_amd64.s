#include "go_asm.h"
#include "textflag.h"

// func bestMovesAVX2(most *float64, a *Bin, others []Bin, bonus float64, swaps bool)
// Neither a nor others is empty. Four members of another bin meet each of a in turn.
TEXT ·bestMovesAVX2(SB), NOSPLIT, $0-49
	MOVQ         most+0(FP), R13
	MOVQ         a+8(FP), SI
	MOVQ         others_base+16(FP), DI
	MOVQ         others_len+24(FP), R15
	VBROADCASTSD bonus+40(FP), Y11
	VXORPD       Y12, Y12, Y12
	MOVQ         $0xfff0000000000000, AX
	VMOVQ        AX, X10
	VBROADCASTSD X10, Y10                // −Inf
	MOVQ         Bin_Gain(SI), R8
	MOVQ         Bin_Items(SI), R10
	MOVQ         Bin_Own(SI), R11
	MOVQ         Bin_Weight(SI), R12

bin:
	VMOVSD       Bin_Room(SI), X8
	VMINSD       Bin_Spare(DI), X8, X8
	VSUBSD       X8, X12, X8
	VBROADCASTSD X8, Y8                // the least net weight that may leave a
	VMOVSD       Bin_Spare(SI), X9
	VMINSD       Bin_Room(DI), X9, X9
	VBROADCASTSD X9, Y9                // and the most
	MOVQ         Bin_Gain(DI), R9
	VMOVAPD      X10, X0
	MOVQ         Bin_Items+8(SI), CX

alone:
	MOVL      -4(R10)(CX*4), AX
	VMOVSD    (R9)(AX*8), X5
	VSUBSD    -8(R11)(CX*8), X5, X5
	VCMPSD    $13, -8(R12)(CX*8), X9, X6
	VBLENDVPD X6, X5, X10, X5
	VMAXSD    X5, X0, X0
	DECQ      CX
	JNE       alone

	VADDSD       X11, X0, X0
	VBROADCASTSD X0, Y0      // the most so far
	XORQ         BX, BX
	CMPQ         BX, Bin_Items+8(DI)
	JEQ          done

lanes:
	MOVQ        Bin_Items(DI), DX
	MOVL        (DX)(BX*4), AX
	MOVL        4(DX)(BX*4), CX
	VMOVSD      (R8)(AX*8), X1
	VMOVHPD     (R8)(CX*8), X1, X1
	MOVL        8(DX)(BX*4), AX
	MOVL        12(DX)(BX*4), CX
	VMOVSD      (R8)(AX*8), X2
	VMOVHPD     (R8)(CX*8), X2, X2
	VINSERTF128 $1, X2, Y1, Y1
	MOVQ        Bin_Own(DI), DX
	VSUBPD      (DX)(BX*8), Y1, Y1 // what the four gain
	MOVQ        Bin_Weight(DI), DX
	VADDPD      (DX)(BX*8), Y8, Y2 // the least and the most that a partner may weigh
	VADDPD      (DX)(BX*8), Y9, Y3
	VCMPPD      $2, Y12, Y2, Y7
	VBLENDVPD   Y7, Y11, Y10, Y4   // what the best partner of each gains, at first none
	CMPB        swaps+48(FP), $0
	JEQ         add
	MOVQ        Bin_Items+8(SI), CX

partner:
	MOVL         -4(R10)(CX*4), AX
	VBROADCASTSD (R9)(AX*8), Y5
	VBROADCASTSD -8(R11)(CX*8), Y6
	VSUBPD       Y6, Y5, Y5
	VBROADCASTSD -8(R12)(CX*8), Y6
	VCMPPD       $2, Y6, Y2, Y7
	VCMPPD       $2, Y3, Y6, Y6
	VANDPD       Y6, Y7, Y6
	VBLENDVPD    Y6, Y5, Y10, Y5
	VMAXPD       Y5, Y4, Y4
	DECQ         CX
	JNE          partner

add:
	VADDPD Y4, Y1, Y1
	VMAXPD Y1, Y0, Y0
	ADDQ   $4, BX
	CMPQ   BX, Bin_Items+8(DI)
	JLT    lanes

done:
	VEXTRACTF128 $1, Y0, X1
	VMAXPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VMAXSD       X1, X0, X0
	VMOVSD       X0, (R13)
	ADDQ         $8, R13
	ADDQ         $Bin__size, DI
	DECQ         R15
	JNE          bin
	VZEROUPPER
	RET
