using Anzen.Numerics;
using Anzen.Probability;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Reliability;

/// <summary>
/// Checks the user's correlations, maps them to normal variables, and factorises their matrix as LLᵀ.
/// </summary>
internal sealed class CorrelationFactor(Variable[] variables, Distribution[] laws)
{
    /// <summary>
    /// The variance of its own that each variable of a singular matrix is given, so that L can be inverted.
    /// </summary>
    private const double Nugget = 1e-8;

    /// <summary>
    /// The most by which a correlation may be moved, to undo what rounding or the Nataf map has done.
    /// </summary>
    private const double LargestRepair = 0.02;

    private const double UnnoticedRepair = 1e-5;

    // The entries below the diagonal: as given, and between the normal variables. All others are 0.
    private readonly Dictionary<(int Row, int Column), double> _given = [];
    private readonly Dictionary<(int Row, int Column), double> _normal = [];

    private readonly Dictionary<Distribution, double[]> _expansions = [];

    /// <summary>The rows of L, whether some variables are fixed by the others, and a word on any repair.</summary>
    public static (double[][] Rows, bool IsSingular, Diagnostic? Repair) Of(
        Variable[] variables,
        Distribution[] laws,
        Correlation[] correlations
    )
    {
        var matrix = new CorrelationFactor(variables, laws);
        foreach (var pair in correlations)
            matrix.Add(pair);
        bool IsFree(double[] row) => row[^1] * row[^1] > Nugget;
        return FactorOfLeading(matrix._normal, laws.Length) is { } rows && rows.All(IsFree)
            ? (rows, false, null)
            : matrix.Repaired();
    }

    // The factor for the first few variables, or null if their matrix is not positive definite.
    private static double[][]? FactorOfLeading(Dictionary<(int, int), double> entries, int size) =>
        Vectors.Cholesky(size, (i, j) => i == j ? 1 : entries.GetValueOrDefault((i, j)));

    private static (int Row, int Column) BelowDiagonal(int i, int j) => (Math.Max(i, j), Math.Min(i, j));

    /// <summary>Sets negative eigenvalues to 0, and scales the result back to a correlation matrix.</summary>
    private (double[][] Rows, bool IsSingular, Diagnostic? Repair) Repaired()
    {
        int size = laws.Length;
        var wanted = CreateMatrix.Dense(size, size, (i, j) =>
            i == j ? 1 : _normal.GetValueOrDefault(BelowDiagonal(i, j))
        );
        var parts = wanted.Evd(Symmetricity.Symmetric);
        var kept = CreateMatrix.DenseDiagonal(size, size, k => Math.Max(parts.EigenValues[k].Real, 0) + Nugget);
        var covariance = parts.EigenVectors * kept.TransposeAndMultiply(parts.EigenVectors);
        var repaired = covariance.MapIndexed(
            (i, j, entry) => entry / Math.Sqrt(covariance[i, i] * covariance[j, j]),
            Zeros.Include
        );

        double moved = (repaired - wanted).Enumerate().Max(Math.Abs);
        if (moved > LargestRepair)
            throw NotPositiveDefinite();
        string text =
            Require.Text($"No variables can have exactly these correlations, so some were moved by up to {moved:G2}. ")
            + "Rounded entries cause this, and so do Pearson's correlations of a smooth field that is not normal.";
        var repair = Diagnostic.Assumption("correlation.repaired", text).AlsoInWarnings();
        return (Vectors.Cholesky(size, (i, j) => repaired[i, j])!, true, moved > UnnoticedRepair ? repair : null);
    }

    private void Add(Correlation pair)
    {
        int i = Array.IndexOf(variables, pair.First);
        int j = Array.IndexOf(variables, pair.Second);
        if (Fault(i, j, pair) is { } fault)
        {
            string names = $"'{pair.First.Name}' and '{pair.Second.Name}'";
            throw new ArgumentException(
                Require.Text($"The correlation {pair.Rank ?? pair.Pearson} of {names} cannot be used. {fault}")
            );
        }

        var entry = BelowDiagonal(i, j);
        _given[entry] = pair.Pearson;
        bool needsMap = pair.Pearson != 0 && pair.Rank is null;
        _normal[entry] = needsMap
            ? Nataf.NormalCorrelation(pair, Expansion(laws[i]), Expansion(laws[j]))
            : pair.Pearson;
    }

    private string? Fault(int i, int j, Correlation pair)
    {
        double pearson = pair.Pearson;
        if (i == j)
            return "A variable needs no correlation with itself: leave it out.";
        if (double.IsNaN(pearson) || Math.Abs(pearson) > 1)
            return "Give a value from -1 to 1.";
        if (laws[i].Lower == laws[i].Upper || laws[j].Lower == laws[j].Upper)
            return "A constant has no correlation: leave it out.";
        if (pair.Rank is null && !double.IsFinite(laws[i].Sd + laws[j].Sd))
            return "Pearson's correlation needs a finite variance: use Correlation.Spearman, or a lighter tail.";
        if (_given.TryGetValue(BelowDiagonal(i, j), out double earlier) && earlier != pearson)
            return "The pair already has another value: give it once.";
        return null;
    }

    private double[] Expansion(Distribution law)
    {
        if (!_expansions.TryGetValue(law, out double[]? expansion))
        {
            expansion = Nataf.Expand(law);
            _expansions[law] = expansion;
        }
        return expansion;
    }

    // Names the correlated variables in the smallest leading part of the matrix that fails.
    private ArgumentException NotPositiveDefinite()
    {
        int size = Enumerable.Range(2, laws.Length - 1).First(k => FactorOfLeading(_normal, k) is null);
        var entries = _given.Keys.Where(entry => entry.Row < size);
        var involved = entries.SelectMany(entry => new[] { entry.Column, entry.Row }).Distinct();
        string names = string.Join(", ", involved.Select(i => variables[i].Name));

        bool failsAsGiven = FactorOfLeading(_given, size) is null;
        string when = failsAsGiven ? "" : " once it is mapped to normal variables (Nataf)";
        return new ArgumentException(
            $"The correlation matrix of {names} is not positive definite{when}. "
                + "Pairs that are not given count as 0: add the missing ones, or weaken the strongest."
        );
    }
}
