using Anzen.Probability;
using Anzen.Seismic;

namespace Anzen.Tests.Diagnostics;

/// <summary>What released programs rely on: texts in <c>Warnings</c> and <c>Notes</c>, and records as values.</summary>
public class ViewTests
{
    private static readonly (double, double)[] Points = [(10, 0.1), (100, 0.001)];

    [Fact]
    public void Notes_and_warnings_can_be_set_in_either_order()
    {
        string[] notes = ["Read.", "Guessed.", "Sorted."];
        SeismicHazard[] hazards =
        [
            new(Points, MotionUnit.PgvKine) { Notes = notes, Warnings = ["Guessed."] },
            new(Points, MotionUnit.PgvKine) { Warnings = ["Guessed."], Notes = notes },
        ];

        foreach (var hazard in hazards)
        {
            Assert.Equal(notes, hazard.Notes);
            Assert.Equal(["Guessed."], hazard.Amplified(2).Warnings);
            Assert.Equal([.. notes, "Amplified by 2 to the surface."], hazard.Amplified(2).Notes);
        }
    }

    [Fact]
    public void Warnings_that_are_handed_back_keep_their_code_and_level()
    {
        var own = new Consequences([0, 0, 0, 0, 0.2], [1, 2, 3, 4, 5]) { Warnings = Consequences.Hazus.Warnings };
        var level = new DesignLifeLevel(30, 25, 35, ["Mine."]);

        Assert.Equal(Consequences.Hazus.Diagnostics, own.Diagnostics);
        Assert.Equal(DiagnosticLevel.Caution, Assert.Single(level.Diagnostics).Level);
        Assert.Empty((level with { Warnings = [] }).Diagnostics);
    }

    [Fact]
    public void Diagnostics_change_neither_the_equality_nor_the_text_of_a_record()
    {
        var typed = new Building("hall", 800, 2);
        var read = typed with { Diagnostics = [Diagnostic.Caution("test.mark", "Marked.")] };

        Assert.Equal(typed, read);
        Assert.Equal(typed.GetHashCode(), read.GetHashCode());
        Assert.NotEqual(typed, read with { Is = 3 });
        Assert.Single((read with { Is = 3 }).Diagnostics);
        Assert.Equal(
            "Building { Name = hall, FloorArea = 800, Is = 2, CostRate = , SiteFactor = 1, Occupants = , "
                + "HoursPerWeek =  }",
            read.ToString()
        );
    }

    [Fact]
    public void Deferred_diagnostics_are_found_once_and_only_when_they_are_read()
    {
        int searches = 0;
        var slow = new DeferredDiagnostics(() => [Diagnostic.Caution("test.slow", $"Search {++searches}.")]);
        var hazard = HazardCurve.FromAnnualMaximum(Distribution.Gumbel(20, 4).Carrying(slow).Scaled(2).MaximumOf(5));
        var gathered = DiagnosticLists.Gather(Enumerable.Repeat(hazard, 10_000));

        Assert.Equal(0, searches);
        Assert.Equal("Search 1.", Assert.Single(gathered).Text);
        Assert.Equal("Search 1.", Assert.Single(hazard.Diagnostics).Text);
    }
}
