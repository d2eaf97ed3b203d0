using Anzen.Notebooks;

namespace Anzen.Tests.Notebooks;

public class ScorecardTests
{
    [
        Theory,
        InlineData("0.049", 0.0005),
        InlineData("390", 0.5),
        InlineData("6.00", 0.005),
        InlineData("0.1238e-2", 5e-7),
        InlineData("6e2", 50)
    ]
    public void The_digits_of_a_print_fix_its_rounding(string text, double rounding) =>
        Assert.Equal(rounding, Printed.Parse(text).Rounding);

    [Fact]
    public void A_claim_that_the_numbers_do_not_support_fails()
    {
        var score = new Scorecard();
        score.Reproduced("T", "rounds", "1.5", 1.54);
        score.Erratum("T", "slip gives the print", "1.5", 3, "Halved.", withSlip: 1.5);
        score.Approximate("T", "inside", "1.5", 1.7, 0.3, "Assumed.");
        score.Reproduced("T", "too high", "1.5", 1.56);
        score.Reproduced("T", "too low", "1.5", 1.44);
        score.Reproduced("T", "NaN", "1.5", double.NaN);
        score.Erratum("T", "print is right", "1.5", 1.5, "None.");
        score.Erratum("T", "slip misses", "1.5", 3, "Halved.", withSlip: 2);
        score.Approximate("T", "outside", "1.5", 1.9, 0.3, "Assumed.");
        Assert.Equal(
            [Verdict.Reproduced, Verdict.Erratum, Verdict.Approximate, .. Enumerable.Repeat(Verdict.Failed, 6)],
            score.Rows.Select(r => r.Verdict)
        );
        Assert.Equal([6], score.Summary().Numbers("Failed"));
    }

    [Fact]
    public void A_wider_tolerance_needs_a_reason() =>
        Assert.Throws<ArgumentException>(() => new Scorecard().Reproduced("T", "x", "1", 2, 5, ""));
}
