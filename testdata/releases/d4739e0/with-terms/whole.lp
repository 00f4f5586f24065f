\ Mill is open. Whether Gate or Ford opens, Alder and Birch have rank 1; c is the rank of Cedar.
Minimize
 o: 42000000 ab + 9600000 ac + 2800000 bc
Subject To
 n: y_1 + y_2 + y_3 + y_4 = 2
 c: c - 3 y_2 - 2 y_3 = 0
 ab: ab = 0
 ac: ac - c = -1
 bc: bc - c = -1
Binaries
 y_1 y_2 y_3 y_4
End
