using System.Runtime.CompilerServices;

namespace Anzen.Reliability.Time;

/// <summary>Sums over lives of two scores, one for failing and one for standing.</summary>
internal struct OddsSums
{
    public double Failing;
    public double Standing;
    public double FailingSquares;
    public double StandingSquares;
    public double Products;

    /// <summary>The standard error of ln(Failing/Standing), by the delta method.</summary>
    public readonly double LogError
    {
        get
        {
            double ofFailing = FailingSquares / Failing / Failing;
            double ofStanding = StandingSquares / Standing / Standing;
            return Math.Sqrt(Math.Max(ofFailing + ofStanding - (2 * Products / Failing / Standing), 0));
        }
    }

    /// <summary>How many lives in effect carry the scarcer of the two sums.</summary>
    public readonly double EffectiveLives =>
        Math.Min(Failing / FailingSquares * Failing, Standing / StandingSquares * Standing);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> failing, ReadOnlySpan<double> standing)
    {
        var sums = this;
        for (int k = 0; k < failing.Length; k++)
        {
            sums.Failing += failing[k];
            sums.Standing += standing[k];
            sums.FailingSquares += failing[k] * failing[k];
            sums.StandingSquares += standing[k] * standing[k];
            sums.Products += failing[k] * standing[k];
        }
        this = sums;
    }

    public void Add(in OddsSums other)
    {
        Failing += other.Failing;
        Standing += other.Standing;
        FailingSquares += other.FailingSquares;
        StandingSquares += other.StandingSquares;
        Products += other.Products;
    }
}

/// <summary>The sums of a number of sampled lives, year by year.</summary>
internal sealed class LifeTally(int years)
{
    public long Lives { get; set; }

    /// <summary>The weight of the lives that survived the evidence and the past years.</summary>
    public double Survivors { get; set; }

    public OddsSums[] Annual { get; } = new OddsSums[years];

    public OddsSums[] Cumulative { get; } = new OddsSums[years];

    /// <summary>The weight of the lives at which g was NaN in each year.</summary>
    public double[] Undefined { get; } = new double[years];

    /// <summary>The same for the evidence and the past years.</summary>
    public double UndefinedPast { get; set; }

    public VariableValues? UndefinedAt { get; set; }

    public void Add(LifeTally other)
    {
        Lives += other.Lives;
        Survivors += other.Survivors;
        UndefinedPast += other.UndefinedPast;
        UndefinedAt ??= other.UndefinedAt;
        for (int year = 0; year < years; year++)
        {
            Annual[year].Add(other.Annual[year]);
            Cumulative[year].Add(other.Cumulative[year]);
            Undefined[year] += other.Undefined[year];
        }
    }
}
