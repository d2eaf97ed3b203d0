"""Writes reference-values.json: tails, densities and moments at 120 digits, from the textbook formulas.

Run with a Python that has mpmath. Each point is a double, so the C# suite evaluates exactly the same x.
"""

import json
import pathlib

import mpmath as mp

mp.mp.dps = 120
INF = mp.inf


def normal(m, s):
    return (lambda x: mp.ncdf(x, m, s)), -INF, INF, m, s


def lognormal(m, s):
    mean = mp.exp(m + s * s / 2)
    return (lambda x: mp.ncdf(mp.log(x), m, s)), 0, INF, mean, mean * mp.sqrt(mp.expm1(s * s))


def gumbel(u, s):
    return (lambda x: mp.exp(-mp.exp(min((u - x) / s, 1e4)))), -INF, INF, u + mp.euler * s, s * mp.pi / mp.sqrt(6)


def weibull(k, s, a):
    g1, g2 = mp.gamma(1 + 1 / k), mp.gamma(1 + 2 / k)
    return (lambda x: -mp.expm1(-min(((x - a) / s) ** k, 1e4))), a, INF, a + s * g1, s * mp.sqrt(g2 - g1 * g1)


def exponential(rate, a):
    return weibull(mp.mpf(1), 1 / rate, a)


def gev(u, s, k):
    g1, g2 = mp.gamma(1 - k), mp.gamma(1 - 2 * k)
    ends = (u - s / k, INF) if k > 0 else (-INF, u - s / k)
    return (lambda x: mp.exp(-min((1 + k * (x - u) / s) ** (-1 / k), 1e4))), *ends, u + s * (g1 - 1) / k, s * mp.sqrt(g2 - g1 * g1) / abs(k)


def pareto(u, s, k):
    return (lambda x: 1 - (1 + k * (x - u) / s) ** (-1 / k)), u, INF if k > 0 else u - s / k, u + s / (1 - k), s / (1 - k) / mp.sqrt(1 - 2 * k)


def uniform(a, b):
    return (lambda x: (x - a) / (b - a)), a, b, (a + b) / 2, (b - a) / mp.sqrt(12)


def gamma(k, s):
    def cdf(x):
        return 1 if x / s > 2 * k + 500 else (x / s) ** k * mp.exp(-x / s) / mp.gamma(k + 1) * mp.hyp1f1(1, k + 1, x / s, maxterms=10**6)

    return cdf, 0, INF, k * s, mp.sqrt(k) * s


def beta(p, q, a, b):
    sd = (b - a) * mp.sqrt(p * q / (p + q + 1)) / (p + q)
    return (lambda x: mp.betainc(p, q, 0, (x - a) / (b - a), regularized=True)), a, b, a + (b - a) * p / (p + q), sd


def with_moments(cdf, lower, upper, *breaks):
    """The mean and the sd by quadrature of the tails, for a law that has no formula for them."""
    with mp.workdps(30):
        centre = breaks[0]
        sides = [(-1, cdf, [lower, *sorted(b for b in breaks if b <= centre)]), (1, lambda x: 1 - cdf(x), [*sorted(b for b in breaks if b >= centre), upper])]
        shift = sum(sign * mp.quad(tail, span) for sign, tail, span in sides)
        square = sum(mp.quad(lambda x, tail=tail: 2 * abs(x - centre) * tail(x), span) for _, tail, span in sides)
        return cdf, lower, upper, centre + shift, mp.sqrt(square - shift**2)


def triangular(a, c, b):
    return with_moments(lambda x: (x - a) ** 2 / (b - a) / (c - a) if x < c else 1 - (b - x) ** 2 / (b - a) / (b - c), a, b, c)


def student(n, m, s):
    def cdf(x):
        tail = mp.betainc(n / 2, 0.5, 0, n / (n + ((x - m) / s) ** 2), regularized=True) / 2
        return tail if x < m else 1 - tail

    return cdf, -INF, INF, m, s * mp.sqrt(n / (n - 2))


def truncated(m, s, a, b):
    low, high = mp.ncdf(a, m, s), mp.ncdf(b, m, s)
    inner = [a + (b - a) * k / 16 for k in range(1, 16)]
    return with_moments(lambda x: (mp.ncdf(x, m, s) - low) / (high - low), a, b, *inner)


def mixture(w, m1, s1, m2, s2):
    return with_moments(lambda x: w * mp.ncdf(x, m1, s1) + (1 - w) * mp.ncdf(x, m2, s2), -INF, INF, m1, m2, m1 - 5 * s1, m2 + 5 * s2)


def least(m, s, n):
    return with_moments(lambda x: 1 - (1 - mp.ncdf(mp.log(x), m, s)) ** n, 0, INF, *(mp.exp(m + k * s) for k in (-1, -3, 1)))


def table(a, b, p, c):
    return with_moments(lambda x: p * (x - a) / (b - a) if x < b else p + (1 - p) * (x - b) / (c - b), a, c, b)


def sample(a, b, c):
    return table(a, b, mp.mpf(0.5), c)


def logistic(m, s):
    return (lambda x: 1 / (1 + mp.exp((m - x) / s))), -INF, INF, m, s * mp.pi / mp.sqrt(3)


CASES = [
    (normal, 0, 1), (normal, -300, 30),
    (lognormal, 5.7, 0.1), (lognormal, 0, 2),
    (gumbel, 0, 1), (gumbel, 1342.5, 272.9),
    (weibull, 0.5, 2, 0), (weibull, 50, 4e8, 0), (weibull, 2.1, 0.45, 0.6),
    (exponential, 2, 0), (exponential, 0.1, -5),
    (gev, 20, 3, 0.125), (gev, 84, 4, -0.25), (gev, 0, 1, 1e-5), (pareto, 0, 7.5, 0.1875), (pareto, 30, 2, -0.125),
    (uniform, 0, 1), (uniform, -3, 0), (uniform, 70, 80),
    (gamma, 0.25, 1), (gamma, 3, 20), (gamma, 40, 0.5), (gamma, 10000, 0.01),
    (beta, 2, 5, 0, 1), (beta, 0.5, 0.5, 0, 1), (beta, 0.7, 3, -1, 0), (beta, 4.6, 6.9, 0.4, 1.9), (beta, 300, 200, 0, 1),
    (triangular, 49, 50, 51), (triangular, 0, 0, 2), (triangular, -3, -2.5, 0),
    (student, 9, 0, 1), (student, 30, 40, 3), (student, 2000, 0, 1),
    (truncated, 30, 7.5, 0, 150), (truncated, 0, 1, 4, 6), (truncated, 1, 1, -0.5, 0),
    (mixture, 0.25, 0, 1, 6, 2), (least, 3, 0.25, 20), (table, 0, 1, 0.25, 8), (sample, -4, -1, 0), (logistic, 10, 2),
]


def quantile(cdf, lower, upper, p):
    """The smallest double at which the CDF reaches p, by bisection."""
    a, b = float(max(lower, -1e4)), float(min(upper, 1e15))
    while (middle := a + (b - a) / 2) not in (a, b):
        a, b = (middle, b) if cdf(mp.mpf(middle)) < p else (a, middle)
    return b


def case(family, *parameters):
    cdf, lower, upper, mean, sd = family(*map(mp.mpf, parameters))
    tails = [mp.mpf(10) ** -k for k in (30, 20, 12, 7, 3, 2, 1.2, 1)]
    points = []
    for x in sorted({quantile(cdf, lower, upper, p) for p in [*tails, 0.45, *[1 - t for t in tails]]}):
        if lower < x < upper:
            at, h = mp.mpf(x), mp.mpf(10) ** -25 * min(x - lower, upper - x, 1)
            points.append([x, float(cdf(at)), float(1 - cdf(at)), float((cdf(at + h) - cdf(at - h)) / (2 * h))])
    return {"family": family.__name__, "parameters": parameters, "mean": float(mean), "sd": float(sd), "points": points}


lines = ",\n".join(json.dumps(case(*c)) for c in CASES)
pathlib.Path(__file__).with_name("reference-values.json").write_text(f"[\n{lines}\n]\n")
