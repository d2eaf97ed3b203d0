using Anzen.Notebooks;
using Anzen.Notebooks.Exercises;

namespace Anzen.Tests.Notebooks;

public sealed class AssignmentTests
{
    private static readonly ExpectedAnswer Risk = new("risk", 0.2, 1, 0.005, [new(0.004, "One year only.")]);

    /// <summary>Copies already handed out depend on this draw. The value is from Python's hashlib.</summary>
    [Fact]
    public void A_draw_never_changes() => Assert.Equal(288.1, new Assignment("task", "007").Given("x", 10, 1000, 0.1));

    [Fact]
    public void Draws_cover_the_range_in_exact_steps() =>
        Assert.Equal(
            [0.1, 0.2, 0.3],
            Enumerable
                .Range(0, 50)
                .Select(i => new Assignment("task", $"{i}").Given("x", 0.1, 0.3, 0.1))
                .Distinct()
                .Order()
        );

    [Theory]
    [InlineData(0.2009, "Right.")]
    [InlineData(0.202, "Too high, but close")]
    [InlineData(0.1, "Too low.")]
    [InlineData(double.PositiveInfinity, "Too high.")]
    [InlineData(double.NaN, "No answer")]
    [InlineData(0.004, "One year only.")]
    [InlineData(0.8, "wrong tail")]
    [InlineData(20, "Check the unit")]
    [InlineData(-0.2, "sign")]
    public void A_hint_names_the_mistake(double given, string hint) => Assert.Contains(hint, Risk.Hint(given));

    [Fact]
    public void Hints_open_only_for_their_student()
    {
        string hints = SealedHints.Seal(new("task", "007", [Risk]));

        Assert.Equal(0.2, Assert.Single(new Assignment("task", "007", hints).Key.Answers).Value);
        Assert.Contains(
            "not made for student '008'",
            Assert.Throws<ArgumentException>(() => new Assignment("task", "008", hints)).Message
        );
    }
}
