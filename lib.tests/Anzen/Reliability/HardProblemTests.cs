using Anzen.Reliability;
using Anzen.Reliability.Formulas;
using static Anzen.Reliability.Formula;

namespace Anzen.Tests.Reliability;

public class HardProblemTests
{
    public static MatrixTheoryData<string, bool> Problems => new(Problem.All.Select(p => p.Name), [false, true]);

    [Theory, MemberData(nameof(Problems))]
    public void FORM_finds_the_nearest_design_point(string name, bool asPlainFunction) =>
        Assert.Equal(Problem.Named(name).Beta, Build(name, asPlainFunction).Form().Beta, asPlainFunction ? 1e-3 : 1e-6);

    [Theory, MemberData(nameof(Problems))]
    public void Estimate_is_within_three_standard_errors(string name, bool asPlainFunction)
    {
        // One set of 38 draws in ten has a miss at three standard errors. That the errors are honest is shown by CoverageTests.
        var estimate = Build(name, asPlainFunction).Estimate(targetCov: 0.02, seed: 1);
        Assert.InRange(estimate.Cov, 1e-4, 0.02);
        Assert.Equal(Problem.Named(name).Probability, estimate.FailureProbability, 3 * estimate.StandardError);
        Assert.NotEqual(estimate.Method, estimate.CrossCheck!.Method);
    }

    [Fact]
    public void FORM_matches_a_scan_of_rays_on_random_systems_with_kinks_and_jumps()
    {
        var (random, x) = (new Random(3), Problem.Variables(Problem.Standard(2)));
        for (int i = 0; i < 40; i++)
        {
            var limitState = new LimitState(Tree(2));
            var g = new PointEvaluator(limitState.Tape);
            bool Fails(double radius, int k) => g.Evaluate([radius * Math.Cos(k * Math.Tau / 720), radius * Math.Sin(k * Math.Tau / 720)]) <= 0;
            double nearest = 0.01 * Enumerable.Range(1, 700).FirstOrDefault(r => Enumerable.Range(0, 720).Any(k => Fails(0.01 * r, k) != Fails(0, 0)));

            // The scan gives an upper bound, and passes over the thin tip of a corner.
            if (nearest > 0)
                Assert.InRange(Math.Abs(limitState.Form().Beta), nearest - 0.25, nearest);
        }

        double Any(double size) => size * ((2 * random.NextDouble()) - 1);

        Formula Tree(int depth) => (depth == 0 ? 3 : random.Next(4)) switch
        {
            0 => Min(Tree(depth - 1), Tree(depth - 1)),
            1 => Max(Tree(depth - 1), Tree(depth - 1)),
            2 => If(x[random.Next(2)] <= Any(2), Tree(depth - 1), Tree(depth - 1)),
            _ => Mode(Any(Math.PI)),
        };

        Formula Mode(double angle)
        {
            Formula along = (Math.Cos(angle) * x[0]) + (Math.Sin(angle) * x[1]), across = (Math.Cos(angle) * x[1]) - (Math.Sin(angle) * x[0]);
            return 3 + Any(1.5) - along + (Any(0.4) * across * across) + (Any(0.7) * Sin(Any(3) * across)) + (Any(0.5) * Abs(across - Any(1)));
        }
    }

    private static LimitState Build(string name, bool asPlainFunction)
    {
        var limitState = Problem.Named(name).LimitState;
        var g = new PointEvaluator(limitState.Tape);
        return asPlainFunction ? new(x => g.Evaluate([.. x.Values]), limitState.Variables) : limitState;
    }
}
