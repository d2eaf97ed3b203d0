using Anzen.Notebooks;
using Anzen.Notebooks.Display;
using Anzen.Probability;
using Anzen.Reliability;
using Deedle;

namespace Anzen.Tests.Notebooks;

/// <summary>Results, lists, frames and charts show the diagnostics of their numbers.</summary>
public sealed class CarriedDiagnosticsTests
{
    private const string Undefined = "g is not a number";

    private static readonly Variable X = new("x", Distribution.Normal(0, 1));
    private static readonly ProbabilityEstimate Sound = new LimitState(1 - X).MonteCarlo(10_000, seed: 1);
    private static readonly ProbabilityEstimate Refused = new LimitState(Formula.Log(X)).MonteCarlo(10_000, seed: 1);

    private static readonly Diagnostic Rough = Diagnostic.Caution("own.rough", "It is rough.");
    private static readonly Case[] Cases = [new(1), new(2, Rough), new(3, Diagnostic.Assumption("own.a", "Assumed."))];
    private static readonly Frame<int, string> Squares = Sweep.Rows(Cases, c => [("x", c.X), ("y", c.X * c.X)]);

    [Fact]
    public void A_result_shows_each_diagnostic_once_and_in_no_row()
    {
        string html = Html.Render(Refused);

        Assert.Equal(1, Shown.Count(Shown.InAll(html), Undefined));
        Assert.Contains(Undefined, html.Split("anzen-unreliable")[1]);
        Assert.DoesNotMatch(">(Warnings|Diagnostics)<", html);
        Assert.Contains("Unreliable. " + Undefined, PlainText.ForConsole(Refused));
    }

    [Fact]
    public void A_refused_estimate_in_a_list_is_no_blank_and_says_why()
    {
        string html = Html.Render(new[] { Sound, Refused });

        string[] rows = html.Split("<tr>")[2..];
        Assert.DoesNotMatch("refused|unreliable", rows[0]);
        Assert.Matches(@"^refused .* unreliable \[1\]", Shown.AtOnce(rows[1]));
        Assert.Contains("Unreliable. [1] " + Undefined, Shown.AtOnce(html));
    }

    [Fact]
    public void A_refused_year_of_a_life_curve_says_why()
    {
        string text = Shown.AtOnce(
            Html.Render(new[] { new YearRisk(1, Sound, Sound), new YearRisk(2, Refused, Sound) })
        );

        Assert.Contains("2 refused refused", text);
        Assert.Contains("Unreliable. [1] " + Undefined, text);
    }

    [Fact]
    public void A_list_ties_assumptions_to_their_rows_too() =>
        Assert.Equal(
            "X Note 1 2 [1] 3 [2] CSV Caution. [1] It is rough. Assumptions [2] Assumed.",
            Shown.AtOnce(Html.Render(Cases))
        );

    [Fact]
    public void A_frame_without_cautions_gains_no_column() =>
        Assert.Equal(["x"], Sweep.Rows([Cases[0], Cases[2]], c => [("x", c.X)]).ColumnKeys);

    [Fact]
    public void A_frame_takes_the_cautions_of_cells_and_of_tuples()
    {
        Assert.Equal([Rough], Sweep.Over("case", Cases, _ => []).Diagnostics());
        Assert.Equal([Rough], Sweep.Rows(Cases.Index(), pair => [("i", pair.Index)]).Diagnostics());
    }

    [Fact]
    public void A_frame_takes_the_cautions_of_results_made_in_a_row()
    {
        double Upper(double shift) => new LimitState(Formula.Log(X + shift)).MonteCarlo(10_000, seed: 1).Upper;

        var frame = Sweep.Over("shift", [0.0, 20], shift => [("upper", Upper(shift))]);

        Assert.Contains(frame.Where(row => row.Key == 0).Diagnostics(), one => one.Text.Contains(Undefined));
        Assert.DoesNotContain(frame.Where(row => row.Key == 1).Diagnostics(), one => one.Text.Contains(Undefined));
    }

    [Fact]
    public void A_caution_stays_with_its_row_through_Deedle()
    {
        var other = Sweep.Rows(Cases, c => [("z", c.X)]);

        Assert.Empty(Squares.Where(row => row.Key != 1).Diagnostics());
        Assert.Equal([Rough], Squares.SortRowsBy("y", (double y) => -y).NameKeys().Diagnostics());
        Assert.Equal([Rough], Squares.Join(other).Diagnostics());
        Assert.Equal([Rough], (Squares / 2).Diagnostics());
        Assert.Equal([0.5, 2, 4.5], (Squares / 2).Numbers("y"));
        Assert.Equal(3, Squares.DropSparseRows().RowCount);
        Assert.Equal(["x", "y"], Squares.Sum().DropMissing().Keys);
    }

    [Fact]
    public void Tables_and_exports_mark_the_row()
    {
        Assert.Equal("x y Note 1 1 2 4 [1] 3 9 CSV Caution. [1] It is rough.", Shown.AtOnce(Html.Render(Squares)));
        Assert.EndsWith("Caution. [1] It is rough.", PlainText.Of(Squares));
        Assert.Equal("x,y,Cautions for y\r\n1,1,\r\n2,4,Caution. It is rough.\r\n3,9,\r\n", Squares.ToCsv());
        Assert.Contains(@"| 2 | 4 | \[1\] |", Squares.ToMarkdown());
        Assert.EndsWith("\nCaution. \\[1\\] It is rough.\n", Squares.ToMarkdown());
        Assert.Contains(@"\footnotesize Caution. {[}1{]} It is rough.", Squares.ToLatex());
    }

    [Fact]
    public void A_caution_beyond_the_rows_that_are_shown_is_told()
    {
        var cases = Enumerable.Range(1, 500).Select(x => x == 400 ? new Case(x, Rough) : new Case(x));

        Assert.Contains("Row 400: It is rough.", Html.Render(Sweep.Rows(cases, c => [("x", c.X)])));
    }

    [Fact]
    public void A_cross_table_names_the_cell()
    {
        var frame = Sweep.Rows(Cases, c => [("kind", "A"), ("x", c.X), ("y", c.X)]);

        Assert.Equal("x = 2: It is rough.", Assert.Single(frame.Pivot("kind", "x", "y").Diagnostics()).Text);
    }

    [Fact]
    public void Every_chart_of_a_frame_shows_its_cautions()
    {
        var clean = Sweep.Over("x", [1], _ => [("y", 1)]);
        object[] charts =
        [
            Squares.Lines("x", "y").Caption("Squares."),
            Squares.Lines("x", [.. Squares.ColumnKeys.Skip(1)], "y"),
            Squares.Lines(),
            Squares.Points("x", "y"),
            Squares.Bars("x", "y"),
            Squares.IntervalBars("x", "y", "x", "y"),
            Squares.Band("x", "x", "y", "band"),
            Squares.Histogram("y"),
            Squares.Tornado("x", "x", "y", 0, "y"),
            Squares.HeatMap("x", "y", "y"),
            Squares.Contour("x", "y", "y"),
            Squares.Surface("x", "y", "y"),
            clean.Lines("x", "y").Overlay(Squares.Points("x", "y")),
        ];

        Assert.All(charts, chart => Assert.Matches("Caution. At .*: It is rough.$", Shown.AtOnce(Html.Render(chart))));
    }

    [Fact]
    public void Notes_on_reading_are_a_frame_that_is_shown_as_diagnostics()
    {
        var notes = Frames.Notes(["Plain.", .. new[] { Rough }.Notes()]);

        Assert.Equal(["Plain.", "It is rough."], notes.GetColumn<string>("Notes on reading").Values);
        Assert.Equal("Caution. It is rough. Notes on reading Plain.", Shown.AtOnce(Html.Render(notes)));
        Assert.Empty(Html.Render(Frames.Notes([])));
    }

    private sealed record Case(double X, params IReadOnlyList<Diagnostic> Diagnostics) : IDiagnosed;
}
