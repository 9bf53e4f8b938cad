"""Runs other optimizers on functions that the parent process evaluates, one JSON line each way.

In: a job {solver, lower, upper, seed, inequalities, equalities}; then [value, *constraints] for each point, or null
to end the job. Out: each point.
"""
import json
import os
import sys
import warnings

import numpy as np
from cmaes import CMA
from scipy import optimize


class JobOver(Exception):
    pass


class Job:
    def __init__(self, fields):
        self.lower, self.upper = np.array(fields["lower"], float), np.array(fields["upper"], float)
        self.bounds = list(zip(self.lower, self.upper))
        self.random = np.random.RandomState(fields["seed"])
        self.inequalities, self.equalities = fields["inequalities"], fields["equalities"]
        self.known = {}

    def evaluate(self, x):
        """The objective and the constraints at one point count as one evaluation."""
        x = np.fmin(np.fmax(x, self.lower), self.upper)
        key = x.tobytes()
        if key in self.known:
            return self.known[key]
        os.write(1, f"{x.tolist()}\n".encode())
        answer = json.loads(sys.stdin.readline())
        if answer is None:
            raise JobOver
        results = [1e30 if value is None else value for value in answer]
        if self.inequalities or self.equalities:
            results = self.known[key] = np.array(results, float)
        return results

    def value(self, x):
        return self.evaluate(x)[0]

    def anywhere(self):
        return self.random.uniform(self.lower, self.upper)


def cmaes_ipop(job):
    mean, size = (job.lower + job.upper) / 2, None
    while True:
        sigma = float(np.mean(job.upper - job.lower)) / 5
        cma = CMA(mean, sigma, bounds=np.array(job.bounds), seed=job.random.randint(2**31), population_size=size)
        while not cma.should_stop():
            cma.tell([(x, job.value(x)) for x in [cma.ask() for _ in range(cma.population_size)]])
        mean, size = job.anywhere(), 2 * cma.population_size


def differential_evolution(job):
    lowest = [-np.inf] * job.inequalities + [-1e-6] * job.equalities
    limits = [optimize.NonlinearConstraint(lambda x: job.evaluate(x)[1:], lowest, 1e-6)] if lowest else []
    while True:
        optimize.differential_evolution(job.value, job.bounds, seed=job.random, tol=0, atol=1e-12, constraints=limits)


def dual_annealing(job):
    while True:
        optimize.dual_annealing(job.value, job.bounds, seed=job.random)


def slsqp(job):
    split = 1 + job.inequalities
    limits = [{"type": "ineq", "fun": lambda x: -job.evaluate(x)[1:split]}] * bool(job.inequalities)
    limits += [{"type": "eq", "fun": lambda x: job.evaluate(x)[split:]}] * bool(job.equalities)
    start = (job.lower + job.upper) / 2
    while True:
        optimize.minimize(job.value, start, method="SLSQP", bounds=job.bounds, constraints=limits, tol=1e-10)
        start = job.anywhere()


SOLVERS = {solver.__name__: solver for solver in [cmaes_ipop, differential_evolution, dual_annealing, slsqp]}

warnings.simplefilter("ignore")
for line in iter(sys.stdin.readline, ""):
    fields = json.loads(line)
    try:
        SOLVERS[fields["solver"]](Job(fields))
    except JobOver:
        pass
