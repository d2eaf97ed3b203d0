using System.Globalization;
using System.Text;
using static System.Net.WebUtility;

namespace Anzen.Notebooks.Display;

/// <summary>A grid as a compact HTML table, with all of it in a CSV download.</summary>
internal static class TableHtml
{
    public const int MostRows = 100;

    public static string Render(Grid grid, string? caption)
    {
        if (grid.Columns.Count == 0)
            return caption is null
                ? ""
                : $"<figure class=\"anzen-table\">{Html.Caption(caption)}<div class=\"anzen-foot\">No "
                    + "rows.</div></figure>";
        var (table, notes) = Footnotes.Of(grid, MostRows);
        var columns = table
            .Columns.Select(c =>
                (
                    c.Name,
                    Text: Digits.Column([.. c.Cells.Take(MostRows)]).ToArray(),
                    Class: Digits.HoldsText(c.Cells) ? " class=\"text\"" : ""
                )
            )
            .ToList();

        var html = new StringBuilder("<figure class=\"anzen-table\">");
        if (caption is not null)
            html.Append(Html.Caption(caption));
        html.Append("<div class=\"anzen-scroll\"><table><thead><tr>")
            .AppendJoin("", columns.Select(c => $"<th{c.Class}>{Html.Label(c.Name)}</th>"))
            .Append("</tr></thead><tbody>");
        for (int i = 0; i < Math.Min(grid.RowCount, MostRows); i++)
            html.Append("<tr>")
                .AppendJoin("", columns.Select(c => $"<td{c.Class}>{Html.Label(c.Text[i])}</td>"))
                .Append("</tr>");
        html.Append("</tbody></table></div><div class=\"anzen-foot\">");
        if (grid.RowCount > MostRows)
            html.Append(
                CultureInfo.InvariantCulture,
                $"The first {MostRows} of {grid.RowCount:N0} rows. All are in the "
            );

        // The byte-order mark makes Excel read the file as UTF-8.
        string csv = Convert.ToBase64String(Encoding.UTF8.GetBytes("\uFEFF" + grid.ToCsv()));
        string name = HtmlEncode(Html.FileStem(caption, "table"));
        string link = $"<a download=\"{name}.csv\" href=\"data:text/csv;base64,{csv}\">CSV</a>";
        return $"{html}{link}</div>{BriefingHtml.Beneath(notes, Notebook.LatestAnswer)}</figure>";
    }
}
