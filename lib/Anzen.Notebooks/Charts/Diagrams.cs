using Anzen.Notebooks.Display;
using Anzen.Wind;
using Plotly.NET;

namespace Anzen.Notebooks;

/// <summary>A box of a flow chart.</summary>
/// <param name="Text">Its text, which is also its name. A line break starts a new line.</param>
/// <param name="Column">Its place from the left.</param>
/// <param name="Row">Its place from the top.</param>
/// <param name="Next">The text of the box to which its arrow points.</param>
/// <param name="Faint">Whether it is drawn dashed and grey.</param>
public sealed record FlowBox(string Text, double Column, double Row, string? Next = null, bool Faint = false);

/// <summary>Figures that are drawings rather than plots.</summary>
public static class Diagrams
{
    private const double HalfWidth = 0.42,
        HalfHeight = 0.31;

    /// <summary>Boxes on a grid, joined by arrows.</summary>
    public static GenericChart Flow(params FlowBox[] boxes)
    {
        var shapes = boxes.Select(box => new Properties
        {
            ["type"] = "rect",
            ["layer"] = "below",
            ["x0"] = box.Column - HalfWidth,
            ["x1"] = box.Column + HalfWidth,
            ["y0"] = box.Row - HalfHeight,
            ["y1"] = box.Row + HalfHeight,
            ["fillcolor"] = box.Faint ? "#fafafa" : "#e3f0f8",
            ["line"] = new
            {
                color = box.Faint ? "#888" : Theme.Colour(0),
                width = 1.2,
                dash = box.Faint ? "dash" : "solid",
            },
        });
        var arrows = boxes
            .Where(box => box.Next is not null)
            .Select(box =>
            {
                var next = boxes.FirstOrDefault(b => b.Text == box.Next)
                    ?? throw new ArgumentException(
                        $"'{box.Text}' points to '{box.Next}', which is not a box. Add it.",
                        nameof(boxes)
                    );
                // An arrow within a row joins the boxes' sides; any other runs between a bottom and a top.
                double dx = next.Row == box.Row ? Math.Sign(next.Column - box.Column) * HalfWidth : 0;
                double dy = Math.Sign(next.Row - box.Row) * HalfHeight;
                double aim = dy == 0 ? -dx : Math.Sign(box.Column - next.Column) * HalfWidth / 2;
                return new
                {
                    ax = box.Column + dx,
                    ay = box.Row + dy,
                    x = next.Column + aim,
                    y = next.Row - dy,
                    axref = "x",
                    ayref = "y",
                    text = "",
                    arrowhead = 2,
                    arrowwidth = 1.3,
                    arrowcolor = box.Faint ? "#999" : "#444",
                };
            });
        return Canvas(
                [],
                (boxes.Min(b => b.Column) - 0.5, boxes.Max(b => b.Column) + 0.5),
                (boxes.Min(b => b.Row) - 0.5, boxes.Max(b => b.Row) + 0.5),
                72
            )
            .WithLayout(
                ("shapes", shapes.ToArray()),
                (
                    "annotations",
                    boxes.Select(box => Text(box.Column, box.Row, box.Text, "center")).Concat(arrows).ToArray()
                )
            );
    }

    /// <summary>
    /// The event tree of up to six components at a speed in m/s, with the probability and the loss ratio of each
    /// branch.
    /// </summary>
    public static GenericChart EventTree(CladdingModel model, double speed)
    {
        int depth = model.Components.Count;
        if (depth > 6)
            throw new ArgumentException(
                $"A tree of {depth} components is too large to draw. Use at most six.",
                nameof(model)
            );
        var events = model.Events(speed);
        var traces = ((string[])["Intact", "Damaged"]).Select(
            (state, side) =>
            {
                var forks = (
                    from level in Enumerable.Range(0, depth)
                    from node in Enumerable.Range(0, 1 << level)
                    let span = (double)(events.Count >> level)
                    select (level, From: ((node + 0.5) * span) - 0.5, To: ((node + 0.25 + (0.5 * side)) * span) - 0.5)
                ).ToList();
                return Theme.Trace(
                    "scatter",
                    new()
                    {
                        ["x"] = forks.SelectMany(f => new double?[] { f.level, f.level, f.level + 1, null }).ToArray(),
                        ["y"] = forks.SelectMany(f => new double?[] { f.From, f.To, f.To, null }).ToArray(),
                        ["mode"] = "lines",
                        ["name"] = state,
                        ["legendgroup"] = state,
                        ["hoverinfo"] = "skip",
                        ["line"] = new { width = 2, dash = side == 0 ? "solid" : "dot" },
                        ["marker"] = new Properties(),
                    }
                );
            }
        );
        object[] labels =
        [
            .. model.Components.Select((c, i) => Text(i + 0.5, -1.2, c.Name, "center")),
            Text(depth + 0.9, -1.2, "Probability", "right"),
            Text(depth + 1.7, -1.2, "Loss", "right"),
            .. events.SelectMany(
                (e, i) =>
                    new[]
                    {
                        Text(depth + 0.9, i, FormattableString.Invariant($"{e.Probability:F4}"), "right"),
                        Text(
                            depth + 1.7,
                            i,
                            FormattableString.Invariant($"{100 * e.Loss / model.TotalCost:F0}%"),
                            "right"
                        ),
                    }
            ),
        ];
        return Canvas(traces, (-0.1, depth + 1.8), (-1.8, events.Count - 0.4), 26).WithLayout(("annotations", labels));
    }

    private static object Text(double x, double y, string text, string anchor) =>
        new
        {
            x,
            y,
            text = Theme.Label(text).Replace("\n", "<br>", StringComparison.Ordinal),
            showarrow = false,
            xanchor = anchor,
        };

    private static GenericChart Canvas(
        IEnumerable<Trace> traces,
        (double From, double To) x,
        (double From, double To) y,
        int pixelsPerRow
    ) =>
        Theme
            .Chart(
                traces.DefaultIfEmpty(
                    Theme.Trace(
                        "scatter",
                        new()
                        {
                            ["x"] = new[] { x.From },
                            ["y"] = new[] { y.From },
                            ["mode"] = "none",
                            ["hoverinfo"] = "skip",
                        }
                    )
                ),
                "",
                ""
            )
            .WithAxis("xaxis", ("visible", false), ("range", new[] { x.From, x.To }))
            .WithAxis("yaxis", ("visible", false), ("range", new[] { y.To, y.From }))
            .WithLayout(
                (
                    "margin",
                    new
                    {
                        l = 4,
                        r = 4,
                        t = 24,
                        b = 4,
                    }
                )
            )
            .Height((int)(pixelsPerRow * (y.To - y.From)) + 28);
}
