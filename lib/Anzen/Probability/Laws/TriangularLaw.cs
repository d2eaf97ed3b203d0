namespace Anzen.Probability.Laws;

internal sealed class TriangularLaw(double lower, double mode, double upper) : Distribution
{
    private readonly double _width = upper - lower;
    private readonly double _rise = mode - lower;
    private readonly double _fall = upper - mode;

    public override double Mean => (lower + mode + upper) / 3;

    public override double Sd => Math.Sqrt(((_width * _width) - (_rise * _fall)) / 18);

    public override double Lower => lower;

    public override double Upper => upper;

    internal override string Family => "Triangular";

    private protected override double DensityAt(double x)
    {
        if (x == mode)
            return 2 / _width;
        double shareOfPeak = x < mode ? (x - lower) / _rise : (upper - x) / _fall;
        return 2 * shareOfPeak / _width;
    }

    private protected override (double Below, double Above) TailsAt(double x)
    {
        if (x < mode)
            return Split(x - lower, mode - x, _rise, _fall);
        var (above, below) = Split(upper - x, x - mode, _fall, _rise);
        return (below, above);
    }

    private protected override double InvertTails(double below, double above)
    {
        bool isBeforeMode = below <= above ? below * _width < _rise : above * _width > _fall;
        if (isBeforeMode)
            return below <= above ? lower + FromEnd(below, _rise) : mode - FromMode(below, above, _rise, _fall);
        return above <= below ? upper - FromEnd(above, _fall) : mode + FromMode(above, below, _fall, _rise);
    }

    /// <summary>The areas outside and inside a point on one side, each as a sum of positive parts.</summary>
    private (double Outside, double Inside) Split(double toEnd, double toMode, double side, double otherSide) =>
        (toEnd * toEnd / (side * _width), (otherSide + (toMode * (side + toEnd) / side)) / _width);

    private double FromEnd(double outside, double side) => Math.Sqrt(outside * side * _width);

    private double FromMode(double outside, double inside, double side, double otherSide) =>
        side * ((inside * _width) - otherSide) / (side + FromEnd(outside, side));
}
