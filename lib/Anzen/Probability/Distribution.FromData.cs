using Anzen.Numerics;
using Anzen.Probability.Laws;

namespace Anzen.Probability;

// Laws that belong to no family.
public abstract partial class Distribution
{
    /// <summary>A value from one of several laws, chosen with probabilities in proportion to the weights.</summary>
    public static Distribution Mixture(params IEnumerable<(double Weight, Distribution Law)> parts)
    {
        var weighted = parts.Where(part => Require.NotNegative(part.Weight, "A weight") > 0).ToList();
        if (weighted.Count == 0)
            throw new ArgumentException("A mixture needs a law with a weight above 0.", nameof(parts));
        double total = weighted.Sum(part => part.Weight);
        return new MixtureLaw([.. weighted.Select(part => (part.Weight / total, part.Law))]);
    }

    /// <summary>
    /// The law whose CDF runs straight between rising points. Probability under the first or over the last is put on
    /// that point. It warns that it knows nothing beyond them.
    /// </summary>
    public static Distribution FromTable(params IEnumerable<(double Value, double Probability)> points)
    {
        var table = points
            .Select(point =>
                (
                    Value: Require.Finite(point.Value, "A value"),
                    Probability: Require.Probability(point.Probability, "A probability")
                )
            )
            .ToList();
        foreach (var (before, after) in table.Zip(table.Skip(1)))
        {
            if (after.Value < before.Value || after.Probability < before.Probability)
            {
                throw new ArgumentException(
                    Require.Text($"The table is not monotone: {after.Probability} at {after.Value} follows ")
                        + Require.Text($"{before.Probability} at {before.Value}. Give P(X ≤ x) for rising values of x.")
                );
            }
        }
        RequireScatter([.. table.Select(point => point.Value)]);
        var closed = table.Prepend((table[0].Value, 0)).Append((table[^1].Value, 1)).Distinct();
        return new TabulatedLaw("table", [.. closed]).Carrying(DiagnosticLists.Of(points));
    }

    /// <summary>
    /// The law that gives each gap between the sorted values the same probability. It warns that it knows nothing
    /// beyond them.
    /// </summary>
    public static Distribution FromSample(params IEnumerable<double> values)
    {
        double[] sorted = [.. values.Select(value => Require.Finite(value, "A value")).Order()];
        RequireScatter(sorted);
        var points = sorted.Select((value, i) => (value, i / (sorted.Length - 1.0)));
        return new TabulatedLaw("sample", [.. points]).Carrying(DiagnosticLists.Of(values));
    }

    /// <summary>A continuous law of your own. Its functions must be safe to call from several threads.</summary>
    /// <param name="cdf">P(X ≤ x). It is refused unless it rises from 0 to 1 and never falls.</param>
    /// <param name="lower">The least possible value.</param>
    /// <param name="upper">The greatest possible value.</param>
    /// <param name="survival">
    /// P(X &gt; x). Without it, the upper tail loses its digits from 1e-10 and ends at 1e-16.
    /// </param>
    /// <param name="density">The slope of the CDF. Without it, the slope is found numerically.</param>
    public static Distribution FromCdf(
        Func<double, double> cdf,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity,
        Func<double, double>? survival = null,
        Func<double, double>? density = null
    )
    {
        ArgumentNullException.ThrowIfNull(cdf);
        RequireBounds(lower, upper);
        return new OwnLaw(cdf, survival, density, lower, upper).Checked();
    }

    private static void RequireBounds(double lower, double upper)
    {
        if (Require.Number(upper) <= Require.Number(lower))
            throw Require.Bad(nameof(upper), upper, Require.Text($"a number above the lower bound, {lower}"));
    }

    private static void RequireScatter(double[] values)
    {
        if (values.Distinct().Count() < 2)
            throw new ArgumentException(
                "A law needs at least two different values. For one, use Distribution.Constant."
            );
    }
}
