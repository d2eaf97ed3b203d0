using Anzen.Data.Tables;
using Anzen.Probability;
using Anzen.Probability.Laws;

namespace Anzen.Data.Variables;

/// <summary>The columns by which any table names a probability law and gives its parameters.</summary>
internal sealed class LawColumns
{
    // A larger CoV with no unit is more likely a percentage.
    private const double LargestPlainCov = 3;

    // A CoV that is quoted beside its sd is often rounded to two decimals.
    private const double RoundingOfCov = 0.005;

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
        _law = table.Ledger.Find(LawHeaders);
        _mean = table.Ledger.Find(MeanHeaders);
        _sd = table.Ledger.Find("sd", "std", "stdev", "std dev", "standard deviation", "標準偏差");
        _cov = table.Ledger.Find("cov", "cv", "coefficient of variation", "変動係数");
        _lower = table.Ledger.Find(Bound("lower bound", "lower", "min", "下限"));
        _upper = table.Ledger.Find(Bound("upper bound", "upper", "max", "上限"));
        _mode = table.Ledger.Find("mode", "最頻値");
        _freedom = table.Ledger.Find("degrees of freedom", "dof", "df", "自由度");
        _leastOf = table.Ledger.Find("least of", "minimum of");
        _file = table.Ledger.Find("file", "ファイル");
        table.Ledger.Use(table.Units.UnitColumn, "the unit of each row");
    }

    public TableColumn? Mean => _mean;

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
        var values = new RowValues(_table, row, _mean);
        double? sd = values.Sd(_sd);
        double? lower = values.Read(_lower);
        double? upper = values.Read(_upper);
        if (cov is not null && sd is not null)
        {
            bool agree = values.Mean is { } given && Math.Abs((sd.Value / given) - cov.Value) <= RoundingOfCov;
            if (!agree)
                throw row.Error(_sd!, "Give the sd or the CoV, not both, since they disagree. Clear one of them.");
            cov = null;
        }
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
        var distribution = _table.Build(row, build);
        CautionIfIgnored(row, distribution, values.Mean, sd ?? (cov * Math.Abs(values.Mean ?? distribution.Mean)));
        return distribution;

        double Mean() => values.Mean ?? throw Lacks(row, "mean");
        double Lower() => lower ?? throw Lacks(row, "lower bound");
        double Upper() => upper ?? throw Lacks(row, "upper bound");
        double Mode() => values.Read(_mode) ?? throw Lacks(row, "mode");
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
            double freedom = row.Optional(_freedom) ?? throw Lacks(row, "degrees of freedom");
            if (freedom <= 2)
                throw row.Error(
                    _freedom!,
                    "Student's distribution has an sd only above 2 degrees of freedom. Give more."
                );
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

    /// <summary>
    /// Bounds fix a uniform or a triangular distribution, and a mean or an sd beside them is not used.
    /// </summary>
    private void CautionIfIgnored(TableRow row, Distribution distribution, double? mean, double? sd)
    {
        const double Tolerance = 0.05;
        bool isCut = distribution is TruncatedLaw || !double.IsFinite(distribution.Sd);
        bool Differs(double? written, double actual) =>
            Math.Abs((written ?? actual) - actual) > Tolerance * distribution.Sd;
        if (isCut || distribution.Sd == 0 || !(Differs(mean, distribution.Mean) || Differs(sd, distribution.Sd)))
            return;
        _table.Grid.Caution(
            "variables.moments-ignored",
            $"Row {row.Line} gives {distribution}, and the mean or the scatter that it states is not used. "
                + "Clear those cells, or correct the row."
        );
    }

    private DataFileException Lacks(TableRow row, string header) =>
        row.Error(_law ?? _mean ?? _table.Columns[0], $"This distribution needs a value under '{header}'. Add it.");

    private double? CovOf(TableRow row)
    {
        double? cov = row.Optional(_cov, UnitTable.Ratio);
        if (cov is null or 0)
            return cov;

        bool isPercent = _cov!.Unit is not (null or "-") || Words.Plain(row[_cov]).EndsWith('%');
        if (cov > LargestPlainCov && !isPercent)
        {
            throw row.Error(
                _cov,
                "This must be a fraction. If it is a percentage, put (%) in the header; "
                    + "a CoV that is truly above 3 is written as a percentage."
            );
        }
        _table.Ledger.Check(row, _cov, isPercent ? 100 * cov : cov, isPercent ? "cov in percent" : "cov", "the CoV");
        return cov;
    }
}
