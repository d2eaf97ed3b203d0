"""Times OpenTURNS and numpy on one core, each at its best settings, and prints JSON for ReliabilityBenchmark.cs."""

import json
import sys
import time

import numpy as np
import openturns as ot

SAMPLES = 1 << 20
ot.TBB.Disable()
ot.Log.Show(ot.Log.NONE)


def lognormal(mean, sd):
    law = ot.LogNormalMuSigma(mean, sd).getDistribution()
    mu, sigma, _ = law.getParameter()
    return law, lambda rng, n: np.exp(mu + sigma * rng.standard_normal(n))


def normal(mean, sd):
    return ot.Normal(mean, sd), lambda rng, n: mean + sd * rng.standard_normal(n)


def uniform(lower, upper):
    return ot.Uniform(lower, upper), lambda rng, n: lower + (upper - lower) * rng.random(n)


def gumbel(mean, sd):
    law = ot.GumbelMuSigma(mean, sd).getDistribution()
    scale, location = law.getParameter()
    return law, lambda rng, n: location - scale * np.log(rng.standard_exponential(n))


def weibull(mean, sd):
    law = ot.WeibullMinMuSigma(mean, sd, 0).getDistribution()
    scale, shape, _ = law.getParameter()
    return law, lambda rng, n: scale * rng.weibull(shape, n)


def gamma(mean, sd):
    shape, scale = (mean / sd) ** 2, sd * sd / mean
    return ot.Gamma(shape, 1 / scale), lambda rng, n: rng.gamma(shape, scale, n)


def beta(a, b, lower, upper):
    return ot.Beta(a, b, lower, upper), lambda rng, n: lower + (upper - lower) * rng.beta(a, b, n)


# Between the normal scores of two Gumbel loads, this gives Pearson's correlation of 0.5.
GUMBEL_SCORES = 0.5154

PROBLEMS = {
    "RP8": (
        [lognormal(120, 12)] * 4 + [lognormal(50, 10), lognormal(40, 8)],
        "a + 2*b + 2*c + d - 5*f - 5*g",
        lambda a, b, c, d, f, g: a + 2 * b + 2 * c + d - 5 * f - 5 * g,
    ),
    "RP14": (
        [uniform(70, 80), normal(39, 0.1), gumbel(1500, 350), normal(400, 0.1), normal(250000, 35000)],
        "a - 32/(3.141592653589793*b^3)*sqrt(c^2*d^2/16 + f^2)",
        lambda a, b, c, d, f: a - 32 / (np.pi * b * b * b) * np.sqrt(c * c * d * d / 16 + f * f),
    ),
    "RP38": (
        [normal(m, m / 10) for m in (350, 50.8, 3.81, 173, 9.38, 33.1, 0.036)],
        "155900 - a*b^3/(2*c^3)*(d^2 - 4*f*g*h^2 + d*(g + 4*f + 2*g*h))/(d*f*(d + g + 2*g*h))",
        lambda a, b, c, d, f, g, h: 155900
        - a * b * b * b / (2 * c * c * c) * (d * d - 4 * f * g * h * h + d * (g + 4 * f + 2 * g * h)) / (d * f * (d + g + 2 * g * h)),
    ),
    "Weibull, correlated Gumbels": ([weibull(400, 40), gumbel(100, 20), gumbel(80, 20)], "a - b - c", None, GUMBEL_SCORES),
    "Beta, gammas": ([beta(5, 3, 180, 480), gamma(100, 25), gamma(80, 20)], "a - b - c", lambda a, b, c: a - b - c),
}


def seconds(work, batches=5):
    """The best of several batches of at least 0.3 s, after a call that warms up."""
    work()
    best = float("inf")
    for _ in range(batches):
        start, calls = time.perf_counter(), 0
        while time.perf_counter() - start < 0.3:
            work()
            calls += 1
        best = min(best, (time.perf_counter() - start) / calls)
    return best


def fastest(work, settings):
    """The best setting by a short trial, and its time."""
    setting = min(settings, key=lambda s: seconds(lambda: work(s), batches=1))
    return setting, seconds(lambda: work(setting))


def joint_law(laws, correlation):
    """The variables together. Only the last two may be correlated."""
    if correlation == 0:
        return ot.ComposedDistribution(laws)
    matrix = ot.CorrelationMatrix(len(laws))
    matrix[len(laws) - 1, len(laws) - 2] = correlation
    return ot.ComposedDistribution(laws, ot.NormalCopula(matrix))


def measure(variables, text, vectorised, correlation=0):
    joint = joint_law([law for law, _ in variables], correlation)
    g = ot.SymbolicFunction(list("abcdfgh"[: len(variables)]), [text])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.LessOrEqual(), 0.0)
    standard = ot.NearestPointProblem(ot.ComposedFunction(g, joint.getInverseIsoProbabilisticTransformation()), 0.0)
    origin, mean, rng = ot.Point(len(variables)), joint.getMean(), np.random.default_rng(1)

    def openturns(block):
        algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
        algorithm.setBlockSize(block)
        algorithm.setMaximumOuterSampling(SAMPLES // block)
        algorithm.setMaximumCoefficientOfVariation(0.0)
        algorithm.run()
        return algorithm.getResult().getProbabilityEstimate()

    def numpy(block):
        return sum(np.count_nonzero(vectorised(*[draw(rng, block) for _, draw in variables]) <= 0) for _ in range(SAMPLES // block)) / SAMPLES

    def optimiser(kind):
        solver = kind(standard)
        solver.setStartingPoint(origin)
        solver.run()

    def form(kind):
        algorithm = ot.FORM(kind(), event, mean)
        algorithm.run()
        return algorithm.getResult().getHasoferReliabilityIndex()

    block, sampling = fastest(openturns, [256, 1024, 4096, 16384, 65536])
    numpy_block, numpy_time = fastest(numpy, [1024, 4096, 16384, 65536, SAMPLES]) if vectorised else (None, None)
    solver, form_time = fastest(form, [ot.AbdoRackwitz, ot.Cobyla])
    return {
        "openturns": SAMPLES / sampling / 1e6,
        "numpy": SAMPLES / numpy_time / 1e6 if vectorised else None,
        "optimiser": 1e6 * seconds(lambda: optimiser(ot.AbdoRackwitz)),
        "form": 1e6 * form_time,
        "openturnsPf": openturns(block),
        "numpyPf": numpy(numpy_block) if vectorised else None,
        "beta": form(solver),
        "settings": f"{block}, {solver.__name__}",
    }


print(f"OpenTURNS {ot.__version__}, numpy {np.__version__}", file=sys.stderr)
print(json.dumps({name: measure(*problem) for name, problem in PROBLEMS.items()}))
