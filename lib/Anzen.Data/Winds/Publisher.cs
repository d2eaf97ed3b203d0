using System.Text.Json;
using System.Text.Json.Serialization;
using Anzen.Data.Tables;

namespace Anzen.Data.Winds;

/// <summary>What a column's value says of the period of its row.</summary>
internal enum Statistic
{
    /// <summary>The greatest gust.</summary>
    Gust,

    /// <summary>The greatest mean speed over some averaging time.</summary>
    Maximum,

    /// <summary>The speed of the fastest mile of wind, whose averaging time falls as the speed rises.</summary>
    FastestMile,

    /// <summary>The mean over the whole period.</summary>
    Mean,

    /// <summary>One reading, at the time of the row.</summary>
    Sample,

    /// <summary>The header does not tell.</summary>
    Unknown,
}

/// <summary>What one column of speeds holds. docs/wind-records.md explains each field.</summary>
internal sealed record SpeedMeaning(string Column, Statistic Is)
{
    public double? Seconds { get; set; }
    public string? Unit { get; set; }
    public string[] Also { get; set; } = [];
    public string[]? CalmBeside { get; set; }
    public string? MissingFlag { get; set; }
}

/// <summary>How a publisher flags the quality of its speeds. docs/wind-records.md explains each field.</summary>
internal sealed record PublisherFlags(string Column)
{
    public int? Part { get; set; }
    public string[] Usable { get; set; } = [];
    public bool OthersFail { get; set; }

    /// <summary>The header of the flags of one column of speeds.</summary>
    public string HeaderFor(TableColumn speeds) => Column.Replace("{speed}", speeds.Name, StringComparison.Ordinal);

    /// <summary>The flag in a cell, which may hold several parts with commas between them.</summary>
    public string FlagIn(string cell) =>
        Part is { } part ? cell.Split(',').ElementAtOrDefault(part - 1)?.Trim() ?? "" : cell;
}

/// <summary>
/// One publisher's layout, as data/wind-publishers.json describes it. A list of headers gives alternatives.
/// </summary>
internal sealed record Publisher(string Name, string[] Signature, SpeedMeaning[] Speeds)
{
    private static readonly Lazy<Publisher[]> BuiltIn = new(() =>
        Parse(typeof(Publisher).Assembly.GetManifestResourceStream("wind-publishers.json")!)
    );

    public string? Above { get; set; }
    public string[] Station { get; set; } = [];
    public string[] Date { get; set; } = [];
    public string[] Year { get; set; } = [];
    public string[] Month { get; set; } = [];
    public string[] Day { get; set; } = [];
    public string[] Hour { get; set; } = [];
    public string[] Minute { get; set; } = [];
    public string? Unit { get; set; }
    public string? UnitAdvice { get; set; }
    public double? Height { get; set; }
    public string[] Missing { get; set; } = [];
    public PublisherFlags? Flags { get; set; }
    public string? Caution { get; set; }

    /// <summary>The publishers of the user's own file, if there is one, and then the built-in ones.</summary>
    public static Publisher[] All(string? ownFile)
    {
        if (string.IsNullOrWhiteSpace(ownFile))
            return BuiltIn.Value;
        try
        {
            using var stream = File.OpenRead(InputFiles.Note(ownFile));
            return [.. Parse(stream), .. BuiltIn.Value];
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new DataFileException(
                ownFile,
                $"This is no list of publishers. {error.Message} Follow the example in docs/wind-records.md."
            );
        }
    }

    /// <summary>
    /// The first of some headers that is there. The exact spelling comes first, since MM and mm can differ.
    /// </summary>
    public static TableColumn? Find(IReadOnlyList<TableColumn> columns, params string[] headers) =>
        headers
            .Select(header =>
                columns.FirstOrDefault(column => column.Header == header)
                ?? columns.FirstOrDefault(column => column.Matches([header]) && column.Header != "MM")
            )
            .FirstOrDefault(column => column is not null);

    /// <summary>Whether a row is this publisher's header.</summary>
    public bool Wrote(Grid grid, int row, IReadOnlyList<TableColumn> columns)
    {
        bool Has(string header) => Find(columns, header) is not null;
        bool Says(int above) => grid.Text(above).Contains(Above, StringComparison.OrdinalIgnoreCase);

        return Signature.All(Has)
            && Speeds.Any(speed => Has(speed.Column))
            && (Above is null || Enumerable.Range(0, row).Any(Says));
    }

    private static Publisher[] Parse(Stream json)
    {
        var publishers = JsonSerializer.Deserialize(json, PublisherJson.Default.PublisherArray) ?? [];
        foreach (var publisher in publishers)
        {
            var units = publisher.Speeds.Select(speed => speed.Unit).Append(publisher.Unit).OfType<string>();
            if (units.FirstOrDefault(unit => UnitTable.Speed.Factor(unit) is null) is { } unknown)
                throw new JsonException($"The unit '{unknown}' is none of {UnitTable.Speed}.");
            if (publisher.Height <= 0 || publisher.Speeds.Any(speed => speed.Seconds <= 0))
                throw new JsonException($"The height and the seconds of '{publisher.Name}' must be above 0.");
            if (publisher.Flags?.Part < 1)
                throw new JsonException($"The part of the flags of '{publisher.Name}' must be 1 or more.");
        }
        return publishers;
    }
}

[JsonSourceGenerationOptions(
    PropertyNameCaseInsensitive = true,
    UseStringEnumConverter = true,
    AllowTrailingCommas = true,
    ReadCommentHandling = JsonCommentHandling.Skip,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
)]
[JsonSerializable(typeof(Publisher[]))]
internal sealed partial class PublisherJson : JsonSerializerContext;
