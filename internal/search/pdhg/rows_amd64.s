// The AVX2 twins of the functions in rows.go. They do the same operations in the
// same order, without fused multiply-add, so the results have the same bits.

#include "go_asm.h"
#include "textflag.h"

#define ZERO Y15
#define ONE  Y14
#define PULL Y13

// CONSTANTS sets ZERO and ONE.
#define CONSTANTS \
	VXORPS       ZERO, ZERO, ZERO; \
	MOVL         $0x3f800000, AX; \
	VMOVD        AX, X14; \
	VBROADCASTSS X14, ONE

// REFLECT mirrors old in v.
#define REFLECT(old, v) \
	VADDPS v, v, v; \
	VSUBPS old, v, v

// AVERAGE sets out to Halpern's mean of v and the anchor.
#define AVERAGE(v, anchor, out) \
	VSUBPS anchor, v, out; \
	VMULPS PULL, out, out; \
	VADDPS anchor, out, out

// RAISE takes a violation in v, and leaves the next price there and in the row.
#define RAISE(price, anchor, step, v) \
	VMULPS  step, v, v; \
	VADDPS  price, v, v; \
	VMAXPS  ZERO, v, v; \
	REFLECT(price, v); \
	AVERAGE(v, anchor, v); \
	VMOVUPS v, price

#define SWEEP   DI
#define ROW     SI
#define BLOCK   R8
#define YS      R9
#define COSTS   R10
#define OFFERS  R11
#define SERVED  R12
#define WEIGHT  Y12
#define BEFORE  Y11
#define COST    Y10
#define TRAVEL  Y8

#define FETCH(lane, indices, table, out) \
	MOVL         (indices+4*lane)(ROW), AX; \
	VBROADCASTSS (table)(AX*4), Y9; \
	VBLENDPS     $(1<<lane), Y9, out, out

// GATHER is faster than VGATHERDPS on AMD, and on Intel with its mitigations.
#define GATHER(indices, table, out) \
	MOVL         (indices)(ROW), AX; \
	VBROADCASTSS (table)(AX*4), out; \
	FETCH(1, indices, table, out); \
	FETCH(2, indices, table, out); \
	FETCH(3, indices, table, out); \
	FETCH(4, indices, table, out); \
	FETCH(5, indices, table, out); \
	FETCH(6, indices, table, out); \
	FETCH(7, indices, table, out)

#define ADDTO(lane, indices, table, stride, spill) \
	MOVL   (indices+4*lane)(ROW), AX; \
	VMOVSS (spill+4*lane)(SP), X9; \
	VADDSS (stride*lane)(table)(AX*4), X9, X9; \
	VMOVSS X9, (stride*lane)(table)(AX*4)

// SCATTER adds the weighted v to a table, in which the lanes are stride bytes apart.
#define SCATTER(v, indices, table, stride, spill) \
	VMULPS  WEIGHT, v, Y9; \
	VMOVUPS Y9, spill(SP); \
	ADDTO(0, indices, table, stride, spill); \
	ADDTO(1, indices, table, stride, spill); \
	ADDTO(2, indices, table, stride, spill); \
	ADDTO(3, indices, table, stride, spill); \
	ADDTO(4, indices, table, stride, spill); \
	ADDTO(5, indices, table, stride, spill); \
	ADDTO(6, indices, table, stride, spill); \
	ADDTO(7, indices, table, stride, spill)

// GRADIENT leaves in Y0 the part of z's gradient that every row has, and y in Y3.
#define GRADIENT \
	GATHER(row__size+row_level, COSTS, Y1); \
	GATHER(row_site, YS, Y3); \
	VSUBPS  COST, Y1, Y0; \
	VMOVAPS Y1, COST; \
	VMOVUPS (row__size+row_alpha)(ROW), Y1; \
	VSUBPS  row_alpha(ROW), Y1, Y1; \
	VADDPS  Y1, Y0, Y0; \
	VMOVUPS (row__size+row_travel)(ROW), Y1; \
	VSUBPS  row_travel(ROW), Y1, Y1; \
	VMULPS  sweep_travelPrice(SWEEP), Y1, Y1; \
	VADDPS  Y1, Y0, Y0

// SERVE adds the shares in v to the levels and to the travel.
#define SERVE(v) \
	VMULPS WEIGHT, v, Y1; \
	VMULPS row_travel(ROW), Y1, Y1; \
	VADDPS Y1, TRAVEL, TRAVEL; \
	SCATTER(v, row_level, SERVED, 4, 0)

// MOVE steps z and alpha. It leaves what is served in Y2, the reflected z in BEFORE, and alpha in Y4.
#define MOVE(steps) \
	VMULPS  (steps+stepSizes_z)(SWEEP), Y0, Y0; \
	VMOVUPS row_z(ROW), Y1; \
	VSUBPS  Y0, Y1, Y0; \
	VMINPS  ONE, Y0, Y0; \
	VMAXPS  ZERO, Y0, Y0; \
	REFLECT(Y1, Y0); \
	AVERAGE(Y0, row_z0(ROW), Y1); \
	VMOVUPS Y1, row_z(ROW); \
	VSUBPS  Y0, BEFORE, Y2; \
	VMOVAPS Y0, BEFORE; \
	VSUBPS  Y3, Y2, Y4; \
	RAISE(row_alpha(ROW), row_alpha0(ROW), (steps+stepSizes_alpha)(SWEEP), Y4)

// func sweepVectors(s *sweep)
TEXT ·sweepVectors(SB), NOSPLIT, $64-8
	MOVQ    s+0(FP), SWEEP
	CONSTANTS
	VMOVUPS sweep_pull(SWEEP), PULL
	MOVQ    sweep_rows(SWEEP), ROW
	MOVQ    sweep_blocks(SWEEP), BLOCK
	MOVQ    (sweep_blocks+8)(SWEEP), DX
	MOVQ    sweep_reflectedY(SWEEP), YS
	MOVQ    sweep_costs(SWEEP), COSTS
	MOVQ    sweep_offers(SWEEP), OFFERS
	MOVQ    sweep_served(SWEEP), SERVED
	VXORPS  TRAVEL, TRAVEL, TRAVEL

nextBlock:
	DECQ    DX
	JLT     done
	VMOVUPS block_weight(BLOCK), WEIGHT
	VMOVAPS ONE, BEFORE
	GATHER(row_level, COSTS, COST)
	MOVQ    block_early(BLOCK), CX
	TESTQ   CX, CX
	JEQ     lateRows

earlyRow:
	GRADIENT
	VMOVUPS row_gamma(ROW), Y1
	VSUBPS  (row__size+row_gamma)(ROW), Y1, Y1
	VADDPS  row_beta(ROW), Y1, Y1
	VADDPS  Y1, Y0, Y0
	MOVE(sweep_early)
	VSUBPS  Y2, ZERO, Y5
	RAISE(row_gamma(ROW), row_gamma0(ROW), (sweep_early+stepSizes_gamma)(SWEEP), Y5)
	VADDPS  Y3, BEFORE, Y5
	VSUBPS  ONE, Y5, Y5
	RAISE(row_beta(ROW), row_beta0(ROW), (sweep_early+stepSizes_beta)(SWEEP), Y5)
	VSUBPS  Y5, Y4, Y4
	SERVE(Y2)
	SCATTER(Y4, row_site, OFFERS, 0, 32)
	ADDQ    $row__size, ROW
	DECQ    CX
	JNE     earlyRow

lateRows:
	MOVQ  block_late(BLOCK), CX
	TESTQ CX, CX
	JEQ   lastRow

lateRow:
	GRADIENT
	MOVE(sweep_late)
	SERVE(Y2)
	SCATTER(Y4, row_site, OFFERS, 0, 32)
	ADDQ $row__size, ROW
	DECQ CX
	JNE  lateRow

lastRow:
	SERVE(BEFORE)
	ADDQ $row__size, ROW
	ADDQ $block__size, BLOCK
	JMP  nextBlock

done:
	VMOVUPS TRAVEL, sweep_travelled(SWEEP)
	VZEROUPPER
	RET

// func moveSiteVectors(groups []siteGroup, offers, reflectedY []float32, rent, pull float32, sums *vector)
TEXT ·moveSiteVectors(SB), NOSPLIT, $0-88
	CONSTANTS
	MOVQ         groups_base+0(FP), SI
	MOVQ         groups_len+8(FP), CX
	MOVQ         offers_base+24(FP), OFFERS
	MOVQ         reflectedY_base+48(FP), YS
	VBROADCASTSS rent+72(FP), Y12
	VBROADCASTSS pull+76(FP), PULL
	MOVQ         sums+80(FP), DI
	VMOVUPS      (DI), Y11

nextGroup:
	VMOVUPS (OFFERS), Y0
	VSUBPS  Y12, Y0, Y0
	VMULPS  siteGroup_step(SI), Y0, Y0
	VMOVUPS siteGroup_y(SI), Y1
	VADDPS  Y1, Y0, Y0
	VMINPS  ONE, Y0, Y0
	VMAXPS  ZERO, Y0, Y0
	REFLECT(Y1, Y0)
	AVERAGE(Y0, siteGroup_y0(SI), Y1)
	VMOVUPS Y1, siteGroup_y(SI)
	VMOVUPS Y0, (YS)
	VMOVUPS ZERO, (OFFERS)
	VADDPS  Y0, Y11, Y11
	ADDQ    $siteGroup__size, SI
	ADDQ    $32, OFFERS
	ADDQ    $32, YS
	DECQ    CX
	JNE     nextGroup

	VMOVUPS Y11, (DI)
	VZEROUPPER
	RET
