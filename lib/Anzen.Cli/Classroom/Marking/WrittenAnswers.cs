using System.Text.RegularExpressions;
using Anzen.Cli.Documents;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>What a student wrote under one of the master's headings.</summary>
internal sealed record WrittenAnswer(string Heading, string Text);

/// <summary>Finds a student's own words, as the lines of a submission that are not in the blank copy.</summary>
internal sealed partial class WrittenAnswers
{
    /// <summary>The heading of whatever is written outside the written questions.</summary>
    public const string Elsewhere = "Other notes";

    private const int LongestAnswer = 20_000;

    private readonly HashSet<string> _given;
    private readonly Dictionary<string, string> _questions = [];
    private readonly HashSet<string> _headings;

    public WrittenAnswers(Master master)
    {
        var lines = Lines(master.Blank, headings: null).ToList();
        _given = [.. lines.Select(line => line.Text.Trim()).Where(text => text != "")];
        _headings = [.. lines.Select(line => line.Heading)];
        var sections = lines.Where(line => !line.Cell.IsCode).GroupBy(line => line.Heading, line => line.Text.Trim());
        foreach (var section in sections.Where(section => section.Contains(Solutions.ProseGap)))
            _questions[section.Key] = string.Join(
                    '\n',
                    section.Where(text => text != Solutions.ProseGap && !Heading().IsMatch(text))
                )
                .Trim();
        ByHand = [.. lines.Where(line => line.Cell.IsCode && IsByHand(line.Heading)).Select(line => line.Text)];
    }

    /// <summary>The text of each written question, by its heading.</summary>
    public IReadOnlyDictionary<string, string> Questions => _questions;

    /// <summary>The blank copy's lines of code under a heading that asks for work by hand.</summary>
    public IReadOnlyList<string> ByHand { get; }

    public IReadOnlyList<WrittenAnswer> In(Work work)
    {
        // Under a written question, code is part of the answer too. A student may have deleted the heading, though.
        var own =
            from line in Lines(work, _headings)
            let isAnswer = _questions.ContainsKey(line.Heading)
            let text = line.Text.Replace(Solutions.ProseGap, "", StringComparison.Ordinal)
            where (isAnswer || !line.Cell.IsCode) && !_given.Contains(text.Trim()) && !Solutions.IsMarker(text)
            group text by isAnswer ? line.Heading : Elsewhere;
        return [.. own.Select(lines => new WrittenAnswer(lines.Key, Joined(lines))).Where(answer => answer.Text != "")];
    }

    private static bool IsByHand(string heading) =>
        heading.Contains("by hand", StringComparison.OrdinalIgnoreCase)
        || heading.Contains("手計算", StringComparison.Ordinal);

    private static string Joined(IEnumerable<string> lines)
    {
        string text = BlankLines().Replace(string.Join('\n', lines), "\n\n").Trim();
        return text.Length > LongestAnswer ? text[..LongestAnswer] + "…" : text;
    }

    /// <summary>Each line, with the last heading at or above it. A student's own headings do not count.</summary>
    private static IEnumerable<(Cell Cell, string Heading, string Text)> Lines(Work work, HashSet<string>? headings)
    {
        string heading = "";
        foreach (var cell in work.Cells)
        {
            foreach (string text in cell.Source.Split('\n').Append(""))
            {
                string title = cell.IsCode ? "" : Heading().Match(text).Groups["title"].Value.Trim();
                if (title != "" && headings?.Contains(title) != false)
                    heading = title;
                yield return (cell, heading, text);
            }
        }
    }

    [GeneratedRegex(@"^#{1,6}\s+(?<title>.+)")]
    private static partial Regex Heading();

    [GeneratedRegex(@"\n(?:[ \t]*\n)+")]
    private static partial Regex BlankLines();
}
