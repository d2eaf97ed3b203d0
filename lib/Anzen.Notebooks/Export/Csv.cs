using System.Globalization;
using CsvHelper;

namespace Anzen.Notebooks;

/// <summary>Writes CSV with invariant numbers, in which no text can be taken for a spreadsheet formula.</summary>
internal static class Csv
{
    public static string Write(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        var text = new StringWriter();
        using (var csv = new CsvWriter(text, CultureInfo.InvariantCulture))
        {
            foreach (var row in rows.Prepend(header))
            {
                foreach (object? cell in row)
                    csv.WriteField(Field(cell));
                csv.NextRecord();
            }
        }
        return text.ToString();
    }

    private static string Field(object? cell) =>
        cell switch
        {
            null => "",
            string text when text == "-" || Display.Digits.IsNumber(text) => text,
            string text => text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            || text is ['\t' or '\r', ..]
                ? "'" + text
                : text,
            IFormattable value => value.ToString(null, CultureInfo.InvariantCulture),
            _ => Field(cell.ToString()),
        };
}
