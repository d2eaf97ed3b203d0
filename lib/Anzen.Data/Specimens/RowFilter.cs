using System.Globalization;
using Anzen.Data.Tables;

namespace Anzen.Data.Specimens;

/// <summary>A user's choice of rows, as in <c>stress=750</c>. One that selects nothing is an error.</summary>
internal sealed class RowFilter
{
    private const int MostValuesNamed = 12;

    private readonly string _wanted;
    private readonly double? _wantedNumber;

    private RowFilter(Table table, string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var header, var wanted])
            throw table.Error($"{Words.Quote(text)} is not a condition. Write a header and a value, as in stress=750.");
        Column = table.Named(header);
        _wanted = Words.Plain(wanted);
        if (double.TryParse(wanted, CultureInfo.InvariantCulture, out double number))
            _wantedNumber = number;

        var rows = table.Ledger.RowsInUse.ToList();
        if (!rows.Exists(Selects))
            throw table.Error(
                $"No row has {text}. That column holds {Words.List(rows.Select(row => row[Column]), MostValuesNamed)}."
            );
    }

    public TableColumn Column { get; }

    /// <summary>The filter that a text states, or null if the text is blank.</summary>
    public static RowFilter? Parse(Table table, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : new(table, text);

    public bool Selects(TableRow row) =>
        _wantedNumber is not null && WrittenNumber.Parse(row[Column]) is { Suffix: "" or "%" }
            ? row.Number(Column) == _wantedNumber
            : string.Equals(Words.Plain(row[Column]), _wanted, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Column.Label}={_wanted}";
}
