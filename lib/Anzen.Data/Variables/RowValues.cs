using Anzen.Data.Tables;
using Anzen.Numerics;

namespace Anzen.Data.Variables;

/// <summary>The mean, the sd and the bounds of one row, all brought to the unit of that row's variable.</summary>
internal sealed class RowValues
{
    // An sd in this range, and tiny beside its mean, is more likely a CoV under the wrong header.
    private const double LeastUsualCov = 0.02;
    private const double TinyShareOfMean = 0.006;

    private readonly Table _table;
    private readonly TableRow _row;
    private readonly TableColumn? _mean;

    // Null until something states it.
    private string? _unit;

    public RowValues(Table table, TableRow row, TableColumn? mean)
    {
        (_table, _row, _mean) = (table, row, mean);
        string? ofHeader = PhysicalUnits.IsKnown(mean?.Unit) ? mean!.Unit : null;
        _unit = row.Unit ?? ofHeader;
        bool disagree =
            ofHeader is not null && PhysicalUnits.IsKnown(_unit) && PhysicalUnits.Factor(ofHeader, _unit!) != 1;
        if (disagree && !row.IsMissing(mean!))
            throw row.Error(mean!, $"The header says {ofHeader}, but this row's unit is {_unit}. Remove one of them.");
        Mean = Read(mean);
    }

    public double? Mean { get; }

    private bool IsMeanInPercent => Mean is not null && IsPercent(MarkOf(_mean!));

    /// <summary>The sd. One that is written as a percentage is that share of the mean.</summary>
    public double? Sd(TableColumn? column)
    {
        if (column is null || _row.IsMissing(column))
            return null;

        bool isPercent = IsPercent(MarkOf(column));
        if (isPercent && !IsMeanInPercent)
            return ShareOfMean(column);
        double sd = Read(column)!.Value;
        if (IsMeanInPercent && !isPercent && sd > Math.Abs(Mean!.Value))
            throw _row.Error(column, "The mean is a percentage, and this is not. Write both in the same way.");

        if (Mean is { } mean and not 0 && sd > 0)
            CheckAgainstMean(column, sd, mean);
        return sd;
    }

    /// <summary>A value in the variable's unit, such as a bound; null if there is none.</summary>
    public double? Read(TableColumn? column)
    {
        if (column is null || _row.IsMissing(column))
            return null;

        var (value, suffix) = _row.AsWritten(column);
        string? mark = MarkOf(column);
        if (mark is null or "-")
            return value;
        if (IsPercent(mark))
        {
            bool isAmongPercentages = column == _mean || Mean is null || IsMeanInPercent;
            return isAmongPercentages && !PhysicalUnits.IsKnown(_unit)
                ? value / 100
                : throw _row.Error(column, "It is not clear of what this is a percentage. Write the value itself.");
        }
        if (PhysicalUnits.IsKnown(mark) || (_unit is not null && PhysicalUnits.Factor(mark, _unit) == 1))
            return value * FactorFrom(mark, column);
        if (suffix.Length > 0)
            throw _row.Error(column, Conventions.NotANumber);

        CautionIfBracketsMatter(column);
        return value;
    }

    private static bool IsPercent(string? mark) =>
        mark is not null && (mark.StartsWith('%') || UnitTable.Ratio.Factor(mark) == 0.01);

    /// <summary>The unit in the cell, or else in its header.</summary>
    private string? MarkOf(TableColumn column) =>
        _row.AsWritten(column).Suffix is { Length: > 0 } suffix ? suffix : column.Unit;

    private double FactorFrom(string unit, TableColumn column)
    {
        if (_unit is null && Mean is not null)
        {
            _table.Grid.Caution(
                "variables.unit-guessed",
                $"'{_mean!.Label}' states no unit, and was taken in {unit} like '{column.Label}'. "
                    + "Give both their units."
            );
        }
        if (_unit is null && column == _mean && _table.Rows.Count > 1)
        {
            _table.Grid.Caution(
                "variables.unit-in-cell",
                $"In row {_row.Line}, '{_row[column]}' reaches the model as a bare number in {unit}. "
                    + "Add a column 'unit' with the units that the model expects, and it will be converted."
            );
        }
        _unit ??= unit;
        double factor = PhysicalUnits.Factor(unit, _unit)
            ?? throw _row.Error(column, $"This is in {unit}, but the variable is in {_unit}. Use one unit in a row.");
        if (factor != 1)
            _table.Grid.Assume(
                "table.unit-converted",
                $"Under '{column.Label}', values in {unit} were converted to {_unit}."
            );
        return factor;
    }

    // Brackets may hold a symbol, as in "sd (σ)", or a unit of the user's own that the whole row shares.
    private void CautionIfBracketsMatter(TableColumn column)
    {
        bool isSymbol = column.Unit is [var letter] && char.IsLetter(letter);
        bool isShared = column.Unit == _mean?.Unit && !column.Unit!.Contains("10", StringComparison.Ordinal);
        if (isSymbol || isShared)
            return;
        _table.Grid.Caution(
            "table.unit-not-applied",
            $"'{column.Unit}' in the header '{column.Label}' is no known unit, so the numbers were taken as written. "
                + "If it is a unit or a scale, convert them."
        );
    }

    private double ShareOfMean(TableColumn column)
    {
        if (Mean is null or 0 || IsPercent(_row.Unit))
        {
            throw _row.Error(
                column,
                "It is not clear of what this is a percentage. Write the sd in the unit of the mean, or give a 'cov'."
            );
        }

        double percent = _row.AsWritten(column).Value;
        _table.Ledger.Check(_row, column, percent, "cov in percent", "the sd as a share of the mean");
        double sd = percent / 100 * Math.Abs(Mean.Value);
        string text =
            $"In row {_row.Line}, '{_row[column]}' under '{column.Label}' was read as a percentage of the mean, "
            + Require.Text($"so the sd is {sd:G6}.");

        // A mean such as 0.05 may be a fraction itself, and then 1% would be 0.01.
        bool mayBeFraction = _unit is null && percent / 100 < Math.Abs(Mean.Value) && Math.Abs(Mean.Value) < 1;
        _table.Report(
            mayBeFraction
                ? Diagnostic.Caution("variables.sd-in-percent-unclear", $"{text} To be sure, write the sd itself.")
                : Diagnostic.Assumption("variables.sd-in-percent", text)
        );
        return sd;
    }

    private void CheckAgainstMean(TableColumn column, double sd, double mean)
    {
        double share = sd / Math.Abs(mean);
        bool looksLikeCov = sd is >= LeastUsualCov and < 1 && share < TinyShareOfMean;
        if (!looksLikeCov)
        {
            _table.Ledger.Check(_row, column, share, "sd over the mean", "the sd over the mean");
            return;
        }
        _table.Grid.Caution(
            "variables.sd-like-cov",
            Require.Text(
                $"In row {_row.Line}, '{column.Label}' is {sd:G6}, which is only {100 * share:G2}% of the mean. "
            ) + "If it is a coefficient of variation, put it under 'cov'."
        );
    }
}
