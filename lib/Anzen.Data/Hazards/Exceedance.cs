using System.Globalization;
using System.Text.RegularExpressions;
using Anzen.Numerics;

namespace Anzen.Data.Hazards;

/// <summary>What the hazard formats share: probabilities as rates, and the time to which they refer.</summary>
internal static partial class Exceedance
{
    public static double Rate(double probability, double years)
    {
        if (probability is not (>= 0 and <= 1))
        {
            throw new ArgumentException(
                Require.Text($"{probability} is not a probability. Give a value from 0 to 1, or put (%) in the header.")
            );
        }
        return probability == 1 ? double.PositiveInfinity : 0 - (Elementary.Log1p(-probability) / years);
    }

    /// <summary>The time from the file or from the caller, which must agree.</summary>
    public static double Years(string path, double? stated, double? given)
    {
        if (stated is not null && given is not null && stated != given)
        {
            throw new DataFileException(
                path,
                Require.Text($"The probabilities are for {stated} years, not the {given} that were given. ")
                    + "Leave years out."
            );
        }
        if ((stated ?? given) is > 0 and var years)
            return years;
        throw new DataFileException(
            path,
            "The file does not say over how many years its probabilities hold. "
                + "Give years (hazard_years in the study), or put it in the header, as in 'probability in 50 years'."
        );
    }

    /// <summary>The time in OpenQuake's first line, if there is one.</summary>
    public static double? InvestigationTime(Table table) =>
        StatedTime().Match(string.Join(' ', table.Preamble)) is { Success: true } time
            ? double.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(@"investigation_time\s*=\s*(\d+(?:\.\d*)?(?:e[+-]?\d+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedTime();
}
