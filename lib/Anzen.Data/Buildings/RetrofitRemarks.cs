using System.Text.RegularExpressions;
using Anzen.Data.Tables;

namespace Anzen.Data.Buildings;

/// <summary>
/// What a building list says in words, marks or years about strengthening that was done or is planned.
/// </summary>
internal sealed partial class RetrofitRemarks
{
    // In a column about retrofits, any mark or year tells of one. In another, the cell itself must say so.
    private readonly List<TableColumn> _aboutRetrofit;
    private readonly List<TableColumn> _others;

    /// <summary>Looks in the names, and in the columns that the reader has not used for anything else.</summary>
    public RetrofitRemarks(Table table, params IEnumerable<TableColumn?> names)
    {
        List<TableColumn> left = [.. table.Ledger.Unexplained];
        _aboutRetrofit = left.FindAll(column => NamesRetrofit(column.Header) && !NotAStatus().IsMatch(column.Header));
        _others = [.. left.Except(_aboutRetrofit), .. names.OfType<TableColumn>()];
        _aboutRetrofit.ForEach(column => table.Ledger.Use(column, "whether a building has been strengthened"));
    }

    /// <summary>The cell which says that the building has been strengthened; null if none does.</summary>
    public string? Done(TableRow row) =>
        Remarks(row).FirstOrDefault(remark => !Pending().IsMatch(remark) && !Denial().IsMatch(Words.Plain(remark)));

    /// <summary>Whether the row says that its strengthening is only planned, or has not been done.</summary>
    public bool IsPending(TableRow row) => Done(row) is null && Remarks(row).Any(Pending().IsMatch);

    private static bool NamesRetrofit(string text) => Retrofit().IsMatch(OtherWorks().Replace(text, ""));

    private IEnumerable<string> Remarks(TableRow row)
    {
        var marks = _aboutRetrofit.Select(column => row.OptionalText(column));
        var remarks = _others.Select(column => row[column]).Where(NamesRetrofit);
        return marks.Concat(remarks).OfType<string>();
    }

    [GeneratedRegex(
        "改修|補強|耐震化|改築|建て?替|(耐震|対策|工事)(済|完了)|ブレース|免震化|制[震振]|耐震壁増設"
            + "|retrofit|strengthen|upgrad|rebuil|renovat|refurbish|reinforced in|ertüchtig|verstärk|renforc|reforz"
            + "|(braces|bracing|dampers|isolators|shear walls) (added|installed|fitted)|jacketed",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Retrofit();

    // Work on the finishes or the services leaves the Is as it was.
    [GeneratedRegex(
        "(トイレ|便所|空調|外壁|屋上|防水|内装|照明|設備)の?改修|(toilets?|roof|kitchen|heating|lighting) (renovat|refurbish|upgrad)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherWorks();

    // Such columns tell what a retrofit would cost, or whether one is needed.
    [GeneratedRegex(
        "要否|必要|予定|計画|費|単価|金額|優先|方法|need|requir|plan|cost|price|priorit|method",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotAStatus();

    [GeneratedRegex(
        @"予定|計画|検討|未|中$|要(?<!不要)|plan|schedul|pending|propos|\bto be\b|\bnot\b|need|requir|under|\bun",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pending();

    [GeneratedRegex(@"^(n|false|0|無|なし|いいえ)$|不要|対象外|\bno\b", RegexOptions.IgnoreCase)]
    private static partial Regex Denial();
}
