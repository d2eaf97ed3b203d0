using Anzen.Notebooks.Display;
using Anzen.Probability;
using Anzen.Uncertainty;
using Deedle;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>Sobol indices and Shapley effects as frames and charts.</summary>
public static class SensitivityViews
{
    private const string Input = "Input";
    private const string Share = "Share of the variance";

    /// <summary>A row for each input, with each index and the ends of its interval. Warnings get a column.</summary>
    public static Frame<int, string> ToFrame(this SensitivityResult result)
    {
        var frame = Indices(result);
        if (result.Warnings.Count > 0)
        {
            var diagnostics = result.Diagnostics.Where(diagnostic => diagnostic.IsWarning);
            string cell = CautionCells.Of([.. diagnostics], string.Join(' ', result.Warnings));
            frame.AddColumn("Warning", Enumerable.Repeat(cell, frame.RowCount));
        }
        return frame;
    }

    /// <summary>A bar for each index with its 95% interval. The method and any warnings are shown below.</summary>
    public static GenericChart Bars(this SensitivityResult result)
    {
        var indices = Kinds(result).SelectMany(kind => kind.Indices, (kind, index) => (kind.Name, index));
        var rows = Sweep.Rows(indices, row =>
            [
                ("Index", row.Name),
                (Input, row.index.Key),
                (Share, row.index.Value.Value),
                ("Lower", row.index.Value.Lower),
                ("Upper", row.index.Value.Upper),
            ]
        );
        string title = result is ShapleyEffects ? "Shapley effect: share of the variance" : Share;
        var notes = new ChartNotes(
            method: "Whiskers are 95% intervals. " + result.Summary,
            warnings: [.. result.Warnings]
        );
        return rows.IntervalBars(Input, Share, "Lower", "Upper", by: "Index")
            .Titles(y: title)
            .WithLayout(("meta", notes));
    }

    internal static Frame<int, string> Indices(SensitivityResult result)
    {
        var kinds = Kinds(result);
        return Sweep.Over(Input, kinds[0].Indices.Keys, name =>
            [.. kinds.SelectMany(kind => Cells(kind.Name, kind.Indices[name]))]
        );
    }

    private static (string, object?)[] Cells(string name, IntervalEstimate index) =>
        [(name, index.Value), ($"{name}, lower", index.Lower), ($"{name}, upper", index.Upper)];

    private static (string Name, IReadOnlyDictionary<string, IntervalEstimate> Indices)[] Kinds(
        SensitivityResult result
    ) =>
        result is SobolIndices sobol
            ? [("First order", sobol.First), ("Total", sobol.Total)]
            : [("Shapley effect", ((ShapleyEffects)result).Effects)];
}
