"""Prints the CPU time of Python `cmaes` in microseconds an evaluation. Arguments: n, evaluations."""
import sys
import time

import numpy as np
from cmaes import CMA

n, budget = map(int, sys.argv[1:])
evaluations = 0
begun = time.process_time()
while evaluations < budget:
    cma = CMA(np.zeros(n), 2.0, seed=evaluations)
    while evaluations < budget and not cma.should_stop():
        points = [cma.ask() for _ in range(cma.population_size)]
        cma.tell([(x, float((x - 1.5) @ (x - 1.5))) for x in points])
        evaluations += len(points)
print(1e6 * (time.process_time() - begun) / evaluations)
