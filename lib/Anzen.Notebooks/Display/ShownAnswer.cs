using System.Text.RegularExpressions;

namespace Anzen.Notebooks.Display;

/// <summary>What the host of a notebook is told about an answer.</summary>
/// <param name="Cautions">The number of its cautions.</param>
/// <param name="Objections">The reasons why it is unreliable; none if it is not.</param>
internal sealed record AnswerStatus(int Cautions, IReadOnlyList<string> Objections);

/// <summary>The answer of a study, with the diagnostics of all that it rests on.</summary>
internal sealed partial record ShownAnswer(string Text, Briefing Briefing)
{
    private const string UnreliableMark =
        "<strong class=\"anzen-mark\">This answer is unreliable, so do not use it:</strong> ";

    public AnswerStatus Status
    {
        get
        {
            var byLevel = Briefing.Cautions.SelectMany(entry => entry).ToLookup(one => one.Level, one => one.Text);
            return new(byLevel[DiagnosticLevel.Caution].Count(), [.. byLevel[DiagnosticLevel.Unreliable]]);
        }
    }

    /// <summary>Whether it has this caution. An unreliable one does not count, and so is always repeated.</summary>
    public bool HasCaution(Diagnostic diagnostic) =>
        diagnostic.Level == DiagnosticLevel.Caution
        && Briefing.Cautions.SelectMany(entry => entry).Any(told => told.Text == diagnostic.Text);

    public string ToHtml()
    {
        var texts = BlankLine().Split(Text.Trim());
        string[] paragraphs = [.. texts.Select(text => Html.Label(text.ReplaceLineEndings(" ")))];
        if (Status.Objections.Count > 0)
            paragraphs[0] = UnreliableMark + paragraphs[0];

        string answer = string.Concat(paragraphs.Select(paragraph => $"<p class=\"anzen-text\">{paragraph}</p>"));
        return $"<div class=\"anzen-answer\">{answer}{BriefingHtml.Render(Briefing)}</div>";
    }

    public override string ToString() => PlainText.Of(this);

    [GeneratedRegex(@"\s*\n\s*\n\s*")]
    private static partial Regex BlankLine();
}
