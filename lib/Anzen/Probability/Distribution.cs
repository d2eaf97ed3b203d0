using Anzen.Numerics;
using Anzen.Probability.Laws;
using MathNet.Numerics;

namespace Anzen.Probability;

/// <summary>
/// The probability law of one quantity. Both tails keep their relative accuracy; values are in the quantity's own unit.
/// </summary>
public abstract partial class Distribution : IDiagnosed
{
    private static readonly double[] Panels = [-37, -24, -16, -12, .. Generate.LinearSpaced(13, -9, 9), 12, 16, 24, 37];

    private protected Distribution() { }

    /// <summary>The mean.</summary>
    public abstract double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public abstract double Sd { get; }

    /// <summary>The coefficient of variation, sd/|mean|.</summary>
    public double Cov => Sd == 0 ? 0 : Sd / Math.Abs(Mean);

    /// <summary>The least possible value, or −∞.</summary>
    public virtual double Lower => double.NegativeInfinity;

    /// <summary>The greatest possible value, or +∞.</summary>
    public virtual double Upper => double.PositiveInfinity;

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private protected set; } = [];

    /// <summary>What the reader should know of this distribution. Every result that rests on it repeats them.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <summary>The probability density at x, leaving out any atom.</summary>
    public double Density(double x) =>
        Require.Number(x) < Lower || x > Upper || double.IsInfinity(x) ? 0 : DiagnosticWatch.Note(this, DensityAt(x));

    /// <summary>P(X ≤ x).</summary>
    public double Cdf(double x) => DiagnosticWatch.Note(this, Tails(x).Below);

    /// <summary>P(X &gt; x).</summary>
    public double Survival(double x) => DiagnosticWatch.Note(this, Tails(x).Above);

    /// <summary>The value that is not exceeded with the given probability.</summary>
    public double Quantile(double probability) =>
        DiagnosticWatch.Note(this, Invert(Require.Probability(probability), 1 - probability));

    /// <summary>The value that is exceeded with the given probability.</summary>
    public double UpperQuantile(double probability) =>
        DiagnosticWatch.Note(this, Invert(1 - Require.Probability(probability), probability));

    /// <summary>The u with Φ(u) = P(X ≤ x).</summary>
    public virtual double ToStandardNormal(double x)
    {
        var (below, above) = Tails(x);
        return StandardNormal.Invert(below, above);
    }

    /// <summary>The x with P(X ≤ x) = Φ(u).</summary>
    public virtual double FromStandardNormal(double u)
    {
        var (below, above) = StandardNormal.Tails(Require.Number(u));
        return Invert(below, above);
    }

    /// <summary>
    /// The expected value of f(X), by adaptive quadrature. Name every X at which f jumps, or the quadrature may step
    /// over it.
    /// </summary>
    public double Expectation(Func<double, double> f, params double[] jumps) =>
        DiagnosticWatch.Note(this, Expectation(f, jumps, 1e-10));

    /// <summary>
    /// The law of the greatest of this many independent values, such as the 50-year maximum from the annual one. Only a
    /// Gumbel or GEV law takes a count under 1.
    /// </summary>
    public virtual Distribution MaximumOf(double count) =>
        Require.Within(count, 1, 1e300) == 1 || Lower == Upper ? this : new ExtremeLaw(this, count, isLeast: false);

    /// <summary>The law of the least of this many independent values, such as the weakest link of a chain.</summary>
    public Distribution MinimumOf(double count) =>
        Require.Within(count, 1, 1e300) == 1 || Lower == Upper ? this : new ExtremeLaw(this, count, isLeast: true);

    /// <summary>This law, given that the value lies within the bounds. Its mean and its sd change.</summary>
    public Distribution Truncated(double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        RequireBounds(lower, upper);
        return lower <= Lower && upper >= Upper ? this : new TruncatedLaw(this, lower, upper);
    }

    /// <summary>
    /// The law of the sum with an independent quantity, by numerical convolution. To a relative 1e-4, its upper tail is
    /// right down to 1e-30 and its lower one down to 1e-5. Far beyond those the tails are cut off.
    /// </summary>
    public Distribution Plus(Distribution other)
    {
        if (other.Lower == other.Upper)
            return Scaled(1, other.Lower).Carrying(other.Diagnostics);
        if (Lower == Upper)
            return other.Scaled(1, Lower).Carrying(Diagnostics);
        return new SumLaw(this, other);
    }

    /// <summary>The law of factor·X + shift, for a positive factor.</summary>
    public Distribution Scaled(double factor, double shift = 0) =>
        new ScaledLaw(this, Require.Positive(factor), Require.Finite(shift)).Carrying(Diagnostics);

    /// <summary>The family, the mean and the standard deviation.</summary>
    public override string ToString() => Require.Text($"{Family}(mean {Mean:G5}, sd {Sd:G5})");

    internal abstract string Family { get; }

    /// <summary>The values that carry a probability of their own.</summary>
    internal virtual double[] Atoms => [];

    /// <summary>The same distribution with more diagnostics.</summary>
    internal Distribution Carrying(IEnumerable<Diagnostic> diagnostics) =>
        DiagnosticLists.IsKnownEmpty(diagnostics)
            ? this
            : WithDiagnostics(DiagnosticLists.Join(Diagnostics, diagnostics));

    /// <summary>The same distribution with these diagnostics in place of its own.</summary>
    internal Distribution WithDiagnostics(IReadOnlyList<Diagnostic> diagnostics)
    {
        var copy = (Distribution)MemberwiseClone();
        copy.Diagnostics = diagnostics;
        return copy;
    }

    /// <summary>The expected value of f(X), where f bends sharply or jumps at the given values of X.</summary>
    internal double Expectation(
        Func<double, double> f,
        double[] breaks,
        double relativeError,
        double absoluteError = 1e-300
    ) =>
        Lower == Upper
            ? f(Lower)
            : Quadrature.Integrate(
                u => f(FromStandardNormal(u)) * StandardNormal.Density(u),
                [
                    .. breaks
                        .Concat(Atoms)
                        .Concat(Atoms.Select(Math.BitDecrement))
                        .Select(ToStandardNormal)
                        .Where(u => Math.Abs(u) < Panels[^1])
                        .Concat(Panels)
                        .Distinct()
                        .Order(),
                ],
                relativeError,
                absoluteError
            );

    internal (double Below, double Above) Tails(double x)
    {
        if (Require.Number(x) >= Upper)
            return (1, 0);
        if (x < Lower || double.IsInfinity(x))
            return (0, 1);
        return TailsAt(x);
    }

    /// <summary>The quantile, given both tails. Only the smaller of the two is exact.</summary>
    internal double Invert(double below, double above)
    {
        if (below == 0)
            return Lower;
        if (above == 0)
            return Upper;
        return Math.Clamp(InvertTails(below, above), Lower, Upper);
    }

    /// <summary>x(u) with its slope dx/du.</summary>
    internal virtual (double X, double Slope) Map(double u)
    {
        double x = FromStandardNormal(u),
            slope = StandardNormal.Density(u) / Density(x);
        return (x, double.IsFinite(slope) ? slope : 0);
    }

    /// <summary>
    /// The law of this family with other moments. Bounds that were given as parameters stay where they are.
    /// </summary>
    internal virtual Distribution WithMoments(double mean, double sd) => Scaled(sd / Sd, mean - (Mean * sd / Sd));

    /// <summary>−ln p, for a probability given with its complement.</summary>
    internal static double MinusLog(double p, double complement) =>
        p <= complement ? -Math.Log(p) : -Elementary.Log1p(-complement);

    /// <summary>
    /// The inverse of <see cref="MinusLog"/>: e⁻ˣ, which is the chance of no event where x are expected, with its
    /// complement.
    /// </summary>
    internal static (double None, double Some) FromExposure(double exposure) =>
        (Math.Exp(-exposure), -Elementary.Expm1(-exposure));

    private protected abstract double DensityAt(double x);

    private protected abstract (double Below, double Above) TailsAt(double x);

    private protected abstract double InvertTails(double below, double above);

    /// <summary>
    /// How far the tails at a trial point lie above the wanted ones, in logarithms: a near-linear function for a root
    /// finder.
    /// </summary>
    private protected static double Excess((double Below, double Above) trial, double below, double above) =>
        below <= above ? Math.Log(trial.Below / below) : Math.Log(above / trial.Above);
}
