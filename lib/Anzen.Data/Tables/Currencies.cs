namespace Anzen.Data.Tables;

/// <summary>The units of money in one currency. Nothing is ever converted from one currency to another.</summary>
internal static class Currencies
{
    /// <summary>What may follow the currency in the price of a square metre and a unit of Is.</summary>
    public static readonly string[] PriceEndings = ["/m2", "/m2/Is", "/Is/m2", "/Ism2"];

    private const string YenSpellings = "yen|円|JPY|¥";

    private static readonly string[] Spellings =
    [
        YenSpellings,
        "EUR|€|euro|euros",
        "USD|US$|$|dollar|dollars",
        "GBP|£",
    ];

    /// <summary>The spellings by which a header shows that it ends in a currency.</summary>
    public static UnitTable Common { get; } = new UnitTable([.. Spellings.SelectMany(Multiples)]).Per(PriceEndings);

    public static UnitTable Of(string? currency)
    {
        string name = string.IsNullOrWhiteSpace(currency) ? "yen" : currency.Trim();
        bool Spells(string list) => list.Split('|').Contains(name, StringComparer.OrdinalIgnoreCase);
        return new(Multiples(Array.Find(Spellings, Spells) ?? name))
        {
            Hint = " For another currency, set the option Currency (currency in a study).",
        };
    }

    private static (double Factor, string Spellings)[] Multiples(string spellings)
    {
        string With(params string[] prefixes) =>
            string.Join('|', prefixes.SelectMany(_ => spellings.Split('|'), (prefix, name) => prefix + name));

        (double, string)[] plain =
        [
            (1, spellings),
            (1e3, With("thousand ", "k", "千")),
            (1e6, With("million ", "百万")),
        ];
        return spellings == YenSpellings ? [.. plain, (Units.ManYen, "万円"), (1e8, "億円")] : plain;
    }
}
