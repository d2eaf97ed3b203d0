using System.Globalization;
using Anzen.Data.Tables;
using MathNet.Numerics.Statistics;

namespace Anzen.Data.Specimens;

/// <summary>Chooses the columns of the results, and accounts for the other columns of numbers.</summary>
internal sealed class ResultChoice
{
    /// <summary>A load with this correlation is the one from which the strength was worked out.</summary>
    private const double SameMeasurement = 0.9;

    private const int MostNamed = 8;

    private readonly Table _table;
    private readonly List<ResultColumns> _candidates;
    private readonly bool _isNamed;

    public ResultChoice(Table table, string? named)
    {
        _table = table;
        List<TableRow> rows = [.. table.Ledger.RowsInUse];
        _candidates = ColumnLayouts.Find(table.Ledger.Unexplained, rows);
        _isNamed = !string.IsNullOrWhiteSpace(named);
        Chosen = _isNamed ? new([Named(named!)], rows) : MostLikely();
        foreach (var column in Chosen.Columns)
            table.Ledger.Use(column, RoleOf(column));
    }

    public ResultColumns Chosen { get; }

    /// <summary>What a column seems to hold; null if it holds no numbers.</summary>
    public ColumnKind? KindOf(TableColumn column) =>
        _candidates.Find(candidate => candidate.Columns.Contains(column))?.Kind;

    /// <summary>Reports any doubt about the choice. Call it once the counts and the marks have their columns.</summary>
    public void Explain()
    {
        var others = _candidates.FindAll(candidate => candidate.Columns.Intersect(_table.Ledger.Unexplained).Any());
        var rivals = _isNamed ? [] : others.FindAll(IsRival);
        SetAside(others, rivals);
        if (rivals.Count > 0)
        {
            _table.Grid.Caution(
                "specimens.rival-column",
                $"It is a guess that the results are under '{Chosen.Label}', and not "
                    + $"{Words.List(rivals.Select(NameOfRival), MostNamed, " or ")}. Set column to say which."
            );
        }
        else if (!_isNamed && Chosen.Kind == ColumnKind.NotMeasured)
        {
            _table.Grid.Caution(
                "specimens.not-measured",
                $"The header '{Chosen.Label}' does not sound like that of single test results. "
                    + "Give each specimen's measured value, or set column to this header if that is what it holds."
            );
        }
        if (Chosen.IsSpread)
            _table.Report(SpreadNote());
    }

    // A long table is often printed in two halves, side by side.
    private string NameOfRival(ResultColumns rival) =>
        rival.Label == Chosen.Label ? $"{rival.Label}, again in column {rival.Columns[0].Index + 1}" : rival.Label;

    // The ledger judges a column of no known kind, since it may be a flag or a count.
    private void SetAside(List<ResultColumns> others, List<ResultColumns> rivals)
    {
        bool IsOpen(ResultColumns other) => other.Kind is ColumnKind.Flag or ColumnKind.Unknown;
        var settled = others.FindAll(other => rivals.Contains(other) || !IsOpen(other));
        List<string> labels = [];
        foreach (var other in settled)
        {
            foreach (var column in other.Columns.Except(Chosen.Columns))
            {
                _table.Ledger.SetAside(column, rivals.Contains(other) ? "could be the results" : ReasonFor(other.Kind));
                labels.Add(column.Label);
            }
        }
        if (labels.Count > 0)
            _table.Grid.Assume("table.unused-columns", $"These columns are not used: {Words.List(labels, MostNamed)}.");
    }

    private static string ReasonFor(ColumnKind kind) =>
        kind switch
        {
            ColumnKind.SerialNumber => "a serial number",
            ColumnKind.Constant => "the same in every row",
            ColumnKind.Circumstance => "describes the specimen or the test",
            ColumnKind.NotMeasured => "a specified or derived value",
            _ => "another quantity than the results",
        };

    private string RoleOf(TableColumn column)
    {
        if (!Chosen.IsInterval)
            return "results";
        return column == Chosen.Columns[0] ? "lower bounds of the results" : "upper bounds of the results";
    }

    /// <summary>The column with this header, or else with this number from 1.</summary>
    private TableColumn Named(string name)
    {
        bool isNumber = int.TryParse(name, CultureInfo.InvariantCulture, out int number);
        bool isPlace = isNumber && number >= 1 && number <= _table.Columns.Count && _table.Find(name) is null;
        return isPlace ? _table.Columns[number - 1] : _table.Named(name);
    }

    private ResultColumns MostLikely()
    {
        var usable = _candidates.FindAll(candidate => candidate.Kind != ColumnKind.SerialNumber);
        var notCounts = usable.FindAll(candidate => !CountColumns.IsNamed(candidate.Columns[0]));
        var best = (notCounts.Count > 0 ? notCounts : usable).MaxBy(candidate => (candidate.Kind, candidate.Variety));

        // A lone column that happens to run 20, 21, 22 holds the results, unless its header says otherwise.
        if (
            best is null
            && _candidates is [{ KindByHeader: not ColumnKind.SerialNumber } only]
            && _table.Columns.Count == 1
        )
            return only;
        return best
            ?? throw _table.Error(
                $"No column of results was found among {Words.List(_table.Headers, 20)}. Set column to its header."
            );
    }

    private bool IsRival(ResultColumns other)
    {
        bool sharesUnit = other.Unit is not null && other.Unit == Chosen.Unit;
        bool variesLikeResults = !other.MostlyRepeats;
        bool variesMore = Chosen.MostlyRepeats && other.Variety > Chosen.Variety;
        return other.Kind switch
        {
            _ when other.Kind == Chosen.Kind => true,
            ColumnKind.SerialNumber or ColumnKind.Flag => false,
            ColumnKind.Constant or ColumnKind.Circumstance => Chosen.Kind <= ColumnKind.NotMeasured,

            // A "calculated strength" beside a load may well be the result, but a "nominal load" is not.
            ColumnKind.NotMeasured => Chosen.Kind != ColumnKind.Strength && variesLikeResults && !sharesUnit,
            _ when sharesUnit || variesMore => true,
            _ when Chosen.Kind != ColumnKind.Strength => variesLikeResults,
            ColumnKind.Outcome => variesLikeResults && !FollowsChosen(other),
            _ => false,
        };
    }

    private bool FollowsChosen(ResultColumns other)
    {
        var (chosen, values) = (Chosen.RoughValues, other.RoughValues);
        return chosen.Length == values.Length && !(Correlation.Pearson(chosen, values) < SameMeasurement);
    }

    private Diagnostic SpreadNote()
    {
        string text =
            $"The columns {Words.List(Chosen.Columns.Select(column => column.Label), MostNamed)} were read as "
            + "independent specimens of one population.";
        return ColumnLayouts.NamesSpecimen(Chosen.Columns[0])
            ? Diagnostic.Assumption("specimens.several-columns", text)
            : Diagnostic.Caution("specimens.several-columns-guessed", $"{text} If they are not, set column to one.");
    }
}
