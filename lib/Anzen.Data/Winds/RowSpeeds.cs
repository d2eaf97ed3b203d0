using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>The speed of each row in m/s, with its unit, marks, flags and missing codes applied.</summary>
internal sealed class RowSpeeds
{
    // Loggers write these where they have no value.
    private static readonly double[] Placeholders =
    [
        -9999,
        -999.9,
        -999,
        -99.9,
        -99,
        99.9,
        999,
        999.9,
        9999,
        9999.9,
        99999,
    ];

    private readonly WindLayout _layout;
    private readonly string[] _missingCodes;
    private readonly double?[] _missingNumbers;
    private readonly Source[] _sources;
    private readonly TableColumn[] _witnesses;
    private readonly TableColumn? _mean;
    private readonly TableColumn? _missingFlag;
    private bool _hasCalms;

    public RowSpeeds(WindLayout layout, string? namedUnit)
    {
        _layout = layout;
        var (publisher, meaning) = (layout.Publisher, layout.Speed.Meaning);
        string?[] codes = [.. publisher?.Missing ?? [], layout.Table.MissingCode];
        _missingCodes = [.. codes.OfType<string>()];
        _missingNumbers =
        [
            .. _missingCodes.Select(code => WrittenNumber.Parse(code)?.WithPoint).Where(code => code is not null),
        ];
        _sources = [.. layout.Speeds.Select(speed => SourceOf(speed, namedUnit))];
        _witnesses =
        [
            .. Found(meaning.CalmBeside ?? []).Where(column => layout.Rows.Any(row => IsFilled(row, column))),
        ];
        _mean = _witnesses
            .Intersect(Found(publisher?.Speeds.Select(speed => speed.Column) ?? []))
            .Select(column => WithUnit(column, namedUnit))
            .FirstOrDefault();
        _missingFlag = Found(meaning.MissingFlag).FirstOrDefault();
    }

    public RowSpeed Of(TableRow row)
    {
        int source = 0;
        var value = Greatest(row, _sources[0].Columns);
        for (int next = 1; next < _sources.Length && value.Quality == Quality.Missing; next++)
        {
            var other = Greatest(row, _sources[next].Columns);
            if (other.Quality != Quality.Missing)
                (value, source) = (other, next);
        }

        if (value.Quality == Quality.Missing && IsUnreportedCalm(row))
            value = UnreportedCalm(row);
        if (_sources[source].Flags?.Of(row, value) is { } flagged && flagged > value.Quality)
            value = value with { Quality = flagged };
        return value with { Source = source };
    }

    /// <summary>Enters the columns in the ledger, with what was assumed of them. Call it after the last row.</summary>
    public void Report()
    {
        var table = _layout.Table;
        foreach (var column in _witnesses)
            table.Ledger.Use(column, "tells a calm day from a missing one");
        table.Ledger.Use(_missingFlag, "marks a speed as missing");
        foreach (var source in _sources)
        {
            foreach (var column in source.Columns)
                table.Ledger.Use(table.Columns[column.Index], "speed", column.Unit);
            source.Flags?.Report();
        }

        if (_hasCalms)
        {
            table.Grid.Assume(
                "record.calm",
                "A speed below the publisher's threshold of reporting counts as calm, with the value 0."
            );
        }
    }

    private TableColumn[] Found(params IEnumerable<string?> names) =>
        [.. names.OfType<string>().Select(name => Publisher.Find(_layout.Table.Columns, name)).OfType<TableColumn>()];

    private Source SourceOf(SpeedColumn speed, string? namedUnit)
    {
        var columns = Found(speed.Meaning.Also).Prepend(speed.Column);
        return new([.. columns.Select(column => WithUnit(column, namedUnit))], QualityFlags.Of(_layout, speed.Column));
    }

    /// <summary>The column with the unit that the user, its header or its publisher gives, in that order.</summary>
    private TableColumn WithUnit(TableColumn column, string? named)
    {
        var publisher = _layout.Publisher;
        var described = publisher?.Speeds.FirstOrDefault(speed => column.Matches([speed.Column]));
        double? ownFactor = column.Unit is null ? null : UnitTable.Speed.Factor(column.Unit);
        if (named is not null && ownFactor is not null && ownFactor != UnitTable.Speed.Factor(named))
        {
            _layout.Table.Grid.Caution(
                "record.unit-overridden",
                $"The header '{column.Header}' says {column.Unit}, but the speeds were read in {named}, as you asked. "
                    + "Correct whichever is wrong."
            );
        }

        // A bracket that belongs to the publisher's own name for the column, such as a period, is no unit.
        bool bracketIsName = ownFactor is null && described?.Column == column.Header;
        string? unit = named ?? (bracketIsName ? null : column.Unit) ?? described?.Unit ?? publisher?.Unit;
        if (unit is null && publisher?.UnitAdvice is { } advice)
        {
            throw _layout.Table.Error(
                $"This is a file of {publisher.Name}, which does not state the unit of '{column.Header}'. {advice} "
                    + "Name it with Unit (unit in a study)."
            );
        }
        return new(column.Index, column.Header, unit);
    }

    private RowSpeed Greatest(TableRow row, TableColumn[] columns)
    {
        var value = Cell(row, columns[0]);
        foreach (var column in columns.AsSpan(1))
        {
            var other = Cell(row, column);
            if (other.Quality < value.Quality || other.Speed > value.Speed)
                value = other;
        }
        return value;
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

    private RowSpeed UnreportedCalm(TableRow row)
    {
        double mean = _mean is null ? 0 : Cell(row, _mean).Speed;
        return Calm() with { MeanIfCalm = mean > 0 ? mean : 0, IsSilent = true };
    }

    private RowSpeed Calm()
    {
        _hasCalms = true;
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
                "record.missing-mark",
                $"The speed {text} was taken as a mark for a missing value."
            );
            return RowSpeed.Missing;
        }
        return speed >= 0
            ? new(speed, quality) { IsSilent = speed == 0 }
            : throw row.Error(
                column,
                "A wind speed cannot be negative. Correct it, or leave the cell empty if there is no value."
            );
    }

    /// <summary>Columns of which the greatest value in a row counts, and the flags of that value.</summary>
    private sealed record Source(TableColumn[] Columns, QualityFlags? Flags);
}
