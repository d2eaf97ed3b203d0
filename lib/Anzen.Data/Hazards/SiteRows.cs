using System.Text.RegularExpressions;
using Anzen.Seismic;

namespace Anzen.Data.Hazards;

/// <summary>
/// The levels in the header, and a site or a period in each row, as OpenQuake and the USGS write them.
/// </summary>
internal static partial class SiteRows
{
    private const string OpenQuakePrefix = "poe-";

    /// <summary>Null if the header holds no levels.</summary>
    public static List<SeismicHazard>? Read(Table table, double? years)
    {
        bool isOpenQuake = table.Columns.Any(column => OpenQuakeLevel().IsMatch(column.Name));
        var levels = table
            .Columns.Select(column =>
                (Column: column, Level: table.HeaderNumber(column, isOpenQuake ? OpenQuakePrefix : ""))
            )
            .Where(header => header.Level is not null)
            .ToList();
        var name = table.Find("name", "site", "custom_site_id", "地点");
        var longitude = table.Find("lon", "longitude", "経度");
        var latitude = table.Find("lat", "latitude", "緯度");
        var period = table.Find("sa", "imt");
        if (levels.Count < (isOpenQuake ? 1 : 3) || (name ?? longitude ?? period) is null)
            return null;

        double? time = isOpenQuake ? Exceedance.Years(table.Path, Exceedance.InvestigationTime(table), years) : years;
        string? stated = isOpenQuake ? MeasureAbove(table) : Measures.InPath(table.Path);
        bool isMeasureGuessed = stated is null && period is null && !isOpenQuake;
        if (isMeasureGuessed)
        {
            table.Grid.Caution(
                "hazard.measure-guessed",
                "Neither the file nor its path names the measure, so it was taken as PGA in g. "
                    + "If it is not, put PGV or SA0P2, say, into the file's name."
            );
        }
        levels.ForEach(header => table.Ledger.Use(header.Column, time is null ? "annual rate" : "probability"));
        foreach (var column in new[] { name, longitude, latitude, period })
            table.Ledger.Use(column, "name of the curve");
        table.Ledger.SetAside(table.Find("depth"), "the depth of the site");
        table.Ledger.CountsRepeats = false;
        CurveChecks.ReportKind(table);
        string kind = time is null ? "annual rates" : FormattableString.Invariant($"probabilities in {time} years");

        double Rate(TableRow row, TableColumn column) =>
            time is { } span ? Exceedance.Rate(row.Number(column), span) : row.Number(column);
        (double, double)[] Points(TableRow row) =>
            [.. levels.Select(header => (header.Level!.Value, Rate(row, header.Column)))];
        var rates = table.Rows.Select(row => table.Build(row, () => Points(row))).ToList();
        var ofFile = table.Ledger.Close();

        SeismicHazard Curve(TableRow row, (double, double)[] points)
        {
            var unit = Measures.InUsualUnit(
                row.OptionalText(period) ?? stated ?? (isOpenQuake ? "measure not stated" : "PGA")
            );
            string? place = row.OptionalText(name)
                ?? (longitude is null ? null : $"{row.OptionalText(longitude)}, {row.OptionalText(latitude)}");
            var taken = Diagnostic.Assumption(
                "hazard.taken-as",
                $"Taken as {kind} of {unit}, for the ground that the model assumed. If that is not yours, amplify it."
            );
            var ofScale = isMeasureGuessed
                ? null
                : CurveChecks.OfScale(unit, levels.Max(header => header.Level!.Value));
            return new(points, unit)
            {
                Name = $"{place} {(period is null ? null : unit.Measure ?? row[period])}".Trim(),
                Diagnostics = ofFile.Append(taken).Append(ofScale).Once(),
            };
        }

        return [.. table.Rows.Select((row, index) => table.Build(row, () => Curve(row, rates[index])))];
    }

    /// <summary>The measure in OpenQuake's first line, if there is one.</summary>
    public static string? MeasureAbove(Table table) =>
        Imt().Match(string.Join(' ', table.Preamble)) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex("^poe-[^y]+$", RegexOptions.IgnoreCase)]
    private static partial Regex OpenQuakeLevel();

    [GeneratedRegex("""\bimt\s*=\s*['"]*([A-Za-z]\w*(?:\([\d.]+\))?)""", RegexOptions.IgnoreCase)]
    private static partial Regex Imt();
}
