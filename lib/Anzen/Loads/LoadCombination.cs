using Anzen.Numerics;
using Anzen.Probability;

namespace Anzen.Loads;

/// <summary>How the lifetime maximum of a sum of loads is represented.</summary>
public enum CombinationRule
{
    /// <summary>
    /// Turkstra's rule (equation 2): each load in turn at its maximum, and the others at an arbitrary time.
    /// </summary>
    Turkstra,

    /// <summary>
    /// The 2ⁿ⁻¹ nested combinations (equation 3), in which a faster load takes its maximum within a pulse of a slower
    /// one.
    /// </summary>
    Nested,

    /// <summary>Every load at its own maximum (equation 1): an upper bound.</summary>
    SumOfMaxima,

    /// <summary>The exact law of the maximum, by nested convolution. It has no cases and no design point.</summary>
    Exact,
}

/// <summary>
/// The sum of independent pulse processes over one reference period. Equation numbers are those of the appendix on
/// action combination.
/// </summary>
public sealed class LoadCombination : IDiagnosed
{
    private const int MostVaryingLoads = 12;
    private const double LeastExactBeta = -5;
    private const double GreatestExactBeta = 11;

    // Rounding a ratio in the thousands changes the result by less than the convolution's own error.
    private const double NestingTolerance = 1e-4;

    private readonly PulseProcess[] _loads;
    private readonly Lazy<Distribution> _exact;

    /// <summary>The loads, as effects in one unit. Scale each with <see cref="PulseProcess.Scaled"/>.</summary>
    public LoadCombination(params IEnumerable<PulseProcess> loads)
    {
        _loads = [.. loads.OrderBy(load => load.Pulses)];
        if (_loads.Length == 0)
            throw new ArgumentException("Give at least one load.", nameof(loads));
        var names = _loads.Select(load => load.Name).Append(LoadCase.Resistance);
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new ArgumentException($"The name '{twice}' is taken. Give each load its own name.", nameof(loads));
        if (_loads.Where(load => load.Spikes).DistinctBy(load => load.Years).ToArray() is [var one, var other, ..])
        {
            throw new ArgumentException(
                Require.Text($"'{one.Name}' has a reference period of {one.Years} years, ")
                    + Require.Text($"and '{other.Name}' of {other.Years}. Give every load the same period."),
                nameof(loads)
            );
        }
        _exact = new(Convolve);
    }

    /// <summary>The loads, slowest first.</summary>
    public IReadOnlyList<PulseProcess> Loads => _loads.AsReadOnly();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Gather(_loads);

    /// <summary>The cases of a rule. Permanent loads are in all of them.</summary>
    public IReadOnlyList<LoadCase> Cases(CombinationRule rule = CombinationRule.Nested)
    {
        int firstVarying = Math.Min(_loads.Count(load => load.Pulses == 1), _loads.Length - 1);
        int varying = _loads.Length - firstVarying;
        return rule switch
        {
            CombinationRule.Turkstra => [.. Enumerable.Range(firstVarying, varying).Select(LedBy)],
            CombinationRule.SumOfMaxima => [new(_loads.Select(load => (load, load.Pulses)))],
            CombinationRule.Nested when varying <= MostVaryingLoads =>
            [
                .. Enumerable.Range(0, 1 << (varying - 1)).Select(held => new LoadCase(Nest(held << firstVarying))),
            ],
            CombinationRule.Nested => throw new ArgumentException(
                $"{varying} loads give too many nested cases; the limit is {MostVaryingLoads}. "
                    + "Use the exact rule, whose work is linear."
            ),
            _ => throw new ArgumentException("The exact rule has no cases. Use ExactMaximum or Beta.", nameof(rule)),
        };
    }

    /// <summary>The case with the least β, by the equivalent-normal iteration.</summary>
    public LoadCaseResult Governing(Distribution resistance, CombinationRule rule = CombinationRule.Nested) =>
        DiagnosticWatch.Report(() => Cases(rule).Select(c => c.Solve(resistance)).MinBy(r => r.Beta)!);

    /// <summary>
    /// The safety index over the reference period: that of the governing case, or −Φ⁻¹ of the exact probability, which
    /// throws outside −5 to 11. <see cref="Governing"/> gives a case's index with its warnings.
    /// </summary>
    public double Beta(Distribution resistance, CombinationRule rule = CombinationRule.Nested)
    {
        if (rule != CombinationRule.Exact)
            return Governing(resistance, rule).Beta;
        return ExactBeta(resistance)
            ?? throw new InvalidOperationException(
                "The exact β is below −5 or above 11, beyond what the convolution resolves. Use the nested rule."
            );
    }

    /// <summary>
    /// The constant resistance at which a rule gives the safety index <paramref name="targetBeta"/>, in the unit of the
    /// loads. The index must lie between 0 and 11.
    /// </summary>
    public double ResistanceFor(double targetBeta, CombinationRule rule)
    {
        Require.Within(Require.Positive(targetBeta), 0, GreatestExactBeta, nameof(targetBeta));
        if (rule == CombinationRule.Exact)
            return ExactMaximum().UpperQuantile(StandardNormal.Cdf(-targetBeta));
        double greatest = DiagnosticWatch.Ignore(() => Cases(rule).Max(c => c.ResistanceFor(targetBeta)));
        return DiagnosticWatch.Note(this, greatest);
    }

    /// <summary>
    /// The exact failure probability over a rule's, for the constant resistance whose exact safety index is
    /// <paramref name="targetBeta"/>. Above 1 the rule is on the unsafe side. The ratio includes the error of FORM.
    /// </summary>
    public double RiskRatio(double targetBeta, CombinationRule rule)
    {
        var resistance = Distribution.Constant(ResistanceFor(targetBeta, CombinationRule.Exact));
        double exact = StandardNormal.Cdf(-Beta(resistance, CombinationRule.Exact));
        return exact / StandardNormal.Cdf(-Beta(resistance, rule));
    }

    /// <summary>
    /// The exact law of the greatest sum. Each load's count of pulses must be a whole multiple of the next slower
    /// one's.
    /// </summary>
    public Distribution ExactMaximum() => _exact.Value;

    /// <summary>The greatest sum in each of many simulated reference periods.</summary>
    public IEnumerable<double> SimulateMaxima(int periods, long seed)
    {
        RequireNesting();
        return Simulate((int)Require.Positive(periods), seed);
    }

    /// <summary>Null outside the range that the convolution resolves.</summary>
    internal double? ExactBeta(Distribution resistance)
    {
        // A load equal to the resistance is a failure, which matters at an atom.
        var maximum = ExactMaximum();
        double JustBelow(double r) => r - (1e-9 * Math.Abs(r)) - 1e-300;
        double Reached(double r) => maximum.Survival(maximum.Atoms.Contains(r) ? JustBelow(r) : r);
        double probability = Math.Min(resistance.Expectation(Reached, maximum.Atoms, 1e-6, 1e-36), 1);
        double beta = -StandardNormal.Quantile(probability);
        bool cannotFail = maximum.Upper < resistance.Lower;
        return beta is >= LeastExactBeta and <= GreatestExactBeta || cannotFail ? beta : null;
    }

    private LoadCase LedBy(int leading) => new(_loads.Select((load, i) => (load, i == leading ? load.Pulses : 1)));

    // A set bit holds that load at an arbitrary time. The counts of a case multiply to that of the fastest load.
    private IEnumerable<(PulseProcess, double)> Nest(int held)
    {
        double covered = 1;
        foreach (var (i, load) in _loads.Index())
        {
            bool isHeld = (held >> i & 1) == 1;
            yield return (load, isHeld ? 1 : load.Pulses / covered);
            covered = isHeld ? covered : load.Pulses;
        }
    }

    private Distribution Convolve()
    {
        RequireNesting();
        Distribution? inner = null;
        for (int i = _loads.Length - 1; i >= 0; i--)
        {
            var sum = inner is null ? _loads[i].PointInTime : _loads[i].PointInTime.Plus(inner);
            inner = sum.MaximumOf(Math.Round(Ratio(i)));
        }
        return inner!.WithDiagnostics(Diagnostics);
    }

    private double Ratio(int i) => _loads[i].Pulses / (i == 0 ? 1 : _loads[i - 1].Pulses);

    private void RequireNesting()
    {
        for (int i = 0; i < _loads.Length; i++)
        {
            double ratio = Ratio(i);
            if (Math.Abs(ratio - Math.Round(ratio)) <= NestingTolerance * ratio)
                continue;
            string interval = i == 0 ? "the period" : $"each of '{_loads[i - 1].Name}'";
            throw new InvalidOperationException(
                Require.Text($"'{_loads[i].Name}' has {ratio:G6} pulses in {interval}. ")
                    + "The exact maximum needs a whole number: round the counts so that each divides the next."
            );
        }
    }

    private IEnumerable<double> Simulate(int periods, long seed)
    {
        double Ticks(int below) =>
            Enumerable.Range(below, _loads.Length - below).Aggregate(1.0, (ticks, k) => ticks * Math.Round(Ratio(k)));
        PulsePath[] paths = [.. _loads.Select((load, i) => new PulsePath(load, Ticks(i + 1), seed, i))];
        double end = Ticks(0);
        for (int period = 0; period < periods; period++)
        {
            Array.ForEach(paths, path => path.Restart());
            double greatest = double.NegativeInfinity;
            for (double now = 0; now < end; )
            {
                double sum = 0;
                double next = end;
                foreach (var path in paths)
                {
                    if (path.End <= now)
                        path.Advance();
                    sum += path.Load;
                    next = Math.Min(next, path.End);
                }
                greatest = Math.Max(greatest, sum);
                now = next;
            }
            yield return greatest;
        }
    }
}
