#include "go_asm.h"
#include "textflag.h"

// BETTER stores the better ranks of 16 customers, and marks in its register those that improve.
#define BETTER(offset, marks) \
	VMOVDQU  offset(R11)(R13*2), Y2; \
	VMOVDQU  offset(R12)(R13*2), Y3; \
	VPCMPGTW Y3, Y2, marks; \
	VPMINSW  Y2, Y3, Y2; \
	VMOVDQU  Y2, offset(DX)(R13*2)

// IMPROVED does that for 32 customers, with a bit for each.
#define IMPROVED(offset, bits) \
	BETTER(offset, Y6); \
	BETTER((offset+32), Y7); \
	VPACKSSWB Y7, Y6, Y6; \
	VPERMQ    $0xd8, Y6, Y6; \
	VPMOVMSKB Y6, bits

// UNCOVER adds Y2 to the gain of a site on the list, at the levels at which it covers the customer.
#define UNCOVER(n) \
	VPBROADCASTW (n*Entry__size+Entry_Rank)(SI), Y3; \
	MOVWLZX      (n*Entry__size+Entry_Site)(SI), AX; \
	SHLL         $5, AX; \
	VPCMPGTW     Y3, Y0, Y3; \
	VPAND        Y2, Y3, Y3; \
	VPADDW       (DI)(AX*1), Y3, Y3; \
	VMOVDQU      Y3, (DI)(AX*1)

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
	VPXOR   Y5, Y5, Y5
	XORQ    R13, R13                // the first customer of the batch

batch:
	MOVQ after_base+96(FP), DX
	IMPROVED(0, BX)
	IMPROVED(64, AX)
	SHLQ $32, AX
	ORQ  AX, BX
	JZ   nextBatch

customer:
	BSFQ         BX, CX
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
	VPSUBW       Y2, Y5, Y2
	VPADDW       Y2, Y1, Y1
	MOVWLZX      (R11)(CX*2), DX
	CMPL         DX, R15
	CMOVLGT      R15, DX            // sites of this rank or worse lose nothing
	MOVLQZX      (R9)(CX*4), SI
	LEAQ         (R8)(SI*4), SI

	// Entries past the last that matters change nothing, and four at a time spare a wrong guess of the branch.
fourEntries:
	UNCOVER(0)
	UNCOVER(1)
	UNCOVER(2)
	UNCOVER(3)
	ADDQ $(4*Entry__size), SI
	CMPW Entry_Rank(SI), DX
	JLT  fourEntries

nextCustomer:
	LEAQ -1(BX), AX
	ANDQ AX, BX
	JNZ  customer

nextBatch:
	ADDQ    $const_Batch, R13
	CMPQ    R13, before_len+56(FP)
	JLT     batch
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

// func Largest(l *Levels, gains []Vector, sites []int32, r int, scratch []Vector, flip int16)
TEXT ·Largest(SB), NOSPLIT, $0-90
	MOVQ         gains_base+8(FP), SI
	MOVQ         sites_base+32(FP), BX
	MOVQ         sites_len+40(FP), CX
	MOVQ         r+56(FP), DX
	MOVQ         scratch_base+64(FP), R8
	VPCMPEQW     Y7, Y7, Y7
	VPSRLW       $1, Y7, Y6         // the greatest int16
	VPSLLW       $15, Y7, Y7        // the least int16
	MOVWLZX      flip+88(FP), AX
	VMOVD        AX, X10
	VPBROADCASTW X10, Y10
	VPXOR        Y8, Y8, Y8
	EMPTY
	MOVQ         R8, DI

gather:
	MOVLQZX (BX), AX
	SHLQ    $5, AX
	VPXOR   (SI)(AX*1), Y10, Y4
	VPMINSW Y4, Y6, Y6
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
	MOVQ    l+0(FP), AX
	VMOVDQU Y8, Levels_Sum(AX)
	VMOVDQU Y9, Levels_Last(AX)
	VMOVDQU Y6, Levels_Least(AX)
	VZEROUPPER
	RET

// ENVY sets AX to the least envy of all lanes, given the fewest uncovered in Y1 and the least covered in Y2.
#define ENVY \
	VPMINSW      Y1, Y2, Y1; \
	VPMAXSW      Y1, Y13, Y1; \
	VPSUBW       Y1, Y12, Y2; \
	VPMADDWD     Y1, Y2, Y1; \
	VEXTRACTI128 $1, Y1, X2; \
	VPADDD       X1, X2, X1; \
	VPSHUFD      $0x4e, X1, X2; \
	VPADDD       X1, X2, X1; \
	VPSHUFD      $0xb1, X1, X2; \
	VPADDD       X1, X2, X1; \
	VMOVD        X1, AX

// func Bound(l *Levels, gains []Vector, sites []int32, costs []int64, enough int64) (envy int64, critical int)
TEXT ·Bound(SB), NOSPLIT, $0-104
	MOVQ      l+0(FP), AX
	VPXOR     Y13, Y13, Y13
	VMOVDQU   Levels_Total(AX), Y12
	VMOVDQU   Levels_Last(AX), Y9
	VMOVDQU   Levels_Uncovered(AX), Y0
	VPSUBW    Y0, Y12, Y11            // covered now
	VPSUBW    Levels_Sum(AX), Y0, Y1  // the fewest uncovered
	VPADDW    Y1, Y9, Y8              // and without the last of the largest
	VMOVDQU   Levels_Least(AX), Y2
	VPMULLW   Levels_Spread(AX), Y2, Y2
	VPADDW    Y2, Y11, Y2             // the least covered
	VMOVDQU   Y2, Y10
	VPSRLW    $4, Y12, Y3
	VPCMPGTW  Y3, Y1, Y3
	VPMOVMSKB Y3, BX
	NOTQ      BX
	BSFQ      BX, BX
	SHRQ      $1, BX
	MOVQ      BX, critical+96(FP)
	ENVY
	MOVQ      AX, envy+88(FP)
	CMPQ      AX, enough+80(FP)
	JGE       done
	MOVQ      gains_base+8(FP), SI
	MOVQ      sites_base+32(FP), BX
	MOVQ      sites_len+40(FP), CX
	MOVQ      costs_base+56(FP), DI

site:
	MOVLQZX (BX), AX
	SHLQ    $5, AX
	VMOVDQU (SI)(AX*1), Y0
	VPMINSW Y0, Y9, Y1
	VPSUBW  Y1, Y8, Y1
	VPADDW  Y0, Y11, Y2
	VPMAXSW Y2, Y10, Y2
	ENVY
	ADDQ    AX, (DI)
	ADDQ    $4, BX
	ADDQ    $8, DI
	DECQ    CX
	JNZ     site

done:
	VZEROUPPER
	RET
