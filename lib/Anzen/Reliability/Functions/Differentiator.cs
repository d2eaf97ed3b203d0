using Anzen.Numerics;

namespace Anzen.Reliability.Functions;

/// <summary>Differentiates one plain function during one search, with steps that suit its rounding and noise.</summary>
internal sealed class Differentiator(PlainFunction function, CallMeter meter)
{
    /// <summary>A function whose noise is under this share of its slope counts as exact.</summary>
    private const double ExactRoughness = 1e-10;

    // With fewer calls for each variable than this, an exact function too gets the cheaper rules of a rough one.
    private const int AmpleCalls = 200;
    private const double FrugalRoughness = 1e-9;

    // The lengths of the line on which noise is measured, in standard deviations.
    private const double ShortLine = 0.01;
    private const double LongLine = 0.1;

    /// <summary>More roughness than this may be a kink on the line, so it is measured on a second one.</summary>
    private const double DoubtfulRoughness = 2e-4;

    // An exact function's step, as a share of the variable's spread and at least of its value.
    private const double StepOfSpread = 1e-4;
    private const double StepOfValue = 1e-10;

    private const int MostAttempts = 4;

    /// <summary>Rounding to stairs of some height is noise with this much smaller a standard deviation.</summary>
    private static readonly double StairOverNoise = Math.Sqrt(12);

    private DifferenceRule? _rule;
    private double _length;
    private int _probes;

    /// <summary>
    /// The standard deviation of the function's rounding and noise, in its own unit; 0 if it is exact.
    /// </summary>
    public double Noise { get; private set; }

    /// <summary>The error of the last gradient, in the function's unit for each standard deviation.</summary>
    public double SlopeError =>
        _rule is { } rule && _length > 0 ? _length * rule.Error(Noise / _length, function.Variables.Length) : 0;

    /// <summary>The derivatives with respect to the variables, at a point where the value is known.</summary>
    public double[] Gradient(double[] x, double value)
    {
        if (!double.IsFinite(value))
            return Array.ConvertAll(x, _ => double.NaN);
        var around = new Neighbourhood(function, meter, x, value);
        if (_probes == 0)
            MeasureFirst(around);
        if (function.Gradient is { } given)
            return Given(given(new(function.Variables, x)));

        // The right step depends on the slope and on the noise, and each gradient may correct both.
        for (int attempt = 1; ; attempt++)
        {
            _rule = ChooseRule();
            double[] slopes = _rule is { } rule ? RoughSlopes(around, rule) : ExactSlopes(around);
            double length = Vectors.Norm([.. slopes.Zip(around.Spreads, (slope, spread) => slope * spread)]);
            _length = length > 0 && double.IsFinite(length) ? length : _length;
            bool stepWasTooShort = ChooseRule()?.Step > 3 * (_rule?.Step ?? 0);
            if (!stepWasTooShort || attempt == MostAttempts)
                return slopes;
        }
    }

    /// <summary>
    /// Measures the noise at another point, and tells whether it is so different that steps must change.
    /// </summary>
    public bool Remeasure(double[] x, double value)
    {
        const double FarMore = 16;
        const double FarLess = 0.01;
        if (!double.IsFinite(value))
            return false;
        double before = Noise;
        var around = new Neighbourhood(function, meter, x, value);
        double found = before == 0 ? Probe(around, ShortLine).Noise : Probe(around, LongLine).Noise;
        bool fell = found > 0 && found < FarLess * before;
        Noise = fell ? found : Math.Max(found, before);
        return fell || found > FarMore * before;
    }

    private void MeasureFirst(Neighbourhood around)
    {
        (Noise, _length) = Probe(around, ShortLine);
        if (Noise > DoubtfulRoughness * _length)
            (Noise, _length) = Probe(around, LongLine);
        if (meter.Limit < AmpleCalls * (function.Variables.Length + 1L))
            Noise = Math.Max(Noise, FrugalRoughness * _length);
    }

    private (double Noise, double Slope) Probe(Neighbourhood around, double length)
    {
        var (noise, slope) = NoiseProbe.Measure(around, length, ++_probes);
        slope = Math.Max(slope, _length);
        return (noise > ExactRoughness * slope ? noise : 0, slope);
    }

    private DifferenceRule? ChooseRule()
    {
        if (Noise == 0 && function.Step is null)
            return null;
        double roughness = Noise > 0 ? Noise / Math.Max(_length, Noise) : 0;
        return DifferenceRule.For(roughness, function.Variables.Length, function.Step);
    }

    private double[] Given(IReadOnlyDictionary<string, double> slopes) =>
        Array.ConvertAll(function.Variables, variable =>
            slopes.TryGetValue(variable.Name, out double slope)
                ? slope
                : throw new ArgumentException(
                    $"The gradient has no slope for '{variable.Name}'. Give one for each variable."
                )
        );

    private double[] RoughSlopes(Neighbourhood around, DifferenceRule rule)
    {
        double[] ChangesAt(int[] variables, double step) =>
            around.Changes(Array.ConvertAll(variables, i => around.Moved(i, step)));
        double[] up = ChangesAt(around.Movable, rule.Step);
        double[]? down = rule.IsCentral ? ChangesAt(around.Movable, -rule.Step) : null;

        double[] slopes = new double[around.X.Length];
        foreach (var (k, i) in around.Movable.Index())
        {
            double below = down?[k] ?? (double.IsFinite(up[k]) ? double.NaN : ChangesAt([i], -rule.Step)[0]);
            double width = rule.Step * around.Spreads[i];
            slopes[i] = Slope(around, i, (width, below), (width, up[k]));
        }
        return slopes;
    }

    // Short central differences, kept inside the bounds of each variable.
    private double[] ExactSlopes(Neighbourhood around)
    {
        var moves = Enumerable
            .Range(0, around.X.Length)
            .Select(i => ExactMove(around, i))
            .Where(m => m.Right > m.Left)
            .ToList();
        double[] changes = around.Changes([
            .. moves.SelectMany(move =>
                new[] { around.With(move.Variable, move.Left), around.With(move.Variable, move.Right) }
            ),
        ]);

        double[] slopes = new double[around.X.Length];
        foreach (var (k, (i, left, right)) in moves.Index())
            slopes[i] = Slope(
                around,
                i,
                (around.X[i] - left, changes[2 * k]),
                (right - around.X[i], changes[(2 * k) + 1])
            );
        return slopes;
    }

    private static (int Variable, double Left, double Right) ExactMove(Neighbourhood around, int variable)
    {
        var law = around.Law(variable);
        double x = around.X[variable];
        double slopeAtMedian = law.Map(0).Slope;
        double spread = slopeAtMedian > 0 ? slopeAtMedian : law.Sd;
        double roomToBound = Math.Min(x - law.Lower, law.Upper - x);
        double scale = roomToBound > 0 ? Math.Min(spread, 10 * roomToBound) : spread;
        double step = Math.Max(StepOfSpread * scale, StepOfValue * Math.Abs(x));
        return (variable, Math.Max(x - step, law.Lower), Math.Min(x + step, law.Upper));
    }

    /// <summary>The slope from the sides on which the function is defined. No change at all is looked into.</summary>
    private double Slope(
        Neighbourhood around,
        int variable,
        (double Width, double Change) below,
        (double Width, double Change) above
    )
    {
        bool isUnchanged = below is { Width: > 0, Change: 0 } || above is { Width: > 0, Change: 0 };
        if (isUnchanged && around.Spreads[variable] > 0)
        {
            double step = _rule?.Step ?? StepOfSpread;
            if (HiddenSlope.Find(around, variable, step, StairOverNoise * Noise) is var (slope, stair))
            {
                _length = Math.Max(_length, Math.Abs(slope));
                if (stair > ExactRoughness * _length)
                    Noise = Math.Max(Noise, stair / StairOverNoise);
                return slope / around.Spreads[variable];
            }
        }
        below = double.IsFinite(below.Change) ? below : (0, 0);
        above = double.IsFinite(above.Change) ? above : (0, 0);
        return (above.Change - below.Change) / (above.Width + below.Width);
    }
}
