using System.Net;
using System.Text.RegularExpressions;
using Anzen.Cli.Documents;
using Markdig;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Anzen.Cli.Report;

/// <summary>A heading as the table of contents needs it.</summary>
internal sealed record Heading(int Level, string Id, string Html);

/// <summary>A notebook's Markdown cells, read as one essay.</summary>
internal sealed partial class Prose
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseMathematics()
        .UseAutoLinks()
        .UseTaskLists()
        .Build();

    private readonly Dictionary<int, MarkdownDocument> _cells;
    private readonly List<Block> _blocks;
    private readonly string _name;

    public Prose(SourceNotebook notebook)
    {
        _name = notebook.Name;
        _cells = notebook
            .Cells.Where(cell => cell.Language == Cell.Markdown)
            .ToDictionary(cell => cell.Number, cell => Markdown.Parse(WithEnvironmentsAsMaths(cell.Source), Pipeline));
        _blocks = [.. _cells.Values.SelectMany(document => document)];

        HashSet<string> ids = ["katex"];
        foreach (var heading in _blocks.OfType<HeadingBlock>())
        {
            string stem = NotInAnchor().Replace(PlainText(Inlines(heading)).ToLowerInvariant(), "").Replace(' ', '-');
            heading.GetAttributes().Id = Enumerable
                .Range(0, int.MaxValue)
                .Select(n => n == 0 ? stem : $"{stem}-{n}")
                .First(id => id.Length > 0 && ids.Add(id));
        }
        foreach (var document in _cells.Values)
        {
            foreach (var maths in document.Descendants<MathInline>().Where(m => m.DelimiterCount == 2))
                maths.GetAttributes().AddClass("display");
            foreach (var link in document.Descendants<LinkInline>().Where(link => link.Url is not null))
                link.Url = LocalLinks.Resolve(link.Url!, link.IsImage, notebook.Folder);
        }
    }

    public IEnumerable<Heading> Headings =>
        _blocks
            .OfType<HeadingBlock>()
            .Select(h => new Heading(h.Level, h.GetAttributes().Id!, Anchor().Replace(Inlines(h), "")));

    public bool HasTitle => Headings.Any(h => h.Level == 1);

    /// <summary>The first top-level heading, or else the notebook's name.</summary>
    public string TitleHtml => Headings.FirstOrDefault(h => h.Level == 1)?.Html ?? WebUtility.HtmlEncode(_name);

    public string Title => PlainText(TitleHtml);

    public string Render(Cell cell) => ToHtml(renderer => renderer.Render(_cells[cell.Number]));

    /// <summary>The section headed "What was found", or else the first paragraph.</summary>
    public string Findings()
    {
        int start = _blocks.FindIndex(b =>
            b is HeadingBlock h && PlainText(Inlines(h)).Contains("What was found", StringComparison.OrdinalIgnoreCase)
        );
        var blocks =
            start < 0
                ? _blocks.OfType<ParagraphBlock>().Take(1)
                : _blocks
                    .Skip(start + 1)
                    .TakeWhile(b => b is not HeadingBlock next || next.Level > ((HeadingBlock)_blocks[start]).Level);
        return string.Concat(blocks.Select(block => ToHtml(renderer => renderer.Write(block))))
            .Replace("href=\"#", $"href=\"{Uri.EscapeDataString(_name)}.html#", StringComparison.Ordinal);
    }

    // Jupyter takes \begin{align} and its kin for maths without any dollar signs, and Markdown would eat their
    // backslashes.
    private static string WithEnvironmentsAsMaths(string markdown) =>
        CodeOrMaths()
            .Replace(markdown, match => match.Groups["name"].Success ? $"\n\n$$\n{match.Value}\n$$\n\n" : match.Value);

    [GeneratedRegex(
        @"(`+|~~~).*?\1|\$\$.*?\$\$|\$[^$\n]+\$|\\begin\{(?<name>[A-Za-z]+\*?)\}.*?\\end\{\k<name>\}",
        RegexOptions.Singleline
    )]
    private static partial Regex CodeOrMaths();

    private static string Inlines(LeafBlock block) => ToHtml(renderer => renderer.WriteLeafInline(block));

    private static string PlainText(string html) => WebUtility.HtmlDecode(Markup().Replace(html, "")).Trim();

    private static string ToHtml(Action<HtmlRenderer> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var renderer = new HtmlRenderer(text);
        Pipeline.Setup(renderer);
        write(renderer);
        return text.ToString();
    }

    [GeneratedRegex(@"<[^>]*>|\\[()]")]
    private static partial Regex Markup();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex Anchor();

    [GeneratedRegex(@"[^\p{L}\p{N} _-]")]
    private static partial Regex NotInAnchor();
}
