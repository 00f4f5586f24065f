#include "go_asm.h"
#include "textflag.h"

// func Cover(lists *Lists, levels, uncovered *Vector, gains []Vector, before, ranks, after []int16)
TEXT ·Cover(SB), NOSPLIT, $0-120
	MOVQ    lists+0(FP), AX
	MOVQ    Lists_Entries(AX), R8
	MOVQ    Lists_First(AX), R9
	MOVQ    Lists_Weights(AX), R10
	MOVQ    levels+8(FP), AX
	VMOVDQU (AX), Y0
	MOVWLZX 30(AX), R15             // the last level
	MOVQ    uncovered+16(FP), AX
	VMOVDQU (AX), Y1
	MOVQ    gains_base+24(FP), DI
	MOVQ    before_base+48(FP), R11
	MOVQ    ranks_base+72(FP), R12
	XORQ    R13, R13                // the first of 16 customers

sixteen:
	VMOVDQU   (R11)(R13*2), Y2
	VMOVDQU   (R12)(R13*2), Y3
	VPMINSW   Y2, Y3, Y4
	MOVQ      after_base+96(FP), AX
	VMOVDQU   Y4, (AX)(R13*2)
	VPCMPGTW  Y3, Y2, Y4
	VPMOVMSKB Y4, BX
	ANDL      $0x55555555, BX       // every other bit is a customer whose rank improves
	JZ        nextSixteen

customer:
	BSFL         BX, CX
	SHRL         $1, CX
	ADDQ         R13, CX
	VPBROADCASTW (R11)(CX*2), Y2
	VPBROADCASTW (R12)(CX*2), Y3
	VPBROADCASTW (R10)(CX*2), Y4
	VPCMPGTW     Y2, Y0, Y2
	VPCMPGTW     Y3, Y0, Y3
	VPANDN       Y3, Y2, Y2
	VPAND        Y4, Y2, Y2         // its weight, at the levels at which it is newly covered
	VPTEST       Y2, Y2
	JZ           nextCustomer
	VPSUBW       Y2, Y1, Y1
	MOVWLZX      (R11)(CX*2), DX
	CMPL         DX, R15
	CMOVLGT      R15, DX            // sites of this rank or worse lose nothing
	MOVLQZX      (R9)(CX*4), SI
	LEAQ         (R8)(SI*4), SI
	JMP          checkEntry

entry:
	VPBROADCASTW Entry_Rank(SI), Y3
	MOVWLZX      Entry_Site(SI), AX
	SHLQ         $5, AX
	VPCMPGTW     Y3, Y0, Y3
	VPAND        Y2, Y3, Y3
	VMOVDQU      (DI)(AX*1), Y4
	VPSUBW       Y3, Y4, Y4
	VMOVDQU      Y4, (DI)(AX*1)
	ADDQ         $Entry__size, SI

checkEntry:
	CMPW Entry_Rank(SI), DX
	JLT  entry

nextCustomer:
	LEAL -1(BX), AX
	ANDL AX, BX
	JNZ  customer

nextSixteen:
	ADDQ    $16, R13
	CMPQ    R13, before_len+56(FP)
	JLT     sixteen
	MOVQ    uncovered+16(FP), AX
	VMOVDQU Y1, (AX)
	VZEROUPPER
	RET

// SIFT keeps the four largest in Y0 to Y3, and leaves in Y4 what drops out.
#define SIFT \
	VPMINSW Y4, Y0, Y5; VPMAXSW Y4, Y0, Y0; \
	VPMINSW Y5, Y1, Y4; VPMAXSW Y5, Y1, Y1; \
	VPMINSW Y4, Y2, Y5; VPMAXSW Y4, Y2, Y2; \
	VPMINSW Y5, Y3, Y4; VPMAXSW Y5, Y3, Y3

#define EMPTY VMOVDQU Y7, Y0; VMOVDQU Y7, Y1; VMOVDQU Y7, Y2; VMOVDQU Y7, Y3

// TAKE adds one of the largest to the sum in Y8, until r are taken.
#define TAKE(largest) VPADDSW largest, Y8, Y8; VMOVDQU largest, Y9; DECQ DX; JZ done

// func Largest(e *Extremes, gains []Vector, sites []int32, r int, flip int16, scratch []Vector)
TEXT ·Largest(SB), NOSPLIT, $0-96
	MOVQ         gains_base+8(FP), SI
	MOVQ         sites_base+32(FP), BX
	MOVQ         sites_len+40(FP), CX
	MOVQ         r+56(FP), DX
	MOVWLZX      flip+64(FP), AX
	VMOVD        AX, X6
	VPBROADCASTW X6, Y6
	MOVQ         scratch_base+72(FP), R8
	VPCMPEQW     Y7, Y7, Y7
	VPSLLW       $15, Y7, Y7        // the least int16
	VPXOR        Y8, Y8, Y8
	EMPTY
	MOVQ         R8, DI

gather:
	MOVLQZX (BX), AX
	SHLQ    $5, AX
	VPXOR   (SI)(AX*1), Y6, Y4
	SIFT
	VMOVDQU Y4, (DI)
	ADDQ    $4, BX
	ADDQ    $32, DI
	DECQ    CX
	JNZ     gather

take:
	TAKE(Y0)
	TAKE(Y1)
	TAKE(Y2)
	TAKE(Y3)
	EMPTY
	ADDQ $128, R8                   // the first four to drop out were empty
	MOVQ R8, SI

siftTheRest:
	VMOVDQU (SI), Y4
	SIFT
	VMOVDQU Y4, (SI)
	ADDQ    $32, SI
	CMPQ    SI, DI
	JCS     siftTheRest
	JMP     take

done:
	MOVQ    e+0(FP), AX
	VMOVDQU Y8, Extremes_Sum(AX)
	VMOVDQU Y9, Extremes_Last(AX)
	VZEROUPPER
	RET

// func AddCosts(costs []int64, gains []Vector, sites []int32, t *Terms)
TEXT ·AddCosts(SB), NOSPLIT, $0-80
	MOVQ    costs_base+0(FP), DI
	MOVQ    gains_base+24(FP), SI
	MOVQ    sites_base+48(FP), BX
	MOVQ    sites_len+56(FP), CX
	MOVQ    t+72(FP), AX
	VMOVDQU Terms_Fewest(AX), Y8
	VMOVDQU Terms_Last(AX), Y9
	VMOVDQU Terms_Covered(AX), Y10
	VMOVDQU Terms_Now(AX), Y11
	VMOVDQU Terms_Total(AX), Y12
	VPXOR   Y13, Y13, Y13

site:
	MOVLQZX      (BX), AX
	SHLQ         $5, AX
	VMOVDQU      (SI)(AX*1), Y0
	VPMINSW      Y0, Y9, Y1
	VPSUBW       Y1, Y8, Y1         // the least that is left uncovered
	VPADDW       Y0, Y11, Y2
	VPMAXSW      Y2, Y10, Y2        // the least that is covered
	VPMINSW      Y1, Y2, Y1
	VPMAXSW      Y1, Y13, Y1
	VPSUBW       Y1, Y12, Y2
	VPMADDWD     Y1, Y2, Y1
	VEXTRACTI128 $1, Y1, X2         // add up the lanes
	VPADDD       X1, X2, X1
	VPSHUFD      $0x4e, X1, X2
	VPADDD       X1, X2, X1
	VPSHUFD      $0xb1, X1, X2
	VPADDD       X1, X2, X1
	VMOVD        X1, AX
	ADDQ         AX, (DI)
	ADDQ         $4, BX
	ADDQ         $8, DI
	DECQ         CX
	JNZ          site
	VZEROUPPER
	RET
