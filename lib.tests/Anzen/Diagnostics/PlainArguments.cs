using System.Reflection;
using Anzen.Calibration;
using Anzen.Economics;
using Anzen.Loads;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Seismic;
using Anzen.Wind;

namespace Anzen.Tests.Diagnostics;

/// <summary>Arguments that hold no diagnostics, with which every call of the walk succeeds quickly.</summary>
internal static class PlainArguments
{
    private static readonly Dictionary<string, object> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["budget"] = 1e6,
        ["calls"] = 1000,
        ["cap"] = 0.01,
        ["costRate"] = 1e4,
        ["duration"] = TimeSpan.FromHours(1),
        ["factor"] = 2,
        ["firstYear"] = 2030,
        ["height"] = 20,
        ["from"] = 0.5,
        ["fromYear"] = 1990,
        ["k1"] = 1e-4,
        ["lastYear"] = 2031,
        ["leadingLoad"] = "S0",
        ["load"] = "S0",
        ["lower"] = 0.9,
        ["lowestSpeed"] = 15,
        ["maxCalls"] = 20_000,
        ["names"] = new[] { "L" },
        ["newIs"] = 2,
        ["obsolescence"] = 0.02,
        ["probability"] = 0.1,
        ["rate"] = 0.6,
        ["resistance"] = "R0",
        ["returnPeriod"] = 50,
        ["runs"] = 8,
        ["samples"] = 1000,
        ["speed"] = 40,
        ["targetBeta"] = 3,
        ["targetCov"] = 0.3,
        ["threshold"] = 20,
        ["to"] = 3,
        ["toYear"] = 2000,
        ["toYears"] = 50,
        ["variable"] = "R0",
        ["years"] = 30,
        ["ActiveLearning.maxCalls"] = 30,
        ["AtHeight.exponent"] = 0.15,
        ["Estimate.lastYear"] = 2,
        ["get_Item.name"] = "R0",
        ["LawIn.year"] = 2030,
        ["MaximumOf.count"] = 2,
        ["MinimumOf.count"] = 2,
        ["Read.outputs"] = new[] { "y" },
        ["Read.years"] = Type.Missing,
        ["ReadSite.years"] = Type.Missing,
        ["Spearman.rank"] = 0.1,
    };

    private static readonly object[] ByType =
    [
        "name",
        TimeSpan.FromMinutes(10),
        CombinationRule.Nested,
        MotionUnit.PgaG,
        new Discounting(0.03, 50),
        new WillingnessToPay(1e4, "EUR", 2020, "invented"),
        new PartialFactor("γ", 1),
        new[] { new PartialFactor("γ", 1) },
        new[] { new CladdingZone("all", 1, 2000, 2) },
        new BuildingShape(20, 10, 8),
        new SiteWind(36, 40, Terrain.III),
        new OldRule(),
        new Dictionary<string, double> { ["R0"] = 1 },
        (0.2, 0.8),
        new DesignEquation(_ => 1),
        new Func<double, double>(x => x),
        new Func<DamageRank, double>(_ => 0.1),
        new Func<ExtremeValueFit, double>(fit => fit.Scale),
        new Func<TrendFit, double>(trend => trend.Slope),
        new Func<VariableValues, double>(_ => 1),
        new Func<double, VariableValues, double>((result, _) => result),
        new Func<VariableValues, IReadOnlyDictionary<string, double>>(x => x),
    ];

    /// <summary>The value of the parameter's name, its default, one of its type, or else 1.</summary>
    public static object? For(ParameterInfo parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        var named = ByName.GetValueOrDefault($"{parameter.Member.Name}.{parameter.Name}")
            ?? ByName.GetValueOrDefault(parameter.Name!);
        if (type.IsInstanceOfType(named))
            return named;
        if (type.IsPrimitive && named is int or double)
            return Convert.ChangeType(named, type, null);
        if (parameter.HasDefaultValue)
            return Type.Missing;
        if (Array.Find(ByType, type.IsInstanceOfType) is { } sample)
            return sample;
        if (type.IsEnum)
            return Enum.GetValues(type).GetValue(0);
        if (type.IsPrimitive)
            return Convert.ChangeType(1, type, null);
        return Array.CreateInstance(type.GetElementType() ?? type.GenericTypeArguments[0], 0);
    }
}
