using Anzen.Data;

namespace Anzen.Tests.Data;

public sealed class CalibrationFileTests : IDisposable
{
    private const string Header =
        "name,type,distribution,mean,cov,pulses per year,probability,rate per year,duration,factor\n";
    private readonly Files _files = new();

    [Fact]
    public void Japanese_tables_with_percentages_are_read()
    {
        var file = CalibrationFile.Read(
            _files.Text(
                "名称,種類,分布,平均,変動係数(%),年間パルス数,確率,係数,固定,上限,備考\n自重,永続,正規,1.0,5,,,1.1,はい,,\n"
                    + "雪,混合,グンベル,0.5,30,2,40%,1.5,,2,x\n鋼,耐力,対数正規,1.2,8,,,0.9,はい,,\n",
                "shift_jis"
            ),
            _files.Text("部材,雪,自重,重み\n梁,3,2,0.5\n", "shift_jis")
        );
        var snow = file.Code.Loads[1];
        Assert.Equal(
            (100, 0.15, 2, true),
            (snow.Process.Pulses, Math.Round(snow.Process.Intensity.Sd, 9), snow.Factor.Upper, snow.Factor.IsFree)
        );
        Assert.Equal(0.4, snow.Process.PointInTime.Survival(0), 1e-6);
        Assert.Equal(
            ((1.1 * 2) + (1.5 * 3)) / 0.9,
            file.Code.Over(file.Members, 3).Evaluate().Situations[0].Size,
            1e-12
        );
        Assert.Contains(file.Notes, note => note.Contains("not used: '備考'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Q,mixed,gumbel,1,0.2,4,,,,1.5", "row 2", "'probability'")]
    [InlineData("Q,mixed,gumbel,1,0.2,4,40,,,1.5", "row 2", "probability is 40")]
    [InlineData("Q,basic,cauchy,1,0.2,4,,,,1.5", "'cauchy'", "lognormal")]
    [InlineData("Q,spike,gumbel,1,0.2,,,0.1,60,1.5", "'duration'", "unit")]
    [InlineData("W,basic,gumbel,1,0.2,4,,,,1.5", "'W'", "column")]
    public void A_bad_load_is_explained(string row, string place, string cure) =>
        Files.Refused(
            () => CalibrationFile.Read(_files.Text(Header + row), _files.Text("name,Q\nbeam,1\n")),
            place,
            cure
        );

    [Fact]
    public void A_negative_effect_is_refused_with_its_row() =>
        Files.Refused(
            () =>
                CalibrationFile.Read(
                    _files.Text(Header + "Q,basic,gumbel,1,0.2,4,,,,1.5"),
                    _files.Text("name,Q\na,1\nb,-1\n")
                ),
            "row 3",
            "is -1"
        );

    public void Dispose() => _files.Dispose();
}
