namespace Anzen.Data;

/// <summary>Settles what a file leaves open. Whatever is not set is found from the file.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// The encoding of a text file, such as <c>shift_jis</c> or <c>euc-jp</c>. A byte-order mark overrides it.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark of a column of text whose numbers do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>How to read a date such as 01/02/2024.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The name of a workbook's sheet. For several files, give a name for each with <c>/</c> between them.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The currency of every cost, such as <c>EUR</c>; yen if null. A cost in another one is refused.
    /// </summary>
    public string? Currency { get; init; }

    /// <summary>Keeps to one header row and looks for no summaries: a student named Min may have the mean id.</summary>
    internal bool IsListOfPeople { get; init; }
}

/// <summary>The mark between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>The order of day and month in a date that ends with the year.</summary>
public enum DateOrder
{
    /// <summary>01/02/2024 is 1 February.</summary>
    DayFirst,

    /// <summary>01/02/2024 is 2 January.</summary>
    MonthFirst,
}
