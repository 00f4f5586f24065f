\ Minimum-Envy Location Problem, formulation F2+1+2+3+4+5-enumerate-pre.
\ N = 3 customers, M = 4 sites, p = 2. y_j = 1 opens site j.
\ Problem name: small_p2_F2+1+2+3+4+5-enumerate-pre
Minimize
 obj: - 2 x_1_2 - 2 x_1_3 + 2 x_3_2 + 2 x_3_3
Subject To
 open: + y_1 + y_2 + y_3 + y_4 = 2
 level_1_2: + z_1_2 - z_1_3 >= 0
 level_2_2: + z_2_2 - z_2_3 >= 0
 level_3_2: + z_3_2 - z_3_3 >= 0
 serve_1_1: - z_1_2 - y_1 <= -1
 serve_1_2: + z_1_2 - z_1_3 - y_2 <= 0
 serve_1_3: + z_1_3 - y_3 <= 0
 serve_2_1: + z_2_3 - y_1 <= 0
 serve_2_2: - z_2_2 - y_2 <= -1
 serve_2_4: + z_2_2 - z_2_3 - y_4 <= 0
 serve_3_2: + z_3_3 - y_2 <= 0
 serve_3_3: - z_3_2 - y_3 <= -1
 serve_3_4: + z_3_2 - z_3_3 - y_4 <= 0
 prefer_1_1: + z_1_2 + y_1 <= 1
 prefer_1_2: + z_1_3 + y_2 <= 1
 prefer_2_2: + z_2_2 + y_2 <= 1
 prefer_2_4: + z_2_3 + y_4 <= 1
 prefer_3_3: + z_3_2 + y_3 <= 1
 prefer_3_4: + z_3_3 + y_4 <= 1
 count_2: + x_1_2 - z_1_2 + x_2_2 - z_2_2 + x_3_2 - z_3_2 = 0
 count_3: + x_1_3 - z_1_3 + x_2_3 - z_2_3 + x_3_3 - z_3_3 = 0
 sorted_2_2: + x_2_2 - x_1_2 >= 0
 sorted_2_3: + x_2_3 - x_1_3 >= 0
 sorted_3_2: + x_3_2 - x_2_2 >= 0
 sorted_3_3: + x_3_3 - x_2_3 >= 0
 ineq1_1_2: + x_1_2 - x_1_3 >= 0
 ineq1_2_2: + x_2_2 - x_2_3 >= 0
 ineq1_3_2: + x_3_2 - x_3_3 >= 0
 ineq2_1_2: + 2 z_1_2 - y_2 - y_3 - y_4 <= 0
 ineq2_2_2: + 2 z_2_2 - y_4 - y_1 - y_3 <= 0
 ineq2_3_2: + 2 z_3_2 - y_4 - y_2 - y_1 <= 0
 ineq3_1_2: + z_1_2 - z_1_3 - y_3 - y_4 <= 0
 ineq3_2_2: + z_2_2 - z_2_3 - y_1 - y_3 <= 0
 ineq3_3_2: + z_3_2 - z_3_3 - y_2 - y_1 <= 0
 ineq5_1_2: + z_1_2 + y_1 >= 1
 ineq5_1_3: + z_1_3 + y_1 + y_2 >= 1
 ineq5_2_2: + z_2_2 + y_2 >= 1
 ineq5_2_3: + z_2_3 + y_2 + y_4 >= 1
 ineq5_3_2: + z_3_2 + y_3 >= 1
 ineq5_3_3: + z_3_3 + y_3 + y_4 >= 1
Lazy Constraints
User Cuts
 ineq4_2_1: + x_3_2 - z_1_2 >= 0
 ineq4_2_2: + x_3_2 - z_2_2 >= 0
 ineq4_2_3: + x_3_2 - z_3_2 >= 0
 ineq4_2_1_2: + x_2_2 + x_3_2 - z_1_2 - z_2_2 >= 0
 ineq4_2_1_3: + x_2_2 + x_3_2 - z_1_2 - z_3_2 >= 0
 ineq4_2_2_3: + x_2_2 + x_3_2 - z_2_2 - z_3_2 >= 0
 ineq4_2_1_2_3: + x_1_2 + x_2_2 + x_3_2 - z_1_2 - z_2_2 - z_3_2 >= 0
 ineq4_3_1: + x_3_3 - z_1_3 >= 0
 ineq4_3_2: + x_3_3 - z_2_3 >= 0
 ineq4_3_3: + x_3_3 - z_3_3 >= 0
 ineq4_3_1_2: + x_2_3 + x_3_3 - z_1_3 - z_2_3 >= 0
 ineq4_3_1_3: + x_2_3 + x_3_3 - z_1_3 - z_3_3 >= 0
 ineq4_3_2_3: + x_2_3 + x_3_3 - z_2_3 - z_3_3 >= 0
 ineq4_3_1_2_3: + x_1_3 + x_2_3 + x_3_3 - z_1_3 - z_2_3 - z_3_3 >= 0
Bounds
 x_1_2 = 0
 x_1_3 = 0
 x_2_3 = 0
 x_3_2 = 1
 x_3_3 = 0
Binaries
 y_1 y_2 y_3 y_4 x_2_2
Generals
 x_1_2 x_1_3 x_2_3 x_3_2 x_3_3
End
