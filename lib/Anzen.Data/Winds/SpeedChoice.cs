using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>
/// Decides what becomes of each column of speeds. One is chosen. Another continues it, rivals it, or is set aside.
/// </summary>
internal sealed class SpeedChoice(WindLayout layout, WindReader request)
{
    /// <summary>A column that alone has speeds in this share of the rows is worth a caution.</summary>
    private const double NotableShare = 0.05;

    private readonly Table _table = layout.Table;

    /// <summary>The columns to read, with the chosen one first.</summary>
    /// <param name="best">Those that match the request equally well.</param>
    public List<SpeedColumn> Among(List<SpeedColumn> best)
    {
        var chosen = best[0];
        RequireHandover(best);
        if (layout.IsJma || chosen.Meaning.Is == Statistic.Mean)
            return [chosen];

        var alike = Others(chosen).FindAll(other => other.IsGust == chosen.IsGust);
        var later = request.Column is null ? alike.FindAll(other => Continues(chosen, other)) : [];
        foreach (var other in alike.Except(later).Where(other => !SaysLess(other, chosen)))
            Explain(chosen, other.Column, Compare(chosen, other));
        foreach (var column in Strangers(chosen).Except(alike.Select(other => other.Column)))
            ExplainStranger(chosen, column);
        return [chosen, .. later];
    }

    private Overlap Compare(SpeedColumn first, SpeedColumn second) =>
        Overlap.Of(layout.Sample, first.Column, second.Column);

    // Columns that match equally well leave the choice open, unless they fill different periods or agree.
    private void RequireHandover(List<SpeedColumn> best)
    {
        bool mayHandOver = request.Column is null && !layout.IsJma;
        bool LeavesNoChoice(SpeedColumn other) =>
            Compare(best[0], other) is { IsHandover: true } or { Differing: 0, SecondAlone: 0 };
        if (best.Skip(1).All(other => mayHandOver && LeavesNoChoice(other)))
            return;
        if (request.Column is null && SpeedHeader.Of(best[0].Column) is null)
            throw layout.NoSpeeds();

        var columns = best.Select(speed => $"{Words.Quote(speed.Column.Header)} (no. {speed.Column.Index + 1})");
        throw _table.Error(
            $"The columns {Words.Some([.. columns], 6, " and ")} could each be the one to read. "
                + "Name one with Column (column in a study), or rename or remove all but one."
        );
    }

    /// <summary>The file's other columns of gusts and of greatest means. A daily mean is neither.</summary>
    private List<SpeedColumn> Others(SpeedColumn chosen)
    {
        var all = SpeedColumn.Among(_table.Columns, layout.Publisher, request with { Column = null });
        if (layout.Publisher is null)
            all.AddRange(SpeedColumn.Loose(_table.Columns));

        bool IsRead(TableColumn column) => column == chosen.Column || column.Matches(chosen.Meaning.Also);
        bool IsOfWind(SpeedColumn speed) => speed.Header?.SaysWind != false;
        return all.FindAll(speed => !IsRead(speed.Column) && IsOfWind(speed) && speed.Meaning.Is != Statistic.Mean);
    }

    // A publisher's columns are known to measure the same thing. Anyone else's must show it by taking turns.
    private bool Continues(SpeedColumn chosen, SpeedColumn other) =>
        layout.Publisher is not null || Compare(chosen, other) is { IsHandover: true, SecondAlone: > 0 };

    /// <summary>The columns whose headers do not say what they hold, but leave room for the chosen measure.</summary>
    private IEnumerable<TableColumn> Strangers(SpeedColumn chosen)
    {
        static bool MayHoldSpeeds(TableColumn column) =>
            (SpeedHeader.Of(column) ?? SpeedHeader.Loosely(column)) is { } header
                ? header.Meaning.Is == Statistic.Unknown
                : !SpeedHeader.MentionsWind(column) && !RowDates.AreNamed([column]);
        var columns = layout.Publisher is null ? _table.Columns : [];
        return columns.Where(column => column != chosen.Column && MayHoldSpeeds(column));
    }

    // Only its values can show that such a column matters: they take over from the chosen ones, or are of their size.
    private void ExplainStranger(SpeedColumn chosen, TableColumn column)
    {
        bool hasSpeedUnit = column.Unit is { } unit && UnitTable.Speed.Factor(unit) is not null;
        if (column.Unit is not null && !hasSpeedUnit)
            return;
        var overlap = Overlap.Of(layout.Sample, chosen.Column, column);
        bool takesOver = overlap is { IsHandover: true, FirstAlone: > 0 } && IsMuch(overlap.SecondAlone);
        if (takesOver || (hasSpeedUnit && overlap.AreAlike))
            Explain(chosen, column, overlap);
    }

    private bool IsMuch(int rows) => rows > NotableShare * layout.Sample.Count;

    private void Explain(SpeedColumn chosen, TableColumn other, Overlap overlap)
    {
        string name = Words.Quote(chosen.Column.Header);
        string rival = $"Column {Words.Quote(other.Label)}";
        if (IsMuch(overlap.SecondAlone))
        {
            _table.Ledger.SetAside(other, $"has values where {name} has none");
            _table.Grid.Caution(
                "record.speeds-elsewhere",
                $"{rival} has values in rows where {name} has none, and they were not used. "
                    + "If both measure the same wind, copy them into one column."
            );
        }
        else if (overlap.Differing > 0 && request.Column is null)
        {
            _table.Ledger.SetAside(other, $"a rival of {name}");
            _table.Grid.Caution(
                "record.rival-speeds",
                $"{rival} also holds speeds, and they differ from those of {name}, which were used. "
                    + "Name the right one with Column (column in a study)."
            );
        }
    }

    // Beside "max wind speed", a bare "wind speed" is a mean or a single reading.
    private static bool SaysLess(SpeedColumn other, SpeedColumn chosen) =>
        !other.IsGust && other.Header?.SaysMaximum == false && chosen.Header?.SaysMaximum == true;
}
