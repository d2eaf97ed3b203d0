using Anzen.Uncertainty;

namespace Anzen.Tests.Uncertainty;

/// <summary>How one analysis of a known model fared. A refusal counts as a caution, and gives no intervals.</summary>
/// <param name="HasCaution">Whether the user was told that the answer may be off.</param>
/// <param name="WorstError">The largest error of an index, or NaN after a refusal.</param>
/// <param name="Covered">Whether each interval holds the truth. Indices that are truly 0 are too easy to count.</param>
internal sealed record SensitivityTrial(bool HasCaution, double WorstError, bool[] Covered)
{
    public bool IsRefused => double.IsNaN(WorstError);

    public bool IsWrong => WorstError > 0.1;

    public bool IsSilentlyWrong => IsWrong && !HasCaution;

    public static SensitivityTrial Of(KnownModel known, Func<Model, SensitivityResult> analyse)
    {
        try
        {
            var result = analyse(known.Model);
            var used = known.Compare(result).Where(index => index.Truth != 0);
            var covered = used.Select(index =>
                index.Estimate.Lower <= index.Truth && index.Truth <= index.Estimate.Upper
            );
            return new(result.Warnings.Count > 0, known.WorstError(result), [.. covered]);
        }
        catch (Exception refusal) when (refusal is ArgumentOutOfRangeException or InvalidOperationException)
        {
            return new(HasCaution: true, double.NaN, []);
        }
    }

    public static SensitivityTrial OfSobol(ModelFamily family, int seed)
    {
        var (known, calls) = ModelFamilies.Of(family, seed);
        return Of(known, model => model.Sobol(calls, seed));
    }

    public static SensitivityTrial OfShapley(ModelFamily family, int seed)
    {
        var (known, calls) = ModelFamilies.Of(family, seed);
        return Of(known, model => model.Shapley(calls, seed));
    }

    /// <summary>The share of all the trials' intervals that hold the truth.</summary>
    public static double Coverage(IEnumerable<SensitivityTrial> trials) =>
        trials.SelectMany(trial => trial.Covered).Average(covers => covers ? 1.0 : 0);
}
