using Anzen.Data.Tables;

namespace Anzen.Notebooks;

/// <summary>Picks out what a file reader noted that may bear on a result.</summary>
public static class ReadingNotes
{
    /// <summary>One warning with every note but those on a file's encoding and header row, or none.</summary>
    public static IReadOnlyList<string> Warnings(IEnumerable<string> notes)
    {
        string[] bearing = [.. notes.Where(note => !IsAboutLayout(note))];
        return bearing.Length == 0 ? [] : ["Noted in reading the files. " + string.Join(' ', bearing)];
    }

    private static bool IsAboutLayout(string note) =>
        DiagnosticLists.FromText(note).Code is HeaderSearch.RowCode or TextEncoding.Code;
}
