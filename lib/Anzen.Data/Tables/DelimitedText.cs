using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Anzen.Data.Tables;

/// <summary>Splits CSV and its relatives into cells.</summary>
internal static class DelimitedText
{
    private const int SampleLength = 200_000;

    public static Grid Read(string path, byte[] bytes, string? chosenEncoding)
    {
        var (encoding, note) = TextEncoding.Of(path, bytes, chosenEncoding);
        StreamReader Open() => new(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: false);
        try
        {
            using var start = Open();
            char[] buffer = new char[SampleLength];
            string sample = new(buffer, 0, start.ReadBlock(buffer));
            char? delimiter = Delimiter(path, sample);
            var spaced = SpacedText.Find(sample);

            var grid = new Grid(path, delimiter: spaced is null ? delimiter : ' ');
            if (note is not null)
                grid.Assume(TextEncoding.Code, note);
            using var whole = Open();
            if (spaced is not null)
                spaced.Fill(grid, whole);
            else if (bytes.Contains((byte)'"'))
                Fill(grid, whole, sampling: false);
            else
                FillUnquoted(grid, whole);
            return grid;
        }
        catch (DecoderFallbackException)
        {
            throw new DataFileException(
                path,
                $"The file is not valid {encoding.WebName}. Set the option Encoding, or save it as UTF-8."
            );
        }
    }

    private static char? Delimiter(string path, string sample)
    {
        if (sample.TrimStart('\uFEFF', '"') is ['s', 'e', 'p', '=', '\t' or ';' or ',' or '|', ..] declared)
            return declared[4];
        if (sample.AsSpan().TrimStart() is ['<', '!' or '?' or 'h' or 'H', ..])
            throw new DataFileException(path, "This is a web page or XML, not a table. Save the table as CSV or xlsx.");
        var (best, score) = "\t;,|"
            .Select(delimiter =>
            {
                var grid = new Grid(path, delimiter: delimiter);
                Fill(grid, new StringReader(sample), sampling: true);
                return (delimiter, Score: Score(grid));
            })
            .MaxBy(candidate => candidate.Score);

        // One column has no delimiter, unless a spreadsheet padded it with empty ones.
        if (score > 0)
            return best;
        return new StringReader(sample.TrimStart()).ReadLine() is [.., ',' or ';'] padded ? padded[^1] : null;
    }

    // The right delimiter splits a long run of rows, the header among them, and leaves whole numbers in the cells.
    private static int Score(Grid grid)
    {
        int run = 0,
            longest = 0,
            numbers = 0;
        bool hasHeader = false;
        for (int row = 0; row < grid.Count; row++)
        {
            run = grid.Width(row) > 1 ? run + 1 : 0;
            bool comment = Body.IsComment(grid, row);
            longest = Math.Max(longest, comment ? 0 : run);
            if (run > 0 && !comment)
                numbers += grid.Filled(row).Count(Body.IsValue);
            hasHeader |=
                run > 0
                && (!comment || (row + 1 < grid.Count && grid.Width(row + 1) == grid.Width(row)))
                && !grid.Filled(row).All(Body.IsValue);
        }
        return hasHeader ? longest + numbers : 0;
    }

    // Without quotation marks a line is a row, and splitting it takes a third of the parser's time.
    private static void FillUnquoted(Grid grid, TextReader text)
    {
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            foreach (var cell in line.AsSpan().Split(grid.Delimiter ?? '\t'))
                grid.Add(line.AsSpan(cell), number);
            grid.EndRow(number);
        }
    }

    private static void Fill(Grid grid, TextReader text, bool sampling)
    {
        int line = 1;
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = (grid.Delimiter ?? '\t').ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = sampling ? 0 : 4 * Limits.CellLength,

                // A stray quote inside a cell is harmless. One that opens a cell and is not closed would swallow rows.
                BadDataFound = bad =>
                {
                    if (
                        !sampling
                        && bad.Field.AsSpan().TrimStart() is ['"', ..]
                        && bad.Field.AsSpan().Trim().ContainsAny('\n', '\r')
                    )
                        throw new DataFileException(
                            grid.Path,
                            "A quotation mark opens a cell and is not closed. Close or remove it.",
                            line,
                            value: bad.Field
                        );
                },
            }
        );
        try
        {
            for (; !(sampling && grid.Count > Limits.HeaderRows) && parser.Read(); line = parser.RawRow + 1)
            {
                for (int i = 0; i < (sampling ? Math.Min(parser.Count, Limits.Columns) : parser.Count); i++)
                    grid.Add(sampling && parser[i].Length > Limits.CellLength ? "…" : parser[i], line);
                grid.EndRow(line);
            }
        }
        catch (MaxFieldSizeException)
        {
            throw new DataFileException(
                grid.Path,
                FormattableString.Invariant($"The limit is {Limits.CellLength:N0} characters in a cell. ")
                    + "Look for a quotation mark that is not closed.",
                line
            );
        }
    }
}
