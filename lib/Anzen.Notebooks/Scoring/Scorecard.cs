using Deedle;

namespace Anzen.Notebooks;

/// <summary>
/// Compares a source's print with what the library computes. Each method claims a verdict;
/// where the numbers do not support the claim, the row becomes <see cref="Verdict.Failed"/>.
/// </summary>
public sealed class Scorecard
{
    /// <summary>The verdicts as they are listed, from agreement to failure.</summary>
    internal static readonly Verdict[] ReadingOrder =
    [
        Verdict.Reproduced,
        Verdict.Checked,
        Verdict.Erratum,
        Verdict.Approximate,
        Verdict.Redrawn,
        Verdict.Unavailable,
        Verdict.Failed,
    ];

    private readonly List<ScoreRow> _rows = [];

    /// <summary>Every comparison, in the order made.</summary>
    public IReadOnlyList<ScoreRow> Rows => _rows.AsReadOnly();

    /// <summary>Whether a computed value rounds to the print.</summary>
    public static bool Rounds(Printed printed, double computed) => Agrees(printed, computed, printed.Rounding);

    /// <summary>Claims that the computed value rounds to the print.</summary>
    public void Reproduced(string item, string quantity, Printed printed, double computed, string note = "") =>
        Compare(Verdict.Reproduced, item, quantity, printed, computed, printed.Rounding, note);

    /// <summary>Claims agreement to an absolute tolerance other than the rounding, for the stated reason.</summary>
    public void Reproduced(
        string item,
        string quantity,
        Printed printed,
        double computed,
        double tolerance,
        string reason
    ) => Compare(Verdict.Reproduced, item, quantity, printed, computed, tolerance, Required(reason));

    /// <summary>Claims that the computed value rounds to one from another reference, which is the item.</summary>
    public void Checked(string item, string quantity, Printed printed, double computed) =>
        Checked(item, quantity, printed, computed, note: "");

    /// <summary>The same claim, with a note on the reference.</summary>
    public void Checked(string item, string quantity, Printed printed, double computed, string note) =>
        Compare(Verdict.Checked, item, quantity, printed, computed, printed.Rounding, note);

    /// <summary>Claims agreement with another reference to an absolute tolerance, for the stated reason.</summary>
    public void Checked(
        string item,
        string quantity,
        Printed printed,
        double computed,
        double tolerance,
        string reason
    ) => Compare(Verdict.Checked, item, quantity, printed, computed, tolerance, Required(reason));

    /// <summary>Claims agreement to an absolute tolerance under an assumption that the source leaves open.</summary>
    public void Approximate(
        string item,
        string quantity,
        Printed printed,
        double computed,
        double tolerance,
        string assumption
    ) => Compare(Verdict.Approximate, item, quantity, printed, computed, tolerance, Required(assumption));

    /// <summary>
    /// Claims that the print is wrong and <paramref name="computed"/> is right. Where the slip is known,
    /// <paramref name="withSlip"/> is the value that making it gives, and it must agree with the print.
    /// The tolerance is the print's rounding unless one is given.
    /// </summary>
    public void Erratum(
        string item,
        string quantity,
        Printed printed,
        double computed,
        string note,
        double? withSlip = null,
        double? tolerance = null
    )
    {
        double limit = tolerance ?? printed.Rounding;
        string? fault = ErratumFault(printed, computed, withSlip, limit);
        var verdict = fault is null ? Verdict.Erratum : Verdict.Failed;
        Add(new(item, quantity, printed.Value, computed, limit, verdict, $"{fault} {Required(note)}".Trim()));
    }

    /// <summary>Records a wrong formula or caption, which has no number to compare.</summary>
    public void Erratum(string item, string quantity, string note) =>
        Add(new(item, quantity, null, null, null, Verdict.Erratum, Required(note)));

    /// <summary>Records a figure or a table of formulas that was computed from the equations.</summary>
    public void Redrawn(string item, string quantity, string note = "") =>
        Add(new(item, quantity, null, null, null, Verdict.Redrawn, note));

    /// <summary>Records an item whose data are lost. The note says what is missing and what stands in.</summary>
    public void Unavailable(string item, string quantity, string note) =>
        Add(new(item, quantity, null, null, null, Verdict.Unavailable, Required(note)));

    /// <summary>The count of each verdict for each item.</summary>
    public Frame<int, string> Summary()
    {
        Verdict[] verdicts = [.. ReadingOrder.Intersect(_rows.Select(row => row.Verdict))];
        (string, object?) Count(IEnumerable<ScoreRow> rows, Verdict verdict)
        {
            int count = rows.Count(row => row.Verdict == verdict);
            return (verdict.ToString(), count > 0 ? count : null);
        }
        var items = _rows.GroupBy(row => row.Item);
        return Sweep.Rows(items, item => [("Item", item.Key), .. verdicts.Select(verdict => Count(item, verdict))]);
    }

    /// <summary>The comparisons made for some items, or for all.</summary>
    public Frame<int, string> Details(params string[] items) =>
        Sweep.Rows(_rows.Where(r => items.Length == 0 || items.Contains(r.Item)), r =>
            [
                ("Item", r.Item),
                ("Quantity", r.Quantity),
                ("Printed", Full(r.Printed)),
                ("Computed", Full(r.Computed)),
                ("Tolerance", r.Tolerance),
                ("Verdict", r.Verdict),
            ]
        );

    private static string? ErratumFault(Printed printed, double computed, double? withSlip, double tolerance)
    {
        if (!double.IsFinite(computed))
            return "The computed value is not a number.";
        if (Agrees(printed, computed, tolerance))
            return "No erratum: the computed value agrees with the print.";
        if (withSlip is { } slip && !Agrees(printed, slip, tolerance))
            return FormattableString.Invariant($"The slip gives {slip:G6}, not the print.");
        return null;
    }

    private static string? Full(double? value) =>
        value?.ToString("g6", System.Globalization.CultureInfo.InvariantCulture);

    // The last term is the binary representation error of a value that lies exactly on a rounding boundary.
    private static bool Agrees(Printed printed, double value, double tolerance) =>
        Math.Abs(value - printed.Value) <= tolerance + (1e-14 * Math.Abs(printed.Value));

    private static string Required(string note) =>
        string.IsNullOrWhiteSpace(note)
            ? throw new ArgumentException("This verdict needs a note that gives its reason.", nameof(note))
            : note;

    private void Compare(
        Verdict claim,
        string item,
        string quantity,
        Printed printed,
        double computed,
        double tolerance,
        string note
    )
    {
        if (!double.IsFinite(tolerance) || tolerance < 0)
            throw new ArgumentOutOfRangeException(
                nameof(tolerance),
                tolerance,
                $"The tolerance of {item}, {quantity} must be finite and not negative."
            );
        Add(
            new(
                item,
                quantity,
                printed.Value,
                computed,
                tolerance,
                Agrees(printed, computed, tolerance) ? claim : Verdict.Failed,
                note
            )
        );
    }

    // Running a cell again replaces its rows. In a single pass a repeat is a mistake that could hide a failure.
    private void Add(ScoreRow row)
    {
        int earlier = _rows.FindIndex(r => r.Item == row.Item && r.Quantity == row.Quantity);
        if (earlier < 0)
            _rows.Add(row);
        else if (Notebook.IsHosted)
            throw new InvalidOperationException(
                $"The scorecard already has '{row.Item}: {row.Quantity}'. Give each comparison its own quantity."
            );
        else
            _rows[earlier] = row;
    }
}
