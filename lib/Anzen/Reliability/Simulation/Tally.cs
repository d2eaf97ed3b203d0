namespace Anzen.Reliability.Simulation;

/// <summary>
/// The sums of a simulation. A unit is a sample, or a whole run of subset simulation, and each scores an estimate of
/// the probability.
/// </summary>
internal struct Tally
{
    public long Units,
        Calls;
    public double Sum,
        SumOfSquares;

    /// <summary>The score of the samples at which g was NaN, and the first of them.</summary>
    public double Undefined;
    public VariableValues? UndefinedAt;

    /// <summary>The greatest bound left by a run of subset simulation that never reached failure.</summary>
    public double Unresolved;

    /// <summary>
    /// The same from the later levels of subset simulation, which see rarer NaN but only bound it from below.
    /// </summary>
    public double UndefinedDeeper;

    public void Add(in Tally other)
    {
        Units += other.Units;
        Calls += other.Calls;
        Sum += other.Sum;
        SumOfSquares += other.SumOfSquares;
        Undefined += other.Undefined;
        UndefinedDeeper += other.UndefinedDeeper;
        UndefinedAt ??= other.UndefinedAt;
        Unresolved = Math.Max(Unresolved, other.Unresolved);
    }

    public readonly (double Mean, double StandardError) Moments() =>
        (Sum / Units, Math.Sqrt(Math.Max(SumOfSquares - (Sum * Sum / Units), 0) / Units / (Units - 1)));
}
