namespace Anzen.Notebooks;

/// <summary>Picks out what a file reader noted that may bear on a result.</summary>
public static class ReadingNotes
{
    // These notes tell only how a file is laid out. Any other note is kept.
    private static readonly string[] AboutLayout = ["The header is in row ", "If names look wrong"];

    /// <summary>One warning with every note but those on a file's encoding and header row, or none.</summary>
    public static IReadOnlyList<string> Warnings(IEnumerable<string> notes)
    {
        string[] bearing = [.. notes.Where(note => !IsAboutLayout(note))];
        return bearing.Length == 0 ? [] : ["Noted in reading the files. " + string.Join(' ', bearing)];
    }

    private static bool IsAboutLayout(string note) =>
        Array.Exists(AboutLayout, words => note.Contains(words, StringComparison.Ordinal));
}
