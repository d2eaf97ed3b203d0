using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Data.Tables;
using Anzen.Seismic;

namespace Anzen.Data.Hazards;

/// <summary>The names and units of measures of shaking.</summary>
internal static partial class Measures
{
    /// <summary>nshmp-haz writes curves as deep as <c>PGV/source/FAULT/curves.csv</c>.</summary>
    private const int DeepestFolder = 3;

    /// <summary>The measure of a name such as PGV, 最大加速度 or SA0P2, with its unit if that is known.</summary>
    public static MotionUnit Unit(string measure, string? unit)
    {
        bool Names(params string[] words) =>
            words.Any(word => measure.Contains(word, StringComparison.OrdinalIgnoreCase));

        double? acceleration = unit is null ? null : UnitTable.Acceleration.Factor(unit);
        double? speed = unit is null ? null : UnitTable.Speed.Factor(unit);
        bool isPeak = !Names("SA(", "spectr", "応答", "cumul");
        if (isPeak && acceleration is not null && Names("pga", "acceleration", "加速度"))
            return new(GroundMotion.Pga, unit!, acceleration.Value);
        if (isPeak && speed is not null && Names("pgv", "velocity", "速度") && !Names("加速度"))
            return new(GroundMotion.Pgv, unit!, speed.Value);

        string name = Spectral(measure) ?? measure;
        return new(GroundMotion.Other, $"{name}, {unit ?? "no unit"}", acceleration ?? speed ?? 1)
        {
            Measure = unit is null || Vague().IsMatch(name) ? null : name,
        };
    }

    /// <summary>
    /// The measure with the unit that OpenQuake and the USGS use for it, which neither writes into its files.
    /// </summary>
    public static MotionUnit InUsualUnit(string measure)
    {
        string? unit = (Spectral(measure) ?? measure).Split('(')[0].ToUpperInvariant() switch
        {
            "PGA" or "SA" or "AVGSA" or "SA_AVG2" or "SA_AVG3" => "g",
            "PGV" => "cm/s",
            "PGD" => "cm",
            "IA" or "AI" => "m/s",
            "CAV" => "g·s",
            "MMI" or "JMA" => "degrees of intensity",
            _ => null,
        };
        return Unit(measure, unit);
    }

    /// <summary>The measure in a file's name, or else in that of the nearest folder; null if there is none.</summary>
    public static string? InPath(string path)
    {
        string[] names = [.. Enumerable.Reverse(Path.GetFullPath(path).Split('/', '\\')).Take(1 + DeepestFolder)];
        return names
            .Select(name => PathWord().Matches(name).LastOrDefault()?.Value)
            .FirstOrDefault(word => word is not null);
    }

    /// <summary>SA(0.2) for any of SA(0.20), Sa 0.2 s, SA0P2 and 0.2s; null for another name.</summary>
    public static string? Spectral(string name)
    {
        if (Period().Match(name.Trim()) is not { Success: true } match)
            return null;
        string period = match.Groups["t"].Value.ToUpperInvariant().Replace('P', '.');
        return FormattableString.Invariant($"SA({double.Parse(period, CultureInfo.InvariantCulture)})");
    }

    [GeneratedRegex(
        @"^(?:sa[ _(]*(?:T ?= ?)?(?<t>[0-9]+(?:[.p][0-9]+)?) ?s?\)?|(?<t>[0-9]+(?:\.[0-9]+)?) ?s(?:ec)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Period();

    [GeneratedRegex("(?<![A-Za-z])(?:(?i:PG[AVD]|SA[0-9]+P[0-9]+)|AI|CAV|MMI)(?![A-Za-z])")]
    private static partial Regex PathWord();

    [GeneratedRegex("^(?:intensity|level|iml|sa|地震動|measure not stated)$", RegexOptions.IgnoreCase)]
    private static partial Regex Vague();
}
