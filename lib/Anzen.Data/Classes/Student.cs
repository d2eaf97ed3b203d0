namespace Anzen.Data;

/// <summary>A member of a class. The id is text, so its leading zeros count.</summary>
internal sealed record Student(string Id, string Name)
{
    /// <summary>The number by which the LMS names this student's files; empty if the list does not give it.</summary>
    public string LmsNumber { get; init; } = "";

    /// <summary>
    /// What the list's other columns call the student. A copy may have been assigned under any of them.
    /// </summary>
    public IReadOnlyList<string> OtherIds { get; init; } = [];

    /// <summary>Whether the LMS's list says that something was handed in.</summary>
    public bool HasSubmitted { get; init; }

    /// <summary>Whether the id is an address from a column of e-mail addresses.</summary>
    public bool IsKnownByEmail { get; init; }

    /// <summary>The student's row, if the list is a table with a header.</summary>
    public TableRow? Row { get; init; }

    public bool IsCalled(string id) => OtherIds.Prepend(Id).Contains(id, StringComparer.OrdinalIgnoreCase);
}
