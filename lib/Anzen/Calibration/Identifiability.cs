using Anzen.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Calibration;

/// <summary>Looks for changes of the factors that leave every β as it is.</summary>
internal static class Identifiability
{
    /// <summary>The code of the caution that other values of the factors are just as good.</summary>
    public const string NotIdentifiable = "calibration.not-identifiable";

    public static List<Diagnostic> Check(PartialFactor[] factors, double[] values, Matrix<double> jacobian)
    {
        List<Diagnostic> diagnostics =
        [
            .. factors
                .Zip(values)
                .Where(p => p.Second == p.First.Lower || p.Second == p.First.Upper)
                .Select(p => Require.Text($"{p.First.Name} stopped at its bound {p.Second}."))
                .Select(text => Diagnostic.Assumption("calibration.at-bound", text).AlsoInWarnings()),
        ];

        // With unit columns, an eigenvalue is the squared effect of a combination of factors relative to their separate
        // effects.
        var lengths = jacobian.ColumnNorms(2);
        var unit = jacobian.MapIndexed((_, j, x) => lengths[j] > 1e-9 * lengths.Maximum() ? x / lengths[j] : 0);
        var eigen = unit.TransposeThisAndMultiply(unit).Evd(Symmetricity.Symmetric);
        string[] Involved(double effect) =>
            [
                .. factors
                    .Where(
                        (_, j) =>
                            Enumerable
                                .Range(0, factors.Length)
                                .Any(k =>
                                    eigen.EigenValues[k].Real < effect * effect
                                    && Math.Abs(eigen.EigenVectors[j, k]) > 0.01
                                )
                    )
                    .Select(f => f.Name),
            ];

        string[] lost = Involved(1e-5),
            weak = Involved(0.02);
        if (lost.Length > 0)
        {
            string text =
                $"Not identifiable: other values of {string.Join(", ", lost)} give the same β everywhere, "
                + "so these are one choice of many. Fix one of them, or add situations with other load ratios.";
            diagnostics.Insert(0, Diagnostic.Caution(NotIdentifiable, text));
        }
        else if (weak.Length > 0)
        {
            string text =
                $"{string.Join(", ", weak)} are barely determined: they can be traded against each other. "
                + "Add situations with other load ratios.";
            diagnostics.Insert(0, Diagnostic.Caution("calibration.barely-determined", text));
        }
        return diagnostics;
    }
}
