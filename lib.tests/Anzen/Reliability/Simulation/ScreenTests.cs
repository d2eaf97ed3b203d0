using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Simulation;
using Anzen.Tests.Probability;
using static Anzen.Reliability.Formula;

namespace Anzen.Tests.Reliability.Simulation;

/// <summary>
/// The screen may decline a block, but must never miscount one. Each of its three bounds is held here.
/// </summary>
public class ScreenTests
{
    [Fact]
    public void Rough_normals_keep_within_their_error_from_the_smallest_radius_to_the_largest()
    {
        var (random, rows) = (new RandomStream(1), new Rows(2));
        const int Half = Rows.Length / 2;
        for (int block = 0; block < 4000; block++)
        {
            random.FillUniform(rows[0]);
            double extreme = Math.Pow(2, -53 * (block + 1) / 4000.0);
            (rows[0][0], rows[0][1]) = (extreme, 1 - extreme);
            rows[0].CopyTo(rows[1]);

            Blocks.Math.BoxMuller(rows[0][..Half], rows[0][Half..]);
            RoughNormals.FromUniform(rows[1]);

            double worst = rows[0].ToArray().Zip(rows[1].ToArray(), (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
            Assert.InRange(worst, 0, RoughNormals.Error);
        }
    }

    [Theory, MemberData(nameof(DistributionSuite.Names), MemberType = typeof(DistributionSuite))]
    public void A_rough_quantile_keeps_within_its_error(string name)
    {
        var law = DistributionSuite.Law(name);
        double[] scores = [.. Enumerable.Range(0, Rows.Length).Select(k => (k - 127.3) / 23)];
        double[] rough =
        [
            .. scores.Select(
                (u, k) => u + ((k % 2 == 0 ? 0.999 : -0.999) * Anzen.Probability.Laws.RoughQuantiles.ScoreError)
            ),
        ];

        law.RoughQuantiles.Apply(rough);

        foreach (var (u, x) in scores.Zip(rough))
        {
            Assert.True(Math.Abs(u) > 4.9 || !double.IsNaN(x));
            Assert.False(Math.Abs(x - law.FromStandardNormal(u)) > law.RoughQuantiles.Error + (1e-12 * Math.Abs(x)));
        }
    }

    [Fact]
    public void No_operation_changes_by_more_than_its_bound()
    {
        var v = Problem.Variables(Problem.Standard(2));
        (Formula x, Formula y) = (v[0], v[1]);
        Formula[] formulas =
        [
            x - (-y),
            x * y,
            y / x,
            Sqrt(x) + y,
            Exp(x) + y,
            Log(x) + y,
            Sin(x) + Cos(y),
            Pow(x, y),
            x + Pow(y, 3),
            Pow(x, -2) + y,
            Min(x, y),
            Max(x, y),
            x * Abs(y),
        ];
        var random = new Random(1);
        foreach (var formula in formulas)
        {
            var tape = new Tape(x + y + formula, []);
            double bound = ErrorBound.Of(tape, [(0.5, 3), (-2, 2)], [0.01, 0.01]);
            var point = new PointEvaluator(tape, new());
            double Nudge() => random.Next(2) == 0 ? 0.01 : -0.01;
            double Change()
            {
                double[] at = [0.51 + (2.48 * random.NextDouble()), -1.99 + (3.98 * random.NextDouble())];
                return Math.Abs(point.Evaluate(at) - point.Evaluate([at[0] + Nudge(), at[1] + Nudge()]));
            }
            Assert.InRange(Enumerable.Range(0, 2000).Max(_ => Change()), bound / 10, bound);
        }
    }

    [Fact]
    public void A_formula_that_can_jump_or_be_undefined_has_no_bound()
    {
        var x = new Variable("x", Distribution.Normal(0, 1));
        Formula[] formulas = [If(x > 0, 1, -1), 1 / x, Sqrt(x), Log(x), Pow(x, -2), Min(1, Sqrt(x))];

        Assert.All(formulas, formula =>
            Assert.False(double.IsFinite(ErrorBound.Of(new(formula, []), [(-1, 1)], [0.01])))
        );
    }

    [
        Theory,
        InlineData("RP8"),
        InlineData("RP14"),
        InlineData("four-branch"),
        InlineData("Weibull"),
        InlineData("Beta")
    ]
    public void The_screen_settles_most_blocks_with_the_exact_count(string name)
    {
        var g = MixedLaws.Named(name);
        var workspace = new Workspace(new(g, seed: 1, progress: null, threads: 1, new()), g.Tape, spareRows: 0);
        const int Tried = 4000;
        int settled = 0;
        for (int block = 0; block < Tried; block++)
        {
            workspace.Random.Restart(seed: 1, block);
            int? screened = workspace.Screen.CountFailures(Rows.Length);
            workspace.Random.Restart(seed: 1, block);
            int exact = Blocks.Math.Count(workspace.Sample(Rows.Length)).Failed;
            Assert.Equal(exact, screened ?? exact);
            settled += screened is null ? 0 : 1;
        }
        Assert.InRange(settled, Tried / 2, Tried);
    }
}
