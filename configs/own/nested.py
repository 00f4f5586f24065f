"""Writes the nested inequality for F2. Usage: nested.py RANKS.csv P OUT.lp

z_i_k is 1 if none of the sites that customer i ranks better than k is open. If those
sites are all among the ones that customer h ranks better than l, then z_h_l <= z_i_k.
"""

import csv
import sys
from functools import cache
from itertools import permutations

from pulp import LpProblem, LpVariable


@cache
def z(customer: int, level: int) -> LpVariable:
    return LpVariable(f"z_{customer + 1}_{level}", lowBound=0)


def nested_rows(ranks: list[list[int]], p: int) -> LpProblem:
    rows = LpProblem("nested")
    worst_rank = len(ranks[0]) - p + 1
    for i, h in permutations(range(len(ranks)), 2):
        for k in range(2, worst_rank + 1):
            level = 1 + max(theirs for ours, theirs in zip(ranks[i], ranks[h]) if ours < k)
            if level <= worst_rank:
                rows += z(h, level) <= z(i, k), f"nested_{i + 1}_{h + 1}_{k}"
    return rows


if __name__ == "__main__":
    with open(sys.argv[1]) as file:
        all_ranks = [[int(cell) for cell in row] for row in csv.reader(file)]
    nested_rows(all_ranks, int(sys.argv[2])).writeLP(sys.argv[3])
