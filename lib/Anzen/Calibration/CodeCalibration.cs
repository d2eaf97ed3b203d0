using System.Collections.ObjectModel;
using Anzen.Numerics;
using Anzen.Reliability;
using MathNet.Numerics.LinearAlgebra;

namespace Anzen.Calibration;

/// <summary>
/// Chooses partial factors so that the structures designed with them come nearest a target β (equations 6-7 of the
/// appendix on action combination).
/// </summary>
public sealed class CodeCalibration : IDiagnosed
{
    // Two searches agree if their β differ by less than this.
    private const double SameBeta = 1e-5;

    // The target is out of reach if every β misses it on the same side by more than this.
    private const double TargetTolerance = 0.01;

    // The relative steps of the differences for the Jacobian.
    private const double FactorStep = 1e-6;
    private const double SizeStep = 1e-5;
    private const double LongestSizeStep = 0.1;

    // A step of the size must change β by this many times its error.
    private const double ClearChange = 10;

    // The moves that are tried for leaving a plateau, as fractions of a factor, and the gain that counts.
    private const double LeastGain = 1e-3;
    private static readonly double[] LongMoves = [0.03, -0.03, 0.15, -0.15, 0.5];

    private readonly DesignSituation[] _situations;
    private readonly PartialFactor[] _factors;
    private readonly Dictionary<string, int> _position = [];
    private readonly int[] _free;
    private readonly double[] _weights;
    private readonly double _target;
    private readonly Assessed?[] _latest;

    /// <summary>The situations that the code serves, its factors, and the target.</summary>
    public CodeCalibration(
        IEnumerable<DesignSituation> situations,
        IEnumerable<PartialFactor> factors,
        double targetBeta
    )
    {
        _situations = [.. situations];
        Diagnostics = DiagnosticLists.Gather([situations as IDiagnosed, .. _situations]);
        _factors = [.. factors];
        _latest = new Assessed?[_situations.Length];
        _target = Require.Finite(targetBeta);
        double total = Require.Positive(_situations.Sum(s => s.Weight), "The total weight of the situations");
        _weights = [.. _situations.Select(s => s.Weight / total)];
        foreach (var (i, factor) in _factors.Index())
        {
            Require.Within(Require.Finite(factor.Value, factor.Name), factor.Lower, factor.Upper, factor.Name);
            if (!_position.TryAdd(factor.Name, i))
                throw new ArgumentException($"Two factors are named '{factor.Name}'. Give each once.", nameof(factors));
        }
        _free = [.. Enumerable.Range(0, _factors.Length).Where(i => _factors[i].IsFree)];
    }

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The safety that the factors give as they stand.</summary>
    public CalibrationResult Evaluate()
    {
        double[] values = [.. _factors.Select(f => f.Value)];
        return DiagnosticWatch.Report(() =>
            new CalibrationResult(Named(values), Situations(values), _target, null, [], Diagnostics)
        );
    }

    /// <summary>
    /// The factors that minimise the weighted Σ(β − target)² within their bounds. It is a local search from their
    /// present values.
    /// </summary>
    public CalibrationResult Calibrate() => DiagnosticWatch.Report(Search);

    private CalibrationResult Search()
    {
        // Single starts are enough unless the wide search, which gives the reported β, disagrees with them.
        var result = Calibrate(FormSearch.SingleStart);
        return SingleStartsAgreeWith(result) ? result : Calibrate(FormSearch.Wide);
    }

    private bool SingleStartsAgreeWith(CalibrationResult result)
    {
        bool Agrees(DesignSituation situation, SituationResult wide) =>
            Math.Abs(situation.Assess(wide.Size, FormSearch.SingleStart).Beta - wide.Beta)
            < SameBeta + (2 * wide.BetaError);
        return _situations.Zip(result.Situations).All(pair => Agrees(pair.First, pair.Second));
    }

    private CalibrationResult Calibrate(FormSearch search)
    {
        Array.Clear(_latest);
        if (_free.Length == 0)
            throw new InvalidOperationException("Every factor is fixed. Free at least one, or call Evaluate.");

        PartialFactor[] freeFactors = [.. _free.Select(i => _factors[i])];
        var (best, jacobian) = BoundedLeastSquares.Minimise(
            free => Residuals(WithFixed(free), search),
            (free, _) => Jacobian(WithFixed(free), search),
            [.. freeFactors.Select(factor => (factor.Value, factor.Lower, factor.Upper))]
        );
        var diagnostics = Identifiability.Check(freeFactors, best, jacobian);
        bool identifiable = !diagnostics.Exists(diagnostic => diagnostic.Code == Identifiability.NotIdentifiable);
        double[] values = WithFixed(best);
        var situations = Situations(values);

        // A factor may be on a plateau if it has no slope, and any may be if the target was missed.
        var missed = AboutTarget(situations.Min(s => s.Beta - s.BetaError), situations.Max(s => s.Beta + s.BetaError));
        int[] suspects = [.. _free.Where((_, k) => missed is not null || jacobian.Column(k).AbsoluteMaximum() == 0)];
        if ((AboutPlateau(values, suspects, search) ?? missed) is { } failure)
        {
            // Factors seem not to be identifiable wherever a search is stuck, so the failure is said in its place.
            diagnostics.RemoveAll(diagnostic => diagnostic.Code == Identifiability.NotIdentifiable);
            diagnostics.Insert(0, failure);
        }
        return new(Named(values), situations, _target, identifiable, diagnostics, Diagnostics);
    }

    // The values of all the factors, given those of the free ones.
    private double[] WithFixed(double[] freeValues)
    {
        double[] values = [.. _factors.Select(factor => factor.Value)];
        for (int k = 0; k < _free.Length; k++)
            values[_free[k]] = freeValues[k];
        return values;
    }

    // A search by slopes cannot leave a plateau, so longer moves are tried.
    private Diagnostic? AboutPlateau(double[] values, int[] suspects, FormSearch search)
    {
        if (suspects.Length == 0)
            return null;

        double misfit = Vectors.Norm(Residuals(values, search));
        var stuck = suspects.Where(i => LongMoves.Any(fraction => Gains(i, fraction)));
        string[] names = [.. stuck.Select(i => _factors[i].Name)];
        if (names.Length == 0)
            return null;
        string text =
            $"This is not the optimum: small changes of {string.Join(", ", names)} gain nothing, "
            + "but larger ones come nearer the target. "
            + "Leave any rounding out of the design equation, and start from values at which these factors govern.";
        return Diagnostic.Unreliable("calibration.stuck", text);

        bool Gains(int i, double fraction)
        {
            double move = fraction * Math.Max(Math.Abs(values[i]), 0.5);
            double[] moved = [.. values];
            moved[i] = Math.Clamp(values[i] + move, _factors[i].Lower, _factors[i].Upper);
            return Vectors.Norm(Residuals(moved, search)) < misfit - LeastGain;
        }
    }

    private Diagnostic? AboutTarget(double lowest, double highest)
    {
        bool outOfReach = highest < _target - TargetTolerance || lowest > _target + TargetTolerance;
        if (!outOfReach)
            return null;
        string text =
            Require.Text($"The target of {_target} is out of reach: β stays from {lowest:F2} to {highest:F2}. ")
            + "Check the bounds, and whether any size can give that β.";
        return Diagnostic.Unreliable("calibration.target-out-of-reach", text);
    }

    private double Size(int situation, double[] values)
    {
        return _situations[situation].Design(ValueOf);

        double ValueOf(string name)
        {
            if (_position.TryGetValue(name, out int i))
                return values[i];
            throw new ArgumentException(
                $"'{_situations[situation].Name}' asks for the factor '{name}', which was not given. "
                    + $"The factors are: {string.Join(", ", _position.Keys)}."
            );
        }
    }

    private double Residual(int situation, double size, FormSearch search) =>
        Math.Sqrt(_weights[situation]) * (Assess(situation, size, search).Beta - _target);

    // The search asks for the slope where it has just asked for β, so each situation keeps its last answer.
    private Safety Assess(int situation, double size, FormSearch search)
    {
        if (_latest[situation] is not { } latest || latest.Size != size || latest.Search != search)
            _latest[situation] = latest = new(size, search, _situations[situation].Assess(size, search));
        return latest.Safety;
    }

    // The step grows until the change of β stands clear of its rounding and noise.
    private double SlopeOfBeta(int situation, double size, FormSearch search)
    {
        var here = Assess(situation, size, search);
        double share = Math.Clamp(ClearChange * here.Error, SizeStep, LongestSizeStep);
        while (true)
        {
            double step = share * (size == 0 ? 1 : size);
            double change = _situations[situation].Assess(size + step, search).Beta - here.Beta;
            if (Math.Abs(change) > ClearChange * here.Error || share == LongestSizeStep)
                return change / step;
            share = Math.Min(10 * share, LongestSizeStep);
        }
    }

    private double[] Residuals(double[] values, FormSearch search) =>
        [.. _situations.Select((_, s) => Residual(s, Size(s, values), search))];

    // β depends on the factors only through the size, so one more β for each situation serves them all.
    private Matrix<double> Jacobian(double[] values, FormSearch search)
    {
        double[][] rows = Vectors.ZeroMatrix(_situations.Length, _free.Length);
        for (int s = 0; s < _situations.Length; s++)
        {
            double slopeBySize = Math.Sqrt(_weights[s]) * SlopeOfBeta(s, Size(s, values), search);
            foreach (var (k, factor) in _free.Index())
            {
                double step = FactorStep * Math.Max(Math.Abs(values[factor]), 1);
                double[] axis = Vectors.Axis(values.Length, factor, 1);
                double above = Size(s, Vectors.Plus(values, step, axis));
                double below = Size(s, Vectors.Plus(values, -step, axis));
                rows[s][k] = slopeBySize * (above - below) / (2 * step);
            }
        }
        return CreateMatrix.DenseOfRowArrays(rows);
    }

    private ReadOnlyDictionary<string, double> Named(double[] values) =>
        _factors.Select(f => f.Name).Zip(values).ToDictionary().AsReadOnly();

    private SituationResult[] Situations(double[] values)
    {
        SituationResult Result(DesignSituation situation, int s)
        {
            double size = Size(s, values);
            var safety = situation.Assess(size, FormSearch.Wide);
            return new(situation.Name, _weights[s], size, safety.Beta)
            {
                Diagnostics = DiagnosticLists.Join(safety.Diagnostics, situation.Diagnostics),
                BetaError = safety.Error,
            };
        }
        return [.. _situations.Select(Result)];
    }

    private sealed record Assessed(double Size, FormSearch Search, Safety Safety);
}
