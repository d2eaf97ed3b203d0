using Anzen.Numerics;
using Anzen.Numerics.Simd;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Reliability.Learning;

namespace Anzen.Uncertainty.Surrogates;

/// <summary>One run of a model.</summary>
internal sealed record Run(VariableValues Inputs, double Output);

/// <summary>
/// The coordinates in which a surrogate measures the distance between runs, and the range that the runs cover. A
/// coordinate is the variable's normal score. That is infinite on a bound, where grids often lie, so a variable with
/// two bounds, or with a run on one, keeps its own scale.
/// </summary>
internal sealed class RunSpace
{
    /// <summary>A run with a larger normal score is taken to lie on a bound.</summary>
    private const double FarthestScore = 12;

    private readonly Variable[] _variables;
    private readonly (double Least, double Most)[] _ranges;

    // The distribution whose normal score is each coordinate: the variable's own, or a normal one.
    private readonly Distribution[] _scales;

    public RunSpace(Variable[] variables, Run[] runs)
    {
        _variables = variables;
        _ranges = Array.ConvertAll(variables, variable =>
            (runs.Min(run => run.Inputs[variable]), runs.Max(run => run.Inputs[variable]))
        );
        _scales = [.. variables.Zip(_ranges, (variable, range) => ScaleOf(variable.Distribution, range))];
        Features = new(new StandardSpace(variables, _scales, correlations: []));
    }

    public Features Features { get; }

    public int Dimension => _variables.Length;

    /// <summary>Turns a block of variable i's normal scores into its coordinates, given also its values.</summary>
    public void ToCoordinates(int i, Span<double> scores, ReadOnlySpan<double> values)
    {
        var scale = _scales[i];
        if (ReferenceEquals(scale, _variables[i].Distribution))
            return;
        values.CopyTo(scores);
        Blocks.Math.Line(scores, -scale.Mean / scale.Sd, 1 / scale.Sd);
    }

    /// <summary>The first variable that lies beyond the range of the runs at a point, or null.</summary>
    public Variable? Beyond(VariableValues x)
    {
        foreach (var (variable, (least, most)) in _variables.Zip(_ranges))
        {
            bool varies = variable.Distribution.Upper > variable.Distribution.Lower;
            if (varies && (x[variable] < least || x[variable] > most))
                return variable;
        }
        return null;
    }

    /// <summary>A caution if a point lies beyond the range of the runs.</summary>
    public Diagnostic? CautionAt(VariableValues x)
    {
        if (Beyond(x) is not { } variable)
            return null;

        // The value is not named, or a loop over many points would gather a caution for each.
        var (least, most) = _ranges[Array.IndexOf(_variables, variable)];
        return Diagnostic.Caution(
            "surrogate.point-outside-runs",
            Require.Text(
                $"The runs have {variable.Name} only from {least:G4} to {most:G4}, so the value at this point "
            ) + "is an extrapolation. Add a run there."
        );
    }

    private static Distribution ScaleOf(Distribution distribution, (double Least, double Most) range)
    {
        double At(double score) => distribution.FromStandardNormal(score);
        bool hasTwoBounds = double.IsFinite(distribution.Lower) && double.IsFinite(distribution.Upper);
        bool staysInside = range.Least > At(-FarthestScore) && range.Most < At(FarthestScore);
        if (staysInside && !hasTwoBounds)
            return distribution;

        double[] spreads = [(At(2) - At(-2)) / 4, (range.Most - range.Least) / 4, 1];
        return Distribution.Normal(At(0), spreads.First(spread => spread > 0));
    }
}
