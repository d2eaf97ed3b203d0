using Anzen.Notebooks;
using Anzen.Probability;
using Anzen.Reliability;
using Anzen.Uncertainty;

namespace Anzen.Tests.Notebooks;

public sealed class SensitivityViewTests
{
    private static readonly Variable R = new("R", Distribution.Normal(20, 3));
    private static readonly Variable S = new("S", Distribution.Normal(5, 4));

    [Fact]
    public void Indices_become_a_frame_and_bars_with_whiskers()
    {
        var sobol = new Model(R - S).Sobol(calls: 100);

        Assert.Equal([9.0 / 25, 16.0 / 25], sobol.ToFrame().Numbers("Total"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Contains("error_y", Html.Render(sobol.Bars()), StringComparison.Ordinal);
        Assert.Contains("polynomial chaos", Html.Render(sobol.Bars()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_warning_reaches_the_frame_and_the_chart()
    {
        var rough = new Model(x => x["R"] - x["S"] > 20 ? 1 : 0, [R, S]).Sobol(calls: 250);

        Assert.Contains("Give more calls", rough.ToFrame().ToCsv(), StringComparison.Ordinal);
        Assert.Contains("anzen-warning", Html.Render(rough.Bars()), StringComparison.Ordinal);
    }
}
