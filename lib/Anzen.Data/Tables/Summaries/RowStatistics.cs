using MathNet.Numerics.Statistics;

namespace Anzen.Data.Tables.Summaries;

/// <summary>A number with the place value of its last written digit, and of its last digit that is not 0.</summary>
internal readonly record struct RoundedNumber(double Value, double LastPlace, double Resolution)
{
    public static RoundedNumber? Parse(string cell, DecimalMark mark)
    {
        if (WrittenNumber.Parse(cell) is not { } number || WrittenDate.Parse(cell)?.Precision == DatePrecision.Day)
            return null;
        double? preferred = mark == DecimalMark.Comma ? number.WithComma : number.WithPoint;
        if ((preferred ?? number.WithPoint ?? number.WithComma) is not { } value)
            return null;

        string text = Words.Plain(cell);
        int point = text.IndexOf(mark == DecimalMark.Comma ? ',' : '.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : text.Skip(point + 1).TakeWhile(char.IsAsciiDigit).Count();
        int exponentAt = text.AsSpan(0, text.Length - number.Suffix.Length).IndexOfAny('e', 'E');
        int exponent = exponentAt > 0 && int.TryParse(text.AsSpan(exponentAt + 1), out int power) ? power : 0;
        double lastPlace = Math.Max(Math.Pow(10, exponent - decimals), 1e-12 * Math.Abs(value));

        double resolution = value == 0 ? double.PositiveInfinity : Math.Max(lastPlace, double.Epsilon);
        while (value != 0 && Math.Round(value / resolution) % 10 == 0 && resolution < Math.Abs(value))
            resolution *= 10;
        return new(value, lastPlace, resolution);
    }
}

/// <summary>How the numbers of a row compare with the statistics of other rows.</summary>
/// <param name="Statistic">
/// The first statistic that one of its numbers equals, such as "mean"; null if none does.
/// </param>
/// <param name="IsWhole">Whether every one of its numbers equals a statistic.</param>
/// <param name="Chance">Roughly, the chance that a row of data would agree so well.</param>
internal sealed record Agreement(string? Statistic, bool IsWhole, double Chance);

/// <summary>The statistics of each column over some rows, which tell whether another row only sums them up.</summary>
internal sealed class RowStatistics(int width)
{
    public const string Sum = "sum";
    public const string Least = "least";
    public const string Greatest = "greatest";

    private const int LeastRows = 2;

    // A summary may hold a figure that we do not compute, such as a weighted mean. Each one weakens the evidence.
    private const double CostOfMismatch = 10;

    private readonly RunningStatistics[] _columns =
    [
        .. Enumerable.Range(0, width).Select(_ => new RunningStatistics()),
    ];
    private readonly double[] _resolutions = [.. Enumerable.Repeat(double.PositiveInfinity, width)];

    public int Count { get; private set; }

    public void Add(RoundedNumber?[] row)
    {
        Count++;
        for (int column = 0; column < width; column++)
        {
            if (row[column] is not { } number)
                continue;
            _columns[column].Push(number.Value);
            _resolutions[column] = Math.Min(_resolutions[column], number.Resolution);
        }
    }

    /// <summary>Compares a row with the sums and means, and if asked with the extremes and the scatter too.</summary>
    public Agreement Compare(RoundedNumber?[] row, bool withAnyStatistic)
    {
        string? first = null;
        bool isWhole = true;
        bool repeatsConstant = false;
        double chance = 1;
        for (int column = 0; column < width; column++)
        {
            if (row[column] is not { } number || _columns[column].Count < LeastRows)
                continue;

            // A value that every row shares is also their mean, and tells nothing.
            var others = _columns[column];
            if (others.Minimum == number.Value && others.Maximum == number.Value)
            {
                repeatsConstant |= number.Value != 0;
                continue;
            }

            string? statistic = StatisticEqualTo(number, others, withAnyStatistic);
            first ??= statistic;
            isWhole &= statistic is not null;
            chance *= statistic is null ? CostOfMismatch : ChanceOf(number, column);
        }

        // A row of sums would have added up the shared value too.
        if (first == Sum && repeatsConstant)
            return new(first, IsWhole: false, chance * CostOfMismatch);
        return new(first, isWhole && first is not null, first is null ? 1 : chance);
    }

    private static string? StatisticEqualTo(RoundedNumber number, RunningStatistics others, bool withAnyStatistic)
    {
        // A little over half, so that a tie may be rounded either way.
        double tolerance = 0.501 * number.LastPlace;
        bool Is(double statistic) => Math.Abs(number.Value - statistic) <= tolerance;
        if (Is(others.Mean))
            return "mean";
        if (Is(others.Mean * others.Count))
            return Sum;
        if (!withAnyStatistic)
            return null;
        if (Is(others.Minimum) || Is(others.Maximum))
            return Is(others.Minimum) ? Least : Greatest;
        return Is(others.StandardDeviation) || Is(others.PopulationStandardDeviation) ? "standard deviation" : null;
    }

    /// <summary>
    /// The width of the number's rounding times the density of the column's values there. That density is our own
    /// stand-in: it has the peak of a normal distribution, and heavy tails.
    /// </summary>
    private double ChanceOf(RoundedNumber number, int column)
    {
        var others = _columns[column];
        double step = Math.Max(number.LastPlace, Math.Min(_resolutions[column], number.Resolution));
        double sd = Math.Max(others.StandardDeviation, step);
        double score = (number.Value - others.Mean) / sd;
        double density = 1 / (Math.Sqrt(2 * Math.PI) * sd * (1 + (score * score)));
        return double.IsFinite(step) ? step * density : 1;
    }
}
