using Anzen.Data;

namespace Anzen.Tests.Data;

public sealed class CurveKindTests : IDisposable
{
    private const string Sites = "investigation_time=1.0, imt='PGA'\nlon,lat,depth,poe-0.1,poe-0.4\n1,2,0,0.01,0.001\n";
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("# kind='quantile-0.1', " + Sites, "10% quantile")]
    [InlineData("# quantile-0.85, " + Sites, "85% quantile")]
    [InlineData("# kind='rlz-003', " + Sites, "one branch")]
    [InlineData("PGA (g),annual rate (84th percentile) (1/yr)\n0.1,0.01\n0.4,0.001\n", "84% quantile")]
    [InlineData("PGA (g),annual rate p85\n0.1,0.01\n0.4,0.001\n", "85% quantile")]
    [InlineData("Hazard, 84th\nPGA (g),annual rate\n0.1,0.01\n0.4,0.001\n", "84% quantile")]
    [InlineData("Median hazard\nPGA (g),annual rate\n0.1,0.01\n0.4,0.001\n", "no mean")]
    [InlineData("PGA (g),annual rate\n100,0.01\n400,0.001\n", "in gal")]
    [InlineData("PGV (cm/s),annual rate\n0.1,0.01\n1.5,0.001\n", "in m/s")]
    [InlineData("PGA (g),annual rate,return period\n0.1,0.01,50\n0.4,0.001,475\n", "return period")]
    [InlineData("PGA (g),annual rate,soft soil\n0.1,0.01,0.02\n0.4,0.001,0.003\n", "soft soil")]
    public void A_curve_that_may_not_be_the_mean_hazard_says_so(string text, string words) =>
        Assert.Contains(words, Assert.Single(HazardFile.Read(_files.Text(text))[0].Amplified(1.5).Warnings));

    [Theory]
    [InlineData("# kind='mean', " + Sites)]
    [InlineData("PGA (g),annual rate,return period,probability in 50 years (%)\n0.1,0.01,100,39\n0.4,0.0021,475,10\n")]
    public void A_mean_curve_raises_no_caution(string text) =>
        Assert.Empty(HazardFile.Read(_files.Text(text))[0].Warnings);
}
