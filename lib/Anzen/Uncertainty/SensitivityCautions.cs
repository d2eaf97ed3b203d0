using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Uncertainty;

/// <summary>Decides when indices are too rough to pass without a caution.</summary>
internal static class SensitivityCautions
{
    /// <summary>An index that may be off by more than this earns a caution.</summary>
    private const double LargestQuietError = 0.1;

    public static Diagnostic PoorPolynomial(double error)
    {
        string text =
            Require.Text($"The polynomial misses {error:0%} of the variance, and too few calls were left ")
            + "for sampling. The intervals allow for that. Give more calls.";
        return Diagnostic.Caution("sensitivity.poor-polynomial", text);
    }

    /// <summary>A caution if an interval is wide. It names rare events if they are the cause.</summary>
    public static Diagnostic? AboutIntervals(IntervalEstimate[] indices, double unseenShare)
    {
        double margin = indices.Max(index => Math.Max(index.Upper - index.Value, index.Value - index.Lower));
        if (margin <= LargestQuietError)
            return null;

        string text = Require.Text($"An index may be off by {margin:F2}");
        if (unseenShare < margin / 2)
            return Diagnostic.Caution(
                "sensitivity.wide-interval",
                text + ". Give more calls before ranking the inputs."
            );

        text +=
            Require.Text($", because up to {unseenShare:0%} of the variance may lie in events too rare for these ")
            + "calls, such as a jump or a heavy tail. Give more calls, or study the output's logarithm. "
            + "For the rare event itself, use a limit state.";
        return Diagnostic.Caution("sensitivity.rare-events", text);
    }
}
