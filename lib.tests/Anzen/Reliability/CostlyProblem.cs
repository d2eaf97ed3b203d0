using Anzen.Probability;
using Anzen.Reliability;

namespace Anzen.Tests.Reliability;

/// <summary>
/// Standard problems of active learning, as plain functions. The probabilities come from quadrature or Sobol points.
/// The published counts are second-hand, after Echard et al. (2011, 2013), Marelli and Sudret (2018) and Dubourg
/// (2011).
/// </summary>
internal sealed record CostlyProblem(string Name, double Probability, int PublishedCalls, LimitState LimitState)
{
    public static IReadOnlyList<CostlyProblem> All { get; } =
    [
        new("Four branches", 0.004457331, 126, Of(FourBranches, Problem.Standard(2))),
        new("Oscillator", 0.02859559, 45, Oscillator(force: N(1, 0.2))),
        new("Oscillator, rare", 1.514441e-8, 67, Oscillator(force: N(0.45, 0.075))),
        new("Rastrigin", 0.07297934, 416, Of(Rastrigin, Problem.Standard(2))),
        new("Gayton's hat", 2.874538e-5, 26, Of(Hat, Problem.Standard(2))),
        new("Sum of 40", 0.001981384, 112, Of(SumOfForty, [.. Enumerable.Repeat(L(1, 0.2), 40)])),
        new("Truss", PrintedModels.TrussProbability, 129, PrintedModels.Truss(deflection => deflection)),
        new("Two masses", 3.784371e-7, 680, TwoMasses()),
    ];

    public static CostlyProblem Named(string name) => All.Single(problem => problem.Name == name);

    private static Distribution N(double mean, double sd) => Distribution.Normal(mean, sd);

    private static Distribution L(double mean, double sd) => Distribution.Lognormal(mean, sd);

    private static LimitState Of(Func<double[], double> g, Distribution[] laws) =>
        new(point => g([.. point.Values]), Problem.Variables(laws));

    private static double FourBranches(double[] x)
    {
        double along = Math.Abs(x[0] + x[1]) / Math.Sqrt(2);
        double across = Math.Abs(x[0] - x[1]);
        return Math.Min(3 + (0.1 * across * across) - along, (6 / Math.Sqrt(2)) - across);
    }

    private static double Rastrigin(double[] x) => 10 - x.Sum(u => (u * u) - (5 * Math.Cos(Math.Tau * u)));

    private static double Hat(double[] x) => (0.5 * Math.Pow(x[0] - 2, 2)) - (1.5 * Math.Pow(x[1] - 5, 3)) - 3;

    private static double SumOfForty(double[] x) => 40 + (0.6 * Math.Sqrt(40)) - x.Sum();

    // A mass on two springs under a rectangular pulse, against three times its yield displacement.
    private static LimitState Oscillator(Distribution force)
    {
        static double Margin(double[] x)
        {
            var (mass, stiffness, yield, pulse, duration) = (x[0], x[1] + x[2], x[3], x[4], x[5]);
            double frequency = Math.Sqrt(stiffness / mass);
            return (3 * yield) - Math.Abs(2 * pulse / stiffness * Math.Sin(frequency * duration / 2));
        }

        return Of(Margin, [N(1, 0.05), N(1, 0.1), N(0.1, 0.01), N(0.5, 0.05), force, N(1, 0.2)]);
    }

    // The peak force in the secondary spring of a damped system under white noise, against its capacity.
    private static LimitState TwoMasses()
    {
        static double Margin(double[] x)
        {
            var (primary, secondary) = (Math.Sqrt(x[2] / x[0]), Math.Sqrt(x[3] / x[1]));
            double frequency = (primary + secondary) / 2;
            double damping = (x[4] + x[5]) / 2;
            double detuning = (primary - secondary) / frequency;
            double coupling =
                (x[4] * x[5] * ((4 * damping * damping) + (detuning * detuning))) + (x[1] / x[0] * damping * damping);
            double alone = Math.PI * x[6] / (4 * x[5] * Math.Pow(secondary, 3));
            double energy = ((x[4] * Math.Pow(primary, 3)) + (x[5] * Math.Pow(secondary, 3))) * primary;
            double meanSquare = alone * x[5] / coupling * energy / (4 * Math.Pow(frequency, 4));
            return x[7] - (3 * x[3] * Math.Sqrt(meanSquare));
        }

        Distribution[] massesAndSprings = [L(1.5, 0.15), L(0.01, 0.001), L(1, 0.2), L(0.01, 0.002)];
        return Of(Margin, [.. massesAndSprings, L(0.05, 0.02), L(0.02, 0.01), L(100, 10), L(27.5, 2.75)]);
    }
}
