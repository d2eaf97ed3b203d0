using Anzen.Data.Tables;
using Anzen.Probability;

namespace Anzen.Data.Variables;

/// <summary>The columns by which any table names a probability law and gives its parameters.</summary>
internal sealed class LawColumns
{
    // A larger CoV with no unit is more likely a percentage.
    private const double LargestPlainCov = 3;

    public static readonly string[] LawHeaders = ["distribution", "law", "分布"];
    public static readonly string[] MeanHeaders = ["mean", "bias", "平均", "平均値"];

    private readonly Table _table;
    private readonly TableColumn? _law;
    private readonly TableColumn? _mean;
    private readonly TableColumn? _sd;
    private readonly TableColumn? _cov;
    private readonly TableColumn? _lower;
    private readonly TableColumn? _upper;
    private readonly TableColumn? _mode;
    private readonly TableColumn? _freedom;
    private readonly TableColumn? _leastOf;
    private readonly TableColumn? _file;

    /// <summary>
    /// Finds the columns. Where min and max bound something else, a law's bounds need their full names.
    /// </summary>
    public LawColumns(Table table, bool ownsShortBounds)
    {
        string[] Bound(string full, params string[] brief) => ownsShortBounds ? [full, .. brief] : [full];

        _table = table;
        _law = table.Find(LawHeaders);
        _mean = table.Find(MeanHeaders);
        _sd = table.Find("sd", "std", "standard deviation", "標準偏差");
        _cov = table.Find("cov", "coefficient of variation", "変動係数");
        _lower = table.Find(Bound("lower bound", "lower", "min", "下限"));
        _upper = table.Find(Bound("upper bound", "upper", "max", "上限"));
        _mode = table.Find("mode", "最頻値");
        _freedom = table.Find("degrees of freedom", "dof", "df", "自由度");
        _leastOf = table.Find("least of", "minimum of");
        _file = table.Find("file", "ファイル");
    }

    public TableColumn?[] Columns => [_law, _mean, _sd, _cov, _lower, _upper, _mode, _freedom, _leastOf, _file];

    /// <summary>Whether the rows are the parts of a mixture, which cannot be mixtures themselves.</summary>
    public bool IsMixture { get; init; }

    public Distribution LawOf(TableRow row)
    {
        var law = NamedLaw(row);
        return row.Optional(_leastOf) is { } count ? _table.Build(row, () => law.MinimumOf(count)) : law;
    }

    private Distribution NamedLaw(TableRow row)
    {
        double? cov = CovOf(row);
        double? sd = Value(row, _sd);
        double? lower = Value(row, _lower);
        double? upper = Value(row, _upper);
        if (cov is not null && sd is not null)
            throw row.Error(_sd!, "Give the sd or the CoV, not both. Clear one of them.");
        if (row.OptionalText(_law) is null)
            return Constant("A spread needs a distribution. Name one in a column 'distribution'.");

        var build = row.Choice<Func<Distribution>>(
            _law!,
            ("constant|deterministic|確定|確定量", () =>
                Constant("A constant has no scatter. Clear this cell, or choose a distribution.")
            ),
            ("normal|gauss|gaussian|正規|正規分布", () => Unbounded(Distribution.Normal)),
            ("lognormal|対数正規|対数正規分布", () => Unbounded(Distribution.Lognormal)),
            ("gumbel|グンベル|グンベル分布|極値I型", () => Unbounded(Distribution.Gumbel)),
            ("weibull|ワイブル|ワイブル分布", () => Unbounded((m, s, c) => Distribution.Weibull(m, s, c))),
            ("gamma|ガンマ|ガンマ分布", () => Unbounded(Distribution.Gamma)),
            ("exponential|指数|指数分布", () => Bounded(Distribution.Exponential(Mean(), sd, cov))),
            ("uniform|一様|一様分布", Uniform),
            ("beta|ベータ|ベータ分布", () => Distribution.Beta(Mean(), NeededSd(), cov, Lower(), Upper())),
            ("triangular|triangle|三角|三角分布", () => Distribution.Triangular(Lower(), Mode(), Upper())),
            ("student|t|student t|student's t|t分布", () => Unbounded(Student)),
            ("table|表", () => Bounded(LawFiles.Cdf(File()))),
            ("sample|標本", () => Bounded(LawFiles.Sample(File()))),
            ("mixture|混合|混合分布", Mixture)
        );
        return _table.Build(row, build);

        double Mean() => Value(row, _mean) ?? throw Lacks(row, "mean");
        double Lower() => lower ?? throw Lacks(row, "lower bound");
        double Upper() => upper ?? throw Lacks(row, "upper bound");
        double Mode() => Value(row, _mode) ?? throw Lacks(row, "mode");
        string File() =>
            Path.Combine(Path.GetDirectoryName(_table.Path) ?? "", row.OptionalText(_file) ?? throw Lacks(row, "file"));
        double? NeededSd() => cov is null && sd is null ? throw Lacks(row, "cov' or 'sd") : sd;

        Distribution Constant(string ifScattered) =>
            (cov ?? sd) is null or 0
                ? Distribution.Constant(Mean())
                : throw row.Error(cov is null ? _sd! : _cov!, ifScattered);

        Distribution Uniform() =>
            (cov ?? sd) is null && (lower ?? upper) is not null
                ? Distribution.Uniform(Lower(), Upper())
                : Unbounded(Distribution.UniformFromMoments);

        Distribution Unbounded(Func<double, double?, double?, Distribution> family) =>
            Bounded(family(Mean(), NeededSd(), cov));

        Distribution Student(double mean, double? givenSd, double? givenCov)
        {
            double freedom = Value(row, _freedom) ?? throw Lacks(row, "degrees of freedom");
            if (freedom <= 2)
                throw row.Error(_freedom!, "Student's law has an sd only above 2 degrees of freedom. Give more.");
            double spread = Distribution.Normal(mean, givenSd, givenCov).Sd;
            return Distribution.StudentT(freedom, mean, spread * Math.Sqrt((freedom - 2) / freedom));
        }

        Distribution Mixture() =>
            IsMixture
                ? throw row.Error(_law!, "A part of a mixture cannot be a mixture. List its own parts here.")
                : Bounded(LawFiles.Mixture(File()));

        Distribution Bounded(Distribution law)
        {
            var cut = law.Truncated(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);
            if (cut != law)
                _table.Grid.Assume(
                    "variables.truncated",
                    FormattableString.Invariant($"The bounds in row {row.Line} truncate {law} to {cut}.")
                );
            return cut;
        }
    }

    private static double? Value(TableRow row, TableColumn? column)
    {
        bool isRatio = column?.Unit is { } unit && UnitTable.Ratio.Factor(unit) is not null;
        return row.Optional(column, isRatio ? UnitTable.Ratio : null);
    }

    private DataFileException Lacks(TableRow row, string header) =>
        row.Error(_law ?? _mean ?? _table.Columns[0], $"This distribution needs a value under '{header}'. Add it.");

    private double? CovOf(TableRow row)
    {
        double? cov = row.Optional(_cov, UnitTable.Ratio);
        if (cov > LargestPlainCov && _cov!.Unit is null && !Words.Plain(row[_cov]).EndsWith('%'))
        {
            throw row.Error(
                _cov,
                "This must be a fraction. If it is a percentage, put (%) in the header; "
                    + "a CoV that is truly above 3 is written as a percentage."
            );
        }
        return cov;
    }
}
