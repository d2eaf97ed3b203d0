using Anzen.Data;
using Anzen.Data.Ranges;

namespace Anzen.Notebooks.Display;

/// <summary>The account of a file, with what its reader noted about the layout.</summary>
internal sealed record FileRead(FileAccount Account, List<Diagnostic> Notes);

/// <summary>Diagnostics in the order in which a reader should meet them. Every display of them starts here.</summary>
internal sealed class Briefing
{
    /// <summary>The area of the codes for a slip in the input, such as an implausible value.</summary>
    private const string InputArea = "input";

    /// <summary>The area of the codes of the table reader.</summary>
    private const string TableArea = "table";

    /// <summary>The areas of the codes that are about a user's file, and not about a method.</summary>
    private static readonly string[] FileAreas =
    [
        TableArea,
        "buildings",
        "cladding",
        "fragility",
        "hazard",
        "record",
        "specimens",
        "variables",
    ];

    private readonly List<Diagnostic> _assumptions = [];
    private readonly List<FileRead> _files = [];

    public Briefing(IEnumerable<Diagnostic?> diagnostics)
    {
        var given = diagnostics.Once().Select(OnOneLine).ToList();
        var all = given.FindAll(diagnostic => !given.Exists(other => Repeats(diagnostic, other)));
        Cautions =
        [
            .. all.Where(diagnostic => diagnostic.Level >= DiagnosticLevel.Caution)
                .OrderByDescending(diagnostic => diagnostic.Level)
                .ThenBy(DistanceFromInput)
                .GroupBy(Kind)
                .Select(kind => kind.ToList()),
        ];
        foreach (var assumption in all.Where(diagnostic => diagnostic.Level == DiagnosticLevel.Assumption))
            Place(assumption);
    }

    /// <summary>The cautions and worse, with one entry for each code. The gravest entry is first.</summary>
    public IReadOnlyList<IReadOnlyList<Diagnostic>> Cautions { get; }

    /// <summary>The assumptions that are not about the layout of a file.</summary>
    public IReadOnlyList<Diagnostic> Assumptions => _assumptions;

    public IReadOnlyList<FileRead> Files => _files;

    /// <summary>The heading of the assumptions.</summary>
    public string Heading { get; init; } = "Assumptions";

    public bool IsEmpty => Cautions.Count + Assumptions.Count + Files.Count == 0;

    /// <summary>The briefing on texts, each of which gets back its code and level if it came from a view.</summary>
    public static Briefing OfTexts(IEnumerable<string> texts) =>
        new(texts.Select(text => DiagnosticLists.FromText(text)));

    public override string ToString() => PlainText.Of(this);

    // A reader gives the account of a file first, and then what it noted there.
    private void Place(Diagnostic assumption)
    {
        if (assumption is FileAccount account)
            _files.Add(new(account, []));
        else if (AreaOf(assumption) == TableArea && _files.Count > 0)
            _files[^1].Notes.Add(assumption);
        else
            _assumptions.Add(assumption);
    }

    /// <summary>Whether one says what the other does, after the name of a variable that carried it.</summary>
    private static bool Repeats(Diagnostic one, Diagnostic other) =>
        one.Code == other.Code && one.Text.EndsWith($": {other.Text}", StringComparison.Ordinal);

    /// <summary>A notebook's text is often broken into lines only to fit its cell.</summary>
    private static Diagnostic OnOneLine(Diagnostic diagnostic) =>
        diagnostic with
        {
            Text = diagnostic.Text.ReplaceLineEndings(" "),
        };

    /// <summary>Bare texts share a code without being alike, and so do slips in different quantities.</summary>
    private static string Kind(Diagnostic diagnostic) =>
        diagnostic.Code is DiagnosticLists.UserCode or PlausibleRange.Code ? diagnostic.Text : diagnostic.Code;

    /// <summary>A slip in the input comes before a method's remark, of which it is often the cause.</summary>
    private static int DistanceFromInput(Diagnostic diagnostic) =>
        AreaOf(diagnostic) switch
        {
            InputArea => 0,
            var area when FileAreas.Contains(area) => 1,
            _ => 2,
        };

    private static string AreaOf(Diagnostic diagnostic) => diagnostic.Code.Split('.')[0];
}
