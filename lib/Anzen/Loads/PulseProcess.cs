using Anzen.Numerics;
using Anzen.Probability;
using Anzen.Probability.Laws;
using Anzen.Reliability;

namespace Anzen.Loads;

/// <summary>
/// A load as Ferry Borges and Castanheta model it: the reference period is cut into equal intervals, and the load is
/// constant within each and independent between them. The laws are those of Tables 1-2 of the appendix on action
/// combination.
/// </summary>
public sealed class PulseProcess : IDiagnosed
{
    private const double HoursPerYear = 8760;
    private const double MostPulses = 1e15;

    private PulseProcess(string name, Distribution intensity, double pulses, double presence, double? spikeYears)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Intensity = intensity;
        Pulses = Require.Within(pulses, 1, MostPulses);
        Presence = presence;
        Years = spikeYears;
        if (Spikes)
            PointInTime = new SpikeLaw(intensity, presence);
        else
            PointInTime = presence < 1 ? new IntermittentLaw(intensity, presence) : intensity;
    }

    /// <summary>The name under which results report it.</summary>
    public string Name { get; }

    /// <summary>F*: the law of the load when it is present.</summary>
    public Distribution Intensity { get; }

    /// <summary>n: the number of intervals in the reference period.</summary>
    public double Pulses { get; }

    /// <summary>
    /// The law at an arbitrary time (Table 2), with an atom at zero unless the load is always present.
    /// </summary>
    public Distribution PointInTime { get; }

    /// <summary>The law of the maximum over the reference period (Table 1).</summary>
    public Distribution Maximum => PointInTime.MaximumOf(Pulses).Carrying(OfSource);

    /// <summary>Those of its intensity, each under its name, and those of the file that it was read from.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => [.. Intensity.Diagnostics.About(Name), .. OfSource];

    /// <summary>The chance p that an interval is loaded or, for spikes, their expected number in one.</summary>
    internal double Presence { get; }

    /// <summary>The reference period, which only spikes state.</summary>
    internal double? Years { get; }

    internal bool Spikes => Years is not null;

    private IReadOnlyList<Diagnostic> OfSource { get; init; } = [];

    /// <summary>A load that is drawn once and then stays.</summary>
    public static PulseProcess Permanent(string name, Distribution intensity) => Basic(name, intensity, 1);

    /// <summary>The basic type: present in each of the intervals.</summary>
    public static PulseProcess Basic(string name, Distribution intensity, double pulses) =>
        Mixed(name, intensity, pulses, 1);

    /// <summary>The mixed type: present in each interval with this probability, and otherwise zero.</summary>
    public static PulseProcess Mixed(string name, Distribution intensity, double pulses, double probability) =>
        new(
            name,
            intensity,
            pulses,
            Require.Probability(Require.Positive(probability), nameof(probability)),
            spikeYears: null
        );

    /// <summary>The limiting spike type: brief events at a rate per year, over a period in years of 365 days.</summary>
    public static PulseProcess Spike(
        string name,
        Distribution intensity,
        double annualRate,
        TimeSpan duration,
        double years
    )
    {
        double perYear = HoursPerYear / Require.Positive(duration.TotalHours, nameof(duration));
        return new(name, intensity, perYear * Require.Positive(years), Require.Positive(annualRate) / perYear, years);
    }

    /// <summary>The same process times a positive factor, as from a load to its effect.</summary>
    public PulseProcess Scaled(double factor) =>
        new(Name, Intensity.Scaled(factor), Pulses, Presence, Years) { OfSource = OfSource };

    /// <summary>
    /// One history, as the corners of its step curve. Time runs from 0 to 1 over the reference period.
    /// </summary>
    public IEnumerable<(double Time, double Load)> Path(long seed)
    {
        var path = new PulsePath(this, 1, seed, 0);
        for (double start = 0; start < Pulses; start = path.End)
        {
            path.Advance();
            yield return (start / Pulses, path.Load);
            yield return (Math.Min(path.End / Pulses, 1), path.Load);
        }
    }

    /// <summary>The same process with diagnostics that are about its source, and not about this load alone.</summary>
    internal PulseProcess Carrying(IReadOnlyList<Diagnostic> diagnostics) =>
        new(Name, Intensity, Pulses, Presence, Years) { OfSource = DiagnosticLists.Join(OfSource, diagnostics) };

    /// <summary>The greatest load in some of its intervals, as a variable of its name.</summary>
    internal Variable Greatest(double pulses) => new(Name, PointInTime.MaximumOf(pulses)) { Diagnostics = OfSource };
}
