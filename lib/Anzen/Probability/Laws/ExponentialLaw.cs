namespace Anzen.Probability.Laws;

internal sealed class ExponentialLaw(double scale, double lower) : WeibullLaw(1, scale, lower)
{
    private readonly double _scale = scale;

    public override double Mean => Lower + _scale;

    public override double Sd => _scale;

    internal override string Family => "Exponential";

    internal override Distribution WithMoments(double mean, double sd) => Exponential(mean, sd);
}
