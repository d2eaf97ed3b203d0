using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>The speed of each row in m/s, with its unit, marks, flags and missing codes applied.</summary>
internal sealed class RowSpeeds
{
    // Loggers write these where they have no value.
    private static readonly double[] Placeholders = [-9999, -999.9, -999, -99.9, -99, 999, 999.9, 9999, 9999.9, 99999];

    private readonly WindLayout _layout;
    private readonly string[] _missingCodes;
    private readonly double?[] _missingNumbers;
    private readonly TableColumn[] _columns;
    private readonly TableColumn[] _witnesses;
    private readonly TableColumn? _mean;
    private readonly TableColumn? _missingFlag;
    private readonly TableColumn? _flags;

    public RowSpeeds(WindLayout layout, string? namedUnit)
    {
        _layout = layout;
        var (publisher, meaning) = (layout.Publisher, layout.Speed.Meaning);
        TableColumn[] Found(params IEnumerable<string?> names) =>
            [
                .. names
                    .OfType<string>()
                    .Select(name => Publisher.Find(layout.Table.Columns, name))
                    .OfType<TableColumn>(),
            ];

        _missingCodes = publisher?.Missing ?? [];
        _missingNumbers =
        [
            .. _missingCodes.Select(code => WrittenNumber.Parse(code)?.WithPoint).Where(code => code is not null),
        ];
        _columns = [.. Found(meaning.Also).Prepend(layout.Speed.Column).Select(column => WithUnit(column, namedUnit))];
        _witnesses =
        [
            .. Found(meaning.CalmBeside ?? []).Where(column => layout.Rows.Any(row => IsFilled(row, column))),
        ];
        _mean = _witnesses
            .Intersect(Found(publisher?.Speeds.Select(speed => speed.Column) ?? []))
            .Select(column => WithUnit(column, namedUnit))
            .FirstOrDefault();
        _missingFlag = Found(meaning.MissingFlag).FirstOrDefault();
        _flags = JmaFlags();
    }

    public List<string> Warnings { get; } = [];

    /// <summary>How many rows were calm: below a threshold of reporting.</summary>
    public int Calms { get; private set; }

    public RowSpeed Of(TableRow row)
    {
        var value = Cell(row, _columns[0]);
        foreach (var column in _columns.AsSpan(1))
        {
            var other = Cell(row, column);
            if (other.Quality < value.Quality || other.Speed > value.Speed)
                value = other;
        }

        if (value.Quality == Quality.Missing && IsUnreportedCalm(row))
            value = Calm() with
            {
                MeanIfCalm = _mean is not null && Cell(row, _mean).Speed is > 0 and var mean ? mean : 0,
            };
        if (_flags is not null && Flag(row, _flags) is { } flagged && flagged > value.Quality)
            value = value with { Quality = flagged };
        return value;
    }

    private static Quality? Flag(TableRow row, TableColumn column) =>
        row.OptionalNumber(column) switch
        {
            null => null,
            8 or 5 => Quality.Usable,
            4 => Quality.LowerBound,
            2 => Quality.Doubtful,
            1 => Quality.Missing,
            0 => Quality.NotObserved,
            _ => throw row.Error(column, "This is not one of JMA's quality codes (8, 5, 4, 2, 1, 0). Correct it."),
        };

    /// <summary>The column with the unit that the user, its header or its publisher gives, in that order.</summary>
    private TableColumn WithUnit(TableColumn column, string? named)
    {
        var publisher = _layout.Publisher;
        if (
            named is not null
            && column.Unit is { } own
            && UnitTable.Speed.Factor(own) is { } factor
            && factor != UnitTable.Speed.Factor(named)
        )
            Warnings.Add(
                $"The header '{column.Header}' says {own}, but the speeds were read in {named}, as you asked."
            );

        string? described = publisher?.Speeds.FirstOrDefault(speed => column.Matches([speed.Column]))?.Unit;
        string? unit = named ?? column.Unit ?? described ?? publisher?.Unit;
        if (unit is null && publisher?.UnitAdvice is { } advice)
        {
            throw _layout.Table.Error(
                $"This is a file of {publisher.Name}, which does not state the unit of '{column.Header}'. {advice} "
                    + "Name it with Unit (unit in a study)."
            );
        }
        return new(column.Index, column.Header, unit);
    }

    private bool IsCode(string text) =>
        _missingCodes.Length > 0
        && (
            _missingCodes.Contains(text)
            || (
                WrittenNumber.Parse(text) is { } number
                && _missingNumbers.Contains(number.WithPoint ?? number.WithComma)
            )
        );

    private bool IsFilled(TableRow row, TableColumn column) => !row.IsMissing(column) && !IsCode(row[column]);

    // Some publishers give no gust unless it is strong. Another column then shows that the station was working.
    private bool IsUnreportedCalm(TableRow row)
    {
        if (_layout.Speed.Meaning.CalmBeside is null || (_missingFlag is not null && row[_missingFlag] == "M"))
            return false;
        return _witnesses.Length == 0 || Array.Exists(_witnesses, column => IsFilled(row, column));
    }

    private RowSpeed Calm()
    {
        Calms++;
        return new(0, Quality.Usable);
    }

    private RowSpeed Cell(TableRow row, TableColumn column)
    {
        string text = Words.Plain(row[column]);
        var quality = text switch
        {
            [.., ']'] => Quality.LowerBound,
            [.., '#'] => Quality.Doubtful,
            _ => Quality.Usable,
        };
        text = text.TrimEnd(')', ']', '#', ' ');
        if (Words.IsMissing(text) || IsCode(text))
            return new(double.NaN, quality == Quality.Doubtful ? quality : Quality.Missing);
        if (
            (text[0] == '<' && Body.IsValue(text[1..].Trim()))
            || text.Equals("calm", StringComparison.OrdinalIgnoreCase)
        )
            return Calm();

        double speed = row.NumberIn(column, text, UnitTable.Speed);
        bool isPlaceholder =
            speed is < 0 or > 90
            && WrittenNumber.Parse(text) is { } written
            && Placeholders.Contains(written.WithPoint ?? written.WithComma ?? 0);
        if (isPlaceholder)
        {
            _layout.Table.Grid.Assume(
                "wind.missing-mark",
                $"The speed {text} was taken as a mark for a missing value."
            );
            return RowSpeed.Missing;
        }
        return speed >= 0
            ? new(speed, quality)
            : throw row.Error(
                column,
                "A wind speed cannot be negative. Correct it, or leave the cell empty if there is no value."
            );
    }

    // Other services number their flags differently, and 0 or 1 often means good.
    private TableColumn? JmaFlags()
    {
        if (
            _layout.Quality is not { } column
            || _layout.IsJma
            || column.Key.Contains("品質情報", StringComparison.Ordinal)
        )
            return _layout.Quality;
        if (_layout.Publisher is null && _layout.Rows.Any(row => row[column] is "8" or "8.0"))
            return column;
        if (_missingFlag is null && _layout.Rows.Any(row => !row.IsMissing(column)))
            Warnings.Add(
                $"The flags in column '{column.Header}' are not JMA's, and were not applied. "
                    + "Empty the speeds that they reject."
            );
        return null;
    }
}
