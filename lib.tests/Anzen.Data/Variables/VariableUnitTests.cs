using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

public sealed class VariableUnitTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("mean,sd", "100000,20%", 100_000, 20_000)]
    [InlineData("mean,sd", "100000,２０ ％", 100_000, 20_000)]
    [InlineData("mean,sd (%)", "100000,20", 100_000, 20_000)]
    [InlineData("mean,sd%", "100000,20", 100_000, 20_000)]
    [InlineData("mean,sd [% of mean]", "100000,20", 100_000, 20_000)]
    [InlineData("mean,sd_pct", "100000,20", 100_000, 20_000)]
    [InlineData("mean (kN),sd (N)", "100,20000", 100, 20)]
    [InlineData("mean,sd", "100 kN,20000 N", 100, 20)]
    [InlineData("mean,sd,unit", "100 kN,20 kN,N", 100_000, 20_000)]
    [InlineData("mean,sd (MPa),unit", "205,10000,GPa", 205, 10)]
    [InlineData("mean (%),sd (%)", "5,1", 0.05, 0.01)]
    [InlineData("mean (μ),sd (σ)", "300,30", 300, 30)]
    [InlineData("mean,sd,cov", "300,20,0.07", 300, 20)]
    [InlineData("mean,C.V. (%)", "300,10", 300, 30)]
    public void Every_unit_mark_is_applied(string headers, string cells, double mean, double sd)
    {
        var list = Read(headers, cells);
        Assert.Equal(mean, list.Variables[0].Distribution.Mean, 1e-9 * mean);
        Assert.Equal(sd, list.Variables[0].Distribution.Sd, 1e-9 * sd);
        Assert.Empty(list.Warnings);
    }

    [Theory]
    [InlineData("mean,sd", "100000,0.2", "variables.sd-like-cov")]
    [InlineData("mean,sd", "0.05,1%", "variables.sd-in-percent-unclear")]
    [InlineData("mean,sd (N)", "100,20", "variables.unit-guessed")]
    [InlineData("mean (x1000),sd", "100,20", "table.unit-not-applied")]
    [InlineData("mean,cov (%)", "100,0.2", "input.implausible")]
    [InlineData("mean (kN),sd", "100,20000", "input.implausible")]
    [InlineData("mean,sd (‰)", "100000,200", "table.unit-not-applied")]
    [InlineData("mean,sd,sd unit", "100,20,%", "table.unused-unit")]
    [InlineData("mean,cov", "210 GPa,0.05\nA,lognormal,0.001,0.08", "variables.unit-in-cell")]
    [InlineData("mean,cov", "100,2", "input.implausible")]
    [InlineData("mean,cov,uper bound", "100,0.2,150", "table.rival-column")]
    [InlineData("mean,cov,correlation with Q", "100,0.2,0.6", "table.unused-numbers")]
    public void A_doubtful_row_gives_a_caution_that_its_variable_carries(string headers, string cells, string code) =>
        Assert.Contains(Read(headers, cells).Variables[0].Diagnostics, one =>
            one.Code == code && one.Level == DiagnosticLevel.Caution
        );

    [Theory]
    [InlineData("mean (kN),sd (mm)", "100,20", "one unit in a row")]
    [InlineData("mean (kN),sd,unit", "100,20,N", "Remove one")]
    [InlineData("mean (%),sd", "5,1", "same way")]
    [InlineData("mean,sd,unit", "5,1%,%", "of what")]
    [InlineData("mean,cov,lower", "300,0.1,80%", "of what")]
    public void A_mark_that_cannot_be_applied_is_refused(string headers, string cells, string cure) =>
        Refused(() => Read(headers, cells), "row 2", cure);

    [Fact]
    public void A_mean_that_the_bounds_overrule_is_pointed_out() =>
        Assert.Contains(
            VariableList.Read(_files.Text("name,distribution,mean,lower,upper\nx,uniform,8,0,10\n")).Diagnostics,
            one => one.Code == "variables.moments-ignored"
        );

    private VariableList Read(string headers, string cells) =>
        VariableList.Read(_files.Text($"name,distribution,{headers}\nP,lognormal,{cells}\n"));
}
