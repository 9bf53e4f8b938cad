"""Runs Optuna or NLopt, as the argument says, on problems that the parent process evaluates, one JSON line each way.

In: a job {axes, seed, noisy, inequalities}; then [value, *inequalities] for each point, or null to end the job.
Out: each point, with null for a variable whose condition does not hold.
"""
import json
import math
import random
import sys
import warnings


class Job:
    def __init__(self, fields):
        self.axes, self.seed = fields["axes"], fields["seed"]
        self.noisy, self.inequalities = fields["noisy"], fields["inequalities"]
        self.known = {}
        self.is_over = False

    def point(self, pick):
        """Calls pick(j, axis) for each variable that is in use."""
        x = []
        for j, axis in enumerate(self.axes):
            when = axis.get("when")
            x.append(pick(j, axis) if not when or x[when["axis"]] == when["option"] else None)
        return tuple(x)

    def evaluate(self, x):
        """Without noise a repeated point is free, as it is for ceopt."""
        if x in self.known:
            return self.known[x]
        results = None
        if not self.is_over:
            print(json.dumps(x, allow_nan=False), flush=True)
            results = json.loads(sys.stdin.readline() or "null")
        if results is None:
            self.is_over = True
            return [0.0] * (1 + self.inequalities)
        if not self.noisy:
            self.known[x] = results
        return results


def run_optuna(job):
    import optuna

    def suggest(trial, j, axis):
        if axis["kind"] == "choice":
            return trial.suggest_categorical(f"x{j}", list(range(axis["upper"] + 1)))
        method = trial.suggest_float if axis["kind"] == "real" else trial.suggest_int
        return method(f"x{j}", axis["lower"], axis["upper"])

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    # Optuna's manual reports the multivariate form as the better. `group` extends it to conditions.
    sampler = optuna.samplers.TPESampler(
        seed=job.seed % 2**32,
        multivariate=True,
        group=True,
        constraints_func=(lambda trial: trial.user_attrs["inequalities"]) if job.inequalities else None,
    )
    study = optuna.create_study(sampler=sampler)
    while not job.is_over:
        trial = study.ask()
        value, *inequalities = job.evaluate(job.point(lambda j, axis: suggest(trial, j, axis)))
        trial.set_user_attr("inequalities", inequalities)
        study.tell(trial, value)


def from_unit(share, axis):
    """Each discrete value has an equal part of [0, 1]."""
    lower, upper = axis["lower"], axis["upper"]
    if axis["kind"] == "real":
        value = lower + float(share) * (upper - lower)
    else:
        value = lower + math.ceil(share * (upper - lower + 1)) - 1
    return min(max(value, lower), upper)


def first_step(axis):
    """A quarter of the side, as NLopt's default is, or enough to reach the next discrete value."""
    if axis["kind"] == "real":
        return 0.25
    # BOBYQA refuses a step of more than half the side.
    return min(max(0.25, 1 / (axis["upper"] - axis["lower"] + 1)), 0.45)


def descend(job, start):
    import nlopt

    size = len(job.axes)
    solver = nlopt.opt(nlopt.LN_COBYLA if job.inequalities else nlopt.LN_BOBYQA, size)

    def results(shares):
        # A model that has broken down proposes NaN.
        is_broken = any(map(math.isnan, shares))
        found = job.evaluate(job.point(lambda j, axis: from_unit((start if is_broken else shares)[j], axis)))
        if is_broken or job.is_over:
            solver.force_stop()
        return found

    def inequalities(out, shares, _):
        out[:] = results(shares)[1:]

    solver.set_min_objective(lambda shares, _: results(shares)[0])
    if job.inequalities:
        solver.add_inequality_mconstraint(inequalities, [1e-6] * job.inequalities)
    solver.set_lower_bounds([0.0] * size)
    solver.set_upper_bounds([1.0] * size)
    solver.set_initial_step([first_step(axis) for axis in job.axes])
    # COBYLA nears a constraint from outside, so it needs the finer end. Under noise, small steps learn nothing.
    solver.set_xtol_abs(1e-9 if job.inequalities else 1e-2 if job.noisy else 1e-5)
    # Repeated points are free, so the budget alone would not end a cycle among them.
    solver.set_maxeval(5000)
    try:
        solver.optimize(start)
    except (nlopt.RoundoffLimited, nlopt.ForcedStop):
        pass


def run_nlopt(job):
    import nlopt

    # COBYLA perturbs its simplex at random.
    nlopt.srand(job.seed % 2**32)
    chance = random.Random(job.seed)
    start = [0.5] * len(job.axes)
    while not job.is_over:
        descend(job, start)
        start = [chance.random() for _ in job.axes]


warnings.simplefilter("ignore")
run = {"optuna": run_optuna, "nlopt": run_nlopt}[sys.argv[1]]
for line in iter(sys.stdin.readline, ""):
    run(Job(json.loads(line)))
