* Minimum-Envy Location Problem, a user's own model whole. y_j = 1 opens site j.
* Customers have weights. THE ENVY IS THE OBJECTIVE TIMES 1e1.
NAME towns_p2_whole FREE
ROWS
 N  obj
 E  n
 E  c
 E  ab
 E  ac
 E  bc
COLUMNS
 ab obj 4200000
 ab ab 1
 ac obj 960000
 ac ac 1
 bc obj 280000
 bc bc 1
    MARKER    'MARKER'                 'INTORG'
 y_1 n 1
 y_2 n 1
 y_2 c -3
 y_3 n 1
 y_3 c -2
 y_4 n 1
    MARKER    'MARKER'                 'INTEND'
 c c 1
 c ac -1
 c bc -1
RHS
 RHS n 2
 RHS ac -1
 RHS bc -1
BOUNDS
 FX BND y_1 1
 LO BND y_2 0
 UP BND y_2 1
 LO BND y_3 0
 UP BND y_3 1
 FX BND y_4 0
ENDATA
