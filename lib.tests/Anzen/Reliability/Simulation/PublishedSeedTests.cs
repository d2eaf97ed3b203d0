namespace Anzen.Tests.Reliability.Simulation;

/// <summary>
/// A seed that a user has published must go on giving its result. These values are those of release 0.1.0.
/// </summary>
public class PublishedSeedTests
{
    [Theory]
    [InlineData("RP8", 1513, 0.0007814973288027972, 0.0008467164164781572)]
    [InlineData("RP14", 1597, 0.0007576837840641778, 0.0007245669662952424)]
    [InlineData("Weibull", 1307, 0.0006901262075306399, 0.0006472311401367188)]
    [InlineData("Beta", 1804, 0.0009211574864014867, 0.0008953593444824222)]
    public void A_seed_gives_what_it_gave(string name, int failures, double importance, double subset)
    {
        var g = MixedLaws.Named(name);

        Assert.Equal(failures / 2e6, g.MonteCarlo(2_000_000, seed: 7).FailureProbability);
        Assert.Equal(importance, g.ImportanceSampling(20_000, seed: 7).FailureProbability, 1e-7 * importance);
        Assert.Equal(subset, g.SubsetSimulation(10, seed: 7).FailureProbability, 1e-12 * subset);
    }
}
