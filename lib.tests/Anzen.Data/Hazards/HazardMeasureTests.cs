using Anzen.Data;
using Anzen.Seismic;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Synthetic curves, whose measure and unit must be their publisher's.</summary>
public sealed class HazardMeasureTests : IDisposable
{
    private const string Usgs = "name,lon,lat,1,10,100\nA,-118.25,34.05,0.1,0.01,0.0001\n";

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("PGV/source/FAULT/curves.csv", "PGV (cm/s)")]
    [InlineData("SA0P2/gmm/ASK_14/curves.csv", "Intensity (SA(0.2), g)")]
    [InlineData("PGA study/PGD/curves.csv", "Intensity (PGD, cm)")]
    public void The_USGS_names_the_measure_in_a_folder(string relative, string unit)
    {
        string path = Path.Combine(_files.Next("folder"), relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, Usgs);

        var curve = HazardFile.Read(path)[0];

        Assert.Equal(unit, curve.Unit.ToString());
        Assert.Equal(10 * Math.Sqrt(4.75), curve.IntensityAt(475), 1e-9);
        Assert.Empty(curve.Warnings);
    }

    [Fact]
    public void A_measure_that_nothing_names_is_a_warning() =>
        Assert.Contains("taken as PGA", Assert.Single(HazardFile.Read(_files.Text(Usgs))[0].Amplified(2).Warnings));

    [Fact]
    public void A_row_for_each_period_gives_a_curve_for_each()
    {
        var curves = HazardFile.Read(_files.Text("sa,0.1,0.2,0.4\npga,0.1,0.01,0.001\n0.20s,0.2,0.02,0.002\n"));

        Assert.Equal(["PGA", "SA(0.2)"], curves.Select(curve => curve.Name));
        Assert.Equal((MotionUnit.PgaG, 0.2), (curves[0].Unit, Math.Round(curves[0].IntensityAt(100), 9)));
    }

    [Fact]
    public void OpenQuakes_long_export_gives_a_curve_for_each_measure_in_its_own_unit()
    {
        var curves = HazardFile.Read(
            _files.Text("#,,\"investigation_time=50.0\"\nimt,iml,poe\nPGA,0.1,0.5\nPGA,0.2,0.1\nIA,1,0.5\nIA,2,0.1\n")
        );

        Assert.Equal(["PGA (g)", "Intensity (IA, m/s)"], curves.Select(curve => curve.Unit.ToString()));
        Assert.Equal(-Math.Log(0.9) / 50, curves[0].RateAt(0.2), 1e-12);
    }

    [Theory]
    [InlineData("#,,\"investigation_time=1.0\"\nlon,lat,PGA-0.002105\n1,2,0.3\n", "hazard map")]
    [InlineData("#,,,\"investigation_time=1.0\"\nimt,iml,poe,mag\nPGA,0.2,0.1,5.5\n", "disaggregation")]
    [InlineData("""{"status": "success", "response": [{"data": [{"yvalues": [0.1]}]}]}""", "USGS")]
    public void Another_export_is_named(string text, string name) =>
        Refused(() => HazardFile.Read(_files.Text(text)), name);
}
