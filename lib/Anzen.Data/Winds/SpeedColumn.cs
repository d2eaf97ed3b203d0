using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>A column that may hold the wanted speeds, and what is known of it.</summary>
/// <param name="Column">The column.</param>
/// <param name="Meaning">What its publisher or its header says that it holds.</param>
/// <param name="Header">Its header's words, where no publisher describes it.</param>
internal sealed record SpeedColumn(TableColumn Column, SpeedMeaning Meaning, SpeedHeader? Header)
{
    public bool IsGust => Meaning.Is == Statistic.Gust;

    /// <summary>The columns whose headers name a speed among other words.</summary>
    public static List<SpeedColumn> Loose(IReadOnlyList<TableColumn> columns) =>
        [
            .. from column in columns
            let header = SpeedHeader.Loosely(column)
            where header is not null && SpeedHeader.Of(column) is null
            select new SpeedColumn(column, header.Meaning, header),
        ];

    /// <summary>The columns of speeds in a row of headers, or those that the user named.</summary>
    public static List<SpeedColumn> Among(IReadOnlyList<TableColumn> columns, Publisher? publisher, WindReader request)
    {
        IEnumerable<SpeedColumn> described =
            from speed in publisher?.Speeds ?? []
            let column = Publisher.Find(columns, speed.Column)
            where column is not null
            select new SpeedColumn(column, speed, null);
        IEnumerable<SpeedColumn> worded =
            from column in columns
            let header = SpeedHeader.Of(column)
            where header is not null && (header.SaysWind || MayBeWind(column, columns, request))
            select new SpeedColumn(column, InContext(header.Meaning, column, columns), header);

        if (request.Column is not { } name)
            return [.. publisher is null ? worded : described];
        var named = columns.Where(column => column.Header == name).ToList();
        return
        [
            .. (named.Count > 0 ? named : columns.Where(column => column.Matches([name]))).Select(column =>
                described
                    .Concat(worded)
                    .Concat(Loose(columns).Where(loose => loose.IsGust))
                    .FirstOrDefault(known => known.Column == column)
                ?? new(column, new(name, Statistic.Unknown), null)
            ),
        ];
    }

    /// <summary>
    /// Those that match a measure best. Of a publisher's columns, that is the first which matches at all.
    /// </summary>
    public static List<SpeedColumn> Best(List<SpeedColumn> columns, WindMeasure measure)
    {
        var fitting = columns.FindAll(column => column.Match(measure) > 0);
        if (fitting.Count == 0 || fitting[0].Header is null)
            return [.. fitting.Take(1)];
        int best = fitting.Max(column => column.Match(measure));
        return fitting.FindAll(column => column.Match(measure) == best);
    }

    // In JMA's hourly downloads, 風速 is the mean of the last ten minutes.
    private static SpeedMeaning InContext(
        SpeedMeaning meaning,
        TableColumn column,
        IReadOnlyList<TableColumn> columns
    ) =>
        column.Key == "風速" && columns[0].Key == WindHeaders.JmaHour
            ? meaning with
            {
                Is = Statistic.Sample,
                Seconds = Averaging.TenMinutes,
            }
            : meaning;

    // Beside a minimum or a temperature, a bare "max" is wind only if its unit says so.
    private static bool MayBeWind(TableColumn column, IReadOnlyList<TableColumn> columns, WindReader request)
    {
        bool hasSpeedUnit = (request.Unit ?? column.Unit) is { } unit && UnitTable.Speed.Factor(unit) is not null;
        string[] signsOfWeather = ["min", "low", "temp", "最低", "最小", "気温"];
        bool isAmongWeather = columns.Any(other =>
            other.Key != "minute" && signsOfWeather.Any(sign => other.Key.Contains(sign, StringComparison.Ordinal))
        );
        return hasSpeedUnit || (column.Unit is null && !isAmongWeather);
    }

    /// <summary>How well the column matches a measure; 0 if it is known to hold the other.</summary>
    private int Match(WindMeasure measure)
    {
        bool wantsGust = measure == WindMeasure.Gust;
        bool saysMaximum = Header?.SaysMaximum == true;
        return Meaning.Is switch
        {
            Statistic.Unknown when Header?.SaysWind != true => 2,
            Statistic.Unknown => saysMaximum ? 4 : 3,
            Statistic.Gust when wantsGust => saysMaximum ? 7 : 6,
            _ when wantsGust || Meaning.Is == Statistic.Gust => 0,
            Statistic.Mean => 1,
            Statistic.Sample => 5,
            _ => Meaning.Seconds == 600 ? 7 : 6,
        };
    }
}
