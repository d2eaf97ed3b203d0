using Anzen.Cli.Documents;
using Anzen.Data.Ranges;
using Anzen.Notebooks;
using Anzen.Notebooks.Display;

namespace Anzen.Tests.Notebooks;

public sealed class StudyRangesTests
{
    private readonly StudyRanges _ranges = new("calibrate-factors");

    public static TheoryData<string> Studies =>
        [.. Directory.GetFiles(Repository.PathOf("notebooks/studies"), "*.dib").Select(StudyName)];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Every_numeric_parameter_of_a_study_has_a_range(string study)
    {
        var notebook = SourceNotebook.Read(Repository.PathOf($"notebooks/studies/{study}.dib"));
        var numeric = DeclaredParameter
            .In(notebook)
            .Where(parameter => parameter.Kind is nameof(Parameter.Number) or nameof(Parameter.OptionalNumber))
            .Select(parameter => parameter.Name);

        Assert.Contains($"Parameter.UseRanges(\"{study}\")", File.ReadAllText(notebook.FullPath));
        Assert.Empty(numeric.Except(PlausibleRanges.Of(study).Keys));
    }

    [Fact]
    public void A_caution_lasts_until_the_value_is_corrected()
    {
        _ranges.CheckParameter("target", 8);
        Assert.StartsWith("Parameter 'target' is 8", Assert.Single(_ranges.Diagnostics).Text);

        _ranges.CheckParameter("target", 3.8);
        Assert.Empty(_ranges.Diagnostics);
    }

    [Fact]
    public void One_slip_is_not_folded_away_behind_another()
    {
        _ranges.CheckParameter("target", 8);
        _ranges.CheckParameter("years", 18250);

        Assert.Equal(2, new Briefing(_ranges.Diagnostics).Cautions.Count);
    }

    [Fact]
    public void An_impossible_value_is_refused() =>
        Assert.Contains(
            "Parameter 'years' is -50 years, but must be above 0",
            Assert.Throws<ArgumentException>(() => _ranges.CheckParameter("years", -50)).Message
        );

    private static string StudyName(string path) => Path.GetFileNameWithoutExtension(path);
}
