using System.Text.RegularExpressions;
using Anzen.Data.Hazards;
using Anzen.Data.Tables;
using Anzen.Seismic;

namespace Anzen.Data;

/// <summary>Reads seismic hazard curves: exports of OpenQuake and the USGS, J-SHIS JSON, or a plain table.</summary>
public static partial class HazardFile
{
    /// <summary>One curve for each site or measure, in the file's order and in the file's own unit.</summary>
    /// <param name="path">The file.</param>
    /// <param name="years">The time to which probabilities refer, if the file does not say.</param>
    /// <param name="options">Settles what a table leaves open.</param>
    public static IReadOnlyList<SeismicHazard> Read(string path, double? years = null, TableOptions? options = null)
    {
        if (years is not (null or (> 0 and < double.PositiveInfinity)))
            throw new ArgumentOutOfRangeException(nameof(years), years, "Give a time in years above 0.");
        byte[] bytes = TableFile.Bytes(path);
        if (JshisCurve.IsJson(bytes))
            return [JshisCurve.Read(path, bytes, years)];

        options ??= new();
        var (grid, header) = HeaderSearch.ByShape(TableFile.Load(path, bytes, options));
        var table = new Table(grid, header, options);
        if (table.Rows.Count == 0)
            throw table.Error("There is no curve under the header. Export it again.");
        RefuseOtherExports(table);
        return SiteRows.Read(table, years) ?? LevelRows.Read(table, years);
    }

    /// <summary>
    /// The curve of one site, by its name or its number from 1. With no site given, the file must hold only one.
    /// </summary>
    public static SeismicHazard ReadSite(
        string path,
        string? site = null,
        double? years = null,
        TableOptions? options = null
    )
    {
        var curves = Read(path, years, options);
        var found = curves
            .Where(curve => string.IsNullOrEmpty(site) || curve.Name.Equals(site, StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (found is [var only])
            return only;
        if (int.TryParse(site, out int number) && number >= 1 && number <= curves.Count)
            return curves[number - 1];

        string sites = Words.List(curves.Select(curve => curve.Name), 10);
        throw new DataFileException(
            path,
            $"The file holds {curves.Count} sites or measures: {sites}. Set site to one name, or to its number from 1."
        );
    }

    private static void RefuseOtherExports(Table table)
    {
        bool isMap = table.Find("lon") is not null && table.Headers.Any(MapColumn().IsMatch);
        bool isDisaggregation =
            table.Find("iml") is not null && (table.Find("mag") ?? table.Find("dist") ?? table.Find("trt")) is not null;
        if (isMap || isDisaggregation)
        {
            throw table.Error(
                $"This is {(isMap ? "a hazard map or a uniform hazard spectrum" : "a disaggregation")} from "
                    + "OpenQuake, and holds no curves. "
                    + "Export the hazard curves (hcurves) instead, whose headers start with poe-."
            );
        }
    }

    // As in PGA-0.002105 or 0.1~SA(0.2): a measure with a probability.
    [GeneratedRegex(@"^(?!poe)[a-z]+(?:\([\d.]+\))?-\d|^[\d.]+~[a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex MapColumn();
}
