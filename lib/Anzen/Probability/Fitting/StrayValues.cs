using Anzen.Numerics;
using Anzen.Probability.Laws;

namespace Anzen.Probability.Fitting;

/// <summary>
/// Finds values at either end of a sample that the rest could hardly have given. Up to five are tried together, since
/// two wrong values would hide each other. The limits were set by simulation, for about 2% of false alarms.
/// </summary>
internal static class StrayValues
{
    private const int MostAtOneEnd = 5;
    private const int LeastRest = 7;
    private const double HeaviestShape = 0.25;
    private const double ChanceForOne = 0.006;
    private const double ChanceForLargest = 0.025;
    private const double ChanceForSeveral = 0.0003;

    /// <summary>A caution that names them, or null.</summary>
    public static Diagnostic? Find(TailModel model, double[] sorted)
    {
        double[] values = Rounding.Spread(sorted, Rounding.StepOf(sorted));
        int most = Math.Min(MostAtOneEnd, Math.Min(values.Length / 6, values.Length - LeastRest));
        int[] counts = [.. Enumerable.Range(1, Math.Max(most, 0)).Reverse()];

        // Each end is judged without what may be wrong at the other.
        int high = counts.FirstOrDefault(count => AreTooHigh(model, values, count));
        int low = model.IsPareto ? 0 : counts.FirstOrDefault(count => AreTooLow(model, values[..^high], count));
        if (low > 0 && high == 0)
            high = counts.FirstOrDefault(count => AreTooHigh(model, values[low..], count));
        if (low + high == 0)
            return null;

        var strays = sorted[..low].Concat(sorted[^high..]).Select(value => Require.Text($"{value:G4}"));
        string listed = string.Join(", ", strays);
        string subject = low + high == 1 ? $"value {listed} does" : $"values {listed} do";
        string text =
            $"The {subject} not seem to belong with the rest, "
            + Require.Text($"which run from {sorted[low]:G4} to {sorted[^(high + 1)]:G4}. ")
            + "Look for a mark for no value, another unit or another kind of storm. Nothing was left out.";
        return Diagnostic.Caution("fit.stray-values", text);
    }

    private static TailParameters FitOf(TailModel model, double[] rest) =>
        (model with { Method = FitMethod.LMoments, Step = 0 }).ByMoments(rest);

    private static bool AreTooHigh(TailModel model, double[] values, int count)
    {
        double[] rest = values[..^count];
        if (rest.Length < LeastRest || rest[0] == rest[^1])
            return false;

        // The rest lacks the top of the sample, so its shape comes out too low.
        var fit = FitOf(model, rest);
        double lenient = (2 * fit.Shape) + (0.6 / Math.Sqrt(rest.Length));
        double shape = model.Family == TailFamily.Gumbel ? 0 : Math.Clamp(lenient, 0, HeaviestShape);

        // An exponential tail whose scale is itself estimated.
        double freedom = 0.8 * rest.Length;
        double Tail(double variate) => Math.Pow(1 + (Math.Max(variate, 0) / freedom), -freedom);
        double Variate(double value) => ShapedTailLaw.Reduce(shape, (value - fit.Location) / fit.Scale);

        // The largest value is judged by its level, and several by the gap under them.
        if (count == 1)
            return values.Length * Tail(Variate(values[^1])) < ChanceForLargest;
        return Tail(count * (Variate(values[^count]) - Variate(rest[^1]))) < ChanceForSeveral;
    }

    // The lower tail is short, so the level itself tells. The margin allows for the error of the fit.
    private static bool AreTooLow(TailModel model, double[] values, int count)
    {
        double[] rest = values[count..];
        if (rest.Length < LeastRest || rest[0] == rest[^1])
            return false;
        var fit = FitOf(model, rest);
        double shape = model.Family == TailFamily.Gumbel ? 0 : Math.Min(fit.Shape - (0.5 / Math.Sqrt(rest.Length)), 0);
        double variate = ShapedTailLaw.Reduce(shape, (values[count - 1] - fit.Location) / fit.Scale);
        double rarest = -Math.Log(Math.Log(values.Length / ChanceForOne));
        double margin = 1 + (1.5 / Math.Sqrt(rest.Length)) + (6.0 * count / rest.Length);
        return variate < margin * rarest;
    }
}
