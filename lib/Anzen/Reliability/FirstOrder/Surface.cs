using Anzen.Numerics;
using Anzen.Reliability.Formulas;
using Anzen.Reliability.Functions;

namespace Anzen.Reliability.FirstOrder;

/// <summary>
/// g in standard normal space, signed so that it is positive at the origin. One instance serves one thread.
/// </summary>
internal sealed class Surface
{
    /// <summary>Names g itself as a constraint. Every other constraint is named by the step of its switch.</summary>
    public const int OfG = -1;

    private readonly StandardSpace _space;
    private readonly double[] _x,
        _slopes;
    private double _nearestSquare = double.PositiveInfinity;
    private double _lastLength;

    public Surface(LimitState limitState, CallMeter meter)
    {
        _space = limitState.Space;
        Dimension = limitState.Dimension;
        Tape = limitState.Balanced(meter);
        _x = new double[Dimension];
        _slopes = new double[Dimension];
        Evaluator = new(Tape, meter);
        AtOrigin = Value(new double[Dimension]);
        Sign = AtOrigin <= 0 ? -1 : 1;

        // The origin was evaluated before the sign was known, and is not across the surface.
        NearestSeen = null;
        _nearestSquare = double.PositiveInfinity;
    }

    public Tape Tape { get; }

    public PointEvaluator Evaluator { get; }

    public int Dimension { get; }

    /// <summary>g itself at the medians.</summary>
    public double AtOrigin { get; }

    /// <summary>+1 if the origin is safe and −1 if it fails: the sign of β.</summary>
    public int Sign { get; } = 1;

    /// <summary>
    /// Of all the points evaluated so far, the nearest that lies across the surface. No design point may be farther.
    /// </summary>
    public double[]? NearestSeen { get; private set; }

    /// <summary>How sharply g showed its surface where the last normal was taken.</summary>
    public Precision Precision =>
        _lastLength > 0 ? new(Evaluator.Noise / _lastLength, Evaluator.SlopeError / _lastLength) : default;

    /// <summary>
    /// Measures the noise of g again at u, and tells whether it is so different that steps must change.
    /// </summary>
    public bool RemeasureNoise(double[] u) => !double.IsNaN(Value(u)) && Evaluator.RemeasureNoise();

    public double Value(ReadOnlySpan<double> u, bool hold = false)
    {
        for (int i = 0; i < _x.Length; i++)
        {
            double z = _space.Correlated(u, i);
            if (!(Math.Abs(z) < 38))
                return double.NaN;
            (_x[i], _slopes[i]) = _space.Laws[i].Map(z);
        }
        double value = Sign * Evaluator.Evaluate(_x, hold);
        bool isTrueG = !hold || Tape.Switches.Length == 0;
        if (value < 0 && isTrueG)
            KeepIfNearest(u);
        return value;
    }

    /// <summary>Whether a signed value lies across the surface from the origin. Zero counts as failure.</summary>
    public bool IsAcross(double value) => Sign > 0 ? value <= 0 : value < 0;

    /// <summary>Evaluates g at u, and tells whether u lies across the surface.</summary>
    public bool IsAcrossAt(ReadOnlySpan<double> u) => IsAcross(Value(u));

    /// <summary>
    /// At the last point: the signed g for <see cref="OfG"/>, else how far that switch is from keeping its held branch.
    /// Each must be ≤ 0.
    /// </summary>
    public double Constraint(int step) => Side(step) * (step < 0 ? Evaluator.Value : Evaluator.Margin(step));

    /// <summary>The unit normal of a constraint at the last point, and the length of its gradient.</summary>
    public double Normal(int step, Span<double> normal)
    {
        Evaluator.Gradient(normal, step);
        for (int i = 0; i < normal.Length; i++)
            normal[i] = _slopes[i] == 0 ? 0 : normal[i] * _slopes[i];
        _space.PullBack(normal);
        double length = Vectors.Norm(normal),
            divisor = Side(step) * length;
        _lastLength = length;
        for (int i = 0; length > 0 && i < normal.Length; i++)
            normal[i] /= divisor;
        return length;
    }

    /// <summary>The switches that bear on the result with the branches now held.</summary>
    public List<int> LiveSwitches()
    {
        bool[] live = new bool[Tape.Steps.Length];
        live[^1] = true;
        for (int i = live.Length - 1; i >= 0; i--)
        {
            var s = Tape.Steps[i];
            if (live[i] && s.Op == Op.If)
                live[s.C] = live[Evaluator.Branches[i] ? s.B : s.A] = true;
            else if (live[i] && s.Op is not (Op.Variable or Op.Constant))
                live[s.A] = live[s.B] = true;
        }
        return [.. Tape.Switches.Where(i => live[i])];
    }

    private void KeepIfNearest(ReadOnlySpan<double> u)
    {
        double square = Vectors.Dot(u, u);
        if (square < _nearestSquare)
        {
            _nearestSquare = square;
            NearestSeen ??= new double[Dimension];
            u.CopyTo(NearestSeen);
        }
    }

    private int Side(int step)
    {
        if (step == OfG)
            return Sign;
        return Evaluator.Branches[step] ? -1 : 1;
    }
}
