# Envy through a variable for who goes where, and one for each pair and rank level.
param N integer;
param M integer;
param p integer;
set Customers := 1..N;
set Sites := 1..M;
set Levels := 2..M-p+1;
param O{Customers, Sites} integer;

var opened{Sites} binary;
var goes{Customers, Sites} >= 0;
# 1 if just one of the two customers has rank k or worse.
var apart{i in Customers, l in i+1..N, Levels} >= 0;

minimize envy: sum{i in Customers, l in i+1..N, k in Levels} apart[i,l,k];

s.t. count: sum{j in Sites} opened[j] = p;
s.t. once{i in Customers}: sum{j in Sites} goes[i,j] = 1;
s.t. only_open{i in Customers, j in Sites}: goes[i,j] <= opened[j];
s.t. no_worse{i in Customers, j in Sites}: sum{h in Sites: O[i,h] <= O[i,j]} goes[i,h] >= opened[j];
s.t. differ{i in Customers, l in i+1..N, k in Levels, sign in {-1, 1}}:
  apart[i,l,k] >= sign * (sum{j in Sites: O[i,j] < k} goes[i,j] - sum{j in Sites: O[l,j] < k} goes[l,j]);

end;
