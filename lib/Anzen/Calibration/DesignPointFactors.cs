using Anzen.Numerics;
using Anzen.Reliability;

namespace Anzen.Calibration;

/// <summary>
/// Partial factors read from design points: each load leads in one case, and each case is sized to the target by
/// inverse FORM.
/// </summary>
public sealed class DesignPointFactors : IDiagnosed
{
    private readonly IReadOnlyDictionary<string, InverseFormResult> _cases;
    private readonly IReadOnlyDictionary<string, double> _characteristic;

    /// <summary>
    /// The sized case of each leading load, and the characteristic value of each variable, all by name.
    /// </summary>
    public DesignPointFactors(
        IReadOnlyDictionary<string, InverseFormResult> cases,
        IReadOnlyDictionary<string, double> characteristicValues
    ) => (_cases, _characteristic) = (cases.ToDictionary(), characteristicValues.ToDictionary());

    /// <summary>The warnings of the cases, which hold for every factor that is read from them.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Warnings();

    /// <inheritdoc/>
    public IReadOnlyList<Diagnostic> Diagnostics => DiagnosticLists.Join(_cases.Select(c => OfCase(c.Key, c.Value)));

    /// <summary>A variable's design value over its characteristic value, in the case that a load leads.</summary>
    public double Ratio(string variable, string leadingLoad) =>
        DiagnosticWatch.Note(this, Find(_cases, leadingLoad, "case")).Form.DesignPoint[variable]
        / Require.Positive(
            Find(_characteristic, variable, "characteristic value"),
            $"The characteristic value of {variable}"
        );

    /// <summary>φ: the least ratio of a resistance over the cases.</summary>
    public double ResistanceFactor(string resistance) => _cases.Keys.Min(leading => Ratio(resistance, leading));

    /// <summary>γ: a load's ratio where it leads or, for a load that never does, its greatest.</summary>
    public double LoadFactor(string load) =>
        _cases.ContainsKey(load) ? Ratio(load, load) : _cases.Keys.Max(leading => Ratio(load, leading));

    /// <summary>ψ: a load's greatest ratio where it accompanies another, over its γ.</summary>
    public double CombinationFactor(string load) =>
        _cases
            .Keys.Where(leading => leading != load)
            .Select(leading => Ratio(load, leading))
            .DefaultIfEmpty(LoadFactor(load))
            .Max() / LoadFactor(load);

    // An assumption, such as the account of a file, is the same in every case and is listed once.
    private static IEnumerable<Diagnostic> OfCase(string leadingLoad, InverseFormResult sized) =>
        sized.Diagnostics.Select(one => one.IsWarning ? one.About($"Where {leadingLoad} leads") : one);

    private static T Find<T>(IReadOnlyDictionary<string, T> items, string name, string what) =>
        items.TryGetValue(name, out var item)
            ? item
            : throw new ArgumentException(
                $"There is no {what} for '{name}'. There is one for: {string.Join(", ", items.Keys)}."
            );
}
