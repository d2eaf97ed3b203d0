using Anzen.Tests.Cli;
using Anzen.Tests.Notebooks;

namespace Anzen.Tests.Manual;

/// <summary>The studies on a user's own files: what the page opens with, and what it shows when it stops.</summary>
public sealed class StudyTests : IDisposable
{
    private readonly Workspace _workspace = new();

    [Fact]
    public async Task The_wind_study_opens_with_its_answer_and_the_warning_of_a_short_record()
    {
        string[] speeds = ["21.3", "18.2", "25.6", "19.9", "23.1", "17.4", "28.8", "20.5", "22.0", "19.1"];
        string rows = string.Concat(speeds.Select((speed, i) => $"{2001 + i},{speed}\n"));

        string page = await RunAsync("site-wind", "record", "year,speed (m/s)\n" + rows, exitCode: 0);

        // SciPy's gumbel_r.fit gives a 50-year speed of 29.7965 m/s.
        string answer = page.Split("The answer")[1].Split("The evidence")[0];
        Assert.Contains("speed is 29.8 m/s (95% interval", answer, StringComparison.Ordinal);
        Assert.Contains("Only 10 values", answer, StringComparison.Ordinal);
        Assert.Contains("assumed costs", answer, StringComparison.Ordinal);
        Assert.DoesNotContain("synthetic", answer, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_that_reads_the_same_backwards_has_a_trend_of_zero_with_no_sign()
    {
        int[] half = [21, 18, 25, 19, 23, 17];
        var rows = half.Concat(Enumerable.Reverse(half)).Select((speed, i) => $"{2001 + i},{speed}\n");

        string page = await RunAsync("site-wind", "record", "year,speed (m/s)\n" + string.Concat(rows), exitCode: 0);

        Assert.Contains("the maxima is 0.00 m/s a decade", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("site-wind", "record", "year,speed (m/s)\n2001,20\n2002,22\n2004,19\n", "2003 no values")]
    [InlineData("building-cladding", "record", "year,speed (m/s)\n2001,20\n2002,22\n2004,19\n", "2003 no values")]
    [InlineData("retrofit-plan", "buildings", "name,area (m2),Is\nEast,900,\nWest,,0.4\n", "West No floor area")]
    public async Task A_study_that_stops_shows_what_was_left_out(
        string study,
        string parameter,
        string file,
        string reason
    ) => Assert.Contains(reason, await RunAsync(study, parameter, file, exitCode: 1), StringComparison.Ordinal);

    [Fact]
    public async Task A_plan_in_another_currency_is_the_plan_in_yen_at_the_given_rate()
    {
        const string Buildings = "name,area (m2),Is\nEast,1000,0.2\n";
        string[] inEuros = ["currency=EUR", "yen_per_unit=100", "minimum_is=1.2", "budget=1e6"];

        string page = await RunAsync("retrofit-plan", "buildings", Buildings, exitCode: 0, inEuros);

        // 1,000 m² at 60,000 yen for one unit of Is is 60 million yen.
        Assert.Contains("for 0.6 million EUR of a budget of 1.0 million EUR", page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_cap_that_the_budget_cannot_meet_is_said_first_and_lives_are_saved_instead()
    {
        const string Buildings = "name,area (m2),Is,occupants,hours per week\nEast,1000,0.2,300,40\n";

        string page = await RunAsync("retrofit-plan", "buildings", Buildings, 0, "risk_cap=1e-6", "budget=6e6");

        string answer = page.Split("The answer")[1].Split("The evidence")[0];
        Assert.Contains("The budget cannot meet the cap of 1e-6", answer, StringComparison.Ordinal);
        Assert.Contains("minimises the deaths", answer, StringComparison.Ordinal);
        Assert.Contains("from 0.20 to 0.30", answer, StringComparison.Ordinal);
        Assert.Contains("borrowed from Hazus", answer, StringComparison.Ordinal);
    }

    /// <summary>A shipped sample has no caution, except the town's, which a stated aim of safety removes.</summary>
    [Theory]
    [InlineData("retrofit-plan", "aim=deaths")]
    [InlineData("calibrate-factors", "target=3")]
    [InlineData("building-cladding", "width=70")]
    public async Task A_sample_says_what_it_read_and_has_no_caution(string study, string setting)
    {
        string page = await RunAsync(study, exitCode: 0, setting);

        Assert.Matches(@"Read \S+\.csv: \d+ of \d+ rows", page);
        Assert.DoesNotMatch(@"Caution\.|Unreliable\.", page);
    }

    [Theory]
    [InlineData("retrofit-plan", "budget=60", 0, "If it is in millions, 60,000,000 was meant.")]
    [InlineData("calibrate-factors", "target=0.001", 0, "Caution. Parameter 'target' is 0.001")]
    [InlineData("building-cladding", "rate=4", 1, "If it is a percentage, 0.04 was meant.")]
    public async Task A_slip_in_a_parameter_is_named(string study, string setting, int exitCode, string expected) =>
        Assert.Contains(expected, await RunAsync(study, exitCode, setting), StringComparison.Ordinal);

    public void Dispose() => _workspace.Dispose();

    private Task<string> RunAsync(
        string study,
        string parameter,
        string file,
        int exitCode,
        params string[] settings
    ) => RunAsync(study, exitCode, [.. settings, $"{parameter}={_workspace.Write("input.csv", file)}"]);

    /// <summary>The text of the study's page that is seen without a click.</summary>
    private async Task<string> RunAsync(string study, int exitCode, params string[] settings)
    {
        string notebook = Repository.PathOf($"notebooks/studies/{study}.dib");
        var options = settings.SelectMany(setting => new[] { "--set", setting });

        var outcome = await _workspace.AnzenAsync(["run", notebook, "--no-pictures", .. options]);

        Assert.True(outcome.Code == exitCode, outcome.ToString());
        return Shown.AtOnce(_workspace.Read($"out/{study}.html"));
    }
}
