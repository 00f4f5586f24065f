* Minimum-Envy Location Problem, formulation F1.
* N = 6 customers, M = 6 sites, p = 2. y_j = 1 opens site j.
* The row limit_i gives customer i a site within the limit on distance or rank.
NAME villages_p2_F1 FREE
ROWS
 N  obj
 E  open
 G  limit_1
 G  limit_2
 G  limit_3
 G  limit_4
 G  limit_5
 G  limit_6
 G  rank_lo_1_1
 G  rank_lo_1_2
 G  rank_lo_1_3
 G  rank_lo_1_4
 G  rank_lo_1_5
 G  rank_lo_2_1
 G  rank_lo_2_2
 G  rank_lo_2_3
 G  rank_lo_2_4
 G  rank_lo_2_5
 G  rank_lo_3_1
 G  rank_lo_3_2
 G  rank_lo_3_3
 G  rank_lo_3_4
 G  rank_lo_3_5
 G  rank_lo_4_1
 G  rank_lo_4_2
 G  rank_lo_4_3
 G  rank_lo_4_4
 G  rank_lo_4_5
 G  rank_lo_5_1
 G  rank_lo_5_2
 G  rank_lo_5_3
 G  rank_lo_5_4
 G  rank_lo_5_5
 G  rank_lo_6_1
 G  rank_lo_6_2
 G  rank_lo_6_3
 G  rank_lo_6_4
 G  rank_lo_6_5
 L  rank_hi_1_1
 L  rank_hi_1_2
 L  rank_hi_1_3
 L  rank_hi_1_4
 L  rank_hi_2_1
 L  rank_hi_2_2
 L  rank_hi_2_3
 L  rank_hi_2_4
 L  rank_hi_3_1
 L  rank_hi_3_2
 L  rank_hi_3_3
 L  rank_hi_3_6
 L  rank_hi_4_2
 L  rank_hi_4_4
 L  rank_hi_4_5
 L  rank_hi_4_6
 L  rank_hi_5_2
 L  rank_hi_5_4
 L  rank_hi_5_5
 L  rank_hi_5_6
 L  rank_hi_6_2
 L  rank_hi_6_4
 L  rank_hi_6_5
 L  rank_hi_6_6
 G  gap_ij_1_2
 G  gap_ji_1_2
 G  gap_ij_1_3
 G  gap_ji_1_3
 G  gap_ij_1_4
 G  gap_ji_1_4
 G  gap_ij_1_5
 G  gap_ji_1_5
 G  gap_ij_1_6
 G  gap_ji_1_6
 G  gap_ij_2_3
 G  gap_ji_2_3
 G  gap_ij_2_4
 G  gap_ji_2_4
 G  gap_ij_2_5
 G  gap_ji_2_5
 G  gap_ij_2_6
 G  gap_ji_2_6
 G  gap_ij_3_4
 G  gap_ji_3_4
 G  gap_ij_3_5
 G  gap_ji_3_5
 G  gap_ij_3_6
 G  gap_ji_3_6
 G  gap_ij_4_5
 G  gap_ji_4_5
 G  gap_ij_4_6
 G  gap_ji_4_6
 G  gap_ij_5_6
 G  gap_ji_5_6
COLUMNS
    MARKER    'MARKER'                 'INTORG'
 y_1 open 1
 y_1 limit_1 1
 y_1 limit_2 1
 y_1 limit_3 1
 y_1 rank_lo_1_2 1
 y_1 rank_lo_1_3 2
 y_1 rank_lo_1_4 3
 y_1 rank_lo_1_5 4
 y_1 rank_lo_2_3 1
 y_1 rank_lo_2_4 2
 y_1 rank_lo_2_5 3
 y_1 rank_lo_3_4 1
 y_1 rank_lo_3_5 2
 y_1 rank_hi_1_1 4
 y_1 rank_hi_2_1 3
 y_1 rank_hi_3_1 2
 y_2 open 1
 y_2 limit_1 1
 y_2 limit_2 1
 y_2 limit_3 1
 y_2 rank_lo_1_3 1
 y_2 rank_lo_1_4 2
 y_2 rank_lo_1_5 3
 y_2 rank_lo_2_2 1
 y_2 rank_lo_2_3 2
 y_2 rank_lo_2_4 3
 y_2 rank_lo_2_5 4
 y_2 rank_lo_3_3 1
 y_2 rank_lo_3_4 2
 y_2 rank_lo_3_5 3
 y_2 rank_lo_4_5 1
 y_2 rank_lo_5_5 1
 y_2 rank_lo_6_5 1
 y_2 rank_hi_1_2 3
 y_2 rank_hi_2_2 4
 y_2 rank_hi_3_2 3
 y_2 rank_hi_4_2 1
 y_2 rank_hi_5_2 1
 y_2 rank_hi_6_2 1
 y_3 open 1
 y_3 limit_1 1
 y_3 limit_2 1
 y_3 limit_3 1
 y_3 rank_lo_1_4 1
 y_3 rank_lo_1_5 2
 y_3 rank_lo_2_4 1
 y_3 rank_lo_2_5 2
 y_3 rank_lo_3_2 1
 y_3 rank_lo_3_3 2
 y_3 rank_lo_3_4 3
 y_3 rank_lo_3_5 4
 y_3 rank_hi_1_3 2
 y_3 rank_hi_2_3 2
 y_3 rank_hi_3_3 4
 y_4 open 1
 y_4 limit_4 1
 y_4 limit_5 1
 y_4 rank_lo_1_5 1
 y_4 rank_lo_2_5 1
 y_4 rank_lo_4_2 1
 y_4 rank_lo_4_3 2
 y_4 rank_lo_4_4 3
 y_4 rank_lo_4_5 4
 y_4 rank_lo_5_3 1
 y_4 rank_lo_5_4 2
 y_4 rank_lo_5_5 3
 y_4 rank_lo_6_4 1
 y_4 rank_lo_6_5 2
 y_4 rank_hi_1_4 1
 y_4 rank_hi_2_4 1
 y_4 rank_hi_4_4 4
 y_4 rank_hi_5_4 3
 y_4 rank_hi_6_4 2
 y_5 open 1
 y_5 limit_4 1
 y_5 limit_5 1
 y_5 limit_6 1
 y_5 rank_lo_4_3 1
 y_5 rank_lo_4_4 2
 y_5 rank_lo_4_5 3
 y_5 rank_lo_5_2 1
 y_5 rank_lo_5_3 2
 y_5 rank_lo_5_4 3
 y_5 rank_lo_5_5 4
 y_5 rank_lo_6_3 1
 y_5 rank_lo_6_4 2
 y_5 rank_lo_6_5 3
 y_5 rank_hi_4_5 3
 y_5 rank_hi_5_5 4
 y_5 rank_hi_6_5 3
 y_6 open 1
 y_6 limit_5 1
 y_6 limit_6 1
 y_6 rank_lo_3_5 1
 y_6 rank_lo_4_4 1
 y_6 rank_lo_4_5 2
 y_6 rank_lo_5_4 1
 y_6 rank_lo_5_5 2
 y_6 rank_lo_6_2 1
 y_6 rank_lo_6_3 2
 y_6 rank_lo_6_4 3
 y_6 rank_lo_6_5 4
 y_6 rank_hi_3_6 1
 y_6 rank_hi_4_6 2
 y_6 rank_hi_5_6 2
 y_6 rank_hi_6_6 4
    MARKER    'MARKER'                 'INTEND'
 z_1 rank_lo_1_1 1
 z_1 rank_lo_1_2 1
 z_1 rank_lo_1_3 1
 z_1 rank_lo_1_4 1
 z_1 rank_lo_1_5 1
 z_1 rank_hi_1_1 1
 z_1 rank_hi_1_2 1
 z_1 rank_hi_1_3 1
 z_1 rank_hi_1_4 1
 z_1 gap_ij_1_2 -1
 z_1 gap_ji_1_2 1
 z_1 gap_ij_1_3 -1
 z_1 gap_ji_1_3 1
 z_1 gap_ij_1_4 -1
 z_1 gap_ji_1_4 1
 z_1 gap_ij_1_5 -1
 z_1 gap_ji_1_5 1
 z_1 gap_ij_1_6 -1
 z_1 gap_ji_1_6 1
 z_2 rank_lo_2_1 1
 z_2 rank_lo_2_2 1
 z_2 rank_lo_2_3 1
 z_2 rank_lo_2_4 1
 z_2 rank_lo_2_5 1
 z_2 rank_hi_2_1 1
 z_2 rank_hi_2_2 1
 z_2 rank_hi_2_3 1
 z_2 rank_hi_2_4 1
 z_2 gap_ij_1_2 1
 z_2 gap_ji_1_2 -1
 z_2 gap_ij_2_3 -1
 z_2 gap_ji_2_3 1
 z_2 gap_ij_2_4 -1
 z_2 gap_ji_2_4 1
 z_2 gap_ij_2_5 -1
 z_2 gap_ji_2_5 1
 z_2 gap_ij_2_6 -1
 z_2 gap_ji_2_6 1
 z_3 rank_lo_3_1 1
 z_3 rank_lo_3_2 1
 z_3 rank_lo_3_3 1
 z_3 rank_lo_3_4 1
 z_3 rank_lo_3_5 1
 z_3 rank_hi_3_1 1
 z_3 rank_hi_3_2 1
 z_3 rank_hi_3_3 1
 z_3 rank_hi_3_6 1
 z_3 gap_ij_1_3 1
 z_3 gap_ji_1_3 -1
 z_3 gap_ij_2_3 1
 z_3 gap_ji_2_3 -1
 z_3 gap_ij_3_4 -1
 z_3 gap_ji_3_4 1
 z_3 gap_ij_3_5 -1
 z_3 gap_ji_3_5 1
 z_3 gap_ij_3_6 -1
 z_3 gap_ji_3_6 1
 z_4 rank_lo_4_1 1
 z_4 rank_lo_4_2 1
 z_4 rank_lo_4_3 1
 z_4 rank_lo_4_4 1
 z_4 rank_lo_4_5 1
 z_4 rank_hi_4_2 1
 z_4 rank_hi_4_4 1
 z_4 rank_hi_4_5 1
 z_4 rank_hi_4_6 1
 z_4 gap_ij_1_4 1
 z_4 gap_ji_1_4 -1
 z_4 gap_ij_2_4 1
 z_4 gap_ji_2_4 -1
 z_4 gap_ij_3_4 1
 z_4 gap_ji_3_4 -1
 z_4 gap_ij_4_5 -1
 z_4 gap_ji_4_5 1
 z_4 gap_ij_4_6 -1
 z_4 gap_ji_4_6 1
 z_5 rank_lo_5_1 1
 z_5 rank_lo_5_2 1
 z_5 rank_lo_5_3 1
 z_5 rank_lo_5_4 1
 z_5 rank_lo_5_5 1
 z_5 rank_hi_5_2 1
 z_5 rank_hi_5_4 1
 z_5 rank_hi_5_5 1
 z_5 rank_hi_5_6 1
 z_5 gap_ij_1_5 1
 z_5 gap_ji_1_5 -1
 z_5 gap_ij_2_5 1
 z_5 gap_ji_2_5 -1
 z_5 gap_ij_3_5 1
 z_5 gap_ji_3_5 -1
 z_5 gap_ij_4_5 1
 z_5 gap_ji_4_5 -1
 z_5 gap_ij_5_6 -1
 z_5 gap_ji_5_6 1
 z_6 rank_lo_6_1 1
 z_6 rank_lo_6_2 1
 z_6 rank_lo_6_3 1
 z_6 rank_lo_6_4 1
 z_6 rank_lo_6_5 1
 z_6 rank_hi_6_2 1
 z_6 rank_hi_6_4 1
 z_6 rank_hi_6_5 1
 z_6 rank_hi_6_6 1
 z_6 gap_ij_1_6 1
 z_6 gap_ji_1_6 -1
 z_6 gap_ij_2_6 1
 z_6 gap_ji_2_6 -1
 z_6 gap_ij_3_6 1
 z_6 gap_ji_3_6 -1
 z_6 gap_ij_4_6 1
 z_6 gap_ji_4_6 -1
 z_6 gap_ij_5_6 1
 z_6 gap_ji_5_6 -1
 gap_1_2 obj 1
 gap_1_2 gap_ij_1_2 1
 gap_1_2 gap_ji_1_2 1
 gap_1_3 obj 1
 gap_1_3 gap_ij_1_3 1
 gap_1_3 gap_ji_1_3 1
 gap_1_4 obj 1
 gap_1_4 gap_ij_1_4 1
 gap_1_4 gap_ji_1_4 1
 gap_1_5 obj 1
 gap_1_5 gap_ij_1_5 1
 gap_1_5 gap_ji_1_5 1
 gap_1_6 obj 1
 gap_1_6 gap_ij_1_6 1
 gap_1_6 gap_ji_1_6 1
 gap_2_3 obj 1
 gap_2_3 gap_ij_2_3 1
 gap_2_3 gap_ji_2_3 1
 gap_2_4 obj 1
 gap_2_4 gap_ij_2_4 1
 gap_2_4 gap_ji_2_4 1
 gap_2_5 obj 1
 gap_2_5 gap_ij_2_5 1
 gap_2_5 gap_ji_2_5 1
 gap_2_6 obj 1
 gap_2_6 gap_ij_2_6 1
 gap_2_6 gap_ji_2_6 1
 gap_3_4 obj 1
 gap_3_4 gap_ij_3_4 1
 gap_3_4 gap_ji_3_4 1
 gap_3_5 obj 1
 gap_3_5 gap_ij_3_5 1
 gap_3_5 gap_ji_3_5 1
 gap_3_6 obj 1
 gap_3_6 gap_ij_3_6 1
 gap_3_6 gap_ji_3_6 1
 gap_4_5 obj 1
 gap_4_5 gap_ij_4_5 1
 gap_4_5 gap_ji_4_5 1
 gap_4_6 obj 1
 gap_4_6 gap_ij_4_6 1
 gap_4_6 gap_ji_4_6 1
 gap_5_6 obj 1
 gap_5_6 gap_ij_5_6 1
 gap_5_6 gap_ji_5_6 1
RHS
 RHS open 2
 RHS limit_1 1
 RHS limit_2 1
 RHS limit_3 1
 RHS limit_4 1
 RHS limit_5 1
 RHS limit_6 1
 RHS rank_lo_1_1 1
 RHS rank_lo_1_2 2
 RHS rank_lo_1_3 3
 RHS rank_lo_1_4 4
 RHS rank_lo_1_5 5
 RHS rank_lo_2_1 1
 RHS rank_lo_2_2 2
 RHS rank_lo_2_3 3
 RHS rank_lo_2_4 4
 RHS rank_lo_2_5 5
 RHS rank_lo_3_1 1
 RHS rank_lo_3_2 2
 RHS rank_lo_3_3 3
 RHS rank_lo_3_4 4
 RHS rank_lo_3_5 5
 RHS rank_lo_4_1 1
 RHS rank_lo_4_2 2
 RHS rank_lo_4_3 3
 RHS rank_lo_4_4 4
 RHS rank_lo_4_5 5
 RHS rank_lo_5_1 1
 RHS rank_lo_5_2 2
 RHS rank_lo_5_3 3
 RHS rank_lo_5_4 4
 RHS rank_lo_5_5 5
 RHS rank_lo_6_1 1
 RHS rank_lo_6_2 2
 RHS rank_lo_6_3 3
 RHS rank_lo_6_4 4
 RHS rank_lo_6_5 5
 RHS rank_hi_1_1 5
 RHS rank_hi_1_2 5
 RHS rank_hi_1_3 5
 RHS rank_hi_1_4 5
 RHS rank_hi_2_1 5
 RHS rank_hi_2_2 5
 RHS rank_hi_2_3 5
 RHS rank_hi_2_4 5
 RHS rank_hi_3_1 5
 RHS rank_hi_3_2 5
 RHS rank_hi_3_3 5
 RHS rank_hi_3_6 5
 RHS rank_hi_4_2 5
 RHS rank_hi_4_4 5
 RHS rank_hi_4_5 5
 RHS rank_hi_4_6 5
 RHS rank_hi_5_2 5
 RHS rank_hi_5_4 5
 RHS rank_hi_5_5 5
 RHS rank_hi_5_6 5
 RHS rank_hi_6_2 5
 RHS rank_hi_6_4 5
 RHS rank_hi_6_5 5
 RHS rank_hi_6_6 5
BOUNDS
 LO BND y_1 0
 UP BND y_1 1
 LO BND y_2 0
 UP BND y_2 1
 LO BND y_3 0
 UP BND y_3 1
 LO BND y_4 0
 UP BND y_4 1
 LO BND y_5 0
 UP BND y_5 1
 LO BND y_6 0
 UP BND y_6 1
ENDATA
