* Minimum-Envy Location Problem, formulation F1.
* With rows and columns of its user's own, as F1+mine.
* N = 3 customers, M = 4 sites, p = 2. y_j = 1 opens site j.
* Sites can share a rank. The worst that can be assigned is 3.
* Customers have weights. THE ENVY IS THE OBJECTIVE TIMES 1e1.
NAME towns_p2_F1+mine FREE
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
 L  one_more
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
 y_2 one_more 1
 y_3 open 1
 y_3 rank_lo_1_2 1
 y_3 rank_lo_1_3 2
 y_3 rank_lo_2_3 1
 y_3 rank_lo_3_3 1
 y_3 rank_hi_1_3 2
 y_3 rank_hi_2_3 1
 y_3 rank_hi_3_3 1
 y_3 one_more 1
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
 RHS one_more 1
BOUNDS
 FX BND y_1 1
 LO BND y_2 0
 UP BND y_2 1
 LO BND y_3 0
 UP BND y_3 1
 FX BND y_4 0
ENDATA
