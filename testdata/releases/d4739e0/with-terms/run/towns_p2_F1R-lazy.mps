* Minimum-Envy Location Problem, formulation F1R-lazy.
* N = 3 customers, M = 4 sites, p = 2. y_j = 1 opens site j.
* Sites can share a rank. The worst that can be assigned is 3.
* Customers have weights. THE ENVY IS THE OBJECTIVE TIMES 1e1.
*
* The optimum of this file is the minimum envy. "melpgen solve" adds these
* optional cuts:
* gap_i_j >= |O_ik - O_jk| (y_k - sum of the y_l that i or j prefers to k)
* melpgen:lazy version=2 rule=shared-site role=cuts customers=3 sites=4 p=2 worst=3
* melpgen:ranks 1 1: 4 1 1 3
* melpgen:ranks 2 1: 1 3 2 4
* melpgen:ranks 3 1: 4 3 2 1
NAME towns_p2_F1R-lazy FREE
ROWS
 N  obj
 E  open
 G  rank_lo_1_1
 G  rank_lo_1_2
 G  rank_lo_1_3
 G  rank_lo_2_1
 G  rank_lo_2_2
 G  rank_lo_2_3
 G  rank_lo_3_1
 G  rank_lo_3_2
 G  rank_lo_3_3
 L  rank_hi_1_2
 L  rank_hi_1_3
 L  rank_hi_2_1
 L  rank_hi_2_3
 L  rank_hi_3_3
 L  rank_hi_3_4
 G  gap_ij_1_2
 G  gap_ji_1_2
 G  gap_ij_1_3
 G  gap_ji_1_3
 G  gap_ij_2_3
 G  gap_ji_2_3
COLUMNS
    MARKER    'MARKER'                 'INTORG'
 y_1 open 1
 y_1 rank_lo_2_2 1
 y_1 rank_lo_2_3 2
 y_1 rank_hi_2_1 2
 y_2 open 1
 y_2 rank_lo_1_2 1
 y_2 rank_lo_1_3 2
 y_2 rank_hi_1_2 2
 y_3 open 1
 y_3 rank_lo_1_2 1
 y_3 rank_lo_1_3 2
 y_3 rank_lo_2_3 1
 y_3 rank_lo_3_3 1
 y_3 rank_hi_1_3 2
 y_3 rank_hi_2_3 1
 y_3 rank_hi_3_3 1
 y_4 open 1
 y_4 rank_lo_3_2 1
 y_4 rank_lo_3_3 2
 y_4 rank_hi_3_4 2
    MARKER    'MARKER'                 'INTEND'
 z_1 rank_lo_1_1 1
 z_1 rank_lo_1_2 1
 z_1 rank_lo_1_3 1
 z_1 rank_hi_1_2 1
 z_1 rank_hi_1_3 1
 z_1 gap_ij_1_2 -1
 z_1 gap_ji_1_2 1
 z_1 gap_ij_1_3 -1
 z_1 gap_ji_1_3 1
 z_2 rank_lo_2_1 1
 z_2 rank_lo_2_2 1
 z_2 rank_lo_2_3 1
 z_2 rank_hi_2_1 1
 z_2 rank_hi_2_3 1
 z_2 gap_ij_1_2 1
 z_2 gap_ji_1_2 -1
 z_2 gap_ij_2_3 -1
 z_2 gap_ji_2_3 1
 z_3 rank_lo_3_1 1
 z_3 rank_lo_3_2 1
 z_3 rank_lo_3_3 1
 z_3 rank_hi_3_3 1
 z_3 rank_hi_3_4 1
 z_3 gap_ij_1_3 1
 z_3 gap_ji_1_3 -1
 z_3 gap_ij_2_3 1
 z_3 gap_ji_2_3 -1
 gap_1_2 obj 4200000
 gap_1_2 gap_ij_1_2 1
 gap_1_2 gap_ji_1_2 1
 gap_1_3 obj 960000
 gap_1_3 gap_ij_1_3 1
 gap_1_3 gap_ji_1_3 1
 gap_2_3 obj 280000
 gap_2_3 gap_ij_2_3 1
 gap_2_3 gap_ji_2_3 1
RHS
 RHS open 2
 RHS rank_lo_1_1 1
 RHS rank_lo_1_2 2
 RHS rank_lo_1_3 3
 RHS rank_lo_2_1 1
 RHS rank_lo_2_2 2
 RHS rank_lo_2_3 3
 RHS rank_lo_3_1 1
 RHS rank_lo_3_2 2
 RHS rank_lo_3_3 3
 RHS rank_hi_1_2 3
 RHS rank_hi_1_3 3
 RHS rank_hi_2_1 3
 RHS rank_hi_2_3 3
 RHS rank_hi_3_3 3
 RHS rank_hi_3_4 3
BOUNDS
 FX BND y_1 1
 LO BND y_2 0
 UP BND y_2 1
 LO BND y_3 0
 UP BND y_3 1
 FX BND y_4 0
ENDATA
