using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Anzen.Data.Tables;
using Anzen.Seismic;

namespace Anzen.Data.Hazards;

/// <summary>The JSON of J-SHIS: probabilities of PGV on engineering bedrock.</summary>
internal static partial class JshisCurve
{
    private const int MostBytes = 10_000_000;

    public static bool IsJson(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        char[] start = new char[256];
        return start.AsSpan(0, reader.ReadBlock(start)).TrimStart() is ['{', ..];
    }

    public static SeismicHazard Read(string path, byte[] bytes, double? years)
    {
        if (bytes.Length > MostBytes)
            throw new DataFileException(
                path,
                "A J-SHIS curve is a few kilobytes, but this file is over 10 MB. Save one curve to a file."
            );
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes));
            string text = reader.ReadToEnd();
            var root = JsonNode.Parse(text)!;
            if (root["sim"] is null && UsgsWords().IsMatch(text))
            {
                throw new ArgumentException(
                    "This is JSON from the USGS web service, which is not read. "
                        + "Save the total curve as a table with the columns 'PGA (g)' and 'annual rate'."
                );
            }
            if (
                root["status"]?.ToString() is { } status
                && !status.Equals("Success", StringComparison.OrdinalIgnoreCase)
            )
                throw new ArgumentException(
                    $"J-SHIS answered '{status}', not a curve. Check the position, and ask again."
                );
            double[] levels = Values(root, "sim"),
                probabilities = Values(root, "prob");
            if (levels.Length != probabilities.Length)
                throw new ArgumentException(
                    $"sim.value has {levels.Length} levels but prob.value has "
                        + $"{probabilities.Length} probabilities. Download the curve again."
                );

            // The request names the period as T30 or T50. It is looked for wherever the answer may echo that, and then
            // in the file's name.
            var labels = (root["prob"] as JsonObject)?.Where(field => field.Key != "value") ?? [];
            string echoed = string.Concat(labels.Select(field => $" {field.Value}"));
            var period = Period().Match($"{root["metaData"]} {echoed} {Path.GetFileName(path)}");
            double time = Exceedance.Years(
                path,
                period.Success ? double.Parse(period.Groups[1].Value, CultureInfo.InvariantCulture) : null,
                years
            );
            double scale = root["prob"]!["unit"]?.ToString() == "%" ? 0.01 : 1;
            string type = root["sim"]!["type"]?.ToString() ?? "",
                unit =
                    root["sim"]!["unit"]?.ToString()
                    ?? throw new ArgumentException("sim.unit is missing. Download the curve again.");
            var motion = Measures.Unit(UnitTable.Speed.Factor(unit) is null ? type : "PGV", unit);
            var points = levels.Zip(probabilities, (level, p) => (level, Exceedance.Rate(p * scale, time)));
            ColumnAccount[] lists =
            [
                new("sim.value", IsUsed: true, "level of shaking", unit),
                new("prob.value", IsUsed: true, "probability", scale == 1 ? null : "%"),
            ];
            string taken = FormattableString.Invariant(
                $"Taken as probabilities in {time} years on engineering bedrock, and turned into Poisson rates."
            );
            return new([.. points], motion, onBedrock: true)
            {
                Name = root["metaData"]?["meshcode"]?.ToString() ?? Path.GetFileNameWithoutExtension(path),
                Diagnostics =
                [
                    new FileAccount(path, levels.Length, lists, []),
                    Diagnostic.Assumption("hazard.taken-as", taken),
                ],
            };
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new DataFileException(
                path,
                e is ArgumentException
                    ? Cells.Plain(e)
                    : $"This is not the JSON of a J-SHIS hazard curve. {e.Message} Download it again."
            );
        }
    }

    private static double[] Values(JsonNode root, string part) =>
        root[part]?["value"] is JsonArray values
            ?
            [
                .. values.Select(
                    (value, i) =>
                        double.TryParse(
                            value?.ToString(),
                            NumberStyles.Float,
                            CultureInfo.InvariantCulture,
                            out double x
                        )
                            ? x
                            : throw new ArgumentException(
                                $"{part}.value[{i}] is '{value}', not a number. Download the curve again."
                            )
                ),
            ]
            : throw new ArgumentException(
                $"There is no list {part}.value, so this is not a J-SHIS hazard curve. Ask for hzcv.json."
            );

    [GeneratedRegex("""usgs|nshmp|"(?:response|xvalues|yvalues|hazardCurves)"\s*:""", RegexOptions.IgnoreCase)]
    private static partial Regex UsgsWords();

    [GeneratedRegex(@"(?<![A-Za-z0-9])T(30|50)(?![0-9])")]
    private static partial Regex Period();
}
