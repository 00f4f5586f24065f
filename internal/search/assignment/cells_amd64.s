#include "go_asm.h"
#include "textflag.h"

// This loop has no vectors, but less than half the instructions that the compiler gives it.
// func fillQuickly(cells []int16, visits []visit, payers []payer, costs []int64, shift uint)
TEXT ·fillQuickly(SB), NOSPLIT, $0-104
	MOVQ cells_base+0(FP), DI
	MOVQ visits_base+24(FP), SI
	MOVQ visits_len+32(FP), CX
	MOVQ payers_base+48(FP), R8
	MOVQ costs_base+72(FP), R9
	MOVQ shift+96(FP), R10
	XORQ R11, R11
	LEAQ (SI)(CX*visit__size), SI
	NEGQ CX
	JZ   done

next:
	MOVWLZX visit_customer(SI)(CX*visit__size), AX
	MOVWLZX visit_level(SI)(CX*visit__size), BX
	ADDL    AX, AX                          // a payer has twice 8 bytes
	MOVL    payer_weight(R8)(AX*8), DX
	IMULQ   (R9)(BX*8), DX
	MOVQ    payer_paid(R8)(AX*8), BX
	MOVL    payer_column(R8)(AX*8), AX
	SUBQ    DX, BX
	CMOVQLT R11, BX
	SHRXQ   R10, BX, BX
	MOVW    BX, (DI)(AX*2)
	INCQ    CX
	JNZ     next

done:
	RET

// ROW points a register at the cells of the nth next row.
#define ROW(n, register) MOVLQZX (4*n)(BX), register; LEAQ (R8)(register*2), register

// OFFER adds to sum what 16 customers offer a row. Y4 has what they keep, and Y5 has ones.
#define OFFER(row, sum) \
	VMOVDQU  (row)(AX*2), Y6; \
	VPSUBUSW Y4, Y6, Y6; \
	VPMADDWD Y5, Y6, Y6; \
	VPADDD   Y6, sum, sum

// func addOffersQuickly(m *matrix, rows, offers []int32)
TEXT ·addOffersQuickly(SB), NOSPLIT, $0-56
	MOVQ     m+0(FP), AX
	MOVQ     matrix_cells(AX), R8
	MOVQ     matrix_kept(AX), R9
	MOVQ     (matrix_kept+8)(AX), DX
	MOVQ     rows_base+8(FP), BX
	MOVQ     rows_len+16(FP), CX
	MOVQ     offers_base+32(FP), DI
	VPCMPEQW Y5, Y5, Y5
	VPSRLW   $15, Y5, Y5

fourRows:
	CMPQ  CX, $4
	JLT   oneRow
	ROW(0, R10)
	ROW(1, R11)
	ROW(2, R12)
	ROW(3, R13)
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	XORQ  AX, AX

columnsOfFour:
	VMOVDQU      (R9)(AX*2), Y4
	OFFER(R10, Y0)
	OFFER(R11, Y1)
	OFFER(R12, Y2)
	OFFER(R13, Y3)
	ADDQ         $const_width, AX
	CMPQ         AX, DX
	JLT          columnsOfFour
	VPHADDD      Y1, Y0, Y0
	VPHADDD      Y3, Y2, Y2
	VPHADDD      Y2, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VMOVDQU      X0, (DI)
	ADDQ         $16, BX
	ADDQ         $16, DI
	SUBQ         $4, CX
	JMP          fourRows

oneRow:
	TESTQ CX, CX
	JZ    done
	ROW(0, R10)
	VPXOR Y0, Y0, Y0
	XORQ  AX, AX

columnsOfOne:
	VMOVDQU      (R9)(AX*2), Y4
	OFFER(R10, Y0)
	ADDQ         $const_width, AX
	CMPQ         AX, DX
	JLT          columnsOfOne
	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPHADDD      X0, X0, X0
	VPHADDD      X0, X0, X0
	VMOVD        X0, (DI)
	ADDQ         $4, BX
	ADDQ         $4, DI
	DECQ         CX
	JMP          oneRow

done:
	VZEROUPPER
	RET

#define BROADCAST(value, register) MOVSS $value, X0; VBROADCASTSS X0, register

// TURN renews the direction of eight customers. slopes has their slopes, and keeping is 0 where they keep nothing.
#define TURN(offset, slopes, keeping) \
	VPMOVSXWD slopes, Y4; \
	VCVTDQ2PS Y4, Y4; \
	VMULPS    offset(R10)(AX*4), Y9, Y5; \
	VADDPS    Y5, Y4, Y4; \
	VPMOVSXWD keeping, Y5; \
	VPCMPGTD  Y11, Y4, Y6; \
	VPANDN    Y6, Y5, Y6; \
	VPANDN    Y4, Y6, Y4; \
	VMOVUPS   Y4, offset(R10)(AX*4); \
	VMULPS    offset(R11)(AX*4), Y4, Y5; \
	VMULPS    Y4, Y5, Y5; \
	VADDPS    Y5, Y8, Y8

// func turnQuickly(m *matrix, rows []int32) float32
TEXT ·turnQuickly(SB), NOSPLIT, $0-36
	BROADCAST(0.5, Y9)                    // the momentum
	MOVQ     m+0(FP), AX
	MOVQ     matrix_cells(AX), R8
	MOVQ     matrix_kept(AX), R9
	MOVQ     (matrix_kept+8)(AX), DX
	MOVQ     matrix_direction(AX), R10
	MOVQ     matrix_pace(AX), R11
	VPXOR    Y8, Y8, Y8
	VPXOR    Y11, Y11, Y11
	VPCMPEQW Y10, Y10, Y10
	VPSRLW   $15, Y10, Y10
	XORQ     AX, AX

columns:
	VMOVDQU (R9)(AX*2), Y1
	VMOVDQU Y10, Y0
	MOVQ    rows_base+8(FP), BX
	MOVQ    rows_len+16(FP), CX

row:
	ROW(0, R12)
	VMOVDQU      (R12)(AX*2), Y2
	VPCMPGTW     Y1, Y2, Y2
	VPADDW       Y2, Y0, Y0
	ADDQ         $4, BX
	DECQ         CX
	JNZ          row
	VPCMPGTW     Y11, Y1, Y1
	VEXTRACTI128 $1, Y0, X2
	VEXTRACTI128 $1, Y1, X3
	TURN(0, X0, X1)
	TURN(32, X2, X3)
	ADDQ         $const_width, AX
	CMPQ         AX, DX
	JLT          columns
	VEXTRACTF128 $1, Y8, X0
	VADDPS       X0, X8, X0
	VPSHUFD      $0x4e, X0, X1
	VADDPS       X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VADDPS       X1, X0, X0
	VMOVSS       X0, ret+32(FP)
	VZEROUPPER
	RET

// func moveQuickly(m *matrix, length float32) (sum int32)
TEXT ·moveQuickly(SB), NOSPLIT, $0-20
	MOVSS        $32767.0, X1             // maxCell
	BROADCAST(0.5, Y9)
	VBROADCASTSS X1, Y10
	VBROADCASTSS length+8(FP), Y7
	MOVQ         m+0(FP), AX
	MOVQ         matrix_exactKept(AX), R8
	MOVQ         matrix_kept(AX), R9
	MOVQ         (matrix_kept+8)(AX), DX
	MOVQ         matrix_direction(AX), R10
	MOVQ         matrix_pace(AX), R11
	VPXOR        Y8, Y8, Y8
	VPXOR        Y11, Y11, Y11
	XORQ         AX, AX

eight:
	VMOVUPS      (R10)(AX*4), Y0
	VMULPS       (R11)(AX*4), Y0, Y0
	VMULPS       Y7, Y0, Y0
	VMOVUPS      (R8)(AX*4), Y1
	VSUBPS       Y0, Y1, Y1
	VMAXPS       Y11, Y1, Y1
	VMINPS       Y10, Y1, Y1
	VMOVUPS      Y1, (R8)(AX*4)
	VADDPS       Y9, Y1, Y1
	VCVTTPS2DQ   Y1, Y1
	VPADDD       Y1, Y8, Y8
	VEXTRACTI128 $1, Y1, X2
	VPACKSSDW    X2, X1, X1
	VMOVDQU      X1, (R9)(AX*2)
	ADDQ         $8, AX
	CMPQ         AX, DX
	JLT          eight
	VEXTRACTI128 $1, Y8, X0
	VPADDD       X0, X8, X0
	VPHADDD      X0, X0, X0
	VPHADDD      X0, X0, X0
	VMOVD        X0, AX
	MOVL         AX, sum+16(FP)
	VZEROUPPER
	RET
