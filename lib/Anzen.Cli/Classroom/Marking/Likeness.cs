using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Anzen.Cli.Classroom.Marking;

/// <summary>
/// Finds submissions that are unusually alike. Each is a set of phrases: runs of a few tokens or words. A phrase that
/// the master has, or that much of the class has, is a natural one and proves nothing.
/// </summary>
internal static partial class Likeness
{
    private const int PhraseLength = 6;

    /// <summary>
    /// A phrase is rare if at most this share of the class has it, or at most <see cref="SmallestGroup"/> students.
    /// </summary>
    private const double RareShare = 0.15;
    private const int SmallestGroup = 3;

    /// <summary>Alike submissions have this share of all their phrases in common.</summary>
    private const double LeastOverlap = 0.75;

    private const int LeastRareCode = 40;
    private const int LeastRareProse = 15;

    /// <summary>For each submission, the places of those whose code is like it.</summary>
    public static List<int>[] OfCode(IReadOnlyList<Work?> works, Master master)
    {
        // A name of the student's own counts as any name, so renaming hides nothing.
        string Word(SyntaxToken token)
        {
            bool isOwnName = token.IsKind(SyntaxKind.IdentifierToken) && !master.Blank.Names.Contains(token.Text);
            return isOwnName && token.GetPreviousToken().Text != "." ? "name" : token.Text;
        }
        HashSet<string> Of(Work? work) =>
            [.. (work?.Code ?? []).SelectMany(cell => Phrases([.. cell.DescendantTokens().Select(Word)]))];
        return Alike([.. works.Select(Of)], [.. Of(master.Solved), .. Of(master.Blank)], LeastRareCode);
    }

    /// <summary>For each text, the places of those that are like it.</summary>
    public static List<int>[] OfProse(IReadOnlyList<string> texts, Master master)
    {
        HashSet<string> Of(string text) =>
            [.. Phrases([.. Words().Matches(text.ToUpperInvariant()).Select(word => word.Value)])];
        return Alike([.. texts.Select(Of)], Of(master.Solved.Text), LeastRareProse);
    }

    private static IEnumerable<string> Phrases(string[] words) =>
        Enumerable
            .Range(0, Math.Max(words.Length - PhraseLength + 1, 0))
            .Select(start => string.Join(' ', words, start, PhraseLength));

    private static List<int>[] Alike(HashSet<string>[] sets, HashSet<string> given, int leastRare)
    {
        Array.ForEach(sets, set => set.ExceptWith(given));
        var holders = sets.SelectMany(set => set).CountBy(phrase => phrase).ToDictionary();
        double mostHolders = Math.Max(SmallestGroup, RareShare * sets.Count(set => set.Count > 0));
        string[][] rare = Array.ConvertAll(sets, set => set.Where(phrase => holders[phrase] <= mostHolders).ToArray());

        bool AreAlike(int a, int b)
        {
            if (a == b || rare[a].Count(sets[b].Contains) < leastRare)
                return false;
            int shared = sets[a].Count(sets[b].Contains);
            return shared >= LeastOverlap * (sets[a].Count + sets[b].Count - shared);
        }
        var places = Enumerable.Range(0, sets.Length);
        return [.. places.Select(a => places.Where(b => AreAlike(a, b)).ToList())];
    }

    /// <summary>A word, or two characters of a script that has no spaces.</summary>
    [GeneratedRegex(@"[A-Z0-9]+|\p{L}{1,2}")]
    private static partial Regex Words();
}
