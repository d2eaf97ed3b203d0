using Anzen.Data;
using MathNet.Numerics.Distributions;

namespace Anzen.Tests.Data;

/// <summary>The five results have the mean 39.88, the sum 199.4 and the sd 3.13.</summary>
public sealed class SummaryRowTests : IDisposable
{
    private const string Cores = "C1,38.2\nC2,41.5\nC3,35.9\nC4,44.1\nC5,39.7\n";
    private const string Places = "north,38.2\nsouth,41.5\neast,35.9\nwest,44.1\ncentre,39.7\n";
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Cores + "Mean,39.9\nMin,35.9\nMax,44.1\n")]
    [InlineData(Places + "Mean,39.9\nMin,35.9\nMax,44.1\n")]
    [InlineData(Places + "Min,35.9\nStd. dev.,3.13\n")]
    [InlineData("Mean,39.9\n" + Cores)]
    [InlineData(Cores + "Average of the five,39.88\nSource: made up\n")]
    [InlineData("C1,38.2\nC2,41.5\nFloor one mean,39.85\nC3,35.9\nC4,44.1\nC5,39.7\nFloor two mean,39.9\n")]
    [InlineData(Cores + "平均,40.5\n最小,35.9\n")]
    public void A_summary_with_a_usual_label_is_set_aside_without_a_caution(string rows)
    {
        var table = Read(rows);
        Assert.Equal(199.4, table.Rows.Sum(row => row.Number("x")), 9);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData(Cores + ",39.9\n")]
    [InlineData(Cores + "Median,39.6\nn,5\n")]
    [InlineData(Cores + "Среднее,39.88\n")]
    [InlineData(Cores + "Yhteensä,199.4\n")]
    [InlineData(Cores + "Gemiddelde,39.9\nLaagste,35.9\nHoogste,44.1\nKarakteristiek,33.0\n")]
    [InlineData("C3,35.9\nC1,38.2\nC5,39.7\nOrtalama,39.9\nC2,41.5\nC4,44.1\n")]
    [InlineData("1,38.2\n2,41.5\n3,35.9\n4,44.1\n5,39.7\nx̄,39.9\ns,3.1\n")]
    public void A_summary_under_any_other_label_is_found_by_its_arithmetic(string rows)
    {
        var table = Read(rows);
        Assert.Equal(199.4, table.Rows.Sum(row => row.Number("x")), 9);
        Assert.Contains(table.Diagnostics, one =>
            one is { Code: "table.summary-inferred", Level: DiagnosticLevel.Caution }
        );
    }

    [Theory]
    [InlineData("core,x\n" + Places + "keskiarvo,39.9\n", "row 7")]
    [InlineData("core,x\n" + Places + "Median,39.6\n", "row 7")]
    [InlineData("x\n38.2\n41.5\n35.9\n44.1\n39.7\n39.88\n", "row 7")]
    [InlineData("x\n38.2\n41.5\n35.9\n44.1\n39.7\n39.9\n3.1\n", "row 7")]
    [InlineData("core;x\nA;38,2\nB;41,5\nC;35,9\nRazem;115,6\nD;44,1\n", "row 5")]
    [InlineData("name,x\nA,1210\nB,940\nDelsumma,2150\nC,3030\nD,1170\nE,820\nAllt,7170\n", "row 8")]
    public void A_row_that_looks_like_data_but_equals_a_summary_stays_and_is_named(string text, string place)
    {
        var caution = Assert.Single(Table.Read(_files.Text(text)).Diagnostics, one =>
            one.Level == DiagnosticLevel.Caution
        );
        Assert.Equal("table.summary-suspected", caution.Code);
        Assert.Contains(place, caution.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("core,x\n" + Cores + "C6,39.9\n", 6)]
    [InlineData("floor,x\n1,38.2\n,41.6\n,39.9\n2,35.9\n,44.1\n,37.0\n", 6)]
    [InlineData(
        "name,distribution,mean,cov\nG1,normal,100,0.1\nG2,normal,200,0.1\nG3,normal,300,0.1\nR,normal,200,0.1\n",
        4
    )]
    [InlineData("state,median,sd\nslight,0.2,0.6\nmoderate,0.4,0.6\nextensive,0.6,0.6\ncomplete,1.2,0.6\n", 4)]
    [InlineData("school,block,area\nA,1,2100\nA,2,1650\nA,gym,1650\nB,1,3020\nB,2,1880\nB,3,880\n", 6)]
    [InlineData("name,mark\nAda,12\nBo,17\nCy,9\nMax,11\n", 4)]
    public void A_coincidence_is_data(string text, int count)
    {
        var table = Table.Read(_files.Text(text));
        Assert.Equal(count, table.Rows.Count);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData("A", "B", "ort.")]
    [InlineData("1", "2", "średnia")]
    [InlineData("A", "B", "")]
    public void The_mean_of_a_group_is_found_by_its_label_in_the_second_column(string one, string other, string mean)
    {
        string first = $"{one},1,38.2\n{one},2,41.5\n{one},{mean},39.85\n";
        string second = $"{other},1,35.9\n{other},2,44.1\n{other},3,39.7\n{other},{mean},39.9\n";

        var table = Table.Read(_files.Text("set,no,x\n" + first + second));

        Assert.Equal(199.4, table.Rows.Sum(row => row.Number("x")), 9);
        Assert.Contains(table.Diagnostics, diagnostic => diagnostic.Code == "table.summary-inferred");
    }

    [Fact]
    public void A_schools_total_may_give_the_least_Is_of_its_blocks()
    {
        const string Rows = "A,1,2100,0.32\nA,2,1650,0.45\nA,whole,3750,0.32\nB,1,3020,0.58\nB,2,1880,0.27\n";

        var table = Table.Read(_files.Text("school,block,area,Is\n" + Rows));

        Assert.Equal(8650, table.Rows.Sum(row => row.Number("area")));
    }

    [Theory]
    [InlineData(true, 0.005)]
    [InlineData(false, 0.04)]
    public void Random_results_seldom_raise_a_false_alarm(bool areNumbered, double mostShare)
    {
        const int Tables = 400;
        var random = new Random(1);
        bool Alarms(int _)
        {
            string Row(int index) =>
                (areNumbered ? $"{index}," : "") + Dressing.Number(Math.Round(Normal.Sample(random, 40, 4), 1));
            var rows = Enumerable.Range(1, random.Next(4, 40)).Select(Row);
            return Table.Read(_files.Text(string.Join('\n', rows.Prepend(areNumbered ? "no,x" : "x")))).Warnings.Count
                > 0;
        }
        Assert.InRange(Enumerable.Range(0, Tables).Count(Alarms), 0, mostShare * Tables);
    }

    private Table Read(string rows) => Table.Read(_files.Text("core,x\n" + rows));
}
